//! One line of `results.csv`.

use std::fmt::{self, Display};

use searchlab_engine::Cost;
use serde::{Serialize, Serializer};

use crate::suite::Setup;

/// The `status` column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Solved,
    Unsolvable,
    Exhausted,
    NodeLimit,
    TimeLimit,
    MemoryLimit,
    #[default]
    Failed,
}

impl Verdict {
    pub(super) const ALL: [Self; 7] = [
        Self::Solved,
        Self::Unsolvable,
        Self::Exhausted,
        Self::NodeLimit,
        Self::TimeLimit,
        Self::MemoryLimit,
        Self::Failed,
    ];

    pub(crate) fn name(self) -> &'static str {
        ["solved", "unsolvable", "exhausted", "node-limit", "time-limit", "memory-limit", "failed"]
            [self as usize]
    }

    /// Whether the counts at this end depend on the machine.
    pub(crate) fn is_circumstantial(self) -> bool {
        matches!(self, Self::TimeLimit | Self::MemoryLimit)
    }
}

impl Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// What was run.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    pub(crate) experiment: String,
    pub(crate) puzzle: String,
    pub(crate) instance: String,
    pub(crate) size: String,
    pub(crate) setup: Setup,
    pub(crate) repeat: u32,
}

impl Key {
    /// The key that all repeats of a run share.
    pub(crate) fn combination(&self) -> Self {
        Self { repeat: 1, ..self.clone() }
    }
}

impl Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} / {} / {}", self.experiment, self.instance, self.setup)
    }
}

/// What a run reports. An outside solver need not give counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Measurement {
    pub(crate) status: Verdict,
    pub(crate) cost: Option<Cost>,
    pub(crate) optimal: bool,
    pub(crate) bound: Option<Cost>,
    pub(crate) expanded: Option<u64>,
    pub(crate) generated: Option<u64>,
    pub(crate) stored: Option<u64>,
    pub(crate) peak_bytes: Option<u64>,
    pub(crate) seconds: f64,
    pub(crate) cpu_seconds: f64,
    pub(crate) setup_seconds: f64,
}

impl Measurement {
    /// The fields that must not change from one run to the next, as text.
    /// The counts are among them only if `with_counts`.
    pub(crate) fn exact_fields(&self, with_counts: bool) -> Vec<(&'static str, String)> {
        let text = |number: Option<u64>| number.map_or("none".into(), |number| number.to_string());
        let mut fields = vec![
            ("status", self.status.to_string()),
            ("cost", text(self.cost.map(u64::from))),
            ("optimal", self.optimal.to_string()),
        ];
        if with_counts {
            fields.extend([("expanded", text(self.expanded)), ("generated", text(self.generated))]);
        }
        fields
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    pub(crate) key: Key,
    pub(crate) measured: Measurement,
}

/// A field that differs between two runs of one combination.
pub(crate) struct Change {
    pub(crate) field: &'static str,
    pub(crate) old: String,
    pub(crate) new: String,
}

impl Change {
    /// The run, the field, both values, and the change in percent if they are numbers.
    pub(crate) fn cells(&self, key: &Key) -> [String; 5] {
        let percent = match (self.old.parse::<f64>(), self.new.parse::<f64>()) {
            (Ok(old), Ok(new)) if old > 0.0 => format!("{:+.2}%", (new / old - 1.0) * 100.0),
            _ => String::new(),
        };
        [key.to_string(), self.field.into(), self.old.clone(), self.new.clone(), percent]
    }
}

impl Row {
    /// Whether the counts are the same on every machine and in every run.
    pub(crate) fn counts_repeat(&self) -> bool {
        let algorithm = self.key.setup.algorithm.parse::<searchlab_engine::Algorithm>();
        !self.measured.status.is_circumstantial()
            && !algorithm.is_ok_and(|algorithm| algorithm.threads() > 1)
    }

    /// How the answer and the counts differ from an older run's.
    pub(crate) fn changes_since(&self, old: &Self) -> Vec<Change> {
        let with_counts = self.counts_repeat() && old.counts_repeat();
        let pairs = old
            .measured
            .exact_fields(with_counts)
            .into_iter()
            .zip(self.measured.exact_fields(with_counts));
        pairs
            .filter(|(old, new)| old != new)
            .map(|((field, old), (_, new))| Change { field, old, new })
            .collect()
    }
}
