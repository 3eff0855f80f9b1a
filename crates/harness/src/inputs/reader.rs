//! Makes the instances of one puzzle from files, sizes and text.

use std::path::Path;
use std::sync::Arc;

use searchlab_puzzles::{Dimensions, Instance, Random, Reading, Statement};

use super::maps::{self, LoadedMap, MapLink, MapPaths, Shelf};
use super::named::NamedInstance;
use super::registry::NamedPuzzle;
use crate::failure::{Failure, Result, refuse};
use crate::host::files::decode;
use crate::host::listener::Listener;

pub(crate) const DEFAULT_SEED: u64 = 1;
pub(super) const NO_QUERY: &str = "this is a map that marks no start; name a query with --start and --goal, or in a suite with `instances`";
/// More bad queries of one file are only counted.
const MOST_WARNINGS: usize = 5;

/// What a file turns out to be.
pub(crate) enum Found {
    Map(Arc<LoadedMap>),
    Instances(Vec<NamedInstance>),
}

#[derive(Clone, Copy)]
pub(crate) struct Reader<'a> {
    pub(crate) puzzle: &'a NamedPuzzle,
    /// Replaces each instance's own.
    pub(crate) goal: Option<&'a str>,
    pub(crate) dimensions: Dimensions,
    /// The map on which the instances lie.
    pub(crate) map: Option<&'a Arc<LoadedMap>>,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(puzzle: &'a NamedPuzzle) -> Self {
        Self { puzzle, goal: None, dimensions: Dimensions::default(), map: None }
    }

    pub(crate) fn named(self, name: String, statement: Statement) -> Result<NamedInstance> {
        let map = self.map.map(|map| MapLink::Loaded(Arc::clone(map)));
        let mut named = NamedInstance { name, statement, map, ..NamedInstance::default() };
        // An optimum is for the goal that its file states, if that states one.
        let has_own = named.statement.optimum.is_some()
            && named.statement.goal.is_some()
            && self.goal.is_some();
        let own = has_own.then(|| named.build(self.puzzle)).transpose()?;
        named.statement.goal = self.goal.map(str::to_owned).or(named.statement.goal.take());
        let instance = named.build(self.puzzle)?;
        if own.is_some_and(|own| own.goal() != instance.goal()) {
            named.statement.optimum = None;
        }
        Ok(NamedInstance { size: instance.size(), ..named })
    }

    /// A query on a map, or else the one that the map marks.
    pub(crate) fn on_map(
        self,
        map: &Arc<LoadedMap>,
        name: String,
        query: Option<Statement>,
    ) -> Result<NamedInstance> {
        let marked = map.map.start.clone().map(|start| {
            let mut statement = Statement::default();
            statement.start = start;
            statement
        });
        let Some(query) = query.or(marked) else {
            refuse!("{NO_QUERY}");
        };
        Reader { map: Some(map), ..self }.named(name, query)
    }

    /// A map, or the instances in a file, named after `shown`. `extras` go with each map.
    pub(crate) fn file(
        self,
        path: &Path,
        shown: &str,
        (shelf, extras): (&Shelf, &MapPaths),
        listener: &dyn Listener,
    ) -> Result<Found> {
        let (path, wanted) = file_and_label(path);
        let (file, text, family) = (
            decode::name_of(path),
            maps::text_of(self.puzzle, path, listener)?,
            &self.puzzle.family,
        );
        let load = |path, text| {
            shelf.load(self.puzzle, MapPaths { map: Some(path), ..extras.clone() }, text, listener)
        };
        if extras.map.is_none() && wanted.is_none() && family.is_map(&text) {
            return load(path.to_owned(), Some(text)).map(Found::Map);
        }
        let mut reading = Reading::from(self.dimensions);
        (reading.goal, reading.label) = (self.goal.map(String::from), wanted.map(String::from));
        let contents =
            family.read_file(&text, &reading).map_err(|error| Failure::in_file(&file, &error))?;
        for assumption in &contents.assumptions {
            listener.note(&format!("{file}, {assumption}"));
        }
        let statements = contents.statements;
        if statements.is_empty() {
            return Err(Failure::input("found no instance").on_line(&file, 1));
        }
        let (several, mut named_map) = (statements.len() > 1, None::<(String, Arc<LoadedMap>)>);
        let (mut instances, mut bad_queries) = (Vec::new(), Vec::new());
        for (statement, number) in statements.into_iter().zip(1..) {
            let label = statement.label.clone().unwrap_or_else(|| format!("{number}"));
            let name = match wanted {
                Some(wanted) if wanted != label => continue,
                None if several => format!("{shown}#{label}"),
                _ => shown.to_owned(),
            };
            let line = statement.line.unwrap_or(1);
            let here = |failure: Failure| failure.on_line(&file, line);
            let mut reader = self;
            if let Some(wanted) = statement.map.as_ref().filter(|_| extras.map.is_none()) {
                if named_map.as_ref().is_none_or(|(last, _)| last != wanted) {
                    let map = match (maps::find(wanted, path), self.map) {
                        (Err(_), Some(given)) => Arc::clone(given),
                        (found, _) => load(found.map_err(here)?, None)?,
                    };
                    named_map = Some((wanted.clone(), map));
                }
                reader.map = named_map.as_ref().map(|(_, map)| map);
            }
            match reader.named(name, statement).map_err(here) {
                Ok(instance) => instances.push(instance),
                Err(failure) if reader.map.is_some() => bad_queries.push(failure),
                Err(failure) => return Err(failure),
            }
        }
        leave_out(bad_queries, instances.len(), &file, listener)?;
        if let Some(label) = wanted.filter(|_| instances.is_empty()) {
            refuse!("{file} has no instance `{label}`; `show` prints the names of its first");
        }
        Ok(Found::Instances(instances))
    }

    /// The standard instances of a size, or else the first seeded one.
    pub(crate) fn of_size(self, size: &str) -> Result<Vec<NamedInstance>> {
        let mut standard =
            if self.map.is_some() { Vec::new() } else { self.puzzle.family.standard(size)? };
        if self.goal.is_some() {
            // Standard instances of one size differ in their goals, after which they are labelled.
            standard.truncate(1);
        }
        if standard.is_empty() {
            return Ok(vec![self.seeded(size, DEFAULT_SEED, 0)?]);
        }
        let instance = |statement: Statement| {
            let label = statement.label.clone().filter(|_| self.goal.is_none());
            let name =
                label.unwrap_or_else(|| format!("{}-{}", self.puzzle.family.name(), tidy(size)));
            self.named(name, statement)
        };
        standard.into_iter().map(instance).collect()
    }

    /// Seeded instance `index`, counted from 0.
    pub(crate) fn seeded(self, size: &str, seed: u64, index: u64) -> Result<NamedInstance> {
        // The leading word keeps a spreadsheet from reading the name as a date.
        let name = format!("seed{seed}-{}-{}", self.subject(size), index + 1);
        self.named(name, self.generate(size, &mut Random::new(seed, index))?)
    }

    /// What seeded instances are named after: their size, or their file of rules.
    pub(super) fn subject(self, size: &str) -> String {
        let file = self.map.and_then(|map| map.paths.map.as_ref()?.file_stem());
        tidy(&file.map_or(size.into(), |file| file.to_string_lossy()))
    }

    /// With a map, which is then a file of rules, the size means nothing.
    pub(crate) fn generate(self, size: &str, random: &mut Random) -> Result<Statement> {
        let family = &self.puzzle.family;
        Ok(match (self.map, self.goal) {
            (Some(map), goal) => family.generate_on(&map.map, goal, random)?,
            (None, Some(goal)) => family.generate_towards(size, goal, random)?,
            (None, None) => family.generate(size, random)?,
        })
    }

    pub(crate) fn instance(self, statement: &Statement) -> Result<Instance> {
        match self.map {
            Some(map) => Ok(self.puzzle.family.instance_on(&map.map, statement)?),
            None => self.puzzle.instance(statement),
        }
    }

    /// What must follow the text of a state to make it a start: the name of an example of rules, or
    /// nothing. `None` if a start says more than a state, as a typed map does.
    pub(crate) fn after_state(self, instance: &Instance) -> Option<String> {
        let rest = instance.written_start().strip_prefix(&instance.start_text())?.to_owned();
        (rest.is_empty() || self.puzzle.family.has_rule_files()).then_some(rest)
    }
}

