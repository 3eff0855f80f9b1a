//! Plays moves that someone wrote down.

use searchlab_engine::Cost;

use crate::error::refuse;
use crate::{InputError, Notation, Picture, text};

/// A state, as text and as a board.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// In the puzzle's notation.
    pub text: String,
    /// The board, if the puzzle draws one.
    pub picture: Option<Picture>,
}

impl Position {
    pub(super) fn of<P: Notation>(puzzle: &P, state: &P::State) -> Self {
        Self { text: puzzle.state_text(state), picture: puzzle.picture(state) }
    }
}

/// The board if there is one, and else the text, with a closing newline.
impl std::fmt::Display for Position {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match &self.picture {
            Some(picture) => picture.fmt(out),
            None => writeln!(out, "{}", self.text),
        }
    }
}

/// Where a list of moves led.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Playback {
    /// How it ended.
    pub end: PlaybackEnd,
    /// How many moves were legal.
    pub moves: usize,
    /// What those cost.
    pub cost: Cost,
    /// The position after them.
    pub last: Position,
    /// The positions that were asked for, each with the number of moves before it.
    pub kept: Vec<(usize, Position)>,
    /// The lines that were skipped as titles.
    pub titles: Vec<usize>,
}

/// How a list of moves ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PlaybackEnd {
    /// At a goal.
    Goal,
    /// Somewhere else.
    NotAtGoal,
    /// At a move that is not legal.
    Illegal {
        /// The move's line.
        line: usize,
        /// The line's words from that move on, shortened.
        text: String,
    },
}

pub(super) fn play<P: Notation>(
    puzzle: &P,
    list: &str,
    keep: &dyn Fn(usize) -> bool,
) -> Result<Playback, InputError> {
    let mut state = puzzle.start();
    let (mut moves, mut cost): (usize, Cost) = (0, 0);
    let mut kept = Vec::from_iter(keep(0).then(|| (0, Position::of(puzzle, &state))));
    let mut titles = Vec::new();
    let mut illegal = None;
    'list: for line in text::lines(list) {
        let words = puzzle.move_words(without_numbering(line.text));
        if let Some(foreign) = words.iter().position(|word| !puzzle.is_move_word(word)) {
            if moves == 0 && foreign == 0 {
                titles.push(line.number);
                continue;
            }
            refuse!(line line.number, "`{}` is not part of a move", text::excerpt(&words[foreign]));
        }
        let mut rest = &words[..];
        while !rest.is_empty() {
            let Some((step, used)) = puzzle.read_move(&state, rest) else {
                illegal = Some(PlaybackEnd::Illegal {
                    line: line.number,
                    text: text::excerpt(&rest.join(" ")),
                });
                break 'list;
            };
            let Some(sum) = cost.checked_add(puzzle.cost(step)) else {
                refuse!(line line.number, "the cost overflows");
            };
            (state, cost, moves, rest) =
                (puzzle.apply(&state, step), sum, moves + 1, &rest[used..]);
            kept.extend(keep(moves).then(|| (moves, Position::of(puzzle, &state))));
        }
    }
    let reached = if puzzle.is_goal(&state) { PlaybackEnd::Goal } else { PlaybackEnd::NotAtGoal };
    Ok(Playback {
        end: illegal.unwrap_or(reached),
        moves,
        cost,
        last: Position::of(puzzle, &state),
        kept,
        titles,
    })
}

/// `3. a1-b3` without the `3.`.
fn without_numbering(line: &str) -> &str {
    let rest = line.trim_start_matches(|letter: char| letter.is_ascii_digit());
    match rest.strip_prefix(['.', ')', ':']) {
        Some(rest) if rest.len() + 1 < line.len() && rest.starts_with([' ', '\t']) => rest,
        _ => line,
    }
}
