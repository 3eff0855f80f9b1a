//! What was read from some files, without any search.

use std::path::Path;

use searchlab_puzzles::Instance;

use crate::context::Context;
use crate::failure::{Result, refuse};
use crate::inputs::maps::LoadedMap;
use crate::inputs::registry::NamedPuzzle;
use crate::inputs::{Loaded, NamedInstance, Sources};
use crate::render::draw::{Exploration, Figure, ImageFormat, MapFigure, Strip, Subject};

pub(crate) struct Shown {
    pub(crate) puzzle: NamedPuzzle,
    loaded: Loaded,
}

impl Shown {
    pub(crate) fn read(context: &Context, puzzle: &str, sources: &Sources) -> Result<Self> {
        let puzzle = context.registry.named_puzzle(puzzle)?;
        let loaded = sources.load_with_maps(&puzzle, &*context.listener)?;
        Ok(Self { puzzle, loaded })
    }

    pub(crate) fn instances(&self) -> &[NamedInstance] {
        &self.loaded.instances
    }

    /// Each once, whether or not an instance lies on it.
    pub(crate) fn maps(&self) -> Vec<&LoadedMap> {
        let queried = self.instances().iter().filter_map(NamedInstance::loaded_map);
        let mut maps: Vec<&LoadedMap> = Vec::new();
        for map in queried.chain(self.loaded.bare_maps.iter().map(|map| &**map)) {
            if maps.iter().all(|known| !std::ptr::eq(*known, map)) {
                maps.push(map);
            }
        }
        maps
    }

    /// The first instance, or else the first map.
    pub(crate) fn draw(&self, path: &Path) -> Result<()> {
        let destination = ImageFormat::destination(path)?;
        let named = self.instances().first();
        let instance = named.map(|named| named.build(&self.puzzle)).transpose()?;
        let map = named.map_or(self.maps().first().copied(), NamedInstance::loaded_map);
        let (bare, estimates) = map.and_then(|map| self.puzzle.family.scene(&map.map)).unzip();
        let estimates = estimates.unwrap_or_default();
        let mut title =
            named.map(|it| it.name.clone()).or(map.map(LoadedMap::name)).unwrap_or_default();
        if !estimates.is_empty() {
            title += ", with estimates in brackets";
        }
        let scene = instance.as_ref().and_then(Instance::scene).or(bare.map(|it| (it, Vec::new())));
        let subject = if let Some((scene, goals)) = scene {
            let path = instance.iter().map(Instance::start_place).collect();
            let searches = vec![Exploration { path, ..Exploration::default() }];
            Subject::Map(MapFigure { scene, goals, estimates, searches })
        } else if let Some(strip) = instance.and_then(|it| Strip::new(&it, std::iter::empty())) {
            Subject::Strip(strip)
        } else {
            refuse!("this map can be drawn only with a query; name one with --start and --goal");
        };
        Figure::new("", title, subject).save(&destination)
    }
}
