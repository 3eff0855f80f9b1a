//! The tables of one experiment.

use std::collections::BTreeMap;

use super::conditions::{self, node_limit};
use super::gather::{ExperimentRuns, Run, SetupRuns};
use crate::numbers::stats::geometric_mean;
use crate::numbers::units;
use crate::render::table::{Cell, SPELLING, Table};
use crate::results::RunStatus;

/// More set-ups than this are cut from a table, so that the page stays small.
const MOST_ROWS: usize = 200;
const MOST_COLUMNS: usize = 8;

pub(super) fn summary(experiment: &ExperimentRuns) -> Table {
    let runs = || experiment.setups.iter().flat_map(|setup| setup.runs.values());
    // These columns stand only where they tell the rows apart.
    let has_limits =
        runs().any(|run| runs().next().is_some_and(|first| node_limit(first) != node_limit(run)));
    let has_kernels =
        experiment.setups.iter().any(|it| it.used_kernel() != experiment.setups[0].used_kernel());
    let has_unsolved = runs().any(|run| !run.is_solved());
    let optional =
        [(has_unsolved, "Not solved"), (has_limits, "Node limit"), (has_kernels, "Kernel")];
    let headings = ["Set-up", "Solved", "Optimal", "Cost / best", "Expansions", "Time", "Memory"]
        .into_iter()
        .chain(optional.into_iter().filter_map(|(is_shown, heading)| is_shown.then_some(heading)))
        .chain([SPELLING]);
    let mut table = Table::new(
        format!("{}-summary", experiment.name),
        &format!("{}: summary", experiment.name),
        headings,
    );
    for setup in experiment.setups.iter().take(MOST_ROWS) {
        let unsolved = endings(setup.runs.values());
        let mean =
            |value: fn(&Run) -> Option<f64>, cell| mean_over_all(experiment, setup, value, cell);
        let cost = experiment
            .mean_cost_ratio(setup)
            .map(|ratio| Cell::number(format!("{ratio:.2}"), ratio));
        let share = |count: usize| {
            Cell::number(
                format!(
                    "{} of {}",
                    units::count(count as u64),
                    units::count(setup.runs.len() as u64)
                ),
                count as f64,
            )
        };
        let mut row = vec![
            setup.cell(),
            share(setup.solved()).with("of", setup.runs.len().to_string()),
            share(setup.proved()),
            cost.unwrap_or_else(|| absent(setup)),
            mean(|run| run.measured.expanded.map(|count| count as f64), Cell::count),
            mean(|run| Some(run.seconds()), Cell::seconds),
            mean(|run| run.measured.peak_bytes.map(|bytes| bytes as f64), Cell::bytes),
        ];
        let limit = setup.runs.values().find_map(node_limit);
        row.extend(
            has_unsolved.then(|| Cell::text(if unsolved.is_empty() { "none" } else { &unsolved })),
        );
        row.extend(
            has_limits.then(|| limit.map_or(Cell::text("none"), |it| Cell::count(it as f64))),
        );
        row.extend(has_kernels.then(|| Cell::text(if setup.used_kernel() { "yes" } else { "no" })));
        row.push(Cell::text(setup.name.to_string()));
        table.rows.push(row);
    }
    table.notes.push(format!(
        "Means are geometric: of costs over what the set-up solved, and of the rest over all {}. A run that was cut short counts with what it had used, so ≥ marks a mean that lies higher.",
        units::counted(experiment.instances.len(), "instance")
    ));
    table.notes.push(conditions::of_setups(&experiment.setups));
    if experiment.setups.len() > MOST_ROWS {
        table.notes.push(format!(
            "Only the first {MOST_ROWS} set-ups are shown; select others with --algorithm."
        ));
    }
    table
}

/// Every set-up's mean is over the same instances, or says that it is not.
fn mean_over_all(
    experiment: &ExperimentRuns,
    setup: &SetupRuns,
    value: fn(&Run) -> Option<f64>,
    cell: fn(f64) -> Cell,
) -> Cell {
    let runs: Vec<&Run> =
        setup.runs.values().filter(|run| run.measured.status != RunStatus::Failed).collect();
    let values: Option<Vec<f64>> = runs.iter().map(|run| value(run)).collect();
    let Some(mean) =
        values.and_then(|values| geometric_mean(&values)).filter(|_| setup.solved() > 0)
    else {
        return absent(setup);
    };
    let mut cell = cell(mean).or_higher(runs.iter().any(|run| run.is_unfinished()));
    if runs.len() < experiment.instances.len() {
        cell.text = format!("{} on only {}", cell.text, runs.len());
        cell = cell.with("on only", runs.len().to_string());
    }
    cell
}

fn absent(setup: &SetupRuns) -> Cell {
    Cell::text(worst_ending(setup).filter(|_| setup.solved() == 0).map_or("n/a", RunStatus::name))
}

/// Expansions by instance if there are few, and else by size if there are few of those.
pub(super) fn expansions(experiment: &ExperimentRuns) -> Option<Table> {
    let by_instance = experiment.instances.len() <= MOST_COLUMNS;
    let columns: Vec<&str> = if by_instance {
        experiment.instances.iter().map(|instance| instance.name).collect()
    } else {
        experiment.sizes.clone()
    };
    if !(2..=MOST_COLUMNS).contains(&columns.len()) {
        return None;
    }
    let caption = format!(
        "{}: expansions by {}",
        experiment.name,
        if by_instance { "instance" } else { "size" }
    );
    let mut table = Table::new(
        format!("{}-expansions", experiment.name),
        &caption,
        std::iter::once("Set-up").chain(columns.iter().copied()),
    );
    for setup in experiment.setups.iter().take(MOST_ROWS) {
        let cell = |&column: &&str| {
            let runs = experiment
                .runs_where(setup, |it| column == if by_instance { it.name } else { it.size });
            match runs.iter().find(|run| !run.is_solved()) {
                Some(only) if runs.len() == 1 => Cell::text(only.measured.status.name()),
                Some(_) => Cell::text(endings(runs.iter().copied())),
                None => geometric_mean(
                    &runs.iter().filter_map(|run| run.expanded()).collect::<Vec<_>>(),
                )
                .map_or_else(|| Cell::text("n/a"), Cell::count),
            }
        };
        table.rows.push([setup.cell()].into_iter().chain(columns.iter().map(cell)).collect());
    }
    if !by_instance {
        table.notes.push(
            "Geometric means over all instances of a size, or the runs that gave no solution."
                .into(),
        );
    }
    table.notes.push(conditions::of_setups(&experiment.setups));
    Some(table)
}

fn worst_ending(setup: &SetupRuns) -> Option<RunStatus> {
    setup.runs.values().filter(|run| !run.is_solved()).map(|run| run.measured.status).max()
}

/// `2 node-limit, 1 failed`.
fn endings<'a>(runs: impl Iterator<Item = &'a Run<'a>>) -> String {
    let mut counts: BTreeMap<RunStatus, usize> = BTreeMap::new();
    runs.filter(|run| !run.is_solved())
        .for_each(|run| *counts.entry(run.measured.status).or_default() += 1);
    counts.iter().map(|(status, count)| format!("{count} {status}")).collect::<Vec<_>>().join(", ")
}
