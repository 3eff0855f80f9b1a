//! A map as a picture of symbols. Each line and each symbol gets a role, or the file is refused.
//!
//! | stage | does |
//! |---|---|
//! | [`heading`] | sets aside titles, comments and size lines |
//! | [`lists`] | finds the rows in Python's or JSON's lists |
//! | [`thin`], [`underscores`] | find [`rooms`] between thin walls |
//! | [`separated`] | finds cells between separators |
//! | [`packed`] | finds a cell in each character, and tells margins from free cells |
//! | [`roles`] | turns the [`sheet`] of symbols into walls, costs, a start and goals |
//! | [`marks`] | finds the start, and weighs doubtful goals and margins |

mod heading;
mod lists;
mod marks;
mod packed;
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
    let sheet = match lists::read(text, &lines, legend, account)? {
        Some(Listed::Cells(rows)) => {
            account.form = "nested lists";
            separated::sheet(rows, &|row| Box::new(lists::items(row)), legend, account)?
        }
        Some(Listed::Strings(rows)) => {
            let sheet = drawn(&rows, packed::Margins::AreCells, legend, account)?;
            account.form = "a list of strings";
            sheet
        }
        None => {
            let rows = heading::rows(lines, legend, account)?;
            drawn(&rows, packed::Margins::Unknown, legend, account)?
        }
    };
    roles::marked(sheet, legend, account)
}

fn drawn<'a>(
    rows: &[Line<'a>],
    margins: packed::Margins,
    legend: &Legend,
    account: &mut Account,
) -> Result<Sheet<'a>, InputError> {
    thin::read(rows, legend, account)
        .or_else(|| underscores::read(rows, legend, account))
        .or_else(|| separated::read(rows, legend, account))
        .unwrap_or_else(|| packed::read(rows, margins, legend, account))
}
