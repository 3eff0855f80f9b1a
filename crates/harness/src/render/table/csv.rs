//! CSV that a spreadsheet opens as it was written.

use std::borrow::Cow;

use super::{SPELLING, Table};

/// A spreadsheet takes a cell that opens with one of these for a formula, or drops the character.
const RISKY: [char; 5] = ['=', '+', '-', '@', '\''];

/// Text that a spreadsheet keeps as text.
pub(crate) fn guarded(text: &str) -> Cow<'_, str> {
    if text.starts_with(RISKY) { format!("'{text}").into() } else { text.into() }
}

pub(crate) fn unguarded(text: &str) -> String {
    text.strip_prefix('\'').filter(|rest| rest.starts_with(RISKY)).unwrap_or(text).to_owned()
}

/// CSV text, a record a line.
pub(crate) fn lines<Record: IntoIterator<Item: AsRef<[u8]>>>(
    records: impl IntoIterator<Item = Record>,
) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    for record in records {
        writer.write_record(record).expect("writing to memory cannot fail");
    }
    writer.into_inner().expect("writing to memory cannot fail")
}

impl Table {
    /// Rows that name set-ups end with their spelling.
    pub(crate) fn to_csv(&self) -> Vec<u8> {
        let is_spelled = self.rows.iter().any(|row| row[0].setup.is_some())
            && self.headings.last().is_some_and(|last| last != SPELLING);
        let headings: Vec<&str> = self
            .headings
            .iter()
            .map(String::as_str)
            .chain(is_spelled.then_some(SPELLING))
            .collect();
        let rows = self.rows.iter().map(|row| {
            let spelling = is_spelled.then(|| row[0].setup.as_deref().unwrap_or_default());
            row.iter().map(|cell| cell.text.as_str()).chain(spelling).collect()
        });
        lines(
            std::iter::once(headings)
                .chain(rows)
                .map(|texts| texts.into_iter().map(|text| guarded(text).into_owned())),
        )
    }
}
