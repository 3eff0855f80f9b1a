//! The baseline file: the columns of `results.csv`, then those of an instruction count.

use std::path::Path;

use crate::failure::{Result, refuse};
use crate::host::files::{self, Durability, decode};
use crate::host::listener::Listener;
use crate::results::Row;
use crate::results::sheet::{self, Layout, Record};

const COLUMNS: [&str; 4] = ["instructions", "compiler", "own_instructions", "libc"];

#[derive(Default)]
pub(super) struct Baseline {
    /// What a user wrote above the header.
    pub(super) title: String,
    pub(super) entries: Vec<Entry>,
}

pub(super) struct Entry {
    pub(super) row: Row,
    pub(super) instructions: Option<Instructions>,
}

/// A count, and the build whose code it is of.
#[derive(Clone)]
pub(super) struct Instructions {
    pub(super) total: u64,
    pub(super) compiler: String,
    /// Those outside shared libraries, and the C library that ran the rest. Format 1 has neither.
    pub(super) own: Option<(u64, String)>,
}

impl Baseline {
    pub(super) fn read(path: &Path, listener: &dyn Listener) -> Result<Self> {
        let sheet = sheet::read(path, &decode::read_bytes(path)?, listener, entry)?;
        if sheet.records.is_empty() {
            refuse!("{} holds no runs", path.display());
        }
        Ok(Self { title: sheet.title, entries: sheet.records })
    }

    pub(super) fn write(self, path: &Path) -> Result<()> {
        let row = |Entry { mut row, instructions }| {
            let cells = instructions.map(|Instructions { total, compiler, own }| {
                let (own, libc) =
                    own.map(|(own, libc)| (own.to_string(), libc)).unwrap_or_default();
                [total.to_string(), compiler, own, libc]
            });
            row.annotations
                .splice(..0, COLUMNS.map(String::from).into_iter().zip(cells.unwrap_or_default()));
            row
        };
        let rows: Vec<Row> = self.entries.into_iter().map(row).collect();
        files::write_atomically(
            path,
            &Layout::of(&rows).file(&self.title, &rows),
            Durability::PowerCut,
        )
    }
}

fn entry(record: Record) -> Result<Entry> {
    let own = record.count("own_instructions")?.map(|own| (own, record.cell("libc").to_owned()));
    let compiler = record.cell("compiler").to_owned();
    let mut row = record.row()?;
    row.annotations.retain(|(heading, _)| !COLUMNS.contains(&heading.to_lowercase().as_str()));
    Ok(Entry {
        row,
        instructions: record.count("instructions")?.map(|total| Instructions {
            total,
            compiler,
            own,
        }),
    })
}
