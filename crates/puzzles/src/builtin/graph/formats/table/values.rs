//! Files with a node and its numbers on each line: estimates, and coordinates.

use super::cells::{Cells, Separator, halves, inside, unquoted};
use super::columns::{AXES, has_word, holds_numbers, is_counter};
use super::literal::Literal;
use super::reader::{Lines, SAMPLE};
use crate::InputError;
use crate::builtin::graph::formats::degrees;
use crate::builtin::graph::formats::fields::{self, is_end, is_infinite, is_number, number};
use crate::builtin::graph::names::Names;
use crate::builtin::graph::network::Draft;
use crate::error::refuse;
use crate::reading::Notes;
use crate::reading::cells::{excerpt, unpadded};
use crate::reading::lines::Line;

/// An estimate may be `inf` where no goal can be reached.
pub(crate) fn estimates(
    text: &str,
    draft: &mut Draft,
    notes: &mut Notes,
) -> Result<Vec<f64>, InputError> {
    let estimate = |cell: &str| match number(cell)? {
        Some(estimate) if estimate < 0.0 => refuse!("the estimate {estimate} is negative"),
        None if is_infinite(cell) => Ok(Some(f64::INFINITY)),
        estimate => Ok(estimate),
    };
    let headings = [&["estimate", "h", "heuristic", "sld"][..]];
    let rows = Values { what: "estimate", headings, parse: &estimate }.read(text, draft, notes)?;
    Ok(rows.into_iter().map(|[estimate]| estimate).collect())
}

/// As x and y. Degrees from a DIMACS `.co` file are drawn in at their mean latitude.
pub(crate) fn coordinates(
    text: &str,
    draft: &mut Draft,
    notes: &mut Notes,
) -> Result<Vec<[f64; 2]>, InputError> {
    let opens = |line: &Line, word: &str| {
        line.tokens().next().is_some_and(|first| first.eq_ignore_ascii_case(word))
    };
    let is_vertex = |line: &Line| opens(line, "v") && line.tokens().count() == 4;
    let lines = fields::spoken(text).filter(|line| !opens(line, "c") && !opens(line, "p"));
    let coordinate = |cell: &str| match number(cell)? {
        Some(far) if far.abs() > 1e100 => refuse!("the coordinate {far:e} is too large"),
        coordinate => Ok(coordinate),
    };
    let values = Values { what: "coordinates", headings: AXES, parse: &coordinate };
    if !lines.clone().next().is_some_and(|line| is_vertex(&line)) {
        return values.read(text, draft, notes);
    }
    let bare = lines
        .map(|line| Line { text: line.text.trim_start().trim_start_matches(['v', 'V']), ..line });
    let mut spots = values.by_node(&bare, false, draft, notes)?;
    degrees::narrow(&mut spots, 1e6);
    Ok(spots)
}

/// A kind of file with `N` numbers for each node.
struct Values<'p, const N: usize> {
    what: &'static str,
    /// The words by which a header names each number.
    headings: [&'static [&'static str]; N],
    parse: &'p dyn Fn(&str) -> Result<Option<f64>, InputError>,
}

