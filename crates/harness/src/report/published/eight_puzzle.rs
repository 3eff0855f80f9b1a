//! Claims about depths, as one table and chart with our figures beside the published ones.

use super::data::{Claim, NOT_RUN, PUBLISHED, Printed};
use super::probe::{Probe, depth_of};
use crate::numbers::stats::mean;
use crate::numbers::units;
use crate::render::draw::{Axis, Chart, Figure, Point, Series, Stroke, Subject, Unit};
use crate::render::table::{Cell, Table};
use crate::report::conditions;
use crate::report::depths::{BRANCHING_NOTE, effective_branching};
use crate::report::document::Block;
use crate::report::gather::ExperimentRuns;

const CAPTION: &str = "Eight-puzzles by depth: nodes generated";

/// `None` unless the report has such claims.
pub(super) fn eight_puzzle(report: &str, experiments: &[ExperimentRuns]) -> Option<Block> {
    let claims = PUBLISHED.claim.iter().filter(|claim| claim.report == report);
    let series: Vec<Series> = claims.clone().flat_map(|claim| lines(claim, experiments)).collect();
    let depths: Vec<f64> = series
        .iter()
        .find(|series| !series.points.is_empty())?
        .points
        .iter()
        .map(|point| point.x)
        .collect();
    let headings = ["Depth"].into_iter().chain(series.iter().map(|series| series.label.as_str()));
    let mut table = Table::new("eight-puzzle".into(), &format!("{CAPTION} (b*)"), headings);
    for &depth in &depths {
        let cell = |series: &Series| {
            let nodes = series.points.iter().find(|point| point.x.total_cmp(&depth).is_eq())?.y;
            let branching = effective_branching(nodes, depth as u32)?;
            let text = format!("{} ({branching:.2})", units::rounded(nodes));
            Some(Cell::number(text, nodes).with("b*", units::plain(branching)))
        };
        let cells = series.iter().map(|series| cell(series).unwrap_or_else(|| Cell::text(NOT_RUN)));
        table.rows.push([Cell::count(depth)].into_iter().chain(cells).collect());
    }
    let setups: Vec<&str> = series.iter().step_by(2).map(|series| series.setup.as_str()).collect();
    let runs_of = |claim: &Claim| {
        let probe = Probe::of(claim);
        probe.runs(experiments).into_values()
    };
    let note = conditions::of_runs(&claims.flat_map(runs_of).collect::<Vec<_>>());
    table.notes = vec![
        format!("{} Measured: {}.", PUBLISHED.source(report), setups.join(", ")),
        BRANCHING_NOTE.into(),
        note.clone(),
    ];
    let axes =
        [Axis::marks("optimal moves", depths), Axis::log("mean nodes generated", Unit::Count)];
    Some(Block::Illustrated(
        table,
        Figure::new("eight-puzzle", CAPTION, Subject::Chart(Chart::new(axes, series, note))),
    ))
}

/// The published one, then ours at the depths of which every run finished.
fn lines(claim: &Claim, experiments: &[ExperimentRuns]) -> [Series; 2] {
    let probe = Probe::of(claim);
    let (mut theirs, mut ours) = (Vec::new(), Vec::new());
    for (name, figure) in &claim.figures {
        let (Some(depth), Printed::Number(published)) = (depth_of(name), figure) else { continue };
        let values: Vec<f64> = probe
            .runs_on(experiments, name)
            .values()
            .filter_map(|run| claim.quantity.of(run))
            .collect();
        let is_whole = values.len() >= probe.sample_size(name);
        theirs.push(Point::at(depth.into(), *published));
        ours.extend(mean(values).filter(|_| is_whole).map(|nodes| Point::at(depth.into(), nodes)));
    }
    let name = claim.text.split(':').next().unwrap_or_default();
    let line = |points| Series::new(name, &claim.setup, Stroke::Line, points);
    [line(theirs).published(), line(ours)]
}
