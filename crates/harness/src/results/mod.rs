//! Result folders: `results.csv` and `run.json`.

mod disputes;
mod folder;
mod manifest;
mod merge;
mod row;
pub(crate) mod table;

use std::collections::{HashMap, HashSet};
use std::path::Path;

pub(crate) use folder::{Folder, write_atomically};
pub(crate) use manifest::{Drawing, Manifest, Origin};
pub(crate) use merge::merge;
pub(crate) use row::{Change, Key, Measurement, Row, Verdict};

use crate::failure::Result;
use crate::suite::Selection;

pub(crate) const RESULTS_FILE: &str = "results.csv";
pub(crate) const MANIFEST_FILE: &str = "run.json";

pub(crate) struct Results {
    pub(crate) manifest: Manifest,
    pub(crate) rows: Vec<Row>,
}

impl Results {
    pub(crate) fn read(folder: &Path) -> Result<Self> {
        let manifest = Manifest::read(&folder.join(MANIFEST_FILE))?;
        Ok(Self { manifest, rows: table::read_rows(&folder.join(RESULTS_FILE))? })
    }

    /// Puts the rows in the suite's order, and returns how many of them the suite does not have.
    /// Those come last.
    pub(crate) fn sort(&mut self) -> usize {
        let order: HashMap<Key, usize> =
            self.manifest.suite.jobs().map(|job| job.key()).zip(0..).collect();
        self.rows.sort_by_cached_key(|row| order.get(&row.key).copied().unwrap_or(usize::MAX));
        self.rows.iter().rev().take_while(|row| !order.contains_key(&row.key)).count()
    }

    /// How many of the runs that were asked for have no row. Absent shards count too.
    pub(crate) fn missing(&self) -> usize {
        let done: HashSet<&Key> = self.rows.iter().map(|row| &row.key).collect();
        let whole = Selection { shard: None, ..self.manifest.origin.selection.clone() };
        self.manifest.suite.selected(&whole).filter(|job| !done.contains(&job.key())).count()
    }
}
