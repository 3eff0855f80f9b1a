//! An experiment's set-ups, and the instances to which each applies.

use std::collections::HashSet;

use searchlab_puzzles::{Instance, Statement};

use super::Setup;
use super::file::{ExperimentFile, Source, Text};
use crate::failure::{Failure, Result};
use crate::inputs::NamedInstance;
use crate::inputs::registry::lists::{self, Listed, ListedAlgorithm, Pair};
use crate::inputs::registry::{AnyAlgorithm, NamedPuzzle, Registry, Solver};

pub(super) struct Setups<'a> {
    pub(super) registry: &'a Registry,
    pub(super) source: &'a Source<'a>,
    pub(super) solvers: &'a [Solver],
    pub(super) puzzle: &'a NamedPuzzle,
}

impl Setups<'_> {
    pub(super) fn wanted<'w>(
        &self,
        sample: &Instance,
        written: &'w ExperimentFile,
    ) -> Result<Vec<Pair<'w, Text>>> {
        let heuristics = self.heuristics(sample, written.heuristics.as_deref())?;
        let mut algorithms = self.algorithms(written.algorithms.as_deref())?;
        let lacks_heuristic = |it: &mut ListedAlgorithm<Text>| {
            let (algorithm, implied) = &it.item;
            heuristics.is_empty() && algorithm.is_informed() && implied.is_none()
        };
        for Listed { item: (algorithm, _), named } in algorithms.extract_if(.., lacks_heuristic) {
            if let Some(text) = named {
                let failure = Failure::input(format!("{} needs a heuristic", algorithm.name()));
                return Err(self.source.place(text.span(), failure));
            }
        }
        Ok(lists::pairs(&algorithms, &heuristics))
    }

    fn algorithms<'w>(&self, names: Option<&'w [Text]>) -> Result<Vec<ListedAlgorithm<'w, Text>>> {
        let programs = self.solvers.iter().cloned().map(AnyAlgorithm::Program);
        let all = self.registry.algorithms().chain(programs).map(|algorithm| (algorithm, None));
        let Some(names) = names else {
            let defaults = all.filter(|(algorithm, _)| algorithm.is_listed_by_default());
            return Ok(defaults.map(Listed::unnamed).collect());
        };
        lists::spell_out(names, &all.collect::<Vec<_>>(), |text| {
            self.source.read(text, |name| self.registry.algorithm(name, self.solvers))
        })
    }

    fn heuristics<'w>(
        &self,
        sample: &Instance,
        names: Option<&'w [Text]>,
    ) -> Result<Vec<Listed<'w, Text, &'static str>>> {
        let all = self.puzzle.heuristics(sample).into_iter().filter(|info| !info.only_when_named);
        let Some(names) = names else {
            let defaults = all.filter(|info| self.puzzle.is_listed_by_default(info));
            return Ok(defaults.map(|info| Listed::unnamed(info.name)).collect());
        };
        lists::spell_out(names, &all.map(|info| info.name).collect::<Vec<_>>(), |text| {
            self.source.read(text, |name| Ok(self.puzzle.heuristic(sample, name)?.name))
        })
    }

    /// Drops a set-up where it does not apply; one that was named must apply somewhere. Each
    /// instance gets a name of its own and its printed form.
    pub(super) fn pair_up(
        &self,
        wanted: Vec<Pair<Text>>,
        instances: &mut [NamedInstance],
    ) -> Result<Vec<Setup>> {
        let mut refusals: Vec<(usize, Option<(bool, Failure)>)> =
            wanted.iter().map(|_| (0, None)).collect();
        let mut names = HashSet::new();
        for (named, number) in instances.iter_mut().zip(1..) {
            let instance = named.build(self.puzzle)?;
            for (index, it) in wanted.iter().enumerate() {
                if let Err(failure) = self.puzzle.admit(&instance, &it.algorithm, it.heuristic) {
                    refusals[index] = (
                        refusals[index].0 + 1,
                        Some((self.puzzle.admit(&instance, &it.algorithm, None).is_err(), failure)),
                    );
                    named.skips.push(index);
                }
            }
            // Two lines of a file may carry one number.
            named.name = named.name.trim().to_owned();
            while !names.insert(named.name.clone()) {
                named.name = format!("{} ({number})", named.name);
            }
            let mut printed = Statement::default();
            (printed.start, printed.goal) = (instance.written_start(), instance.goal());
            printed.optimum = named.statement.optimum.take();
            named.statement = printed;
        }
        let (mut setups, mut new_index) = (Vec::new(), Vec::new());
        for (it, (refused, failure)) in wanted.into_iter().zip(refusals) {
            new_index.push((refused < instances.len()).then_some(setups.len()));
            if refused < instances.len() {
                setups.push(Setup {
                    algorithm: it.algorithm.name(),
                    heuristic: it.heuristic.unwrap_or_default().into(),
                });
            } else if let Some((text, failure)) =
                blamed(&it, failure.as_ref()).zip(failure.map(|(_, failure)| failure))
            {
                return Err(self.source.place(text.span(), failure));
            }
        }
        for instance in instances {
            instance.skips = instance.skips.iter().filter_map(|&index| new_index[index]).collect();
        }
        Ok(setups)
    }
}

/// The line that named what does not apply. A refusal comes with whether it is the algorithm's.
fn blamed<'a>(pair: &Pair<'a, Text>, refusal: Option<&(bool, Failure)>) -> Option<&'a Text> {
    match refusal? {
        // An alias with an option that the puzzle lacks is skipped, and stored suites must open.
        (true, _) if pair.is_alias => None,
        (true, _) => pair.algorithm_named,
        (false, _) => pair.heuristic_named,
    }
}
