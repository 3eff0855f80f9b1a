//! Turns names into puzzles and algorithms, and files, sizes and typed lines into checked instances.

mod depths;
pub(crate) mod maps;
mod named;
mod picture;
mod reader;
pub(crate) mod registry;

use std::path::PathBuf;
use std::sync::Arc;

pub(crate) use depths::AtDepth;
use maps::{LoadedMap, MapPaths, Shelf};
pub(crate) use named::NamedInstance;
use reader::NO_QUERY;
pub(crate) use reader::{DEFAULT_SEED, Found, Reader};
use registry::NamedPuzzle;
use searchlab_puzzles::{Dimensions, Statement};

use crate::failure::{Failure, Result, refuse};
use crate::host::files::{self, decode};
use crate::host::listener::Listener;

/// Where a command's instances come from.
#[derive(Clone, Default)]
pub(crate) struct Sources {
    pub(crate) files: Vec<PathBuf>,
    pub(crate) start: Option<String>,
    pub(crate) size: Option<String>,
    pub(crate) goal: Option<String>,
    pub(crate) dimensions: Dimensions,
    pub(crate) maps: MapPaths,
    /// The text of `maps.map`, which is then only a name.
    pub(crate) map_text: Option<String>,
    /// Likewise, once it has been read.
    pub(crate) shared_map: Option<Arc<LoadedMap>>,
}

/// All that some sources hold.
pub(crate) struct Loaded {
    pub(crate) instances: Vec<NamedInstance>,
    /// The maps that mark no start, and for which no query was given.
    pub(crate) bare_maps: Vec<Arc<LoadedMap>>,
}

impl Sources {
    /// Reads and checks every instance.
    pub(crate) fn load(
        &self,
        puzzle: &NamedPuzzle,
        listener: &dyn Listener,
    ) -> Result<Vec<NamedInstance>> {
        let Loaded { instances, bare_maps } = self.load_with_maps(puzzle, listener)?;
        match bare_maps.first() {
            Some(map) => Err(Failure::input(NO_QUERY).at(map.name())),
            None => Ok(instances),
        }
    }

    pub(crate) fn named_map(
        &self,
        puzzle: &NamedPuzzle,
        shelf: &Shelf,
        listener: &dyn Listener,
    ) -> Result<Option<Arc<LoadedMap>>> {
        if self.shared_map.is_some() || self.maps.map.is_none() {
            return Ok(self.shared_map.clone());
        }
        shelf.load(puzzle, self.maps.clone(), self.map_text.clone(), listener).map(Some)
    }

    pub(crate) fn load_with_maps(
        &self,
        puzzle: &NamedPuzzle,
        listener: &dyn Listener,
    ) -> Result<Loaded> {
        let (goal, shelf) = (self.goal.as_deref().map(decode::plain_typing), Shelf::default());
        let reader =
            Reader { goal: goal.as_deref(), dimensions: self.dimensions, ..Reader::new(puzzle) };
        let mut maps = Vec::from_iter(self.named_map(puzzle, &shelf, listener)?);
        let mut instances = Vec::new();
        let mut has_queries = false;
        for path in files::expanded(&self.files) {
            let reader = Reader { map: maps.last(), ..reader };
            match reader.file(&path, &decode::name_of(&path), (&shelf, &self.maps), listener)? {
                Found::Map(map) => maps.push(map),
                Found::Instances(found) => {
                    has_queries = true;
                    instances.extend(found);
                }
            }
        }
        let start = self.start.as_deref().map(|start| Statement::new(&decode::plain_typing(start)));
        let mut bare_maps = Vec::new();
        for map in maps.iter().filter(|map| {
            start.is_some() || !has_queries || map.map.start.is_some() && self.maps.map.is_none()
        }) {
            if start.is_none() && puzzle.family.has_rule_files() {
                instances.push(
                    Reader { map: Some(map), ..reader }
                        .seeded("", DEFAULT_SEED, 0)
                        .map_err(|it| it.at(map.name()))?,
                );
            } else if start.is_none() && map.map.start.is_none() {
                bare_maps.push(Arc::clone(map));
            } else {
                let query = reader.on_map(map, map.name(), start.clone());
                instances.push(query.map_err(|failure| failure.at(map.name()))?);
            }
        }
        if let Some(start) = start.filter(|_| maps.is_empty()) {
            instances.push(reader.named("start".into(), start)?);
        }
        if let Some(size) = &self.size {
            instances.extend(reader.of_size(size)?.into_iter().take(1));
        }
        if instances.is_empty() && maps.is_empty() {
            refuse!(
                "name an instance: a file, --start, or --size (such as --size {})",
                puzzle.family.sample_sizes().first().unwrap_or(&"1")
            );
        }
        if self.maps != MapPaths::default()
            && maps.is_empty()
            && instances.iter().all(|instance| instance.map.is_none())
        {
            refuse!(
                "--estimates and --coordinates go with the file of a graph, and --abstraction with one of rules"
            );
        }
        Ok(Loaded { instances, bare_maps })
    }

    pub(crate) fn load_one(
        &self,
        puzzle: &NamedPuzzle,
        listener: &dyn Listener,
    ) -> Result<NamedInstance> {
        let mut instances = self.load(puzzle, listener)?;
        if instances.len() > 1 {
            refuse!(
                "this takes one instance, but {} were given; pass one with --start, or as FILE#NAME",
                instances.len()
            );
        }
        Ok(instances.remove(0))
    }
}
