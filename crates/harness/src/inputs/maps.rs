//! Reads each map once, and says which map it was.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use searchlab_puzzles::{Map, MapFiles, MapPart};
use serde::{Deserialize, Serialize};

use super::picture;
use super::registry::NamedPuzzle;
use crate::failure::{Failure, Result, refuse};
use crate::host::files::decode;
use crate::host::listener::Listener;

/// `run.json` holds the text of a file up to this size.
const LARGEST_STORED: usize = 64 << 10;

/// A map and the files that go with it. Each may be left out.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct MapPaths {
    pub(crate) map: Option<PathBuf>,
    pub(crate) estimates: Option<PathBuf>,
    pub(crate) coordinates: Option<PathBuf>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) abstractions: Vec<PathBuf>,
}

/// A map as `run.json` has it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct MapRecord {
    /// The hashes of its files.
    pub(crate) id: String,
    pub(crate) files: Vec<FileRecord>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct FileRecord {
    pub(crate) name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    text: Option<String>,
}

/// A map is the same map wherever its files lie.
impl PartialEq for MapRecord {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

pub(crate) struct LoadedMap {
    pub(crate) record: MapRecord,
    pub(crate) paths: MapPaths,
    pub(crate) map: Map,
}

impl LoadedMap {
    pub(crate) fn name(&self) -> String {
        decode::name_of(self.paths.map.as_deref().unwrap_or(Path::new("")))
    }
}

/// An instance's map. One that was read back from `run.json` has only its id.
#[derive(Clone)]
pub(crate) enum MapLink {
    Loaded(Arc<LoadedMap>),
    Recorded(String),
}

impl MapLink {
    pub(crate) fn id(&self) -> &str {
        match self {
            Self::Loaded(loaded) => &loaded.record.id,
            Self::Recorded(id) => id,
        }
    }

    pub(crate) fn loaded(&self) -> Result<&LoadedMap> {
        match self {
            Self::Loaded(loaded) => Ok(loaded),
            Self::Recorded(_) => refuse!("the map is not at hand"),
        }
    }
}

impl PartialEq for MapLink {
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id()
    }
}

impl std::fmt::Debug for MapLink {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(self.id())
    }
}

/// The maps that have been read, by puzzle and paths.
#[derive(Default)]
pub(crate) struct Shelf(Mutex<HashMap<(String, MapPaths), Arc<LoadedMap>>>);

impl Shelf {
    /// `text` is the map's, if that has been read already.
    pub(crate) fn load(
        &self,
        puzzle: &NamedPuzzle,
        paths: MapPaths,
        text: Option<String>,
        listener: &dyn Listener,
    ) -> Result<Arc<LoadedMap>> {
        let mut shelf = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (puzzle.name.clone(), paths);
        if let Some(loaded) = shelf.get(&key) {
            return Ok(Arc::clone(loaded));
        }
        let loaded = Arc::new(read(puzzle, key.1.clone(), text, listener)?);
        Ok(Arc::clone(shelf.entry(key).or_insert(loaded)))
    }

    pub(crate) fn records(&self) -> Vec<MapRecord> {
        let shelf = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut records: Vec<MapRecord> =
            shelf.values().map(|loaded| loaded.record.clone()).collect();
        records.sort_by(|one, other| {
            (&one.id, &one.files[0].name).cmp(&(&other.id, &other.files[0].name))
        });
        records.dedup();
        records
    }
}

/// The text of a map, or of a file of instances.
pub(super) fn text_of(
    puzzle: &NamedPuzzle,
    path: &Path,
    listener: &dyn Listener,
) -> Result<String> {
    let (name, bytes) = (decode::name_of(path), decode::read_bytes(path)?);
    if picture::is_png(&bytes) && puzzle.family.reads_pictures() {
        listener.note(&format!("{name}, {}", picture::ASSUMPTION));
        return picture::as_text(&bytes).map_err(|failure| failure.at(name));
    }
    decode::typed_text(bytes).map_err(|failure| failure.at(name))
}

