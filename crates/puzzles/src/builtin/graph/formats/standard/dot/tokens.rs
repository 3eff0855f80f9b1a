//! The words and signs of DOT.

use std::fmt::{self, Display};

use crate::InputError;
use crate::builtin::graph::formats::standard::attributes::Text;
use crate::builtin::graph::formats::standard::tree::Cursor;
use crate::error::refuse;
use crate::reading::cells::excerpt;

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];
const SIGNS: [&str; 10] = ["->", "--", "{", "}", "[", "]", ";", ",", "=", ":"];

#[derive(PartialEq, Eq)]
pub(super) enum Token<'a> {
    Id(Text<'a>),
    /// A keyword or a sign.
    Fixed(&'static str),
    End,
}

impl Display for Token<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Id(id) => write!(out, "`{}`", excerpt(id)),
            Self::Fixed(word) => write!(out, "`{word}`"),
            Self::End => out.write_str("the end of the file"),
        }
    }
}

pub(super) struct Tokens<'a> {
    cursor: Cursor<'a>,
    pub(super) next: Token<'a>,
    /// The line of `next`.
    pub(super) line: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self, InputError> {
        let mut tokens = Self { cursor: Cursor::new(text), next: Token::End, line: 1 };
        tokens.advance()?;
        Ok(tokens)
    }

    pub(super) fn is_at(&self, fixed: &'static str) -> bool {
        self.next == Token::Fixed(fixed)
    }

    pub(super) fn eat(&mut self, fixed: &'static str) -> Result<bool, InputError> {
        let is_there = self.is_at(fixed);
        if is_there {
            self.advance()?;
        }
        Ok(is_there)
    }

    pub(super) fn optional_id(&mut self) -> Result<Option<Text<'a>>, InputError> {
        let Token::Id(id) = &mut self.next else { return Ok(None) };
        let id = std::mem::take(id);
        self.advance()?;
        Ok(Some(id))
    }

    pub(super) fn id(&mut self, what: &str) -> Result<Text<'a>, InputError> {
        self.optional_id()?.ok_or_else(|| self.expected(what))
    }

    pub(super) fn expected(&self, what: &str) -> InputError {
        InputError::new(format!("DOT has {what} here, not {}", self.next)).on_line(self.line)
    }

    fn advance(&mut self) -> Result<(), InputError> {
        self.skip_blanks()?;
        if self.cursor.rest.is_empty() {
            self.next = Token::End;
            return Ok(());
        }
        self.line = self.cursor.line;
        self.next = if let Some(sign) = SIGNS.into_iter().find(|sign| self.cursor.eat(sign)) {
            Token::Fixed(sign)
        } else if self.cursor.rest.starts_with('"') {
            Token::Id(self.quoted()?)
        } else if self.cursor.rest.starts_with('<') {
            Token::Id(self.html()?.into())
        } else {
            let word = self.word()?;
            let keyword = KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(word));
            keyword.map_or(Token::Id(word.into()), Token::Fixed)
        };
        Ok(())
    }

    fn skip_blanks(&mut self) -> Result<(), InputError> {
        self.cursor.skip_blanks();
        while self.cursor.eat("/*") {
            let Some(end) = self.cursor.rest.find("*/") else {
                refuse!(line self.cursor.line, "the comment that opens here is never closed");
            };
            self.cursor.take(end + 2);
            self.cursor.skip_blanks();
        }
        Ok(())
    }

    /// Strings may be joined by `+`.
    fn quoted(&mut self) -> Result<Text<'a>, InputError> {
        let mut text = Text::from(self.cursor.escaped_string()?);
        self.skip_blanks()?;
        while self.cursor.eat("+") {
            self.skip_blanks()?;
            if !self.cursor.rest.starts_with('"') {
                refuse!(line self.cursor.line, "`+` joins two strings in quotes");
            }
            text.to_mut().push_str(self.cursor.escaped_string()?);
            self.skip_blanks()?;
        }
        if text.contains('\\') {
            text = text.replace("\\\r\n", "").replace("\\\n", "").replace("\\\"", "\"").into();
        }
        Ok(text)
    }

    fn html(&mut self) -> Result<&'a str, InputError> {
        let mut depth = 0;
        let end = self.cursor.rest.bytes().position(|byte| {
            depth += i64::from(byte == b'<') - i64::from(byte == b'>');
            depth == 0
        });
        let Some(end) = end else {
            refuse!(line self.line, "the `<` that opens here is never closed")
        };
        Ok(&self.cursor.take(end + 1)[1..end])
    }

    /// A name or a number. DOT has no exponents, but programs write them.
    fn word(&mut self) -> Result<&'a str, InputError> {
        let is_letter = |it: char| {
            it.is_ascii_alphanumeric() || "_.".contains(it) || !it.is_ascii() && !it.is_whitespace()
        };
        let start = self.cursor.rest;
        self.cursor.eat("-");
        let body = self.cursor.take_while(is_letter);
        if body.is_empty() {
            let sign: String = start.chars().take(1).collect();
            refuse!(line self.line, "DOT allows `{}` only within quotes", excerpt(&sign));
        }
        let is_digit = |it: char| it.is_ascii_digit();
        let is_mantissa = body.strip_suffix(['e', 'E']).is_some_and(|it| it.parse::<f64>().is_ok());
        match self.cursor.rest.strip_prefix(['+', '-']) {
            Some(exponent) if is_mantissa && exponent.starts_with(is_digit) => {
                self.cursor.take(1);
                self.cursor.take_while(is_digit);
            }
            // Graphviz would read `A-1` as the two nodes `A` and `-1`.
            Some(after) if after.starts_with(is_letter) => {
                refuse!(line self.line, "a name with `-` or `+` needs quotes, after `{}`", excerpt(body));
            }
            _ => {}
        }
        Ok(&start[..start.len() - self.cursor.rest.len()])
    }
}
