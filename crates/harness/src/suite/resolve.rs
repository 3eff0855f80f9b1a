//! Checks a suite file and spells out its lists, so that every fault shows before any search.

use std::collections::{BTreeMap, HashSet};

use searchlab_puzzles::Dimensions;

use super::file::{
    ExperimentFile, SolverFile, Source, SuiteFile, as_text, at_least_one, checked_name,
};
use super::instances::Instances;
use super::limits::StatedLimits;
use super::setups::Setups;
use super::{Experiment, Labels, Setup, Suite};
use crate::context::Context;
use crate::failure::{Failure, Result, refuse};
use crate::inputs::Reader;
use crate::inputs::maps::Shelf;
use crate::inputs::registry::Solver;
use crate::numbers::units;

const MOST_RUNS: u64 = 1_000_000;

struct Resolver<'a> {
    context: &'a Context<'a>,
    source: &'a Source<'a>,
    file: &'a SuiteFile,
    solvers: Vec<Solver>,
    shelf: Shelf,
    runs: u64,
}

pub(super) fn resolve(
    context: &Context,
    source: &Source,
    overrides: StatedLimits,
) -> Result<Suite> {
    let file = source.parse()?;
    if file.experiment.is_empty() {
        return Err(source.place(0..0, Failure::input("a suite needs at least one [[experiment]]")));
    }
    let mut resolver = Resolver {
        context,
        source,
        file: &file,
        solvers: Vec::new(),
        shelf: Shelf::default(),
        runs: 0,
    };
    for solver in &file.solver {
        resolver.add_solver(solver)?;
    }
    let defaults = source.suite_limits(&file)?;
    let (mut experiments, mut names) = (Vec::new(), HashSet::new());
    for written in &file.experiment {
        let limits = overrides.or(source.experiment_limits(written)?).or(defaults);
        let mut experiment = resolver.experiment(written, limits)?;
        if overrides.nodes.is_some() {
            experiment.node_limits.clear();
        }
        if !names.insert(experiment.name.clone()) {
            let failure =
                Failure::input(format!("two experiments are named `{}`", experiment.name));
            return Err(
                source.place(written.name.as_ref().unwrap_or(&written.puzzle).span(), failure)
            );
        }
        experiments.push(experiment);
    }
    let labels = labels(context, source, &file, &experiments)?;
    Ok(Suite { experiments, solvers: resolver.solvers, maps: resolver.shelf.records(), labels })
}

/// Whether a name, as results spell it, is a set-up's own, its algorithm's or its heuristic's.
fn is_named(setup: &Setup, name: &str) -> bool {
    [
        &*setup.to_string(),
        &setup.algorithm,
        setup.algorithm.split(':').next().unwrap_or_default(),
        &setup.heuristic,
    ]
    .contains(&name)
}

fn labels(
    context: &Context,
    source: &Source,
    file: &SuiteFile,
    experiments: &[Experiment],
) -> Result<Labels> {
    let mut labels = Labels::default();
    for (key, label) in file.labels.iter().chain(file.experiment.iter().flat_map(|it| &it.labels)) {
        let name = Setup::spelled(key).to_string();
        if !experiments.iter().flat_map(|it| &it.setups).any(|setup| is_named(setup, &name)) {
            let cause = Failure::input(format!(
                "`{key}` is no set-up, algorithm or heuristic of this suite, so its label has no effect"
            ));
            context.listener.warn(&source.place(label.span(), cause).message);
        }
        labels.0.insert(name, source.read(label, |label| checked_name(label))?);
    }
    Ok(labels)
}

