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

    pub(crate) fn width(&self, column: usize) -> usize {
        let texts = self.rows.iter().map(|row| &row[column].text).chain([&self.headings[column]]);
        texts.map(|text| text.chars().count()).max().unwrap_or(0)
    }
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
        if is_cut_short { Self { text: format!("≥ {}", self.text), ..self } } else { self }
    }

    pub(crate) fn number(text: String, value: f64) -> Self {
        Self { value: Some(value), ..Self::text(text) }
    }

    pub(crate) fn count(count: f64) -> Self {
        Self::number(units::rounded(count), count)
    }

    pub(crate) fn seconds(seconds: f64) -> Self {
        Self::number(units::seconds(seconds), seconds)
    }
}
