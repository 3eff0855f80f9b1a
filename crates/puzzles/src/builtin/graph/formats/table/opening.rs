//! The lines before the first edge: titles, counts and a header.

use super::arrows::arrow;
use super::cells::{Cells, Separator, width};
use super::columns::{holds_numbers, is_cost, named_ends};
use super::reader::{Lines, Table};
use crate::InputError;
use crate::builtin::graph::formats::fields::{is_end, is_infinite, is_number};
use crate::error::refuse;
use crate::reading::Line;
use crate::reading::cells::{self, excerpt};

#[derive(Default)]
pub(super) struct Opening<'a> {
    pub(super) length: usize,
    pub(super) header: Option<Line<'a>>,
    pub(super) nodes: Option<usize>,
}

pub(super) fn read<'a>(
    table: &mut Table,
    lines: &impl Lines<'a>,
) -> Result<Opening<'a>, InputError> {
    let mut opening = Opening::default();
    let said = table.options.header;
    for line in lines.clone().take(10) {
        let rest = lines.clone().skip(opening.length + 1).take_while(|&line| !is_end(line));
        let (cells, body) = (table.separator.cells(line.text), table.sample(rest.clone()));
        let is_first = opening.length == 0;
        if said == Some(false) && cells.len() > 1 || arrow(line.text, table.separator).is_some() {
            break;
        }
        if let Some([count]) = line.numbers() {
            if opening.nodes.is_none() && rest.count() != count {
                opening.nodes = Some(count);
            }
            table.set_aside(line, "a count");
        } else if said == Some(true)
            && is_first
            && cells.iter().all(|cell| is_number(cell))
            && cells.len() <= width(&body).max(4)
            && !is_numbering(&cells)
        {
            opening.nodes = cells.first().and_then(|count| cells::number(count));
            table.draft.fact(&format!("line {}", line.number), "a header of counts");
        } else if opening.header.is_some() {
            // Markdown draws a rule under its header.
            if !line.text.chars().all(|sign| "-=:|+ \t".contains(sign)) {
                break;
            }
        } else if let Some(nodes) = counted_nodes(table, line, &body, rest)? {
            opening.nodes = Some(nodes);
            table.set_aside(line, "a count of nodes and edges");
        } else if is_header(&cells, &body, table.separator) {
            opening.header = Some(line);
        } else if is_title(line, &cells, &body) {
            table.set_aside(line, "a title");
        } else if said == Some(true) && is_first {
            opening.header = Some(line);
        } else {
            break;
        }
        opening.length += 1;
    }
    Ok(opening)
}

fn has_cost(cells: &Cells) -> bool {
    cells
        .iter()
        .filter(|cell| !cell.is_empty())
        .nth(2)
        .is_some_and(|cell| is_number(cell) || cell.starts_with('{'))
}

/// The number of nodes, if the line is `NODES EDGES`. One that may or may not be that is refused.
fn counted_nodes<'a>(
    table: &Table,
    line: Line,
    body: &[Cells],
    rest: impl Lines<'a>,
) -> Result<Option<usize>, InputError> {
    let numbers: Option<Vec<usize>> = line.tokens().take(5).map(cells::number).collect();
    let Some(&[nodes, edges, ref others @ ..]) = numbers.as_deref() else { return Ok(None) };
    let highest = |columns: usize| {
        let mut ends = body.iter().flat_map(|row| row.iter().take(columns));
        ends.try_fold(0, |highest, end| Some(cells::number(end)?.max(highest)))
    };
    let fits = |columns| highest(columns).is_some_and(|highest| highest <= nodes);
    let is_weighted = body.iter().take(3).all(has_cost);
    let is_all = || rest.clone().take(edges.saturating_add(1)).count() == edges;
    let doubt = match others {
        _ if body.is_empty() => return Ok(None),
        [] if (is_weighted || fits(2) && edges > 1) && is_all() => return Ok(Some(nodes)),
        [] if is_weighted && fits(1) && body.len() > 2 => {
            format!("{nodes} nodes and {edges} edges, but {} lines follow", rest.count())
        }
        [_, ..]
            if others.iter().all(|&node| node <= nodes)
                && edges > 2
                && fits(2)
                && (others.len() + 2 > width(body)
                    || highest(2).is_some_and(|highest| nodes - highest <= 1))
                && table.options.form.is_none()
                && is_all() =>
        {
            format!("the {nodes} nodes and {edges} edges that follow")
        }
        _ => return Ok(None),
    };
    refuse!(line line.number, "`{}` may be an edge, or may count {doubt}; the option header=no makes it an edge, and header=yes takes only the other lines as edges", excerpt(line.text.trim()))
}

/// pandas numbers the columns that have no names.
fn is_numbering(cells: &Cells) -> bool {
    let named = cells.iter().skip_while(|cell| cell.is_empty());
    cells.len() > 1 && named.enumerate().all(|(index, cell)| cells::number(cell) == Some(index))
}

/// Whether one of the first two cells is also a node below.
fn recurs(cells: &Cells, body: &[Cells]) -> bool {
    body.iter()
        .flat_map(|row| row.iter().take(2))
        .any(|cell| !cell.is_empty() && cells.iter().take(2).any(|own| own == cell))
}

fn is_header(cells: &Cells, body: &[Cells], separator: Separator) -> bool {
    let is_indexed = body.first().and_then(|row| row.first()).is_some_and(|cell| !cell.is_empty());
    if is_numbering(cells) && cells[0].is_empty() && is_indexed && cells.len() == width(body) {
        return true;
    }
    let is_value = |cell: &str| {
        is_number(cell)
            || is_infinite(cell)
            || cell.eq_ignore_ascii_case("nan")
            || cell.starts_with('{')
    };
    // Spaces also stand between the words of a title.
    let fits = cells.len() == width(body) || separator != Separator::SPACE;
    if cells.len() < 2 || cells.iter().any(|cell| is_value(cell)) {
        return false;
    }
    let is_word = |column: usize| !cells[column].starts_with(|first: char| first.is_ascii_digit());
    let mut over_numbers =
        (0..cells.len()).filter(|&column| is_word(column) && holds_numbers(body, column));
    let has_ends = named_ends(cells).iter().all(Option::is_some);
    let names_cost = (0..cells.len())
        .any(|column| is_word(column) && is_cost(&cells[column]) && (column > 1 || has_ends));
    if recurs(cells, body) {
        return fits && names_cost;
    }
    fits && (has_ends || names_cost || over_numbers.next().is_some())
        || has_ends && cells.len() <= 3
}

fn is_title(line: Line, cells: &Cells, body: &[Cells]) -> bool {
    let text = line.text.trim();
    if cells.len() == 1 {
        return text.contains(' ')
            || ["directed", "undirected"].contains(&&*cells[0].to_lowercase());
    }
    let is_prose = !text.contains(|letter: char| letter.is_ascii_digit() || letter == '{');
    let ends_in_word = cells.last().is_some_and(|last| {
        last.len() > 2 && !is_infinite(last) && !last.eq_ignore_ascii_case("nan")
    });
    match cells.len() {
        2 => {
            is_prose
                && text.contains(' ')
                && !body.is_empty()
                && body.iter().take(3).all(has_cost)
                && !recurs(cells, body)
        }
        3 => {
            ends_in_word
                && cells[2].chars().all(char::is_alphabetic)
                && !recurs(cells, body)
                && body.iter().any(|row| row.len() != 3 || has_cost(row))
        }
        length => {
            is_prose && text.contains(' ') && (length != width(body) || body.iter().any(has_cost))
        }
    }
}