impl Resolver<'_> {
    fn add_solver(&mut self, solver: &SolverFile) -> Result<()> {
        let name = self.source.read(&solver.name, |name| {
            match self.context.registry.algorithm(name, &self.solvers) {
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

    fn experiment(&mut self, written: &ExperimentFile, limits: StatedLimits) -> Result<Experiment> {
        let source = self.source;
        let here = |failure| source.place(written.puzzle.span(), failure);
        let puzzle =
            source.read(&written.puzzle, |name| self.context.registry.named_puzzle(name))?;
        let name = source
            .read(written.name.as_ref().unwrap_or(&written.puzzle), |name| checked_name(name))?;
        let repeats = written.repeats.as_ref().or(self.file.repeats.as_ref());
        let repeats = repeats.map_or(Ok(1), |repeats| {
            source.read(repeats, |&repeats| at_least_one("repeats", repeats))
        })?;

        let dimensions =
            if written.width_first { Dimensions::WidthFirst } else { Dimensions::HeightFirst };
        let reader = Reader { goal: written.goal.as_deref(), dimensions, ..Reader::new(&puzzle) };
        let mut sources = Instances {
            context: self.context,
            source,
            file: self.file,
            written,
            reader,
            shelf: &self.shelf,
        };
        let rules = if puzzle.family.has_rule_files() { sources.map()? } else { None };
        sources.reader.map = rules.as_ref();
        self.warn_of_idle_keys(written, sources.is_seeded_on_rules());

        // One instance tells which set-ups there are, and so the size of the whole.
        let mut instances = sources.listed()?;
        let seeded = sources.sized(&mut instances)?;
        let first = match (instances.first(), seeded.first()) {
            (Some(instance), _) => instance.clone(),
            (None, Some(batch)) => batch.sample(sources.reader)?,
            (None, None) => return Err(here(Failure::input("the experiment has no instance"))),
        };
        let setups = Setups {
            registry: self.context.registry,
            source,
            solvers: &self.solvers,
            puzzle: &puzzle,
        };
        let wanted = setups.wanted(&first.build(&puzzle)?, written)?;
        let count = seeded
            .iter()
            .fold(instances.len() as u64, |sum, batch| sum.saturating_add(batch.len()));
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
            instances.extend(sources.seeded(batch)?);
        }
        let setups = setups.pair_up(wanted, &mut instances)?;
        if setups.is_empty() {
            return Err(here(Failure::input("the experiment has no algorithm that applies")));
        }
        let ExperimentFile { published, instructions, alone, .. } = *written;
        Ok(Experiment {
            name,
            puzzle: puzzle.name,
            repeats,
            limits,
            node_limits: self.node_limits(written, &setups)?,
            alone,
            kernels: written.kernels.or(self.file.kernels).unwrap_or_default(),
            published,
            instructions,
            setups,
            instances,
        })
    }

    fn node_limits(
        &self,
        written: &ExperimentFile,
        setups: &[Setup],
    ) -> Result<BTreeMap<String, u64>> {
        let limit = |(key, value): (&String, _)| {
            self.source.read(value, |value| {
                let name = Setup::spelled(key).to_string();
                if !setups.iter().any(|setup| setup.to_string() == name || setup.algorithm == name)
                {
                    refuse!("`{key}` is no set-up or algorithm of this experiment");
                }
                Ok((name, units::parse_count(&as_text(value)).map_err(Failure::input)?))
            })
        };
        written.node_limits.iter().map(limit).collect()
    }

    /// A warning and no error, since stored suites must go on opening.
    fn warn_of_idle_keys(&self, written: &ExperimentFile, is_seeded_on_rules: bool) {
        const SEEDED: &str = "is for the seeded instances of `sizes`, and has no effect here; `repeats` runs an instance again";
        let has_sizes =
            is_seeded_on_rules || written.sizes.is_some() || !written.has_own_instances();
        let keys = [
            ("count", written.count.is_some() && !has_sizes, SEEDED),
            ("seed", written.seed.is_some() && !has_sizes, SEEDED),
            (
                "width-first",
                written.width_first && written.files.is_none(),
                "is for `files`, and has no effect here",
            ),
        ];
        for (key, _, cause) in keys.into_iter().filter(|&(_, is_idle, _)| is_idle) {
            let span = written
                .count
                .as_ref()
                .filter(|_| key == "count")
                .map_or(written.puzzle.span(), toml::Spanned::span);
            let warning = self.source.place(span, Failure::input(format!("`{key}` {cause}")));
            self.context.listener.warn(&warning.message);
        }
    }
}
