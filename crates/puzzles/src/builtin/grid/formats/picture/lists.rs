//! Rows in the lists of Python, JSON and their like.

use super::sheet::is_blank;
use crate::InputError;
use crate::builtin::grid::formats::account::Account;
use crate::builtin::grid::formats::legend::{BLANK, Legend};
use crate::error::refuse;
use crate::reading::Line;
use crate::reading::cells::{excerpt, offset};

const QUOTES: [char; 2] = ['"', '\''];

pub(super) enum Listed<'a> {
    /// Each row is what a pair of quotes holds.
    Strings(Vec<Line<'a>>),
    /// Each row is what a pair of brackets holds.
    Cells(Vec<Line<'a>>),
}

/// Where a comment begins. A lone `#` may be a wall that lacks its quotes.
fn opens_comment(text: &str) -> bool {
    let words = text.strip_prefix('#').map(|rest| rest.trim_start_matches(' '));
    text.starts_with("//")
        || words.is_some_and(|words| {
            let word = words.split([' ', ',', ']', '\n']).next().unwrap_or_default();
            word.len() > 1 && word.chars().all(char::is_alphanumeric)
        })
}

/// The items of one list, each with its quotes.
fn quoted_items(mut rest: &str) -> impl Iterator<Item = &str> + Clone {
    let parts = |letter: char| letter.is_whitespace() || letter == ',';
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(parts);
        while opens_comment(rest) {
            rest = rest.split_once('\n').map_or("", |(_, next)| next).trim_start_matches(parts);
        }
        let first = rest.chars().next()?;
        let end = if QUOTES.contains(&first) {
            rest[1..].find(first).map(|end| end + 2)
        } else {
            rest.find(parts)
        };
        let item;
        (item, rest) = rest.split_at(end.unwrap_or(rest.len()));
        Some(item)
    })
}

fn unquoted(item: &str) -> Option<&str> {
    QUOTES.iter().find_map(|&quote| item.strip_prefix(quote)?.strip_suffix(quote))
}

pub(super) fn items(list: &str) -> impl Iterator<Item = &str> {
    quoted_items(list).map(|item| match unquoted(item) {
        Some("") => BLANK,
        inner => inner.unwrap_or(item),
    })
}

/// `None` unless the text has lists, or a string in quotes on each line.
pub(super) fn read<'a>(
    text: &'a str,
    lines: &[Line<'a>],
    legend: &Legend,
    account: &mut Account,
) -> Result<Option<Listed<'a>>, InputError> {
    let is_code = |line: &Line| {
        let text = line.text.trim_start();
        !text.starts_with('#')
            && (text.contains('[') && !legend.names("[")
                || text.contains('{') && !legend.names("{")
                || text.starts_with('(') && !legend.names("(")
                || text.contains("= ("))
    };
    let lists = if lines.iter().take(64).any(is_code) {
        innermost(text, lines, account)?
    } else {
        let drawn = lines.iter().copied().filter(|line| !is_blank(line));
        let is_string = |line: Line| {
            let mut items = quoted_items(line.text);
            items.next().and_then(unquoted).is_some() && items.next().is_none()
        };
        if !drawn.clone().all(is_string) {
            return Ok(None);
        }
        drawn.collect()
    };
    let all = || lists.iter().flat_map(|list| quoted_items(list.text));
    let are_strings = all().all(|item| unquoted(item).is_some())
        && all().any(|item| item.chars().count() > 3)
        && (lists.len() == 1 || all().count() == lists.len());
    if !are_strings {
        return Ok(Some(Listed::Cells(lists)));
    }
    let row = |string: &'a str| {
        let number = lines.partition_point(|it| offset(it.text, text) <= offset(string, text));
        Line::new(number, string.strip_suffix("\\n").unwrap_or(string))
    };
    Ok(Some(Listed::Strings(all().filter_map(unquoted).map(row).collect())))
}

/// Whether the code before a list names it as something other than the map.
fn is_aside(label: &str) -> bool {
    const WORDS: [&str; 12] = [
        "start",
        "goal",
        "goals",
        "end",
        "source",
        "src",
        "target",
        "dest",
        "exit",
        "size",
        "shape",
        "directions",
    ];
    let mut words = label.split(|letter: char| !letter.is_alphabetic());
    words.any(|word| WORDS.iter().any(|known| known.eq_ignore_ascii_case(word)))
}

/// The lists that hold no others. Code around them, such as `maze = np.array`, is left out.
fn innermost<'a>(
    text: &'a str,
    lines: &[Line<'a>],
    account: &mut Account,
) -> Result<Vec<Line<'a>>, InputError> {
    let mut lists = Vec::new();
    // For each open bracket: its line, and whether it stands aside from the map.
    let mut open: Vec<(usize, bool)> = Vec::new();
    // Where the last list began, unless one has closed since.
    let mut begun = None;
    let mut is_complete = false;
    for &line in lines {
        let (mut quote, mut label) = (None, 0);
        let mut is_outside = begun.is_none();
        for (place, letter) in line.text.char_indices() {
            let (before, rest) = line.text.split_at(place);
            match letter {
                _ if quote == Some(letter) => quote = None,
                _ if quote.is_some() => {}
                '"' | '\'' => quote = Some(letter),
                '#' if open.is_empty() => break,
                '#' | '/' if opens_comment(rest) => break,
                ',' => label = place,
                '[' | '(' | '{' => {
                    let within_aside = open.last().is_some_and(|&(_, is_aside)| is_aside);
                    open.push((line.number, within_aside || is_aside(&before[label..])));
                    (begun, label) = (Some(offset(rest, text) + 1), place);
                    is_outside = false;
                }
                ']' | ')' | '}' => {
                    let Some((number, is_aside)) = open.pop() else {
                        refuse!(line line.number, "this `{letter}` closes no list");
                    };
                    is_outside = false;
                    let Some(from) = begun.take() else {
                        is_complete |= open.is_empty() && !lists.is_empty();
                        continue;
                    };
                    let list = Line::new(number, &text[from..offset(rest, text)]);
                    if is_aside {
                        account.leave_out_line(line, "no row");
                        let note = format!(
                            "`{}` is left out; name cells as x,y with --start and --goal",
                            excerpt(line.text.trim())
                        );
                        account.notes.add(line.number, &note);
                    } else if is_complete && !list.is_empty() {
                        refuse!(line number, "another list follows the map's; a file holds one map");
                    } else if !list.is_empty() {
                        lists.push(list);
                    }
                }
                _ => {}
            }
        }
        if is_outside && !line.is_empty() {
            let text = line.text.trim_start();
            if !text.contains(char::is_alphabetic)
                && !text.starts_with(['#', '/', '`'])
                && line.tokens().nth(2).is_some()
            {
                refuse!(line line.number, "`{}` stands outside the lists of the other rows", excerpt(text));
            }
            account.leave_out_line(line, "outside the lists");
        }
    }
    if let Some(&(number, _)) = open.last() {
        refuse!(line number, "this list is never closed; if a bracket is a cell, name it with the option wall= or free=");
    }
    if lists.is_empty() {
        refuse!(line lines.len(), "found no map: the lists hold no rows");
    }
    Ok(lists)
}
