//! A file that the user named for a figure or a table.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::signature::{self, Marking};
use super::writing::{DRAFT_PREFIX, Durability, Occupant, occupant, write_atomically, write_by};
use crate::failure::{Failure, Result, refuse};

pub(crate) struct Destination {
    pub(crate) path: PathBuf,
    marking: Marking,
}

impl Destination {
    /// Finds before any search what would stop the write after it. A format without a signature
    /// is judged only once its bytes are known.
    pub(crate) fn new(path: PathBuf, marking: Marking) -> Result<Self> {
        let destination = Self { path, marking };
        destination.require_room(|_| marking == Marking::None)?;
        let folder = Path::new(".").join(destination.path.parent().unwrap_or(Path::new("")));
        if !folder.is_dir() {
            return Err(Failure::writing(&destination.path, "there is no such folder"));
        }
        let trial = tempfile::Builder::new().prefix(DRAFT_PREFIX).tempfile_in(folder);
        trial.map_err(|error| Failure::writing(&destination.path, error.kind()))?;
        Ok(destination)
    }

    pub(crate) fn save(&self, unsigned: Vec<u8>) -> Result<()> {
        let file = signature::signed(unsigned, self.marking);
        self.require_room(|old| old == file)?;
        write_atomically(&self.path, &file, Durability::Kill)
    }

    /// For a format without a signature. It replaces a file with the same bytes, or one that `may_go`
    /// accepts.
    pub(crate) fn stream(
        &self,
        fill: &dyn Fn(&mut dyn Write) -> io::Result<()>,
        may_go: impl Fn(&[u8]) -> bool,
    ) -> Result<()> {
        let is_same = |old: &[u8]| {
            let mut rest = Expected(old);
            fill(&mut rest).is_ok() && rest.0.is_empty()
        };
        self.require_room(|old| may_go(old) || is_same(old))?;
        write_by(&self.path, &mut |file| fill(file), Durability::Kill)
    }

    fn require_room(&self, may_go: impl Fn(&[u8]) -> bool) -> Result<()> {
        let path = self.path.display();
        match occupant(&self.path) {
            Occupant::Nothing => Ok(()),
            Occupant::File(old) if may_go(&old) || signature::is_ours(&old, self.marking) => Ok(()),
            Occupant::File(_) if self.marking == Marking::None => refuse!(
                "{path} holds something else, so it is not replaced; name another file. --overwrite replaces only the table of an earlier trace"
            ),
            _ => refuse!(
                "{path} is not as searchlab drew it, so it is not replaced; name another file, or delete it"
            ),
        }
    }
}

/// Fails on any bytes but those that it holds.
struct Expected<'a>(&'a [u8]);

impl Write for Expected<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 = self.0.strip_prefix(bytes).ok_or(io::ErrorKind::InvalidData)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A path for each of `count` files; for several, `out.svg` becomes `out-1.svg` and so on.
pub(crate) fn numbered(path: &Path, count: usize) -> impl Iterator<Item = PathBuf> {
    (1..=count).map(move |number| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let stem = name.to_lowercase().rfind(".trace.json").or(name.rfind('.'));
        match stem.and_then(|stem| name.split_at_checked(stem)) {
            Some((stem, ending)) if count > 1 => {
                path.with_file_name(format!("{stem}-{number}{ending}"))
            }
            _ => path.into(),
        }
    })
}
