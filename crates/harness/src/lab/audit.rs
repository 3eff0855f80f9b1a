//! Walks a whole state space and judges heuristics by the true distances.

use std::collections::BTreeMap;
use std::path::PathBuf;

use searchlab_engine::{Audit, AuditError, Flaw, Sample, Status};
use searchlab_puzzles::{HeuristicInfo, Instance, Position};
use serde_json::json;

use crate::context::Context;
use crate::failure::{Exit, Failure, Result, refuse};
use crate::inputs::Sources;
use crate::inputs::registry::NamedPuzzle;
use crate::numbers::amount::Amount;
use crate::numbers::stats::grouped;
use crate::numbers::units;
use crate::render::draw::{Axis, Chart, Figure, ImageFormat, Point, Series, Stroke, Subject, Unit};
use crate::suite::limits::StatedLimits;

const MOST_POINTS: u32 = 60;
const MOST_STATES: u64 = 5_000_000;

pub(crate) struct AuditOrder {
    pub(crate) puzzle: String,
    pub(crate) sources: Sources,
    pub(crate) heuristic: Option<String>,
    pub(crate) draw: Option<PathBuf>,
    pub(crate) limits: StatedLimits,
}

pub(crate) struct Audited {
    pub(crate) info: HeuristicInfo,
    pub(crate) audit: Audit<Position>,
    promises_consistency: bool,
}

impl Audited {
    pub(crate) fn breaks_promise(&self) -> bool {
        self.info.admissible && !self.audit.is_admissible()
            || self.promises_consistency && !self.audit.is_consistent()
    }
}

pub(crate) fn as_json(
    instance: &Instance,
    Audited { info, audit, promises_consistency }: &Audited,
) -> String {
    let amount = |cost: f64| Amount::of(cost, instance);
    let pair = |(from, to): &(Flaw<Position>, Flaw<Position>),
                flaw: &dyn Fn(&Flaw<Position>) -> serde_json::Value| json!({ "from": flaw(from), "to": flaw(to) });
    let flaw = |flaw: &Flaw<Position>| json!({ "state": flaw.state.text, "estimate": flaw.estimate / f64::from(instance.cost_scale()), "distance": flaw.precise_distance.map(amount) });
    let object = json!({
        "heuristic": info.name,
        "states": audit.states,
        "admissible": audit.is_admissible(),
        "consistent": audit.is_consistent(),
        "counterexample": audit.overestimate.as_ref().map(flaw),
        "inconsistency": audit.inconsistency.as_ref().map(|it| pair(it, &flaw)),
        "inconsistency_towards_start": audit.inconsistency_towards_start.as_ref().map(|it| pair(it, &flaw)),
        "promises_consistency": promises_consistency,
        "zero_at_goal": audit.nonzero_goal.is_none(),
        "mean_ratio": audit.mean_ratio,
        "states_by_depth": audit.states_by_depth,
        "states_by_distance": Vec::from_iter(states_by_distance(audit, instance)),
    });
    object.to_string()
}

impl AuditOrder {
    pub(crate) fn run(&self, context: &Context) -> Result<(Instance, Vec<Audited>)> {
        let puzzle = context.registry.named_puzzle(&self.puzzle)?;
        let instance = self.sources.load_one(&puzzle, &*context.listener)?.build(&puzzle)?;
        let heuristics = self.heuristics(&puzzle, &instance)?;
        let destination = self.draw.as_deref().map(ImageFormat::destination).transpose()?;
        let states = self.limits.nodes.unwrap_or(MOST_STATES);
        let limits = self.limits.limits(&context.cancel).with_nodes(states);
        let workshop = context.workshop(self.limits.time());
        if instance.is_unsolvable() {
            context
                .listener
                .warn("the start is unsolvable, so the states that can reach the goal are audited");
        }
        let mut audits = Vec::new();
        for info in heuristics {
            let searcher = puzzle.prepare(&instance, Some(info.name), &workshop)?;
            let audit = searcher.audit(&limits).map_err(|error| no_verdict(error, states))?;
            audits.push(Audited {
                info,
                audit,
                promises_consistency: searcher.promises_consistency(),
            });
        }
        if let Some(destination) = destination {
            chart(
                &format!("{} {}", puzzle.name, instance.size()),
                instance.cost_scale().into(),
                &audits,
            )
            .save(&destination)?;
        }
        Ok((instance, audits))
    }

    fn heuristics(&self, puzzle: &NamedPuzzle, instance: &Instance) -> Result<Vec<HeuristicInfo>> {
        if let Some(name) = &self.heuristic {
            return Ok(vec![puzzle.heuristic(instance, name)?]);
        }
        let mut all = puzzle.heuristics(instance);
        all.retain(|info| info.obstacle.is_none() && !info.only_when_named);
        if all.is_empty() {
            refuse!("{} has no heuristic to audit", puzzle.name);
        }
        Ok(all)
    }
}

/// Sums that differ only by rounding count as one distance.
pub(crate) fn states_by_distance(
    audit: &Audit<Position>,
    instance: &Instance,
) -> BTreeMap<Amount, u64> {
    let mut counts = BTreeMap::new();
    for &(distance, states) in &audit.states_by_precise_distance {
        *counts.entry(Amount::of(distance, instance)).or_default() += states;
    }
    counts
}

fn no_verdict(error: AuditError, states: u64) -> Failure {
    let advice = match error {
        AuditError::Stopped(Status::Cancelled) => return Failure::new(Exit::Interrupted, error),
        AuditError::Stopped(Status::Overflow) => String::new(),
        AuditError::Stopped(_) => format!(
            ". Audit a smaller instance, or raise --node-limit ({}), --time-limit or --memory-limit",
            units::count(states)
        ),
        _ => String::new(),
    };
    Failure::new(Exit::NoAnswer, format!("no verdict: {error}{advice}"))
}

fn chart(subject: &str, scale: f64, audits: &[Audited]) -> Figure {
    let series = |Audited { info, audit, .. }: &Audited| {
        let point = |samples: &Vec<&Sample>| {
            let states: f64 = samples.iter().map(|sample| sample.states as f64).sum();
            let mean =
                samples.iter().map(|sample| sample.estimate * sample.states as f64).sum::<f64>()
                    / states;
            let estimates = || samples.iter().map(|sample| sample.estimate / scale);
            Point {
                spread: Some((
                    estimates().fold(f64::MAX, f64::min),
                    estimates().fold(0.0, f64::max),
                )),
                ..Point::at(samples[0].precise_distance / scale, mean / scale)
            }
        };
        // Where costs differ, near distances share a point.
        let farthest = audit.samples.last().map_or(0.0, |it| it.precise_distance);
        let place = |it: &&Sample| (it.precise_distance / farthest * f64::from(MOST_POINTS)) as u32;
        let points = grouped(&audit.samples, place).iter().map(point).collect();
        Series::new(info.name, info.name, Stroke::Line, points)
    };
    let axes = [
        Axis::linear("true distance", Unit::Number),
        Axis::linear("estimate: mean and range", Unit::Number),
    ];
    let title = format!("{subject}: estimate against true distance");
    let chart = Chart::new(axes, audits.iter().map(series).collect(), String::new());
    Figure::new("", title, Subject::Chart(chart.with_diagonal()))
}
