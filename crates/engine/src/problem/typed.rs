//! A problem that keeps its types, for users' own puzzles and for kernels.

use std::marker::PhantomData;
use std::ops::Deref;

use super::facts::Facts;
use super::form::OwnTypes;
use super::interface::{ChildOf, Estimated, Problem};
use super::pair::Pair;
use super::rules::Adapter;
use crate::cost::PathCost;
use crate::heuristic::PreciseTowardsStart;
use crate::{Cost, Heuristic, Puzzle};

pub(crate) struct Typed<'a, P, H, C = Cost> {
    pub(crate) pair: &'a Pair<'a, P, H>,
    rules: Adapter<'a, P, OwnTypes>,
    cost: PhantomData<C>,
}

impl<'a, P: Puzzle, H: Heuristic<P>, C> Typed<'a, P, H, C> {
    pub(crate) fn new(pair: &'a Pair<'a, P, H>) -> Self {
        Self { pair, rules: Adapter::new(pair.puzzle), cost: PhantomData }
    }
}

impl<'a, P, H, C> Deref for Typed<'a, P, H, C> {
    type Target = Adapter<'a, P, OwnTypes>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.rules
    }
}

impl<'a, P: Puzzle, H: Heuristic<P>, C: PathCost> Problem for Typed<'a, P, H, C> {
    type State = P::State;
    type Move = P::Move;
    type Cost = C;
    type Memo = H::Estimate;
    type Rules = Adapter<'a, P, OwnTypes>;
    type Buffer = Vec<P::Move>;

    #[inline(always)]
    fn facts(&self) -> &Facts {
        &self.pair.facts
    }

    #[inline(always)]
    fn children<'b>(
        &'b self,
        parent: &'b P::State,
        last: Option<P::Move>,
        buffer: &'b mut Vec<P::Move>,
    ) -> impl ExactSizeIterator<Item = ChildOf<Self>> {
        let moves = self.rules.list(parent, last, buffer).iter();
        Inlined(
            moves,
            #[inline(always)]
            |&step: &P::Move| self.rules.child(parent, step),
        )
    }

    #[inline(always)]
    fn estimated_children<'b>(
        &'b self,
        parent: (&'b P::State, &'b H::Estimate),
        last: Option<P::Move>,
        buffer: &'b mut Vec<P::Move>,
    ) -> impl ExactSizeIterator<Item = (ChildOf<Self>, Estimated<H::Estimate>)> {
        Inlined(
            self.children(parent.0, last, buffer),
            #[inline(always)]
            move |child: ChildOf<Self>| {
                let estimate = self.update(parent, child.step, &child.state);
                (child, estimate)
            },
        )
    }

    #[inline]
    fn estimate(&self, state: &P::State) -> Estimated<H::Estimate> {
        self.pair.estimate(state)
    }

    #[inline(always)]
    fn update(
        &self,
        parent: (&P::State, &H::Estimate),
        step: P::Move,
        child: &P::State,
    ) -> Estimated<H::Estimate> {
        self.pair.update(parent, step, child)
    }

    fn try_batch(&self, states: &[P::State]) -> Option<Vec<f64>> {
        self.pair.estimate_batch(states.iter().cloned())
    }

    fn recall(&self, _: &P::State, &memo: &H::Estimate) -> f64 {
        self.pair.valued(memo).value
    }

    fn towards_start(&self) -> Option<PreciseTowardsStart<'_, P::State>> {
        self.pair.towards_start::<OwnTypes>()
    }
}

/// `Iterator::map`, which the compiler does not inline once its function is large.
struct Inlined<I, F>(I, F);

impl<T, I: Iterator, F: FnMut(I::Item) -> T> Iterator for Inlined<I, F> {
    type Item = T;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        Some(self.1(self.0.next()?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<T, I: ExactSizeIterator, F: FnMut(I::Item) -> T> ExactSizeIterator for Inlined<I, F> {}
