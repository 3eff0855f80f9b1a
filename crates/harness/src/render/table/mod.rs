//! Tables of plain text. Each format escapes for itself.

pub(crate) mod csv;
pub(crate) mod html;
mod latex;
pub(crate) mod markdown;
mod plain;

use crate::numbers::units;

/// The heading of a column of set-ups as they are typed.
pub(crate) const SPELLING: &str = "Spelling";

#[derive(Clone)]
pub(crate) struct Table {
    /// Its file name, without the folder and the extension.
    pub(crate) slug: String,
    pub(crate) caption: String,
    pub(crate) headings: Vec<String>,
    pub(crate) rows: Vec<Vec<Cell>>,
    pub(crate) notes: Vec<String>,
}

#[derive(Clone, Default)]
pub(crate) struct Cell {
    pub(crate) text: String,
    /// What it sorts by, in seconds, bytes or units.
    pub(crate) value: Option<f64>,
    /// How dark it is on a page, from 0 to 1.
    pub(crate) shade: Option<f64>,
    /// The spelling of the set-up that it names.
    pub(crate) setup: Option<String>,
    /// Of the value, if it has one.
    pub(crate) unit: &'static str,
    /// What else the text says. In CSV each gets a column of its own.
    pub(crate) extras: Vec<(&'static str, String)>,
}

impl Table {
    pub(crate) fn new(
        slug: String,
        caption: &str,
        headings: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        Self {
            slug,
            caption: caption.into(),
            headings: headings.into_iter().map(Into::into).collect(),
            rows: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// A table for the terminal, with no caption and no file.
    pub(crate) fn bare(headings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::new(String::new(), "", headings)
    }

    /// Columns of numbers are set flush right.
    pub(crate) fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row[column].value.is_some())
    }

    /// Shades each number by how many times the least in its column it is.
    pub(crate) fn shade(&mut self) {
        const DARKEST: f64 = 1e4;
        for column in 0..self.headings.len() {
            let least =
                self.rows.iter().filter_map(|row| row[column].value).fold(f64::MAX, f64::min);
            for cell in self.rows.iter_mut().map(|row| &mut row[column]) {
                cell.shade = cell
                    .value
                    .map(|value| (value / least).max(1.0).log(DARKEST).min(1.0) * 0.8)
                    .or(cell.shade);
            }
        }
    }

    /// For a reader who has no use for spellings, or no room.
    pub(crate) fn without_spellings(&self) -> Self {
        let mut table = self.clone();
        if table.headings.pop_if(|last| last == SPELLING).is_some() {
            table.rows.iter_mut().for_each(|row| drop(row.pop()));
        }
        table
    }

    fn texts(&self, column: usize) -> impl Iterator<Item = &String> {
        self.rows.iter().map(move |row| &row[column].text).chain([&self.headings[column]])
    }

    /// Of each column, in characters.
    fn widths(&self) -> Vec<usize> {
        let width = |column| self.texts(column).map(|text| text.chars().count()).max();
        (0..self.headings.len()).filter_map(width).collect()
    }

    /// Of the longest word of each column.
    fn word_widths(&self) -> Vec<usize> {
        let words = |column| self.texts(column).flat_map(|text| text.split(' '));
        let width = |column| words(column).map(|word| word.chars().count()).max();
        (0..self.headings.len()).filter_map(width).collect()
    }
}

/// The space between two columns, in characters.
const GUTTER: usize = 2;

fn total_width(widths: &[usize]) -> usize {
    widths.iter().sum::<usize>() + GUTTER * widths.len().saturating_sub(1)
}

/// Narrows the widest columns until all fit the room, but none below its `least`.
fn narrowed(mut widths: Vec<usize>, least: &[usize], room: usize) -> Vec<usize> {
    while total_width(&widths) > room {
        let loose = (0..widths.len()).filter(|&column| widths[column] > least[column]);
        let Some(widest) = loose.max_by_key(|&column| widths[column]) else { break };
        widths[widest] -= 1;
    }
    widths
}

impl Cell {
    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub(crate) fn setup(label: &str, spelling: &str) -> Self {
        Self { setup: Some(spelling.into()), ..Self::text(label) }
    }

    /// Marks the value of a run that was cut short.
    pub(crate) fn or_higher(self, is_cut_short: bool) -> Self {
        if !is_cut_short {
            return self;
        }
        Self { text: format!("≥ {}", self.text), ..self }.with("at least", "true".into())
    }

    pub(crate) fn with(mut self, extra: &'static str, value: String) -> Self {
        self.extras.push((extra, value));
        self
    }

    pub(crate) fn number(text: String, value: f64) -> Self {
        Self { value: Some(value), ..Self::text(text) }
    }

    pub(crate) fn count(count: f64) -> Self {
        Self::number(units::rounded(count), count)
    }

    pub(crate) fn seconds(seconds: f64) -> Self {
        Self { unit: "seconds", ..Self::number(units::seconds(seconds), seconds) }
    }

    pub(crate) fn bytes(bytes: f64) -> Self {
        Self { unit: "bytes", ..Self::number(units::bytes(bytes), bytes) }
    }
}
