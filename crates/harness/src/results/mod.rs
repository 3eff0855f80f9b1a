//! Result folders: `results.csv` and `run.json`.

mod change;
mod disputes;
mod folder;
mod ledger;
mod manifest;
mod merge;
mod row;
pub(crate) mod sheet;
mod solutions;

use std::collections::{HashMap, HashSet};
use std::path::Path;

pub(crate) use change::{Change, Direction, changes};
pub(crate) use folder::{Folder, HTML_FILE, MARKDOWN_FILE};
pub(crate) use manifest::{Drawing, Manifest, Origin};
pub(crate) use merge::merge;
pub(crate) use row::{Annotations, Row, Solution};
pub use row::{Measurement, RunStatus};

use crate::failure::Result;
use crate::host::files::decode;
use crate::host::listener::Listener;
use crate::suite::Key;

pub(crate) const RESULTS_FILE: &str = "results.csv";
pub(crate) const MANIFEST_FILE: &str = "run.json";

pub(crate) struct Results {
    pub(crate) manifest: Manifest,
    /// What a user wrote above the header.
    pub(crate) title: String,
    pub(crate) rows: Vec<Row>,
}

impl Results {
    pub(crate) fn new(manifest: Manifest) -> Self {
        Self { manifest, title: String::new(), rows: Vec::new() }
    }

    pub(crate) fn read(folder: &Path, listener: &dyn Listener) -> Result<Self> {
        let manifest = Manifest::read(&folder.join(MANIFEST_FILE))?;
        let path = folder.join(RESULTS_FILE);
        let sheet =
            sheet::read(&path, &decode::read_bytes(&path)?, listener, |record| record.row())?;
        let mut results = Self::migrated(manifest, sheet);
        solutions::attach(folder, &mut results.rows, listener);
        Ok(results)
    }

    /// Format 1 took an outside solver's word that an instance has no solution.
    fn migrated(mut manifest: Manifest, sheet: sheet::Sheet<Row>) -> Self {
        let mut rows = sheet.records;
        if manifest.upgrade() == 1 {
            for Row { measured, .. } in &mut rows {
                if measured.status == RunStatus::Unsolvable && measured.stored.is_none() {
                    measured.status = RunStatus::ClaimedUnsolvable;
                }
            }
        }
        Self { manifest, title: sheet.title, rows }
    }

    /// Puts the rows in the suite's order, and returns how many of them the suite does not have.
    /// Those come last.
    pub(crate) fn sort(&mut self) -> usize {
        let order: HashMap<Key, usize> =
            self.manifest.suite.runs().map(|run| run.key()).zip(0..).collect();
        self.rows.sort_by_cached_key(|row| order.get(&row.key).copied().unwrap_or(usize::MAX));
        self.rows.iter().rev().take_while(|row| !order.contains_key(&row.key)).count()
    }

    /// How many of the runs that were ever asked for have no row. Absent shards count too.
    pub(crate) fn missing(&self) -> usize {
        let done: HashSet<&Key> = self.rows.iter().map(|row| &row.key).collect();
        let asked = self
            .manifest
            .suite
            .runs()
            .filter(|run| self.manifest.origins().any(|origin| origin.asked_for(run)));
        asked.filter(|run| !done.contains(&run.key())).count()
    }

    /// Takes over what a user wrote in and above older rows of the same runs.
    pub(crate) fn keep_writing_of(&mut self, old: Self) {
        let mut written: HashMap<Key, Annotations> =
            old.rows.into_iter().map(|row| (row.key, row.annotations)).collect();
        for row in &mut self.rows {
            let cells = written.remove(&row.key).unwrap_or_default();
            row.annotations.retain(|cell| !cells.contains(cell));
            row.annotations.splice(..0, cells);
        }
        if self.title.is_empty() {
            self.title = old.title;
        }
    }

    pub(crate) fn has_status(&self, status: RunStatus) -> bool {
        self.rows.iter().any(|row| row.measured.status == status)
    }
}
