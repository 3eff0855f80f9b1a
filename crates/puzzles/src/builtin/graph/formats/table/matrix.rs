//! A square of costs, with a row for the edges out of each node, and perhaps labels.

use std::borrow::Cow;

use super::cells::{Cells, Separator, inside};
use super::columns::named_ends;
use super::reader::{Lines, Table};
use crate::InputError;
use crate::builtin::graph::formats::fields::{self, is_end, is_infinite, is_number, number};
use crate::builtin::graph::network::Ways;
use crate::builtin::graph::options::Form;
use crate::error::refuse;
use crate::reading::Line;
use crate::reading::cells::excerpt;

fn is_blank(cell: &str) -> bool {
    is_infinite(cell)
        || ["", "-", "–", "—", ".", "x", "-1", "-1.0", "na", "nan", "none", "null"]
            .iter()
            .any(|word| cell.eq_ignore_ascii_case(word))
}

fn is_zero(cell: &str) -> bool {
    number(cell).is_ok_and(|cost| cost == Some(0.0))
}

fn is_entry(cell: &str) -> bool {
    is_number(cell) || is_blank(cell)
}

/// Where the square stands among the lines.
#[derive(Clone, Copy)]
struct Layout {
    /// How many titles and counts come first.
    opening: usize,
    has_header: bool,
    has_row_labels: bool,
    side: usize,
}

/// Reads nothing, and is false, unless the lines are a matrix.
pub(super) fn read<'a>(table: &mut Table, lines: &impl Lines<'a>) -> Result<bool, InputError> {
    let data = lines.clone().take_while(|&line| !is_end(line));
    let Some(layout) = layout(table, &data) else {
        if table.options.form == Some(Form::Matrix) {
            let last = data.clone().last().unwrap_or(Line::new(1, ""));
            refuse!(line last.number, "a matrix has as many rows as columns, but the file has {} lines, and this one has {} cells", data.count(), table.separator.cells(last.text).len());
        }
        return Ok(false);
    };
    if table.options.form.is_none() && !is_surely_one(table, layout, &data)? {
        return Ok(false);
    }
    table.draft.form = "matrix";
    for line in data.clone().take(layout.opening) {
        table.set_aside(line, if line.tokens().all(is_number) { "a count" } else { "a title" });
    }
    let first = data.clone().nth(layout.opening).map_or(1, |line| line.number);
    add_nodes(table, layout, data.skip(layout.opening), first)
        .map_err(|error| error.on_line(first))?;
    add_rows(table, layout, lines.clone().skip(layout.opening + usize::from(layout.has_header)))?;
    table.draft.fact(
        "cost",
        "from a row's node to a column's; 0, -1, inf, - and an empty cell mean no edge",
    );
    table.settle_direction(first);
    Ok(true)
}

/// The last `side` cells of a header, since the corner may have a word.
fn labels<'c, 'a>(header: &'c Cells<'a>, side: usize) -> &'c [Cow<'a, str>] {
    &header[header.len().saturating_sub(side)..]
}

/// A symmetric matrix has a first row that equals its first column, as labels would.
fn is_first_row(header: &Cells, side: usize, next_on_diagonal: Option<&Cow<str>>) -> bool {
    let counts_from = |first: usize| {
        header.iter().skip(1).zip(first..).all(|(label, node)| label.parse() == Ok(node))
    };
    header.len() > side
        && header.iter().all(|cell| is_entry(cell))
        && (!header[0].is_empty()
            || next_on_diagonal.is_none_or(|cell| cell.is_empty())
                && !counts_from(0)
                && !counts_from(1))
}

fn layout<'a>(table: &Table, lines: &impl Lines<'a>) -> Option<Layout> {
    let cells = |line: Line<'a>| table.separator.cells(line.text);
    let widest = lines
        .clone()
        .take(20)
        .map(|line| table.separator.parts(inside(line.text).unwrap_or(line.text)).count())
        .max()?;
    let count = lines.clone().take(widest + 6).count();
    let is_opening = |line: &Line<'a>| {
        line.numbers::<1>().is_some()
            || line.numbers::<2>().is_some_and(|[rows, columns]| rows == columns && rows > 2)
            || !line.tokens().any(is_number)
    };
    let most_opening = lines.clone().take(3).take_while(is_opening).count();
    let fitting =
        |(opening, has_header, has_row_labels): (usize, bool, bool)| {
            let side = count
                .checked_sub(opening + usize::from(has_header))
                .filter(|&side| side > 1 && count < widest + 6)?;
            let mut rows = lines.clone().skip(opening).map(cells);
            let header = if has_header { rows.next()? } else { Vec::new() };
            let (skipped, labels) = (usize::from(has_row_labels), labels(&header, side));
            let is_row = |(index, row): (usize, Cells)| {
                let is_labelled = || {
                    row.first().is_some_and(|label| {
                        if has_header {
                            labels.get(index) == Some(label) || labels.contains(label)
                        } else {
                            !is_number(label) && !label.is_empty()
                        }
                    })
                };
                let width = side + skipped;
                (row.len() == width
                    || row.len() < width && table.separator != Separator::SPACE && widest >= width)
                    && (!has_row_labels || is_labelled())
                    && (table.options.form.is_some() && has_row_labels
                        || row.iter().skip(skipped).all(|cell| is_entry(cell)))
            };
            let is_header = (side..=side + skipped).contains(&header.len())
                && labels.iter().all(|label| !label.is_empty());
            if has_header
                && has_row_labels
                && table.options.header.is_none()
                && is_first_row(&header, side, rows.clone().next()?.get(1))
            {
                return None;
            }
            let is_allowed =
                table.options.header.is_none_or(|said| said == (has_header || opening > 0));
            (is_allowed && is_header == has_header && rows.enumerate().all(is_row))
                .then_some(Layout { opening, has_header, has_row_labels, side })
        };
    let shapes = [(true, true), (false, false), (true, false), (false, true)];
    (0..=most_opening)
        .flat_map(|opening| shapes.map(|(header, labels)| (opening, header, labels)))
        .find_map(fitting)
}