fn read(
    puzzle: &NamedPuzzle,
    paths: MapPaths,
    mut text: Option<String>,
    listener: &dyn Listener,
) -> Result<LoadedMap> {
    if !paths.abstractions.is_empty() && !puzzle.family.has_rule_files() {
        refuse!("an abstraction goes with a file of rules, and not with {}", puzzle.name);
    }
    let own = [
        (MapPart::Map, paths.map.as_deref()),
        (MapPart::Estimates, paths.estimates.as_deref()),
        (MapPart::Coordinates, paths.coordinates.as_deref()),
    ];
    let abstractions = paths.abstractions.iter().enumerate();
    let abstractions =
        abstractions.map(|(place, path)| (MapPart::Abstraction(place), Some(&**path)));
    let parts: Vec<(MapPart, Option<&Path>)> = own.into_iter().chain(abstractions).collect();
    let read = |&(_, path): &(_, Option<&Path>)| match text.take() {
        None => path.map(|path| text_of(puzzle, path, listener)).transpose(),
        known => Ok(known),
    };
    let texts = parts.iter().map(read).collect::<Result<Vec<_>>>()?;
    let abstractions: Vec<&str> = texts[own.len()..].iter().flatten().map(String::as_str).collect();
    let mut files = MapFiles::new(texts[0].as_deref().unwrap_or_default());
    (files.estimates, files.coordinates) = (texts[1].as_deref(), texts[2].as_deref());
    files.abstractions = &abstractions;
    let name_of = |part: MapPart| {
        let path = parts.iter().find(|it| it.0 == part).and_then(|it| it.1);
        decode::name_of(path.unwrap_or(Path::new("")))
    };
    let map = puzzle
        .family
        .read_map(&files)
        .map_err(|error| Failure::in_file(&name_of(error.part()), &error))?;
    let on_map = map.assumptions.iter().map(|text| (MapPart::Map, text));
    for (part, text) in on_map.chain(map.part_assumptions.iter().map(|(part, text)| (*part, text)))
    {
        listener.note(&format!("{}, {text}", name_of(part)));
    }
    for warning in &map.warnings {
        listener.warn(&format!("{}, {warning}", name_of(MapPart::Map)));
    }
    let hash = |text: &Option<String>| {
        text.as_deref()
            .map(str::trim_end)
            .map(|text| format!("{:08x}-{}", crc32fast::hash(text.as_bytes()), text.len()))
    };
    let id = texts
        .iter()
        .map(|text| hash(text).unwrap_or_default())
        .collect::<Vec<_>>()
        .join("/")
        .trim_end_matches('/')
        .into();
    let record = |(text, (_, path)): (Option<String>, (_, Option<&Path>))| {
        let name = path?.file_name().unwrap_or_default().to_string_lossy().into_owned();
        text.map(|text| FileRecord { name, text: (text.len() <= LARGEST_STORED).then_some(text) })
    };
    let files = texts.into_iter().zip(parts).filter_map(record).collect();
    Ok(LoadedMap { record: MapRecord { id, files }, paths, map })
}

/// The map that a file of queries names. Its path is often wrong, so its name is also tried beside
/// that file, and each with `.gz`.
pub(crate) fn find(named: &str, queries: &Path) -> Result<PathBuf> {
    let (named, folder) =
        (PathBuf::from(named.replace('\\', "/")), queries.parent().unwrap_or(Path::new("")));
    let beside = folder.join(named.file_name().unwrap_or_default());
    match [folder.join(&named), named.clone(), beside.clone()]
        .into_iter()
        .flat_map(|path| [path.clone(), path.with_added_extension("gz")])
        .find(|path| path.is_file())
    {
        Some(path) => Ok(path),
        None => refuse!(
            "found the map neither at {} nor at {}; name it with --map, or in a suite with `map`",
            named.display(),
            beside.display()
        ),
    }
}
