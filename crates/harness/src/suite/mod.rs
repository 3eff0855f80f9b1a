//! A suite with every list spelled out. This is the form that `run.json` stores.

mod builtin;
mod file;
mod plan;
mod resolve;

use std::path::{Path, PathBuf};
use std::time::Duration;

pub(crate) use builtin::BUILTIN_SUITES;
pub(crate) use plan::{Job, Selection};
use searchlab_engine::{Cancel, Limits, NameError};
use searchlab_puzzles::Instance;
use serde::{Deserialize, Serialize};

use crate::failure::{Failure, Result};
use crate::registry::{Kind, Registry};
use crate::{decode, machine, units};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Suite {
    pub(crate) experiments: Vec<Experiment>,
    #[serde(default)]
    pub(crate) solvers: Vec<Solver>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Experiment {
    pub(crate) name: String,
    pub(crate) puzzle: String,
    pub(crate) repeats: u32,
    pub(crate) limits: Allowance,
    /// Whether the report compares it with the published figures.
    #[serde(default)]
    pub(crate) published: bool,
    /// Whether `check --instructions` counts its instructions.
    #[serde(default)]
    pub(crate) instructions: bool,
    pub(crate) setups: Vec<Setup>,
    pub(crate) instances: Vec<Case>,
}

/// An algorithm with its heuristic, which is empty for an uninformed one.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Setup {
    pub(crate) algorithm: String,
    #[serde(default)]
    pub(crate) heuristic: String,
}

/// An instance in its printed form.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Case {
    pub(crate) name: String,
    pub(crate) size: String,
    pub(crate) start: String,
    pub(crate) goal: Option<String>,
    /// The indices of the set-ups that do not apply to it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) skips: Vec<usize>,
}

/// A program of the user's.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Solver {
    pub(crate) name: String,
    pub(crate) command: Vec<String>,
    /// The suite file's folder, in which the program starts.
    #[serde(skip)]
    pub(crate) folder: PathBuf,
}

/// A suite is the same suite wherever its file lies.
impl PartialEq for Solver {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, &self.command) == (&other.name, &other.command)
    }
}

/// The limits of one search, as far as they were given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, clap::Args)]
pub(crate) struct Allowance {
    /// The longest that one search may take, such as 30s [default: 60s]
    #[arg(long = "time-limit", value_name = "TIME", value_parser = parse_seconds)]
    pub(crate) seconds: Option<f64>,
    /// The most memory for one search, such as 2GiB [default: half of the machine's]
    #[arg(long = "memory-limit", value_name = "BYTES", value_parser = units::parse_bytes)]
    pub(crate) bytes: Option<u64>,
    /// The most expansions for one search
    #[arg(long = "node-limit", value_name = "N", value_parser = units::parse_count)]
    pub(crate) nodes: Option<u64>,
}

fn parse_seconds(text: &str) -> std::result::Result<f64, String> {
    units::parse_duration(text).map(|time| time.as_secs_f64())
}

impl Allowance {
    pub(crate) fn or(self, fallback: Self) -> Self {
        Self {
            seconds: self.seconds.or(fallback.seconds),
            bytes: self.bytes.or(fallback.bytes),
            nodes: self.nodes.or(fallback.nodes),
        }
    }

    pub(crate) fn time(self) -> Duration {
        self.seconds
            .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
            .unwrap_or(Duration::from_mins(1))
    }

    pub(crate) fn memory(self) -> u64 {
        self.bytes.unwrap_or_else(|| machine::memory() / 2)
    }

    pub(crate) fn limits(self, cancel: &Cancel) -> Limits {
        let mut limits = Limits::default().with_time(self.time()).with_memory(self.memory());
        limits.nodes = self.nodes;
        limits.cancel = cancel.clone();
        limits
    }
}

impl Suite {
    /// A built-in suite or a suite file. The given limits override the suite's.
    pub(crate) fn load(registry: &Registry, name: &str, limits: Allowance) -> Result<Self> {
        let path = Path::new(name);
        let (text, folder) = match builtin::text(registry, name) {
            Some(text) => (text, Path::new("")),
            None if path.exists() || name == "-" || name.contains(['.', '/', '\\']) => (
                decode::read_text(path)?,
                path.strip_prefix(".").unwrap_or(path).parent().unwrap_or(path),
            ),
            None => {
                let valid = BUILTIN_SUITES.iter().map(|(name, _)| *name).chain(["a suite file"]);
                return Err(Failure::from(NameError::unknown("suite", name, valid)));
            }
        };
        resolve::resolve(registry, &file::Source::new(name, &text, folder), limits)
    }

    pub(crate) fn experiment(&self, name: &str) -> Option<&Experiment> {
        self.experiments.iter().find(|experiment| experiment.name == name)
    }
}

impl Case {
    pub(crate) fn instance(&self, kind: &Kind) -> Result<Instance> {
        Ok(kind.family.instance(&self.start, self.goal.as_deref())?)
    }
}

impl Setup {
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
