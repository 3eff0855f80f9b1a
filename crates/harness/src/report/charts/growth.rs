//! How the work grows with an instance's size or depth.

use super::effort::Effort;
use super::plot::{Charts, MOST_LINES};
use crate::numbers::stats::grouped;
use crate::render::draw::{Axis, Chart, Figure, Point, Stroke, Unit};
use crate::report::choice::WantedCharts;
use crate::report::depths::{self, Tally};
use crate::report::gather::SetupRuns;

/// The most charts into which the set-ups of one experiment are split.
const MOST_GROUPS: usize = 16;

impl Charts<'_> {
    pub(super) fn against_size(&self) -> Vec<Figure> {
        let (experiment, setups) = (self.experiment, &self.experiment.setups);
        let compares = setups.len() > 1 && depths::classes(experiment).len() < 2;
        if !self.admits(experiment.sizes.len() > 1 || compares) {
            return Vec::new();
        }
        let chart = |group: &str, setups: &[&SetupRuns], effort: Effort| {
            let suffix = if group.is_empty() { String::new() } else { format!(", {group}") };
            let against = if experiment.sizes.len() > 1 { "against size" } else { "by set-up" };
            let (name, chart) = (effort.name(), self.effort_against_size(setups, effort));
            self.figure(&format!("{name}{suffix}"), &format!("{name} {against}{suffix}"), chart)
        };
        let both = |name: &str, group: &[&SetupRuns]| {
            [Effort::Nodes, Effort::Time].map(|effort| chart(name, group, effort))
        };
        let charts: Vec<_> = if setups.len() <= MOST_LINES {
            both("", &setups.iter().collect::<Vec<_>>()).into()
        } else if self.wanted == WantedCharts::All {
            let groups = grouped(setups, |setup| &setup.name.heuristic);
            let parts = groups.iter().flat_map(|group| group.chunks(MOST_LINES)).take(MOST_GROUPS);
            parts
                .flat_map(|part| both(part[0].name.heuristic().unwrap_or("uninformed"), part))
                .collect()
        } else {
            let is_informed = |setup: &SetupRuns| setup.name.heuristic().is_some();
            let provers = self.leaders(|setup| is_informed(setup) && setup.is_prover());
            let others = self.leaders(|setup| is_informed(setup) && !setup.is_prover());
            // One line among many set-ups compares nothing.
            let chart = |group, setups: &[&SetupRuns], effort| {
                chart(group, setups, effort).filter(|_| setups.len() > 1)
            };
            vec![
                chart("uninformed", &self.leaders(|setup| !is_informed(setup)), Effort::Nodes),
                chart("with proof", &provers, Effort::Nodes),
                chart("with proof", &provers, Effort::Time),
                chart("without proof", &others, Effort::Time),
            ]
        };
        charts.into_iter().flatten().collect()
    }

    pub(super) fn effort_against_size(&self, setups: &[&SetupRuns], effort: Effort) -> Chart {
        let sizes = &self.experiment.sizes;
        let numbers: Option<Vec<f64>> = sizes
            .iter()
            .map(|size| size.parse::<u32>().ok().filter(|_| sizes.len() > 1).map(f64::from))
            .collect();
        let points = |setup: &SetupRuns| {
            let point = |(index, &size): (usize, &&str)| {
                let runs = self.experiment.runs_where(setup, |instance| instance.size == size);
                effort.point(numbers.as_ref().map_or(index as f64, |numbers| numbers[index]), &runs)
            };
            sizes.iter().enumerate().filter_map(point).collect()
        };
        let names = || Axis::categories("size", sizes.iter().map(|&size| size.into()).collect());
        let across = numbers.clone().map_or_else(names, |numbers| Axis::marks("size", numbers));
        Self::chart([across, effort.axis("")], setups, Stroke::Line, points)
    }

    /// Of the largest size.
    pub(super) fn against_depth(&self, setups: &[&SetupRuns]) -> Option<Figure> {
        let mut classes = depths::classes(self.experiment);
        let &(size, _) = classes.last()?;
        classes.retain(|class| class.0 == size);
        let points = |setup: &SetupRuns| {
            let point = |&class: &(&str, u32)| {
                let tally = Tally::of(self.experiment, setup, class)?;
                Some(Point::at(class.1.into(), tally.generated).or_higher(tally.is_cut_short))
            };
            classes.iter().filter_map(point).collect()
        };
        let depths = classes.iter().map(|&(_, depth)| depth.into()).collect();
        let axes =
            [Axis::marks("optimal moves", depths), Axis::log("mean nodes generated", Unit::Count)];
        let title = format!("nodes against depth, size {size}");
        self.figure("depth", &title, Self::chart(axes, setups, Stroke::Line, points))
            .filter(|_| self.admits(classes.len() > 1))
    }
}
