//! The lines and numbers of files whose names are the user's own.

use crate::InputError;
use crate::error::refuse;
use crate::reading::cells::{excerpt, unpadded};
use crate::reading::lines::{self, Line, narrowed};

/// The lines that say something. A `#` within a name is no comment.
pub(super) fn spoken(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    spoken_with(text, &[])
}

pub(super) fn is_comment(line: &str) -> bool {
    let said = line.trim_start();
    said.starts_with(['#', '%']) || said.starts_with("//")
}

pub(super) fn first_word(line: &str) -> &str {
    line.trim_start().split([' ', '\t', ',', ';', '|']).next().unwrap_or_default()
}

/// Also the lines that open with one of these sorted words, which look like comments.
pub(super) fn spoken_with<'a>(
    text: &'a str,
    names: &'a [&'a str],
) -> impl Iterator<Item = Line<'a>> + Clone {
    let bare = move |line: Line<'_>| -> usize {
        if is_comment(line.text) && names.binary_search(&first_word(line.text)).is_err() {
            return 0;
        }
        let is_comment = |&place: &usize| {
            line.text[..place].ends_with([' ', '\t'])
                && !line.text[place + 1..].starts_with(|next: char| next.is_ascii_digit())
        };
        line.text
            .match_indices('#')
            .map(|(place, _)| place)
            .find(is_comment)
            .unwrap_or(line.text.len())
    };
    lines::rows(text, |_| true)
        .map(move |line| Line { text: &line.text[..bare(line)], ..line })
        .filter(|line| !unpadded(line.text).is_empty())
}

pub(super) fn is_end(line: Line) -> bool {
    let text = unpadded(line.text);
    text.starts_with(['e', 'E'])
        && (text == "END"
            || line.tokens().take(4).map(str::to_lowercase).eq(["end", "of", "input"]))
}

/// Takes each line up to one such as `END OF INPUT`, after which nothing may follow.
pub(super) fn until_end<'a>(
    mut lines: impl Iterator<Item = Line<'a>>,
    mut take: impl FnMut(Line<'a>) -> Result<(), InputError>,
) -> Result<(), InputError> {
    for line in lines.by_ref().take_while(|line| !is_end(*line)) {
        take(line).map_err(|error| error.on_line(line.number))?;
    }
    match lines.next() {
        Some(line) => {
            refuse!(line line.number, "`{}` stands after the end of the input", excerpt(line.text.trim()))
        }
        None => Ok(()),
    }
}

/// With a decimal point or a decimal comma. `None` if it is no number at all.
pub(super) fn number(cell: &str) -> Result<Option<f64>, InputError> {
    let finite = |text: &str| text.parse::<f64>().ok().filter(|number| number.is_finite());
    if let Some(number) = finite(cell) {
        return Ok(Some(number));
    }
    // NumPy prints its numbers as `np.float64(2.5)`.
    if let Some((_, inner)) = cell.strip_prefix("np.").and_then(|call| call.split_once('(')) {
        return Ok(inner.strip_suffix(')').and_then(finite));
    }
    let cell = narrowed(cell);
    let number = finite(&cell.replace(',', "."));
    if number.is_some()
        && cell
            .split_once(',')
            .is_some_and(|(whole, rest)| rest.len() == 3 && whole != "0" && whole.len() <= 3)
    {
        refuse!(
            "`{cell}` may have thousands or decimals; write it without a comma, or with a point"
        );
    }
    Ok(number)
}

pub(super) fn is_number(cell: &str) -> bool {
    !matches!(number(cell), Ok(None))
}

pub(super) fn is_infinite(cell: &str) -> bool {
    const SPELLINGS: [&str; 8] =
        ["inf", "+inf", "infinity", "∞", "math.inf", "np.inf", "float('inf')", "float(\"inf\")"];
    SPELLINGS.iter().any(|word| cell.eq_ignore_ascii_case(word))
}
