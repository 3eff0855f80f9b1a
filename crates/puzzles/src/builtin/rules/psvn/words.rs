//! The words of a rule file, each with its line.

use crate::InputError;
use crate::reading::cells::excerpt;

#[derive(Clone, Copy)]
pub(in crate::builtin::rules) struct Word<'a> {
    pub(in crate::builtin::rules) text: &'a str,
    pub(in crate::builtin::rules) line: usize,
}

impl Word<'_> {
    pub(in crate::builtin::rules) fn is(self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }

    /// An error that begins with this word.
    pub(in crate::builtin::rules) fn fault(self, cause: impl std::fmt::Display) -> InputError {
        InputError::new(format!("`{}` {cause}", excerpt(self.text))).on_line(self.line)
    }
}

#[derive(Clone)]
pub(in crate::builtin::rules) struct Words<'a> {
    lines: std::str::Lines<'a>,
    rest: std::str::SplitWhitespace<'a>,
    line: usize,
    /// The line of the latest word.
    pub(super) last_line: usize,
}

impl<'a> Words<'a> {
    pub(in crate::builtin::rules) fn new(text: &'a str) -> Self {
        Self { lines: text.lines(), rest: "".split_whitespace(), line: 0, last_line: 1 }
    }

    pub(super) fn peek(&self) -> Option<Word<'a>> {
        self.clone().next()
    }

    /// Passes over the keyword, if that comes next.
    pub(super) fn skip_keyword(&mut self, keyword: &str) -> bool {
        self.peek().is_some_and(|word| word.is(keyword)) && self.next().is_some()
    }

    pub(in crate::builtin::rules) fn expect(&mut self, what: &str) -> Result<Word<'a>, InputError> {
        let ended = |line| {
            InputError::new(format!("the file ends where {what} should follow")).on_line(line)
        };
        self.next().ok_or_else(|| ended(self.last_line))
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = Word<'a>;

    fn next(&mut self) -> Option<Word<'a>> {
        loop {
            if let Some(text) = self.rest.next() {
                self.last_line = self.line;
                return Some(Word { text, line: self.line });
            }
            let line = self.lines.next()?;
            self.rest = line[..line.find(['#', ';']).unwrap_or(line.len())].split_whitespace();
            self.line += 1;
        }
    }
}
