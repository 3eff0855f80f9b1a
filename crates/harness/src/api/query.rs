use std::path::PathBuf;

use crate::inputs::Sources;
use crate::inputs::maps::MapPaths;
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

impl Query {
    /// About a puzzle, with nothing else said yet.
    pub fn new(puzzle: &str) -> Self {
        Self { puzzle: puzzle.into(), ..Self::default() }
    }

    pub(super) fn sources(&self) -> Sources {
        let Self { files, start, goal, size, map_text, estimates, coordinates, .. } = self.clone();
        let name = if self.puzzle.starts_with("rules") { "the rules" } else { "the map" };
        let map = map_text.as_ref().map(|_| name.into());
        let maps =
            MapPaths { map, estimates, coordinates, abstractions: self.abstractions.clone() };
        Sources { files, start, size, goal, maps, map_text, ..Sources::default() }
    }

    pub(super) fn wish(&self) -> Wish {
        Wish { algorithms: self.algorithms.clone(), heuristics: self.heuristics.clone() }
    }
}
