//! Finds the runs that measure a published figure.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::LazyLock;

use super::data::Claim;
use crate::context::Context;
use crate::inputs::NamedInstance;
use crate::inputs::registry::Registry;
use crate::report::gather::{ExperimentRuns, Run};
use crate::suite::limits::StatedLimits;
use crate::suite::{self, Experiment};

/// The experiments that define what the figures are about.
static REFERENCE: LazyLock<Vec<Experiment>> = LazyLock::new(|| {
    let registry = Registry::builtin();
    let load = |name| suite::load(&Context::silent(&registry), name, StatedLimits::default());
    let suites =
        ["standard", "full"].map(|name| load(name).expect("a test loads the built-in suites"));
    suites.into_iter().flat_map(|suite| suite.experiments).filter(|it| it.published).collect()
});

#[derive(Clone, Copy)]
pub(super) struct Probe<'a> {
    pub(super) experiment: Option<&'a str>,
    pub(super) setup: &'a str,
}

/// The depth that a figure's name, such as `depth 6`, stands for.
pub(super) fn depth_of(figure: &str) -> Option<u32> {
    figure.strip_prefix("depth ")?.parse().ok()
}

fn covers(figure: &str, instance: &NamedInstance) -> bool {
    figure.is_empty()
        || figure == instance.name
        || instance.depth.is_some() && instance.depth == depth_of(figure)
}

impl<'a> Probe<'a> {
    pub(super) fn of(claim: &'a Claim) -> Self {
        Self { experiment: claim.experiment.as_deref(), setup: &claim.setup }
    }

    pub(super) fn runs<'s>(
        self,
        experiments: &'s [ExperimentRuns],
    ) -> BTreeMap<&'s str, &'s Run<'s>> {
        self.runs_on(experiments, "")
    }

    /// The runs that a figure is about, by instance. Where several experiments have one, a solved
    /// run is preferred. An instance counts only if the built-in suites have it under its name.
    pub(super) fn runs_on<'s>(
        self,
        experiments: &'s [ExperimentRuns],
        figure: &str,
    ) -> BTreeMap<&'s str, &'s Run<'s>> {
        let mut runs = BTreeMap::new();
        for experiment in
            experiments.iter().filter(|it| it.is_published() && self.looks_in(it.name))
        {
            let Some(setup) =
                experiment.setups.iter().find(|setup| setup.name.to_string() == self.setup)
            else {
                continue;
            };
            let planned = experiment.planned.iter().flat_map(|planned| &planned.instances);
            let known = self
                .reference()
                .filter(|it| it.puzzle == experiment.puzzle)
                .flat_map(|it| &it.instances);
            let known: HashMap<_, _> = known
                .filter(|it| covers(figure, it))
                .map(|it| ((&it.name, &it.statement.start), &it.statement))
                .collect();
            let is_genuine = |it: &&NamedInstance| {
                known.get(&(&it.name, &it.statement.start)) == Some(&&it.statement)
            };
            let genuine: HashSet<&str> =
                planned.filter(is_genuine).map(|it| it.name.as_str()).collect();
            for (&instance, run) in &setup.runs {
                if let Some(&name) = genuine.get(experiment.instances[instance].name) {
                    let best = runs.entry(name).or_insert(run);
                    if run.is_solved() && !best.is_solved() {
                        *best = run;
                    }
                }
            }
        }
        runs
    }

    /// How many instances a figure needs.
    pub(super) fn sample_size(self, figure: &str) -> usize {
        let size = |experiment: &Experiment| {
            experiment.instances.iter().filter(|it| covers(figure, it)).count()
        };
        self.reference().map(size).max().unwrap_or(0)
    }

    fn looks_in(self, experiment: &str) -> bool {
        self.experiment.is_none_or(|name| name == experiment)
    }

    fn reference(self) -> impl Iterator<Item = &'static Experiment> {
        REFERENCE.iter().filter(move |experiment| self.looks_in(&experiment.name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::published::data::PUBLISHED;

    #[test]
    fn every_claim_is_measured_by_a_built_in_suite() {
        for claim in &PUBLISHED.claim {
            assert!(PUBLISHED.reports.contains_key(&claim.report));
            let probe = Probe::of(claim);
            for (name, _) in &claim.figures {
                let measures = |experiment: &Experiment| {
                    experiment.setups.iter().any(|setup| setup.to_string() == claim.setup)
                        && experiment.instances.iter().any(|it| covers(name, it))
                };
                assert!(probe.reference().any(measures), "{} on {name}", claim.text);
            }
        }
    }
}
