//! For each puzzle, one shaded table of set-up against size.

use super::conditions;
use super::gather::{ExperimentRuns, SetupRuns};
use crate::numbers::stats::{geometric_mean, grouped};
use crate::numbers::units;
use crate::render::table::{Cell, Table};
use crate::results::RunStatus;

/// With more set-ups, only those with the common heuristic are shown.
const MOST_ROWS: usize = 24;
const MOST_COLUMNS: usize = 10;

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
    // Experiments differ in their limits, so a table is of one: that with the most set-ups.
    let widest = groups.iter().filter_map(|it| it.iter().rev().max_by_key(|it| it.setups.len()));
    widest.map(|experiment| table(experiment)).collect()
}

fn table(experiment: &ExperimentRuns) -> Table {
    let sizes = &experiment.sizes[experiment.sizes.len().saturating_sub(MOST_COLUMNS)..];
    let mut setups = experiment.ranking();
    if setups.len() > MOST_ROWS {
        let field = experiment.algorithm_field();
        setups.retain(|setup| field.iter().any(|rival| rival.name == setup.name));
        setups.truncate(MOST_ROWS);
    }
    let mut table = Table::new(
        format!("{}-overview", experiment.puzzle),
        &format!("{}: time by set-up and size", experiment.name),
        ["Set-up"].iter().chain(sizes).copied(),
    );
    for setup in &setups {
        let cells = sizes.iter().map(|size| cell(experiment, setup, size));
        table.rows.push([setup.cell()].into_iter().chain(cells).collect());
    }
    table.shade();
    table.notes = vec![
        "The geometric mean time of a search. A cost is over the best known.".into(),
        conditions::of_setups(setups),
    ];
    table
}

fn cell(experiment: &ExperimentRuns, setup: &SetupRuns, size: &str) -> Cell {
    let runs = setup.runs.iter().filter(|(index, _)| experiment.instances[**index].size == size);
    let runs: Vec<_> = runs.collect();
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
            let text = format!("{}, cost {}×", units::seconds(seconds), units::rounded(ratio));
            return Cell { text, ..Cell::seconds(seconds) }
                .with("cost / best", units::plain(ratio));
        }
        None => return Cell::seconds(seconds),
    };
    Cell { shade: Some(1.0), ..Cell::text(text) }
}
