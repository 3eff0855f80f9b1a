//! A map drawn as text: a character for each cell, or cells between separators.

use crate::InputError;
use crate::builtin::grid::terrain::{Marked, WALL, check_size};
use crate::error::refuse;
use crate::reading::cells::{self, excerpt};
use crate::reading::lines::{self, Line};
use crate::reading::{Notes, grids};

/// Which digit is a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wall {
    /// 1 on a map of only 0 and 1, and else none.
    Unsaid,
    Digit(u8),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Wall,
    Free,
    Number(u8),
    Start,
    Goal,
}

fn cell(token: &str, is_pacman: bool) -> Option<Cell> {
    Some(match token {
        "." if is_pacman => Cell::Goal,
        "G" | "o" if is_pacman => Cell::Free,
        "#" | "%" | "@" | "X" | "x" | "█" | "-1" => Cell::Wall,
        " " | "." | "_" => Cell::Free,
        "S" | "P" | "A" | "s" | "p" | "a" => Cell::Start,
        "G" | "E" | "B" | "g" | "e" | "b" => Cell::Goal,
        _ => {
            Cell::Number(u8::try_from(cells::number(token)?).ok().filter(|&weight| weight != WALL)?)
        }
    })
}

/// A comment or a title has more letters that no cell has than it has walls and digits.
fn is_prose(line: &Line) -> bool {
    let sample = || line.text.trim_start_matches(['#', '%', ' ']).chars().take(200);
    let foreign = sample()
        .filter(|letter| letter.is_alphabetic() && !"SPAGEBXspagebxo".contains(*letter))
        .count();
    foreign >= 2
        && sample().filter(|letter| letter.is_alphabetic()).count()
            > sample().filter(|letter| "#%@.".contains(*letter) || letter.is_ascii_digit()).count()
}

pub(super) fn read(text: &str, wall: Wall, notes: &mut Notes) -> Result<Marked, InputError> {
    let rows = rows(text)?;
    let sample = || rows.iter().take(64).map(|row| row.text.trim());
    let has_gaps =
        |row: &str| row.len() > 1 && row.chars().skip(1).step_by(2).all(|letter| letter == ' ');
    let is_separated = sample().any(|row| cells::unpadded(row).contains([',', ';', '\t', '|']))
        || sample()
            .any(|row| row.contains(' ') && row.contains(|letter: char| letter.is_ascii_digit()))
        || sample().all(has_gaps) && sample().any(|row| row.contains(['.', '_']));
    let is_pacman = rows.iter().any(|row| row.text.contains('%'));
    let (mut cells, width) = (Vec::new(), usual_width(&rows, is_separated));
    check_size(width, rows.len()).map_err(|error| error.on_line(rows[0].number))?;
    for row in &rows {
        let before = cells.len();
        let mut add = |token: &str| {
            let Some(cell) = cell(token, is_pacman) else {
                refuse!(line row.number, "`{}` is no cell: a wall is # % or @, a free cell a space or a dot, the start S, a goal G, and a cost a whole number below {WALL}", excerpt(token));
            };
            cells.push(cell);
            Ok(())
        };
        if is_separated {
            row.tokens().take(width + 1).try_for_each(&mut add)?;
        } else {
            let letters = row.text.split_inclusive(|_| true);
            letters.take(width.max(letters_in(row.text)).min(width + 1)).try_for_each(&mut add)?;
        }
        if cells.len() - before != width {
            refuse!(line row.number, "this row has {} cells, but most have {width}", length(*row, is_separated));
        }
    }
    marked(&cells, width, &rows, wall, notes)
}

