//! How the work grows with an instance's size or depth.

use super::effort::Effort;
use super::plot::{Charts, MOST_LINES};
use crate::numbers::stats::grouped;
use crate::render::draw::{Axis, Figure, Point, Stroke, Unit};
use crate::report::choice::WantedCharts;
use crate::report::depths::{self, Tally};
use crate::report::gather::{Run, SetupRuns};

/// The most lines of one algorithm, and so of one colour, that can be told apart.
const MOST_VARIANTS: usize = 4;
/// The most charts into which the set-ups of one experiment are split.
const MOST_GROUPS: usize = 16;

impl Charts<'_> {
    pub(super) fn against_size(&self) -> Vec<Figure> {
        let (experiment, setups) = (self.experiment, &self.experiment.setups);
        let compares = setups.len() > 1 && depths::classes(experiment).len() < 2;
        if !self.admits(experiment.sizes.len() > 1 || compares) {
            return Vec::new();
        }
        let both = |name: &str, group: &[&SetupRuns]| {
            [Effort::Nodes, Effort::Time]
                .map(|effort| self.effort_against_size(name, group, effort))
        };
        let variants = grouped(setups, |setup| self.styles.of(&setup.name.algorithm))
            .iter()
            .map(Vec::len)
            .max();
        let charts: Vec<_> = if setups.len() <= MOST_LINES && variants <= Some(MOST_VARIANTS) {
            both("", &setups.iter().collect::<Vec<_>>()).into()
        } else if self.wanted == WantedCharts::All {
            let groups = grouped(setups, |setup| &setup.name.heuristic);
            let parts = groups.iter().flat_map(|group| group.chunks(MOST_LINES)).take(MOST_GROUPS);
            parts
                .flat_map(|part| both(part[0].name.heuristic().unwrap_or("uninformed"), part))
                .collect()
        } else {
            let proves = |setup: &SetupRuns| 2 * setup.proved() > setup.solved();
            let informed = |proving| {
                self.leaders(|setup| setup.name.heuristic().is_some() && proves(setup) == proving)
            };
            vec![
                self.effort_against_size(
                    "uninformed",
                    &self.leaders(|setup| setup.name.heuristic().is_none()),
                    Effort::Nodes,
                ),
                self.effort_against_size("with proof", &informed(true), Effort::Nodes),
                self.effort_against_size("with proof", &informed(true), Effort::Time),
                self.effort_against_size("without proof", &informed(false), Effort::Time),
            ]
        };
        charts.into_iter().flatten().collect()
    }

    pub(super) fn effort_against_size(
        &self,
        group: &str,
        setups: &[&SetupRuns],
        effort: Effort,
    ) -> Option<Figure> {
        let sizes = &self.experiment.sizes;
        let numbers: Option<Vec<f64>> = sizes
            .iter()
            .map(|size| size.parse::<u32>().ok().filter(|_| sizes.len() > 1).map(f64::from))
            .collect();
        let series = |setup: &&SetupRuns| {
            let point = |(index, &size): (usize, &&str)| {
                let runs: Vec<&Run> =
                    self.experiment.runs_where(setup, |instance| instance.size == size);
                effort.point(numbers.as_ref().map_or(index as f64, |numbers| numbers[index]), &runs)
            };
            self.series(setup, Stroke::Line, sizes.iter().enumerate().filter_map(point).collect())
        };
        let series = setups.iter().map(series).collect();
        let names = || Axis::categories("size", sizes.iter().map(|&size| size.into()).collect());
        let axes =
            [numbers.map_or_else(names, |numbers| Axis::marks("size", numbers)), effort.axis("")];
        let (name, suffix) =
            (effort.name(), if group.is_empty() { String::new() } else { format!(", {group}") });
        let against = if sizes.len() > 1 { "against size" } else { "by set-up" };
        self.figure(&format!("{name}{suffix}"), &format!("{name} {against}{suffix}"), axes, series)
    }

    /// Of the largest size.
    pub(super) fn against_depth(&self, setups: &[&SetupRuns]) -> Option<Figure> {
        let mut classes = depths::classes(self.experiment);
        let &(size, _) = classes.last()?;
        classes.retain(|class| class.0 == size);
        let series = |setup: &&SetupRuns| {
            let point = |&class: &(&str, u32)| {
                let tally = Tally::of(self.experiment, setup, class)?;
                Some(Point::at(class.1.into(), tally.generated).or_higher(tally.is_cut_short))
            };
            self.series(setup, Stroke::Line, classes.iter().filter_map(point).collect())
        };
        let depths = classes.iter().map(|&(_, depth)| depth.into()).collect();
        let axes =
            [Axis::marks("optimal moves", depths), Axis::log("mean nodes generated", Unit::Count)];
        let title = format!("nodes against depth, size {size}");
        self.figure("depth", &title, axes, setups.iter().map(series).collect())
            .filter(|_| self.admits(classes.len() > 1))
    }
}
