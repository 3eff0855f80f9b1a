//! What stays the same throughout a level, and its text in XSB.

use std::collections::VecDeque;

use searchlab_engine::DEAD_END;

use super::area::{Area, Cell, SIDE, Way, cell, row_and_column};
use super::runs::expanded;
use crate::InputError;
use crate::error::refuse;

pub(super) const MOST_BOXES: usize = 127;
pub(super) const ROW_ENDS: [char; 2] = ['/', '|'];

/// What stands on a cell, as a sum of the constants below.
pub(super) type Contents = u16;
pub(super) const WALL: Contents = 1;
pub(super) const GOAL: Contents = 2;
pub(super) const BOX: Contents = 4;
pub(super) const PLAYER: Contents = 8;

/// A space would be lost at the end of a line, and a leading `-` would pass for a flag.
const SYMBOLS: [(char, Contents); 10] = [
    ('_', 0),
    ('#', WALL),
    ('.', GOAL),
    ('$', BOX),
    ('*', BOX + GOAL),
    ('@', PLAYER),
    ('+', PLAYER + GOAL),
    (' ', 0),
    ('-', 0),
    ('\u{a0}', 0),
];

pub(super) fn contents_of(symbol: char) -> Option<Contents> {
    SYMBOLS.iter().find(|it| it.0 == symbol).map(|it| it.1)
}

pub(super) fn symbol_of(contents: Contents) -> char {
    SYMBOLS.iter().find(|it| it.1 == contents).map_or('?', |it| it.0)
}

/// The player and the boxes, in rising order.
#[derive(Clone, Copy)]
pub(super) struct Position<'a> {
    pub(super) player: Cell,
    pub(super) boxes: &'a [Cell],
}

#[derive(Clone)]
pub(super) struct Level {
    pub(super) height: usize,
    pub(super) width: usize,
    /// In reading order: walls, goals, and the boxes that are walled off.
    fixtures: Vec<Contents>,
    /// Where the player could walk if there were no boxes.
    pub(super) floor: Area,
    /// The floor from which a lone box can be pushed to a goal.
    pub(super) live: Area,
    pub(super) is_goal: Area,
    /// Those on the floor, in rising order.
    pub(super) goals: Vec<Cell>,
    pub(super) player: Cell,
    pub(super) boxes: Vec<Cell>,
    /// Whether a box or a goal is walled off without the other.
    pub(super) is_hopeless: bool,
}

fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}

/// Rows of equal length, without the floor that lies around the level.
fn rows_of(text: &str) -> Result<Vec<Vec<Contents>>, InputError> {
    let Some(text) = expanded(text) else {
        refuse!("has a run length that repeats nothing, or too much")
    };
    let mut rows = Vec::new();
    for (row, number) in text.split(['/', '|', '\n']).zip(1..) {
        let read = |symbol| {
            let cause =
                || format!("has {symbol:?} in row {number}, which is none of # @ + $ * . - _");
            contents_of(symbol).ok_or_else(|| InputError::new(cause()))
        };
        rows.push(row.trim_end().chars().map(read).collect::<Result<Vec<_>, _>>()?);
    }
    let is_drawn = |row: &Vec<Contents>| row.iter().any(|&it| it != 0);
    rows.truncate(rows.iter().rposition(is_drawn).map_or(0, |last| last + 1));
    rows.drain(..rows.iter().position(is_drawn).unwrap_or(0));
    let left = rows.iter().filter_map(|row| row.iter().position(|&it| it != 0)).min().unwrap_or(0);
    let right = rows.iter().filter_map(|row| row.iter().rposition(|&it| it != 0)).max();
    let (height, width) = (rows.len(), right.map_or(0, |right| right + 1 - left));
    if height.max(width) > SIDE {
        refuse!("is {height}x{width}, but the limit is {SIDE}x{SIDE}");
    }
    for row in &mut rows {
        row.resize(left + width, 0);
        row.drain(..left);
    }
    Ok(rows)
}

