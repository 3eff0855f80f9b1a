//! Computes a verdict on each published figure and claim.

use std::fmt::{self, Display};

use serde::Deserialize;

use super::{PUBLISHED, Probe};
use crate::report::document::{Cell, Table};
use crate::report::study::{Run, Study, mean};
use crate::units;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Claim {
    pub(super) report: String,
    pub(super) text: String,
    pub(super) experiment: Option<String>,
    pub(super) setup: String,
    against: Option<Against>,
    pub(super) quantity: Quantity,
    expect: Expect,
    tolerance: Option<f64>,
    pub(super) figures: Vec<(String, Figure)>,
    /// Shown where the figure is not reproduced.
    reason: Option<String>,
    /// Always shown.
    note: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Against {
    experiment: Option<String>,
    setup: String,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub(super) enum Figure {
    Number(f64),
    Words(String),
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Quantity {
    Cost,
    Expanded,
    /// Expansions and the goal.
    Inspected,
    Generated,
    /// Successors for each expansion.
    Branching,
    Seconds,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Expect {
    Equal,
    Below,
    Unfinished,
    Ratio,
    Less,
    Same,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::report) enum Standing {
    Reproduced,
    Close,
    Differs,
    Refuted,
    GoesFurther,
}

impl Display for Standing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(["reproduced", "close", "differs", "refuted", "goes further"][*self as usize])
    }
}

pub(in crate::report) struct Judged {
    claim: &'static Claim,
    instance: &'static str,
    published: String,
    measured: String,
    pub(in crate::report) standing: Standing,
}

impl Judged {
    pub(in crate::report) fn claim(&self) -> &'static str {
        &self.claim.text
    }
}

impl Quantity {
    /// `None` for a run that did not finish, whose counts are only a beginning.
    pub(super) fn of(self, run: &Run) -> Option<f64> {
        let (expanded, generated) = (run.measured.expanded? as f64, run.measured.generated? as f64);
        match self {
            Self::Branching => Some(generated / expanded).filter(|ratio| ratio.is_finite()),
            _ if !run.is_solved() => None,
            Self::Cost => run.measured.cost.map(f64::from),
            Self::Expanded => Some(expanded),
            Self::Inspected => Some(expanded + 1.0),
            Self::Generated => Some(generated),
            Self::Seconds => mean(run.times.iter().copied()),
        }
    }

    fn show(self, value: f64) -> String {
        if self == Self::Seconds { units::seconds(value) } else { units::rounded(value) }
    }
}

/// Every figure whose runs are in the results.
pub(in crate::report) fn judge(studies: &[Study]) -> Vec<Judged> {
    let figures = PUBLISHED
        .claim
        .iter()
        .flat_map(|claim| claim.figures.iter().map(move |figure| (claim, figure)));
    let judged = |(claim, (instance, figure)): (&'static Claim, &'static (String, Figure))| {
        let (measured, standing) = claim.verdict(studies, instance, figure)?;
        let published = match figure {
            Figure::Number(ratio) if claim.expect == Expect::Ratio => percent(*ratio),
            Figure::Number(number) => claim.quantity.show(*number),
            Figure::Words(words) => words.clone(),
        };
        Some(Judged { claim, instance, published, measured, standing })
    };
    figures.filter_map(judged).collect()
}

pub(super) fn percent(ratio: f64) -> String {
    format!("{:.2}%", ratio * 100.0)
}

impl Claim {
    fn verdict(
        &self,
        studies: &[Study],
        instance: &str,
        figure: &Figure,
    ) -> Option<(String, Standing)> {
        let mut runs =
            Probe { experiment: self.experiment.as_deref(), setup: &self.setup }.runs(studies);
        runs.retain(|&name, _| instance.is_empty() || name == instance);
        if let Some(stopped) = runs.values().find(|run| self.quantity.of(run).is_none()) {
            let standing = if self.expect == Expect::Unfinished {
                Standing::Reproduced
            } else {
                Standing::Differs
            };
            return Some((stopped.ending(), standing));
        }
        let others = self.against.as_ref().map(|against| {
            Probe {
                experiment: against.experiment.as_deref().or(self.experiment.as_deref()),
                setup: &against.setup,
            }
            .runs(studies)
        });
        let pair = |(name, run): (&&str, &&Run)| {
            let other =
                others.as_ref().map_or(Some(0.0), |others| self.quantity.of(others.get(name)?))?;
            Some((self.quantity.of(run)?, other))
        };
        let pairs: Vec<(f64, f64)> = runs.iter().filter_map(pair).collect();
        let (ours, other) =
            (mean(pairs.iter().map(|pair| pair.0))?, mean(pairs.iter().map(|pair| pair.1))?);
        let published = if let Figure::Number(number) = figure { *number } else { 0.0 };
        let (shown, holds) = (self.quantity.show(ours), |holds| {
            if holds { Standing::Reproduced } else { Standing::Refuted }
        });
        let both = format!("{shown} against {}", self.quantity.show(other));
        Some(match self.expect {
            Expect::Equal => (shown, self.closeness(ours, published)),
            Expect::Ratio => (percent(ours / other), self.closeness(ours / other, published)),
            Expect::Below if ours >= published => (shown, Standing::Differs),
            Expect::Below | Expect::Unfinished => (shown, Standing::GoesFurther),
            Expect::Less => (both, holds(ours < other)),
            Expect::Same => {
                let equal =
                    pairs.iter().filter(|(ours, other)| ours.total_cmp(other).is_eq()).count();
                let text = if pairs.len() == 1 {
                    both
                } else {
                    format!("{both}; equal on {equal} of {}", pairs.len())
                };
                (text, holds(equal == pairs.len()))
            }
        })
    }

    fn closeness(&self, ours: f64, published: f64) -> Standing {
        match (ours / published - 1.0).abs() {
            ..1e-12 => Standing::Reproduced,
            error if error <= self.tolerance.unwrap_or(0.05) => Standing::Close,
            _ => Standing::Differs,
        }
    }
}

/// One table for each report, with the reasons as numbered notes.
pub(in crate::report) fn tables(judged: &[Judged]) -> Vec<Table> {
    let table = |figures: &[Judged]| {
        let report = &figures[0].claim.report;
        let mut table = Table::new(
            format!("published-{report}"),
            &PUBLISHED.reports[report],
            ["Figure or claim", "Instance", "Published", "Measured", "Verdict"],
        );
        let mut reasons: Vec<&str> = Vec::new();
        for Judged { claim, instance, published, measured, standing } in figures {
            let reason = claim
                .note
                .as_deref()
                .or(claim.reason.as_deref().filter(|_| *standing != Standing::Reproduced));
            if let Some(new) = reason.filter(|reason| !reasons.contains(reason)) {
                reasons.push(new);
            }
            let mark = reasons
                .iter()
                .position(|&known| Some(known) == reason)
                .map(|index| format!(" ({})", index + 1));
            let instance = if instance.is_empty() { "all" } else { instance };
            let verdict = format!("{standing}{}", mark.unwrap_or_default());
            table.rows.push(
                [&claim.text, instance, published, measured, &verdict].map(Cell::text).into(),
            );
        }
        table.notes = reasons
            .iter()
            .zip(1..)
            .map(|(reason, number)| format!("({number}) {}", reason.replace('`', "")))
            .collect();
        table
    };
    judged.chunk_by(|one, next| one.claim.report == next.claim.report).map(table).collect()
}
