//! Judges a heuristic against the true distances of a whole state space.

mod graph;

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::ops::Range;
use std::time::Duration;

use graph::Graph;

use crate::cost::{Precision, rounded};
use crate::meter::{Meter, OrStop};
use crate::problem::{Facts, Problem, Rules};
use crate::store::NodeId;
use crate::{Cost, Status};

/// A state on which a heuristic fails.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Flaw<S> {
    /// The state.
    pub state: S,
    /// The heuristic's estimate, as a cost.
    pub estimate: f64,
    /// The true distance; `None` if no goal can be reached.
    pub distance: Option<Cost>,
    /// The same before it is rounded, where a puzzle's costs have fractions.
    pub precise_distance: Option<f64>,
}

/// How many states have one pair of true distance and estimate.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The true distance.
    pub distance: Cost,
    /// The same before it is rounded, where a puzzle's costs have fractions.
    pub precise_distance: f64,
    /// The estimate, rounded to a quarter where costs are whole.
    pub estimate: f64,
    /// The number of states.
    pub states: u64,
}

/// The verdict on a heuristic. Each counterexample is one nearest to a goal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Audit<S> {
    /// The size of the space.
    pub states: u64,
    /// The number of states at 0, 1, 2… moves from the start.
    pub states_by_depth: Vec<u64>,
    /// The number of states at each true distance from a goal.
    pub states_by_distance: BTreeMap<Cost, u64>,
    /// The same with distances that are not rounded, in rising order.
    pub states_by_precise_distance: Vec<(f64, u64)>,
    /// A state whose estimate is above its true distance.
    pub overestimate: Option<Flaw<S>>,
    /// A state and a successor between which the estimate drops by more than the move costs.
    pub inconsistency: Option<(Flaw<S>, Flaw<S>)>,
    /// Likewise for the estimate towards the start, which may not rise by more than the move costs.
    /// If that is not zero at the start, both states are the start.
    pub inconsistency_towards_start: Option<(Flaw<S>, Flaw<S>)>,
    /// A goal whose estimate is not zero.
    pub nonzero_goal: Option<Flaw<S>>,
    /// The mean of estimate / true distance, over states at a positive distance.
    pub mean_ratio: Option<f64>,
    /// Estimate against true distance.
    pub samples: Vec<Sample>,
}

impl<S> Audit<S> {
    /// Whether no state is overestimated.
    pub fn is_admissible(&self) -> bool {
        self.overestimate.is_none()
    }

    /// Whether no move lowers the estimate by more than its cost.
    pub fn is_consistent(&self) -> bool {
        self.inconsistency.is_none() && self.inconsistency_towards_start.is_none()
    }

    /// The same audit with its states in another form, such as text.
    pub fn map_states<T>(self, convert: impl Fn(&S) -> T) -> Audit<T> {
        let map = |flaw: Flaw<S>| Flaw {
            state: convert(&flaw.state),
            estimate: flaw.estimate,
            distance: flaw.distance,
            precise_distance: flaw.precise_distance,
        };
        Audit {
            states: self.states,
            states_by_depth: self.states_by_depth,
            states_by_distance: self.states_by_distance,
            states_by_precise_distance: self.states_by_precise_distance,
            overestimate: self.overestimate.map(map),
            inconsistency: self.inconsistency.map(|(from, to)| (map(from), map(to))),
            inconsistency_towards_start: self
                .inconsistency_towards_start
                .map(|(from, to)| (map(from), map(to))),
            nonzero_goal: self.nonzero_goal.map(map),
            mean_ratio: self.mean_ratio,
            samples: self.samples,
        }
    }
}

/// Why there is no verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AuditError {
    /// The walk ended with this status before it had seen the whole space.
    Stopped(Status),
    /// The space holds no goal, so any estimate would pass.
    NoGoal,
}

/// Takes a verdict, and a way to its states.
pub(crate) type Verdict<'a, S> =
    dyn for<'b> FnMut(Audit<NodeId>, &(dyn Fn(NodeId) -> &'b S + 'b)) + 'a;

/// There is no verdict if the space holds no goal.
#[inline(never)]
pub(crate) fn walk_and_judge<P: Problem>(
    problem: &P,
    from_goals: bool,
    verdict: &mut Verdict<P::State>,
    meter: &mut Meter,
) -> OrStop<()> {
    let roots = if from_goals { problem.goals() } else { vec![problem.start()] };
    let (graph, table) = Graph::walk(problem, &roots, meter)?;
    if !graph.ids().any(|id| graph.vertex(id).is_goal) {
        return Ok(());
    }
    let states = |ids: Range<NodeId>| ids.map(|id| table.state(id).clone()).collect::<Vec<_>>();
    let estimates = each_estimate(&graph, &|ids| problem.estimate_batch(&states(ids)), meter)?;
    let mut audit = judge(&graph, &estimates, problem.facts());
    meter.free(estimates);
    if !from_goals && let Some(estimate) = problem.towards_start() {
        let estimates =
            each_estimate(&graph, &|ids| states(ids).iter().map(&estimate).collect(), meter)?;
        audit.inconsistency_towards_start = steep_rise(&graph, &estimates, problem.facts());
    }
    verdict(audit, &|id| table.state(id));
    Ok(())
}

/// Whether a value is above another by more than rounding could explain.
fn exceeds(value: f64, allowed: f64, facts: &Facts) -> bool {
    value > allowed + facts.precision.slack(allowed / facts.scale) * facts.scale
}

