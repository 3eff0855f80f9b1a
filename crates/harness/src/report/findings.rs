//! The sentences that open a report, computed from the results.

use std::collections::BTreeMap;

use super::published::{Judged, Standing};
use super::study::{Entrant, Study, geometric_mean};
use crate::results::{Results, Verdict};
use crate::units::{self, counted};

const MOST_RECOMMENDATIONS: usize = 20;

pub(super) fn findings(results: &Results, studies: &[Study], judged: &[Judged]) -> Vec<String> {
    let mut findings = vec![overview(results)];
    findings.extend(caveats(results));
    findings.extend(on_the_reports(judged));
    // A published experiment exists for its figures, and often has too few rivals for advice.
    let has_others = studies.iter().any(|study| !study.published);
    let contests =
        studies.iter().filter(|study| study.entrants.len() > 1 && !(study.published && has_others));
    findings.extend(contests.take(MOST_RECOMMENDATIONS).map(recommendation));
    findings
}

fn overview(results: &Results) -> String {
    let mut counts: BTreeMap<Verdict, u64> = BTreeMap::new();
    results.rows.iter().for_each(|row| *counts.entry(row.measured.status).or_default() += 1);
    let parts: Vec<String> =
        counts.iter().map(|(status, &count)| format!("{} {status}", units::count(count))).collect();
    match results.rows.len() {
        0 => "There are no results.".into(),
        rows => format!("The results hold {}: {}.", counted(rows, "run"), parts.join(", ")),
    }
}

fn caveats(results: &Results) -> Vec<String> {
    let mut caveats: Vec<String> = results
        .contradictions()
        .iter()
        .take(10)
        .map(|text| format!("The results contradict each other: {text}."))
        .collect();
    let (missing, absent) = (results.missing(), results.manifest.absent_shards());
    if missing > 0 {
        let shards = if absent.is_empty() {
            String::new()
        } else {
            format!(" These shards are missing: {}.", absent.join(", "))
        };
        caveats.push(format!(
            "The results are incomplete: they lack {}.{shards}",
            counted(missing, "run")
        ));
    }
    caveats
}

fn on_the_reports(judged: &[Judged]) -> Vec<String> {
    let mut counts: BTreeMap<Standing, usize> = BTreeMap::new();
    for figure in judged {
        *counts.entry(figure.standing).or_default() += 1;
    }
    let parts: Vec<String> =
        counts.iter().map(|(standing, count)| format!("{count} {standing}")).collect();
    let mut refuted: Vec<&str> = judged
        .iter()
        .filter(|figure| figure.standing == Standing::Refuted)
        .map(Judged::claim)
        .collect();
    refuted.dedup();
    let tally = (!judged.is_empty()).then(|| {
        format!(
            "The verdicts on {} published figures and claims: {}.",
            judged.len(),
            parts.join(", ")
        )
    });
    tally.into_iter().chain(refuted.iter().map(|claim| format!("Refuted: “{claim}”."))).collect()
}

fn recommendation(study: &Study) -> String {
    let ranking = study.ranking();
    let instances = counted(study.instances.len(), "instance");
    let (name, quickest) = (study.name, ranking[0]);
    if quickest.solved() == 0 {
        return format!("{name}: no set-up found a solution.");
    }
    let result = |entrant: &Entrant, count: usize| {
        format!("{count} of {instances}, {} in all", units::seconds(entrant.total_seconds()))
    };
    let most_proved = ranking.iter().map(|entrant| entrant.proved()).max().unwrap_or(0);
    let prover = ranking.iter().find(|entrant| entrant.proved() == most_proved && most_proved > 0);
    let ratios: Vec<f64> = quickest
        .runs
        .iter()
        .filter_map(|(&instance, run)| study.cost_ratio(instance, run))
        .collect();
    let any = format!(
        "{} ({}, at {:.2} times the best cost)",
        quickest.setup,
        result(quickest, quickest.solved()),
        geometric_mean(&ratios).unwrap_or(1.0)
    );
    match prover {
        Some(prover) if prover.setup == quickest.setup => {
            format!(
                "{name}: use {}. It solved the most in the least time, with proof ({}).",
                prover.setup,
                result(prover, most_proved)
            )
        }
        Some(prover) => format!(
            "{name}: for a proven optimum use {} ({}); for any solution, {any}.",
            prover.setup,
            result(prover, most_proved)
        ),
        None => format!("{name}: no set-up proved an optimum; for any solution use {any}."),
    }
}
