//! Tells a change in time from noise. All values are logarithms of seconds, or of their ratios.
//!
//! The allowances are measured: docs/gate.md has the noise, and the rates that follow from it.

use crate::numbers::stats::{mean, median, student_bound};

/// The chance of calling noise a change: for all runs together, and for all parts of them.
const RISK: f64 = 0.01;
/// How far a run's ratio lies from the others' by chance, at the least.
const RUN_NOISE: f64 = 0.08;
/// With fewer on a side, one interruption moves the median.
const FEWEST_TIMINGS: usize = 3;

/// What a ratio is of. The fewer runs share in it, the further chance can take it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Whole,
    /// The runs of an experiment, an algorithm or a heuristic.
    Group,
    Run,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Design {
    /// One process a side, whose drift no repeat can show.
    Separate,
    /// The sides took turns, so each round is a pair of processes that ran back to back.
    Interleaved,
}

impl Design {
    /// The slowdown that "no change" rules out.
    pub(crate) fn resolution(self) -> f64 {
        match self {
            Self::Separate => 1.25,
            Self::Interleaved => 1.05,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trend {
    Slower,
    Faster,
    Same,
    /// The timings allow both no change and a slowdown.
    Unknown,
}

/// One run's timings, by repeat or by round.
pub(crate) struct Timings {
    pub(crate) old: Vec<f64>,
    pub(crate) new: Vec<f64>,
}

/// New time over old time.
#[derive(Clone, Copy)]
pub(crate) struct Ratio {
    pub(crate) value: f64,
    pub(crate) interval: Option<(f64, f64)>,
    pub(crate) trend: Trend,
}

fn centre(values: &[f64]) -> f64 {
    median(values.iter().copied()).unwrap_or(0.0)
}

/// The variance of the values' mean; 0 for a single value.
fn variance_of_mean(values: &[f64]) -> f64 {
    let (middle, count) = (mean(values.iter().copied()).unwrap_or(0.0), values.len() as f64);
    values.iter().map(|value| (value - middle).powi(2)).sum::<f64>()
        / (count * (count - 1.0)).max(1.0)
}

impl Timings {
    pub(crate) fn centres(&self) -> [f64; 2] {
        [centre(&self.old), centre(&self.new)]
    }

    pub(crate) fn shift(&self) -> f64 {
        centre(&self.new) - centre(&self.old)
    }
}

/// Judges some runs, as one of `judged` ratios of the same scope.
pub(super) fn ratio(runs: &[&Timings], design: Design, scope: Scope, judged: usize) -> Ratio {
    let timings: usize = runs.iter().map(|run| run.old.len().min(run.new.len())).sum();
    let (shift, margin, least_effect) = match (design, scope) {
        (Design::Interleaved, _) => paired(runs, scope, RISK / judged as f64),
        (Design::Separate, Scope::Run) => return single(runs[0]),
        (Design::Separate, _) if timings < FEWEST_TIMINGS => {
            let value = centre(&runs.iter().map(|run| run.shift()).collect::<Vec<_>>()).exp();
            return Ratio { value, interval: None, trend: Trend::Unknown };
        }
        (Design::Separate, _) => unpaired(runs, scope),
    };
    let trend = match (shift - margin, shift + margin) {
        (low, _) if low > least_effect => Trend::Slower,
        (_, high) if high < -least_effect => Trend::Faster,
        (_, high) if scope == Scope::Whole && high >= design.resolution().ln() => Trend::Unknown,
        _ => Trend::Same,
    };
    Ratio {
        value: shift.exp(),
        interval: Some(((shift - margin).exp(), (shift + margin).exp())),
        trend,
    }
}

/// Student's test on each round's median ratio, in which the drift that both sides share cancels.
fn paired(runs: &[&Timings], scope: Scope, risk: f64) -> (f64, f64, f64) {
    let round = |round: usize| median(runs.iter().map(|run| run.new[round] - run.old[round]));
    let rounds: Vec<f64> = (0..runs[0].old.len()).filter_map(round).collect();
    let freedom = rounds.len().saturating_sub(1);
    let quantile = student_bound(1.0 - risk, freedom).unwrap_or(f64::INFINITY);
    // Two builds differ by this much through the layout of their code alone.
    let least_effect = match scope {
        Scope::Whole => 0.005,
        Scope::Group => 0.10,
        Scope::Run => 0.25,
    };
    (
        mean(rounds.iter().copied()).unwrap_or(0.0),
        quantile * variance_of_mean(&rounds).sqrt(),
        least_effect,
    )
}

/// The median ratio. Its error has three parts: how two processes differ, how the runs scatter,
/// and how whole rounds of repeats moved, each run by its share.
fn unpaired(runs: &[&Timings], scope: Scope) -> (f64, f64, f64) {
    let (shifts, count) =
        (runs.iter().map(|run| run.shift()).collect::<Vec<_>>(), runs.len() as f64);
    let shift = centre(&shifts);
    // Scaled so that both suit normal noise: the deviation, and the error of a median.
    let scatter = 1.48 * median(shifts.iter().map(|other| (other - shift).abs())).unwrap_or(0.0);
    let repeats =
        mean(runs.iter().map(|run| run.old.len().min(run.new.len()) as f64)).unwrap_or(1.0);
    let among_runs = (1.25 * scatter.max(RUN_NOISE / repeats.sqrt())).powi(2) / count;
    let among_rounds = |side: fn(&Timings) -> &Vec<f64>| {
        let centres: Vec<f64> = runs.iter().map(|run| centre(side(run))).collect();
        let deviation = |round: usize| {
            let of = |(run, centre): (&&Timings, &f64)| {
                side(run).get(round).map_or(0.0, |time| time - centre)
            };
            median(runs.iter().zip(&centres).map(of))
        };
        let rounds = runs.iter().map(|run| side(run).len()).max().unwrap_or(0);
        variance_of_mean(&(0..rounds).filter_map(deviation).collect::<Vec<_>>())
    };
    // A slow spell can cover one group's runs, and some thirty groups get the chance.
    let (drift, quantile): (f64, f64) =
        if scope == Scope::Whole { (0.05, 2.58) } else { (0.16, 4.0) };
    let variance =
        drift.powi(2) + among_runs + among_rounds(|run| &run.old) + among_rounds(|run| &run.new);
    (shift, quantile * variance.sqrt(), 0.0)
}

/// One run in separate processes. A single timing may hold an interruption or a slow spell, so it
/// must be off by very far to do more than raise a doubt.
fn single(run: &Timings) -> Ratio {
    const FACTOR: f64 = 4.0;
    /// Beyond any interruption that was measured.
    const SURE_FACTOR: f64 = 200.0;
    let exceeds = |slow: &[f64], fast: &[f64]| {
        let least = slow.iter().copied().fold(f64::INFINITY, f64::min).exp();
        let most = fast.iter().copied().fold(f64::NEG_INFINITY, f64::max).exp();
        let is_sure = slow.len() > 1 || least > most * SURE_FACTOR;
        (least > most * FACTOR).then_some(is_sure)
    };
    let trend = match (exceeds(&run.new, &run.old), exceeds(&run.old, &run.new)) {
        (Some(true), _) => Trend::Slower,
        (Some(false), _) => Trend::Unknown,
        (_, Some(true)) => Trend::Faster,
        _ => Trend::Same,
    };
    Ratio { value: run.shift().exp(), interval: None, trend }
}
