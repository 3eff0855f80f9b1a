//! What an algorithm may ask of a problem.

use std::hash::Hash;
use std::ops::Deref;

use super::facts::Facts;
use super::rules::{Child, Rules};
use crate::Status;
use crate::cost::PathCost;
use crate::heuristic::PreciseTowardsStart;
use crate::meter::{Meter, OrStop};
use crate::note::Note;

pub(crate) type ChildOf<P> =
    Child<<P as Problem>::State, <P as Problem>::Move, <P as Problem>::Cost>;

/// A state's estimate.
#[derive(Clone, Copy)]
pub(crate) struct Estimated<E> {
    /// In the heuristic's units; infinite at a dead end.
    pub(crate) value: f64,
    /// What makes the estimates of its children cheap.
    pub(crate) memo: E,
}

impl<E> Estimated<E> {
    #[inline(always)]
    pub(crate) fn is_dead_end(&self) -> bool {
        self.value == f64::INFINITY
    }
}

/// The questions that involve the heuristic or must be fast. The others are those of [`Rules`].
pub(crate) trait Problem: Sync + Sized + Deref<Target = <Self as Problem>::Rules> {
    type State: Clone + Eq + Hash + Send + Sync;
    type Move: Copy + Send + Sync;
    type Cost: PathCost;
    type Memo: Copy + Send + Sync;
    type Rules: Rules<Self::State, Self::Move, Self::Cost> + ?Sized;
    /// Room for one node's children.
    type Buffer: Default + Send;
    const ALWAYS_HAS_MEMOS: bool = true;

    fn facts(&self) -> &Facts;

    /// Without the child that undoes `last`.
    fn children<'b>(
        &'b self,
        parent: &'b Self::State,
        last: Option<Self::Move>,
        buffer: &'b mut Self::Buffer,
    ) -> impl ExactSizeIterator<Item = ChildOf<Self>>;

    /// Like [`children`](Self::children), each with its estimate.
    fn estimated_children<'b>(
        &'b self,
        parent: (&'b Self::State, &'b Self::Memo),
        last: Option<Self::Move>,
        buffer: &'b mut Self::Buffer,
    ) -> impl ExactSizeIterator<Item = (ChildOf<Self>, Estimated<Self::Memo>)>;

    fn estimate(&self, state: &Self::State) -> Estimated<Self::Memo>;

    /// Their values, unless the heuristic is no quicker with many states at once.
    fn try_batch(&self, states: &[Self::State]) -> Option<Vec<f64>>;

    /// Their values.
    fn estimate_batch(&self, states: &[Self::State]) -> Vec<f64> {
        let one_by_one = || states.iter().map(|state| self.estimate(state).value).collect();
        if states.is_empty() {
            Vec::new()
        } else {
            self.try_batch(states).unwrap_or_else(one_by_one)
        }
    }

    /// The estimate of one child, from that of its parent.
    fn update(
        &self,
        parent: (&Self::State, &Self::Memo),
        step: Self::Move,
        child: &Self::State,
    ) -> Estimated<Self::Memo>;

    /// Whether a memo is worth its place in a queue. If not, it is [restored](Self::restore).
    fn has_memos(&self) -> bool {
        true
    }

    fn restore(&self, state: &Self::State) -> Self::Memo {
        self.estimate(state).memo
    }

    /// The value of an estimate that was made before.
    fn recall(&self, state: &Self::State, memo: &Self::Memo) -> f64;

    /// The estimate for a search from the goals. It may take a while to set up.
    fn towards_start(&self) -> Option<PreciseTowardsStart<'_, Self::State>>;

    #[inline(always)]
    fn is_observed(&self) -> bool {
        false
    }

    /// Use [`note!`](crate::note::note), which spares working out a note that nobody hears.
    fn note(&self, _note: Note<&Self::State>) {}

    /// The start's estimate, which is the first lower bound.
    fn first_estimate(&self, meter: &mut Meter) -> OrStop<Estimated<Self::Memo>> {
        let estimate = self.estimate(&self.start());
        if estimate.is_dead_end() {
            return Err(Status::Unsolvable);
        }
        self.facts().prove(estimate.value, meter);
        Ok(estimate)
    }
}
