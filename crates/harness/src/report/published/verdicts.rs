//! The verdicts on each report, counted and one by one.

use std::collections::BTreeSet;

use super::claims::{Judged, Verdict};
use super::data::PUBLISHED;
use super::eight_puzzle::eight_puzzle;
use super::probe::Probe;
use crate::numbers::units;
use crate::render::table::{Cell, Table};
use crate::report::conditions;
use crate::report::document::{Block, Section};
use crate::report::gather::ExperimentRuns;

fn by_report(judged: &[Judged]) -> impl Iterator<Item = &[Judged]> {
    judged.chunk_by(|one, next| one.claim.report == next.claim.report)
}

/// How many figures held.
pub(in crate::report) fn sentence(judged: &[Judged]) -> Option<String> {
    let count =
        |is_meant: fn(Verdict) -> bool| judged.iter().filter(|it| is_meant(it.verdict)).count();
    let others = [
        (count(|it| it == Verdict::Fitted), "held only with a fitted heuristic"),
        (count(|it| matches!(it, Verdict::Differs | Verdict::Refuted)), "did not hold"),
        (count(|it| it == Verdict::Open), "could not be judged"),
    ];
    let others = others.iter().filter(|it| it.0 > 0).map(|(count, what)| format!("{count} {what}"));
    let parts = [format!("{} held", count(Verdict::holds))].into_iter().chain(others);
    let all = units::counted(judged.len(), "published figure");
    (!judged.is_empty()).then(|| format!("Of {all}, {}.", conditions::listed(parts, 4)))
}

/// The verdicts on each report, counted.
pub(in crate::report) fn tally(judged: &[Judged]) -> Option<Table> {
    let verdicts: BTreeSet<Verdict> = judged.iter().map(|figure| figure.verdict).collect();
    let headings = ["Report".into()].into_iter().chain(verdicts.iter().map(Verdict::to_string));
    let mut table = Table::new("verdicts".into(), "What held in each report", headings);
    for figures in by_report(judged) {
        let count = |&verdict| figures.iter().filter(|it| it.verdict == verdict).count() as f64;
        let name = Cell::text(&PUBLISHED.reports[&figures[0].claim.report].short);
        table
            .rows
            .push([name].into_iter().chain(verdicts.iter().map(count).map(Cell::count)).collect());
    }
    table.notes.push("Each report's own table has its figures, tolerances and limits. A figure holds if ours is the same or close, or goes further.".into());
    (!judged.is_empty()).then_some(table)
}

pub(in crate::report) fn sections(
    experiments: &[ExperimentRuns],
    judged: &[Judged],
) -> Vec<Section> {
    let section = |figures: &[Judged]| {
        let report = &figures[0].claim.report;
        let mut blocks = Vec::from_iter(eight_puzzle(report, experiments));
        blocks.push(Block::Table(table(figures, experiments)));
        Section {
            part: Some("Published against measured"),
            title: PUBLISHED.reports[report].short.clone(),
            blocks,
        }
    };
    by_report(judged).map(section).collect()
}

/// With the reasons as numbered notes.
fn table(figures: &[Judged], experiments: &[ExperimentRuns]) -> Table {
    let report = &figures[0].claim.report;
    let mut table = Table::new(
        format!("published-{report}"),
        &PUBLISHED.reports[report].citation,
        ["Figure or claim", "Instance", "Published", "Measured", "Verdict", "Tolerance"],
    );
    let mut reasons: Vec<&str> = Vec::new();
    for Judged { claim, instance, published, measured, verdict } in figures {
        let is_explained = !matches!(verdict, Verdict::Reproduced | Verdict::Open);
        let reason = claim.note.as_deref().or(claim.reason.as_deref().filter(|_| is_explained));
        let reason = PUBLISHED.fit_of(&claim.setup).or(reason);
        if let Some(new) = reason.filter(|reason| !reasons.contains(reason)) {
            reasons.push(new);
        }
        let mark = reasons
            .iter()
            .position(|&known| Some(known) == reason)
            .map(|index| format!(" ({})", index + 1));
        let instance = if instance.is_empty() { "all" } else { instance };
        let verdict = format!("{verdict}{}", mark.unwrap_or_default());
        let tolerance = claim.tolerance().map_or(Cell::text("none"), |share| {
            Cell::number(format!("{:.0}%", share * 100.0), share)
        });
        let [text, instance, verdict] = [&claim.text, instance, &verdict].map(Cell::text);
        table.rows.push(vec![
            text,
            instance,
            published.clone(),
            measured.clone(),
            verdict,
            tolerance,
        ]);
    }
    table.notes = reasons
        .iter()
        .zip(1..)
        .map(|(reason, number)| format!("({number}) {}", reason.replace('`', "")))
        .collect();
    let runs_of = |Judged { claim, instance, .. }: &Judged| {
        let probe = Probe::of(claim);
        probe.runs_on(experiments, instance).into_values()
    };
    table.notes.push(conditions::of_runs(&figures.iter().flat_map(runs_of).collect::<Vec<_>>()));
    table
}
