//! Writes to a result folder so that a crash at any moment loses no finished run, and no write
//! harms a file of the user's.

use std::collections::HashSet;
use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant, SystemTime};

use super::ledger::Ledger;
use super::sheet::{self, Layout};
use super::solutions::{self, SOLUTIONS_FILE};
use super::{MANIFEST_FILE, Manifest, RESULTS_FILE, Results, Row};
use crate::failure::{Failure, Result, refuse};
use crate::host::files::{self, DRAFT_PREFIX, Durability, Occupant, decode};
use crate::host::listener::{Listener, Silence};
use crate::render::table::csv::lines;
use crate::suite::Setup;

pub(crate) const MARKDOWN_FILE: &str = "report.md";
pub(crate) const HTML_FILE: &str = "report.html";
const RUNS: &str = "bench-results/runs";
/// A row is written at once, which survives a kill. Surviving a power cut costs more, so that is
/// done this often.
const SYNC_PERIOD: Duration = Duration::from_secs(5);

/// A folder that this process alone may write to.
pub(crate) struct Folder {
    pub(crate) path: PathBuf,
    ledger: Mutex<Ledger>,
    /// The system drops the lock however the process ends.
    _lock: File,
}

impl Folder {
    /// The given folder, or else a new one under `bench-results/runs`. Refuses one in which a
    /// file of the user's has a name that searchlab needs.
    pub(crate) fn open(path: Option<&Path>, listener: &dyn Listener) -> Result<Self> {
        let path = path.map_or_else(new_run_folder, |path| Ok(path.to_owned()))?;
        // Windows cannot lock a file that is open only for appending.
        let lock_file =
            || File::options().read(true).append(true).create(true).open(path.join(".lock"));
        let lock = fs::create_dir_all(&path).and_then(|()| lock_file());
        let lock = lock.map_err(|error| Failure::writing(&path, error))?;
        match lock.try_lock() {
            Err(TryLockError::WouldBlock) => {
                refuse!("another process is writing to {}", path.display())
            }
            Err(TryLockError::Error(error)) => {
                listener.warn(&format!("cannot lock {}: {error}", path.display()))
            }
            Ok(()) => remove_drafts(&path),
        }
        let folder = Self { ledger: Mutex::new(Ledger::read(&path)), path, _lock: lock };
        for name in [MANIFEST_FILE, RESULTS_FILE, MARKDOWN_FILE, HTML_FILE] {
            folder.require_ours(name)?;
        }
        Ok(folder)
    }

    pub(crate) fn require_ours(&self, name: &str) -> Result<()> {
        let path = self.path.join(name);
        let text = || match files::occupant(&path) {
            Occupant::Nothing => Some(String::new()),
            Occupant::File(bytes) => decode::decode(&bytes).ok(),
            Occupant::Other => None,
        };
        // These two are known by their content, since a spreadsheet may have saved them again.
        let is_ours = match name {
            MANIFEST_FILE => text().is_some_and(|text| {
                text.is_empty()
                    || ["\"format_version\"", "\"compiler\"", "\"suite\""]
                        .iter()
                        .all(|key| text.contains(key))
            }),
            RESULTS_FILE => text().is_some_and(|text| {
                sheet::COLUMNS.join(",").starts_with(&text) || sheet::has_our_header(&text)
            }),
            SOLUTIONS_FILE => solutions::read(&path).is_ok(),
            _ => self.is_free(name),
        };
        if !is_ours {
            refuse!(
                "{} is not as searchlab wrote it, so it is not replaced; move it away, or name another folder with --out",
                path.display()
            );
        }
        Ok(())
    }

    pub(crate) fn holds_results(&self) -> bool {
        self.path.join(RESULTS_FILE).exists()
    }

    /// What an earlier run left, without a last line that it did not finish.
    pub(crate) fn unfinished_results(&self, listener: &dyn Listener) -> Result<Option<Results>> {
        if !self.holds_results() {
            return Ok(None);
        }
        let manifest = Manifest::read(&self.path.join(MANIFEST_FILE))?;
        let path = self.path.join(RESULTS_FILE);
        let text = decode::decode(&decode::read_bytes(&path)?)
            .map_err(|failure| failure.at(path.display()))?;
        let Some(end) = text.rfind('\n') else { return Ok(Some(Results::new(manifest))) };
        let read = |text: &str, listener| {
            sheet::read(&path, text.as_bytes(), listener, |record| record.row())
        };
        let mut whole_lines = read(&text[..=end], listener)?;
        // A row that a user has written in was finished, whatever their editor did to its end.
        if end + 1 < text.len()
            && let Ok(all) = read(&text, &Silence)
            && all.records.last().is_some_and(Row::is_annotated)
        {
            whole_lines = all;
        }
        let mut results = Results::migrated(manifest, whole_lines);
        solutions::attach(&self.path, &mut results.rows, &Silence);
        Ok(Some(results))
    }

