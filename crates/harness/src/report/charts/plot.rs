//! What all charts of an experiment are made with.

use crate::numbers::stats::grouped;
use crate::render::draw::{Axis, Chart, Figure, Point, Series, Stroke, Styles, Subject};
use crate::report::choice::WantedCharts;
use crate::report::gather::{ExperimentRuns, SetupRuns};

pub(super) const MOST_LINES: usize = 8;
/// The most points of one line. A longer one is thinned.
pub(super) const MOST_POINTS: usize = 400;

pub(in crate::report) struct Charts<'a> {
    pub(in crate::report) experiment: &'a ExperimentRuns<'a>,
    pub(in crate::report) styles: &'a Styles,
    pub(in crate::report) wanted: WantedCharts,
}

impl<'a> Charts<'a> {
    pub(super) fn admits(&self, is_telling: bool) -> bool {
        is_telling || self.wanted == WantedCharts::All
    }

    pub(super) fn figure(
        &self,
        slug: &str,
        title: &str,
        axes: [Axis; 2],
        series: Vec<Series>,
    ) -> Option<Figure> {
        self.titled(slug, title, Chart::new(axes, series))
    }

    pub(super) fn titled(&self, slug: &str, title: &str, chart: Chart) -> Option<Figure> {
        let name = self.experiment.name;
        (!chart.is_empty()).then(|| {
            Figure::new(format!("{name}-{slug}"), format!("{name}: {title}"), Subject::Chart(chart))
        })
    }

    pub(super) fn series(&self, setup: &SetupRuns, stroke: Stroke, points: Vec<Point>) -> Series {
        let (label, style) = (setup.label.clone(), self.styles.of(&setup.name.algorithm));
        Series {
            label,
            setup: setup.name.to_string(),
            style,
            stroke,
            points: thinned(points, MOST_POINTS),
        }
    }

    /// The set-ups that qualify; if those are many, only the best algorithms, each at its best. They
    /// keep the suite's order, so that variants get the same dashes in each chart.
    pub(super) fn leaders(&self, qualifies: impl Fn(&SetupRuns) -> bool) -> Vec<&'a SetupRuns<'a>> {
        let mut ranking = self.experiment.ranking();
        ranking.retain(|setup| qualifies(setup));
        if ranking.len() > MOST_LINES {
            ranking = grouped(ranking, |setup| &setup.name.algorithm)
                .iter()
                .map(|group| group[0])
                .take(MOST_LINES)
                .collect();
        }
        self.experiment
            .setups
            .iter()
            .filter(|setup| ranking.iter().any(|leader| leader.name == setup.name))
            .collect()
    }
}

/// Evenly spaced points, with the first and the last.
pub(super) fn thinned(points: Vec<Point>, most: usize) -> Vec<Point> {
    if points.len() <= most {
        return points;
    }
    (0..most).map(|index| points[index * (points.len() - 1) / (most - 1)].clone()).collect()
}
