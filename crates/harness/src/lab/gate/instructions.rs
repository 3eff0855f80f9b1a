//! Counts the instructions of a search by running it again under callgrind.

use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::sync::{Mutex, PoisonError};
use std::{fs, io};

use searchlab_engine::Limits;
use searchlab_puzzles::Searcher;
use serde::{Deserialize, Serialize};

use super::baseline::Instructions;
use crate::context::Context;
use crate::failure::{Failure, Result, refuse};
use crate::host::files::decode;
use crate::host::listener::Activity;
use crate::host::machine;
use crate::inputs::NamedInstance;
use crate::inputs::maps::{MapLink, MapPaths, Shelf};
use crate::inputs::registry::AnyAlgorithm;
use crate::results::Row;
use crate::runner::Pool;
use crate::suite::{Kernels, Key, PlannedRun, Setup, Suite};

/// What the process under callgrind is to do.
#[derive(Serialize, Deserialize)]
struct Search {
    puzzle: String,
    instance: NamedInstance,
    setup: Setup,
    nodes: Option<u64>,
    kernels: Kernels,
    map: Option<MapPaths>,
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
    context: &Context,
    suite: &Suite,
    rows: &[Row],
    pool: &Pool,
) -> Result<HashMap<Key, Instructions>> {
    let steady: HashSet<&Key> = rows
        .iter()
        .filter(|row| row.counts_repeat() && row.measured.stored.is_some())
        .map(|row| &row.key)
        .collect();
    let all = suite.experiments.iter().all(|experiment| !experiment.instructions);
    let runs: Vec<PlannedRun> = suite
        .runs()
        .filter(|run| (all || run.experiment.instructions) && steady.contains(&run.key()))
        .collect();
    let counts = Mutex::new(HashMap::new());
    let activity = Activity::new(&*context.listener, "under callgrind", runs.len());
    pool.for_each(&runs, &context.cancel, |_, run| {
        activity.begin(&run.key().to_string());
        let count = match under_callgrind(context, run) {
            Err(_) if context.cancel.is_cancelled() => return Ok(()),
            count => count.map_err(|error| {
                Failure::input(format!("cannot count the instructions of {}: {error}", run.key()))
            })?,
        };
        counts.lock().unwrap_or_else(PoisonError::into_inner).insert(run.key(), count);

        Ok(())
    })?;
    Ok(counts.into_inner().unwrap_or_else(PoisonError::into_inner))
}

fn under_callgrind(context: &Context, run: &PlannedRun) -> io::Result<Instructions> {
    let search = Search {
        puzzle: run.experiment.puzzle.clone(),
        instance: run.instance.clone(),
        setup: run.setup.clone(),
        nodes: run.limits().nodes,
        kernels: run.experiment.kernels,
        map: run.instance.map.as_ref().and_then(|map| Some(map.loaded().ok()?.paths.clone())),
    };
    let folder = tempfile::tempdir()?;
    let profile = folder.path().join("profile");
    let order = folder.path().join("search.json");
    fs::write(&order, serde_json::to_string(&search)?)?;
    let mut out_file = OsString::from("--callgrind-out-file=");
    out_file.push(&profile);
    let output = Command::new("valgrind")
        .args(["--quiet", "--tool=callgrind", "--toggle-collect=*instructions*counted_search*"])
        .arg("--compress-strings=no")
        .arg(out_file)
        // It chooses among glibc's versions of `memset` and `memcpy`.
        .env_remove("GLIBC_TUNABLES")
        .arg(context.program.as_ref().ok_or_else(|| {
            io::Error::other("that takes the program as `cargo install` builds it")
        })?)
        .arg("counted-search")
        .arg(order)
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
    let Some(total @ 1..) = total else {
        return Err(io::Error::other(
            "callgrind counted nothing; are the binary's symbols stripped?",
        ));
    };
    let own = u64::saturating_sub(total, in_shared_libraries(&profile));
    Ok(Instructions {
        total,
        compiler: machine::compiler(),
        own: Some((own, machine::c_library())),
    })
}

/// A line `ob=` names the file whose code follows. A line of costs after `calls=` repeats the
/// callee's.
fn in_shared_libraries(profile: &str) -> u64 {
    let (mut sum, mut is_shared, mut is_call) = (0, false, false);
    for line in profile.lines() {
        if let Some(file) = line.strip_prefix("ob=") {
            is_shared = file
                .rsplit('/')
                .next()
                .is_some_and(|name| name.split('.').any(|part| part == "so"));
        } else if is_shared
            && !is_call
            && line.starts_with(|first: char| first.is_ascii_digit() || "+-*".contains(first))
        {
            sum += line.split(' ').nth(1).and_then(|cost| cost.parse().ok()).unwrap_or(0);
        }
        is_call = line.starts_with("calls=");
    }
    sum
}

/// What the process under callgrind does.
pub(crate) fn run_counted(context: &Context, order: &Path) -> Result<()> {
    let Search { puzzle, mut instance, setup, nodes, kernels, map } =
        serde_json::from_str(&decode::read_text(order)?).map_err(Failure::input)?;
    let puzzle = context.registry.named_puzzle(&puzzle)?;
    let map = map.map(|paths| Shelf::default().load(&puzzle, paths, None, &*context.listener));
    instance.map = map.transpose()?.map(MapLink::Loaded);
    let workshop = context.workshop(std::time::Duration::MAX);
    let searcher = puzzle.prepare(&instance.build(&puzzle)?, setup.heuristic(), &workshop)?;
    let searcher = kernels.allowed_in(searcher);
    let mut limits = Limits::default();
    limits.nodes = nodes;
    counted_search(&context.registry.algorithm(&setup.algorithm, &[])?.0, &searcher, &limits);
    Ok(())
}

/// Callgrind counts inside this function only, and finds it by name.
#[inline(never)]
fn counted_search(algorithm: &AnyAlgorithm, searcher: &Searcher, limits: &Limits) {
    black_box(algorithm.search(searcher, limits));
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_shared_librarys_own_costs_count_as_its() {
        let profile = "ob=/x.so/searchlab\nfn=f\n3 100\ncob=/lib/libc.so.6\ncalls=1 0\n+1 57\n\
                       ob=/lib/libc.so.6\nfn=malloc\n0 40\ncalls=1 9\n* 10\n-2 7\nfn=brk\n+4 10\n";
        assert_eq!(super::in_shared_libraries(profile), 57);
    }
}
