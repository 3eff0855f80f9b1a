//! What holds for a whole problem, and the arithmetic of costs and estimates.

use crate::cost::{PathCost, Precision};
use crate::meter::Meter;
use crate::{Heuristic, Puzzle, Ranks};

#[derive(Clone, Copy)]
#[expect(clippy::struct_excessive_bools, reason = "each is a promise of its own")]
pub(crate) struct Facts {
    pub(crate) has_unit_costs: bool,
    pub(crate) is_reversible: bool,
    /// Whether the ranks are [explicit](Ranks::Explicit).
    pub(crate) is_map: bool,
    pub(crate) rank_count: Option<u64>,
    pub(crate) precision: Precision,
    pub(crate) is_admissible: bool,
    pub(crate) is_consistent: bool,
    /// How many of the heuristic's units make a cost of 1. An f is in those units.
    pub(crate) scale: f64,
}

impl Facts {
    pub(crate) fn of<P: Puzzle, H: Heuristic<P>>(puzzle: &P, heuristic: &H) -> Self {
        Self {
            has_unit_costs: puzzle.has_unit_costs(),
            is_reversible: puzzle.is_reversible(),
            is_map: P::RANKS == Ranks::Explicit,
            rank_count: puzzle.rank_count(),
            precision: puzzle.precision(),
            is_admissible: heuristic.is_admissible(),
            is_consistent: heuristic.is_consistent(),
            scale: heuristic.scale().into(),
        }
    }

    /// g + h.
    #[inline(always)]
    pub(crate) fn f(&self, g: impl PathCost, h: f64) -> f64 {
        g.value() * self.scale + h
    }

    /// The least cost that is not below an f. Where costs are whole, that rounds up.
    #[inline(always)]
    pub(crate) fn least_cost(&self, f: f64) -> f64 {
        match self.precision {
            _ if self.scale <= 1.0 => f,
            Precision::Whole => (f / self.scale).ceil(),
            Precision::Real => f / self.scale,
        }
    }

    /// The f of [`least_cost`](Self::least_cost).
    pub(crate) fn round_up(&self, f: f64) -> f64 {
        if self.precision == Precision::Whole { self.least_cost(f) * self.scale } else { f }
    }

    /// A quotient that is rounded up where scores are whole.
    pub(crate) fn divided(&self, score: f64, divisor: u32) -> f64 {
        let quotient = score / f64::from(divisor);
        if self.precision == Precision::Whole { quotient.ceil() } else { quotient }
    }

    /// Notes that no solution has a lower f, which bounds its cost if h is admissible.
    #[inline]
    pub(crate) fn prove(&self, f: f64, meter: &mut Meter) {
        if self.is_admissible {
            meter.prove(self.least_cost(f));
        }
    }

    /// A number that sorts as the score does. Whole scores stay as they are, to index buckets.
    #[inline(always)]
    pub(crate) fn key(&self, score: f64) -> u64 {
        const HIGHEST: f64 = 9e18;
        if self.precision == Precision::Real {
            return score.to_bits();
        }
        // SAFETY: a score is never negative, and NaN fails the comparison.
        unsafe { (if score < HIGHEST { score } else { HIGHEST }).to_int_unchecked::<i64>() as u64 }
    }

    /// The score of a [`key`](Self::key).
    #[inline(always)]
    pub(crate) fn score(&self, key: u64) -> f64 {
        if self.precision == Precision::Whole { key as i64 as f64 } else { f64::from_bits(key) }
    }
}
