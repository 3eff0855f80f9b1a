//! A table of rooms and their doors, as pyamaze saves it: `cell,E,W,N,S`, then `"(1, 1)",0,0,0,1`.

use std::collections::HashMap;

use super::rooms::Rooms;
use super::separated::split_outside_quotes;
use super::sheet::{Sheet, is_blank};
use crate::InputError;
use crate::builtin::grid::formats::account::Account;
use crate::error::refuse;
use crate::reading::Line;
use crate::reading::cells::{self, unpadded};

const SIDES: [&str; 4] = ["E", "W", "N", "S"];

struct Room {
    line: usize,
    /// In the order of [`SIDES`].
    doors: [bool; 4],
}

/// `None` unless the header names a cell and its four sides.
pub(super) fn read<'a>(
    lines: &[Line<'a>],
    account: &mut Account,
) -> Option<Result<Sheet<'a>, InputError>> {
    let mut lines = lines.iter().copied().filter(|line| !is_blank(line));
    let header = lines.next()?;
    let separator = header.text.chars().find(|it| ",;\t".contains(*it))?;
    let names: Vec<&str> = header.text.split(separator).map(unpadded).take(6).collect();
    let column = |name: &str| names.iter().position(|it| it.eq_ignore_ascii_case(name));
    if names.len() != 5 || column("cell") != Some(0) {
        return None;
    }
    let [east, west, north, south] = SIDES.map(column);
    let columns = [east?, west?, north?, south?];
    account.form = "a table of rooms and their doors";
    account.notes.add(
        header.number,
        "1 is taken as a door, and the cell (row, column) as x,y = column-1,row-1",
    );
    let mut table = HashMap::new();
    for line in lines {
        let cause = match room(line, separator, columns) {
            Some((spot, room)) => match table.insert(spot, room) {
                None => continue,
                Some(_) => "this cell is listed twice",
            },
            None => {
                "a line has a cell such as \"(1, 1)\", counted from 1, and a 0 or 1 for each side"
            }
        };
        return Some(Err(InputError::new(cause).on_line(line.number)));
    }
    Some(sheet(&table, header.number))
}

/// With its x and y.
fn room(line: Line, separator: char, columns: [usize; 4]) -> Option<([usize; 2], Room)> {
    let fields = split_outside_quotes(line.text, separator).map(unpadded).take(6);
    let fields: [&str; 5] = fields.collect::<Vec<_>>().try_into().ok()?;
    let (row, column) = fields[0].trim_matches(['(', ')']).split_once(',')?;
    let from_zero = |text: &str| cells::number(text.trim())?.checked_sub(1);
    let room = Room { line: line.number, doors: columns.map(|column| fields[column] == "1") };
    let are_bits = fields[1..].iter().all(|it| matches!(*it, "0" | "1"));
    are_bits.then_some(([from_zero(column)?, from_zero(row)?], room))
}

fn sheet<'a>(table: &HashMap<[usize; 2], Room>, header: usize) -> Result<Sheet<'a>, InputError> {
    let [width, height] =
        [0, 1].map(|axis| table.keys().map(|spot| spot[axis] + 1).max().unwrap_or(1));
    let mut rooms = Rooms::new(width, height, header)?;
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        let Some(&Room { line, doors: [_, west, north, _] }) = table.get(&[x, y]) else {
            refuse!(line header, "the table lacks the cell ({}, {})", y + 1, x + 1);
        };
        if x > 0 && table[&[x - 1, y]].doors[0] != west
            || y > 0 && table[&[x, y - 1]].doors[3] != north
        {
            refuse!(line line, "this cell and its neighbour to the west or north disagree on the door between them");
        }
        if !west {
            rooms.fence_left_of(x, y);
        }
        if !north {
            rooms.fence_above(x, y);
        }
    }
    Ok(rooms.into_sheet((0..height).map(|y| table[&[0, y]].line)))
}
