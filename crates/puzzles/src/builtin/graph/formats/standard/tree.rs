//! Nested values with their lines, as JSON and GML have them, and a cursor for parsing text.

use super::attributes::{Attributes, Text};
use crate::InputError;
use crate::error::refuse;

/// Parsers recurse, so this keeps the stack small.
const DEEPEST: usize = 100;

pub(super) fn check_depth(depth: usize, line: usize) -> Result<(), InputError> {
    if depth > DEEPEST {
        refuse!(line line, "brackets are nested more than {DEEPEST} deep");
    }
    Ok(())
}

#[derive(Clone)]
pub(super) struct Cursor<'a> {
    pub(super) rest: &'a str,
    pub(super) line: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1 }
    }

    pub(super) fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    pub(super) fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|letter| !test(letter)).unwrap_or(self.rest.len()))
    }

    pub(super) fn eat(&mut self, start: &str) -> bool {
        let is_there = self.rest.starts_with(start);
        if is_there {
            self.take(start.len());
        }
        is_there
    }

    /// Skips white space, and comments from `#` or `//` to the end of the line.
    pub(super) fn skip_blanks(&mut self) {
        self.take_while(char::is_whitespace);
        while self.eat("#") || self.eat("//") {
            self.take_while(|letter| letter != '\n');
            self.take_while(char::is_whitespace);
        }
    }

    /// What lies between the quote at the cursor and the next one that no `\` escapes.
    pub(super) fn escaped_string(&mut self) -> Result<&'a str, InputError> {
        let bytes = self.rest.as_bytes();
        let mut end = 1;
        while end < bytes.len() && bytes[end] != bytes[0] {
            end += if bytes[end] == b'\\' { 2 } else { 1 };
        }
        if end >= bytes.len() {
            refuse!(line self.line, "the quote that opens here is never closed");
        }
        Ok(&self.take(end + 1)[1..end])
    }
}

pub(super) struct Value<'a> {
    pub(super) line: usize,
    pub(super) kind: Kind<'a>,
}

pub(super) enum Kind<'a> {
    /// A number or a word.
    Bare(&'a str),
    Quoted(Text<'a>),
    List(Vec<Value<'a>>),
    Record(Vec<(Text<'a>, Value<'a>)>),
}

impl<'a> Value<'a> {
    pub(super) fn fields(&self) -> &[(Text<'a>, Self)] {
        if let Kind::Record(fields) = &self.kind { fields } else { &[] }
    }

    pub(super) fn items(&self) -> Option<&[Self]> {
        if let Kind::List(items) = &self.kind { Some(items) } else { None }
    }

    pub(super) fn all(&self, key: &str) -> impl Iterator<Item = &Self> {
        self.fields()
            .iter()
            .filter(move |it| it.0.eq_ignore_ascii_case(key))
            .map(|(_, value)| value)
    }

    pub(super) fn get(&self, key: &str) -> Option<&Self> {
        self.all(key).next()
    }

    /// A list is written as Python writes a tuple, since networkx's grids have such nodes.
    pub(super) fn text(&self) -> Text<'_> {
        match &self.kind {
            Kind::Bare("null" | "None") | Kind::Record(_) => "".into(),
            Kind::Bare(text) => (*text).into(),
            Kind::Quoted(text) => (&**text).into(),
            Kind::List(items) => {
                format!("({})", items.iter().map(Self::text).collect::<Vec<_>>().join(", ")).into()
            }
        }
    }

    /// The fields but those `taken`. One in an inner record is named like `graphics.x`.
    pub(super) fn attributes(&self, taken: &[&str]) -> Attributes<'_> {
        let mut attributes = Attributes::default();
        for (key, value) in self.fields() {
            if taken.iter().any(|other| other.eq_ignore_ascii_case(key)) {
                continue;
            }
            for (inner, value) in value.fields() {
                attributes.set(format!("{key}.{inner}"), value.text());
            }
            // GML writes a list by repeating its key.
            match attributes.get(key) {
                Some(earlier) => attributes.set(&**key, format!("{earlier}, {}", value.text())),
                None => attributes.set(&**key, value.text()),
            }
        }
        attributes
    }
}
