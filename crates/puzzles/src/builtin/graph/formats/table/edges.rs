//! An edge on each line: from, to, and a cost unless that is 1.

use super::arrows::{arrow, name_and_cost};
use super::attributes::cost_in;
use super::cells::{Cells, Separator, group, outer, unquoted, width};
use super::columns::{Columns, Direction, named_ends};
use super::opening;
use super::reader::{Lines, Table};
use crate::InputError;
use crate::builtin::graph::formats::fields::{self, is_number};
use crate::builtin::graph::network::Ways;
use crate::error::refuse;
use crate::reading::Line;
use crate::reading::cells::excerpt;

pub(super) fn read<'a>(
    table: &mut Table,
    lines: &impl Lines<'a>,
    comment: Option<Line<'a>>,
) -> Result<(), InputError> {
    table.draft.form = "edge list";
    let opening = opening::read(table, lines)?;
    let lines = lines.clone().skip(opening.length);
    let Some(first) = lines.clone().next() else { return Ok(()) };
    let mut body = table.sample(lines.clone());
    let header = opening.header.or_else(|| header_in(comment?, table, &body));
    let names = header.map_or_else(Vec::new, |line| table.separator.cells(line.text));
    if let Some(line) = header {
        table.draft.fact(&format!("line {}", line.number), "the header");
        if named_ends(&names).contains(&None) && table.options.header.is_none() {
            table.notes.add(
                line.number,
                &format!(
                    "`{}` is taken as a header, and not as an edge",
                    excerpt(line.text.trim())
                ),
            );
        }
    } else if table.options.from.is_none()
        && table.options.to.is_none()
        && table.options.cost.is_none()
    {
        for (row, line) in body.iter_mut().zip(lines.clone()) {
            // A bad line is refused when its turn comes.
            split_usual(line.text, table.separator, row).ok();
        }
    }
    if header.is_none() && table.options.form.is_none() && opens_with_nodes(&body) {
        refuse!(line first.number, "the first lines are nodes with two numbers each, and edges follow; move the nodes to a file for --coordinates, or say form=edges");
    }
    let line = header.unwrap_or(first).number;
    let columns = Columns::of(table, &names, &body, line).map_err(|error| error.on_line(line))?;
    let (mut cells, mut has_costs, mut first_without) = (Vec::new(), false, None);
    let mut is_direction_stated = table.ways.is_some();
    fields::until_end(lines, |line| {
        let stated = add(table, &columns, line, &mut cells)?;
        is_direction_stated |= stated.direction;
        if stated.cost {
            has_costs = true;
        } else {
            first_without.get_or_insert(line.number);
        }
        Ok(())
    })?;
    if let (true, Some(line)) = (has_costs, first_without) {
        table
            .notes
            .add(line, "other edges have a cost but this one has none, so it is taken to cost 1");
    }
    if !is_direction_stated && let Some(sign) = table.draft.sign_of_direction() {
        table.notes.add(first.number, &format!("each edge is taken to go both ways, though {sign}; say which is meant with the option directed=yes or directed=no"));
    }
    if let Some(count) = opening.nodes {
        let named = table.draft.names.len();
        if named > count {
            table.notes.add(first.number, &format!("the count of {count} nodes is not used, since the edges from here on name {named}"));
        }
        table.draft.add_counted_nodes(count);
    }
    Ok(())
}

/// A comment such as `# id from to cost`, where the usual three columns do not explain the lines.
fn header_in<'a>(comment: Line<'a>, table: &Table, body: &[Cells]) -> Option<Line<'a>> {
    let text = comment.text.trim_start_matches(['#', '%', '/', ' ']);
    let names = table.separator.cells(text);
    let is_header =
        names.len() > 3 && names.len() == width(body) && !named_ends(&names).contains(&None);
    (is_header && table.options.header != Some(false)).then_some(Line { text, ..comment })
}

/// Lines such as `Bath 51.4 2.4`, before an edge between two of their names.
fn opens_with_nodes(body: &[Cells]) -> bool {
    let is_node = |row: &&Cells| {
        row.len() == 3 && !is_number(&row[0]) && is_number(&row[1]) && is_number(&row[2])
    };
    let (nodes, edges) = body.split_at(body.iter().take_while(is_node).count());
    let is_known = |name: &str| nodes.iter().filter(|node| node[0] == name).count() == 1;
    nodes.len() > 1
        && !edges.is_empty()
        && edges.iter().all(|edge| edge.iter().take(2).all(|end| is_known(end)))
}

