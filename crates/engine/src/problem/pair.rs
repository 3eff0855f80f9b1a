//! A puzzle and a heuristic, during one search.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::facts::Facts;
use super::form::Form;
use super::interface::Estimated;
use crate::heuristic::PreciseTowardsStart;
use crate::{Estimate, Heuristic, Puzzle};

pub(crate) struct Pair<'a, P, H> {
    pub(crate) puzzle: &'a P,
    pub(crate) heuristic: &'a H,
    pub(crate) facts: Facts,
    /// Whether a heuristic that is not admissible has called a state a dead end. It may have been
    /// wrong, so nothing is proved.
    pub(crate) has_guessed: AtomicBool,
}

impl<'a, P: Puzzle, H: Heuristic<P>> Pair<'a, P, H> {
    pub(crate) fn new(puzzle: &'a P, heuristic: &'a H) -> Self {
        Self { puzzle, heuristic, facts: Facts::of(puzzle, heuristic), has_guessed: false.into() }
    }

    /// Every estimate that a search uses passes through here.
    #[inline(always)]
    pub(crate) fn is_dead_end(&self, estimate: &H::Estimate) -> bool {
        if estimate.is_dead_end() && !self.facts.is_admissible {
            self.has_guessed.store(true, Relaxed);
        }
        estimate.is_dead_end()
    }

    #[inline(always)]
    pub(super) fn valued(&self, memo: H::Estimate) -> Estimated<H::Estimate> {
        Estimated {
            value: if self.is_dead_end(&memo) { f64::INFINITY } else { memo.precise() },
            memo,
        }
    }

    #[inline(always)]
    pub(crate) fn estimate(&self, state: &P::State) -> Estimated<H::Estimate> {
        self.valued(self.heuristic.estimate(self.puzzle, state))
    }

    /// `None` if the heuristic is no quicker that way.
    pub(super) fn estimate_batch(
        &self,
        states: impl Iterator<Item = P::State>,
    ) -> Option<Vec<f64>> {
        if const { !H::BATCHES } {
            return None;
        }
        let estimates = self.heuristic.estimate_batch(self.puzzle, &states.collect::<Vec<_>>());
        Some(estimates.into_iter().map(|estimate| self.valued(estimate).value).collect())
    }

    #[inline(always)]
    pub(crate) fn update(
        &self,
        (parent, &(mut estimate)): (&P::State, &H::Estimate),
        step: P::Move,
        child: &P::State,
    ) -> Estimated<H::Estimate> {
        self.heuristic.update(self.puzzle, &mut estimate, parent, step, child);
        self.valued(estimate)
    }

    pub(super) fn towards_start<F: Form<P>>(&self) -> Option<PreciseTowardsStart<'_, F::State>> {
        let estimate = self.heuristic.precise_towards_start(self.puzzle)?;
        Some(Box::new(move |state| estimate(F::state(state))))
    }
}
