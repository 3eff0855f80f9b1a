//! Keeps pattern databases for the life of the process, and in files between runs.
//!
//! A file holds the entries, then a CRC-32 of its name and the entries. The name says all that
//! the entries depend on, so a file that is damaged, renamed or outdated fails the check.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use memmap2::Mmap;
use rayon::ThreadPoolBuilder;

use crate::{SetupError, Workshop};

type Build<'a> = &'a (dyn Fn() -> Result<Vec<u8>, SetupError> + Sync);

static LOADED: Mutex<BTreeMap<PathBuf, &'static [u8]>> = Mutex::new(BTreeMap::new());

/// The entries of the table with this file name, which are built unless they are at hand.
pub(super) fn table(
    name: &str,
    workshop: &Workshop,
    build: Build,
) -> Result<&'static [u8], SetupError> {
    let path = workshop.cache.clone().unwrap_or_default().join(name);
    // Held during a build, so that other searches wait for the table and do not build it too.
    let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(entries) = loaded.get(&path) {
        return Ok(entries);
    }
    let entries = match workshop.cache.as_ref().and_then(|_| open(&path, name)) {
        Some(mapped) => mapped,
        None if workshop.cached_only => return Err(SetupError::NotCached),
        None => keep(on_all_cores(build)?, &path, name, workshop),
    };
    Ok(loaded.entry(path).or_insert(entries))
}

/// Works in a pool of its own, because the caller's may be busy with timed searches.
pub(super) fn on_all_cores(build: Build) -> Result<Vec<u8>, SetupError> {
    let pool = ThreadPoolBuilder::new()
        .build()
        .map_err(|error| SetupError::Unavailable(error.to_string()))?;
    let entries = std::thread::scope(|scope| scope.spawn(|| pool.install(build)).join());
    entries.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn keep(entries: Vec<u8>, path: &Path, name: &str, workshop: &Workshop) -> &'static [u8] {
    let Some(folder) = &workshop.cache else {
        return entries.leak();
    };
    if let (Err(error), Some(progress)) = (store(folder, name, &entries), &workshop.progress) {
        progress.warn(&format!(
            "cannot write {}: {error}; the table is kept in memory only",
            path.display()
        ));
    }
    open(path, name).unwrap_or_else(|| entries.leak())
}

fn checksum(name: &str, entries: &[u8]) -> [u8; 4] {
    let mut hasher = crc32fast::Hasher::new();
    hasher.update(name.as_bytes());
    hasher.update(entries);
    hasher.finalize().to_le_bytes()
}

fn open(path: &Path, name: &str) -> Option<&'static [u8]> {
    let file = File::open(path).ok()?;
    // SAFETY: a cache file that passes its check is never changed or replaced.
    let mapped = unsafe { Mmap::map(&file) }.ok()?;
    #[cfg(target_os = "linux")]
    let _ = mapped.advise(memmap2::Advice::HugePage);
    let bytes = mapped.len().checked_sub(size_of::<u32>())?;
    let (entries, sum) = mapped.split_at(bytes);
    (sum == checksum(name, entries)).then(|| &Box::leak(Box::new(mapped))[..bytes])
}

/// Another process may have stored and mapped the same table meanwhile. Over NFS, replacing that
/// file would end the process, so only a damaged one is replaced.
fn store(folder: &Path, name: &str, entries: &[u8]) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    // Made like any file, since a temporary one would be private to its owner.
    let mut draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    draft.write_all(entries)?;
    draft.write_all(&checksum(name, entries))?;
    let path = folder.join(name);
    if let Err(refused) = draft.persist_noclobber(&path) {
        let stored = fs::read(&path)?;
        if stored.strip_suffix(&checksum(name, entries)) != Some(entries) {
            refused.file.persist(&path)?;
        }
    }
    Ok(())
}
