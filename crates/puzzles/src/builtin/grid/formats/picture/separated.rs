//! Cells between separators: a spreadsheet, a table, or cells with spaces between them.

use super::ragged::{Fault, common_width};
use super::sheet::{Sheet, indent, is_blank, letters};
use crate::InputError;
use crate::builtin::grid::formats::account::Account;
use crate::builtin::grid::formats::legend::{
    BLANK, Header, Legend, Role, Spacing, number, usual_role,
};
use crate::error::refuse;
use crate::reading::cells::unpadded;
use crate::reading::{Line, grids};

type Split<'a, 'b> = &'b dyn Fn(&'a str) -> Box<dyn Iterator<Item = &'a str> + 'a>;

/// How many rows decide how all are split.
const SAMPLE: usize = 64;

/// `None` if each character is a cell.
pub(super) fn read<'a>(
    rows: &[Line<'a>],
    legend: &Legend,
    account: &mut Account,
) -> Option<Result<Sheet<'a>, Fault>> {
    if legend.spacing == Spacing::Packed {
        return None;
    }
    let mut drawn: Vec<Line> = rows.iter().copied().filter(|row| !is_blank(row)).collect();
    let line = drawn.first()?.number;
    let sample = &drawn[..drawn.len().min(SAMPLE)];
    let separates = |&letter: &char| {
        !legend.names_letter(letter) && sample.iter().any(|row| unpadded(row.text).contains(letter))
    };
    if let Some(separator) = ['\t', ';', '|', ','].into_iter().find(separates) {
        account.form = "a spreadsheet";
        drawn = rows.iter().copied().filter(|row| !row.text.trim_matches(' ').is_empty()).collect();
        drawn.retain(|&row| separator != '|' || !grids::is_frame(row));
        return Some(sheet(drawn, &|row| Box::new(fields(row, separator)), legend, account));
    }
    let margin = indent(rows);
    let is_strided = |row: &Line| {
        letters(row.text.get(margin..).unwrap_or("")).skip(1).step_by(2).all(|it| it == BLANK)
    };
    let words = || sample.iter().flat_map(|row| row.text.split_whitespace());
    let count = |row: &Line| row.text.split_whitespace().count();
    let role = |word: &str| legend.role(word).ok().flatten().or_else(|| usual_role(word));
    // Where something else marks the free cells, a space is not needed for them.
    let has_floor = words().any(|word| matches!(role(word), None | Some(Role::Free)));
    let is_wall = |row: &Line| {
        count(row) > 2
            && !row.text.trim().contains("  ")
            && row.text.split_whitespace().all(|word| role(word) == Some(Role::Wall))
    };
    let is_walled = drawn.len() > 2 && (is_wall(&drawn[0]) || is_wall(&drawn[drawn.len() - 1]));
    let is_said = legend.spacing == Spacing::Spaced;
    let is_regular = drawn.iter().all(is_strided);
    let has_gaps = sample.iter().any(|row| count(row) > 1);
    let is_even = sample.iter().all(|row| count(row) == count(&sample[0]));
    if !is_said && !is_even && is_drawn_in_digits(sample) {
        return None;
    }
    let has_numbers = words().any(|word| number(word).is_some());
    let is_cell =
        |word: &str| word.chars().count() == 1 || number(word).is_some() || legend.names(word);
    let are_words = has_numbers
        && words().filter(|word| is_cell(word)).count() * 2 > words().count()
        || is_even && has_floor && words().all(is_cell) && (is_regular || drawn.len() > 1);
    account.form = "spaced cells";
    if has_gaps && are_words || is_said && !is_regular {
        note_gaps(rows, account);
        return Some(sheet(
            drawn,
            &|row| Box::new(row.split_whitespace().map(bare)),
            legend,
            account,
        ));
    }
    if !is_regular || !is_said && !has_gaps {
        return None;
    }
    if !is_said && !has_floor && !is_walled {
        if drawn.len() > 1 {
            account.notes.add(line, "each space is taken as a cell; the option cells=spaced makes every second one a separator");
        }
        return None;
    }
    if !is_said && !has_floor {
        account.notes.add(line, "every second character is taken as a separator; the option cells=packed makes each a cell");
    }
    let inner =
        rows.iter().filter(|row| (line..=drawn[drawn.len() - 1].number).contains(&row.number));
    let rows: Vec<Line> = inner.copied().filter(|row| !has_floor || !is_blank(row)).collect();
    let cells = move |row: &'a str| letters(row.get(margin..).unwrap_or("").trim_end()).step_by(2);
    if has_floor {
        return Some(sheet(rows, &|row| Box::new(cells(row)), legend, account));
    }
    let width = rows.iter().map(|row| cells(row.text).count()).max().unwrap_or(0);
    Some(Sheet::new(width, rows.len(), line).map_err(Fault::from).map(|mut sheet| {
        for row in &rows {
            sheet.add_row(row.number, cells(row.text));
        }
        sheet
    }))
}

