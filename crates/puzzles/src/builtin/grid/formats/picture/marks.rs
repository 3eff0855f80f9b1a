//! What the places of the symbols say: where the start is, and which goals and margins are doubtful.

use super::sheet::{Sheet, Symbol, openings};
use crate::InputError;
use crate::builtin::grid::formats::account::Account;
use crate::builtin::grid::formats::legend::{Legend, Role, Visit, spelled};
use crate::error::refuse;

/// Walls are seldom rarer than one cell in so many.
const CELLS_PER_WALL: usize = 10;

/// Touching cells are one start, such as a dot in an image. Its middle cell counts.
pub(super) fn start(
    sheet: &Sheet,
    roles: &[Role],
    legend: &Legend,
    account: &mut Account,
) -> Result<Option<[usize; 2]>, InputError> {
    let is_start = |cell: &usize| roles[sheet.cells[*cell] as usize] == Role::Start;
    let mut starts = (0..sheet.cells.len()).filter(is_start);
    let Some(first) = starts.next() else { return Ok(None) };
    let is_alike =
        |cell: usize| sheet.cells[cell] == sheet.cells[first] || legend.has_option_for(Role::Start);
    let (mut dot, mut is_in_dot) = (vec![first], vec![false; sheet.cells.len()]);
    is_in_dot[first] = true;
    let mut visited = 0;
    while let Some(&cell) = dot.get(visited) {
        visited += 1;
        for next in sheet.neighbours(cell).filter(|next| is_start(next) && is_alike(*next)) {
            if !std::mem::replace(&mut is_in_dot[next], true) {
                dot.push(next);
            }
        }
    }
    if let Some(second) = starts.find(|&cell| !is_in_dot[cell]) {
        let symbol = spelled(sheet.symbols[sheet.cells[second] as usize].text);
        refuse!(line sheet.lines[second / sheet.width], "the map has a second start, `{symbol}`; the option wall={symbol}, free={symbol} or goal={symbol} gives it another role");
    }
    let spots = || dot.iter().map(|&cell| sheet.spot(cell));
    let centre = [0, 1].map(|axis| spots().map(|spot| spot[axis]).sum::<usize>() / dot.len());
    let middle =
        spots().min_by_key(|[x, y]| x.abs_diff(centre[0]).pow(2) + y.abs_diff(centre[1]).pow(2));
    if let (Some([x, y]), count @ 2..) = (middle, dot.len()) {
        let note =
            format!("the start covers {count} touching cells; the middle one, {x},{y}, is taken");
        account.notes.add(sheet.lines[y], &note);
    }
    Ok(middle)
}

/// Different letters may all mark goals, unless one of them looks like the walls that the map lacks.
pub(super) fn check_goal_letters(
    sheet: &Sheet,
    roles: &[Role],
    legend: &Legend,
    account: &mut Account,
) -> Result<(), InputError> {
    let letters: Vec<(&Symbol, u32)> = (sheet.symbols.iter().zip(0..))
        .filter(|(it, place)| roles[*place as usize] == Role::Goal && !legend.names(it.text))
        .collect();
    let other_than = |one: &Symbol| {
        letters.iter().map(|it| it.0).find(|other| !other.text.eq_ignore_ascii_case(one.text))
    };
    let has_walls = roles.contains(&Role::Wall) || !sheet.fences.is_empty();
    let looks_like_walls = |&&(letter, place): &&(&Symbol, u32)| {
        let is_it = |cell: usize| sheet.cells[cell] == place;
        let touches = |cell: usize| is_it(cell) && sheet.neighbours(cell).any(is_it);
        let is_frequent = letter.count * CELLS_PER_WALL >= sheet.cells.len();
        !has_walls && letter.count > 1 && (is_frequent || (0..sheet.cells.len()).any(touches))
    };
    let Some(second) = letters.first().and_then(|first| other_than(first.0)) else { return Ok(()) };
    let all: String = letters.iter().map(|it| it.0.text).collect();
    if let Some((Symbol { text, line, .. }, _)) = letters.iter().find(looks_like_walls) {
        refuse!(
            line * line,
            "`{text}` may mark walls or goals: say which with the option wall={text} or goal={all}"
        );
    }
    let (one, other) = (letters[0].0.text, second.text);
    let rule = if legend.visit == Visit::Any { ", and the nearest wins" } else { "" };
    account.notes.add(second.line, &format!("both `{one}` and `{other}` are taken as goals{rule}; an option such as wall={one} or free={one} gives one another role"));
    Ok(())
}

/// Free cells all around a maze, such as the white margin of an image, join its openings.
pub(super) fn note_margin(sheet: &Sheet, roles: &[Role], account: &mut Account) {
    let is_wall =
        |[x, y]: [usize; 2]| roles[sheet.cells[y * sheet.width + x] as usize] == Role::Wall;
    let (width, height) = (sheet.width, sheet.lines.len());
    let rows = || (0..height).filter(|&y| (0..width).any(|x| is_wall([x, y])));
    let (Some(top @ 1..), Some(bottom)) = (rows().next(), rows().next_back()) else { return };
    let columns = || (0..width).filter(|&x| (top..=bottom).any(|y| is_wall([x, y])));
    let (Some(left @ 1..), Some(right)) = (columns().next(), columns().next_back()) else { return };
    let outline: Vec<bool> = ((left..right).map(|x| [x, top]))
        .chain((top..bottom).map(|y| [right, y]))
        .chain((left + 1..=right).rev().map(|x| [x, bottom]))
        .chain((top + 1..=bottom).rev().map(|y| [left, y]))
        .map(is_wall)
        .collect();
    let is_walled = outline.iter().filter(|&&is_wall| is_wall).count() * 3 >= outline.len() * 2;
    let has_margin = right + 1 < width && bottom + 1 < height;
    if has_margin && left < right && top < bottom && is_walled && openings(outline) > 1 {
        account.notes.add(sheet.lines[0], "the margin around the outer wall is read as free cells, so a path may go around the maze; crop it to keep paths inside");
    }
}
