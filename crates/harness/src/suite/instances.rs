//! The instances of one experiment: from files, from the suite itself, and seeded.

use std::collections::HashSet;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use searchlab_puzzles::Statement;

use super::file::{ExperimentFile, Source, SuiteFile, Text, as_text, at_least_one, checked_name};
use crate::context::Context;
use crate::failure::{Result, refuse};
use crate::host::files;
use crate::inputs::maps::{LoadedMap, MapPaths, Shelf};
use crate::inputs::{AtDepth, DEFAULT_SEED, Found, NamedInstance, Reader};

pub(super) struct Instances<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) source: &'a Source<'a>,
    pub(super) file: &'a SuiteFile,
    pub(super) written: &'a ExperimentFile,
    pub(super) reader: Reader<'a>,
    pub(super) shelf: &'a Shelf,
}

/// Seeded instances of one size, which are counted before they are made.
pub(super) struct Batch {
    size: String,
    seed: u64,
    count: u64,
    /// `count` of each, or none for instances of any depth.
    depths: Vec<(u32, Range<usize>)>,
}

impl Batch {
    pub(super) fn len(&self) -> u64 {
        self.count.saturating_mul(self.depths.len().max(1) as u64)
    }

    pub(super) fn sample(&self, reader: Reader) -> Result<NamedInstance> {
        reader.seeded(&self.size, self.seed, 0)
    }
}