/// The batches grow while they are quick, so that a slow heuristic still meets the time limit.
fn each_estimate(
    graph: &Graph,
    estimate: &dyn Fn(Range<NodeId>) -> Vec<f64>,
    meter: &mut Meter,
) -> OrStop<Vec<f64>> {
    const LARGEST_BATCH: usize = 4096;
    const QUICK: Duration = Duration::from_millis(20);
    let count = graph.ids().len();
    meter.claim::<f64>(count)?;
    let (mut estimates, mut size) = (Vec::with_capacity(count), 1);
    while estimates.len() < count {
        let before = meter.check_clock()?;
        let first = estimates.len();
        estimates.extend(estimate(first as NodeId..(first + size).min(count) as NodeId));
        if meter.check_clock()? < before + QUICK.max(before / 16) {
            size = (2 * size).min(LARGEST_BATCH);
        }
    }
    Ok(estimates)
}

fn flaw(graph: &Graph, estimates: &[f64], facts: &Facts, id: NodeId) -> Flaw<NodeId> {
    let distance = Some(graph.vertex(id).distance).filter(|distance| distance.is_finite());
    let estimate = estimates[id as usize] / facts.scale;
    Flaw { state: id, estimate, distance: distance.map(rounded), precise_distance: distance }
}

fn steep_rise(
    graph: &Graph,
    estimates: &[f64],
    facts: &Facts,
) -> Option<(Flaw<NodeId>, Flaw<NodeId>)> {
    let rise = |to: NodeId| {
        let is_steep = |&(from, cost): &(NodeId, f64)| {
            exceeds(estimates[to as usize], cost * facts.scale + estimates[from as usize], facts)
        };
        graph.moves_into(to).find(is_steep).map(|(from, _)| (from, to))
    };
    let (from, to) = if estimates[0] > 0.0 { (0, 0) } else { graph.ids().find_map(rise)? };
    Some((flaw(graph, estimates, facts, from), flaw(graph, estimates, facts, to)))
}

fn judge(graph: &Graph, estimates: &[f64], facts: &Facts) -> Audit<NodeId> {
    let estimate = |id: NodeId| estimates[id as usize];
    let distance = |id: NodeId| graph.vertex(id).distance;
    let simplicity = |id: NodeId| (distance(id).to_bits(), id);
    let flaw = |id| flaw(graph, estimates, facts, id);

    let overestimated =
        graph.ids().filter(|&id| exceeds(estimate(id), distance(id) * facts.scale, facts));
    let drops = graph.ids().flat_map(|to| {
        let is_steep = move |&(from, cost): &(NodeId, f64)| {
            exceeds(estimate(from), cost * facts.scale + estimate(to), facts)
        };
        graph.moves_into(to).filter(is_steep).map(move |(from, _)| (from, to))
    });
    let nonzero_goal = graph.ids().find(|&id| estimate(id) > 0.0 && graph.vertex(id).is_goal);

    let mut states_by_depth = Vec::new();
    let mut states_by_distance = BTreeMap::new();
    // By the bits of distances and estimates, which sort as the numbers do.
    let mut by_bits = BTreeMap::new();
    let mut samples = BTreeMap::new();
    let (mut ratios, mut rated) = (0.0, 0_u64);
    for id in graph.ids() {
        let depth = graph.vertex(id).depth as usize;
        states_by_depth.resize(states_by_depth.len().max(depth + 1), 0);
        states_by_depth[depth] += 1;
        if distance(id).is_infinite() {
            continue;
        }
        *states_by_distance.entry(rounded(distance(id))).or_default() += 1;
        *by_bits.entry(distance(id).to_bits()).or_default() += 1;
        let value = estimate(id) / facts.scale;
        if value.is_finite() {
            let is_whole = facts.precision == Precision::Whole;
            let shown = if is_whole { (value * 4.0).round() / 4.0 } else { value };
            *samples.entry([distance(id), shown].map(f64::to_bits)).or_default() += 1;
            if distance(id) > 0.0 {
                ratios += value / distance(id);
                rated += 1;
            }
        }
    }
    let sample = |(bits, states): ([u64; 2], u64)| {
        let [precise_distance, estimate] = bits.map(f64::from_bits);
        Sample { distance: rounded(precise_distance), precise_distance, estimate, states }
    };
    Audit {
        states: graph.ids().len() as u64,
        states_by_depth,
        states_by_distance,
        states_by_precise_distance: by_bits
            .into_iter()
            .map(|it| (f64::from_bits(it.0), it.1))
            .collect(),
        overestimate: overestimated.min_by_key(|&id| simplicity(id)).map(flaw),
        inconsistency: drops
            .min_by_key(|&(from, _)| simplicity(from))
            .map(|(from, to)| (flaw(from), flaw(to))),
        inconsistency_towards_start: None,
        nonzero_goal: nonzero_goal.map(flaw),
        mean_ratio: (rated > 0).then(|| ratios / rated as f64),
        samples: samples.into_iter().map(sample).collect(),
    }
}

impl Display for AuditError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::Stopped(Status::NodeLimit) => {
                "the state space is too large: it has more states than the node limit"
            }
            Self::Stopped(Status::MemoryLimit) => {
                "the state space is too large for the memory limit"
            }
            Self::Stopped(Status::TimeLimit) => "the state space is too large for the time limit",
            Self::Stopped(Status::Overflow) => "a distance overflows",
            Self::Stopped(_) => "the walk was cancelled",
            Self::NoGoal => "no goal can be reached, so there are no distances to judge by",
        })
    }
}

impl std::error::Error for AuditError {}
