//! Holds the runs of each instance against each other. A replayed solution is the evidence.

use std::collections::HashMap;

use searchlab_engine::Cost;

use super::{Key, Results, Verdict};

impl Results {
    /// Marks as failed each claim of `unsolvable` that another run disproves.
    pub(crate) fn fail_disproved_claims(&mut self) -> Vec<(Key, String)> {
        let mut failures = Vec::new();
        for (index, witness) in self.with_cheapest_solution() {
            if self.rows[index].measured.status == Verdict::Unsolvable {
                self.rows[index].measured.status = Verdict::Failed;
                let cause = format!(
                    "it claims that there is no solution, but {} found one",
                    self.rows[witness].key
                );
                failures.push((self.rows[index].key.clone(), cause));
            }
        }
        failures
    }

    /// Each proof of an optimum or a bound that a cheaper solution contradicts, in words.
    pub(crate) fn contradictions(&self) -> Vec<String> {
        let contradiction = |(index, witness): (usize, usize)| {
            let (row, witness) = (&self.rows[index], &self.rows[witness]);
            let least =
                row.measured.cost.filter(|_| row.measured.optimal).max(row.measured.bound)?;
            let cost = witness.measured.cost.filter(|&cost| cost < least)?;
            let claim =
                if row.measured.optimal { "calls optimal a cost of" } else { "proves a bound of" };
            Some(format!("{} {claim} {least}, but {} found {cost}", row.key, witness.key))
        };
        self.with_cheapest_solution().into_iter().filter_map(contradiction).collect()
    }

    /// Pairs each row with the cheapest solved row of its start and goal, in any experiment.
    fn with_cheapest_solution(&self) -> Vec<(usize, usize)> {
        let mut problems = HashMap::new();
        for experiment in &self.manifest.suite.experiments {
            for case in &experiment.instances {
                problems.insert(
                    (&experiment.name, &case.name),
                    (&experiment.puzzle, &case.start, &case.goal),
                );
            }
        }
        let problem_of = |index: usize| {
            problems.get(&(&self.rows[index].key.experiment, &self.rows[index].key.instance))
        };
        let mut cheapest: HashMap<_, (Cost, usize)> = HashMap::new();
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