/// Whether runs such as `000` are walls: the lines are equally long, or have no other digit.
fn is_drawn_in_digits(rows: &[Line]) -> bool {
    let is_run = |three: &[u8]| three[0].is_ascii_digit() && three.iter().all(|it| *it == three[0]);
    let Some(run) =
        rows.iter().flat_map(|row| row.text.as_bytes().windows(3)).find(|it| is_run(it))
    else {
        return false;
    };
    let length = |row: &Line| row.text.chars().count();
    let mut digits = rows.iter().flat_map(|row| row.text.bytes()).filter(u8::is_ascii_digit);
    rows.iter().all(|row| length(row) == length(&rows[0])) || digits.all(|it| it == run[0])
}

fn note_gaps(rows: &[Line], account: &mut Account) {
    let is_gap =
        |three: &&[Line]| !is_blank(&three[0]) && is_blank(&three[1]) && !is_blank(&three[2]);
    if let Some(three) = rows.windows(3).find(is_gap) {
        account.notes.add(three[1].number, "empty lines within the map are left out");
    }
}

/// Without quotes, unless it is one.
fn bare(word: &str) -> &str {
    Some(unpadded(word)).filter(|inner| !inner.is_empty()).unwrap_or(word)
}

fn fields(row: &str, separator: char) -> impl Iterator<Item = &str> {
    let row = row.trim_matches(' ');
    let framed = row.strip_prefix('|').and_then(|inner| inner.strip_suffix('|'));
    split_outside_quotes(framed.unwrap_or(row), separator).map(unpadded).flat_map(move |field| {
        let is_whole = field.contains(separator);
        let words = field.split(move |it: char| it.is_whitespace() && !is_whole);
        words.filter(|it| !it.is_empty()).map(bare).chain(field.is_empty().then_some(BLANK))
    })
}

/// Quotes hold a field together, unless they are cells or stand around the whole row.
pub(super) fn split_outside_quotes(row: &str, separator: char) -> impl Iterator<Item = &str> {
    let has_inner_quotes = unpadded(row).contains('"');
    let mut rest = Some(row);
    std::iter::from_fn(move || {
        let text = rest?;
        let inner = text.trim_start_matches(' ').strip_prefix('"');
        let quoted = inner.filter(|inner| has_inner_quotes && !inner.starts_with(separator));
        let after = quoted.and_then(|inner| inner.split_once('"')).map_or(text, |parts| parts.1);
        rest = after.split_once(separator).map(|parts| parts.1);
        Some(&text[..text.len() - rest.map_or(0, |rest| rest.len() + separator.len_utf8())])
    })
}

/// Whether the cells count up from 0, 1 or A.
pub(super) fn labels_columns<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let place = |cell: &str| match *cell.as_bytes() {
        [letter @ (b'A'..=b'Z' | b'a'..=b'z')] => Some(usize::from(letter % 32)),
        _ => cell.parse().ok(),
    };
    let places: Option<Vec<usize>> = cells.take(26).map(place).collect();
    places.is_some_and(|places| {
        places.len() > 1
            && places[0] < 2
            && places.iter().zip(places[0]..).all(|(it, due)| *it == due)
    })
}

