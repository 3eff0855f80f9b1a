//! A rectangle of symbols that have no roles yet.

use std::collections::HashMap;

use crate::InputError;
use crate::builtin::grid::formats::legend::BLANK;
use crate::builtin::grid::terrain::{WAYS, check_size};
use crate::reading::Line;

pub(super) struct Symbol<'a> {
    pub(super) text: &'a str,
    pub(super) count: usize,
    /// Where it first stands.
    pub(super) line: usize,
}

pub(super) struct Sheet<'a> {
    pub(super) width: usize,
    /// In reading order, each cell's place in `symbols`.
    pub(super) cells: Vec<u32>,
    pub(super) symbols: Vec<Symbol<'a>>,
    /// The line of each row.
    pub(super) lines: Vec<usize>,
    /// For each cell, a bit for each way that a thin wall bars. Empty if there are none.
    pub(super) fences: Vec<u8>,
    /// Whether each cell was one character, without separators.
    pub(super) is_packed: bool,
    /// The columns at the left that count for x, but that no path enters.
    pub(super) indent: usize,
    /// The places of symbols of one byte, which are too many to hash.
    short: [Option<u32>; 128],
    long: HashMap<&'a str, Option<u32>>,
}

impl<'a> Sheet<'a> {
    pub(super) fn new(width: usize, height: usize, line: usize) -> Result<Self, InputError> {
        check_size(width, height).map_err(|error| error.on_line(line))?;
        Ok(Self {
            width,
            cells: Vec::new(),
            symbols: Vec::new(),
            lines: Vec::new(),
            fences: Vec::new(),
            is_packed: false,
            indent: 0,
            short: [None; 128],
            long: HashMap::new(),
        })
    }

    /// As x and y.
    pub(super) fn spot(&self, cell: usize) -> [usize; 2] {
        [cell % self.width, cell / self.width]
    }

    /// The cells that share a side with this one, and no thin wall.
    pub(super) fn neighbours(&self, cell: usize) -> impl Iterator<Item = usize> {
        let ([x, y], fences) = (self.spot(cell), self.fences.get(cell).copied().unwrap_or(0));
        (0..8).step_by(2).filter(move |way| fences >> way & 1 == 0).filter_map(move |way| {
            let (right, down) = WAYS[way];
            let (x, y) =
                (x.checked_add_signed(right as isize)?, y.checked_add_signed(down as isize)?);
            (x < self.width && y < self.lines.len()).then(|| y * self.width + x)
        })
    }

    /// A short row is filled with blanks, and a long one is cut.
    pub(super) fn add_row(&mut self, line: usize, row: impl Iterator<Item = &'a str>) {
        self.lines.push(line);
        for text in row.chain(std::iter::repeat(BLANK)).take(self.width) {
            let known = match *text.as_bytes() {
                [byte] => &mut self.short[usize::from(byte)],
                _ => self.long.entry(text).or_default(),
            };
            let place = *known.get_or_insert_with(|| {
                self.symbols.push(Symbol { text, count: 0, line });
                self.symbols.len() as u32 - 1
            });
            self.symbols[place as usize].count += 1;
            self.cells.push(place);
        }
    }
}

pub(super) fn letters(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split_inclusive(|_| true)
}

pub(super) fn is_blank(line: &Line) -> bool {
    line.text.trim().is_empty()
}

/// The spaces that all rows begin with.
pub(super) fn indent(rows: &[Line]) -> usize {
    let spaces = |row: &Line| row.text.len() - row.text.trim_start_matches(' ').len();
    rows.iter().filter(|row| !is_blank(row)).map(spaces).min().unwrap_or(0)
}

/// The drawing without the spaces around it.
pub(super) fn dedented<'a>(rows: &[Line<'a>]) -> Vec<Line<'a>> {
    let margin = indent(rows);
    let end = rows.iter().rposition(|row| !is_blank(row)).map_or(0, |last| last + 1);
    let dedent =
        |row: &Line<'a>| Line { text: row.text.get(margin..).unwrap_or("").trim_end(), ..*row };
    rows[..end].iter().skip_while(|row| is_blank(row)).map(dedent).collect()
}

/// How many gaps a line of cells has, given which of them are walls.
pub(super) fn openings(are_walls: impl IntoIterator<Item = bool>) -> usize {
    let mut follows_wall = true;
    let opens = |&is_wall: &bool| std::mem::replace(&mut follows_wall, is_wall) && !is_wall;
    are_walls.into_iter().filter(opens).count()
}
