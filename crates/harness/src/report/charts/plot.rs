//! What all charts of an experiment are made with.

use crate::render::draw::{Axis, Chart, Figure, Point, Series, Stroke, Subject};
use crate::report::choice::WantedCharts;
use crate::report::conditions;
use crate::report::gather::{ExperimentRuns, SetupRuns};

pub(super) const MOST_LINES: usize = 10;
/// The most points of one line. A longer one is thinned.
pub(super) const MOST_POINTS: usize = 400;

pub(in crate::report) struct Charts<'a> {
    pub(in crate::report) experiment: &'a ExperimentRuns<'a>,
    pub(in crate::report) wanted: WantedCharts,
}

impl<'a> Charts<'a> {
    pub(super) fn admits(&self, is_telling: bool) -> bool {
        is_telling || self.wanted == WantedCharts::All
    }

    /// A series for each set-up.
    pub(super) fn chart(
        axes: [Axis; 2],
        setups: &[&SetupRuns],
        stroke: Stroke,
        points: impl Fn(&SetupRuns) -> Vec<Point>,
    ) -> Chart {
        let series = |setup: &&SetupRuns| {
            let points = thinned(points(setup), MOST_POINTS);
            Series::new(&setup.label, &setup.name.to_string(), stroke, points)
        };
        let note = conditions::of_setups(setups.iter().copied());
        Chart::new(axes, setups.iter().map(series).collect(), note)
    }

    pub(super) fn figure(&self, slug: &str, title: &str, chart: Chart) -> Option<Figure> {
        let name = self.experiment.name;
        (!chart.is_empty()).then(|| {
            Figure::new(format!("{name}-{slug}"), format!("{name}: {title}"), Subject::Chart(chart))
        })
    }

    /// The set-ups that qualify, in the suite's order. If the experiment has many, only those with the
    /// common heuristic, and of those the best.
    pub(super) fn leaders(&self, qualifies: impl Fn(&SetupRuns) -> bool) -> Vec<&'a SetupRuns<'a>> {
        let mut field: Vec<_> = self.experiment.setups.iter().collect();
        if field.len() > MOST_LINES {
            field = self.experiment.algorithm_field();
        }
        field.retain(|setup| qualifies(setup));
        let is_in =
            |list: &[&SetupRuns], setup: &SetupRuns| list.iter().any(|it| it.name == setup.name);
        let mut best = self.experiment.ranking();
        best.retain(|setup| is_in(&field, setup));
        best.truncate(MOST_LINES);
        field.retain(|setup| is_in(&best, setup));
        field
    }
}

/// Evenly spaced points, with the first and the last.
pub(super) fn thinned(points: Vec<Point>, most: usize) -> Vec<Point> {
    if points.len() <= most {
        return points;
    }
    (0..most).map(|index| points[index * (points.len() - 1) / (most - 1)].clone()).collect()
}
