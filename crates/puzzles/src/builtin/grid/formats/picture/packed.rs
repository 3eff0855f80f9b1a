//! A cell in each character. Spaces around the drawing may be cells too, or only its margins.

use std::ops::Range;

use super::ragged::{Fault, common_width};
use super::sheet::{Sheet, indent, is_blank, letters, openings};
use crate::InputError;
use crate::builtin::grid::formats::account::Account;
use crate::builtin::grid::formats::legend::{BLANK, Legend, Role, usual_role};
use crate::error::refuse;
use crate::reading::Line;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Margins {
    /// Quotes show where each row begins and ends.
    AreCells,
    Unknown,
}

/// Decides what the spaces along one side are.
struct Judge<'a> {
    legend: &'a Legend,
    /// Whether every space is known to be a cell.
    are_cells: bool,
    /// Whether something other than a space marks the free cells.
    has_floor: bool,
    /// Whether a path may need one row or column of spaces.
    is_needed: bool,
    line: usize,
}

impl Judge<'_> {
    fn role(&self, cell: &str) -> Option<Role> {
        self.legend.role(cell).ok().flatten().or_else(|| usual_role(cell))
    }

    /// Whether the rows mark a start and a goal, with no path between them within the columns.
    fn is_cut_off(&self, rows: &[Line], columns: Range<usize>) -> Result<bool, InputError> {
        let mut sheet = Sheet::new(columns.len(), rows.len(), self.line)?;
        for row in rows {
            sheet.add_row(row.number, letters(row.text).skip(columns.start));
        }
        let roles: Vec<_> = sheet.symbols.iter().map(|it| self.role(it.text)).collect();
        let is = |role: Role, cell: usize| roles[sheet.cells[cell] as usize] == Some(role);
        let mut open: Vec<usize> =
            (0..sheet.cells.len()).filter(|&it| is(Role::Start, it)).collect();
        let mut is_seen = vec![false; sheet.cells.len()];
        while let Some(cell) = open.pop() {
            if is(Role::Goal, cell) {
                return Ok(false);
            }
            if !is(Role::Wall, cell) && !std::mem::replace(&mut is_seen[cell], true) {
                open.extend(sheet.neighbours(cell));
            }
        }
        Ok(roles.contains(&Some(Role::Start)) && roles.contains(&Some(Role::Goal)))
    }

    /// Only between two openings can a path lead outside.
    fn matters<'a>(&self, edge: impl Iterator<Item = &'a str>) -> bool {
        openings(edge.map(|cell| self.role(cell) == Some(Role::Wall))) > 1
    }

    /// How many of `depth` rows or columns of spaces are cells. `edge` is what they lie along.
    fn kept<'a>(
        &self,
        (side, depth): (&str, usize),
        edge: impl Iterator<Item = &'a str>,
        account: &mut Account,
    ) -> usize {
        if depth == 0 || self.are_cells {
            return depth;
        }
        let matters = self.matters(edge);
        if matters && depth == 1 && !self.has_floor && self.is_needed {
            account.notes.add(self.line, &format!("the spaces {side} the map are taken as free cells; remove them if they are a margin"));
            return depth;
        }
        if matters {
            account.notes.add(self.line, &format!("the spaces {side} the map are taken as a margin; the option free=space makes them cells"));
        }
        account.leave_out(&format!("the spaces {side} the map"));
        0
    }
}

fn length(text: &str) -> usize {
    text.chars().count()
}

/// Some of Pacman's layouts have one wall too many in their last row.
fn cut_overhanging_walls(lines: &mut [Line]) {
    let mut drawn = lines.iter_mut().filter(|row| !is_blank(row));
    let Some(last) = drawn.next_back().filter(|row| row.text.bytes().all(|it| it == b'%')) else {
        return;
    };
    let width = last.text.len() - 1;
    if drawn.map(|row| length(row.text)).max() == Some(width) {
        last.text = &last.text[..width];
    }
}

