//! Computes a verdict on each published figure and claim.

use std::fmt::{self, Display};

use super::data::{Claim, Expect, PUBLISHED, Printed, Quantity};
use super::probe::Probe;
use crate::numbers::stats::mean;
use crate::numbers::units;
use crate::render::table::Cell;
use crate::report::gather::{ExperimentRuns, Run};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Verdict {
    Reproduced,
    /// Met by a set-up that was tuned to meet it, which is no evidence.
    Fitted,
    Close,
    Differs,
    Refuted,
    GoesFurther,
    /// The runs are too few, or did not finish.
    Open,
}

impl Verdict {
    /// Whether the figure held, or was bettered.
    pub(super) fn holds(self) -> bool {
        matches!(self, Self::Reproduced | Self::Close | Self::GoesFurther)
    }
}

impl Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let words =
            ["reproduced", "fitted", "close", "differs", "refuted", "goes further", "no verdict"];
        out.write_str(words[*self as usize])
    }
}

pub(in crate::report) struct Judged {
    pub(super) claim: &'static Claim,
    pub(super) instance: &'static str,
    pub(super) published: Cell,
    pub(super) measured: Cell,
    pub(super) verdict: Verdict,
}

impl Quantity {
    /// `None` for a run that did not finish, whose counts are only a beginning.
    pub(super) fn of(self, run: &Run) -> Option<f64> {
        let (expanded, generated) = (run.measured.expanded? as f64, run.measured.generated? as f64);
        match self {
            // The claims are about the start, and later nodes have other stacks.
            Self::Branching => (run.measured.expanded == Some(1)).then_some(generated),
            _ if !run.is_solved() => None,
            Self::Cost => run.measured.cost.map(|cost| cost.0),
            Self::Expanded => Some(expanded),
            Self::Inspected => Some(expanded + 1.0),
            Self::Generated => Some(generated),
            Self::Seconds => mean(run.times.iter().copied()),
        }
    }

    fn show(self, value: f64) -> Cell {
        if self == Self::Seconds { Cell::seconds(value) } else { Cell::count(value) }
    }
}

/// Every figure whose runs are in the results.
pub(in crate::report) fn judge(experiments: &[ExperimentRuns]) -> Vec<Judged> {
    let figures = PUBLISHED
        .claim
        .iter()
        .flat_map(|claim| claim.figures.iter().map(move |figure| (claim, figure)));
    let judged = |(claim, (instance, figure)): (&'static Claim, &'static (String, Printed))| {
        let (measured, verdict) = claim.verdict(experiments, instance, figure)?;
        let published = match figure {
            Printed::Number(ratio) if claim.expect == Expect::Ratio => percent(*ratio),
            Printed::Number(number) => claim.quantity.show(*number),
            other => Cell::text(other.to_string()),
        };
        Some(Judged { claim, instance, published, measured, verdict })
    };
    figures.filter_map(judged).collect()
}

pub(super) fn percent(ratio: f64) -> Cell {
    Cell::number(format!("{:.2}%", ratio * 100.0), ratio)
}

impl Claim {
    /// What was measured, and the verdict. `None` if nothing of it was run.
    fn verdict(
        &self,
        experiments: &[ExperimentRuns],
        instance: &str,
        figure: &Printed,
    ) -> Option<(Cell, Verdict)> {
        let probe = Probe::of(self);
        let runs = probe.runs_on(experiments, instance);
        if runs.is_empty() {
            return None;
        }
        let others = self.against.as_ref().map(|against| {
            Probe {
                experiment: against.experiment.as_deref().or(probe.experiment),
                setup: &against.setup,
            }
            .runs(experiments)
        });
        let pair = |(name, run): (&&str, &&Run)| {
            let other = others.as_ref().map(|others| {
                self.evidence(others.get(name).ok_or("its rival was not run".to_owned())?)
            });
            Ok((self.evidence(run)?, other.transpose()?.unwrap_or(0.0)))
        };
        let needed = probe.sample_size(instance);
        Some(match runs.iter().map(pair).collect::<Result<Vec<_>, String>>() {
            Err(lack) => (Cell::text(lack), Verdict::Open),
            Ok(pairs) if pairs.len() < needed => {
                (Cell::text(format!("only {} of {needed} instances", pairs.len())), Verdict::Open)
            }
            Ok(pairs) => match self.weigh(&pairs, figure)? {
                (measured, Verdict::Reproduced | Verdict::Close)
                    if PUBLISHED.fit_of(&self.setup).is_some() =>
                {
                    (measured, Verdict::Fitted)
                }
                weighed => weighed,
            },
        })
    }

    /// A run's value, or why it gives none.
    fn evidence(&self, run: &Run) -> Result<f64, String> {
        match self.repeats.filter(|&needed| run.times.len() < needed) {
            Some(needed) => Err(format!("only {} of {needed} repeats", run.times.len())),
            None => self.quantity.of(run).ok_or_else(|| run.ending()),
        }
    }

    /// Each pair is our value on one instance, and the rival's.
    fn weigh(&self, pairs: &[(f64, f64)], figure: &Printed) -> Option<(Cell, Verdict)> {
        let (ours, other) =
            (mean(pairs.iter().map(|pair| pair.0))?, mean(pairs.iter().map(|pair| pair.1))?);
        let published = if let Printed::Number(number) = figure { *number } else { 0.0 };
        let (shown, holds) =
            (
                self.quantity.show(ours),
                |holds| {
                    if holds { Verdict::Reproduced } else { Verdict::Refuted }
                },
            );
        let text = format!("{} against {}", shown.text, self.quantity.show(other).text);
        let mut both = Cell { text, ..shown.clone() }.with("against", units::plain(other));
        Some(match self.expect {
            Expect::Equal => (shown, self.closeness(ours, published)),
            Expect::Ratio => (percent(ours / other), self.closeness(ours / other, published)),
            Expect::Below if ours >= published => (shown, Verdict::Differs),
            Expect::Below | Expect::Unfinished => (shown, Verdict::GoesFurther),
            Expect::Less => (both, holds(ours < other)),
            Expect::Same => {
                let equal =
                    pairs.iter().filter(|(ours, other)| ours.total_cmp(other).is_eq()).count();
                if pairs.len() > 1 {
                    both.text = format!("{}; equal on {equal} of {}", both.text, pairs.len());
                }
                (both, holds(equal == pairs.len()))
            }
        })
    }

    /// How far off a figure may be and still be close, if it is a matter of degree.
    pub(super) fn tolerance(&self) -> Option<f64> {
        let is_a_measure = matches!(self.expect, Expect::Equal | Expect::Ratio)
            && !matches!(self.quantity, Quantity::Cost | Quantity::Branching);
        is_a_measure.then(|| self.tolerance.unwrap_or(0.05))
    }

    fn closeness(&self, ours: f64, published: f64) -> Verdict {
        match (ours / published - 1.0).abs() {
            ..1e-12 => Verdict::Reproduced,
            error if Some(error) <= self.tolerance() => Verdict::Close,
            _ => Verdict::Differs,
        }
    }
}