impl Level {
    /// An error's text lacks its subject, which is the level's name.
    pub(super) fn parse(text: &str) -> Result<Self, InputError> {
        let rows = rows_of(text)?;
        let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
        let mut fixtures = rows.concat();
        let cell_at = |index: usize| cell(index / width, index % width);
        let with = |fixtures: &[Contents], mask: Contents, wanted: Contents| -> Vec<Cell> {
            (0..fixtures.len()).filter(|&it| fixtures[it] & mask == wanted).map(cell_at).collect()
        };
        let [players, mut boxes, mut goals] = [PLAYER, BOX, GOAL].map(|it| with(&fixtures, it, it));
        let [player] = players[..] else {
            refuse!(
                "has {}, but needs one, as @ or +",
                counted(players.len(), "player", "players")
            );
        };
        let floor = Area::from_iter(with(&fixtures, WALL, 0)).region(player);
        let is_on_edge = |&(row, column): &(usize, usize)| {
            row == 0 || column == 0 || row + 1 == height || column + 1 == width
        };
        if floor.cells().map(row_and_column).any(|spot| is_on_edge(&spot)) {
            refuse!("is open: its walls do not enclose the player");
        }
        if boxes.len() > MOST_BOXES {
            refuse!("has {} boxes, but the limit is {MOST_BOXES}", boxes.len());
        }
        if boxes.len() != goals.len() || boxes.is_empty() {
            refuse!(
                "has {} and {}, but needs some, and as many of each",
                counted(boxes.len(), "box", "boxes"),
                counted(goals.len(), "goal", "goals")
            );
        }
        let walled_off = |cells: &[Cell]| -> Vec<Cell> {
            cells.iter().copied().filter(|&it| !floor.has(it)).collect()
        };
        let is_hopeless = walled_off(&boxes) != walled_off(&goals);
        boxes.retain(|&it| floor.has(it));
        goals.retain(|&it| floor.has(it));
        for (index, contents) in fixtures.iter_mut().enumerate() {
            if floor.has(cell_at(index)) {
                *contents &= GOAL;
            }
        }
        let pushes = pushes_to_nearest(&floor, &goals);
        let live = floor.cells().filter(|&it| pushes[usize::from(it)] != DEAD_END).collect();
        let is_goal = goals.iter().copied().collect();
        Ok(Self {
            height,
            width,
            fixtures,
            floor,
            live,
            is_goal,
            goals,
            player,
            boxes,
            is_hopeless,
        })
    }

    pub(super) fn pushes_to_nearest_goal(&self) -> Vec<u32> {
        pushes_to_nearest(&self.floor, &self.goals)
    }

    /// Appends the cells in reading order.
    pub(super) fn write_cells(&self, position: Position, cells: &mut Vec<Contents>) {
        let first = cells.len();
        cells.extend(&self.fixtures);
        let mut put = |cell: Cell, piece: Contents| {
            let (row, column) = row_and_column(cell);
            cells[first + row * self.width + column] += piece;
        };
        put(position.player, PLAYER);
        position.boxes.iter().for_each(|&cell| put(cell, BOX));
    }
}

/// On one line.
pub(super) fn written(cells: &[Contents], width: usize) -> String {
    let row = |row: &[Contents]| {
        let text: String = row.iter().copied().map(symbol_of).collect();
        text.trim_end_matches('_').to_owned()
    };
    cells.chunks(width).map(row).collect::<Vec<_>>().join("/")
}

/// For each cell, the pushes that bring a lone box to a goal, if the player can get around it.
fn pushes_to_nearest(floor: &Area, goals: &[Cell]) -> Vec<u32> {
    let mut pushes = vec![DEAD_END; SIDE * SIDE];
    let mut queue: VecDeque<_> = goals.iter().map(|&goal| (goal, 0)).collect();
    while let Some((cell, distance)) = queue.pop_front() {
        if pushes[usize::from(cell)] == DEAD_END {
            pushes[usize::from(cell)] = distance;
            let pulls = Way::ALL.map(|way| (way.ahead_of(cell), way.ahead_of(way.ahead_of(cell))));
            let possible =
                pulls.into_iter().filter(|&(to, player)| floor.has(to) && floor.has(player));
            queue.extend(possible.map(|(to, _)| (to, distance + 1)));
        }
    }
    pushes
}