/// Makes `from`, `to` and the cost of the cells of a line that no header explains.
fn split_usual<'a>(
    line: &'a str,
    separator: Separator,
    cells: &mut Cells<'a>,
) -> Result<Option<Direction>, InputError> {
    if let Some((from, direction, rest)) = arrow(line, separator) {
        let (to, cost) = name_and_cost(rest).unwrap_or((rest.trim_end_matches([',', ';']), ""));
        let last_word = Separator::SPACE.parts(to).skip(1).last();
        if last_word.is_some_and(|word| cost.is_empty() || is_number(word))
            || outer(to).any(|(_, byte)| b",>".contains(&byte))
        {
            refuse!(
                "an arrow leads to one node and perhaps a cost, not to `{}`; put a name with spaces in quotes, or say form=lists",
                excerpt(rest)
            );
        }
        *cells = vec![unquoted(from), unquoted(to), cost.into()];
        return Ok(direction);
    }
    if let Some((pair, cost)) = group(line.trim_start())
        .map(|(pair, rest)| (pair, rest.trim_matches([':', '=', ',', ' ', '\t'])))
        && is_number(cost)
    {
        *cells = Separator::COMMA.cells(pair);
        cells.push(cost.into());
    } else if separator == Separator::TAB {
        cells.retain(|cell| !cell.is_empty());
    } else if cells.first().is_some_and(|cell| cell.is_empty()) {
        cells.drain(..cells.iter().take_while(|cell| cell.is_empty()).count());
    }
    Ok(None)
}

/// What an edge's line states beside its ends.
struct Stated {
    cost: bool,
    direction: bool,
}

fn add<'a>(
    table: &mut Table,
    columns: &Columns,
    line: Line<'a>,
    cells: &mut Cells<'a>,
) -> Result<Stated, InputError> {
    table.separator.fill(line.text, cells);
    let is_usual = columns.are_usual
        || columns.ends == [0, 1]
            && columns.width <= 3
            && arrow(line.text, table.separator).is_some();
    let mut direction =
        if is_usual { split_usual(line.text, table.separator, cells)? } else { None };
    let cell = |column: usize| cells.get(column).map_or("", |cell| cell);
    let mut ends = columns.ends.map(cell);
    if ends.contains(&"") {
        refuse!(
            "an edge is `from to cost`, but `{}` names only one node; for adjacency lists, say form=lists",
            excerpt(line.text.trim())
        );
    }
    match cells.len() {
        parts if parts <= columns.width => {}
        parts if is_usual => refuse!(
            "an edge is `from to cost`, but this line has {parts} parts; put names with spaces in quotes, choose columns with the options from, to and cost, as in cost=3, or say form=lists or form=matrix"
        ),
        parts => refuse!(
            "this line has {parts} parts, but the table has {} columns; put a name that holds the separator in quotes",
            columns.width
        ),
    }
    if let Some((column, yes)) = columns.direction.filter(|&(column, _)| !cell(column).is_empty()) {
        direction = Direction::of(cell(column), yes);
        if direction.is_none() {
            refuse!(
                "`{}` does not say whether the edge is one-way; write yes or no, or set all edges with the option directed",
                excerpt(cell(column))
            );
        }
    }
    let ways = match direction {
        None => table.ways.unwrap_or(Ways::Both),
        Some(Direction::Both) => Ways::Both,
        Some(Direction::Forward) => Ways::One,
        Some(Direction::Backward) => {
            ends.reverse();
            Ways::One
        }
    };
    let cost = cost_in(table, columns.cost.map_or("", cell), line.number).map_err(|error| {
        if columns.are_usual && !cell(2).starts_with('{') && !is_number(cell(2)) {
            InputError::new(format!(
                "{error}; if the column holds no costs, say cost=none, form=lists or header=yes"
            ))
        } else {
            error
        }
    })?;
    let ends = ends.map(|name| table.draft.names.add(name));
    table.draft.add(ends, cost.unwrap_or(1.0), ways, line.number)?;
    Ok(Stated { cost: cost.is_some(), direction: direction.is_some() })
}
