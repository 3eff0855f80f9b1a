//! The runs of a suite, in their fixed order.

use std::fmt::{self, Display};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Case, Experiment, Setup, Suite};
use crate::results::Key;

/// One repeat of one set-up on one instance.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub(crate) experiment: &'a Experiment,
    pub(crate) case: &'a Case,
    pub(crate) setup: &'a Setup,
    /// Counted from 1.
    pub(crate) repeat: u32,
}

impl Job<'_> {
    pub(crate) fn key(&self) -> Key {
        Key {
            experiment: self.experiment.name.clone(),
            puzzle: self.experiment.puzzle.clone(),
            instance: self.case.name.clone(),
            size: self.case.size.clone(),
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
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::Args)]
pub(crate) struct Selection {
    /// Only the runs whose experiment/puzzle/instance/algorithm/heuristic/size contains TEXT
    #[arg(long, value_name = "TEXT")]
    pub(crate) filter: Option<String>,
    /// Only part I of N, counted from 1; `report` merges the parts
    #[arg(long, value_name = "I/N")]
    pub(crate) shard: Option<Shard>,
}

impl Suite {
    pub(crate) fn jobs(&self) -> impl Iterator<Item = Job<'_>> {
        self.experiments.iter().flat_map(|experiment| {
            experiment.instances.iter().flat_map(move |case| {
                let setups = experiment
                    .setups
                    .iter()
                    .enumerate()
                    .filter(|(index, _)| !case.skips.contains(index));
                setups.flat_map(move |(_, setup)| {
                    (1..=experiment.repeats).map(move |repeat| Job {
                        experiment,
                        case,
                        setup,
                        repeat,
                    })
                })
            })
        })
    }

    pub(crate) fn selected(&self, selection: &Selection) -> impl Iterator<Item = Job<'_>> {
        let filter = selection.filter.as_deref().map(str::to_lowercase);
        let matches = move |Job { experiment, case, setup, .. }: &Job| {
            let parts = [
                &experiment.name,
                &experiment.puzzle,
                &case.name,
                &setup.algorithm,
                &setup.heuristic,
                &case.size,
            ];
            filter.as_ref().is_none_or(|filter| {
                parts.map(String::as_str).join("/").to_lowercase().contains(filter)
            })
        };
        let shard = selection.shard;
        let numbered = self.jobs().filter(matches).enumerate();
        numbered
            .filter(move |&(position, _)| shard.is_none_or(|shard| shard.holds(position)))
            .map(|(_, job)| job)
    }
}
