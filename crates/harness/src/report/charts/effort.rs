//! What a run took, as the points of a chart.

use crate::numbers::stats::geometric_mean;
use crate::render::draw::{Axis, Point, Unit};
use crate::report::gather::{Run, SetupRuns};
use crate::results::RunStatus;

#[derive(Clone, Copy)]
pub(in crate::report) enum Effort {
    Nodes,
    Time,
}

impl Effort {
    pub(in crate::report) fn of(self, run: &Run) -> Option<f64> {
        let value = match self {
            Self::Nodes => run.expanded(),
            Self::Time => Some(run.seconds()),
        };
        value.filter(|_| run.measured.status != RunStatus::Failed)
    }

    pub(in crate::report) fn name(self) -> &'static str {
        ["nodes", "time"][self as usize]
    }

    pub(in crate::report) fn axis(self, prefix: &str) -> Axis {
        match self {
            Self::Nodes => Axis::log(&format!("{prefix}expansions"), Unit::Count),
            Self::Time => Axis::log(&format!("{prefix}time"), Unit::Seconds),
        }
    }

    /// Nodes, unless some set-up does not report them.
    pub(in crate::report) fn common_to(setups: &[&SetupRuns]) -> Self {
        let has_counts =
            |setup: &&SetupRuns| setup.runs.values().any(|run| run.expanded().is_some());
        if setups.iter().all(has_counts) { Self::Nodes } else { Self::Time }
    }

    /// The geometric mean with the range. If any run was cut short, the true mean lies higher.
    pub(super) fn point(self, x: f64, runs: &[&Run]) -> Option<Point> {
        let values: Vec<f64> = runs.iter().filter_map(|run| self.of(run)).collect();
        let all: Vec<f64> = match self {
            Self::Nodes => values.clone(),
            Self::Time => runs
                .iter()
                .filter(|run| self.of(run).is_some())
                .flat_map(|run| run.times.clone())
                .collect(),
        };
        let spread = all.iter().copied().reduce(f64::min).zip(all.iter().copied().reduce(f64::max));
        Some(
            Point { spread, ..Point::at(x, geometric_mean(&values)?) }
                .or_higher(runs.iter().any(|run| run.is_unfinished())),
        )
    }
}
