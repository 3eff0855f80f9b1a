//! A problem that hides its puzzle and heuristic. It is also the one that can be observed.

use std::hash::Hash;
use std::ops::Deref;

use super::facts::Facts;
use super::form::Small;
use super::guide::{EstimatedChild, Guide, Guides, Halves};
use super::interface::{ChildOf, Estimated, Problem};
use super::rules::{Child, Rules};
use crate::cost::{Cost, PathCost, Wide};
use crate::heuristic::PreciseTowardsStart;
use crate::note::Note;

pub(crate) type Listener<'a, S> = dyn Fn(Note<&S>) + Sync + 'a;

pub(crate) struct Erased<'a, S, M, E: Copy, C> {
    rules: &'a (dyn Rules<S, M, C> + 'a),
    guide: &'a (dyn Guide<S, M, E, C> + 'a),
    facts: Facts,
    has_memos: bool,
    listener: Option<&'a Listener<'a, S>>,
}

impl<'a, S, M, E: Copy> Guides<'a, S, M, E> {
    pub(crate) fn narrow(&self) -> Erased<'a, S, M, E, Cost> {
        self.erased(self.narrow)
    }

    pub(crate) fn wide(&self) -> Erased<'a, S, M, E, Wide> {
        self.erased(self.wide.expect("only a puzzle with precise costs is searched with wide ones"))
    }

    fn erased<C>(&self, (rules, guide): Halves<'a, S, M, E, C>) -> Erased<'a, S, M, E, C> {
        Erased { rules, guide, facts: *self.facts, has_memos: self.has_memos, listener: None }
    }
}

impl<S, M, E: Copy, C: PathCost> Erased<'_, S, M, E, C> {
    pub(crate) fn observed_by<'b>(
        &'b self,
        listener: &'b Listener<'b, S>,
    ) -> Erased<'b, S, M, E, C> {
        Erased { listener: Some(listener), ..*self }
    }

    #[cold]
    fn tell(&self, parent: &S, children: &mut dyn Iterator<Item = &Child<S, M, C>>) {
        if let Some(listener) = self.listener {
            listener(Note::Expanded(parent));
            children.for_each(|child| listener(Note::Generated(&child.state, child.cost.value())));
        }
    }
}

impl<'a, S, M, E: Copy, C> Deref for Erased<'a, S, M, E, C> {
    type Target = dyn Rules<S, M, C> + 'a;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        self.rules
    }
}

impl<
    'a,
    S: Clone + Eq + Hash + Send + Sync,
    M: Copy + Send + Sync,
    E: Copy + Send + Sync,
    C: PathCost,
> Problem for Erased<'a, S, M, E, C>
{
    type State = S;
    type Move = M;
    type Cost = C;
    type Memo = Small<E>;
    type Rules = dyn Rules<S, M, C> + 'a;
    type Buffer = (Vec<M>, Vec<Child<S, M, C>>, Vec<EstimatedChild<S, M, E, C>>);
    const ALWAYS_HAS_MEMOS: bool = false;

    #[inline(always)]
    fn facts(&self) -> &Facts {
        &self.facts
    }

    #[inline(always)]
    fn children<'b>(
        &'b self,
        parent: &'b S,
        last: Option<M>,
        (moves, children, _): &'b mut Self::Buffer,
    ) -> impl ExactSizeIterator<Item = ChildOf<Self>> {
        children.clear();
        self.rules.list_children(parent, last, moves, children);
        if self.is_observed() {
            self.tell(parent, &mut children.iter());
        }
        children.iter().cloned()
    }

    #[inline(always)]
    fn estimated_children<'b>(
        &'b self,
        (parent, &memo): (&'b S, &'b Small<E>),
        last: Option<M>,
        (moves, _, children): &'b mut Self::Buffer,
    ) -> impl ExactSizeIterator<Item = EstimatedChild<S, M, E, C>> {
        children.clear();
        self.guide.list_children(parent, memo, self.rules.moves(parent, last, moves), children);
        if self.is_observed() {
            self.tell(parent, &mut children.iter().map(|(child, _)| child));
        }
        children.iter().cloned()
    }

    #[inline(always)]
    fn estimate(&self, state: &S) -> Estimated<Small<E>> {
        self.guide.estimate(state)
    }

    #[inline(always)]
    fn update(&self, (parent, &memo): (&S, &Small<E>), step: M, child: &S) -> Estimated<Small<E>> {
        self.guide.update(parent, memo, step, child)
    }

    #[inline(always)]
    fn has_memos(&self) -> bool {
        self.has_memos
    }

    fn try_batch(&self, states: &[S]) -> Option<Vec<f64>> {
        self.guide.try_batch(states)
    }

    fn restore(&self, state: &S) -> Small<E> {
        self.guide.restore(state)
    }

    fn recall(&self, state: &S, &memo: &Small<E>) -> f64 {
        self.guide.recall(state, memo)
    }

    fn towards_start(&self) -> Option<PreciseTowardsStart<'_, S>> {
        self.guide.towards_start()
    }

    #[inline(always)]
    fn is_observed(&self) -> bool {
        self.listener.is_some()
    }

    #[cold]
    fn note(&self, note: Note<&S>) {
        self.listener.inspect(|listener| listener(note));
    }
}
