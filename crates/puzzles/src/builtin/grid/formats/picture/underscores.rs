//! Rooms between thin walls of bars and underscores, as in `|_  |_|`. A wall below a room stands on
//! the room's own line.

use super::rooms::{MARK_IN_WALL, Rooms};
use super::sheet::{Sheet, dedented, letters};
use super::thin::{divisor, parts};
use crate::InputError;
use crate::builtin::grid::formats::account::Account;
use crate::builtin::grid::formats::legend::{BLANK, Legend, Role, usual_role};
use crate::error::refuse;
use crate::reading::Line;
use crate::reading::cells::excerpt;

const ADVICE: &str = "to make a cell of each character, give the option wall=_,bar";
/// In characters, with one of its walls.
const WIDEST_ROOM: usize = 8;

/// `None` unless a line of underscores stands above lines with bars.
pub(super) fn read<'a>(
    rows: &[Line<'a>],
    legend: &Legend,
    account: &mut Account,
) -> Option<Result<Sheet<'a>, InputError>> {
    let rows = dedented(rows);
    let (top, body) = rows.split_first()?;
    let bars = |row: &Line| row.text.matches('|').count();
    let is_table = body.iter().all(|row| bars(row) > 2 && bars(row) == bars(&body[0]))
        && !body.last()?.text.contains("_|");
    let is_drawn = top.text.contains('_')
        && bars(top) == 0
        && body.iter().filter(|row| bars(row) > 0).count() * 2 > body.len();
    let has_thick_walls = body.iter().any(|row| row.text.contains('#'));
    if !is_drawn || is_table || has_thick_walls || legend.names("_") || legend.names("|") {
        return None;
    }
    account.form = "rooms between thin walls";
    Some(rooms(&rows, legend, account))
}

fn bars<'a>(row: &Line<'a>) -> impl Iterator<Item = usize> + 'a {
    letters(row.text).enumerate().filter(|it| it.1 == "|").map(|it| it.0)
}

/// The characters from one wall to the next, such that each room has a whole wall below it or none.
fn pitch(body: &[Line], right_wall: usize) -> Option<usize> {
    let common = body.iter().flat_map(bars).fold(0, divisor);
    let is_whole = |pitch: usize, inside: &str| {
        !inside.contains('_') || !inside.contains(' ') && letters(inside).count() == pitch - 1
    };
    let mut fitting = (2..=WIDEST_ROOM.min(common)).filter(|&pitch| {
        let mut insides = body.iter().flat_map(|row| parts(row.text, pitch).skip(1).step_by(2));
        common.is_multiple_of(pitch) && insides.all(|inside| is_whole(pitch, inside))
    });
    // Without inner bars, nothing speaks for wide rooms.
    if common == right_wall { fitting.next() } else { fitting.next_back() }
}

/// The lines that a room takes. Wide rooms may be drawn on several, which have the same bars.
fn lines_of_a_room(rows: &[Line], pitch: usize) -> usize {
    let floors = (0..rows.len()).filter(|&down| rows[down].text.contains('_'));
    let lines = floors.fold(rows.len() - 1, divisor);
    let agree = |room: &[Line]| room.iter().all(|row| bars(row).eq(bars(&room[0])));
    if lines < pitch && rows[1..].chunks(lines).all(agree) { lines } else { 1 }
}

fn rooms<'a>(
    rows: &[Line<'a>],
    legend: &Legend,
    account: &mut Account,
) -> Result<Sheet<'a>, InputError> {
    let (line, body) = (rows[0].number, &rows[1..]);
    let right_wall = body.iter().flat_map(bars).max().unwrap_or(0);
    let Some(pitch) = pitch(body, right_wall) else {
        refuse!(line line, "thin walls need evenly spaced bars, and a whole wall or none below each room; {ADVICE}");
    };
    let tall = lines_of_a_room(rows, pitch);
    let width = right_wall / pitch;
    let mut rooms = Rooms::new(width, body.len() / tall, line)?;
    for (down, row) in rows.iter().enumerate() {
        let (y, is_floor) = (down.saturating_sub(1) / tall, down.is_multiple_of(tall));
        for (across, part) in parts(row.text, pitch).enumerate().filter(|it| !it.1.is_empty()) {
            let (x, is_post) = (across / 2, across.is_multiple_of(2));
            if across > 2 * width {
                refuse!(line row.number, "`{}` stands outside the thin walls", excerpt(part));
            }
            let has_wall = part.contains('_');
            if has_wall && !is_post {
                rooms.fence_above(x, down / tall);
            }
            let mark = part.trim_matches('_');
            let is_end = || {
                let role = legend.role(mark).ok().flatten().or_else(|| usual_role(mark));
                matches!(role, Some(Role::Start | Role::Goal))
            };
            let is_outer = down == 0 || across == 0 || across == 2 * width;
            let is_empty = *rooms.symbol(x, y) == BLANK;
            match mark {
                "" => {}
                "." | "," if is_post => {}
                "|" if is_post => rooms.fence_left_of(x, y),
                _ if is_empty && is_outer && is_end() => {
                    account.notes.add(row.number, MARK_IN_WALL);
                    *rooms.symbol(x, y) = mark;
                }
                _ if is_empty && !is_outer && !is_post => {
                    if is_floor
                        && down < body.len()
                        && letters(part).count() == pitch - 1
                        && !has_wall
                    {
                        account.notes.add(row.number, "a mark hides whether a wall is below it, and none is assumed; --start and --goal name cells without marks");
                    }
                    *rooms.symbol(x, y) = mark;
                }
                _ => {
                    refuse!(line row.number, "`{}` stands where a thin wall or a door belongs; {ADVICE}", excerpt(part))
                }
            }
        }
    }
    Ok(rooms.into_sheet(body.iter().step_by(tall).map(|row| row.number)))
}
