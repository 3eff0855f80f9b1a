//! Names the tiles' databases, and keeps each for the life of the process.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use super::build::build;
use super::database::{Database, Numbering, Pattern};
use crate::builtin::cache;
use crate::builtin::tiles::layout::Shape;
use crate::{SetupError, Workshop};

/// Raise this whenever entries change their meaning or their place.
const VERSION: u32 = 1;

static LOADED: Mutex<BTreeMap<PathBuf, &'static Database>> = Mutex::new(BTreeMap::new());

pub(super) fn database(
    shape: Shape,
    blank: usize,
    homes: u32,
    is_zoned: bool,
    workshop: &Workshop,
) -> Result<&'static Database, SetupError> {
    let zoned = if is_zoned { "-zoned" } else { "" };
    let name = format!("tiles-v{VERSION}-{shape}-blank{blank}-{homes:07x}{zoned}.pdb");
    let path = workshop.cache.clone().unwrap_or_default().join(&name);
    let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(database) = loaded.get(&path) {
        return Ok(database);
    }
    let numbering = || Numbering::of(shape, homes.count_ones() as usize, is_zoned);
    let entries = cache::table(&name, workshop, &|| {
        build(&Pattern { shape, blank, homes, numbering: numbering() }, workshop)
    })?;
    let database = Database { homes, numbering: numbering(), entries };
    Ok(loaded.entry(path).or_insert(Box::leak(Box::new(database))))
}
