//! The sentences that open a report, computed from the results.

use std::collections::BTreeMap;

use super::gather::{ExperimentRuns, SetupRuns};
use crate::numbers::units::{self, counted};
use crate::results::{Results, RunStatus};

const MOST_RECOMMENDATIONS: usize = 20;

/// What the results hold, and why they may mislead.
pub(super) fn state(results: &Results) -> Vec<String> {
    [overview(results)].into_iter().chain(caveats(results)).collect()
}

pub(super) fn advice(experiments: &[ExperimentRuns]) -> Vec<String> {
    // A published experiment exists for its figures, and often has too few rivals for advice.
    let has_others = experiments.iter().any(|experiment| !experiment.is_published());
    let contests = experiments.iter().filter(|experiment| {
        experiment.setups.len() > 1 && !(experiment.is_published() && has_others)
    });
    contests.take(MOST_RECOMMENDATIONS).map(recommendation).collect()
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

pub(super) fn recommendation(experiment: &ExperimentRuns) -> String {
    let ranking = experiment.ranking();
    let instances = counted(experiment.instances.len(), "instance");
    let (name, quickest) = (experiment.name, ranking[0]);
    if quickest.solved() == 0 {
        return format!("{name}: no set-up found a solution.");
    }
    let result = |setup: &SetupRuns, count: usize| {
        let (all, preparing) = (setup.total_seconds(), setup.setup_seconds);
        let share = (preparing > all / 10.0)
            .then(|| format!(" with {} to set up", units::seconds(preparing)));
        format!(
            "{count} of {instances}, {} in all{}",
            units::seconds(all),
            share.unwrap_or_default()
        )
    };
    let most_proved = ranking.iter().map(|setup| setup.proved()).max().unwrap_or(0);
    let prover = ranking.iter().find(|setup| setup.proved() == most_proved && most_proved > 0);

    let any = format!(
        "{} ({}, at {:.2} times the best cost)",
        quickest.name,
        result(quickest, quickest.solved()),
        experiment.mean_cost_ratio(quickest).unwrap_or(1.0)
    );
    match prover {
        Some(prover) if prover.name == quickest.name => {
            format!(
                "{name}: use {}. It solved the most in the least time, with proof ({}).",
                prover.name,
                result(prover, most_proved)
            )
        }
        Some(prover) => format!(
            "{name}: for a proven optimum use {} ({}); for any solution, {any}.",
            prover.name,
            result(prover, most_proved)
        ),
        None => format!("{name}: no set-up proved an optimum; for any solution use {any}."),
    }
}
