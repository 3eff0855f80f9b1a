//! A puzzle with its options, and with the heuristics that a user added.

use std::sync::Arc;

use searchlab_engine::NameError;
use searchlab_puzzles::{
    CellHeuristic, Family, HeuristicInfo, Instance, Searcher, SetupError, Statement, Workshop,
};

use super::algorithm::AnyAlgorithm;
use crate::failure::{Result, refuse};

/// Those of the first release, which a suite gets for good if it names none.
const FIRST_HEURISTICS: [(&str, &[&str]); 5] = [
    ("checkers", &["displacement", "displacement-power", "mismatch", "half-displacement"]),
    ("knights", &["corners", "matching"]),
    ("fractions", &["difference", "cycles"]),
    ("tiles", &["misplaced", "manhattan", "linear-conflict", "pdb"]),
    ("infexion", &["nearest", "line-cover", "reach"]),
];

/// A puzzle with its options, and the heuristics that a user added to it.
pub(crate) struct NamedPuzzle {
    pub(crate) name: String,
    pub(crate) family: Arc<dyn Family>,
    pub(crate) is_builtin: bool,
    pub(super) added: Vec<CellHeuristic>,
}

impl NamedPuzzle {
    pub(crate) fn heuristics(&self, instance: &Instance) -> Vec<HeuristicInfo> {
        let added = || self.added.iter().map(CellHeuristic::info);
        let own = instance.heuristics().filter(|own| added().all(|other| other.name != own.name));
        own.chain(added()).cloned().collect()
    }

    pub(crate) fn heuristic(&self, instance: &Instance, name: &str) -> Result<HeuristicInfo> {
        let all = self.heuristics(instance);
        let found = all.iter().find(|info| info.name.eq_ignore_ascii_case(name.trim())).cloned();
        found.ok_or_else(|| {
            NameError::unknown(
                &format!("{} heuristic", self.family.name()),
                name,
                all.iter().map(|info| info.name),
            )
            .into()
        })
    }

    /// Refuses a set-up that cannot run on the instance.
    pub(crate) fn admit(
        &self,
        instance: &Instance,
        algorithm: &AnyAlgorithm,
        heuristic: Option<&str>,
    ) -> Result<()> {
        if let AnyAlgorithm::Engine(algorithm) = algorithm
            && let Some(lack) = instance.lack(algorithm)
        {
            refuse!("{algorithm} needs {lack}, which {} does not have", self.name);
        }
        if let Some(name) = heuristic
            && let Some(obstacle) = self.heuristic(instance, name)?.obstacle
        {
            refuse!("{name} {obstacle}");
        }
        Ok(())
    }

    pub(crate) fn prepare(
        &self,
        instance: &Instance,
        heuristic: Option<&str>,
        workshop: &Workshop,
    ) -> std::result::Result<Searcher, SetupError> {
        match self.added.iter().find(|added| Some(added.info().name) == heuristic) {
            Some(added) => Ok(instance.prepare_with(added)),
            None => instance.prepare(heuristic, workshop),
        }
    }

    pub(crate) fn instance(&self, statement: &Statement) -> Result<Instance> {
        Ok(self.family.instance(&statement.start, statement.goal.as_deref())?)
    }

    /// Whether a suite that names no heuristics gets this one.
    pub(crate) fn is_listed_by_default(&self, heuristic: &HeuristicInfo) -> bool {
        let first = FIRST_HEURISTICS.iter().find(|(puzzle, _)| *puzzle == self.family.name());
        let is_later = self.is_builtin
            && first.is_some_and(|(_, names)| !names.contains(&heuristic.name))
            && self.added.iter().all(|added| added.info().name != heuristic.name);
        !heuristic.only_when_named && !is_later
    }
}
