//! Sets aside the lines that are not rows: titles, comments, sizes and a header.

use super::separated::labels_columns;
use super::sheet::is_blank;
use crate::InputError;
use crate::builtin::grid::formats::account::Account;
use crate::builtin::grid::formats::legend::{Header, Legend, number};
use crate::error::refuse;
use crate::reading::Line;
use crate::reading::cells::{self, excerpt};

/// Whether the line is words and no cells. `model` is a row of the map.
fn is_prose(line: Line, model: Line, legend: &Legend) -> bool {
    let sample = || line.text.trim_start_matches(['#', '%', ' ']).chars().take(200);
    let is_foreign = |letter: &char| {
        letter.is_alphabetic()
            && !"SPAGEBXspagebxo".contains(*letter)
            && !legend.names_letter(*letter)
    };
    let mut foreign: Vec<char> = sample().filter(is_foreign).collect();
    let drawn = sample().filter(|letter| "#%@.".contains(*letter) || letter.is_ascii_digit());
    if foreign.len() < 2 || sample().filter(|it| it.is_alphabetic()).count() <= drawn.count() {
        return false;
    }
    foreign.sort_unstable();
    foreign.dedup();
    let is_cell =
        |token: &str| token.chars().count() == 1 || number(token).is_some() || legend.names(token);
    let width = |line: Line| line.text.trim().chars().count();
    let has_few_letters = foreign.len() < 3 || !line.text.contains(char::is_lowercase);
    let is_packed_row = width(line) == width(model) && has_few_letters;
    !is_packed_row && !line.tokens().all(is_cell)
}

/// Markdown's fences, and the quotes around a long string in Python.
fn is_fence(line: Line) -> bool {
    let text = line.text.trim().trim_end_matches('\\');
    text.starts_with("```") || text.ends_with("\"\"\"") || text.ends_with("'''")
}

/// The rows, with the blank lines among and around them.
pub(super) fn rows<'a>(
    mut lines: Vec<Line<'a>>,
    legend: &Legend,
    account: &mut Account,
) -> Result<Vec<Line<'a>>, InputError> {
    let last_line = lines.len();
    let is_drawn = |line: &&Line| !is_blank(line) && !is_fence(**line);
    let nothing = Line::new(0, "");
    let mut drawn = lines.iter().rev().filter(is_drawn);
    let model = drawn.clone().find(|line| !is_prose(**line, nothing, legend));
    let model = model.or_else(|| drawn.next()).copied().unwrap_or(nothing);
    let (mut has_begun, mut has_title) = (false, false);
    lines.retain(|&line| {
        let is_comment = line.text.trim_start().starts_with('#');
        let may_be_title = !has_begun && legend.header != Header::Absent;
        let what = if is_fence(line) && line.text.matches(['#', '.']).count() < 2 {
            "a fence"
        } else if (is_comment || may_be_title)
            && is_prose(line, model, legend)
            && !is_row_of_words(line, model)
        {
            has_title |= !is_comment;
            if !is_comment && line.text.trim().chars().count() == model.text.trim().chars().count()
            {
                account.notes.add(
                    line.number,
                    "this line is taken as a title; the option header=no makes it a row",
                );
            }
            if is_comment { "a comment" } else { "a title" }
        } else {
            has_begun |= !is_blank(&line);
            return true;
        };
        account.leave_out_line(line, what);
        false
    });
    let mut drawn: Vec<Line> = lines.iter().copied().filter(|line| !is_blank(line)).collect();
    let above = match legend.header {
        Header::Absent => 0,
        Header::Unsaid => size_lines(&drawn, lines.len()),
        Header::Present => size_lines(&drawn, lines.len()).max(header_lines(&drawn, has_title)),
    };
    let mut last_above = 0;
    for line in drawn.drain(..above) {
        account.leave_out_line(line, "the size or a header");
        last_above = line.number;
    }
    lines.retain(|line| line.number > last_above);
    match drawn[..] {
        [] => {
            refuse!(line last_line, "found no map, only titles or comments; if they are rows, give their symbols roles with the options wall= and free=")
        }
        [only] if only.text.contains('/') && !legend.names("/") => {
            let rows = only.text.split('/').filter(|row| !row.is_empty());
            lines = rows.map(|text| Line { text, ..only }).collect();
            if lines.iter().all(is_blank) {
                refuse!(line only.number, "found no map in `{}`", excerpt(only.text));
            }
        }
        _ => {}
    }
    Ok(lines)
}

/// Whether a line of a spreadsheet has as many cells as a row, some of which are drawn.
fn is_row_of_words(line: Line, row: Line) -> bool {
    let cells = |line: Line<'_>| line.text.split([',', ';', '\t']).count();
    let mut parts = line.text.split([',', ';', '\t']);
    cells(line) > 1 && cells(line) == cells(row) && parts.any(|it| matches!(it.trim(), "#" | "."))
}

/// The numbers of cells that a row may have, however it is split.
fn widths(row: Line) -> [usize; 5] {
    let letters = row.text.trim().chars().count();
    let all = row.text.chars().count();
    [row.tokens().count(), letters, all, letters.div_ceil(2), cells::cells(row.text).count()]
}

fn differs(line: Line, row: Line) -> bool {
    widths(line)[0] != widths(row)[0] || widths(line)[0] == 1 && widths(line)[1] != widths(row)[1]
}

/// How many of the first lines give the dimensions of the rest, or the side of a square.
/// `with_blanks` counts the blank lines too, which may be rows.
fn size_lines(drawn: &[Line], with_blanks: usize) -> usize {
    let fits = |above: usize, [one, other]: [usize; 2]| {
        let Some(&row) = drawn.get(above) else { return false };
        let mut heights = vec![drawn.len() - above, with_blanks - above];
        let mut widths_of_row = widths(row).to_vec();
        if row.text.trim_start().starts_with('+') {
            heights.push(heights[0] / 2);
            widths_of_row.push(row.text.matches('+').count() - 1);
        }
        let is_size = |height, width| heights.contains(&height) && widths_of_row.contains(&width);
        (differs(drawn[0], row)
            || widths(drawn[0])[1] != widths(row)[1] && widths(row)[0] != 2
            || row.tokens().any(|token| token.len() > 1 && number(token).is_none()))
            && (is_size(one, other) || is_size(other, one))
    };
    let side = |index: usize| drawn.get(index)?.numbers().map(|[side]| side);
    let on_one_line = drawn.first().and_then(|first| {
        let crossed = cells::dimensions(first.text).map(<[usize; 2]>::from);
        first.numbers().or(crossed).or(side(0).map(|side| [side; 2]))
    });
    if side(0).zip(side(1)).is_some_and(|size| fits(2, size.into())) {
        2
    } else {
        on_one_line.is_some_and(|size| fits(1, size)).into()
    }
}

/// The first line, unless a title was the header, and the short lines of numbers after it. A first
/// line that numbers the columns is left to the reader of cells, which also finds the rows' numbers.
fn header_lines(drawn: &[Line], has_title: bool) -> usize {
    let Some(&last) = drawn.last() else { return 0 };
    let first = usize::from(!has_title && !labels_columns(drawn[0].tokens()));
    let is_short = |line: &&Line| {
        line.tokens().all(|token| number(token).is_some())
            && differs(**line, last)
            && widths(**line)[0] <= 4
            && !labels_columns(line.tokens())
    };
    first + drawn[first..].iter().take_while(is_short).count()
}