    /// Refuses if the results hold writing of the user's that `kept` does not.
    pub(crate) fn require_nothing_added(&self, kept: Option<&Results>) -> Result<()> {
        let path = self.path.join(RESULTS_FILE);
        let Occupant::File(bytes) = files::occupant(&path) else { return Ok(()) };
        let cells = sheet::read(&path, &bytes, &Silence, |record| Ok(record.annotations()));
        let Ok(sheet::Sheet { title, records }) = cells else { return Ok(()) };
        let kept_cells: HashSet<_> =
            kept.iter().flat_map(|it| &it.rows).flat_map(|row| &row.annotations).collect();
        let lost =
            records.iter().flatten().find(|cell| !cell.1.is_empty() && !kept_cells.contains(cell));
        let lost = lost.map(|(heading, _)| format!("the column `{heading}`")).or_else(|| {
            (!title.trim().is_empty() && kept.is_none_or(|kept| kept.title != title))
                .then(|| "the text above its header".into())
        });
        match lost {
            Some(what) => refuse!(
                "{} holds {what}, which searchlab did not write; move the file away, or name another folder with --out",
                path.display()
            ),
            None => Ok(()),
        }
    }

    /// Removes the results and the causes of their failures, so that neither stands beside a new
    /// manifest.
    pub(crate) fn discard_results(&self) -> Result<()> {
        if !self.holds_results() {
            return Ok(());
        }
        self.require_nothing_added(None)?;
        self.remove_own(|name| name.starts_with("failures/"))?;
        if self.require_ours(SOLUTIONS_FILE).is_ok() {
            // Mostly there is none.
            let _ = fs::remove_file(self.path.join(SOLUTIONS_FILE));
        }
        // It stays if it holds anything of the user's.
        let _ = fs::remove_dir(self.path.join("failures"));
        let path = self.path.join(RESULTS_FILE);
        fs::remove_file(&path).map_err(|error| Failure::writing(&path, error))
    }

    /// Returns the journal to which further rows go.
    pub(crate) fn save(&self, results: &Results) -> Result<Journal> {
        let mut setups = results.manifest.suite.experiments.iter().flat_map(|it| &it.setups);
        let has_anytime = setups.any(Setup::is_anytime);
        let (path, layout) =
            (self.path.join(RESULTS_FILE), Layout::of(&results.rows).for_more_runs(has_anytime));
        let solutions = has_anytime.then(|| self.save_solutions(&results.rows)).transpose()?;
        files::write_atomically(
            &self.path.join(MANIFEST_FILE),
            &results.manifest.to_json(),
            Durability::PowerCut,
        )?;
        files::write_atomically(
            &path,
            &layout.file(&results.title, &results.rows),
            Durability::PowerCut,
        )?;
        Ok(Journal { file: for_appending(&path)?, solutions, path, layout, synced: Instant::now() })
    }

    fn save_solutions(&self, rows: &[Row]) -> Result<File> {
        self.require_ours(SOLUTIONS_FILE)?;
        let path = self.path.join(SOLUTIONS_FILE);
        let text: Vec<u8> = solutions::header()
            .into_iter()
            .chain(rows.iter().flat_map(solutions::lines_of))
            .collect();
        files::write_atomically(&path, &text, Durability::PowerCut)?;
        for_appending(&path)
    }

    /// Whether [`Self::write`] may take this name.
    pub(crate) fn is_free(&self, name: &str) -> bool {
        self.ledger().is_free(name)
    }

    /// Writes a file that can be made again, at a path relative to the folder.
    pub(crate) fn write(&self, name: &str, bytes: &[u8]) -> Result<()> {
        self.require_ours(name)?;
        let path = self.path.join(name);
        self.ledger().record(name, bytes).map_err(|error| Failure::writing(&path, error))?;
        files::write_atomically(&path, bytes, Durability::Kill)
    }

    /// Removes those of the files that searchlab wrote whose names `is_stale` accepts.
    pub(crate) fn remove_own(&self, is_stale: impl Fn(&str) -> bool) -> Result<()> {
        self.ledger().sweep(is_stale)
    }

    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.ledger.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn for_appending(path: &Path) -> Result<File> {
    File::options().append(true).open(path).map_err(|error| Failure::writing(path, error))
}

/// Clears what a killed process left half written. One that stays does no harm.
fn remove_drafts(folder: &Path) {
    let folders = ["", "tables", "charts", "failures"].map(|part| fs::read_dir(folder.join(part)));
    for entry in folders.into_iter().flatten().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with(DRAFT_PREFIX) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Appends rows to `results.csv`.
pub(crate) struct Journal {
    file: File,
    solutions: Option<File>,
    path: PathBuf,
    layout: Layout,
    synced: Instant,
}

impl Journal {
    pub(crate) fn append(&mut self, row: &Row) -> Result<()> {
        // The row comes last, since it is what marks the run as done.
        let solutions = self
            .solutions
            .as_mut()
            .map_or(Ok(()), |file| file.write_all(&solutions::lines_of(row)));
        let mut written =
            solutions.and_then(|()| self.file.write_all(&lines([self.layout.cells(row)])));
        if self.synced.elapsed() > SYNC_PERIOD {
            written = written.and_then(|()| self.file.sync_data());
            self.synced = Instant::now();
        }
        written.map_err(|error| Failure::writing(&self.path, error))
    }
}

fn new_run_folder() -> Result<PathBuf> {
    let now = humantime::format_rfc3339_seconds(SystemTime::now()).to_string().replace(':', "");
    fs::create_dir_all(RUNS).map_err(|error| Failure::writing(Path::new(RUNS), error))?;
    let mut path = Path::new(RUNS).join(&now);
    for number in 2_u64.. {
        match fs::create_dir(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                path = Path::new(RUNS).join(format!("{now}-{number}"))
            }
            Err(error) => return Err(Failure::writing(&path, error)),
            Ok(()) => break,
        }
    }
    Ok(path)
}
