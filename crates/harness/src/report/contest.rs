//! Who is compared with whom, and who wins.
//!
//! Algorithms meet under one heuristic, and heuristics under one algorithm. A winner must be faster
//! beyond the noise.

use super::gather::{ExperimentRuns, Run, SetupRuns};
use crate::numbers::stats::grouped;

/// A slow spell of the machine can make runs that are timed once take this many times as long.
const LEAD_IF_TIMED_ONCE: f64 = 1.5;
/// Repeats show most of the noise, but not what the layout of code and memory adds.
const LEAD_WITH_REPEATS: f64 = 1.2;

/// Preparing for this many seconds in all is no reason to pass over a heuristic.
const LIGHT_SETUP: f64 = 1e-3;

pub(super) type Field<'a> = Vec<&'a SetupRuns<'a>>;

impl ExperimentRuns<'_> {
    /// One with which some algorithm proved the most. If possible it is one whose tables take less time
    /// than its searches, and then the one with the most proofs, solutions and saved expansions in all.
    pub(super) fn common_heuristic(&self) -> Option<&str> {
        let informed = self.setups.iter().filter(|setup| setup.name.heuristic().is_some());
        let merit = |group: &Field| {
            let provers = || group.iter().filter(|setup| setup.seeks_proofs());
            let proofs = || provers().map(|setup| setup.proved());
            let is_light =
                provers().all(|it| it.setup_seconds < LIGHT_SETUP.max(it.total_seconds() / 2.0));
            let solved: usize = group.iter().map(|setup| setup.solved()).sum();
            let runs = group.iter().flat_map(|setup| setup.runs.values());
            let work: f64 = runs.filter_map(Run::expanded).map(f64::ln_1p).sum();
            (proofs().max(), is_light, proofs().sum::<usize>(), solved, !work.abs().to_bits())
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

impl<'a> Winners<'a> {
    pub(super) fn of(field: &[&'a SetupRuns<'a>]) -> Self {
        let provers: Field = field.iter().copied().filter(|it| it.seeks_proofs()).collect();
        Self {
            with_proof: fastest(&provers, |run| run.is_solved() && run.measured.optimal),
            at_any_cost: fastest(field, |run| run.measured.cost.is_some()),
        }
    }
}

fn fastest<'a>(field: &[&'a SetupRuns<'a>], counts: fn(&Run) -> bool) -> Field<'a> {
    let done = |setup: &SetupRuns| setup.runs.values().filter(|run| counts(run)).count();
    let most = field.iter().map(|setup| done(setup)).max().filter(|&most| most > 0);
    let mut leaders: Field = field.iter().copied().filter(|it| Some(done(it)) == most).collect();
    let time = |own, other| Time::of(own, other, counts);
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
    fn of(own: &SetupRuns, rival: &SetupRuns, counts: fn(&Run) -> bool) -> Self {
        let tables =
            if own.name.heuristic == rival.name.heuristic { 0.0 } else { own.setup_seconds };
        let mut total = Self { median: tables, quartiles: [tables; 2], is_repeated: true };
        for (instance, run) in &own.runs {
            if counts(run) && rival.runs.get(instance).is_some_and(counts) {
                let mut times = run.times.clone();
                times.sort_by(f64::total_cmp);
                let quarter = (times.len() - 1) / 4;
                total.median += run.seconds();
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
