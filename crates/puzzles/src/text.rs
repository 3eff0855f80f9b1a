//! What all file readers share: comments, separators, quotes and titles.

use crate::error::refuse;
use crate::{InputError, Statement};

const SEPARATORS: [char; 3] = [',', ';', '\t'];

/// A line without its comment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    pub(crate) number: usize,
    pub(crate) text: &'a str,
}

/// Every line that has more than spaces, also one that is only separators.
pub(crate) fn rows(text: &str) -> impl Iterator<Item = Line<'_>> {
    let lines = text.lines().enumerate().map(|(index, line)| Line {
        number: index + 1,
        text: without_comment(line).trim_matches(' '),
    });
    // A board pasted from Markdown keeps its fences.
    lines.filter(|line| !line.text.is_empty() && !line.text.starts_with("```"))
}

/// A spreadsheet's error value is a broken cell, and must not hide its row as a comment.
fn without_comment(line: &str) -> &str {
    const ERRORS: [&str; 7] = ["#N/A", "#REF!", "#NUM!", "#NAME?", "#NULL!", "#VALUE!", "#DIV/0!"];
    let opens_comment = |&(place, _): &(usize, &str)| {
        !ERRORS.iter().any(|error| {
            line[place..].get(..error.len()).is_some_and(|text| text.eq_ignore_ascii_case(error))
        })
    };
    &line[..line.match_indices('#').find(opens_comment).map_or(line.len(), |(place, _)| place)]
}

/// The lines that say something.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    rows(text).filter(|line| !line.is_empty())
}

/// Drops the titles and headers before the data. `is_data` must be generous: a mistyped row is
/// to be reported, not skipped.
pub(crate) fn after_titles<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    is_data: impl Fn(&str) -> bool,
) -> Result<Vec<Line<'a>>, InputError> {
    let mut lines = lines.peekable();
    let first = lines.peek().copied();
    let data: Vec<Line> =
        lines.skip_while(|line| line.is_empty() || line.is_title(&is_data)).collect();
    match first {
        _ if !data.is_empty() => Ok(data),
        Some(line) => {
            refuse!(line line.number, "found no instance in or after `{}`", excerpt(line.text))
        }
        None => refuse!(line 1, "found no instance: the file is empty"),
    }
}

impl<'a> Line<'a> {
    pub(crate) fn is_empty(self) -> bool {
        self.tokens().next().is_none()
    }

    pub(crate) fn tokens(self) -> impl Iterator<Item = &'a str> {
        tokens(self.text)
    }

    /// Like [`Self::tokens`], with an empty token for each empty cell of a spreadsheet.
    pub(crate) fn cells(self) -> Vec<&'a str> {
        let cells = self.text.split(SEPARATORS);
        cells
            .flat_map(|cell| tokens(cell).chain(tokens(cell).next().is_none().then_some("")))
            .collect()
    }

    pub(crate) fn statement(self) -> Statement {
        let mut statement = Statement::new(self.text);
        let unpad = |text: &mut String| *text = text.trim_matches(is_separator).to_owned();
        unpad(&mut statement.start);
        statement.goal.iter_mut().for_each(unpad);
        Statement { line: Some(self.number), ..statement }
    }

    /// A title is half made of words, or opens with a long one and has hardly any data.
    fn is_title(self, is_data: impl Fn(&str) -> bool) -> bool {
        let is_word = |token: &&str| !is_data(token) && token.chars().any(char::is_alphabetic);
        let words = self.tokens().filter(is_word).count();
        let data = self.tokens().filter(|token| is_data(token)).count();
        let opens_with_word =
            self.tokens().next().is_some_and(|first| is_word(&first) && first.len() > 4);
        words > 0 && (words >= data || opens_with_word && data <= 2)
    }
}

fn is_separator(letter: char) -> bool {
    letter.is_whitespace() || SEPARATORS.contains(&letter) || matches!(letter, '"' | '\'')
}

/// Splits at spaces, separators, quotes and brackets.
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let splits = |letter| is_separator(letter) || "[](){}|".contains(letter);
    text.split(splits).filter(|token| !token.is_empty())
}

/// Whether more than half of a token's characters pass.
pub(crate) fn mostly(token: &str, passes: impl Fn(char) -> bool) -> bool {
    token.chars().filter(|letter| passes(letter.to_ascii_lowercase())).count() * 2
        > token.chars().count()
}

/// A whole number, also as a program writes one that it held as a float.
pub(crate) fn number(token: &str) -> Option<usize> {
    let as_float = || {
        token
            .parse::<f64>()
            .ok()
            .filter(|float| (0.0..1e15).contains(float) && float.fract() == 0.0)
    };
    token.parse().ok().or_else(|| as_float().map(|float| float as usize))
}

/// `RxC`, with both at least 1.
pub(crate) fn dimensions(text: &str) -> Option<(usize, usize)> {
    let (rows, columns) = text.split_once(['x', 'X', '×'])?;
    let side = |text: &str| text.trim().parse().ok().filter(|&side: &u32| side > 0);
    Some((side(rows)? as usize, side(columns)? as usize))
}

/// Runs of letters and digits in lower case. A minus sign that opens a number stays.
pub(crate) fn words(line: &str) -> Vec<String> {
    let mut words = Vec::new();
    for token in tokens(&line.to_lowercase()) {
        let negative = token.strip_prefix('-').is_some_and(|rest| number(rest).is_some());
        let parts = token.split(|letter: char| !negative && !letter.is_alphanumeric());
        words.extend(parts.filter(|word| !word.is_empty()).map(str::to_owned));
    }
    // A move may be nothing but signs, such as `<` or `+`.
    if words.is_empty() { tokens(line).map(str::to_owned).collect() } else { words }
}

/// Enough of a text to find it by, safe to print.
pub(crate) fn excerpt(text: &str) -> String {
    let shown = text.chars().take(40).map(|letter| if letter.is_control() { ' ' } else { letter });
    shown.chain(text.chars().nth(40).map(|_| '…')).collect()
}
