//! Checks a suite file and spells out its lists, so that every fault shows before any search.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use searchlab_puzzles::{Dimensions, Instance, Statement};

use super::file::{ExperimentFile, SolverFile, Source, SuiteFile, Text, as_text};
use super::{Allowance, Case, Experiment, Setup, Solver, Suite};
use crate::failure::{Failure, Result, refuse};
use crate::inputs::{self, DEFAULT_SEED, Task};
use crate::registry::{Kind, Method, Registry};
use crate::units;

const MOST_RUNS: u64 = 1_000_000;

struct Resolver<'a> {
    registry: &'a Registry,
    source: &'a Source<'a>,
    file: &'a SuiteFile,
    solvers: Vec<Solver>,
    runs: u64,
}

/// A set-up, and the line that asked for it by name, if one did.
struct Wanted<'a> {
    method: Method,
    heuristic: Option<&'static str>,
    named: Option<&'a Text>,
}

pub(super) fn resolve(registry: &Registry, source: &Source, overrides: Allowance) -> Result<Suite> {
    let file = source.parse()?;
    if file.experiment.is_empty() {
        return Err(source.place(0..0, Failure::input("a suite needs at least one [[experiment]]")));
    }
    let mut resolver = Resolver { registry, source, file: &file, solvers: Vec::new(), runs: 0 };
    for solver in &file.solver {
        resolver.add_solver(solver)?;
    }
    let defaults = source.suite_limits(&file)?;
    let (mut experiments, mut names) = (Vec::new(), HashSet::new());
    for written in &file.experiment {
        let limits = overrides.or(source.experiment_limits(written)?).or(defaults);
        let experiment = resolver.experiment(written, limits)?;
        if !names.insert(experiment.name.clone()) {
            let failure =
                Failure::input(format!("two experiments are named `{}`", experiment.name));
            return Err(
                source.place(written.name.as_ref().unwrap_or(&written.puzzle).span(), failure)
            );
        }
        experiments.push(experiment);
    }
    Ok(Suite { experiments, solvers: resolver.solvers })
}

