use std::path::PathBuf;
use std::sync::Arc;

use crate::inputs::Sources;
use crate::inputs::maps::{LoadedMap, MapPaths};
use crate::lab::requests::Wish;

/// Instances, and the set-ups to search them with. Each field means what the flag of its name means
/// to `searchlab solve`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Query {
    /// With its options, such as `tiles:cost=heavy`.
    pub puzzle: String,
    /// Files of instances, or a map.
    pub files: Vec<PathBuf>,
    /// One instance, or a place on the map.
    pub start: Option<String>,
    /// In place of the default or the file's own.
    pub goal: Option<String>,
    /// The standard instance of this size, or else the first seeded one.
    pub size: Option<String>,
    /// The text of a map, a graph or rules that is in no file.
    pub map_text: Option<String>,
    /// In place of `map_text` and the files that go with it, once those have been read.
    pub shared_map: Option<SharedMap>,
    /// A graph's table of estimates.
    pub estimates: Option<PathBuf>,
    /// A graph's coordinates.
    pub coordinates: Option<PathBuf>,
    /// For a file of rules, the files of the heuristic `given`.
    pub abstractions: Vec<PathBuf>,
    /// Without any, the puzzle chooses.
    pub algorithms: Vec<String>,
    /// Likewise.
    pub heuristics: Vec<String>,
}

/// A map that [`Lab::read_map`](super::Lab::read_map) has read.
#[derive(Clone)]
pub struct SharedMap(pub(super) Arc<LoadedMap>);

impl std::fmt::Debug for SharedMap {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.0.map.gist)
    }
}

impl Query {
    /// About a puzzle, with nothing else said yet.
    pub fn new(puzzle: &str) -> Self {
        Self { puzzle: puzzle.into(), ..Self::default() }
    }

    pub(super) fn sources(&self) -> Sources {
        let Self { files, start, goal, size, map_text, estimates, coordinates, .. } = self.clone();
        let name = if self.puzzle.starts_with("rules") { "the rules" } else { "the map" };
        let shared_map = self.shared_map.clone().map(|shared| shared.0);
        let map = (map_text.is_some() || shared_map.is_some()).then(|| name.into());
        let maps =
            MapPaths { map, estimates, coordinates, abstractions: self.abstractions.clone() };
        Sources { files, start, size, goal, maps, map_text, shared_map, ..Sources::default() }
    }

    pub(super) fn wish(&self) -> Wish {
        Wish { algorithms: self.algorithms.clone(), heuristics: self.heuristics.clone() }
    }
}
