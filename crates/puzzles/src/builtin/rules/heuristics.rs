//! The heuristics that every rule file gets.

use std::sync::Arc;

use searchlab_engine::internal::Ticket;
use searchlab_engine::{Cost, DEAD_END, Heuristic, Puzzle, TowardsStart};

use super::layout::Field;
use super::pdb::Databases;
use super::puzzle::{RulePuzzle, State};
use super::rule::Rule;
use super::space::Space;
use super::system::System;
use super::values::Values;

/// The cells that differ from the nearest goal, by the most that a move changes, at the least cost.
pub(super) struct Misplaced {
    /// For each goal, its cells and what each may hold.
    goals: Vec<Vec<(Field, Values)>>,
    most_changed: usize,
    least_cost: Cost,
}

impl Misplaced {
    pub(super) fn new(system: &System, goals: &[Rule]) -> Self {
        let layout = &system.layout;
        let tests = |goal: &Rule| {
            let all = goal.tests(&layout.sizes).into_iter();
            all.map(|(cell, values)| (layout.fields[cell], values)).collect()
        };
        Self {
            goals: goals.iter().map(tests).collect(),
            most_changed: system.rules.iter().map(|it| it.changes().count()).fold(1, usize::max),
            least_cost: system.costs.iter().copied().min().unwrap_or(0),
        }
    }

    #[inline(never)]
    fn of(&self, state: &[u64]) -> Cost {
        let wrong = |goal: &Vec<(Field, Values)>| {
            goal.iter().filter(|(field, values)| !values.contains(field.get(state))).count()
        };
        let moves = self.goals.iter().map(wrong).min().unwrap_or(0).div_ceil(self.most_changed);
        self.least_cost.saturating_mul(moves as Cost).min(DEAD_END - 1)
    }
}

/// Databases for each start would take longer to build than any search, so they use this too.
fn misplaced_from_start<'a, const WORDS: usize>(space: &Space) -> TowardsStart<'a, State<WORDS>> {
    let start = Rule::of_state(&space.task.start, &space.system().layout.sizes);
    let misplaced = Misplaced::new(space.system(), &[start]);
    Box::new(move |state| misplaced.of(&state.0).into())
}

impl<const WORDS: usize> Heuristic<RulePuzzle<WORDS>> for Misplaced {
    type Estimate = u32;
    const ADMISSIBLE: bool = true;

    fn estimate(&self, _: &RulePuzzle<WORDS>, state: &State<WORDS>) -> u32 {
        self.of(&state.0)
    }

    fn is_consistent(&self) -> bool {
        true
    }

    fn towards_start<'a>(
        &'a self,
        puzzle: &'a RulePuzzle<WORDS>,
    ) -> Option<TowardsStart<'a, State<WORDS>>> {
        Some(misplaced_from_start(&puzzle.0))
    }
}

pub(super) struct Lookup<const WORDS: usize> {
    pub(super) databases: Arc<Databases>,
    pub(super) puzzle: RulePuzzle<WORDS>,
}

impl<const WORDS: usize> Lookup<WORDS> {
    #[inline(always)]
    fn fits_a_ticket(&self) -> bool {
        self.databases.address_words() <= Ticket::default().as_flattened().len()
    }
}

impl<const WORDS: usize> Heuristic<RulePuzzle<WORDS>> for Lookup<WORDS> {
    type Estimate = u32;
    const ADMISSIBLE: bool = true;
    const PREFETCHES: bool = true;

    fn estimate(&self, _: &RulePuzzle<WORDS>, state: &State<WORDS>) -> u32 {
        self.databases.estimate(&state.0)
    }

    #[inline(always)]
    fn ask(&self, _: &u32, parent: &State<WORDS>, rule: u32, ticket: &mut Ticket) {
        if self.fits_a_ticket() {
            self.databases.locate(&self.puzzle.apply(parent, rule).0, ticket.as_flattened_mut());
        }
    }

    #[inline(always)]
    fn fetch(
        &self,
        _: &RulePuzzle<WORDS>,
        estimate: &mut u32,
        (_, _, child): (&State<WORDS>, u32, &State<WORDS>),
        ticket: &Ticket,
    ) {
        *estimate = if self.fits_a_ticket() {
            self.databases.read(ticket.as_flattened())
        } else {
            self.databases.estimate(&child.0)
        };
    }

    fn is_consistent(&self) -> bool {
        self.databases.is_consistent()
    }

    fn towards_start<'a>(
        &'a self,
        puzzle: &'a RulePuzzle<WORDS>,
    ) -> Option<TowardsStart<'a, State<WORDS>>> {
        Some(misplaced_from_start(&puzzle.0))
    }
}
