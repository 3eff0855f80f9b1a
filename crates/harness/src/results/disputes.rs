//! Holds the runs of each instance against each other. A replayed solution is the evidence.

use std::collections::HashMap;

use super::{Results, Row, RunStatus, changes};
use crate::inputs::maps::MapLink;
use crate::numbers::amount::Amount;
use crate::numbers::stats::grouped;
use crate::suite::Key;

impl Results {
    /// Marks as failed each claim of `unsolvable` that another run disproves.
    pub(crate) fn fail_disproved_claims(&mut self) -> Vec<(Key, String)> {
        let mut failures = Vec::new();
        for (index, witness) in self.with_cheapest_solution() {
            if matches!(
                self.rows[index].measured.status,
                RunStatus::Unsolvable | RunStatus::ClaimedUnsolvable
            ) {
                self.rows[index].measured.status = RunStatus::Failed;
                let cause = format!(
                    "it claims that there is no solution, but {} found one",
                    self.rows[witness].key
                );
                failures.push((self.rows[index].key.clone(), cause));
            }
        }
        failures
    }

    /// In words, each proof of an optimum or a bound that a cheaper solution contradicts, and each
    /// count that did not repeat.
    pub(crate) fn contradictions(&self) -> Vec<String> {
        let contradiction = |(index, witness): (usize, usize)| {
            let (row, witness) = (&self.rows[index], &self.rows[witness]);
            let least =
                row.measured.cost.filter(|_| row.measured.optimal).max(row.measured.bound)?;
            let cost = witness.measured.cost.filter(|&cost| cost.is_below(least))?;
            let is_older = |row: &Row| row.measured.kernel.is_none();
            if is_older(row) && least.is_rounding_of(cost)
                || is_older(witness) && cost.is_rounding_of(least)
            {
                return None;
            }
            let claim =
                if row.measured.optimal { "calls optimal a cost of" } else { "proves a bound of" };
            Some(format!("{} {claim} {least}, but {} found {cost}", row.key, witness.key))
        };
        let false_proofs = self.with_cheapest_solution().into_iter().filter_map(contradiction);
        false_proofs.chain(self.against_stated_optima()).chain(self.unrepeated_counts()).collect()
    }

    fn against_stated_optima(&self) -> Vec<String> {
        let mut stated = HashMap::new();
        for experiment in &self.manifest.suite.experiments {
            let optima = experiment
                .instances
                .iter()
                .filter_map(|it| Some((&it.name, it.statement.optimum.as_ref()?)));
            stated.extend(optima.map(|(name, optimum)| ((&experiment.name, name), optimum)));
        }
        let dispute = |Row { key, measured, .. }: &Row| {
            Some(format!(
                "{key}: {}",
                measured.dispute_with(stated.get(&(&key.experiment, &key.instance))?)?
            ))
        };
        self.rows.iter().filter_map(dispute).collect()
    }

    /// Only the engine's algorithms promise counts that repeat.
    fn unrepeated_counts(&self) -> Vec<String> {
        let must_repeat = |row: &&Row| {
            row.counts_repeat()
                && row.measured.status != RunStatus::Failed
                && row.key.setup.algorithm.parse::<searchlab_engine::Algorithm>().is_ok()
        };
        let difference = |repeats: &Vec<&Row>| {
            let (first, others) = repeats.split_first()?;
            others.iter().find_map(|other| {
                let is_exact = |change: &super::Change| {
                    !["stored", "peak_bytes", "bound"].contains(&change.field)
                };
                let change = changes(first, other).into_iter().find(is_exact)?;
                Some(format!(
                    "{} has {} {} in repeat {}, but {} in repeat {}",
                    first.key,
                    change.field,
                    change.old,
                    first.key.repeat,
                    change.new,
                    other.key.repeat
                ))
            })
        };
        let runs = grouped(self.rows.iter().filter(must_repeat), |row| {
            (&row.key.experiment, &row.key.instance, &row.key.setup)
        });
        runs.iter().filter_map(difference).collect()
    }

    /// Pairs each row with the cheapest solved row of its start and goal, in any experiment.
    fn with_cheapest_solution(&self) -> Vec<(usize, usize)> {
        let mut problems = HashMap::new();
        for experiment in &self.manifest.suite.experiments {
            for instance in &experiment.instances {
                problems.insert(
                    (&experiment.name, &instance.name),
                    (
                        &experiment.puzzle,
                        &instance.statement.start,
                        &instance.statement.goal,
                        instance.map.as_ref().map(MapLink::id),
                    ),
                );
            }
        }
        let problem_of = |index: usize| {
            problems.get(&(&self.rows[index].key.experiment, &self.rows[index].key.instance))
        };
        let mut cheapest: HashMap<_, (Amount, usize)> = HashMap::new();
        for (index, row) in self.rows.iter().enumerate() {
            if let Some((problem, cost)) = problem_of(index).zip(row.measured.cost) {
                cheapest
                    .entry(problem)
                    .and_modify(|best| *best = (cost, index).min(*best))
                    .or_insert((cost, index));
            }
        }
        (0..self.rows.len())
            .filter_map(|index| Some((index, cheapest.get(problem_of(index)?)?.1)))
            .collect()
    }
}
