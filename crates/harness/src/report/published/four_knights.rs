//! A* against branch and bound, in the published layout with our figures beside it.

use super::claims::percent;
use super::data::{NOT_RUN, PUBLISHED, Quantity, TimedColumn};
use super::probe::Probe;
use crate::numbers::stats::mean;
use crate::render::draw::{Axis, Chart, Figure, Point, Series, Stroke, Subject, Unit};
use crate::render::table::{Cell, Table};
use crate::report::conditions;
use crate::report::document::Block;
use crate::report::gather::{ExperimentRuns, Run};

pub(in crate::report) fn four_knights(experiments: &[ExperimentRuns]) -> Option<Block> {
    let layout = &PUBLISHED.four_knights;
    let find = |column: &TimedColumn| {
        Probe { experiment: Some(&layout.experiment), setup: &column.setup }
            .runs(experiments)
            .remove(layout.instance.as_str())
    };
    let runs = [find(&layout.columns[0])?, find(&layout.columns[1])?];
    let headings = ["published", "measured"].into_iter().flat_map(|side| {
        layout.columns.iter().map(move |column| format!("{}, {side}", column.label))
    });
    let mut table = Table::new(
        "four-knights".into(),
        &layout.caption,
        ["Run".to_owned()].into_iter().chain(headings),
    );
    let mut add = |label: String, published: [Cell; 2], measured: [Cell; 2]| {
        table.rows.push([Cell::text(label)].into_iter().chain(published).chain(measured).collect());
    };
    let time = |seconds: Option<f64>| seconds.map_or_else(|| Cell::text(NOT_RUN), Cell::seconds);
    let ours = |cell: &dyn Fn(&Run) -> Cell| {
        runs.map(|run| if run.is_solved() { cell(run) } else { Cell::text(run.ending()) })
    };
    let published = layout
        .columns
        .each_ref()
        .map(|column| column.milliseconds.iter().map(|time| time / 1e3).collect::<Vec<_>>());
    for index in 0..published[0].len() {
        add(
            (index + 1).to_string(),
            published.each_ref().map(|times| time(times.get(index).copied())),
            ours(&|run| time(run.times.get(index).copied())),
        );
    }
    let published_means = published.map(mean);
    let means = runs.map(|run| Quantity::Seconds.of(run));
    add("mean".into(), published_means.map(time), ours(&|run| time(Quantity::Seconds.of(run))));
    let shares = |means: [Option<f64>; 2]| {
        means.map(|own| {
            own.zip(means[1]).map_or(Cell::text("n/a"), |(own, whole)| percent(own / whole))
        })
    };
    add("time ratio".into(), shares(published_means), shares(means));
    let count = |count: Option<u64>| Cell::count(count.unwrap_or(0) as f64);
    add(
        "moves".into(),
        [0; 2].map(|_| Cell::count(layout.moves.into())),
        ours(&|run| Cell::count(run.measured.cost.unwrap_or_default().0)),
    );
    add("expanded".into(), ["n/a"; 2].map(Cell::text), ours(&|run| count(run.measured.expanded)));
    add("generated".into(), ["n/a"; 2].map(Cell::text), ours(&|run| count(run.measured.generated)));
    table.notes.push(format!(
        "{} Measured: {} and {}.",
        PUBLISHED.source(&layout.report),
        layout.columns[0].setup,
        layout.columns[1].setup
    ));
    table.notes.push(conditions::of_runs(&runs));
    Some(Block::Illustrated(table, chart(runs)))
}

/// On a log axis, equal ratios are equal gaps.
fn chart(runs: [&Run; 2]) -> Figure {
    let layout = &PUBLISHED.four_knights;
    let series = |(column, run): (&TimedColumn, &Run)| {
        let point = |(time, number): (f64, u32)| Point::at(number.into(), time);
        let line = |points| Series::new(&column.label, &column.setup, Stroke::Line, points);
        let ours =
            run.times.iter().copied().zip(1..).map(|time| point(time).or_higher(!run.is_solved()));
        let theirs = column.milliseconds.iter().map(|time| time / 1e3).zip(1..).map(point);
        [line(ours.collect()), line(theirs.collect()).published()]
    };
    let series: Vec<Series> = layout.columns.iter().zip(runs).flat_map(series).collect();
    let numbers = series.iter().flat_map(|series| &series.points).map(|point| point.x).collect();
    let axes = [Axis::marks("run", numbers), Axis::log("time of one search", Unit::Seconds)];
    Figure::new(
        "four-knights-runs",
        &layout.caption,
        Subject::Chart(Chart::new(axes, series, conditions::of_runs(&runs))),
    )
}
