//! Counts the instructions of a search by running it again under callgrind.

use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::hint::black_box;
use std::process::Command;
use std::sync::{Mutex, PoisonError};
use std::{env, fs, io};

use searchlab_engine::{Cancel, Limits};
use searchlab_puzzles::Searcher;
use serde::{Deserialize, Serialize};

use crate::console;
use crate::failure::{Exit, Failure, Result, refuse};
use crate::registry::{Method, Registry};
use crate::results::{Key, Row};
use crate::runner::Pool;
use crate::suite::{Case, Job, Setup, Suite};

/// What the process under callgrind is to do.
#[derive(Serialize, Deserialize)]
struct Search {
    puzzle: String,
    case: Case,
    setup: Setup,
    nodes: Option<u64>,
}

pub(super) fn require_valgrind() -> Result<()> {
    match Command::new("valgrind").arg("--version").output() {
        Ok(output) if output.status.success() => Ok(()),
        Ok(output) => refuse!("--instructions needs valgrind, which ended with {}", output.status),
        Err(error) => refuse!("--instructions needs valgrind, which cannot be run: {error}"),
    }
}

/// Counts the experiments that are marked `instructions`, or all if none is. Runs whose work
/// varies are left out.
pub(super) fn count(
    suite: &Suite,
    rows: &[Row],
    pool: &Pool,
    cancel: &Cancel,
) -> Result<HashMap<Key, u64>> {
    let steady: HashSet<&Key> = rows
        .iter()
        .filter(|row| row.counts_repeat() && row.measured.stored.is_some())
        .map(|row| &row.key)
        .collect();
    let all = suite.experiments.iter().all(|experiment| !experiment.instructions);
    let jobs: Vec<Job> = suite
        .jobs()
        .filter(|job| (all || job.experiment.instructions) && steady.contains(&job.key()))
        .collect();
    let counts = Mutex::new(HashMap::new());
    let bar = console::progress_bar(jobs.len() as u64, "{pos}/{len} under callgrind");
    pool.for_each(&jobs, cancel, |_, job| {
        let count = match under_callgrind(job) {
            Err(_) if cancel.is_cancelled() => return Ok(()),
            count => count.map_err(|error| {
                Failure::input(format!("cannot count the instructions of {}: {error}", job.key()))
            })?,
        };
        counts.lock().unwrap_or_else(PoisonError::into_inner).insert(job.key(), count);
        bar.inc(1);
        Ok(())
    })?;
    Ok(counts.into_inner().unwrap_or_else(PoisonError::into_inner))
}

fn under_callgrind(job: &Job) -> io::Result<u64> {
    let search = Search {
        puzzle: job.experiment.puzzle.clone(),
        case: job.case.clone(),
        setup: job.setup.clone(),
        nodes: job.experiment.limits.nodes,
    };
    let folder = tempfile::tempdir()?;
    let profile = folder.path().join("profile");
    let mut out_file = OsString::from("--callgrind-out-file=");
    out_file.push(&profile);
    let output = Command::new("valgrind")
        .args(["--quiet", "--tool=callgrind", "--toggle-collect=*instructions*counted_search*"])
        .arg(out_file)
        .arg(env::current_exe()?)
        .args(["counted-search", &serde_json::to_string(&search)?])
        .output()?;
    if !output.status.success() {
        return Err(io::Error::other(format!(
            "valgrind ended with {}: {}",
            output.status,
            String::from_utf8_lossy(&output.stderr).trim()
        )));
    }
    let profile = fs::read_to_string(profile)?;
    let total = profile.lines().find_map(|line| {
        line.strip_prefix("totals:").or(line.strip_prefix("summary:"))?.trim().parse().ok()
    });
    total.filter(|&total| total > 0).ok_or_else(|| {
        io::Error::other("callgrind counted nothing; are the binary's symbols stripped?")
    })
}

pub(in crate::commands) fn run_counted(registry: &Registry, search: &str) -> Result<Exit> {
    let Search { puzzle, case, setup, nodes } =
        serde_json::from_str(search).map_err(Failure::input)?;
    let kind = registry.kind(&puzzle)?;
    let instance = case.instance(&kind)?;
    let searcher =
        kind.prepare(&instance, setup.heuristic(), &console::workshop(&Cancel::default()))?;
    let mut limits = Limits::default();
    limits.nodes = nodes;
    counted_search(&registry.method(&setup.algorithm, &[])?.0, &searcher, &limits);
    Ok(Exit::Done)
}

/// Callgrind counts inside this function only, and finds it by name.
#[inline(never)]
fn counted_search(method: &Method, searcher: &Searcher, limits: &Limits) {
    black_box(method.search(searcher, limits));
}
