//! The published figures, and how the results are held against them.

mod claims;
mod headlines;

use std::collections::BTreeMap;
use std::sync::LazyLock;

pub(super) use claims::{Judged, Standing, judge, tables};
pub(super) use headlines::{four_knights, k_checkers};
use serde::Deserialize;

use super::study::{Run, Study};

static PUBLISHED: LazyLock<Published> = LazyLock::new(|| {
    toml::from_str(include_str!("published.toml")).expect("a test parses this file")
});

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Published {
    /// Citations, by a short name.
    reports: BTreeMap<String, String>,
    four_knights: headlines::FourKnights,
    k_checkers: headlines::KCheckers,
    claim: Vec<claims::Claim>,
}

/// Finds runs among the experiments that are marked `published`.
#[derive(Clone, Copy)]
struct Probe<'a> {
    experiment: Option<&'a str>,
    setup: &'a str,
}

impl Probe<'_> {
    /// The runs by instance. Where several experiments have one, a solved run is preferred.
    fn runs<'s>(self, studies: &'s [Study]) -> BTreeMap<&'s str, &'s Run<'s>> {
        let chosen = studies.iter().filter(|study| {
            study.published && self.experiment.is_none_or(|name| name == study.name)
        });
        let mut runs = BTreeMap::new();
        for study in chosen {
            for entrant in
                study.entrants.iter().filter(|entrant| entrant.setup.to_string() == self.setup)
            {
                for (&instance, run) in &entrant.runs {
                    let best = runs.entry(study.instances[instance].name).or_insert(run);
                    if run.is_solved() && !best.is_solved() {
                        *best = run;
                    }
                }
            }
        }
        runs
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Registry;
    use crate::suite::{Allowance, Suite};

    #[test]
    fn every_claim_is_measured_by_a_built_in_suite() {
        let suites = ["standard", "full"]
            .map(|name| Suite::load(&Registry::builtin(), name, Allowance::default()).unwrap());
        for claim in &PUBLISHED.claim {
            assert!(PUBLISHED.reports.contains_key(&claim.report));
            for (instance, _) in &claim.figures {
                let measures = |job: crate::suite::Job| {
                    job.experiment.published
                        && claim.experiment.as_ref().is_none_or(|name| *name == job.experiment.name)
                        && job.setup.to_string() == claim.setup
                        && (instance.is_empty() || *instance == job.case.name)
                };
                assert!(
                    suites.iter().flat_map(Suite::jobs).any(measures),
                    "{} on {instance}",
                    claim.text
                );
            }
        }
    }
}
