//! A map as a picture of symbols. Each line and each symbol gets a role, or the file is refused.
//!
//! | stage | does |
//! |---|---|
//! | [`heading`] | sets aside titles, comments and size lines |
//! | [`lists`] | finds the rows in Python's or JSON's lists |
//! | [`thin`], [`underscores`], [`doors`] | find [`rooms`] between thin walls |
//! | [`separated`] | finds cells between separators |
//! | [`packed`] | finds a cell in each character, and tells margins from free cells |
//! | [`ragged`] | explains rows of different lengths |
//! | [`roles`] | turns the [`sheet`] of symbols into walls, costs, a start and goals |
//! | [`codes`] | tells codes from costs |
//! | [`marks`] | finds the start, and weighs doubtful goals and margins |

mod codes;
mod doors;
mod heading;
mod lists;
mod marks;
mod packed;
mod ragged;
mod roles;
mod rooms;
mod separated;
mod sheet;
mod thin;
mod underscores;

use super::account::Account;
use super::legend::Legend;
use crate::InputError;
use crate::builtin::grid::terrain::Marked;
use crate::error::refuse;
use crate::reading::Line;
use lists::Listed;
use ragged::Fault;
use sheet::Sheet;

/// Indented JSON takes a line for each cell.
const MOST_LINES: usize = 1 << 22;

pub(super) fn read(
    text: &str,
    legend: &Legend,
    account: &mut Account,
) -> Result<Marked, InputError> {
    let numbered = text.lines().zip(1..).map(|(text, number)| Line::new(number, text));
    let lines: Vec<Line> = numbered.take(MOST_LINES + 1).collect();
    if lines.len() > MOST_LINES {
        refuse!(line lines.len(), "a map's file has at most {MOST_LINES} lines");
    }
    match sheet(text, &lines, legend, account) {
        Ok(sheet) => roles::marked(sheet, legend, account),
        Err(Fault::Other(error)) => Err(error),
        Err(Fault::Ragged(rows)) => Err(rows
            .refusal(legend, |legend| sheet(text, &lines, legend, &mut Account::default()).ok())),
    }
}

fn sheet<'a>(
    text: &'a str,
    lines: &[Line<'a>],
    legend: &Legend,
    account: &mut Account,
) -> Result<Sheet<'a>, Fault> {
    if let Some(sheet) = doors::read(lines, account) {
        return Ok(sheet?);
    }
    match lists::read(text, lines, legend, account)? {
        Some(Listed::Cells(rows)) => {
            account.form = "nested lists";
            separated::sheet(rows, &|row| Box::new(lists::items(row)), legend, account)
        }
        Some(Listed::Strings(rows)) => {
            let sheet = drawn(&rows, packed::Margins::AreCells, legend, account)?;
            account.form = "a list of strings";
            Ok(sheet)
        }
        None => {
            let rows = heading::rows(lines.to_vec(), legend, account)?;
            drawn(&rows, packed::Margins::Unknown, legend, account)
        }
    }
}

fn drawn<'a>(
    rows: &[Line<'a>],
    margins: packed::Margins,
    legend: &Legend,
    account: &mut Account,
) -> Result<Sheet<'a>, Fault> {
    thin::read(rows, legend, account)
        .or_else(|| underscores::read(rows, legend, account))
        .map(|rooms| Ok(rooms?))
        .or_else(|| separated::read(rows, legend, account))
        .unwrap_or_else(|| packed::read(rows, margins, legend, account))
}
