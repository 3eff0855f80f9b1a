//! A Python or JSON list or dictionary, or MATLAB's matrix, whose items count as the lines of a table.

use super::cells::{Separator, group, halves};
use crate::InputError;
use crate::builtin::graph::formats::fields::{is_infinite, is_number, spoken};
use crate::error::refuse;
use crate::reading::Line;
use crate::reading::cells::{excerpt, offset};

/// The file without its comments, each line in its place.
pub(super) struct Literal {
    text: String,
    start: usize,
}

impl Literal {
    /// `None` unless the text opens one, perhaps after `name =`.
    pub(super) fn of(text: &str) -> Option<Self> {
        let first = spoken(text).next()?;
        let is_name = |name: &str| {
            name.chars().all(|letter| letter.is_alphanumeric() || "_ .".contains(letter))
        };
        let assigned = halves(first.text, b'=').filter(|(name, _)| is_name(name));
        let value = assigned.map_or(first.text.trim(), |(_, value)| value);
        let is_nested =
            |items: &str| items.trim().is_empty() || items.trim().starts_with(['(', '[', '{']);
        // A line such as `[0 4 2]` is only one row.
        let has_rows = |items: &str| {
            let (inner, is_closed) =
                items.split_once(']').map_or((items, false), |it| (it.0, true));
            are_numbers(inner) && (!is_closed || inner.contains(';'))
        };
        let opens_list = value.strip_prefix('[').is_some_and(|it| is_nested(it) || has_rows(it));
        if !value.starts_with('{') && !opens_list {
            return None;
        }
        let (mut bare, mut number) = (String::new(), 1);
        for line in spoken(text) {
            bare.extend((number..line.number).map(|_| '\n'));
            bare.push_str(line.text);
            number = line.number;
        }
        Some(Self { text: bare, start: first.number - 1 + offset(value, first.text) })
    }

    pub(super) fn is_dictionary(&self) -> bool {
        self.text[self.start..].starts_with('{')
    }

    pub(super) fn items(&self) -> Result<Vec<Line<'_>>, InputError> {
        let (mut number, mut counted) = (1, 0);
        let mut line = |part| {
            let place = offset(part, &self.text);
            number += self.text[counted..place].matches('\n').count();
            counted = place;
            Line::new(number, part)
        };
        let whole = line(&self.text[self.start..]);
        let Some((inner, rest)) = group(whole.text) else {
            refuse!(line whole.number, "the bracket that opens here, or a quote within it, is never closed");
        };
        // NumPy prints no commas.
        let separator = if halves(inner, b',').is_some() || self.is_dictionary() {
            Separator::COMMA
        } else {
            Separator::SPACE
        };
        let items = if are_numbers(inner) {
            rows(inner).map(&mut line).collect()
        } else {
            separator.parts(inner).filter(|item| !item.is_empty()).map(&mut line).collect()
        };
        let rest = rest.trim_start_matches([';', ',', ' ', '\t', '\n']);
        if !rest.is_empty() {
            refuse!(line line(rest).number, "`{}` follows the closing bracket; a file holds one list or dictionary", excerpt(rest));
        }
        Ok(items)
    }
}

/// In MATLAB a row ends with `;` or with its line, and `%` opens a comment.
fn rows(matrix: &str) -> impl Iterator<Item = &str> {
    let code = matrix.lines().filter_map(|line| line.split('%').next());
    code.flat_map(|line| line.split(';')).map(str::trim).filter(|row| !row.is_empty())
}

fn are_numbers(matrix: &str) -> bool {
    rows(matrix)
        .flat_map(|row| row.split([' ', '\t', ',']))
        .all(|cell| cell.is_empty() || is_number(cell) || is_infinite(cell))
}
