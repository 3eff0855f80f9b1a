//! Writes to a result folder so that a crash at any moment loses no finished run.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use super::{MANIFEST_FILE, Manifest, RESULTS_FILE, Results, Row, table};
use crate::failure::{Failure, Result, refuse};
use crate::{console, decode};

const RUNS: &str = "bench-results/runs";
/// A row is written at once, which survives a kill. Surviving a power cut costs more, so that is
/// done this often.
const SYNC_PERIOD: Duration = Duration::from_secs(5);

/// A folder that this process alone may write to.
pub(crate) struct Folder {
    pub(crate) path: PathBuf,
    /// The system drops the lock however the process ends.
    _lock: File,
}

impl Folder {
    /// The given folder, or else a new one under `bench-results/runs`.
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        let path = path.map_or_else(new_run_folder, |path| Ok(path.to_owned()))?;
        let lock = fs::create_dir_all(&path).and_then(|()| File::create(path.join(".lock")));
        let lock = lock.map_err(|error| Failure::writing(&path, error))?;
        match lock.try_lock() {
            Err(TryLockError::WouldBlock) => {
                refuse!("another process is writing to {}", path.display())
            }
            Err(TryLockError::Error(error)) => {
                console::warn(format!("cannot lock {}: {error}", path.display()))
            }
            Ok(()) => {}
        }
        Ok(Self { path, _lock: lock })
    }

    pub(crate) fn holds_results(&self) -> bool {
        self.path.join(RESULTS_FILE).exists()
    }

    /// What an earlier run left, without a last line that it did not finish.
    pub(crate) fn unfinished_results(&self) -> Result<Option<Results>> {
        if !self.holds_results() {
            return Ok(None);
        }
        let manifest = Manifest::read(&self.path.join(MANIFEST_FILE))?;
        let path = self.path.join(RESULTS_FILE);
        let text = decode::decode(&decode::read_bytes(&path)?)
            .map_err(|failure| failure.at(path.display()))?;
        let rows = match text.rfind('\n') {
            Some(end) => table::read(&path, &text.as_bytes()[..=end], |record| record.row())?,
            None => Vec::new(),
        };
        Ok(Some(Results { manifest, rows }))
    }

    /// Removes the results, so that old rows never stand beside a new manifest.
    pub(crate) fn discard_results(&self) -> Result<()> {
        let path = self.path.join(RESULTS_FILE);
        if self.holds_results() {
            fs::remove_file(&path).map_err(|error| Failure::writing(&path, error))
        } else {
            Ok(())
        }
    }

    pub(crate) fn save(&self, results: &Results) -> Result<()> {
        write_atomically(&self.path.join(MANIFEST_FILE), &results.manifest.to_json())?;
        write_atomically(&self.path.join(RESULTS_FILE), &table::file(&results.rows))
    }

    /// Call after [`Self::save`].
    pub(crate) fn journal(&self) -> Result<Journal> {
        let path = self.path.join(RESULTS_FILE);
        let file = File::options()
            .append(true)
            .open(&path)
            .map_err(|error| Failure::writing(&path, error))?;
        Ok(Journal { file, path, synced: Instant::now() })
    }

    /// Writes a file that can be made again, at a path relative to the folder.
    pub(crate) fn write(&self, name: &str, bytes: &[u8]) -> Result<()> {
        let path = self.path.join(name);
        let written = fs::create_dir_all(path.parent().unwrap_or(&self.path))
            .and_then(|()| fs::write(&path, bytes));
        written.map_err(|error| Failure::writing(&path, error))
    }
}

/// Appends rows to `results.csv`.
pub(crate) struct Journal {
    file: File,
    path: PathBuf,
    synced: Instant,
}

impl Journal {
    pub(crate) fn append(&mut self, row: &Row) -> Result<()> {
        let mut written = self.file.write_all(&table::lines([table::fields(row)]));
        if self.synced.elapsed() > SYNC_PERIOD {
            written = written.and_then(|()| self.file.sync_data());
            self.synced = Instant::now();
        }
        written.map_err(|error| Failure::writing(&self.path, error))
    }
}

/// The file holds either its old bytes or all the new ones.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    let draft = path.with_added_extension("partial");
    let write = || {
        fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
        let mut file = File::create(&draft)?;
        file.write_all(bytes)?;
        file.sync_data()?;
        fs::rename(&draft, path)
    };
    write().map_err(|error| {
        // The draft may not exist, and the first error is the one to report.
        let _ = fs::remove_file(&draft);
        Failure::writing(path, error)
    })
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
