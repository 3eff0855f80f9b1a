use searchlab_engine::{Puzzle, Ranks};

use crate::reading::cells;
use crate::{Picture, Scene};

/// How a puzzle's states and moves are written and drawn.
pub trait Notation: Puzzle + Send + 'static {
    /// Whether a list of moves may be a list of places, which begins with the start.
    #[doc(hidden)]
    const IS_MAP: bool = matches!(Self::RANKS, Ranks::Explicit);

    /// The instance's size, as `--size` takes it.
    fn size(&self) -> String;

    /// A state on one line. The family must read it back as a start.
    fn state_text(&self, state: &Self::State) -> String;

    /// A move that is legal in `state`, on one line.
    fn move_text(&self, state: &Self::State, step: Self::Move) -> String;

    /// Appends [`move_text`](Self::move_text). An override can spare a string for each move.
    fn write_move(&self, state: &Self::State, step: Self::Move, text: &mut String) {
        text.push_str(&self.move_text(state, step));
    }

    /// Like [`apply`](Puzzle::apply), where that gives one state for all that a search need not
    /// tell apart. This gives the very one that a player sees.
    #[doc(hidden)]
    fn play(&self, state: &Self::State, step: Self::Move) -> Self::State {
        self.apply(state, step)
    }

    /// The goal on one line, if instances have one. The family must read it back.
    fn goal_text(&self) -> Option<String> {
        None
    }

    /// A state as a board, for the terminal and for figures.
    fn picture(&self, _state: &Self::State) -> Option<Picture> {
        None
    }

    /// The whole state space, if it is a map on which a path can be drawn.
    fn scene(&self) -> Option<Scene> {
        None
    }

    /// A state's place in the [`scene`](Self::scene).
    fn place(&self, _state: &Self::State) -> usize {
        0
    }

    /// Appends a number for each cell, for [`CellHeuristic`](crate::CellHeuristic)s.
    fn cells(&self, _state: &Self::State, _cells: &mut Vec<u16>) {}

    /// Splits a line of a move list into lower-case words.
    fn move_words(&self, line: &str) -> Vec<String> {
        cells::words(line)
    }

    /// Whether a word can be part of some move. Others are errors, or make a line a title.
    fn is_move_word(&self, _word: &str) -> bool {
        true
    }

    /// The legal move that `words` begin with, and how many words it takes.
    fn read_move(&self, state: &Self::State, words: &[String]) -> Option<(Self::Move, usize)> {
        longest_printed_move(self, state, words)
    }
}

/// The legal move whose printed form is the longest prefix of `words`.
pub(crate) fn longest_printed_move<P: Notation + ?Sized>(
    puzzle: &P,
    state: &P::State,
    words: &[String],
) -> Option<(P::Move, usize)> {
    let mut best: Option<(P::Move, usize)> = None;
    puzzle.moves(state, |step| {
        let printed = puzzle.move_words(&puzzle.move_text(state, step));
        if words.starts_with(&printed) && printed.len() > best.map_or(0, |(_, used)| used) {
            best = Some((step, printed.len()));
        }
    });
    best
}
