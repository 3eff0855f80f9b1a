//! The K-checkers table, in the published layout with our figures beside it.

use super::data::{NOT_RUN, PUBLISHED, Printed, Quantity};
use super::probe::Probe;
use crate::numbers::units;
use crate::render::draw::{Axis, Chart, Figure, Point, Series, Stroke, Subject, Unit};
use crate::render::table::{Cell, Table};
use crate::report::conditions;
use crate::report::document::Block;
use crate::report::gather::{ExperimentRuns, Run};
use crate::suite::Setup;

pub(in crate::report) fn k_checkers(experiments: &[ExperimentRuns]) -> Option<Block> {
    let (layout, labels) = (&PUBLISHED.k_checkers, experiments.first()?.labels);
    let headings = ["Search".to_owned()]
        .into_iter()
        .chain(layout.columns.iter().map(|(size, _)| format!("K = {size}")));
    let mut table = Table::new("k-checkers".into(), &layout.caption, headings);
    table.notes.push(format!(
        "{} Nodes inspected are the expansions and the goal.",
        PUBLISHED.source(&layout.report)
    ));
    let (mut series, mut measured) = (Vec::new(), Vec::new());
    for group in &layout.rows {
        let (label, setup) = (format!("{}, published", group.published), &group.setups[0]);
        let cells = layout.columns.iter().map(|(_, instance)| published_cell(setup, instance));
        table.rows.push([Cell::text(&label)].into_iter().chain(cells).collect());
        let points = layout
            .columns
            .iter()
            .filter_map(|(size, instance)| published_point(setup, *size, instance))
            .collect();
        series.push(Series::new(&group.published, setup, Stroke::Line, points).published());
        for setup in &group.setups {
            let (found, name) =
                (Probe { experiment: None, setup }.runs(experiments), Setup::spelled(setup));
            let runs = || {
                layout
                    .columns
                    .iter()
                    .map(|(size, instance)| (*size, found.get(instance.as_str()).copied()))
            };
            let fit = PUBLISHED.fit_of(setup);
            let label = labels.setup(&name) + if fit.is_some() { " (fitted)" } else { "" };
            table.notes.extend(fit.map(|fit| fit.replace('`', "")));
            table.rows.push(
                [Cell::setup(&label, setup)]
                    .into_iter()
                    .chain(runs().map(|(_, run)| measured_cell(run)))
                    .collect(),
            );
            let point = |(size, run): (u32, Option<&Run>)| {
                Some(Point::at(size.into(), run?.expanded()? + 1.0).or_higher(!run?.is_solved()))
            };
            let points: Vec<Point> = runs().filter_map(point).collect();
            measured.extend(runs().filter_map(|(_, run)| run));
            series.push(Series::new(&label, setup, Stroke::Line, points));
        }
    }
    let note = conditions::of_runs(&measured);
    table.notes.push(note.clone());
    let sizes = layout.columns.iter().map(|&(size, _)| size.into()).collect();
    let axes = [
        Axis::marks("K, the number of checkers", sizes),
        Axis::log("nodes inspected", Unit::Count),
    ];
    let figure = Figure::new(
        "k-checkers-inspected",
        "K-checkers: nodes inspected",
        Subject::Chart(Chart::new(axes, series, note)),
    );
    (!measured.is_empty()).then_some(Block::Illustrated(table, figure))
}

fn printed(setup: &str, quantity: Quantity, instance: &str) -> Option<&'static Printed> {
    let claims = PUBLISHED.claim.iter().filter(|claim| {
        claim.report == PUBLISHED.k_checkers.report
            && claim.setup == setup
            && claim.quantity == quantity
    });
    claims
        .flat_map(|claim| &claim.figures)
        .find(|(name, _)| name == instance)
        .map(|(_, figure)| figure)
}

fn published_point(setup: &str, size: u32, instance: &str) -> Option<Point> {
    match printed(setup, Quantity::Inspected, instance)? {
        Printed::Number(inspected) => Some(Point::at(size.into(), *inspected)),
        Printed::GaveUp { gave_up_at } => Some(Point::at(size.into(), *gave_up_at).or_higher(true)),
        Printed::Words(_) => None,
    }
}

fn pair(inspected: f64, moves: f64) -> Cell {
    Cell::number(format!("({}, {})", units::rounded(inspected), units::rounded(moves)), inspected)
        .with("moves", units::plain(moves))
}

fn published_cell(setup: &str, instance: &str) -> Cell {
    match (printed(setup, Quantity::Inspected, instance), printed(setup, Quantity::Cost, instance))
    {
        (Some(Printed::Number(inspected)), Some(Printed::Number(moves))) => {
            pair(*inspected, *moves)
        }
        (other, _) => Cell::text(other.map_or(NOT_RUN.into(), Printed::to_string)),
    }
}

fn measured_cell(run: Option<&Run>) -> Cell {
    let Some(run) = run else {
        return Cell::text(NOT_RUN);
    };
    let figures = Quantity::Inspected.of(run).zip(Quantity::Cost.of(run));
    figures.map_or_else(|| Cell::text(run.ending()), |(inspected, moves)| pair(inspected, moves))
}
