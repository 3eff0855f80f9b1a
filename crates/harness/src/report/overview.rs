//! For each puzzle, one shaded table of set-up against size.

use super::gather::{ExperimentRuns, SetupRuns};
use crate::numbers::stats::{geometric_mean, grouped};
use crate::numbers::units::{self, magnitude};
use crate::render::table::{Cell, Table};
use crate::results::RunStatus;

/// With more set-ups, only each algorithm's best is shown.
const MOST_ROWS: usize = 24;
const MOST_COLUMNS: usize = 10;

/// A size, and the experiment that compares the most set-ups on it.
type Column<'a> = (&'a str, &'a ExperimentRuns<'a>);

pub(super) fn tables(experiments: &[ExperimentRuns]) -> Vec<Table> {
    let family =
        |experiment: &ExperimentRuns| experiment.puzzle.split(':').next().map(String::from);
    // A published experiment has few set-ups, so it stands in only where there is no other.
    let has_rival = |published: &ExperimentRuns| {
        experiments.iter().any(|it| !it.is_published() && family(it) == family(published))
    };
    let chosen = experiments.iter().filter(|it| !it.is_published() || !has_rival(it));
    let mut groups = grouped(chosen, |experiment| experiment.puzzle);
    // A puzzle comes before its variants.
    groups.sort_by_key(|group| group[0].puzzle.contains(':'));
    groups.iter().map(|group| table(group)).collect()
}

fn table(experiments: &[&ExperimentRuns]) -> Table {
    let mut columns: Vec<Column> =
        experiments.iter().flat_map(|&it| it.sizes.iter().map(move |&size| (size, it))).collect();
    columns.sort_by_key(|&(size, it)| (magnitude(size), size, usize::MAX - it.setups.len()));
    columns.dedup_by_key(|(size, _)| *size);
    columns.drain(..columns.len().saturating_sub(MOST_COLUMNS));
    let ranked = columns.iter().rev().flat_map(|(_, experiment)| experiment.ranking());
    let mut setups: Vec<&SetupRuns> =
        grouped(ranked, |setup| setup.name).iter().map(|group| group[0]).collect();
    let is_crowded = setups.len() > MOST_ROWS;
    if is_crowded {
        setups = grouped(setups, |setup| &setup.name.algorithm)
            .iter()
            .map(|group| group[0])
            .take(MOST_ROWS)
            .collect();
    }
    let (puzzle, headings) = (experiments[0].puzzle, columns.iter().map(|&(size, _)| size));
    let mut table = Table::new(
        format!("{puzzle}-overview"),
        &format!("{puzzle}: time by set-up and size"),
        ["Set-up"].into_iter().chain(headings),
    );
    let row = |setup: &&SetupRuns| {
        [setup.cell()]
            .into_iter()
            .chain(columns.iter().map(|&column| cell(setup, column)))
            .collect()
    };
    table.rows = setups.iter().map(row).collect();
    table.shade();
    table.notes.push(format!(
        "The geometric mean time of a search; darker is slower within a column. A cost is over the best known.{}",
        if is_crowded { " Each algorithm has the heuristic that served it best." } else { "" }
    ));
    table
}

fn cell(row: &SetupRuns, (size, experiment): Column) -> Cell {
    let runs = experiment
        .setups
        .iter()
        .filter(|setup| setup.name == row.name)
        .flat_map(|setup| &setup.runs);
    let runs: Vec<_> =
        runs.filter(|(instance, _)| experiment.instances[**instance].size == size).collect();
    let Some(seconds) =
        geometric_mean(&runs.iter().map(|(_, run)| run.seconds()).collect::<Vec<_>>())
    else {
        return Cell::text("n/a");
    };
    let answered = runs.iter().filter(|(_, run)| !run.is_cut_short()).count();
    let worst = runs.iter().map(|(_, run)| run.measured.status).max().unwrap_or_default();
    let ratios: Vec<f64> =
        runs.iter().filter_map(|&(&instance, run)| experiment.cost_ratio(instance, run)).collect();
    let text = match geometric_mean(&ratios).filter(|&ratio| ratio >= 1.005) {
        _ if answered == 0 || worst == RunStatus::Failed => worst.to_string(),
        _ if answered < runs.len() => format!("solved {answered} of {}", runs.len()),
        Some(ratio) => {
            return Cell::number(
                format!("{}, cost {}×", units::seconds(seconds), units::rounded(ratio)),
                seconds,
            );
        }
        None => return Cell::seconds(seconds),
    };
    Cell { shade: Some(1.0), ..Cell::text(text) }
}
