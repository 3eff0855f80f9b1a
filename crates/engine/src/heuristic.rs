use crate::{Lanes, Puzzle, TowardsStart};

/// The `u32` estimate of a state from which no goal can be reached. Searches drop such states.
pub const DEAD_END: u32 = u32::MAX;

/// What a heuristic knows of one state: its value, and whatever makes the next update cheap.
pub trait Estimate: Copy + Send + Sync {
    /// The estimated cost to a goal in units of 1 / [`Heuristic::SCALE`].
    fn value(&self) -> u64;

    /// Whether no goal can be reached from the state. Its value then means nothing.
    #[inline]
    fn is_dead_end(&self) -> bool {
        false
    }

    /// The value with its fraction, for a puzzle whose costs have some.
    #[doc(hidden)]
    #[inline(always)]
    fn precise(&self) -> f64 {
        self.value() as f64
    }
}

impl Estimate for u32 {
    #[inline]
    fn value(&self) -> u64 {
        (*self).into()
    }

    #[inline]
    fn is_dead_end(&self) -> bool {
        *self == DEAD_END
    }
}

impl Estimate for u64 {
    #[inline]
    fn value(&self) -> u64 {
        *self
    }
}

/// Where a heuristic will find its next table entries, in words of its own choosing.
pub type Ticket = [[u32; 3]; 4];

/// A child that IDA* has yet to make.
pub struct Prospect<'a, P: Puzzle, E> {
    /// The state of its parent.
    pub parent: &'a P::State,
    /// The estimate of its parent.
    pub before: &'a E,
    /// The move that makes it.
    pub step: P::Move,
    /// With an estimate of this much or more, it is of no interest.
    pub room: u64,
    /// For [`Heuristic::fetch`].
    pub ticket: Ticket,
}

/// See [`Heuristic::precise_towards_start`].
pub type PreciseTowardsStart<'a, S> = Box<dyn Fn(&S) -> f64 + Send + Sync + 'a>;

/// Estimates the cost from a state to the nearest goal.
///
/// | for | write |
/// |---|---|
/// | **any search** | [`Estimate`](Self::Estimate), [`ADMISSIBLE`](Self::ADMISSIBLE), [`estimate`](Self::estimate) |
/// | stronger or narrower promises | [`is_consistent`](Self::is_consistent), [`is_admissible`](Self::is_admissible) |
/// | fractions | [`SCALE`](Self::SCALE) |
/// | searches from both ends | [`towards_start`](Self::towards_start) |
/// | speed | [`update`](Self::update), [`prefetch`](Self::prefetch), [`estimate_batch`](Self::estimate_batch), [`lanes`](Self::lanes) |
pub trait Heuristic<P: Puzzle>: Sync {
    /// `u32`, unless [`update`](Self::update) needs to carry more from parent to child.
    type Estimate: Estimate;

    /// Promises never to overestimate. Answers are marked optimal on the strength of it, so
    /// test it with [`audit`](crate::audit()).
    const ADMISSIBLE: bool;

    /// How many units of an estimate make a cost of 1. More than 1 gives fractional estimates.
    const SCALE: u32 = 1;

    /// Whether [`prefetch`](Self::prefetch) is worth calling.
    const PREFETCHES: bool = false;

    /// Whether [`estimate_batch`](Self::estimate_batch) is worth calling.
    const BATCHES: bool = false;

    /// Whether [`sift`](Self::sift) is worth calling.
    #[doc(hidden)]
    const SIFTS: bool = false;

    /// Whether [`update`](Self::update) has any use for the parent's estimate.
    #[doc(hidden)]
    const INCREMENTAL: bool = true;

    /// Estimates a state from scratch.
    fn estimate(&self, puzzle: &P, state: &P::State) -> Self::Estimate;

    /// Estimates many states at once, for `astar:batch=N` and for an audit.
    fn estimate_batch(&self, puzzle: &P, states: &[P::State]) -> Vec<Self::Estimate> {
        states.iter().map(|state| self.estimate(puzzle, state)).collect()
    }

    /// Like [`SCALE`](Self::SCALE), for a heuristic that no kernel is compiled for.
    #[doc(hidden)]
    fn scale(&self) -> u32 {
        Self::SCALE
    }

    /// Turns the estimate of `parent` into that of `child`, which `step` made from it. The
    /// result must equal a fresh estimate.
    #[inline]
    fn update(
        &self,
        puzzle: &P,
        estimate: &mut Self::Estimate,
        _parent: &P::State,
        _step: P::Move,
        child: &P::State,
    ) {
        *estimate = self.estimate(puzzle, child);
    }

    /// Starts loading the table entries that an update will soon need, with
    /// [`prefetch`](crate::prefetch()).
    #[inline]
    fn prefetch(&self, _estimate: &Self::Estimate, _parent: &P::State, _step: P::Move) {}

    /// Like [`ADMISSIBLE`](Self::ADMISSIBLE), where that depends on the instance.
    #[inline]
    fn is_admissible(&self) -> bool {
        Self::ADMISSIBLE
    }

    /// Promises that it is admissible, and that no move lowers it by more than the move's cost;
    /// likewise [`towards_start`](Self::towards_start). [`audit`](crate::audit()) tests that.
    fn is_consistent(&self) -> bool {
        false
    }

    /// Its counterpart for a search from the goal, which must be admissible if it is. Without one, such
    /// a search estimates zero.
    fn towards_start<'a>(&'a self, _puzzle: &'a P) -> Option<TowardsStart<'a, P::State>> {
        None
    }

    /// A faster way for IDA* to do the same work.
    fn lanes(&self) -> Option<&dyn Lanes<P::State, P::Move>> {
        None
    }

    /// [`towards_start`](Self::towards_start) with fractions, for a puzzle whose costs have some.
    #[doc(hidden)]
    fn precise_towards_start<'a>(
        &'a self,
        puzzle: &'a P,
    ) -> Option<PreciseTowardsStart<'a, P::State>>
    where
        P::State: 'a,
    {
        let estimate = self.towards_start(puzzle)?;
        Some(Box::new(move |state| estimate(state) as f64))
    }

    /// [`prefetch`](Self::prefetch), which keeps what it works out for [`fetch`](Self::fetch).
    #[doc(hidden)]
    #[inline(always)]
    fn ask(&self, estimate: &Self::Estimate, parent: &P::State, step: P::Move, _: &mut Ticket) {
        self.prefetch(estimate, parent, step);
    }

    /// [`ask`](Self::ask) for many children. Returns the places of all but those that a part of
    /// their estimate has shown to have no room, in order.
    #[doc(hidden)]
    fn sift(&self, _: &P, children: &mut [Prospect<P, Self::Estimate>]) -> Vec<u32> {
        for child in &mut *children {
            self.ask(child.before, child.parent, child.step, &mut child.ticket);
        }
        (0..children.len() as u32).collect()
    }

    /// [`update`](Self::update), after [`ask`](Self::ask).
    #[doc(hidden)]
    #[inline(always)]
    fn fetch(
        &self,
        puzzle: &P,
        estimate: &mut Self::Estimate,
        (parent, step, child): (&P::State, P::Move, &P::State),
        _: &Ticket,
    ) {
        self.update(puzzle, estimate, parent, step, child);
    }
}

/// The heuristic that knows nothing. Pass it with an uninformed algorithm.
#[derive(Clone, Copy, Debug)]
pub struct Blind;

impl Estimate for Blind {
    #[inline]
    fn value(&self) -> u64 {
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

    fn is_consistent(&self) -> bool {
        true
    }
}
