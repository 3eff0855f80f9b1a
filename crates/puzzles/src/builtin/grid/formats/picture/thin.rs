//! Rooms between thin walls, as in `+--+--+` or `o---o---o`. A room is a cell.

use super::rooms::{MARK_IN_WALL, Rooms};
use super::sheet::{Sheet, dedented, is_blank, letters};
use crate::InputError;
use crate::builtin::grid::formats::account::Account;
use crate::builtin::grid::formats::legend::{BLANK, Legend, Role, usual_role};
use crate::error::refuse;
use crate::reading::Line;
use crate::reading::cells::excerpt;

/// Each is a post only in a drawing that begins with it.
const ROUND_POSTS: [char; 3] = ['o', 'O', '*'];

fn is_beam(letter: char) -> bool {
    matches!(letter, '-' | '=' | '─' | '━' | '═')
}

fn is_joint(letter: char) -> bool {
    letter == '+' || ('─'..='╿').contains(&letter) && !is_beam(letter)
}

pub(super) fn divisor(one: usize, other: usize) -> usize {
    if other == 0 { one } else { divisor(other, one % other) }
}

/// `None` unless the first row is a wall with posts. Boxes without any door are a table.
pub(super) fn read<'a>(
    rows: &[Line<'a>],
    legend: &Legend,
    account: &mut Account,
) -> Option<Result<Sheet<'a>, InputError>> {
    let top = rows.iter().find(|row| !is_blank(row))?.text.trim();
    let round = top.chars().next().filter(|first| ROUND_POSTS.contains(first));
    let is_post = |letter: char| is_joint(letter) || Some(letter) == round;
    let is_named =
        top.chars().take(8).any(|it| (is_post(it) || is_beam(it)) && legend.names_letter(it));
    if !top.starts_with(is_post) || !top.contains(is_beam) || is_named {
        return None;
    }
    let rows = dedented(rows);
    let is_door = |row: &Line| row.text.contains(' ');
    let bars = |row: &Line| row.text.matches('|').count();
    let posts = top.matches(is_post).count();
    let is_table = posts > 2
        && rows.iter().all(|row| {
            if row.text.starts_with(is_post) { !is_door(row) } else { bars(row) == posts }
        })
        && rows
            .iter()
            .any(|row| row.text.contains(|it: char| it.is_ascii_digit() || "#.".contains(it)));
    if is_table {
        return None;
    }
    account.form = "rooms between thin walls";
    Some(rooms(&rows, round, legend, account))
}

fn rooms<'a>(
    rows: &[Line<'a>],
    round: Option<char>,
    legend: &Legend,
    account: &mut Account,
) -> Result<Sheet<'a>, InputError> {
    let is_post = |letter: char| is_joint(letter) || Some(letter) == round;
    let advice = format!(
        "to make a cell of each character, give the option wall={}-|",
        round.unwrap_or('+')
    );
    let posts = || {
        let walls = rows.iter().step_by(2);
        walls.flat_map(|row| row.text.chars().enumerate().filter(|it| is_post(it.1)).map(|it| it.0))
    };
    let (pitch, line) = (posts().fold(0, divisor), rows[0].number);
    if pitch < 2 || rows.len().is_multiple_of(2) {
        refuse!(line line, "thin walls need evenly spaced posts, and lines of walls and of rooms in turn; {advice}");
    }
    let (width, height) = (posts().max().unwrap_or(0) / pitch, rows.len() / 2);
    let mut rooms = Rooms::new(width, height, line)?;
    for (down, row) in rows.iter().enumerate() {
        for (across, part) in parts(row.text, pitch).enumerate().filter(|it| !it.1.is_empty()) {
            // The room that the part is, or that lies right of it or below it.
            let (x, y) = (across / 2, down / 2);
            let is_outer = across == 0 || down == 0 || x == width || y == height;
            let is_empty = *rooms.symbol(x, y) == BLANK;
            let role = legend.role(part)?.or_else(|| usual_role(part));
            match (across % 2, down % 2) {
                _ if across > 2 * width => {
                    refuse!(line row.number, "`{}` stands outside the thin walls", excerpt(part))
                }
                (0, 0) if part.chars().all(|it| is_post(it) || is_beam(it) || it == '|') => {}
                (1, 0) if part.chars().all(is_beam) => rooms.fence_above(x, y),
                (0, 1) if part == "|" => rooms.fence_left_of(x, y),
                (1, 1) if is_empty => *rooms.symbol(x, y) = part,
                _ if is_outer && is_empty && matches!(role, Some(Role::Start | Role::Goal)) => {
                    account.notes.add(row.number, MARK_IN_WALL);
                    *rooms.symbol(x, y) = part;
                }
                _ => {
                    refuse!(line row.number, "`{}` stands where a thin wall or a door belongs; {advice}", excerpt(part))
                }
            }
        }
    }
    Ok(rooms.into_sheet(rows.iter().skip(1).step_by(2).map(|row| row.number)))
}

/// In turn, what stands at a post and what stands between two, without spaces.
pub(super) fn parts(mut rest: &str, pitch: usize) -> impl Iterator<Item = &str> {
    [1, pitch - 1].into_iter().cycle().map_while(move |length| {
        let part;
        (part, rest) = rest.split_at(letters(rest).take(length).map(str::len).sum());
        (!part.is_empty()).then(|| part.trim())
    })
}