impl Resolver<'_> {
    fn add_solver(&mut self, solver: &SolverFile) -> Result<()> {
        let name = self.source.read(&solver.name, |name| {
            match self.registry.method(name, &self.solvers) {
                Ok(_) => refuse!("the name `{name}` is taken by another algorithm"),
                Err(_) => checked_name(name),
            }
        })?;
        let command = self.source.read(&solver.command, |command| match command.first() {
            Some(program) if !program.is_empty() => Ok(command.clone()),
            _ => refuse!(
                "a command is a program and its arguments, such as [\"python3\", \"solve.py\"]"
            ),
        })?;
        self.solvers.push(Solver { name, command, folder: self.source.folder.to_owned() });
        Ok(())
    }

    fn experiment(&mut self, written: &ExperimentFile, limits: Allowance) -> Result<Experiment> {
        let source = self.source;
        let here = |failure| source.place(written.puzzle.span(), failure);
        let kind = source.read(&written.puzzle, |name| self.registry.kind(name))?;
        let name = source
            .read(written.name.as_ref().unwrap_or(&written.puzzle), |name| checked_name(name))?;
        let repeats = written.repeats.as_ref().or(self.file.repeats.as_ref());
        let repeats = repeats.map_or(Ok(1), |repeats| {
            source.read(repeats, |&repeats| at_least_one("repeats", repeats))
        })?;

        // One instance tells which set-ups there are, and so the size of the whole.
        let mut tasks = self.listed_tasks(&kind, written)?;
        let seeded = self.sized_tasks(&kind, written, &mut tasks)?;
        let first = match (tasks.first(), seeded.first()) {
            (Some(task), _) => task.clone(),
            (None, Some(batch)) => batch.task(&kind, written, 0)?,
            (None, None) => return Err(here(Failure::input("the experiment has no instance"))),
        };
        let wanted = self.wanted(&kind, &first.instance(&kind)?, written)?;
        let count =
            seeded.iter().fold(tasks.len() as u64, |sum, batch| sum.saturating_add(batch.count));
        self.runs = self.runs.saturating_add(
            count.saturating_mul(wanted.len() as u64).saturating_mul(repeats.into()),
        );
        if self.runs > MOST_RUNS {
            let (runs, most) = (units::count(self.runs), units::count(MOST_RUNS));
            return Err(here(Failure::input(format!(
                "the suite expands to {runs} runs or more, and the limit is {most}"
            ))));
        }
        for batch in &seeded {
            for index in 0..batch.count {
                tasks.push(batch.task(&kind, written, index)?);
            }
        }
        let (setups, instances) = self.pair_up(&kind, wanted, tasks)?;
        if setups.is_empty() {
            return Err(here(Failure::input("the experiment has no algorithm that applies")));
        }
        let ExperimentFile { published, instructions, .. } = *written;
        Ok(Experiment {
            name,
            puzzle: kind.name,
            repeats,
            limits,
            published,
            instructions,
            setups,
            instances,
        })
    }

    /// The instances from `files` and `instances`.
    fn listed_tasks(&self, kind: &Kind, written: &ExperimentFile) -> Result<Vec<Task>> {
        let (mut tasks, mut read) = (Vec::new(), HashSet::new());
        let dimensions =
            if written.width_first { Dimensions::WidthFirst } else { Dimensions::HeightFirst };
        for pattern in written.files.iter().flatten() {
            for path in
                self.source.read(pattern, |pattern| matching_files(self.source.folder, pattern))?
            {
                let shown = path
                    .strip_prefix(self.source.folder)
                    .unwrap_or(&path)
                    .to_string_lossy()
                    .replace('\\', "/");
                if read.insert(shown.clone()) {
                    tasks.extend(inputs::from_file(
                        kind,
                        &path,
                        &shown.replace(char::is_control, " "),
                        dimensions,
                        written.goal.as_deref(),
                    )?);
                }
            }
        }
        let mut names = HashSet::new();
        for (instance, number) in written.instances.iter().flatten().zip(1..) {
            let unique = |name: &String| {
                if names.insert(name.clone()) {
                    checked_name(name)
                } else {
                    refuse!("two instances are named `{name}`")
                }
            };
            let name =
                instance.name.as_ref().map(|name| self.source.read(name, unique)).transpose()?;
            tasks.push(self.source.read(&instance.start, |start| {
                let statement = Statement::new(start);
                let goal =
                    instance.goal.clone().or(statement.goal.clone()).or(written.goal.clone());
                Task::new(
                    kind,
                    name.unwrap_or_else(|| format!("instance-{number}")),
                    statement,
                    goal.as_deref(),
                )
            })?);
        }
        Ok(tasks)
    }

    /// Adds the standard instances of `sizes`, and returns the seeded ones that are yet to be made.
    fn sized_tasks(
        &self,
        kind: &Kind,
        written: &ExperimentFile,
        tasks: &mut Vec<Task>,
    ) -> Result<Vec<Batch>> {
        let count = written.count.as_ref().or(self.file.count.as_ref());
        let count = count
            .map(|count| self.source.read(count, |&count| at_least_one("count", count)))
            .transpose()?;
        let seed = written.seed.or(self.file.seed);
        let sizes: Vec<_> = match &written.sizes {
            Some(sizes) => {
                sizes.iter().map(|size| (as_text(size.get_ref()), size.span())).collect()
            }
            None if written.files.is_some() || written.instances.is_some() => Vec::new(),
            None => kind
                .family
                .sample_sizes()
                .iter()
                .map(|&size| (size.to_owned(), written.puzzle.span()))
                .collect(),
        };
        let (mut batches, mut seen) = (Vec::new(), HashSet::new());
        for (size, span) in sizes.into_iter().filter(|(size, _)| seen.insert(size.to_lowercase())) {
            let here = |failure| self.source.place(span.clone(), failure);
            if count.is_none() && seed.is_none() {
                tasks.extend(inputs::of_size(kind, &size, written.goal.as_deref()).map_err(here)?);
            } else {
                let batch =
                    Batch { size, seed: seed.unwrap_or(DEFAULT_SEED), count: count.unwrap_or(1) };
                batch.task(kind, written, 0).map_err(here)?;
                batches.push(batch);
            }
        }
        Ok(batches)
    }

    fn wanted<'w>(
        &self,
        kind: &Kind,
        sample: &Instance,
        written: &'w ExperimentFile,
    ) -> Result<Vec<Wanted<'w>>> {
        let heuristics: Vec<(&'static str, Option<&Text>)> = match &written.heuristics {
            Some(names) => {
                let resolve = |text| {
                    Ok((
                        self.source.read(text, |name: &String| kind.heuristic(sample, name))?.name,
                        Some(text),
                    ))
                };
                names.iter().map(resolve).collect::<Result<_>>()?
            }
            None => kind
                .heuristics(sample)
                .iter()
                .filter(|info| !info.only_when_named)
                .map(|info| (info.name, None))
                .collect(),
        };
        let methods: Vec<_> = match &written.algorithms {
            Some(names) => {
                let resolve = |text| {
                    Ok((
                        self.source.read(text, |name: &String| {
                            self.registry.method(name, &self.solvers)
                        })?,
                        Some(text),
                    ))
                };
                names.iter().map(resolve).collect::<Result<_>>()?
            }
            None => self
                .registry
                .methods()
                .chain(self.solvers.iter().cloned().map(Method::Program))
                .map(|method| ((method, None), None))
                .collect(),
        };
        let mut wanted = Vec::new();
        for ((method, implied), named) in methods {
            if implied.is_some() || !method.is_informed() {
                wanted.push(Wanted { method, heuristic: implied, named });
                continue;
            }
            if let Some(text) = named.filter(|_| heuristics.is_empty()) {
                return Err(self.source.place(
                    text.span(),
                    Failure::input(format!("{} needs a heuristic", method.name())),
                ));
            }
            wanted.extend(heuristics.iter().map(|&(name, named)| Wanted {
                method: method.clone(),
                heuristic: Some(name),
                named,
            }));
        }
        let mut seen = HashSet::new();
        wanted.retain(|it| seen.insert((it.method.name(), it.heuristic)));
        Ok(wanted)
    }

    /// Drops a set-up where it does not apply. One that was named must apply somewhere.
    fn pair_up(
        &self,
        kind: &Kind,
        wanted: Vec<Wanted>,
        tasks: Vec<Task>,
    ) -> Result<(Vec<Setup>, Vec<Case>)> {
        let mut cases = Vec::new();
        let mut refusals: Vec<(usize, Option<Failure>)> =
            wanted.iter().map(|_| (0, None)).collect();
        let mut names = HashSet::new();
        for task in tasks {
            let instance = task.instance(kind)?;
            let mut skips = Vec::new();
            for (index, it) in wanted.iter().enumerate() {
                if let Err(failure) = kind.admit(&instance, &it.method, it.heuristic) {
                    refusals[index] = (refusals[index].0 + 1, Some(failure));
                    skips.push(index);
                }
            }
            // Two lines of a file may carry one number.
            let mut name = task.name.trim().to_owned();
            while !names.insert(name.clone()) {
                name = format!("{} ({})", name, cases.len() + 1);
            }
            cases.push(Case {
                name,
                size: instance.size(),
                start: instance.start().text,
                goal: instance.goal(),
                skips,
            });
        }
        let (mut setups, mut new_index) = (Vec::new(), Vec::new());
        for (it, (refused, failure)) in wanted.into_iter().zip(refusals) {
            new_index.push((refused < cases.len()).then_some(setups.len()));
            if refused < cases.len() {
                setups.push(Setup {
                    algorithm: it.method.name(),
                    heuristic: it.heuristic.unwrap_or_default().into(),
                });
            } else if let Some((text, failure)) = it.named.zip(failure) {
                return Err(self.source.place(text.span(), failure));
            }
        }
        for case in &mut cases {
            case.skips = case.skips.iter().filter_map(|&index| new_index[index]).collect();
        }
        Ok((setups, cases))
    }
}