/// `FILE#LABEL` is one of a file's instances, unless a file has that very name.
fn file_and_label(path: &Path) -> (&Path, Option<&str>) {
    let text = path.to_str().filter(|_| !path.exists()).unwrap_or_default();
    let splits =
        text.match_indices('#').map(|(at, _)| (Path::new(&text[..at]), Some(&text[at + 1..])));
    splits.rev().find(|(file, _)| file.is_file()).unwrap_or((path, None))
}

/// Published scenarios have the odd query that starts on a wall. Where most are bad, though, the map
/// is the wrong one or has been misread, and the rest would be answered wrongly.
fn leave_out(
    mut bad_queries: Vec<Failure>,
    good: usize,
    file: &str,
    listener: &dyn Listener,
) -> Result<()> {
    let (bad, all) = (bad_queries.len(), bad_queries.len() + good);
    if bad > good {
        let mut first = bad_queries.swap_remove(0);
        if bad > 1 {
            first.message = format!("{first}; {bad} of the {all} queries do not fit the map");
        }
        return Err(first);
    }
    for failure in bad_queries.iter().take(MOST_WARNINGS) {
        listener.warn(&format!("{failure}; this query is left out"));
    }
    if bad > MOST_WARNINGS {
        listener.warn(&format!("{file}: in all, {bad} of the {all} queries are left out"));
    }
    Ok(())
}

fn tidy(size: &str) -> String {
    size.replace(' ', "").to_lowercase()
}
