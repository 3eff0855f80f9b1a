//! The runs of a suite, in their fixed order.

use std::fmt::{self, Display};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::limits::StatedLimits;
use super::{Experiment, Setup, Suite};
use crate::inputs::NamedInstance;

/// What was run.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    pub(crate) experiment: String,
    pub(crate) puzzle: String,
    pub(crate) instance: String,
    pub(crate) size: String,
    pub(crate) setup: Setup,
    pub(crate) repeat: u32,
}

impl Key {
    /// The key that all repeats of a run share.
    pub(crate) fn combination(&self) -> Self {
        Self { repeat: 1, ..self.clone() }
    }
}

impl Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} / {} / {}", self.experiment, self.instance, self.setup)
    }
}

/// One repeat of one set-up on one instance.
#[derive(Clone, Copy)]
pub(crate) struct PlannedRun<'a> {
    pub(crate) experiment: &'a Experiment,
    pub(crate) instance: &'a NamedInstance,
    pub(crate) setup: &'a Setup,
    /// Counted from 1.
    pub(crate) repeat: u32,
}

impl PlannedRun<'_> {
    /// Whether its experiment/puzzle/instance/algorithm/heuristic/size contains the filter.
    pub(crate) fn matches(&self, filter: Option<&str>) -> bool {
        let Self { experiment, instance, setup, .. } = self;
        let parts = [
            &experiment.name,
            &experiment.puzzle,
            &instance.name,
            &setup.algorithm,
            &setup.heuristic,
            &instance.size,
        ];
        filter.is_none_or(|filter| {
            parts.map(String::as_str).join("/").to_lowercase().contains(&filter.to_lowercase())
        })
    }
    pub(crate) fn limits(&self) -> StatedLimits {
        self.experiment.limits_of(self.setup)
    }

    pub(crate) fn key(&self) -> Key {
        Key {
            experiment: self.experiment.name.clone(),
            puzzle: self.experiment.puzzle.clone(),
            instance: self.instance.name.clone(),
            size: self.instance.size.clone(),
            setup: self.setup.clone(),
            repeat: self.repeat,
        }
    }
}

/// Part `index` of `count`, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Shard {
    pub(crate) index: u32,
    pub(crate) count: u32,
}

impl Shard {
    /// Each stretch of `count` runs gives one to every shard. The order varies from stretch to
    /// stretch, so that no shard gets all the runs of the slowest algorithm.
    fn holds(self, position: usize) -> bool {
        let (position, count) = (position as u64, u64::from(self.count));
        let turn = (position / count).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
        (position + turn) % count + 1 == u64::from(self.index)
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers = text
            .split_once('/')
            .and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        match numbers {
            Some((index, count)) if (1..=count).contains(&index) => Ok(Self { index, count }),
            _ => Err("a shard is I/N with I from 1 to N, such as 2/8".into()),
        }
    }
}

impl Display for Shard {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}/{}", self.index, self.count)
    }
}

/// Which of a suite's runs are wanted.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Selection {
    pub(crate) filter: Option<String>,
    /// Splits what the filter keeps.
    pub(crate) shard: Option<Shard>,
}

impl Suite {
    pub(crate) fn runs(&self) -> impl Iterator<Item = PlannedRun<'_>> {
        self.experiments.iter().flat_map(|experiment| {
            experiment.instances.iter().flat_map(move |instance| {
                let setups = experiment
                    .setups
                    .iter()
                    .enumerate()
                    .filter(|(index, _)| !instance.skips.contains(index));
                setups.flat_map(move |(_, setup)| {
                    (1..=experiment.repeats).map(move |repeat| PlannedRun {
                        experiment,
                        instance,
                        setup,
                        repeat,
                    })
                })
            })
        })
    }

    pub(crate) fn selected(&self, selection: &Selection) -> impl Iterator<Item = PlannedRun<'_>> {
        let Selection { filter, shard } = selection.clone();
        let numbered = self.runs().filter(move |run| run.matches(filter.as_deref())).enumerate();
        numbered
            .filter(move |&(position, _)| shard.is_none_or(|shard| shard.holds(position)))
            .map(|(_, run)| run)
    }
}
