//! Solutions in LURD: a letter for each step of the player, and a capital for a push.

use std::collections::VecDeque;

use super::area::{Cell, SIDE, Way};
use super::game::{Counted, Game, Step};
use super::level::Position;
use super::runs::expanded;

const NAMES: [&str; 4] = ["left", "up", "right", "down"];

pub(super) fn way(word: &str) -> Option<Way> {
    Way::ALL.into_iter().find(|way| word.chars().eq([way.letter()]))
}

/// A word for each step. Whether a step pushes is up to the board, so capitals mean nothing here.
pub(super) fn words(line: &str) -> Vec<String> {
    let is_step = |letter: char| "lurd".contains(letter);
    let spell = |token: &str| {
        let token = token.trim_matches(['"', '\'', '[', ']', '.']);
        let name = NAMES.iter().find(|&&name| name == token).map(|name| name[..1].to_owned());
        match name.or_else(|| expanded(token)).filter(|it| it.chars().all(is_step)) {
            Some(letters) => letters.chars().map(String::from).collect(),
            // Moves with a slip in them must not pass for a title.
            None if token.starts_with(is_step)
                && token.chars().all(|it| is_step(it) || !it.is_alphabetic()) =>
            {
                vec![token[..1].to_owned(), token.to_owned()]
            }
            None => vec![token.to_owned()],
        }
    };
    let is_separator = |letter: char| letter.is_whitespace() || ",;".contains(letter);
    line.to_lowercase().split(is_separator).flat_map(spell).collect()
}

/// One step or, where only pushes cost, all steps up to the next push. Also how many words that takes.
pub(super) fn read(game: &Game, position: Position, words: &[String]) -> Option<(Step, usize)> {
    let (mut last, mut player) = (None, position.player);
    for (word, used) in words.iter().zip(1..) {
        let Some(step) = way(word).and_then(|way| game.step(position.boxes, player, way)) else {
            break;
        };
        (last, player) = (Some((step, used)), step.to);
        if step.is_push || game.counted == Counted::Moves {
            break;
        }
    }
    last
}

/// With a shortest walk to where the step begins.
pub(super) fn write(game: &Game, position: Position, step: Step, text: &mut String) {
    let end = step.way.behind(step.to);
    if position.player != end {
        let (ways, mut player) = (ways_to(game, position.boxes, end), position.player);
        while let Some(way) = ways[usize::from(player)] {
            text.push(way.letter());
            player = way.ahead_of(player);
        }
    }
    text.push(if step.is_push {
        step.way.letter().to_ascii_uppercase()
    } else {
        step.way.letter()
    });
}

/// For each other cell, the first step of a shortest walk to `end`.
fn ways_to(game: &Game, boxes: &[Cell], end: Cell) -> Vec<Option<Way>> {
    let mut unseen = game.level.floor.without(boxes).without(&[end]);
    let (mut ways, mut queue) = (vec![None; SIDE * SIDE], VecDeque::from([end]));
    while let Some(cell) = queue.pop_front() {
        for way in Way::ALL {
            let before = way.behind(cell);
            if unseen.has(before) {
                unseen.remove(before);
                ways[usize::from(before)] = Some(way);
                queue.push_back(before);
            }
        }
    }
    ways
}
