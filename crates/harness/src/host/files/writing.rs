//! Replaces a file whole or not at all, after a look at what is there.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::failure::{Failure, Result};

/// Opens the name of every unfinished file, and of nothing else.
pub(crate) const DRAFT_PREFIX: &str = ".searchlab-draft-";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Durability {
    /// Survives a kill. Enough for what can be made again.
    Kill,
    PowerCut,
}

/// What stands at a path.
pub(crate) enum Occupant {
    /// Also an empty file, in which there is nothing to lose.
    Nothing,
    File(Vec<u8>),
    /// A folder, a device, a broken link, or a file that cannot be read.
    Other,
}

pub(crate) fn occupant(path: &Path) -> Occupant {
    match fs::metadata(path) {
        Err(_) if !path.is_symlink() => Occupant::Nothing,
        Ok(found) if found.is_file() && found.len() == 0 => Occupant::Nothing,
        Ok(found) if found.is_file() => fs::read(path).map_or(Occupant::Other, Occupant::File),
        _ => Occupant::Other,
    }
}

/// The file holds either its old bytes or all the new ones. A link to it stays a link.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8], durability: Durability) -> Result<()> {
    write_by(path, &mut |file| file.write_all(bytes), durability)
}

/// Likewise, for bytes that need not all be in memory.
pub(super) fn write_by(
    path: &Path,
    fill: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
    durability: Durability,
) -> Result<()> {
    let mut write = || -> io::Result<()> {
        let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().unwrap_or(&target);
        fs::create_dir_all(folder)?;
        // Made like any file, since a temporary one would be private to its owner.
        let mut draft = tempfile::Builder::new()
            .prefix(DRAFT_PREFIX)
            .make_in(folder, |path| fs::File::create_new(path))?;
        fill(&mut draft)?;
        if let Ok(old) = fs::metadata(&target) {
            draft.as_file().set_permissions(old.permissions())?;
        }
        if durability == Durability::PowerCut {
            draft.as_file().sync_data()?;
        }
        Ok(draft.persist(target).map(drop)?)
    };
    write().map_err(|error| Failure::writing(path, error))
}
