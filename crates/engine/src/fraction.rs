//! An estimate that a user's code gives as a float.

use crate::Estimate;
use crate::cost::Precision;

/// In the heuristic's units, and whole if costs are. Infinite at a dead end.
#[derive(Clone, Copy)]
pub struct Fraction(f64);

impl Fraction {
    /// The scale that keeps four decimals.
    pub const SCALE: u32 = 10_000;

    /// From an estimate in the units of costs.
    pub fn new(estimate: f64, scale: u32, precision: Precision) -> Self {
        /// So that a whole score stays exact.
        const HIGHEST: f64 = 4e15;
        let units = estimate * f64::from(scale);
        Self(match precision {
            _ if estimate.is_infinite() => estimate,
            // 0.3 is a little less than that in binary.
            Precision::Whole => (units + (units * 1e-12).min(0.5)).min(HIGHEST) as i64 as f64,
            Precision::Real => units.min(f64::MAX),
        })
    }

    /// [`new`](Self::new), for each.
    pub fn all(estimates: Vec<f64>, scale: u32, precision: Precision) -> Vec<Self> {
        estimates.into_iter().map(|estimate| Self::new(estimate, scale, precision)).collect()
    }
}

impl Estimate for Fraction {
    fn value(&self) -> u64 {
        self.0 as u64
    }

    fn precise(&self) -> f64 {
        self.0
    }

    fn is_dead_end(&self) -> bool {
        self.0.is_infinite()
    }
}
