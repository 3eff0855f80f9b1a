//! What the results hold, and why they may mislead.

use std::collections::BTreeMap;

use crate::numbers::units::{self, counted};
use crate::results::{Results, RunStatus};

pub(super) fn sentences(results: &Results) -> Vec<String> {
    [overview(results)].into_iter().chain(caveats(results)).collect()
}

fn overview(results: &Results) -> String {
    let mut counts: BTreeMap<RunStatus, u64> = BTreeMap::new();
    results.rows.iter().for_each(|row| *counts.entry(row.measured.status).or_default() += 1);
    let parts: Vec<String> =
        counts.iter().map(|(status, &count)| format!("{} {status}", units::count(count))).collect();
    match results.rows.len() {
        0 => "There are no results.".into(),
        rows => format!("The results hold {}: {}.", counted(rows, "run"), parts.join(", ")),
    }
}

fn caveats(results: &Results) -> Vec<String> {
    let mut caveats: Vec<String> = results
        .contradictions()
        .iter()
        .take(10)
        .map(|text| format!("The results contradict each other: {text}."))
        .collect();
    let (missing, absent) = (results.missing(), results.manifest.absent_shards());
    if missing > 0 {
        let shards = if absent.is_empty() {
            String::new()
        } else {
            format!(" These shards are missing: {}.", absent.join(", "))
        };
        caveats.push(format!(
            "The results are incomplete: they lack {}.{shards}",
            counted(missing, "run")
        ));
    }
    caveats.extend(lowered_limit(results));
    caveats
}

fn lowered_limit(results: &Results) -> Option<String> {
    let memory = results.manifest.machine_memory?;
    let experiments = results.manifest.suite.experiments.iter();
    let lowered: Vec<_> =
        experiments.filter(|it| it.limits.bytes > Some(it.limits.memory_on(memory))).collect();
    let stopped = results.rows.iter().filter(|row| row.measured.status == RunStatus::MemoryLimit);
    let count =
        stopped.filter(|row| lowered.iter().any(|it| it.name == row.key.experiment)).count();
    (count > 0).then(|| {
        format!(
            "{} stopped at {}, which was all that the machine could give, and not at the suite's memory limit. With more memory, --resume runs them again.",
            counted(count, "run"),
            units::bytes(lowered[0].limits.memory_on(memory) as f64)
        )
    })
}
