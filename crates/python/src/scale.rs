//! Finds the power of ten that turns a problem's costs into whole numbers, whose sums are exact.
//!
//! Costs are known only as they are met. So a search begins with whole numbers, and begins again
//! when a cost needs more decimals. If no scale will do, costs stay the floats that they are.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use searchlab::engine::Cost;
use searchlab::engine::internal::Precision;

use crate::halt::Cause;

/// A cost gets more decimals only up to about this many units, which leaves 32 bits room for 4,000.
const UNITS_PER_STEP: f64 = 1_048_576.0;
const HIGHEST: u32 = 1_000_000_000;
const FLOATS: u32 = 0;

pub(crate) struct Scale(AtomicU32);

/// The whole number that a product of floats has only just missed, if any.
fn whole(units: f64) -> Option<f64> {
    // Quicker than `round`, which is a call.
    Some((units + 0.5) as i64 as f64).filter(|nearest| (units - nearest).abs() <= units * 1e-12)
}

impl Scale {
    pub(crate) fn new() -> Self {
        Self(1.into())
    }

    pub(crate) fn get(&self) -> u32 {
        self.0.load(Relaxed).max(1)
    }

    pub(crate) fn precision(&self) -> Precision {
        if self.0.load(Relaxed) == FLOATS { Precision::Real } else { Precision::Whole }
    }

    pub(crate) fn units(&self, cost: f64) -> Result<f64, Cause> {
        let exact = |scale: u32| whole(cost * f64::from(scale)).filter(|&it| it < Cost::MAX.into());
        let mut scale = self.0.load(Relaxed);
        if scale == FLOATS {
            return Ok(cost);
        }
        if let Some(units) = exact(scale) {
            return Ok(units);
        }
        while exact(scale).is_none()
            && scale < HIGHEST
            && cost * f64::from(scale) * 10.0 <= UNITS_PER_STEP
        {
            scale *= 10;
        }
        self.0.store(if exact(scale).is_some() { scale } else { FLOATS }, Relaxed);
        Err(Cause::Rescaled)
    }
}