impl Instances<'_> {
    fn folder(&self) -> PathBuf {
        self.file
            .folder
            .as_ref()
            .map_or(self.source.folder.to_owned(), |folder| self.source.folder.join(folder))
    }

    fn shown(&self, path: &Path) -> String {
        path.strip_prefix(self.folder())
            .unwrap_or(path)
            .to_string_lossy()
            .replace('\\', "/")
            .replace(char::is_control, " ")
    }

    fn map_paths(&self) -> Result<MapPaths> {
        let existing = |name: &String| match self.folder().join(name) {
            path if path.is_file() => Ok(path),
            path => refuse!("there is no file {}", path.display()),
        };
        let path = |name: &Option<Text>| {
            name.as_ref().map(|name| self.source.read(name, existing)).transpose()
        };
        let abstractions =
            self.written.abstractions.iter().map(|it| self.source.read(it, existing));
        let map = match (&self.written.map, &self.written.map_text) {
            (Some(name), Some(_)) => {
                return self
                    .source
                    .read(name, |_| refuse!("name a file or give its text, not both"));
            }
            // A text is named after its experiment.
            (_, Some(_)) => {
                Some(self.written.name.as_ref().unwrap_or(&self.written.puzzle).get_ref().into())
            }
            (name, None) => path(name)?,
        };
        Ok(MapPaths {
            map,
            estimates: path(&self.written.estimates)?,
            coordinates: path(&self.written.coordinates)?,
            abstractions: abstractions.collect::<Result<_>>()?,
        })
    }

    /// The map that the experiment names.
    pub(super) fn map(&self) -> Result<Option<Arc<LoadedMap>>> {
        let paths = self.map_paths()?;
        let text = self.written.map_text.as_ref().map(|text| text.get_ref().clone());
        let load =
            || self.shelf.load(self.reader.puzzle, paths.clone(), text, &*self.context.listener);
        paths.map.is_some().then(load).transpose()
    }

    /// The instances from `map`, `files` and `instances`.
    pub(super) fn listed(&self) -> Result<Vec<NamedInstance>> {
        let Self { source, written, .. } = *self;
        let (paths, listener) = (self.map_paths()?, &*self.context.listener);
        let (mut maps, mut instances, mut read) =
            (Vec::from_iter(self.map()?), Vec::new(), HashSet::new());
        let matching_files = |pattern: &String| {
            let mut paths = files::matching(&self.folder(), Path::new(pattern))?;
            paths.retain(|path| path.is_file());
            if paths.is_empty() {
                refuse!("no file matches `{pattern}`");
            }
            Ok(paths)
        };
        for pattern in written.files.iter().flatten() {
            for path in source
                .read(pattern, matching_files)?
                .into_iter()
                .filter(|path| read.insert(path.clone()))
            {
                match (Reader { map: maps.last(), ..self.reader }).file(
                    &path,
                    &self.shown(&path),
                    (self.shelf, &paths),
                    listener,
                )? {
                    Found::Map(map) => maps.push(map),
                    Found::Instances(found) => instances.extend(found),
                }
            }
        }
        let has_queries = !instances.is_empty();
        for map in maps.iter().filter(|map| {
            written.instances.is_none()
                && self.reader.map.is_none()
                && (!has_queries || map.map.start.is_some() && paths.map.is_none())
        }) {
            let name = self.shown(map.paths.map.as_deref().unwrap_or(Path::new("")));
            let marked = self.reader.on_map(map, name.clone(), None);
            instances.push(marked.map_err(|failure| {
                source
                    .place(written.map.as_ref().unwrap_or(&written.puzzle).span(), failure.at(name))
            })?);
        }
        if maps.len() > 1 && written.instances.is_some() {
            return source.read(&written.puzzle, |_| {
                refuse!("`instances` lie on one map, but `files` has several")
            });
        }
        instances.extend(self.typed(Reader { map: maps.last(), ..self.reader })?);
        let keys = [&written.map, &written.map_text, &written.estimates, &written.coordinates]
            .into_iter()
            .flatten();
        let is_idle = self.reader.map.is_none() && instances.iter().all(|it| it.map.is_none());
        match keys.chain(&written.abstractions).next() {
            Some(key) if written.sizes.is_some() || is_idle => {
                source.read(key, |_| refuse!("this file goes with queries on a map, from `files` or `instances`; `sizes` makes maps of its own"))
            }
            _ => Ok(instances),
        }
    }

    fn typed(&self, reader: Reader) -> Result<Vec<NamedInstance>> {
        let (mut instances, mut names) = (Vec::new(), HashSet::new());
        for (instance, number) in self.written.instances.iter().flatten().zip(1..) {
            let unique = |name: &String| {
                if names.insert(name.clone()) {
                    checked_name(name)
                } else {
                    refuse!("two instances are named `{name}`")
                }
            };
            let name =
                instance.name.as_ref().map(|name| self.source.read(name, unique)).transpose()?;
            instances.push(self.source.read(&instance.start, |start| {
                let statement = Statement::new(&as_text(start));
                let goal = instance
                    .goal
                    .as_ref()
                    .map(as_text)
                    .or(statement.goal.clone())
                    .or(self.written.goal.clone());
                let name = name.unwrap_or_else(|| format!("instance-{number}"));
                Reader { goal: goal.as_deref(), ..reader }.named(name, statement)
            })?);
        }
        Ok(instances)
    }

    /// Whether starts are made from a file of rules: if there are no others, or if they are asked for.
    pub(super) fn is_seeded_on_rules(&self) -> bool {
        let ExperimentFile { files, instances, count, depths, .. } = self.written;
        let is_asked = count.is_some() || depths.is_some();
        self.reader.map.is_some() && (is_asked || files.is_none() && instances.is_none())
    }

    /// Adds the standard instances of `sizes`, and returns the seeded ones that are yet to be made.
    pub(super) fn sized(&self, instances: &mut Vec<NamedInstance>) -> Result<Vec<Batch>> {
        let Self { source, written, reader, .. } = *self;
        let count = written.count.as_ref().or(self.file.count.as_ref());
        let count = count
            .map(|count| source.read(count, |&count| at_least_one("count", count)))
            .transpose()?;
        let seed = written.seed.or(self.file.seed);
        let mut depths: Vec<_> =
            written.depths.iter().flatten().map(|depth| (*depth.get_ref(), depth.span())).collect();
        depths.sort_by_key(|&(depth, _)| depth);
        depths.dedup_by_key(|&mut (depth, _)| depth);
        let sizes: Vec<_> = match &written.sizes {
            Some(sizes) => {
                sizes.iter().map(|size| (as_text(size.get_ref()), size.span())).collect()
            }
            None if self.is_seeded_on_rules() => vec![(String::new(), written.puzzle.span())],
            None if !depths.is_empty() => {
                return source.read(&written.puzzle, |_| {
                    refuse!("`depths` needs `sizes`, as --depth needs --size")
                });
            }
            None if written.has_own_instances() => Vec::new(),
            None => reader
                .puzzle
                .family
                .sample_sizes()
                .iter()
                .map(|&size| (size.to_owned(), written.puzzle.span()))
                .collect(),
        };
        let (mut batches, mut seen) = (Vec::new(), HashSet::new());
        for (size, span) in sizes.into_iter().filter(|(size, _)| seen.insert(size.to_lowercase())) {
            let here = |failure| source.place(span.clone(), failure);
            if count.is_none() && seed.is_none() && depths.is_empty() {
                instances.extend(reader.of_size(&size).map_err(here)?);
            } else {
                let batch = Batch {
                    size,
                    seed: seed.unwrap_or(DEFAULT_SEED),
                    count: count.unwrap_or(1),
                    depths: depths.clone(),
                };
                batch.sample(reader).map_err(here)?;
                batches.push(batch);
            }
        }
        Ok(batches)
    }

    pub(super) fn seeded(
        &self,
        Batch { size, seed, count, depths }: &Batch,
    ) -> Result<Vec<NamedInstance>> {
        let Some((deepest, span)) = depths.last() else {
            return (0..*count).map(|index| self.reader.seeded(size, *seed, index)).collect();
        };
        let at_depth =
            AtDepth::new(self.reader, size, *deepest, self.context.workshop(Duration::MAX));
        let at_depth = &at_depth.map_err(|failure| self.source.place(span.clone(), failure))?;
        let of_depth = |(depth, span): &(u32, Range<usize>)| {
            let made = (0..*count)
                .map(|index| at_depth.named(*depth, *seed, index))
                .collect::<Result<Vec<_>>>();
            made.map_err(|failure| self.source.place(span.clone(), failure))
        };
        Ok(depths.iter().map(of_depth).collect::<Result<Vec<_>>>()?.concat())
    }
}
