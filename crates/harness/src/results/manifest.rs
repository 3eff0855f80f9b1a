//! `run.json`.

use std::path::Path;
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use crate::failure::{Failure, Result};
use crate::host::files::decode;
use crate::host::machine;
use crate::suite::{PlannedRun, Selection, Suite};

/// Raise this only together with a migration from every earlier version.
const FORMAT_VERSION: u32 = 3;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Manifest {
    format_version: u32,
    #[serde(flatten)]
    pub(crate) origin: Origin,
    /// The other runs whose rows were merged in.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) merged: Vec<Origin>,
    /// The least memory of any machine on which a row here ended at the memory limit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) machine_memory: Option<u64>,
    pub(crate) suite: Suite,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) drawings: Vec<Drawing>,
}

/// Who made a run, and how.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Origin {
    pub(crate) version: String,
    pub(crate) revision: String,
    pub(crate) compiler: String,
    pub(crate) cpu: String,
    pub(crate) cores: usize,
    pub(crate) jobs: usize,
    pub(crate) start_time: String,
    /// The command that repeats the run.
    pub(crate) command: Vec<String>,
    #[serde(flatten)]
    pub(crate) selection: Selection,
    /// The experiments of its own suite, once it is merged with another.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) experiments: Option<Vec<String>>,
}

/// A solution for the report to draw.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Drawing {
    pub(crate) experiment: String,
    pub(crate) instance: String,
    pub(crate) moves: Vec<String>,
}

impl Origin {
    pub(crate) fn here(command: Vec<String>, selection: Selection, jobs: usize) -> Self {
        Self {
            version: env!("CARGO_PKG_VERSION").into(),
            revision: machine::REVISION.into(),
            compiler: machine::compiler(),
            cpu: machine::cpu(),
            cores: machine::cores(),
            jobs,
            start_time: humantime::format_rfc3339_seconds(SystemTime::now()).to_string(),
            command,
            selection,
            experiments: None,
        }
    }

    /// Whether it or one of its fellow shards was to make the run.
    pub(super) fn asked_for(&self, run: &PlannedRun) -> bool {
        self.experiments.as_ref().is_none_or(|names| names.contains(&run.experiment.name))
            && run.matches(self.selection.filter.as_deref())
    }

    pub(crate) fn has_build_and_machine_of(&self, other: &Self) -> bool {
        (&self.revision, &self.compiler, &self.cpu, self.cores)
            == (&other.revision, &other.compiler, &other.cpu, other.cores)
    }

    /// What makes the two runs' times hard to compare.
    pub(crate) fn differences(&self, other: &Self) -> Vec<String> {
        let facts = |origin: &Self| {
            [
                ("machines", format!("{}, {} cores", origin.cpu, origin.cores)),
                ("compilers", origin.compiler.clone()),
                ("numbers of jobs", origin.jobs.to_string()),
            ]
        };
        let differing =
            facts(self).into_iter().zip(facts(other)).filter(|(one, other)| one != other);
        differing
            .map(|((what, one), (_, other))| format!("the {what} differ: {one} against {other}"))
            .collect()
    }
}

impl Manifest {
    pub(crate) fn new(origin: Origin, suite: Suite) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            origin,
            merged: Vec::new(),
            machine_memory: Some(machine::memory()),
            suite,
            drawings: Vec::new(),
        }
    }

    pub(crate) fn read(path: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            format_version: u32,
        }
        let text = decode::decode(&decode::read_bytes(path)?)
            .map_err(|failure| failure.at(path.display()))?;
        let unreadable = |error| Failure::input(error).at(path.display());
        let Versioned { format_version } = serde_json::from_str(&text).map_err(unreadable)?;
        if !(1..=FORMAT_VERSION).contains(&format_version) {
            let cause = format!(
                "it has format version {format_version}, and this searchlab reads up to version {FORMAT_VERSION}"
            );
            return Err(Failure::input(cause).at(path.display()));
        }
        serde_json::from_str(&text).map_err(unreadable)
    }

    /// Takes today's version, and returns the one that it had.
    pub(super) fn upgrade(&mut self) -> u32 {
        // Format 1 did not say which part of a merge had which experiments, and went by the first.
        if self.format_version == 1 {
            self.merged.iter_mut().for_each(|origin| origin.experiments = Some(Vec::new()));
        }
        std::mem::replace(&mut self.format_version, FORMAT_VERSION)
    }

    pub(crate) fn to_json(&self) -> Vec<u8> {
        let mut json = serde_json::to_vec_pretty(self).expect("a manifest has only text keys");
        json.push(b'\n');
        json
    }

    pub(crate) fn origins(&self) -> impl Iterator<Item = &Origin> {
        std::iter::once(&self.origin).chain(&self.merged)
    }

    /// The shards of a sharded run that are not here, as `2/8`. At most the first hundred.
    pub(crate) fn absent_shards(&self) -> Vec<String> {
        let present: Vec<u32> =
            self.origins().filter_map(|origin| Some(origin.selection.shard?.index)).collect();
        let count = self.origin.selection.shard.map_or(0, |shard| shard.count);
        (1..=count)
            .filter(|index| !present.contains(index))
            .take(100)
            .map(|index| format!("{index}/{count}"))
            .collect()
    }
}
