//! The limits and kernels behind a table or a chart, in words. Nothing is shown without them.

use super::gather::{Run, SetupRuns};
use crate::numbers::stats::grouped;
use crate::numbers::units;

const MOST_NAMES: usize = 3;

/// `a`, `a and b`, `a, b, c and 4 more`.
pub(super) fn listed(names: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut names: Vec<String> =
        grouped(names, String::clone).into_iter().filter_map(|mut it| it.pop()).collect();
    if names.len() > most + 1 {
        let more = names.split_off(most).len();
        names.push(format!("{more} more"));
    }
    match names.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

pub(super) fn node_limit(run: &Run) -> Option<u64> {
    run.limits?.nodes
}

pub(super) fn limits(run: &Run) -> String {
    let Some(limits) = run.limits else { return "not recorded".into() };
    let nodes = limits.nodes.map(|nodes| units::counted(nodes as usize, "expansion"));
    let time = units::seconds(limits.time().as_secs_f64());
    let memory = limits.bytes.map(|bytes| units::bytes(bytes as f64));
    [nodes, Some(time), memory].into_iter().flatten().collect::<Vec<_>>().join(", ")
}

pub(super) fn of_setups<'a>(setups: impl IntoIterator<Item = &'a SetupRuns<'a>>) -> String {
    of_runs(&setups.into_iter().flat_map(|setup| setup.runs.values()).collect::<Vec<_>>())
}

/// The usual limits, any others, and where kernels ran.
pub(super) fn of_runs(runs: &[&Run]) -> String {
    let is_one_experiment = runs.iter().all(|run| run.experiment == runs[0].experiment);
    let names = |runs: &[&Run]| {
        let name = |run: &&Run| {
            if is_one_experiment { run.name.clone() } else { run.experiment.to_owned() }
        };
        listed(runs.iter().map(name), MOST_NAMES)
    };
    let (with, without): (Vec<&Run>, Vec<&Run>) =
        runs.iter().partition(|run| run.measured.kernel == Some(true));
    let kernels = match (with.len(), without.len()) {
        _ if runs.iter().all(|run| run.measured.kernel.is_none()) => {
            "These results do not say where kernels ran.".into()
        }
        (0, _) => "No kernels.".into(),
        (_, 0) => "All ran by kernels.".into(),
        _ => format!("Kernels ran only for {}, so times do not compare.", {
            listed(with.iter().map(|run| run.name.clone()), MOST_NAMES)
        }),
    };
    let mut groups = grouped(runs.iter().copied(), |run| limits(run));
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
    let sentence = |(index, group): (usize, &Vec<&Run>)| match index {
        0 => format!("Limits: {}. ", limits(group[0])),
        _ => format!("Unequal limits: {} for {}. ", limits(group[0]), names(group)),
    };
    groups.iter().enumerate().map(sentence).collect::<String>() + &kernels
}
