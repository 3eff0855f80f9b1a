//! Who is compared with whom, and who wins.
//!
//! Algorithms meet under one heuristic, and heuristics under one algorithm. A winner must be faster
//! beyond the noise.

use super::gather::{ExperimentRuns, Run, SetupRuns};
use crate::numbers::stats::{grouped, median};

/// A slow spell of the machine can make runs that are timed once take this many times as long.
const LEAD_IF_TIMED_ONCE: f64 = 1.5;
/// Repeats show most of the noise, but not what the layout of code and memory adds.
const LEAD_WITH_REPEATS: f64 = 1.2;

/// Preparing for this many seconds in all is no reason to pass over a heuristic.
const LIGHT_SETUP: f64 = 1e-3;

pub(super) type Field<'a> = Vec<&'a SetupRuns<'a>>;

impl ExperimentRuns<'_> {
    /// One with which some algorithm proved the most. If possible it is one whose tables take less time
    /// than its searches, and then the one with the fewest expansions.
    pub(super) fn common_heuristic(&self) -> Option<&str> {
        let informed = self.setups.iter().filter(|setup| setup.name.heuristic().is_some());
        let merit = |setup: &SetupRuns| {
            let proofs = if setup.seeks_proofs() { setup.proved() } else { 0 };
            let is_light = setup.setup_seconds < LIGHT_SETUP.max(setup.total_seconds() / 2.0);
            let work: f64 = setup.runs.values().filter_map(Run::expanded).map(f64::ln_1p).sum();
            (proofs, setup.solved(), is_light, !work.abs().to_bits())
        };
        // A slow algorithm must not make heavy tables look light.
        let merit = |group: &Field| {
            let (proofs, solved, _, work) =
                group.iter().map(|it| merit(it)).max_by_key(|it| (it.0, it.1, it.3))?;
            let rivals =
                group.iter().map(|it| merit(it)).filter(|it| (it.0, it.1) == (proofs, solved));
            Some((proofs, solved, rivals.map(|it| it.2).min(), work))
        };
        let groups = grouped(informed, |setup| &setup.name.heuristic);
        groups.into_iter().rev().max_by_key(merit)?[0].name.heuristic()
    }

    /// Each algorithm, with the common heuristic if it takes one.
    pub(super) fn algorithm_field(&self) -> Field<'_> {
        let common = self.common_heuristic();
        let is_rival = |it: &&SetupRuns| it.name.heuristic().is_none_or(|it| Some(it) == common);
        self.setups.iter().filter(is_rival).collect()
    }

    /// Each heuristic, under A* or else under the algorithm that proved the most. Empty unless there are several.
    pub(super) fn heuristic_field(&self) -> Field<'_> {
        let informed = self.setups.iter().filter(|setup| setup.name.heuristic().is_some());
        let mut groups = grouped(informed, |setup| &setup.name.algorithm);
        groups.retain(|group| group.len() > 1);
        let proofs = |group: &Field| group.iter().map(|setup| setup.proved()).sum::<usize>();
        let merit = |group: &Field| (group[0].name.algorithm == "astar", proofs(group));
        groups.into_iter().rev().max_by_key(merit).unwrap_or_default()
    }
}

/// The set-ups that did the most in the least time: the fastest, and then all that tie with it.
pub(super) struct Winners<'a> {
    pub(super) with_proof: Field<'a>,
    pub(super) at_any_cost: Field<'a>,
}

/// What a contest is won by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    Proof,
    /// For an anytime search, its first.
    Solution,
}

impl Aim {
    /// How long each repeat of a run took to reach it, if it did.
    fn times(self, run: &Run) -> Option<Vec<f64>> {
        let is_reached = run.is_solved() && (self == Self::Solution || run.measured.optimal);
        is_reached.then(|| match (self, run.solutions) {
            (Self::Solution, [first, ..]) => vec![first.seconds],
            _ => run.times.clone(),
        })
    }

    pub(super) fn count(self, setup: &SetupRuns) -> usize {
        if self == Self::Proof { setup.proved() } else { setup.solved() }
    }

    /// Wherever it was reached, with the time to set up.
    pub(super) fn seconds(self, setup: &SetupRuns) -> f64 {
        let searches = setup.runs.values().filter_map(|run| median(self.times(run)?));
        searches.sum::<f64>() + setup.setup_seconds
    }
}

impl<'a> Winners<'a> {
    pub(super) fn of(field: &[&'a SetupRuns<'a>]) -> Self {
        let provers: Field = field.iter().copied().filter(|it| it.seeks_proofs()).collect();
        Self {
            with_proof: fastest(&provers, Aim::Proof),
            at_any_cost: fastest(field, Aim::Solution),
        }
    }
}

fn fastest<'a>(field: &[&'a SetupRuns<'a>], aim: Aim) -> Field<'a> {
    let done = |setup: &SetupRuns| aim.count(setup);
    let most = field.iter().map(|setup| done(setup)).max().filter(|&most| most > 0);
    let mut leaders: Field = field.iter().copied().filter(|it| Some(done(it)) == most).collect();
    let time = |own, other| Time::of(own, other, aim);
    let faster =
        |best, next| if time(next, best).median < time(best, next).median { next } else { best };
    let Some(best) = leaders.iter().copied().reduce(faster) else { return leaders };
    leaders.retain(|&rival| !time(best, rival).beats(&time(rival, best)));
    leaders.sort_by_key(|rival| rival.name != best.name);
    leaders
}

/// A set-up's total time on the instances that a rival also finished.
struct Time {
    median: f64,
    /// With the lower and with the upper quartile of each run's repeats.
    quartiles: [f64; 2],
    is_repeated: bool,
}

impl Time {
    /// Tables that both need count for neither.
    fn of(own: &SetupRuns, rival: &SetupRuns, aim: Aim) -> Self {
        let tables =
            if own.name.heuristic == rival.name.heuristic { 0.0 } else { own.setup_seconds };
        let mut total = Self { median: tables, quartiles: [tables; 2], is_repeated: true };
        for (instance, run) in &own.runs {
            if let Some(mut times) = aim.times(run)
                && rival.runs.get(instance).and_then(|run| aim.times(run)).is_some()
            {
                times.sort_by(f64::total_cmp);
                let quarter = (times.len() - 1) / 4;
                total.median += median(times.iter().copied()).unwrap_or(0.0);
                total.quartiles[0] += times[quarter];
                total.quartiles[1] += times[times.len() - 1 - quarter];
                total.is_repeated &= times.len() > 1;
            }
        }
        total
    }

    fn beats(&self, rival: &Self) -> bool {
        let is_repeated = self.is_repeated && rival.is_repeated;
        let lead = if is_repeated { LEAD_WITH_REPEATS } else { LEAD_IF_TIMED_ONCE };
        self.median * lead < rival.median && self.quartiles[1] < rival.quartiles[0]
    }
}
