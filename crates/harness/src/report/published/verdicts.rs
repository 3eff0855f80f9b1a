//! The verdicts on each report, as sentences and as a table.

use std::collections::BTreeMap;

use super::claims::{Judged, Verdict};
use super::data::PUBLISHED;
use super::eight_puzzle::eight_puzzle;
use crate::numbers::stats::grouped;
use crate::render::draw::Styles;
use crate::render::table::{Cell, Table};
use crate::report::document::{Block, Section};
use crate::report::gather::ExperimentRuns;

fn by_report(judged: &[Judged]) -> impl Iterator<Item = &[Judged]> {
    judged.chunk_by(|one, next| one.claim.report == next.claim.report)
}

/// For each report, its citation, and what held and what did not.
pub(in crate::report) fn sentences(judged: &[Judged]) -> Vec<(&'static str, Vec<String>)> {
    let paragraph = |figures: &[Judged]| {
        let mut claims: BTreeMap<Verdict, Vec<String>> = BTreeMap::new();
        for all in grouped(figures, |figure| &figure.claim.text) {
            for alike in grouped(&all, |figure| figure.verdict) {
                let instances: Vec<&str> = alike.iter().map(|figure| figure.instance).collect();
                let part = match alike.len() {
                    count if count == all.len() => String::new(),
                    ..=2 => format!(" for {}", instances.join(" and ")),
                    count => format!(" in {count} of {} cases", all.len()),
                };
                claims
                    .entry(alike[0].verdict)
                    .or_default()
                    .push(format!("“{}”{part}", all[0].claim.text));
            }
        }
        let sentences = claims
            .iter()
            .map(|(verdict, claims)| format!("{}: {}.", opening(*verdict), claims.join(", ")));
        (PUBLISHED.reports[&figures[0].claim.report].citation.as_str(), sentences.collect())
    };
    by_report(judged).map(paragraph).collect()
}

fn opening(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Reproduced => "Held",
        Verdict::Fitted => "Held only with a fitted heuristic",
        Verdict::Close => "Held within the tolerance",
        Verdict::Differs => "Did not hold",
        Verdict::Refuted => "Refuted",
        Verdict::GoesFurther => "Surpassed here",
        Verdict::Open => "Not settled by these runs",
    }
}

pub(in crate::report) fn sections(
    experiments: &[ExperimentRuns],
    judged: &[Judged],
    styles: &Styles,
) -> Vec<Section> {
    let section = |figures: &[Judged]| {
        let report = &figures[0].claim.report;
        let mut blocks = Vec::from_iter(eight_puzzle(report, experiments, styles));
        blocks.push(Block::Table(table(figures)));
        Section {
            part: Some("Published against measured"),
            title: PUBLISHED.reports[report].short.clone(),
            blocks,
        }
    };
    by_report(judged).map(section).collect()
}

/// With the reasons as numbered notes.
fn table(figures: &[Judged]) -> Table {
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
        let tolerance =
            claim.tolerance().map_or("none".into(), |share| format!("{:.0}%", share * 100.0));
        table.rows.push(
            [&claim.text, instance, published, measured, &verdict, &tolerance]
                .map(Cell::text)
                .into(),
        );
    }
    table.notes = reasons
        .iter()
        .zip(1..)
        .map(|(reason, number)| format!("({number}) {}", reason.replace('`', "")))
        .collect();
    table
}