/// The lines of the map itself.
fn rows(text: &str) -> Result<Vec<Line<'_>>, InputError> {
    let mut rows: Vec<Line> = lines::rows(text, |_| true)
        .filter(|line| !line.is_empty() || line.text.contains(['[', ']']))
        .take(1 << 20)
        .collect();
    let first = rows
        .iter()
        .position(|line| !is_prose(line) || line.text.contains('['))
        .unwrap_or(rows.len());
    let last = rows.last().map_or(1, |line| line.number);
    rows.drain(..first);
    rows.retain(|line| !(line.text.trim_start().starts_with('#') && is_prose(line)));
    if rows.first().is_some_and(|row| row.text.contains('[')) {
        rows = grids::rows_of_lists(&rows, text);
    } else if let [only] = rows[..] {
        rows = only
            .text
            .split('/')
            .filter(|row| !row.is_empty())
            .map(|text| Line { text, ..only })
            .collect();
    }
    if rows.len() > 1 && states_size(&rows) {
        rows.remove(0);
    }
    if let Some(after) = rows.iter().skip(1).find(|row| row.follows_gap).filter(|_| {
        rows.iter().skip(1).any(|row| !row.follows_gap)
            && rows.iter().any(|row| row.text.trim().contains("  "))
    }) {
        refuse!(line after.number - 1, "the map has an empty line; write a row of free cells as dots");
    }
    // A map that is closed at the top may be indented.
    let indent =
        rows.iter().map(|row| row.text.len() - row.text.trim_start_matches(' ').len()).min();
    let Some(indent) = indent else { refuse!(line last, "found no map") };
    if !rows[0].text.trim().contains(' ') {
        for row in &mut rows {
            row.text = &row.text[indent..];
        }
    }
    for row in rows.iter_mut().filter(|row| !row.text.starts_with([',', ';', '\t'])) {
        row.text = row.text.trim_end_matches([',', ';', '\t']);
    }
    Ok(rows)
}

/// Whether the first line is the two dimensions of the rest, or the side of a square.
fn states_size(rows: &[Line]) -> bool {
    let (height, widths) =
        (rows.len() - 1, [true, false].map(|is_separated| length(rows[1], is_separated)));
    let differs = length(rows[0], true) != widths[0] || length(rows[0], false) != widths[1];
    let fits = |[one, other]: [usize; 2]| {
        one == height && widths.contains(&other) || other == height && widths.contains(&one)
    };
    differs && rows[0].numbers().or(rows[0].numbers().map(|[side]| [side; 2])).is_some_and(fits)
}

fn letters_in(row: &str) -> usize {
    row.trim_end().chars().count()
}

fn length(row: Line, is_separated: bool) -> usize {
    if is_separated { row.tokens().count() } else { letters_in(row.text) }
}

/// Spaces at the end of a row are free cells only as far as other rows reach.
fn usual_width(rows: &[Line], is_separated: bool) -> usize {
    let mut widths: Vec<usize> = rows.iter().map(|&row| length(row, is_separated)).collect();
    widths.sort_unstable();
    let widest = widths[widths.len() - 1];
    if !is_separated && rows.iter().all(|row| row.text.chars().count() >= widest) {
        widest
    } else {
        widths[widths.len() / 2]
    }
}

fn marked(
    cells: &[Cell],
    width: usize,
    rows: &[Line],
    wall: Wall,
    notes: &mut Notes,
) -> Result<Marked, InputError> {
    let has = |digit| cells.contains(&Cell::Number(digit));
    let is_binary = cells.iter().all(|cell| !matches!(cell, Cell::Number(2..)));
    let line = rows[0].number;
    let wall = match wall {
        Wall::Digit(digit) => Some(digit),
        Wall::Unsaid if is_binary && has(0) => {
            notes.add(line, "on a map of only 0 and 1, 1 is taken as a wall; the option wall=0, as in grid:wall=0, says the opposite");
            Some(1)
        }
        Wall::Unsaid => {
            if has(0) {
                notes.add(line, "0 is taken as a cell that costs nothing; the option wall=0, as in grid:wall=0, makes it a wall");
            }
            None
        }
    };
    let mut map = Marked { width, ..Marked::default() };
    for (index, &cell) in cells.iter().enumerate() {
        let spot = [index % width, index / width];
        match cell {
            Cell::Start if map.start.replace(spot).is_some() => {
                refuse!(line rows[spot[1]].number, "the map has a second start")
            }
            Cell::Goal => map.goals.push(spot),
            _ => {}
        }
        map.weights.push(match cell {
            Cell::Wall => WALL,
            Cell::Number(digit) if Some(digit) == wall => WALL,
            Cell::Number(weight) if !is_binary => weight,
            _ => 1,
        });
    }
    Ok(map)
}