pub(super) fn read<'a>(
    lines: &[Line<'a>],
    margins: Margins,
    legend: &Legend,
    account: &mut Account,
) -> Result<Sheet<'a>, Fault> {
    account.form = "a picture";
    // A spreadsheet of one column may end each row with its separator.
    let ends_row = |letter: char| ",;\t".contains(letter) && !legend.names_letter(letter);
    let tabs = |row: &Line| row.text.len() - row.text.trim_start_matches('\t').len();
    let tabs = lines.iter().filter(|row| !is_blank(row)).map(tabs).min().unwrap_or(0);
    let trim = |row: &Line<'a>| Line {
        text: row.text.get(tabs..).unwrap_or("").trim_end_matches(ends_row),
        ..*row
    };
    let mut lines: Vec<Line> = lines.iter().map(trim).collect();
    cut_overhanging_walls(&mut lines);
    let drawn: Vec<Line> = lines.iter().copied().filter(|row| !is_blank(row)).collect();
    let (Some(&top), Some(&bottom)) = (drawn.first(), drawn.last()) else {
        let line = lines.first().map_or(1, |row| row.number);
        return Err(InputError::new("found no map, only spaces and separators")
            .on_line(line)
            .into());
    };
    let floors: Vec<char> = "0123456789._".chars().filter(|&it| !legend.names_letter(it)).collect();
    let judge = Judge {
        legend,
        are_cells: margins == Margins::AreCells || legend.names(BLANK),
        has_floor: legend.has_option_for(Role::Free)
            || drawn.iter().any(|row| row.text.contains(&floors[..])),
        is_needed: true,
        line: top.number,
    };
    let margin = indent(&drawn);
    let end = drawn.iter().map(|row| length(row.text.trim_end())).max().unwrap_or(0);
    let padded = drawn.iter().map(|row| length(row.text)).min().unwrap_or(0);
    let column = |x: usize| drawn.iter().map(move |row| letters(row.text).nth(x).unwrap_or(BLANK));
    // Where the top row has a gap, x counts from the start of the line, also across a margin.
    let counts_indent = top.text.trim().contains(' ');
    let unused = if counts_indent && !judge.matters(column(margin)) {
        0
    } else {
        // An indent of one space is common, and must not open a short cut.
        let is_row = |line: &Line| !is_blank(line) || length(line.text) >= end;
        let rows: Vec<Line> = lines
            .iter()
            .copied()
            .skip_while(is_blank)
            .filter(is_row)
            .take_while(|row| row.number <= bottom.number)
            .collect();
        let is_needed = counts_indent || margin == 1 && judge.is_cut_off(&rows, margin..end)?;
        margin - Judge { is_needed, ..judge }.kept(("left of", margin), column(margin), account)
    };
    let left = if counts_indent { 0 } else { unused };
    let right =
        end + judge.kept(("right of", padded.saturating_sub(end)), column(end - 1), account);

    let is_row = |line: &&Line| length(line.text) >= end;
    let first = lines.iter().position(|line| !is_blank(line)).unwrap_or(0);
    let last = lines.iter().rposition(|line| !is_blank(line)).unwrap_or(0);
    let above = lines[..first].iter().rev().take_while(is_row).count();
    let below = lines[last + 1..].iter().take_while(is_row).count();
    let edge = |row: Line<'a>| letters(row.text).take(end).skip(margin);
    let first = first - judge.kept(("above", above), edge(top), account);
    let last = last + judge.kept(("below", below), edge(bottom), account);
    let rows = without_gaps(&lines[first..=last], end, &judge, account)?;

    let lengths: Vec<usize> =
        rows.iter().map(|row| length(row.text).min(right).saturating_sub(left)).collect();
    if let Some(short) =
        lengths.iter().position(|&length| length < right - left).filter(|_| !legend.names(BLANK))
    {
        // Editors strip the spaces at the end of a line, which matters only where spaces are cells.
        if judge.has_floor || margins == Margins::AreCells || top.numbers::<2>().is_some() {
            common_width(&rows, &lengths)?;
        }
        account.notes.add(
            rows[short].number,
            "short rows are taken to end in free cells, whose spaces were stripped",
        );
    }
    let mut sheet = Sheet::new(right - left, rows.len(), top.number)?;
    sheet.is_packed = true;
    sheet.indent = unused - left;
    for row in rows {
        let blank = |cell: &'a str| if cell == "\u{a0}" { BLANK } else { cell };
        sheet.add_row(row.number, letters(row.text).skip(left).map(blank));
    }
    Ok(sheet)
}

/// A blank line that is as wide as the map is a row. A shorter one may be a row that lost its spaces.
fn without_gaps<'a>(
    lines: &[Line<'a>],
    width: usize,
    judge: &Judge,
    account: &mut Account,
) -> Result<Vec<Line<'a>>, InputError> {
    let is_gap = |line: &Line| is_blank(line) && length(line.text) < width;
    let is_double_spaced = lines.len() > 3 && lines.iter().skip(1).step_by(2).all(is_gap);
    let Some(gap) = lines.iter().find(|line| is_gap(line)).filter(|_| !judge.legend.names(BLANK))
    else {
        return Ok(lines.to_vec());
    };
    let has_spaces = lines.iter().any(|line| line.text.trim().contains("  "));
    if !is_double_spaced && (has_spaces || !judge.has_floor) {
        refuse!(line gap.number, "the map has an empty line; remove it, or make it a row of free cells with the option free=space");
    }
    account.notes.add(
        gap.number,
        "empty lines within the map are left out; the option free=space makes them rows",
    );
    account.leave_out("empty lines within the map");
    Ok(lines.iter().copied().filter(|line| !is_gap(line)).collect())
}