impl<const N: usize> Values<'_, N> {
    fn read(
        &self,
        text: &str,
        draft: &mut Draft,
        notes: &mut Notes,
    ) -> Result<Vec<[f64; N]>, InputError> {
        match Literal::of(text) {
            Some(literal) => {
                self.by_node(&literal.items()?.into_iter(), literal.is_dictionary(), draft, notes)
            }
            None => self.by_node(&fields::spoken(text), false, draft, notes),
        }
    }

    fn by_node<'a>(
        &self,
        lines: &impl Lines<'a>,
        is_dictionary: bool,
        draft: &mut Draft,
        notes: &mut Notes,
    ) -> Result<Vec<[f64; N]>, InputError> {
        let (what, names) = (self.what, &draft.names);
        let finds_nodes = |separator: Separator| {
            lines.clone().take(20).any(|line| {
                separator.cells(line.text).iter().any(|cell| names.find(cell).is_some())
            })
        };
        let separator = [Separator::of(lines.clone()), Separator::COMMA, Separator::SPACE]
            .into_iter()
            .find(|&it| finds_nodes(it))
            .unwrap_or_else(|| Separator::of(lines.clone()));
        let cells = |line: Line<'a>| match halves(line.text, b':').filter(|_| is_dictionary) {
            Some((key, value)) => {
                [unquoted(key)].into_iter().chain(Separator::COMMA.cells(value)).collect()
            }
            None => separator.cells(line.text),
        };
        let sample: Vec<Cells> =
            lines.clone().take_while(|&line| !is_end(line)).take(SAMPLE).map(cells).collect();
        let first = lines.clone().next().map_or(1, |line| line.number);
        let columns = self.columns(&sample, names, notes).map_err(|error| error.on_line(first))?;
        let (mut rows, mut last, mut has_begun) = (vec![None; names.len()], 1, false);
        fields::until_end(lines.clone(), |line| {
            let mut cells = cells(line);
            if let Some(columns) = &columns {
                cells = columns
                    .iter()
                    .map(|&column| cells.get(column).cloned().unwrap_or_default())
                    .collect();
            } else if let Some(pair) = cells.last().filter(|_| N > 1).and_then(|last| inside(last))
            {
                let pair: Cells =
                    Separator::COMMA.parts(pair).map(|part| part.to_owned().into()).collect();
                cells.splice(cells.len() - 1.., pair);
            }
            let (name, written) = cells.split_at(cells.len().saturating_sub(N));
            let numbers = written
                .iter()
                .map(|cell| {
                    (self.parse)(if is_infinite(cell) {
                        cell
                    } else {
                        cell.trim_matches(['(', ')', ','])
                    })
                })
                .collect::<Result<Option<Vec<f64>>, _>>()?;
            let whole = name.join(" ");
            let name = if names.find(&whole).is_some() {
                &whole
            } else {
                unpadded(whole.trim_end_matches([':', '=', ' ']))
            };
            let Some(numbers) = numbers
                .and_then(|numbers| <[f64; N]>::try_from(numbers).ok())
                .filter(|_| !name.is_empty())
            else {
                if !has_begun
                    && names.find(name).is_none()
                    && names.find(unpadded(line.text)).is_none()
                {
                    return Ok(());
                }
                refuse!("a line is a node and its {what}, not `{}`", excerpt(line.text.trim()));
            };
            (last, has_begun) = (line.number, true);
            let is_other = |old: [f64; N]| old.map(f64::to_bits) != numbers.map(f64::to_bits);
            if rows[names.require(name)? as usize].replace(numbers).is_some_and(is_other) {
                refuse!("{} is listed twice, with different numbers", excerpt(name));
            }
            Ok(())
        })?;
        if let Some(node) =
            rows[..names.len() - draft.counted_nodes].iter().position(Option::is_none)
        {
            refuse!(line last, "the file ends with no {what} for the node {}", excerpt(&names.name(node as u32)));
        }
        let place = columns.map_or("the end of each line".into(), |columns| {
            let numbers: Vec<String> =
                columns[1..].iter().map(|column| format!("column {}", column + 1)).collect();
            format!("{}, for the node in column {}", numbers.join(" and "), columns[0] + 1)
        });
        draft.fact(what, place);
        Ok(rows.into_iter().map(|row| row.unwrap_or([0.0; N])).collect())
    }

    /// The columns of the node and its numbers, if the table has further ones.
    fn columns(
        &self,
        sample: &[Cells],
        names: &Names,
        notes: &mut Notes,
    ) -> Result<Option<Vec<usize>>, InputError> {
        let what = self.what;
        let is_value = |cell: &str| is_number(cell) || is_infinite(cell);
        let (header, body) = match sample {
            [first, rest @ ..] if !first.iter().any(|cell| is_value(cell)) => (&first[..], rest),
            _ => (&[][..], sample),
        };
        let width = body.last().map_or(0, Vec::len);
        let is_plain = |row: &Cells| {
            row.len() <= N + 1
                || names
                    .find(unpadded(
                        row[..row.len() - N].join(" ").trim_end_matches([':', '=', ' ']),
                    ))
                    .is_some()
        };
        if body.iter().filter(|row| is_plain(row)).count() * 2 >= body.len() {
            return Ok(None);
        }
        let header = if header.len() >= width { header } else { &[] };
        let heading = |column: usize| header.get(column).map_or("", |name| name);
        let named = self
            .headings
            .map(|words| (0..header.len()).find(|&column| has_word(heading(column), words)));
        let holds_nodes = |column: &usize| {
            !named.contains(&Some(*column))
                && body
                    .iter()
                    .all(|row| row.get(*column).is_some_and(|cell| names.find(cell).is_some()))
        };
        let mut of_nodes: Vec<usize> = (0..width).filter(holds_nodes).collect();
        of_nodes.sort_by_key(|&column| !header.is_empty() && heading(column).is_empty());
        let Some(&node) = of_nodes.first() else { return Ok(None) };
        if of_nodes.len() > 1 && body.iter().skip(1).any(|row| row[node] == body[0][node]) {
            refuse!(
                "these lines are about pairs of nodes; keep one line for each node, with its {what} alone"
            );
        }
        let is_index = |column| !header.is_empty() && is_counter(heading(column));
        let numeric: Vec<usize> = (0..width)
            .filter(|&column| column != node && holds_numbers(body, column) && !is_index(column))
            .collect();
        let chosen = match named.into_iter().collect::<Option<Vec<usize>>>() {
            Some(named) => named,
            None if numeric.len() == N => numeric.clone(),
            None => refuse!(
                "{} columns hold numbers, so a header must name the {what} as {}",
                numeric.len(),
                self.headings.map(|words| format!("`{}`", words[0])).join(" and ")
            ),
        };
        for column in numeric.into_iter().filter(|column| !chosen.contains(column)) {
            notes.add(
                1,
                &format!(
                    "column {}, `{}`, is not used for the {what}",
                    column + 1,
                    excerpt(heading(column))
                ),
            );
        }
        Ok(Some([node].into_iter().chain(chosen).collect()))
    }
}
