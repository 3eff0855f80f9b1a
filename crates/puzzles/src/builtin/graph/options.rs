//! What the user says of a graph's file, where the file leaves it open.

use std::fmt::{self, Display};
use std::sync::{Mutex, PoisonError};

use searchlab_engine::Name;

use super::network::Ways;
use crate::InputError;
use crate::error::refuse;

/// Each is `None` unless the user gave it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Options {
    pub(super) ways: Option<Ways>,
    pub(super) from: Option<Column>,
    pub(super) to: Option<Column>,
    pub(super) cost: Option<Column>,
    pub(super) form: Option<Form>,
    /// Whether the first line is a header.
    pub(super) header: Option<bool>,
}

/// A column of a table, or an attribute of an edge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Column {
    /// As it was typed.
    Named(String),
    /// From 1.
    Numbered(usize),
}

/// What the lines of a table stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Edges,
    Lists,
    Matrix,
}

impl Options {
    pub(super) fn of(name: &Name) -> Result<Self, InputError> {
        let forms = [("edges", Form::Edges), ("lists", Form::Lists), ("matrix", Form::Matrix)];
        Ok(Self {
            ways: given(name, "directed", &[("no", Ways::Both), ("yes", Ways::One)])?,
            from: Column::given(name, "from")?,
            to: Column::given(name, "to")?,
            cost: Column::given(name, "cost")?,
            form: given(name, "form", &forms)?,
            header: given(name, "header", &[("no", false), ("yes", true)])?,
        })
    }

    /// One lasting copy of each set of options, so that the puzzle that holds them can be `Copy`.
    pub(super) fn interned(self) -> &'static Self {
        static ALL: Mutex<Vec<&Options>> = Mutex::new(Vec::new());
        let mut all = ALL.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = all.iter().copied().find(|&known| *known == self) {
            return known;
        }
        let new = &*Box::leak(Box::new(self));
        all.push(new);
        new
    }
}

fn given<T: Copy>(name: &Name, key: &str, choices: &[(&str, T)]) -> Result<Option<T>, InputError> {
    Ok(name.verbatim(key).map(|_| name.choice(key, choices)).transpose()?)
}

impl Column {
    fn given(name: &Name, key: &str) -> Result<Option<Self>, InputError> {
        let Some(text) = name.verbatim(key) else { return Ok(None) };
        match text.parse() {
            Ok(number @ 1..) => Ok(Some(Self::Numbered(number))),
            Err(_) if !text.is_empty() => Ok(Some(Self::Named(text.into()))),
            _ => refuse!("{key} is a column's name or its number from 1, not `{text}`"),
        }
    }
}

impl Display for Column {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Named(name) => name.fmt(out),
            Self::Numbered(number) => number.fmt(out),
        }
    }
}
