//! A suite with every list spelled out. This is the form that `run.json` stores.

mod builtin;
mod file;
mod inline;
mod instances;
mod kernels;
mod labels;
pub(crate) mod limits;
mod load;
mod plan;
mod resolve;
mod setups;
mod stored;

use std::collections::BTreeMap;

pub(crate) use builtin::{BUILTIN_SUITES, is_builtin};
pub(crate) use inline::InlineSuite;
pub(crate) use kernels::Kernels;
pub(crate) use labels::Labels;
use limits::StatedLimits;
pub(crate) use load::{load, load_text};
pub(crate) use plan::{Key, PlannedRun, Selection, Shard};
use serde::{Deserialize, Serialize};

use crate::inputs::NamedInstance;
use crate::inputs::maps::MapRecord;
use crate::inputs::registry::Solver;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Suite {
    pub(crate) experiments: Vec<Experiment>,
    #[serde(default)]
    pub(crate) solvers: Vec<Solver>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) maps: Vec<MapRecord>,
    #[serde(default, skip_serializing_if = "Labels::is_empty")]
    pub(crate) labels: Labels,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Experiment {
    pub(crate) name: String,
    pub(crate) puzzle: String,
    pub(crate) repeats: u32,
    pub(crate) limits: StatedLimits,
    /// By algorithm or set-up, in place of the node limit.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(crate) node_limits: BTreeMap<String, u64>,
    /// Whether each run has the machine to itself, and is timed for longer.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) alone: bool,
    #[serde(default, skip_serializing_if = "Kernels::are_on")]
    pub(crate) kernels: Kernels,
    /// Whether the report compares it with the published figures.
    #[serde(default)]
    pub(crate) published: bool,
    /// Whether `check --instructions` counts its instructions.
    #[serde(default)]
    pub(crate) instructions: bool,
    pub(crate) setups: Vec<Setup>,
    pub(crate) instances: Vec<NamedInstance>,
}

/// An algorithm with its heuristic, which is empty for an uninformed one.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Setup {
    pub(crate) algorithm: String,
    #[serde(default)]
    pub(crate) heuristic: String,
}

impl Suite {
    /// Turns kernels off everywhere, or else leaves each experiment its own choice.
    pub(crate) fn within(mut self, kernels: Kernels) -> Self {
        if kernels == Kernels::Off {
            self.experiments.iter_mut().for_each(|experiment| experiment.kernels = kernels);
        }
        self
    }

    pub(crate) fn experiment(&self, name: &str) -> Option<&Experiment> {
        self.experiments.iter().find(|experiment| experiment.name == name)
    }

    /// The name of a map that both suites have, but not with the same content.
    pub(crate) fn changed_map<'a>(&'a self, other: &Self) -> Option<&'a str> {
        let name = |map: &'a MapRecord| map.files.first().map(|file| file.name.as_str());
        let is_replaced = |ours: &&'a MapRecord| {
            let mut namesakes = other
                .maps
                .iter()
                .filter(|theirs| theirs.files.first().map(|file| file.name.as_str()) == name(ours));
            let is_shared = |it: &Experiment| {
                other.experiment(&it.name).is_some()
                    && it
                        .instances
                        .iter()
                        .any(|named| named.map.as_ref().is_some_and(|map| map.id() == ours.id))
            };
            !other.maps.contains(ours)
                && namesakes.next().is_some()
                && self.experiments.iter().any(is_shared)
        };
        self.maps.iter().find(is_replaced).and_then(name)
    }
}

impl Experiment {
    pub(crate) fn limits_of(&self, setup: &Setup) -> StatedLimits {
        let Self { limits, node_limits, .. } = self;
        let own = || node_limits.get(&setup.to_string()).or(node_limits.get(&setup.algorithm));
        let nodes = (!node_limits.is_empty()).then(own).flatten().copied().or(limits.nodes);
        StatedLimits { nodes, ..*limits }
    }
}

impl Setup {
    pub(crate) fn is_anytime(&self) -> bool {
        self.algorithm.parse::<searchlab_engine::Algorithm>().is_ok_and(|it| it.is_anytime())
    }

    /// The set-up that `astar + manhattan` or `a*+manhattan` spells, as results spell it.
    pub(crate) fn spelled(text: &str) -> Self {
        let (algorithm, heuristic) = text.split_once('+').unwrap_or((text, ""));
        let known = algorithm.parse::<searchlab_engine::Algorithm>();
        Self {
            algorithm: known.map_or_else(|_| algorithm.trim().into(), |it| it.to_string()),
            heuristic: heuristic.trim().to_lowercase(),
        }
    }
    pub(crate) fn heuristic(&self) -> Option<&str> {
        Some(self.heuristic.as_str()).filter(|name| !name.is_empty())
    }
}

impl std::fmt::Display for Setup {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.algorithm)?;
        self.heuristic().iter().try_for_each(|heuristic| write!(out, " + {heuristic}"))
    }
}