/// Leaves out a first row that labels the columns, and says how many columns label the rows.
fn drop_labels<'a>(
    rows: &mut Vec<Line<'a>>,
    split: Split<'a, '_>,
    legend: &Legend,
    account: &mut Account,
) -> Result<usize, InputError> {
    let [top, ref body @ ..] = rows[..] else { return Ok(0) };
    let labels = || split(top.text).filter(|cell| *cell != BLANK);
    let Some(next) =
        body.first().filter(|_| legend.header != Header::Absent && labels_columns(labels()))
    else {
        return Ok(0);
    };
    let firsts = body.iter().filter_map(|row| split(row.text).next());
    let has_index = split(next.text).filter(|cell| *cell != BLANK).count() > labels().count()
        && (body.len() == 1 || labels_columns(firsts));
    let are_letters = labels().any(|label| number(label).is_none());
    if legend.header == Header::Unsaid && !has_index {
        if labels().count() < 3
            || labels().all(|label| legend.names(label) || label == "0" || label == "1")
        {
            return Ok(0);
        }
        let is_cost = |cell: &str| number(cell).is_some_and(|cost| cost > 1.0);
        if labels().next() == Some("1") && body.iter().any(|row| split(row.text).any(is_cost)) {
            account.notes.add(top.number, "this row is taken as costs; the option header=yes says that it numbers the columns");
            return Ok(0);
        }
        if !are_letters {
            refuse!(line top.number, "this row may number the columns: the option header=yes leaves it out, and header=no makes it cells");
        }
    }
    account.leave_out_line(rows.remove(0), "the labels of the columns");
    if has_index {
        account.leave_out("the first column, which labels the rows");
    }
    Ok(has_index.into())
}

pub(super) fn sheet<'a>(
    mut rows: Vec<Line<'a>>,
    split: Split<'a, '_>,
    legend: &Legend,
    account: &mut Account,
) -> Result<Sheet<'a>, Fault> {
    let line = rows.first().map_or(1, |row| row.number);
    let mut skipped = drop_labels(&mut rows, split, legend, account)?;
    let extent = |row: &Line<'a>| Extent::of(split(row.text).skip(skipped));
    let mut extents: Vec<Extent> = rows.iter().map(extent).collect();
    let filled = || extents.iter().filter(|it| it.filled > 0);
    let (first, end) = (
        filled().map(|it| it.first).min().unwrap_or(0),
        filled().map(|it| it.end).max().unwrap_or(0),
    );
    let is_floor = |cell: &str| {
        cell != BLANK && (number(cell).is_some() || usual_role(cell) == Some(Role::Free))
    };
    let has_floor = rows.iter().take(SAMPLE).any(|row| split(row.text).any(is_floor));
    let is_solid = filled().all(|it| it.filled == it.end - first);
    let width = if legend.names(BLANK) {
        extents.iter().map(|it| it.all).max().unwrap_or(0)
    } else if has_floor && is_solid {
        if extents.iter().any(|it| it.filled < it.all) {
            account.leave_out("empty cells around the map");
        }
        let mut kept = extents.iter();
        rows.retain(|_| kept.next().is_some_and(|it| it.filled > 0));
        extents.retain(|it| it.filled > 0);
        skipped += first;
        common_width(&rows, &extents.iter().map(|it| it.filled).collect::<Vec<_>>())?
    } else {
        let width = common_width(&rows, &extents.iter().map(|it| it.all).collect::<Vec<_>>())?;
        if first > 0 || end < width {
            account.notes.add(line, "the empty columns at the edge are taken as free cells");
        }
        width
    };
    let mut sheet = Sheet::new(width, rows.len(), line)?;
    for row in rows {
        sheet.add_row(row.number, split(row.text).skip(skipped));
    }
    Ok(sheet)
}

/// Where the cells of a row lie that are not empty.
#[derive(Default)]
struct Extent {
    first: usize,
    end: usize,
    filled: usize,
    all: usize,
}

impl Extent {
    fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut extent = Self::default();
        for cell in cells {
            extent.all += 1;
            if cell != BLANK {
                extent.filled += 1;
                extent.end = extent.all;
            } else if extent.filled == 0 {
                extent.first += 1;
            }
        }
        extent
    }
}
