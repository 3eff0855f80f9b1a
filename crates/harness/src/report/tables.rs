//! The tables of one experiment.

use std::collections::BTreeMap;

use super::document::{Cell, Table};
use super::study::{Entrant, Run, Study, geometric_mean};
use crate::results::Verdict;
use crate::units;

/// More set-ups than this are cut from a table, so that the page stays small.
const MOST_ROWS: usize = 200;
const MOST_COLUMNS: usize = 8;

pub(super) fn summary(study: &Study) -> Table {
    let headings = [
        "Set-up",
        "Solved",
        "Optimal",
        "Cost / best",
        "Expansions",
        "Time",
        "Memory",
        "Not solved",
    ];
    let mut table = Table::new(
        format!("{}-summary", study.name),
        &format!("{}: summary", study.name),
        headings,
    );
    for entrant in study.entrants.iter().take(MOST_ROWS) {
        let unsolved = endings(entrant.runs.values());
        let mean = |value: &dyn Fn(usize, &Run) -> Option<f64>, cell: fn(f64) -> Cell| {
            let absent = || {
                Cell::text(
                    worst_ending(entrant)
                        .filter(|_| entrant.solved() == 0 || study.common.is_empty())
                        .map_or("n/a", Verdict::name),
                )
            };
            study.common_mean(entrant, value).map_or_else(absent, cell)
        };
        let share =
            |count: usize| Cell::number(format!("{count} of {}", entrant.runs.len()), count as f64);
        table.rows.push(vec![
            Cell::text(entrant.setup.to_string()),
            share(entrant.solved()),
            share(entrant.proved()),
            mean(&|instance, run| study.cost_ratio(instance, run), |ratio| {
                Cell::number(format!("{ratio:.2}"), ratio)
            }),
            mean(&|_, run| run.expanded(), Cell::count),
            mean(&|_, run| Some(run.seconds()), Cell::seconds),
            mean(&|_, run| run.measured.peak_bytes.map(|bytes| bytes as f64), |bytes| {
                Cell::number(units::bytes(bytes), bytes)
            }),
            Cell::text(if unsolved.is_empty() { "none".into() } else { unsolved }),
        ]);
    }
    table.notes.push(match study.common.len() {
        0 => "There are no means, because no instance was solved by all compared set-ups.".into(),
        common => format!(
            "Means are geometric, over the {} of {} solved by every set-up that solved any.",
            units::count(common as u64),
            units::counted(study.instances.len(), "instance")
        ),
    });
    if study.entrants.len() > MOST_ROWS {
        table.notes.push(format!(
            "Only the first {MOST_ROWS} set-ups are shown; select others with --algorithm."
        ));
    }
    table
}

/// Expansions by instance if there are few, and else by size if there are few of those.
pub(super) fn expansions(study: &Study) -> Option<Table> {
    let by_instance = study.instances.len() <= MOST_COLUMNS;
    let columns: Vec<&str> = if by_instance {
        study.instances.iter().map(|board| board.name).collect()
    } else {
        study.sizes.clone()
    };
    if !(2..=MOST_COLUMNS).contains(&columns.len()) {
        return None;
    }
    let caption =
        format!("{}: expansions by {}", study.name, if by_instance { "instance" } else { "size" });
    let mut table = Table::new(
        format!("{}-expansions", study.name),
        &caption,
        std::iter::once("Set-up").chain(columns.iter().copied()),
    );
    for entrant in study.entrants.iter().take(MOST_ROWS) {
        let cell = |&column: &&str| {
            let belongs = |instance: usize| {
                column
                    == if by_instance {
                        study.instances[instance].name
                    } else {
                        study.instances[instance].size
                    }
            };
            let runs: Vec<&Run> = entrant
                .runs
                .iter()
                .filter(|&(&instance, _)| belongs(instance))
                .map(|(_, run)| run)
                .collect();
            match runs.iter().find(|run| !run.is_solved()) {
                Some(only) if runs.len() == 1 => Cell::text(only.measured.status.name()),
                Some(_) => Cell::text(endings(runs.iter().copied())),
                None => geometric_mean(
                    &runs.iter().filter_map(|run| run.expanded()).collect::<Vec<_>>(),
                )
                .map_or_else(|| Cell::text("n/a"), Cell::count),
            }
        };
        table.rows.push(
            [Cell::text(entrant.setup.to_string())]
                .into_iter()
                .chain(columns.iter().map(cell))
                .collect(),
        );
    }
    if !by_instance {
        table.notes.push(
            "Geometric means over all instances of a size, or the runs that gave no solution."
                .into(),
        );
    }
    Some(table)
}

fn worst_ending(entrant: &Entrant) -> Option<Verdict> {
    entrant.runs.values().filter(|run| !run.is_solved()).map(|run| run.measured.status).max()
}

/// `2 node-limit, 1 failed`.
fn endings<'a>(runs: impl Iterator<Item = &'a Run<'a>>) -> String {
    let mut counts: BTreeMap<Verdict, usize> = BTreeMap::new();
    runs.filter(|run| !run.is_solved())
        .for_each(|run| *counts.entry(run.measured.status).or_default() += 1);
    counts.iter().map(|(status, count)| format!("{count} {status}")).collect::<Vec<_>>().join(", ")
}
