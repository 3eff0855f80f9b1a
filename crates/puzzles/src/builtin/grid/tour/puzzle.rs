//! The rules and the notation of a tour.

use searchlab_engine::{Cost, Puzzle};

use crate::builtin::grid::notation::picture;
use crate::builtin::grid::rules::{Rules, Step};
use crate::ranking::members;
use crate::{Notation, Picture, Scene};

pub(super) const MOST_GOALS: usize = 480;

/// A state is a cell, and then a bit for each goal that is left.
pub(super) struct Tour<const N: usize> {
    pub(super) rules: Rules,
    start: [u32; N],
}

/// Their places in the list of goals.
pub(super) fn goals_left(state: &[u32]) -> impl Iterator<Item = usize> + '_ {
    let of_word = |(word, &bits): (usize, &u32)| members(bits.into()).map(move |it| 32 * word + it);
    state[1..].iter().enumerate().flat_map(of_word)
}

fn set_left(state: &mut [u32], goal: usize, is_left: bool) {
    let word = &mut state[1 + goal / 32];
    *word = *word & !(1 << (goal % 32)) | u32::from(is_left) << (goal % 32);
}

/// Puts a state on a cell.
fn enter(rules: &Rules, state: &mut [u32], cell: u32) {
    state[0] = cell;
    if let Ok(goal) = rules.goals.binary_search(&cell) {
        set_left(state, goal, false);
    }
}

impl<const N: usize> Tour<N> {
    pub(super) fn new(rules: Rules, left: &[usize]) -> Self {
        let mut start = [0; N];
        for &goal in left {
            set_left(&mut start, goal, true);
        }
        enter(&rules, &mut start, rules.start);
        Self { rules, start }
    }
}

impl<const N: usize> Puzzle for Tour<N> {
    type State = [u32; N];
    type Move = Step;

    fn start(&self) -> [u32; N] {
        self.start
    }

    fn is_goal(&self, state: &[u32; N]) -> bool {
        state[1..].iter().all(|&word| word == 0)
    }

    fn moves(&self, state: &[u32; N], visit: impl FnMut(Step)) {
        self.rules.moves(&state[0], visit);
    }

    /// Only from a goal can a step straight back be of use.
    fn moves_after(&self, state: &[u32; N], last: Step, mut offer: impl FnMut(Step, bool)) {
        let may_turn = self.rules.is_goal(&state[0]);
        self.moves(state, |step| offer(step, may_turn || step.way() != last.way() ^ 4));
    }

    fn apply(&self, state: &[u32; N], step: Step) -> [u32; N] {
        let mut child = *state;
        enter(&self.rules, &mut child, self.rules.apply(&state[0], step));
        child
    }

    fn cost(&self, step: Step) -> Cost {
        self.rules.cost(step)
    }

    fn cost_scale(&self) -> u32 {
        self.rules.cost_scale()
    }

    fn has_unit_costs(&self) -> bool {
        self.rules.has_unit_costs()
    }

    /// Those in which a path can first have entered all.
    fn goals(&self) -> Option<Vec<[u32; N]>> {
        let ends =
            self.rules.goals.iter().chain(self.is_goal(&self.start).then_some(&self.start[0]));
        Some(ends.map(|&cell| std::array::from_fn(|at| if at == 0 { cell } else { 0 })).collect())
    }

    fn predecessors(&self, state: &[u32; N], mut visit: impl FnMut([u32; N])) {
        self.moves_into(state, |before, _| visit(before));
    }

    fn moves_into(&self, state: &[u32; N], mut visit: impl FnMut([u32; N], Cost)) {
        let entered = self.rules.goals.binary_search(&state[0]);
        self.rules.moves_into(&state[0], |cell, cost| {
            let mut before = *state;
            enter(&self.rules, &mut before, cell);
            // A goal is not left while the path is on it.
            if before[1..] == state[1..] {
                visit(before, cost);
                if let Ok(goal) = entered {
                    set_left(&mut before, goal, true);
                    visit(before, cost);
                }
            }
        });
    }
}

fn state_text(rules: &Rules, state: &[u32]) -> String {
    let left: Vec<String> =
        goals_left(state).map(|it| rules.state_text(&rules.goals[it])).collect();
    let cell = rules.state_text(&state[0]);
    match left.len() {
        count if count == rules.goals.len() => cell,
        0 => format!("{cell} left none"),
        _ => format!("{cell} left {}", left.join(" ")),
    }
}

impl<const N: usize> Notation for Tour<N> {
    const IS_MAP: bool = true;

    fn size(&self) -> String {
        self.rules.size()
    }

    fn state_text(&self, state: &[u32; N]) -> String {
        state_text(&self.rules, state)
    }

    fn move_text(&self, state: &[u32; N], step: Step) -> String {
        self.rules.move_text(&state[0], step)
    }

    fn goal_text(&self) -> Option<String> {
        self.rules.goal_text()
    }

    fn picture(&self, state: &[u32; N]) -> Option<Picture> {
        let left: Vec<u32> = goals_left(state).map(|it| self.rules.goals[it]).collect();
        picture(self.rules.terrain(), state[0], &left)
    }

    fn scene(&self) -> Option<Scene> {
        self.rules.scene()
    }

    fn place(&self, state: &[u32; N]) -> usize {
        self.rules.place(&state[0])
    }

    fn cells(&self, state: &[u32; N], cells: &mut Vec<u16>) {
        self.rules.cells(&state[0], cells);
        goals_left(state).for_each(|goal| self.rules.cells(&self.rules.goals[goal], cells));
    }

    fn move_words(&self, line: &str) -> Vec<String> {
        self.rules.move_words(line)
    }

    fn is_move_word(&self, word: &str) -> bool {
        self.rules.is_move_word(word)
    }

    fn read_move(&self, state: &[u32; N], words: &[String]) -> Option<(Step, usize)> {
        self.rules.read_move(&state[0], words)
    }
}
