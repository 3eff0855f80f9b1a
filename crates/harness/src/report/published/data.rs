//! The form of `published.toml`.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::sync::LazyLock;

use serde::Deserialize;

use crate::numbers::units;

pub(super) const NOT_RUN: &str = "not run";

pub(super) static PUBLISHED: LazyLock<Published> = LazyLock::new(|| {
    toml::from_str(include_str!("published.toml")).expect("a test parses this file")
});

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Published {
    pub(super) reports: BTreeMap<String, Source>,
    pub(super) four_knights: FourKnights,
    pub(super) k_checkers: KCheckers,
    /// For each heuristic that was tuned to meet a figure, how.
    pub(super) fitted: BTreeMap<String, String>,
    pub(super) claim: Vec<Claim>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Source {
    /// For the contents.
    pub(super) short: String,
    pub(super) citation: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Claim {
    pub(super) report: String,
    pub(super) text: String,
    pub(super) experiment: Option<String>,
    pub(super) setup: String,
    pub(super) against: Option<Against>,
    pub(super) quantity: Quantity,
    pub(super) expect: Expect,
    pub(super) tolerance: Option<f64>,
    /// How many timings a verdict needs.
    pub(super) repeats: Option<usize>,
    pub(super) figures: Vec<(String, Printed)>,
    /// Shown where the figure is not reproduced.
    pub(super) reason: Option<String>,
    /// Always shown.
    pub(super) note: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Against {
    pub(super) experiment: Option<String>,
    pub(super) setup: String,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub(super) enum Printed {
    Number(f64),
    Words(String),
    GaveUp { gave_up_at: f64 },
}

impl Display for Printed {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => out.write_str(&units::rounded(*number)),
            Self::Words(words) => out.write_str(words),
            Self::GaveUp { gave_up_at } => {
                write!(out, "gave up at {}", units::rounded(*gave_up_at))
            }
        }
    }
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
pub(super) enum Expect {
    Equal,
    Below,
    Unfinished,
    Ratio,
    Less,
    Same,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct FourKnights {
    pub(super) caption: String,
    pub(super) report: String,
    pub(super) experiment: String,
    pub(super) instance: String,
    pub(super) moves: u32,
    pub(super) columns: [TimedColumn; 2],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct TimedColumn {
    pub(super) label: String,
    pub(super) setup: String,
    pub(super) milliseconds: Vec<f64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct KCheckers {
    pub(super) caption: String,
    pub(super) report: String,
    /// Each column's K and instance.
    pub(super) columns: Vec<(u32, String)>,
    pub(super) rows: Vec<RowGroup>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct RowGroup {
    pub(super) published: String,
    pub(super) setups: Vec<String>,
}

impl Published {
    pub(super) fn source(&self, report: &str) -> String {
        format!("Published: {}.", self.reports[report].citation)
    }
    /// How the set-up was tuned to meet a figure, if it was.
    pub(super) fn fit_of(&self, setup: &str) -> Option<&str> {
        self.fitted.get(setup.rsplit(" + ").next()?).map(String::as_str)
    }
}
