//! An instance with its name.

use searchlab_puzzles::{Instance, Statement};

use super::maps::{LoadedMap, MapLink};
use super::registry::NamedPuzzle;
use crate::failure::Result;

/// An instance that is known to parse. It stays text until it is searched, since a suite can
/// hold a million.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct NamedInstance {
    pub(crate) name: String,
    pub(crate) size: String,
    pub(crate) statement: Statement,
    pub(crate) map: Option<MapLink>,
    /// The optimal number of moves, if it was made for that.
    pub(crate) depth: Option<u32>,
    /// In an experiment, the indices of the set-ups that do not apply to it.
    pub(crate) skips: Vec<usize>,
}

impl NamedInstance {
    pub(crate) fn loaded_map(&self) -> Option<&LoadedMap> {
        self.map.as_ref()?.loaded().ok()
    }

    pub(crate) fn build(&self, puzzle: &NamedPuzzle) -> Result<Instance> {
        match &self.map {
            Some(link) => Ok(puzzle.family.instance_on(&link.loaded()?.map, &self.statement)?),
            None => puzzle.instance(&self.statement),
        }
    }
}
