//! The baseline file: the columns of `results.csv`, then `instructions` and `compiler`.

use std::path::Path;

use crate::decode;
use crate::failure::{Result, refuse};
use crate::results::{Row, table, write_atomically};

pub(super) struct Entry {
    pub(super) row: Row,
    /// The count, and the compiler whose code it is of.
    pub(super) instructions: Option<(u64, String)>,
}

pub(super) fn read(path: &Path) -> Result<Vec<Entry>> {
    let entries = table::read(path, &decode::read_bytes(path)?, |record| {
        let instructions =
            record.count("instructions")?.map(|count| (count, record.cell("compiler").to_owned()));
        Ok(Entry { row: record.row()?, instructions })
    })?;
    if entries.is_empty() {
        refuse!("{} holds no runs", path.display());
    }
    Ok(entries)
}

pub(super) fn write(path: &Path, entries: &[Entry]) -> Result<()> {
    let record = |Entry { row, instructions }: &Entry| {
        let (count, compiler) = instructions
            .clone()
            .map(|(count, compiler)| (count.to_string(), compiler))
            .unwrap_or_default();
        table::fields(row).into_iter().chain([count, compiler])
    };
    let header = table::lines([table::COLUMNS.into_iter().chain(["instructions", "compiler"])]);
    write_atomically(path, &[header, table::lines(entries.iter().map(record))].concat())
}
