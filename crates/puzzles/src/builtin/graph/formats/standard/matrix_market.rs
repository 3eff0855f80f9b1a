//! Matrix Market (Boisvert, Pozo and Remington, 1996). An entry leads from its row to its column.

use super::attributes::number;
use super::{numbered, overrides};
use crate::InputError;
use crate::builtin::graph::network::{Draft, Ways};
use crate::builtin::graph::options::Options;
use crate::error::refuse;
use crate::reading::Notes;
use crate::reading::cells::excerpt;

const FORM: &str = "Matrix Market graph";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Entries {
    /// A row and a column.
    Pattern,
    /// A row, a column and a value.
    Coordinates,
    /// Every value, column by column.
    Array,
}

pub(super) fn read(
    text: &str,
    options: &Options,
    notes: &mut Notes,
) -> Option<Result<Draft, InputError>> {
    let mut lines = text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty());
    let (banner, line) = lines.next()?;
    let banner = banner.strip_prefix('%')?.trim_start_matches(['%', ' ']).to_lowercase();
    let banner = banner.strip_prefix("matrixmarket")?;
    let lines = lines.filter(|(line, _)| !line.starts_with('%'));
    Some(matrix(banner, lines, options, notes).map_err(|error| error.on_line(line)))
}

fn kind(banner: &str) -> Result<(Entries, Ways), InputError> {
    let ["matrix", layout, field, symmetry] = banner.split_whitespace().collect::<Vec<_>>()[..]
    else {
        refuse!("the banner is like `%%MatrixMarket matrix coordinate real general`");
    };
    let is_real = ["real", "double", "integer", "unsigned-integer"].contains(&field);
    let entries = match layout {
        "coordinate" if field == "pattern" => Entries::Pattern,
        "coordinate" if is_real => Entries::Coordinates,
        "array" if is_real => Entries::Array,
        "coordinate" | "array" => {
            refuse!("costs are `real` or `integer`, not `{}`", excerpt(field))
        }
        _ => refuse!("a matrix is `coordinate` or `array`, not `{}`", excerpt(layout)),
    };
    match symmetry {
        "general" => Ok((entries, Ways::One)),
        "symmetric" => Ok((entries, Ways::Both)),
        _ => refuse!("a matrix of costs is `general` or `symmetric`, not `{}`", excerpt(symmetry)),
    }
}

/// The numbers of nodes and of entries.
fn size(line: &str, entries: Entries, stated: Ways) -> Result<(u32, u64), InputError> {
    let counts: Option<Vec<u32>> = line.split_whitespace().map(|it| it.parse().ok()).collect();
    let (rows, columns, count) = match (counts.as_deref(), entries) {
        (Some(&[rows, columns]), Entries::Array) => {
            let side = u64::from(rows);
            (rows, columns, if stated == Ways::Both { side * (side + 1) / 2 } else { side * side })
        }
        (_, Entries::Array) => refuse!("the size is `ROWS COLUMNS`, not `{}`", excerpt(line)),
        (Some(&[rows, columns, count]), _) => (rows, columns, count.into()),
        _ => refuse!("the size is `ROWS COLUMNS ENTRIES`, not `{}`", excerpt(line)),
    };
    if rows != columns {
        refuse!("a graph's matrix is square, but this has {rows} rows and {columns} columns");
    }
    Ok((rows, count))
}

fn matrix<'a>(
    banner: &str,
    mut lines: impl Iterator<Item = (&'a str, usize)>,
    options: &Options,
    notes: &mut Notes,
) -> Result<Draft, InputError> {
    overrides::allow(options, FORM, &[])?;
    let (entries, stated) = kind(banner)?;
    if (stated, options.ways) == (Ways::Both, Some(Ways::One)) {
        refuse!("a symmetric matrix has each edge both ways; leave out `directed=yes`");
    }
    let ways = options.ways.unwrap_or(stated);
    let Some((sizes, first_line)) = lines.next() else {
        refuse!("the file ends before the matrix's size")
    };
    let (nodes, count) = size(sizes, entries, stated).map_err(|error| error.on_line(first_line))?;
    let has_costs = entries != Entries::Pattern && !overrides::ignores_costs(options);
    let mut places = (0..nodes).flat_map(|column| {
        (if stated == Ways::Both { column } else { 0 }..nodes).map(move |row| [row, column])
    });
    let mut draft = Draft::default();
    let (mut found, mut last) = (0, first_line);
    for (text, line) in lines {
        (found, last) = (found + 1, line);
        let Some((ends, value)) =
            entry(text, entries, nodes, &mut places).map_err(|it| it.on_line(line))?
        else {
            continue;
        };
        if value == 0.0 && has_costs && ends[0] != ends[1] {
            notes.add(line, "a listed 0, such as this one, is an edge that costs nothing");
        }
        draft.add(ends, if has_costs { value } else { 1.0 }, ways, line)?;
    }
    if found != count {
        refuse!(line last, "line {first_line} announces {count} entries, but the file has {found}");
    }
    let cost = if has_costs { "the entry's value" } else { "1 for each edge" };
    draft.fact("edges", "from an entry's row to its column");
    draft.fact("cost", cost);
    if entries == Entries::Array {
        draft.fact("no edge", "0 or infinity");
    }
    numbered::name(&mut draft, nodes).map_err(|error| error.on_line(first_line))?;
    draft.form = FORM;
    Ok(draft)
}

/// The ends and the value; `None` for no edge. An array's entries lie at `places`.
fn entry(
    line: &str,
    entries: Entries,
    nodes: u32,
    places: &mut impl Iterator<Item = [u32; 2]>,
) -> Result<Option<([u32; 2], f64)>, InputError> {
    let ends = |row, column| {
        Ok::<_, InputError>([numbered::node(row, nodes)?, numbered::node(column, nodes)?])
    };
    let mut fields = line.split_whitespace();
    let (ends, value) = match (entries, std::array::from_fn(|_| fields.next())) {
        (Entries::Pattern, [Some(row), Some(column), None, None]) => {
            (Some(ends(row, column)?), "1")
        }
        (Entries::Coordinates, [Some(row), Some(column), Some(value), None]) => {
            (Some(ends(row, column)?), value)
        }
        (Entries::Array, [Some(value), None, ..]) => (places.next(), value),
        (Entries::Pattern, _) => {
            refuse!("an entry of a pattern is `ROW COLUMN`, not `{}`", excerpt(line))
        }
        (Entries::Coordinates, _) => {
            refuse!("an entry is `ROW COLUMN VALUE`, not `{}`", excerpt(line))
        }
        (Entries::Array, _) => refuse!("an array has one value a line, not `{}`", excerpt(line)),
    };
    match number(value) {
        Some(0.0) if entries == Entries::Array => Ok(None),
        Some(value) => Ok(ends.map(|ends| (ends, value))),
        None if value.parse() == Ok(f64::INFINITY) => Ok(None),
        None => refuse!("the cost `{}` is not a number", excerpt(value)),
    }
}
