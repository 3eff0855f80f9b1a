//! A report's content, before it takes a format. All text is plain text.

use super::draw::Figure;
use crate::units;

pub(super) enum Block {
    Section(String),
    Subsection(String),
    Paragraph(String),
    Bullets(Vec<String>),
    Command(String),
    Table(Table),
    Figure(Figure),
}

pub(crate) struct Table {
    /// Its file name, without the folder and the extension.
    pub(super) slug: String,
    pub(super) caption: String,
    pub(super) headings: Vec<String>,
    pub(crate) rows: Vec<Vec<Cell>>,
    pub(crate) notes: Vec<String>,
}

pub(crate) struct Cell {
    pub(super) text: String,
    /// What it sorts by, in seconds, bytes or units.
    pub(super) value: Option<f64>,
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

    /// Columns of numbers are set flush right.
    pub(super) fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row[column].value.is_some())
    }

    pub(super) fn width(&self, column: usize) -> usize {
        let texts = self.rows.iter().map(|row| &row[column].text).chain([&self.headings[column]]);
        texts.map(|text| text.chars().count()).max().unwrap_or(0)
    }
}

impl Cell {
    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), value: None }
    }

    pub(crate) fn number(text: String, value: f64) -> Self {
        Self { text, value: Some(value) }
    }

    pub(crate) fn count(count: f64) -> Self {
        Self::number(units::rounded(count), count)
    }

    pub(crate) fn seconds(seconds: f64) -> Self {
        Self::number(units::seconds(seconds), seconds)
    }
}

/// A file name made of a user's text: lower-case letters, digits and hyphens only.
pub(crate) fn slug(text: &str) -> String {
    let words =
        text.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut slug = words.collect::<Vec<_>>().join("-").to_ascii_lowercase();
    slug.truncate(80);
    if slug.is_empty() { "unnamed".into() } else { slug }
}
