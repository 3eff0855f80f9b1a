//! What a cheaper solution takes.

use searchlab_engine::Algorithm;

use super::effort::Effort;
use super::plot::{Charts, MOST_LINES, MOST_POINTS, thinned};
use crate::numbers::stats::grouped;
use crate::render::draw::{Axis, Chart, Figure, Point, Series, Stroke, Unit};
use crate::report::conditions;
use crate::report::gather::{Run, SetupRuns};
use crate::suite::Setup;

impl Charts<'_> {
    /// One point for each solution.
    pub(super) fn cost_against_effort(&self) -> Option<Figure> {
        let experiment = self.experiment;
        let is_dearer = |setup: &SetupRuns| experiment.mean_cost_ratio(setup) > Some(1.0 + 1e-9);
        let mut shown = self.leaders(|setup| setup.solved() > 0);
        if experiment.setups.len() > MOST_LINES {
            // The set-ups that trade cost for speed are what this chart is about.
            let mut exact = self.leaders(|setup| setup.solved() > 0 && !is_dearer(setup));
            exact
                .sort_by_key(|it| (!it.seeks_proofs(), !it.solved(), it.total_seconds().to_bits()));
            shown =
                exact.into_iter().take(1).chain(self.leaders(is_dearer)).take(MOST_LINES).collect();
        }
        let effort = Effort::common_to(&shown);
        let points = |setup: &SetupRuns| {
            let point = |(&instance, run): (&usize, &Run)| {
                let name = Some(experiment.instances[instance].name.into());
                Some(Point {
                    name,
                    ..Point::at(effort.of(run)?, experiment.cost_ratio(instance, run)?)
                })
            };
            thinned(setup.runs.iter().filter_map(point).collect(), MOST_POINTS / MOST_LINES)
        };
        let axes = [effort.axis(""), Axis::log("cost / best known cost", Unit::Ratio)];
        self.figure(
            "cost",
            "solution cost against effort",
            Self::chart(axes, &shown, Stroke::None, points),
        )
        .filter(|_| self.admits(shown.iter().any(|setup| is_dearer(setup))))
    }

    /// The anytime searches, on the instance on which they improved most often.
    pub(super) fn cost_against_time(&self) -> Option<Figure> {
        let setups = self.leaders(|setup| setup.runs.values().any(|run| !run.solutions.is_empty()));
        let gains = |instance: &usize| -> usize {
            setups
                .iter()
                .filter_map(|setup| setup.runs.get(instance))
                .map(|run| run.solutions.len().saturating_sub(1))
                .sum()
        };
        let instance = (0..self.experiment.instances.len())
            .max_by_key(gains)
            .filter(|instance| self.admits(gains(instance) > 0))?;
        let points = |setup: &SetupRuns| {
            let solutions = setup.runs.get(&instance).into_iter().flat_map(|run| run.solutions);
            let points = solutions.map(|found| Point {
                name: found.bound.map(|bound| format!("proved bound: {bound}")),
                ..Point::at(found.seconds, found.cost.0)
            });
            points.collect()
        };
        let axes = [Axis::log("time", Unit::Seconds), Axis::log("best cost so far", Unit::Number)];
        let about = format!("The instance is {}.", self.experiment.instances[instance].name);
        let chart = Self::chart(axes, &setups, Stroke::Steps, points).about(&about);
        self.figure("anytime", "cost against time", chart)
    }

    /// A line for the set-ups that differ only in their weight.
    pub(super) fn effort_against_weight(&self) -> Option<Figure> {
        let weighted = self.experiment.setups.iter().filter_map(|setup| {
            Some((setup.name.algorithm.parse::<Algorithm>().ok()?.weight()?, setup))
        });
        let mut groups = grouped(weighted, |(_, setup)| without_weight(setup.name));
        groups.retain(|group| group.len() > 1);
        groups.truncate(MOST_LINES);
        let note = conditions::of_setups(groups.iter().flatten().map(|&(_, setup)| setup));
        let weights = groups.iter().flatten().map(|&(weight, _)| weight).collect();
        let series = |mut group: Vec<(f64, &SetupRuns)>| {
            group.sort_by(|one, other| one.0.total_cmp(&other.0));
            let point = |&(weight, setup): &(f64, &SetupRuns)| {
                let name = self
                    .experiment
                    .mean_cost_ratio(setup)
                    .map(|ratio| format!("cost / best: {ratio:.2}"));
                Some(Point {
                    name,
                    spread: None,
                    ..Effort::Nodes.point(weight, &setup.runs.values().collect::<Vec<_>>())?
                })
            };
            let (family, points) =
                (without_weight(group[0].1.name), group.iter().filter_map(point).collect());
            Series::new(
                &self.experiment.labels.setup(&family),
                &family.to_string(),
                Stroke::Line,
                points,
            )
        };
        let axes = [Axis::marks("weight", weights), Effort::Nodes.axis("")];
        self.figure(
            "weight",
            "effort against weight",
            Chart::new(axes, groups.into_iter().map(series).collect(), note),
        )
    }
}

fn without_weight(setup: &Setup) -> Setup {
    let parts: Vec<&str> =
        setup.algorithm.split(':').filter(|part| !part.starts_with("weight=")).collect();
    Setup { algorithm: parts.join(":"), heuristic: setup.heuristic.clone() }
}