/// Seeded instances of one size.
struct Batch {
    size: String,
    seed: u64,
    count: u64,
}

impl Batch {
    fn task(&self, kind: &Kind, written: &ExperimentFile, index: u64) -> Result<Task> {
        inputs::seeded(kind, &self.size, self.seed, index, written.goal.as_deref())
    }
}

fn checked_name(name: &str) -> Result<String> {
    if name.trim().is_empty() || name.contains(char::is_control) {
        refuse!("a name is one line of text, and not empty");
    }
    Ok(name.trim().to_owned())
}

fn at_least_one<T: Default + PartialEq>(key: &str, number: T) -> Result<T> {
    if number == T::default() {
        refuse!("{key} must be at least 1");
    }
    Ok(number)
}

/// In the order of their names.
fn matching_files(folder: &Path, pattern: &str) -> Result<Vec<PathBuf>> {
    if folder.join(pattern).is_file() {
        return Ok(vec![folder.join(pattern)]);
    }
    let anchored = Path::new(&glob::Pattern::escape(&folder.to_string_lossy())).join(pattern);
    let options =
        glob::MatchOptions { require_literal_leading_dot: true, ..glob::MatchOptions::new() };
    let paths = glob::glob_with(&anchored.to_string_lossy(), options).map_err(Failure::input)?;
    let mut files = paths.collect::<std::result::Result<Vec<_>, _>>().map_err(Failure::input)?;
    files.retain(|path| path.is_file());
    if files.is_empty() {
        refuse!("no file matches `{pattern}`");
    }
    Ok(files)
}
