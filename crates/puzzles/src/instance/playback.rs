//! Plays moves that someone wrote down.

use searchlab_engine::Cost;
use searchlab_engine::internal::rounded;

use super::move_list::MoveList;
use crate::error::refuse;
use crate::reading::cells;
use crate::reading::lines::narrowed;
use crate::{InputError, Notation, Picture};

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
    /// How many words those took.
    #[doc(hidden)]
    pub words: usize,
    /// What those cost.
    pub cost: Cost,
    /// The same before it is rounded; see [`Answer::precise_cost`](crate::Answer::precise_cost).
    pub precise_cost: f64,
    /// The position after them.
    pub last: Position,
    /// The positions that were asked for, each with the number of moves before it.
    pub kept: Vec<(usize, Position)>,
    /// The lines that were skipped as titles.
    pub titles: Vec<usize>,
    /// In words, where the list misstates its own length or cost.
    pub notes: Vec<String>,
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

/// The first reading that reaches the goal counts: every line as moves, then with labels, then with
/// a count. If none does, the one that got furthest counts.
pub(super) fn play(
    puzzle: &mut dyn Player,
    text: &str,
    keep: &dyn Fn(usize) -> bool,
) -> Result<Playback, InputError> {
    let text = narrowed(text);
    let solves =
        |played: &Result<Playback, _>| played.as_ref().is_ok_and(|it| it.end == PlaybackEnd::Goal);
    let plain = play_list(puzzle, &MoveList::plain(&text), keep);
    if solves(&plain) && plain.as_ref().is_ok_and(|it| it.titles.is_empty()) {
        return plain;
    }
    let list = MoveList::labelled(&text);
    let labelled = play_list(puzzle, &list, keep);
    if solves(&labelled) || solves(&plain) {
        return if solves(&labelled) { labelled } else { plain };
    }
    // A number is the count only if it is right, or if the moves are words that it cannot be one of.
    let is_count = |(counted, played): &(MoveList, Playback)| {
        let mut tokens = counted.lines.iter().flat_map(|line| line.tokens());
        played.notes.is_empty() && played.moves > 0
            || counted.lines.len() < list.lines.len()
                && tokens.clone().next().is_some()
                && tokens.all(|token| cells::number(token).is_none())
    };
    let counted = list
        .counted()
        .filter_map(|list| play_list(puzzle, &list, keep).ok().map(|played| (list, played)));
    let progress = |played: &Playback| (played.end == PlaybackEnd::Goal, played.moves);
    match counted.filter(is_count).map(|(_, played)| played).max_by_key(progress) {
        Some(played)
            if labelled.as_ref().is_ok_and(|other| progress(other) >= progress(&played)) =>
        {
            labelled
        }
        Some(played) => Ok(played),
        None => labelled,
    }
}

/// A puzzle with a current state, without its types.
pub(super) trait Player {
    fn restart(&mut self);
    fn position(&self) -> Position;
    fn is_at_goal(&self) -> bool;
    fn move_words(&self, line: &str) -> Vec<String>;
    fn is_move_word(&self, word: &str) -> bool;
    /// On a map, the words for the current state.
    fn words_of_place(&self) -> Option<Vec<String>>;
    /// Makes the legal move that `words` begin with. Returns its cost, and how many words it takes.
    fn make_move(&mut self, words: &[String]) -> Option<(f64, usize)>;
    fn highest_cost(&self) -> f64;
    fn cost_scale(&self) -> u32;
}

pub(super) struct At<'a, P: Notation>(pub(super) &'a P, pub(super) P::State);

impl<P: Notation> Player for At<'_, P> {
    fn restart(&mut self) {
        self.1 = self.0.start();
    }

    fn position(&self) -> Position {
        Position::of(self.0, &self.1)
    }

    fn is_at_goal(&self) -> bool {
        self.0.is_goal(&self.1)
    }

    fn move_words(&self, line: &str) -> Vec<String> {
        self.0.move_words(line)
    }

    fn is_move_word(&self, word: &str) -> bool {
        self.0.is_move_word(word)
    }

    fn words_of_place(&self) -> Option<Vec<String>> {
        P::IS_MAP.then(|| self.0.move_words(&self.0.state_text(&self.1)))
    }

    fn make_move(&mut self, words: &[String]) -> Option<(f64, usize)> {
        let (step, used) = self.0.read_move(&self.1, words)?;
        self.1 = self.0.play(&self.1, step);
        Some((self.0.precise_cost(step), used))
    }

    fn highest_cost(&self) -> f64 {
        if P::PRECISE_COSTS { f64::MAX } else { Cost::MAX.into() }
    }

    fn cost_scale(&self) -> u32 {
        self.0.cost_scale()
    }
}

fn play_list(
    puzzle: &mut dyn Player,
    list: &MoveList,
    keep: &dyn Fn(usize) -> bool,
) -> Result<Playback, InputError> {
    puzzle.restart();
    let mut moves = 0;
    let mut words_used = 0;
    let mut cost = 0.0;
    let mut kept = Vec::from_iter(keep(0).then(|| (0, puzzle.position())));
    let mut titles = Vec::new();
    let mut illegal = None;
    let mut start = puzzle.words_of_place();
    'list: for line in &list.lines {
        let words = puzzle.move_words(line.text);
        if let Some(foreign) = words.iter().position(|word| !puzzle.is_move_word(word)) {
            // A line that is mostly moves has a slip in it, and is no title.
            let is_title =
                words.iter().filter(|word| puzzle.is_move_word(word)).count() * 2 <= words.len();
            if moves == 0 && foreign == 0 && is_title {
                titles.push(line.number);
                continue;
            }
            refuse!(line line.number, "`{}` is not part of a move", cells::excerpt(&words[foreign]));
        }
        let mut rest = &words[..];
        while !rest.is_empty() {
            let Some((step_cost, used)) = puzzle.make_move(rest) else {
                // A path on a map may begin with the place at which it starts.
                if let Some(after) = start
                    .take()
                    .filter(|_| moves == 0)
                    .and_then(|start| rest.strip_prefix(&start[..]))
                {
                    rest = after;
                    continue;
                }
                illegal = Some(PlaybackEnd::Illegal {
                    line: line.number,
                    text: cells::excerpt(&rest.join(" ")),
                });
                break 'list;
            };
            cost += step_cost;
            if cost > puzzle.highest_cost() {
                refuse!(line line.number, "the cost overflows");
            }
            moves += 1;
            words_used += used;
            rest = &rest[used..];
            kept.extend(keep(moves).then(|| (moves, puzzle.position())));
        }
    }
    let reached = if puzzle.is_at_goal() { PlaybackEnd::Goal } else { PlaybackEnd::NotAtGoal };
    let is_wrong = |&&(_, claim): &&(usize, f64)| {
        [moves as f64, cost / f64::from(puzzle.cost_scale())]
            .iter()
            .all(|actual| (actual - claim).abs() > 0.01)
    };
    let note = |(line, claim): &(usize, f64)| {
        format!("line {line}: says {claim}, but the list has {moves} moves")
    };
    Ok(Playback {
        notes: list
            .claims
            .iter()
            .filter(|_| illegal.is_none())
            .filter(is_wrong)
            .map(note)
            .collect(),
        end: illegal.unwrap_or(reached),
        moves,
        words: words_used,
        cost: rounded(cost),
        precise_cost: cost,
        last: puzzle.position(),
        kept,
        titles,
    })
}
