use crate::{Cost, Puzzle};

/// The estimate of a state from which no goal can be reached. Searches drop such states.
pub const DEAD_END: u32 = u32::MAX;

/// What a heuristic knows of one state: its value, and whatever makes the next update cheap.
pub trait Estimate: Copy + Send + Sync {
    /// The estimated cost to a goal in units of 1 / [`Heuristic::SCALE`], or [`DEAD_END`].
    fn value(&self) -> u32;
}

impl Estimate for u32 {
    #[inline]
    fn value(&self) -> u32 {
        *self
    }
}

/// Estimates the cost from a state to the nearest goal.
pub trait Heuristic<P: Puzzle>: Sync {
    /// `u32`, unless [`update`](Self::update) needs to carry more from parent to child.
    type Estimate: Estimate;

    /// Promises never to overestimate. Answers are marked optimal on the strength of it, so
    /// test it with [`audit`](crate::audit()).
    const ADMISSIBLE: bool;

    /// How many units of an estimate make a cost of 1. More than 1 gives fractional estimates.
    const SCALE: u32 = 1;

    /// Estimates a state from scratch.
    fn estimate(&self, puzzle: &P, state: &P::State) -> Self::Estimate;

    /// Estimates `child`, which `step` made from `parent`. It must equal a fresh estimate.
    #[inline]
    fn update(
        &self,
        puzzle: &P,
        _estimate: &Self::Estimate,
        _parent: &P::State,
        _step: P::Move,
        child: &P::State,
    ) -> Self::Estimate {
        self.estimate(puzzle, child)
    }
}

/// The heuristic that knows nothing. Pass it with an uninformed algorithm.
#[derive(Clone, Copy, Debug)]
pub struct Blind;

impl Estimate for Blind {
    #[inline]
    fn value(&self) -> u32 {
        0
    }
}

impl<P: Puzzle> Heuristic<P> for Blind {
    type Estimate = Self;
    const ADMISSIBLE: bool = true;

    #[inline]
    fn estimate(&self, _: &P, _: &P::State) -> Self {
        Self
    }
}

/// g + h, in the heuristic's units.
#[inline]
pub(crate) fn total(cost: Cost, estimate: u32, scale: u32) -> u64 {
    u64::from(cost) * u64::from(scale) + u64::from(estimate)
}

/// Costs are whole, so a fractional lower bound may be rounded up.
pub(crate) fn whole(total: u64, scale: u32) -> Cost {
    Cost::try_from(total.div_ceil(scale.into())).unwrap_or(Cost::MAX)
}
