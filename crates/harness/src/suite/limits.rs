//! The limits that a user states, and their defaults.

use std::time::Duration;

use searchlab_engine::{Cancel, Limits};
use serde::{Deserialize, Serialize};

use crate::host::machine;
use crate::numbers::units;

/// The limits of one search, as far as they were given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct StatedLimits {
    /// The longest that one search may take.
    pub(crate) seconds: Option<f64>,
    /// The most memory for one search.
    pub(crate) bytes: Option<u64>,
    /// The most expansions for one search.
    pub(crate) nodes: Option<u64>,
}

pub(crate) fn parse_seconds(text: &str) -> Result<f64, String> {
    units::parse_duration(text).map(|time| time.as_secs_f64())
}

impl StatedLimits {
    pub(crate) fn or(self, fallback: Self) -> Self {
        Self {
            seconds: self.seconds.or(fallback.seconds),
            bytes: self.bytes.or(fallback.bytes),
            nodes: self.nodes.or(fallback.nodes),
        }
    }

    pub(crate) fn time(self) -> Duration {
        self.seconds
            .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
            .unwrap_or(Duration::from_mins(1))
    }

    pub(crate) fn memory(self) -> u64 {
        self.bytes.unwrap_or_else(|| machine::memory() / 2)
    }

    /// The memory that a search gets on a machine that has `memory`.
    pub(crate) fn memory_on(self, memory: u64) -> u64 {
        self.bytes.unwrap_or(memory / 2).min(machine::search_budget(memory))
    }

    pub(crate) fn limits(self, cancel: &Cancel) -> Limits {
        let mut limits = Limits::default().with_time(self.time()).with_memory(self.memory());
        limits.nodes = self.nodes;
        limits.cancel = cancel.clone();
        limits
    }
}
