//! A cost in a puzzle's own units.

use std::cmp::Ordering;
use std::fmt::{self, Display};

use searchlab_puzzles::Instance;
use serde::{Serialize, Serializer};

/// A cost in a puzzle's own units. It prints as `61.1543`, or as `68` where it is whole.
#[derive(Clone, Copy, Debug, Default)]
pub struct Amount(pub f64);

impl Amount {
    pub(crate) fn of(cost: impl Into<f64>, instance: &Instance) -> Self {
        Self(instance.precise_amount(cost.into()))
    }

    /// For an estimate or a sum, which may have any digits.
    pub(crate) fn rounded(cost: f64, instance: &Instance) -> Self {
        let scale = instance.cost_scale();
        let digits =
            if 10_u32.pow(scale.ilog10()) == scale { f64::from(scale).max(1e4) } else { 1e4 };
        let rounded = (cost / f64::from(scale) * digits).round() / digits;
        // On a map whose costs differ hugely, a small one must not turn into nothing.
        if rounded < 1e-2 { Self::of(cost, instance) } else { Self(rounded) }
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        // The difference has no more digits than the two have.
        let decimals = (11.0 - self.0.max(1e-100).log10().floor()).max(0.0) as usize;
        let difference = (self.0 - other.0).max(0.0);
        Self(format!("{difference:.decimals$}").parse().unwrap_or(difference))
    }

    /// Formats 1 and 2 rounded each cost of a map to what 32 bits hold.
    pub(crate) fn is_rounding_of(self, precise: Self) -> bool {
        precise.0.fract() != 0.0 && (self.0 - precise.0).abs() <= precise.0 * 1e-6
    }

    /// Whether it is lower by more than the last of twelve digits, in which two sums of the same
    /// fractions may differ.
    pub(crate) fn is_below(self, other: Self) -> bool {
        let are_exact = [self, other].iter().all(|it| it.0.fract() == 0.0 && it.0 < 1e14);
        self.0 < if are_exact { other.0 } else { other.0 * (1.0 - 3e-11) }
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
        if self.0.fract() == 0.0 && self.0 < u64::MAX as f64 {
            serializer.serialize_u64(self.0 as u64)
        } else {
            serializer.serialize_f64(self.0)
        }
    }
}
