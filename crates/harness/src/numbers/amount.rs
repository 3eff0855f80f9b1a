//! A cost in a puzzle's own units.

use std::cmp::Ordering;
use std::fmt::{self, Display};

use searchlab_engine::Cost;
use searchlab_puzzles::Instance;
use serde::{Serialize, Serializer};

/// A cost in a puzzle's own units. It prints as `61.1543`, or as `68` where it is whole.
#[derive(Clone, Copy, Debug, Default)]
pub struct Amount(pub f64);

impl Amount {
    pub(crate) fn of(cost: Cost, instance: &Instance) -> Self {
        Self(instance.amount(cost))
    }

    /// For an estimate or a sum, which may have any digits.
    pub(crate) fn rounded(cost: f64, instance: &Instance) -> Self {
        let scale = instance.cost_scale();
        let digits =
            if 10_u32.pow(scale.ilog10()) == scale { f64::from(scale).max(1e4) } else { 1e4 };
        Self((cost / f64::from(scale) * digits).round() / digits)
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        Self(((self.0 - other.0) * 1e9).round().max(0.0) / 1e9)
    }
}

impl Ord for Amount {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Amount {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Amount {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Amount {}

impl Display for Amount {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl Serialize for Amount {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.fract() == 0.0 {
            serializer.serialize_u64(self.0 as u64)
        } else {
            serializer.serialize_f64(self.0)
        }
    }
}
