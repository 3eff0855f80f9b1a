//! An edge's cost, which may be one of its attributes.

use super::cells::{Separator, halves, inside, unquoted};
use super::columns::{Direction, is_cost, is_none, listed};
use super::reader::Table;
use crate::InputError;
use crate::builtin::graph::formats::fields::{is_number, number};
use crate::builtin::graph::options::Column;
use crate::error::refuse;
use crate::reading::cells::excerpt;

/// The cost that a cell holds: a number, or attributes such as `{'weight': 3}`, which may hold none.
pub(super) fn cost_in(
    table: &mut Table,
    cell: &str,
    line: usize,
) -> Result<Option<f64>, InputError> {
    let parse = |cell: &str| match number(cell)? {
        None => refuse!("the cost `{}` is not a number", excerpt(cell)),
        cost => Ok(cost),
    };
    if !cell.starts_with('{') {
        return if cell.is_empty() { Ok(None) } else { parse(cell) };
    }
    let pairs = inside(cell).and_then(|inner| {
        let parts = Separator::COMMA.parts(inner).filter(|part| !part.is_empty());
        parts
            .map(|part| halves(part, b':').map(|(key, value)| (unquoted(key), unquoted(value))))
            .collect::<Option<Vec<_>>>()
    });
    let Some(pairs) = pairs else {
        refuse!("an edge's attributes are written as {{'weight': 3}}, not `{}`", excerpt(cell));
    };
    let keys = || listed(&pairs.iter().map(|(key, _)| key.clone()).collect::<Vec<_>>());
    let chosen = match &table.options.cost {
        Some(column) if is_none(column) => None,
        Some(Column::Named(name)) => {
            match pairs.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)) {
                None if !pairs.is_empty() => {
                    refuse!("this edge has no attribute `{name}`, only {}", keys())
                }
                found => found,
            }
        }
        _ => match pairs
            .iter()
            .find(|(key, _)| key == "weight")
            .or_else(|| pairs.iter().find(|(key, _)| is_cost(key)))
        {
            None if pairs
                .iter()
                .any(|(_, value)| is_number(value) || value.starts_with(['{', '['])) =>
            {
                refuse!(
                    "none of the attributes {} is known as a cost; name it with the option cost=NAME, or say cost=none",
                    keys()
                );
            }
            found => found,
        },
    };
    for (key, value) in &pairs {
        if chosen.is_some_and(|chosen| chosen.0 == *key) {
            table.draft.fact_once("cost attribute", key);
        } else {
            table.draft.fact_once("attribute left out", key);
            if is_number(value) || Direction::affirmed_by(key).is_some() {
                table.notes.add(
                    line,
                    &format!(
                        "the attribute `{}` is not used; the option cost chooses one",
                        excerpt(key)
                    ),
                );
            }
        }
    }
    chosen.map_or(Ok(None), |(_, value)| parse(value))
}
