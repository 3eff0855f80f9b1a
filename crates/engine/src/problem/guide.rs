//! A heuristic, in a [`Form`] and without generic methods, so that it can be called dynamically.

use std::marker::PhantomData;
use std::sync::Mutex;
use std::sync::atomic::AtomicBool;

use super::facts::Facts;
use super::form::{Form, Small};
use super::interface::Estimated;
use super::pair::Pair;
use super::recent::Recent;
use super::rules::{Adapter, Child, Rules};
use crate::cost::{PathCost, Wide};
use crate::heuristic::PreciseTowardsStart;
use crate::{Cost, Heuristic, Puzzle};

pub(super) type EstimatedChild<S, M, E, C> = (Child<S, M, C>, Estimated<Small<E>>);

type Work<'a, S, M, E> = dyn FnMut(&Guides<S, M, E>) + 'a;

/// A heuristic for `P`, without its type.
pub trait AnyHeuristic<P: Puzzle, F: Form<P>>: Sync {
    /// Calls `work` once.
    fn lend(&self, puzzle: &P, work: &mut Work<F::State, F::Move, F::Memo>);
}

/// A puzzle and a heuristic during one search, for each width of costs that they can need.
pub struct Guides<'a, S, M, E: Copy> {
    pub(super) facts: &'a Facts,
    pub(crate) has_guessed: &'a AtomicBool,
    /// Whether a memo is worth its place in a queue.
    pub(super) has_memos: bool,
    pub(super) narrow: Halves<'a, S, M, E, Cost>,
    pub(super) wide: Option<Halves<'a, S, M, E, Wide>>,
}

pub(super) type Halves<'a, S, M, E, C> =
    (&'a (dyn Rules<S, M, C> + 'a), &'a (dyn Guide<S, M, E, C> + 'a));

impl<P: Puzzle, H: Heuristic<P>, F: Form<P>> AnyHeuristic<P, F> for H {
    fn lend(&self, puzzle: &P, work: &mut Work<F::State, F::Move, F::Memo>) {
        let pair = &Pair::new(puzzle, self);
        let adapter = &HeuristicAdapter::<P, H, F>(pair, Mutex::new(Recent::new()), PhantomData);
        let rules = &Adapter::<P, F>::new(puzzle);
        work(&Guides {
            facts: &pair.facts,
            has_guessed: &pair.has_guessed,
            // A smaller estimate is a simple one, which is quickly made again.
            has_memos: (4..=size_of::<F::Memo>()).contains(&size_of::<H::Estimate>()),
            narrow: (rules, adapter),
            wide: if const { P::PRECISE_COSTS } { Some((rules, adapter)) } else { None },
        });
    }
}

/// The methods of [`Problem`](super::Problem) that involve the heuristic.
pub(super) trait Guide<S, M, E: Copy, C>: Sync {
    fn estimate(&self, state: &S) -> Estimated<Small<E>>;
    fn update(&self, parent: &S, memo: Small<E>, step: M, child: &S) -> Estimated<Small<E>>;
    fn list_children(
        &self,
        parent: &S,
        memo: Small<E>,
        moves: &[M],
        children: &mut Vec<EstimatedChild<S, M, E, C>>,
    );
    fn try_batch(&self, states: &[S]) -> Option<Vec<f64>>;
    fn restore(&self, state: &S) -> Small<E>;
    fn recall(&self, state: &S, memo: Small<E>) -> f64;
    fn towards_start(&self) -> Option<PreciseTowardsStart<'_, S>>;
}

/// All that is compiled for each heuristic.
struct HeuristicAdapter<'a, P: Puzzle, H: Heuristic<P>, F>(
    &'a Pair<'a, P, H>,
    Mutex<Recent<P::State, H::Estimate>>,
    PhantomData<fn() -> F>,
);

