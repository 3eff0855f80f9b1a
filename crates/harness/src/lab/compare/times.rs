//! Judges times as a whole, by group and run by run, so that no gain hides a loss.

use super::statistics::{Design, Ratio, Scope, Timings, Trend, ratio};
use crate::numbers::stats::{grouped, mean};
use crate::suite::Key;

/// Fewer runs than this are judged one by one.
const SMALLEST_GROUP: usize = 3;

pub(crate) struct Times {
    pub(crate) design: Design,
    pub(crate) runs: usize,
    pub(crate) geometric_mean: f64,
    pub(crate) whole: Ratio,
    /// Those that changed first, and then the largest ratios.
    pub(crate) parts: Vec<Part>,
}

pub(crate) struct Part {
    pub(crate) name: String,
    pub(crate) scope: Scope,
    /// Old and new, as geometric means.
    pub(crate) seconds: [f64; 2],
    pub(crate) ratio: Ratio,
}

impl Times {
    /// `None` without any run.
    pub(super) fn judge(runs: &[(Key, Timings)], design: Design) -> Option<Self> {
        let geometric_mean = mean(runs.iter().map(|(_, timings)| timings.shift()))?.exp();
        let namings: [fn(&Key) -> String; 4] = [
            |key| format!("all of {}", key.experiment),
            |key| format!("all {}", key.setup.algorithm),
            |key| {
                format!(
                    "all with {} on {}",
                    key.setup.heuristic().unwrap_or("no heuristic"),
                    key.puzzle
                )
            },
            |key| format!("all {} on {}", key.setup.algorithm, key.puzzle),
        ];
        let groups = namings.into_iter().flat_map(|name| {
            let groups = grouped(runs, move |(key, _)| name(key)).into_iter();
            groups
                .filter(|group| (SMALLEST_GROUP..runs.len()).contains(&group.len()))
                .map(move |group| (name(&group[0].0), group))
        });
        let singles = runs.iter().map(|run| (run.0.to_string(), vec![run]));
        let mut parts = Vec::new();
        for (scope, sets) in
            [(Scope::Group, groups.collect::<Vec<_>>()), (Scope::Run, singles.collect())]
        {
            let judged = sets.len();
            parts.extend(sets.into_iter().map(|(name, members)| {
                let members: Vec<&Timings> =
                    members.into_iter().map(|(_, timings)| timings).collect();
                let seconds = [0, 1].map(|side| {
                    mean(members.iter().map(|run| run.centres()[side])).unwrap_or(0.0).exp()
                });
                Part { name, scope, seconds, ratio: ratio(&members, design, scope, judged) }
            }));
        }
        let urgency = |part: &Part| {
            let place = [Trend::Slower, Trend::Unknown, Trend::Faster]
                .iter()
                .position(|&it| it == part.ratio.trend);
            (place.unwrap_or(3), place.is_some() && part.scope == Scope::Run)
        };
        let size = |part: &Part| part.ratio.value.ln().abs();
        parts.sort_by(|one, other| {
            urgency(one).cmp(&urgency(other)).then(size(other).total_cmp(&size(one)))
        });
        let all: Vec<&Timings> = runs.iter().map(|(_, timings)| timings).collect();
        Some(Self {
            design,
            runs: runs.len(),
            geometric_mean,
            whole: ratio(&all, design, Scope::Whole, 1),
            parts,
        })
    }

    /// Slower if any part is, and the same only if every part is.
    pub(crate) fn trend(&self) -> Trend {
        let any = |trend| {
            self.whole.trend == trend || self.parts.iter().any(|part| part.ratio.trend == trend)
        };
        [Trend::Slower, Trend::Unknown, Trend::Faster]
            .into_iter()
            .find(|&trend| any(trend))
            .unwrap_or(Trend::Same)
    }
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;
    use searchlab_puzzles::Random;

    use super::*;
    use crate::suite::Setup;

    /// Noise as it was measured on the machine of docs/method.md.
    struct Machine(Random);

    impl Machine {
        fn normal(&mut self, deviation: f64) -> f64 {
            let sum: usize = (0..3).map(|_| self.0.below(1001)).sum();
            (sum as f64 / 500.0 - 3.0) * deviation
        }

        fn rarely(&mut self, one_in: usize, most: f64) -> f64 {
            if self.0.below(one_in) == 0 { most * self.0.below(1000) as f64 / 1000.0 } else { 0.0 }
        }

        /// The logarithms of one process's times: five experiments of twenty runs.
        fn process(&mut self, level: f64) -> Vec<f64> {
            let (drift, mut times) = (level + self.normal(0.03), Vec::new());
            for _ in 0..5 {
                let spell = self.normal(0.02) + self.rarely(25, 0.4);
                for _ in 0..20 {
                    times.push(
                        -9.0 + drift
                            + spell
                            + self.normal(0.06)
                            + self.rarely(30, 0.5)
                            + self.rarely(2000, 4.4),
                    );
                }
            }
            times
        }
    }

    /// In how many comparisons the gate fails.
    fn failures(trials: usize, slowdown: f64, design: Design, rounds: usize) -> usize {
        let fails = |trial: &u64| {
            let mut machine = Machine(Random::new(1, *trial));
            let mut round = |_| {
                let shared =
                    machine.normal(0.10) * f64::from(u8::from(design == Design::Interleaved));
                [machine.process(shared), machine.process(shared + slowdown.ln())]
            };
            let rounds: Vec<_> = (0..rounds).map(&mut round).collect();
            let run = |index: usize| {
                let (experiment, algorithm) = ((index / 20).to_string(), (index % 10).to_string());
                let setup = Setup { algorithm, heuristic: String::new() };
                let key = Key {
                    puzzle: experiment.clone(),
                    experiment,
                    instance: index.to_string(),
                    size: String::new(),
                    setup,
                    repeat: 1,
                };
                let [old, new] =
                    [0, 1].map(|side| rounds.iter().map(|round| round[side][index]).collect());
                (key, Timings { old, new })
            };
            Times::judge(&(0..100).map(run).collect::<Vec<_>>(), design).unwrap().trend()
                == Trend::Slower
        };
        (0..trials as u64).into_par_iter().filter(fails).count()
    }

    /// At least 95% of slowdowns are caught, with at most 1% of false alarms.
    fn check_rates(trials: usize) {
        for (design, rounds, slowdown) in [
            (Design::Separate, 1, 1.25),
            (Design::Interleaved, 32, 1.05),
            (Design::Interleaved, 8, 1.15),
        ] {
            let caught = failures(trials, slowdown, design, rounds);
            let false_alarms = failures(trials, 1.0, design, rounds);
            println!("{design:?}, {rounds} rounds: {caught} caught, {false_alarms} false alarms");
            assert!(caught * 100 >= trials * 95 && false_alarms * 100 <= trials);
        }
    }

    #[test]
    fn slowdowns_are_caught_and_noise_is_not() {
        check_rates(100);
    }

    /// docs/gate.md quotes these rates.
    #[test]
    #[ignore = "takes half a minute, so only .ci/run asks for it"]
    fn rates_in_a_thousand_comparisons() {
        check_rates(1000);
    }
}
