//! A rule file as a puzzle, for states of some number of words.

use std::sync::Arc;

use searchlab_engine::internal::Plain;
use searchlab_engine::{Cost, Puzzle};

use super::space::{Space, move_words};
use crate::Notation;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(super) struct State<const WORDS: usize>(pub(super) [u64; WORDS]);

macro_rules! plain {
    ($($count:literal => $words:ty),+) => {$(
        // SAFETY: an array of integers has no padding.
        unsafe impl Plain for State<$count> {
            type Words = $words;
        }
    )+};
}

plain!(1 => [u64; 1], 2 => u128, 4 => [u64; 4], 32 => [u64; 32], 256 => [u64; 256]);

impl<const WORDS: usize> State<WORDS> {
    #[inline]
    fn of(words: &[u64]) -> Self {
        let mut state = Self([0; WORDS]);
        state.0[..words.len()].copy_from_slice(words);
        state
    }
}

pub(super) struct RulePuzzle<const WORDS: usize>(pub(super) Arc<Space>);

impl<const WORDS: usize> RulePuzzle<WORDS> {
    fn packed(&self, values: &[u8]) -> State<WORDS> {
        State::of(&self.0.system().layout.pack(values))
    }
}

impl<const WORDS: usize> Puzzle for RulePuzzle<WORDS> {
    type State = State<WORDS>;
    /// A rule of the system.
    type Move = u32;
    const HISTORY: bool = true;

    fn start(&self) -> State<WORDS> {
        self.packed(&self.0.task.start)
    }

    #[inline]
    fn is_goal(&self, state: &State<WORDS>) -> bool {
        self.0.task.goals.hold_in(&state.0)
    }

    #[inline]
    fn moves(&self, state: &State<WORDS>, visit: impl FnMut(u32)) {
        self.0.system().forward.applicable(&state.0, visit);
    }

    #[inline]
    fn apply(&self, state: &State<WORDS>, rule: u32) -> State<WORDS> {
        let mut child = *state;
        self.0.system().forward.apply(rule, &state.0, &mut child.0);
        child
    }

    #[inline]
    fn cost(&self, rule: u32) -> Cost {
        self.0.system().costs[rule as usize]
    }

    fn cost_scale(&self) -> u32 {
        self.0.book.file.cost_scale
    }

    fn has_unit_costs(&self) -> bool {
        self.0.system().has_unit_costs
    }

    fn is_unsolvable(&self) -> bool {
        self.0.has_wrong_pieces()
    }

    #[inline]
    fn is_reversible(&self) -> bool {
        self.0.system().inverses.is_some()
    }

    #[inline]
    fn inverse(&self, rule: u32) -> u32 {
        self.0.system().inverses.as_ref().map_or(rule, |inverses| inverses[rule as usize])
    }

    fn goals(&self) -> Option<Vec<State<WORDS>>> {
        Some(self.0.goal_states()?.iter().map(|goal| self.packed(goal)).collect())
    }

    fn predecessors(&self, state: &State<WORDS>, mut visit: impl FnMut(State<WORDS>)) {
        self.moves_into(state, |before, _| visit(before));
    }

    fn moves_into(&self, state: &State<WORDS>, mut visit: impl FnMut(State<WORDS>, Cost)) {
        self.0.system().backward.children(&state.0, &mut [0; WORDS], &mut |rule, before| {
            visit(State::of(before), self.cost(rule))
        });
    }

    /// Builds the automaton, so that no search is timed with that.
    fn offers_history(&self) -> bool {
        self.0.system().pruning();
        true
    }

    #[inline]
    fn history(&self, before: u32, rule: u32) -> Option<u32> {
        let system = self.0.system();
        system.pruning().after(before as usize, rule as usize, system.rules.len())
    }
}

impl<const WORDS: usize> Notation for RulePuzzle<WORDS> {
    fn size(&self) -> String {
        self.0.size()
    }

    fn state_text(&self, state: &State<WORDS>) -> String {
        self.0.state_text(&state.0)
    }

    fn move_text(&self, state: &State<WORDS>, rule: u32) -> String {
        self.0.move_text(&state.0, rule)
    }

    fn goal_text(&self) -> Option<String> {
        self.0.goal_text()
    }

    fn cells(&self, state: &State<WORDS>, cells: &mut Vec<u16>) {
        cells.extend(self.0.system().layout.fields.iter().map(|it| u16::from(it.get(&state.0))));
    }

    fn move_words(&self, line: &str) -> Vec<String> {
        move_words(line)
    }

    fn read_move(&self, state: &State<WORDS>, words: &[String]) -> Option<(u32, usize)> {
        self.0.read_move(&state.0, words)
    }
}
