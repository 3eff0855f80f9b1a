//! One line of `results.csv`.

use std::fmt::{self, Display};

use searchlab_engine::Algorithm;
use serde::{Serialize, Serializer};

use crate::numbers::amount::Amount;
use crate::suite::Key;

/// How a run ended. It prints as in the `status` column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum RunStatus {
    /// It has a solution, which was replayed.
    Solved,
    /// There is no solution, by proof.
    Unsolvable,
    /// By the word of an outside solver or algorithm, which nothing here has proved.
    ClaimedUnsolvable,
    /// It ran dry after discarding states, which proves nothing.
    Exhausted,
    /// It reached the node limit.
    NodeLimit,
    /// It reached the time limit.
    TimeLimit,
    /// It reached the memory limit.
    MemoryLimit,
    /// It went wrong, or its answer did not hold.
    #[default]
    Failed,
}

impl RunStatus {
    pub(super) const ALL: [Self; 8] = [
        Self::Solved,
        Self::Unsolvable,
        Self::ClaimedUnsolvable,
        Self::Exhausted,
        Self::NodeLimit,
        Self::TimeLimit,
        Self::MemoryLimit,
        Self::Failed,
    ];

    pub(crate) fn name(self) -> &'static str {
        [
            "solved",
            "unsolvable",
            "claimed-unsolvable",
            "exhausted",
            "node-limit",
            "time-limit",
            "memory-limit",
            "failed",
        ][self as usize]
    }

    /// Whether the counts at this end depend on the machine.
    pub(crate) fn is_circumstantial(self) -> bool {
        matches!(self, Self::TimeLimit | Self::MemoryLimit)
    }
}

impl Display for RunStatus {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl Serialize for RunStatus {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// What a run reports. An outside solver need not give counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Measurement {
    /// How it ended.
    pub status: RunStatus,
    /// The solution's cost.
    pub cost: Option<Amount>,
    /// Whether no solution is cheaper, by proof.
    pub optimal: bool,
    /// A proven lower bound on the cost.
    pub bound: Option<Amount>,
    /// Nodes whose successors were produced.
    pub expanded: Option<u64>,
    /// Successors produced, duplicates included.
    pub generated: Option<u64>,
    /// The most states held at once.
    pub stored: Option<u64>,
    /// The most memory held at once.
    pub peak_bytes: Option<u64>,
    /// The time of the search.
    pub seconds: f64,
    /// Its processor time.
    pub cpu_seconds: f64,
    /// The time to build the heuristic.
    pub setup_seconds: f64,
    /// The limit that ended an anytime search after it had a solution.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stopped_by: Option<RunStatus>,
    /// Whether a kernel ran. Results of formats 1 and 2 do not say.
    pub kernel: Option<bool>,
}

/// One of the solutions of an anytime search.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Solution {
    pub(crate) cost: Amount,
    pub(crate) bound: Option<Amount>,
    pub(crate) expanded: u64,
    pub(crate) seconds: f64,
}

impl Measurement {
    /// Whether its counts depend on the machine.
    pub(crate) fn is_circumstantial(&self) -> bool {
        self.stopped_by.unwrap_or(self.status).is_circumstantial()
    }
    /// In words, how it contradicts the optimum that a file states, to the digits given there.
    pub(crate) fn dispute_with(&self, stated: &str) -> Option<String> {
        let optimum: f64 = stated.parse().ok()?;
        let decimals = stated.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        // A cost with √2 in it is itself rounded, and so are the sums in published files.
        let is_rounded =
            self.cost.into_iter().chain(self.bound).any(|amount| amount.0.fract() != 0.0);
        let slack = 0.5 * 0.1_f64.powi(decimals.min(99) as i32)
            + if is_rounded { 0.5e-4 + optimum * 2e-7 } else { 0.0 };
        let found = match (self.cost, self.bound) {
            _ if self.status == RunStatus::Unsolvable => "proves that there is no solution".into(),
            (Some(cost), _) if cost.0 < optimum - slack => {
                format!("found a solution of cost {cost}")
            }
            (_, Some(bound)) if bound.0 > optimum + slack => {
                format!("proves that none costs less than {bound}")
            }
            _ => return None,
        };
        Some(format!("the file gives the optimum as {stated}, but the search {found}"))
    }
}

/// The cells of the columns that a user added, under their headings.
pub(crate) type Annotations = Vec<(String, String)>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    pub(crate) key: Key,
    pub(crate) measured: Measurement,
    pub(crate) annotations: Annotations,
    pub(crate) solutions: Vec<Solution>,
}

impl Row {
    pub(crate) fn is_annotated(&self) -> bool {
        self.annotations.iter().any(|(_, cell)| !cell.is_empty())
    }
    pub(crate) fn is_anytime(&self) -> bool {
        self.key.setup.is_anytime()
    }

    /// Whether the counts are the same on every machine and in every run.
    pub(crate) fn counts_repeat(&self) -> bool {
        let algorithm = self.key.setup.algorithm.parse::<Algorithm>();
        !self.measured.is_circumstantial()
            && algorithm.map_or(true, |algorithm| algorithm.counts_repeat())
    }
}