impl<P: Puzzle, H: Heuristic<P>, F: Form<P>> HeuristicAdapter<'_, P, H, F> {
    /// A form without memos is for heuristics that are not incremental.
    const UPDATES: bool = size_of::<F::Memo>() > 0 && H::INCREMENTAL;
    const FITS: bool = Small::<F::Memo>::fits::<H::Estimate>();

    #[inline(never)]
    fn afresh(&self, state: &P::State) -> Estimated<H::Estimate> {
        self.0.estimate(state)
    }

    /// A function that estimates the children of `parent`.
    #[inline(always)]
    fn below(
        &self,
        parent: &P::State,
        memo: Small<F::Memo>,
    ) -> impl FnMut(P::Move, &P::State) -> Estimated<Small<F::Memo>> {
        // A thread that finds them in use does without.
        let mut recent =
            if const { Self::UPDATES && !Self::FITS } { self.1.try_lock().ok() } else { None };
        let afresh = || self.afresh(parent).memo;
        // SAFETY: a search sees one heuristic, so a memo is its estimate if that fits, or else a place.
        let before = unsafe {
            match &mut recent {
                _ if const { !Self::UPDATES } => None,
                _ if const { Self::FITS } => Some(memo.get()),
                Some(recent) => Some(recent.get(memo.get(), parent, afresh)),
                None => Some(afresh()),
            }
        };
        #[inline(always)]
        move |step, child| {
            let Estimated { value, memo } = match &before {
                Some(before) if const { Self::UPDATES } => {
                    self.0.update((parent, before), step, child)
                }
                _ => self.afresh(child),
            };
            let memo = match &mut recent {
                _ if const { Self::FITS } => Small::new(memo),
                Some(recent) if const { Self::UPDATES } => Small::new(recent.keep(child, memo)),
                _ => Small::NOTHING,
            };
            Estimated { value, memo }
        }
    }
}

impl<P: Puzzle, H: Heuristic<P>, F: Form<P>, C: PathCost> Guide<F::State, F::Move, F::Memo, C>
    for HeuristicAdapter<'_, P, H, F>
{
    fn estimate(&self, state: &F::State) -> Estimated<Small<F::Memo>> {
        let Estimated { value, memo } = self.afresh(F::state(state));
        Estimated {
            value,
            memo: if const { Self::FITS } { Small::new(memo) } else { Small::NOTHING },
        }
    }

    fn update(
        &self,
        parent: &F::State,
        memo: Small<F::Memo>,
        step: F::Move,
        child: &F::State,
    ) -> Estimated<Small<F::Memo>> {
        self.below(F::state(parent), memo)(F::step(step), F::state(child))
    }

    fn list_children(
        &self,
        parent: &F::State,
        memo: Small<F::Memo>,
        moves: &[F::Move],
        children: &mut Vec<EstimatedChild<F::State, F::Move, F::Memo, C>>,
    ) {
        let rules = Adapter::<P, F>::new(self.0.puzzle);
        let parent = F::state(parent);
        let mut estimate = self.below(parent, memo);
        for &step in moves {
            let child = rules.child(parent, F::step(step));
            let estimate = estimate(F::step(step), F::state(&child.state));
            children.push((child, estimate));
        }
    }

    fn try_batch(&self, states: &[F::State]) -> Option<Vec<f64>> {
        self.0.estimate_batch(states.iter().map(|state| F::state(state).clone()))
    }

    fn restore(&self, state: &F::State) -> Small<F::Memo> {
        if const { Self::FITS } {
            Guide::<_, _, _, C>::estimate(self, state).memo
        } else {
            Small::NOTHING
        }
    }

    fn recall(&self, state: &F::State, memo: Small<F::Memo>) -> f64 {
        if const { Self::FITS } {
            // SAFETY: a search sees one heuristic, so the memo is such an estimate.
            self.0.valued(unsafe { memo.get() }).value
        } else {
            self.afresh(F::state(state)).value
        }
    }

    fn towards_start(&self) -> Option<PreciseTowardsStart<'_, F::State>> {
        self.0.towards_start::<F>()
    }
}
