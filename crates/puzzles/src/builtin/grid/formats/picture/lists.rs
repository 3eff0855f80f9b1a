//! Rows in the lists of Python, JSON and their like.

use std::cmp::Reverse;

use super::sheet::is_blank;
use crate::InputError;
use crate::builtin::grid::formats::account::Account;
use crate::builtin::grid::formats::legend::{BLANK, Legend, number};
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
    let mut groups: Vec<Group> = Vec::new();
    // For each open bracket: its line, and whether it stands aside from the map.
    let mut open: Vec<(usize, bool)> = Vec::new();
    // Where the last list began, unless one has closed since.
    let mut begun = None;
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
                    if open.is_empty() {
                        let is_bare = !before.contains(char::is_alphabetic);
                        groups.push(Group { line, is_bare, is_nested: false, lists: Vec::new() });
                    }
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
                    let (Some(from), Some(group)) = (begun.take(), groups.last_mut()) else {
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
                    } else if !list.is_empty() {
                        group.is_nested |= !open.is_empty();
                        group.lists.push(list);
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
    groups.retain(|group| !group.lists.is_empty());
    if groups.is_empty() {
        refuse!(line lines.len(), "found no map: the lists hold no rows");
    }
    rows_of_the_map(groups, account)
}

/// What an outermost pair of brackets holds: a map, one row, or a piece of code.
struct Group<'a> {
    line: Line<'a>,
    /// Whether no code stands before it on its line.
    is_bare: bool,
    is_nested: bool,
    lists: Vec<Line<'a>>,
}

impl Group<'_> {
    fn items(&self) -> impl Iterator<Item = &str> {
        self.lists.iter().flat_map(|list| quoted_items(list.text))
    }

    fn is_literal(&self) -> bool {
        self.items().all(|item| unquoted(item).is_some() || number(item).is_some())
    }

    /// The cells in each row, if it were a map.
    fn widths(&self) -> Vec<usize> {
        let strings: Option<Vec<usize>> =
            self.items().map(|item| Some(unquoted(item)?.chars().count())).collect();
        let is_flat = self.lists.len() == 1 || self.lists.len() == self.items().count();
        match strings {
            Some(widths) if is_flat && widths.iter().any(|&width| width > 1) => widths,
            _ => self.lists.iter().map(|list| quoted_items(list.text).count()).collect(),
        }
    }

    /// Pairs such as `(0, -1)`, which a program adds to a cell.
    fn are_steps(&self) -> bool {
        !self.is_bare
            && self.items().any(|item| item == "-1")
            && self.widths().iter().all(|&width| width == 2)
    }

    /// Whether it may be a second map, or a row that strayed from one of this width.
    fn rivals(&self, width: usize) -> bool {
        let widths = self.widths();
        let is_table = widths.len() > 1 && widths.iter().all(|&it| it == widths[0] && it > 2);
        let is_row = self.is_nested && widths.iter().all(|&it| it == width);
        self.is_literal() && (self.is_bare || is_table || is_row)
    }
}

/// The largest table is the map, and the rest is code. Without a table, each list is a row.
fn rows_of_the_map<'a>(
    mut groups: Vec<Group<'a>>,
    account: &mut Account,
) -> Result<Vec<Line<'a>>, InputError> {
    let cells = |group: &Group| {
        let widths = group.widths();
        let is_table = widths.len() > 1 || group.is_nested && group.is_literal();
        (is_table && !group.are_steps()).then(|| widths.iter().sum::<usize>())
    };
    let tables =
        groups.iter().enumerate().filter_map(|(place, it)| Some((cells(it)?, Reverse(place))));
    let Some((_, Reverse(place))) = tables.max() else {
        return Ok(groups.into_iter().flat_map(|group| group.lists).collect());
    };
    let map = groups.remove(place);
    let width = map.widths().first().copied().unwrap_or(0);
    if let Some(rival) = groups.iter().find(|group| group.rivals(width)) {
        refuse!(line rival.line.number.max(map.line.number), "another list follows the map's; a file holds one map");
    }
    groups.dedup_by_key(|group| group.line.number);
    for group in groups {
        account.leave_out_line(group.line, "code");
    }
    Ok(map.lists)
}
