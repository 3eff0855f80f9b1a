//! Rows of different lengths, and the options that would mend them.

use super::sheet::Sheet;
use crate::InputError;
use crate::builtin::grid::formats::legend::{Header, Legend, Spacing, number, usual_role};
use crate::reading::Line;
use crate::reading::cells::excerpt;

/// More odd rows than this are no slips.
const MOST_SLIPS: usize = 2;
/// A picture has no more symbols than this that need an option.
const MOST_UNKNOWN: usize = 6;

/// Why lines make no sheet.
pub(super) enum Fault {
    Ragged(Ragged),
    Other(InputError),
}

impl From<InputError> for Fault {
    fn from(error: InputError) -> Self {
        Self::Other(error)
    }
}

pub(super) struct Ragged {
    /// The line, the cause and the kind of the first odd row.
    line: usize,
    cause: String,
    is_short: bool,
    odd_rows: usize,
}

/// The length that all rows have.
pub(super) fn common_width(rows: &[Line], lengths: &[usize]) -> Result<usize, Fault> {
    let mut sorted = lengths.to_vec();
    sorted.sort_unstable();
    let last = lengths.last().copied().unwrap_or(0);
    let agree = |width: &usize| lengths.iter().filter(|length| *length == width).count();
    let median = sorted.get(sorted.len() / 2).copied().unwrap_or(0);
    let width = if agree(&last) > agree(&median) { last } else { median };
    let Some(odd) = lengths.iter().position(|&length| length != width) else { return Ok(width) };
    let (row, length) = (excerpt(rows[odd].text.trim()), lengths[odd]);
    Err(Fault::Ragged(Ragged {
        line: rows[odd].number,
        cause: format!("the row `{row}` has {length} cells, but most have {width}"),
        is_short: length < width,
        odd_rows: lengths.len() - agree(&width),
    }))
}

impl Ragged {
    /// Names only options with which `read` finds a picture.
    pub(super) fn refusal<'a>(
        self,
        legend: &Legend,
        read: impl Fn(&Legend) -> Option<Sheet<'a>>,
    ) -> InputError {
        let helps = |legend: Legend| read(&legend).is_some_and(|it| is_picture(&it, &legend));
        let (mut packed, mut headed) = (*legend, *legend);
        packed.spacing = Spacing::Packed;
        headed.header = Header::Present;
        let are_slips = self.odd_rows <= MOST_SLIPS;
        let mut advice = String::new();
        if legend.spacing == Spacing::Unsaid && helps(packed) {
            advice += "; the option cells=packed makes a cell of each character";
        }
        if legend.header == Header::Unsaid && helps(headed) {
            advice += "; if the map begins further down, the option header=yes leaves out what stands above it";
        } else if (self.is_short || !are_slips) && legend.with_free_spaces().is_some_and(helps) {
            advice += "; the option free=space or wall=space fills short rows";
        }
        let Self { line, cause, odd_rows, .. } = self;
        let message = if advice.is_empty() && !are_slips {
            format!(
                "this is no picture of a maze, with a row of cells on each line: {cause}, and {} more rows differ",
                odd_rows - 1
            )
        } else {
            cause + &advice
        };
        InputError::new(message).on_line(line)
    }
}

/// Among numbers, a word is a label, and a minus belongs to a number that was cut up.
fn is_picture(sheet: &Sheet, legend: &Legend) -> bool {
    let symbols = || sheet.symbols.iter().map(|symbol| symbol.text);
    let mut unknown = symbols()
        .filter(|it| number(it).is_none() && usual_role(it).is_none() && !legend.names(it));
    let has_numbers = symbols().any(|it| number(it).is_some());
    unknown.clone().count() <= MOST_UNKNOWN
        && !(has_numbers && unknown.any(|it| it == "-" || it.chars().count() > 1))
}
