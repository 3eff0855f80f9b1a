//! CSV that a spreadsheet opens as it was written.

use std::borrow::Cow;

use super::{Cell, SPELLING, Table};
use crate::numbers::units;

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

pub(crate) fn guarded_lines(records: Vec<impl IntoIterator<Item = String>>) -> Vec<u8> {
    lines(records.into_iter().map(|it| it.into_iter().map(|text| guarded(&text).into_owned())))
}

impl Table {
    /// A column of numbers holds only numbers. Its unit goes into its heading, and all else that its
    /// cells say into columns beside it. Rows that name set-ups end with their spelling.
    pub(crate) fn to_csv(&self) -> Vec<u8> {
        let mut records = vec![Vec::new(); 1 + self.rows.len()];
        let mut add = |heading: String, field: &dyn Fn(usize) -> String| {
            records[0].push(heading);
            records[1..].iter_mut().enumerate().for_each(|(row, it)| it.push(field(row)));
        };
        for (column, heading) in self.headings.iter().enumerate() {
            let cells: Vec<&Cell> = self.rows.iter().map(|row| &row[column]).collect();
            if !self.is_numeric(column) {
                add(heading.clone(), &|row| cells[row].text.clone());
                continue;
            }
            let mut units = cells.iter().filter(|it| it.value.is_some()).map(|it| it.unit);
            let unit = units.next().filter(|&first| units.all(|unit| unit == first));
            let suffix = unit.filter(|it| !it.is_empty()).map(|unit| format!(" ({unit})"));
            let number = |row: usize| cells[row].value.map(units::plain).unwrap_or_default();
            add(heading.clone() + &suffix.unwrap_or_default(), &number);
            let extras: Vec<_> = cells.iter().map(|it| it.all_extras(unit.is_none())).collect();
            let mut names = Vec::new();
            for &(name, _) in extras.iter().flatten() {
                if !names.contains(&name) {
                    names.push(name);
                    add(format!("{heading}: {name}"), &|row| {
                        let extra = extras[row].iter().find(|extra| extra.0 == name);
                        extra.map(|extra| extra.1.clone()).unwrap_or_default()
                    });
                }
            }
        }
        if self.rows.iter().any(|row| row[0].setup.is_some())
            && self.headings.last().is_some_and(|last| last != SPELLING)
        {
            add(SPELLING.into(), &|row| self.rows[row][0].setup.clone().unwrap_or_default());
        }
        guarded_lines(records)
    }
}

impl Cell {
    /// In a column of numbers.
    fn all_extras(&self, needs_unit: bool) -> Vec<(&'static str, String)> {
        let mut extras = self.extras.clone();
        if self.value.is_none() && !self.text.is_empty() {
            extras.push(("note", self.text.clone()));
        }
        if needs_unit && !self.unit.is_empty() {
            extras.push(("unit", self.unit.into()));
        }
        extras
    }
}