/// A few edges with a few columns are square too. Refuses lines that may be either.
fn is_surely_one<'a>(
    table: &mut Table,
    layout: Layout,
    lines: &impl Lines<'a>,
) -> Result<bool, InputError> {
    let Layout { opening, has_header, has_row_labels, side } = layout;
    let mut lines = lines.clone().skip(opening).peekable();
    let first = lines.peek().map_or(1, |line| line.number);
    let mut rows = lines.map(|line| table.separator.cells(line.text));
    let header = if has_header { rows.next().unwrap_or_default() } else { Vec::new() };
    let is_numbering = header.iter().zip(0..).all(|(label, index)| label.parse() == Ok(index));
    if has_header && has_row_labels {
        return Ok(side > 2
            || !is_number(&header[0]) && !is_number(&header[header.len() - 1])
            || header[0].is_empty());
    }
    if side < 3
        || !named_ends(&header).contains(&None)
        || header.iter().any(|label| is_number(label)) && (!is_numbering || side == 3)
    {
        return Ok(false);
    }
    let is_empty = |row: &Cells, column: usize| {
        row.get(column + usize::from(has_row_labels))
            .is_none_or(|cell| is_blank(cell) || is_zero(cell))
    };
    let has_no_loops = rows.clone().enumerate().all(|(index, row)| is_empty(&row, index));
    if side > 3 || has_row_labels || !has_no_loops {
        return Ok(has_no_loops
            || side > 5
            || side > 3 && rows.flatten().all(|cell| cell == "0" || cell == "1"));
    }
    let rows: Vec<Cells> = rows.collect();
    let is_symmetric =
        (0..3).all(|row| (0..row).all(|column| rows[row].get(column) == rows[column].get(row)));
    if !is_symmetric && rows.iter().flatten().all(|cell| is_number(cell)) {
        refuse!(line first, "these three lines may be edges or a matrix; say which with the option form=edges or form=matrix");
    }
    table.notes.add(
        first,
        "these three lines are taken as a matrix; the option form=edges makes them edges",
    );
    Ok(true)
}

fn add_nodes<'a>(
    table: &mut Table,
    layout: Layout,
    lines: impl Lines<'a>,
    first: usize,
) -> Result<(), InputError> {
    let mut rows = lines.map(|line| table.separator.cells(line.text));
    let (names, source): (Cells, _) = if layout.has_header {
        (labels(&rows.next().unwrap_or_default(), layout.side).to_vec(), "named by the header")
    } else if layout.has_row_labels {
        (rows.filter_map(|row| row.into_iter().next()).collect(), "named by the first column")
    } else {
        table.notes.add(
            first,
            &format!("the matrix has no labels, so its nodes are 0 to {}", layout.side - 1),
        );
        ((0..layout.side).map(|node| node.to_string().into()).collect(), "numbered from 0")
    };
    for (name, node) in names.iter().zip(0..) {
        if table.draft.names.add(name) != node {
            refuse!("the matrix has the label `{}` twice", excerpt(name));
        }
    }
    table.draft.fact("nodes", source);
    Ok(())
}

fn add_rows<'a>(
    table: &mut Table,
    layout: Layout,
    lines: impl Lines<'a>,
) -> Result<(), InputError> {
    let (mut is_read, mut next) = (vec![false; layout.side], 0);
    let (mut first_zero, mut has_blanks) = (None, false);
    fields::until_end(lines, |line| {
        let row = table.separator.cells(line.text);
        let (label, entries) = row.split_at(usize::from(layout.has_row_labels));
        let from = label.first().map_or(Ok(next), |label| table.draft.names.require(label))?;
        if std::mem::replace(&mut is_read[from as usize], true) {
            refuse!("the matrix has two rows for `{}`", excerpt(&table.draft.names.name(from)));
        }
        next += 1;
        for (cell, to) in entries.iter().zip(0..) {
            if is_blank(cell) {
                has_blanks |= from != to;
                continue;
            }
            match number(cell)? {
                None => refuse!("the cost `{}` is not a number", excerpt(cell)),
                Some(0.0) => first_zero = first_zero.or((from != to).then_some(line.number)),
                Some(cost) => table.draft.add(
                    [from, to],
                    cost,
                    table.ways.unwrap_or(Ways::One),
                    line.number,
                )?,
            }
        }
        Ok(())
    })?;
    if let (true, Some(line)) = (has_blanks, first_zero) {
        table
            .notes
            .add(line, "0 is taken as no edge, though the matrix has another sign for that too");
    }
    Ok(())
}
