//! What tells one best-first search from another: its evaluation function and its options.

use crate::algorithms::prelude::*;

/// A node's score is `g` × its cost + `h` × its estimate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Weights {
    pub(crate) g: u32,
    pub(crate) h: u32,
}

impl Weights {
    /// Of g + `weight` × h, in lowest terms, so that scores stay small enough for buckets.
    pub(crate) fn of(weight: Weight) -> Self {
        let (mut divisor, mut rest) = (Weight::ONE.0, weight.0);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Self { g: (Weight::ONE.0 / divisor) as u32, h: (weight.0 / divisor) as u32 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BestFirst {
    pub(crate) weights: Weights,
    /// Whether a solution only bounds the search, which goes on until nothing is left.
    pub(crate) is_exhaustive: bool,
    /// Whether a node's successors are its jumps.
    pub(crate) jumps: bool,
    pub(crate) goal_test: GoalTest,
    pub(crate) undo: Undo,
    pub(crate) ties: Ties,
    /// How many nodes are expanded together.
    pub(crate) batch: u32,
}

impl BestFirst {
    pub(crate) const OPTIONS: &[&str] = &["goal-test", "undo", "ties"];

    pub(crate) fn new(name: &Name, weights: Weights) -> Result<Self, NameError> {
        let batch = name.number("batch", 1..=1_000_000)?.unwrap_or(1);
        if batch > 1 && GoalTest::of(name)? == GoalTest::Generate {
            return Err(NameError(
                "a batch tests for the goal on expansion, so it cannot go with goal-test=generate"
                    .into(),
            ));
        }
        Ok(Self {
            weights,
            batch,
            is_exhaustive: false,
            jumps: false,
            goal_test: GoalTest::of(name)?,
            undo: Undo::of(name)?,
            ties: Ties::of(name)?,
        })
    }

    pub(crate) fn discipline(self) -> Discipline {
        let score = match self.weights {
            Weights { h: 0, .. } => Score::Cost,
            Weights { g: 0, .. } => Score::F([0.0, 1.0]),
            Weights { g, h } => Score::F([1.0, f64::from(h) / f64::from(g)]),
        };
        match self.ties {
            Ties::Name => Discipline::new(score, &[Key::LowScore, Key::Name], Arrival::Oldest),
            Ties::Fifo => Discipline::new(score, &[Key::LowScore], Arrival::Oldest),
            Ties::Deep if self.weights.g > 0 && self.weights.h > 0 => {
                Discipline::new(score, &[Key::LowScore, Key::HighCost], Arrival::Newest)
            }
            Ties::Deep => Discipline::new(score, &[Key::LowScore], Arrival::Newest),
        }
    }

    /// Whether a cheaper path to a known state is taken.
    #[inline(always)]
    pub(crate) fn reopens(self) -> bool {
        self.weights.g > 0
    }

    #[inline(always)]
    pub(crate) fn priority(
        self,
        facts: &Facts,
        g: impl PathCost,
        h: f64,
        name_rank: impl FnOnce() -> Option<u32>,
    ) -> Priority {
        let weights = self.weights;
        let score = g.value() * (facts.scale * f64::from(weights.g)) + h * f64::from(weights.h);
        let depth = match self.ties {
            Ties::Name => name_rank().map_or(0, |rank| !rank),
            // Prefer the deeper node: the last f layer is the largest, and the goal lies at its bottom.
            Ties::Deep if weights.g > 0 && weights.h > 0 => g.depth(),
            _ => 0,
        };
        Priority { score: facts.key(score), depth }
    }

    pub(crate) fn turn(self, Priority { score, depth }: Priority) -> Turn {
        Turn { rank: [score, (!depth).into()], newest_first: self.ties == Ties::Deep }
    }

    /// Some node of an optimal path is always in the frontier, and its score is no lower than that
    /// of the node that is taken.
    #[inline(always)]
    pub(crate) fn prove_by_score(self, facts: &Facts, key: u64, meter: &mut Meter) {
        let Weights { g, h } = self.weights;
        if g > 0 {
            let score = facts.score(key);
            facts.prove(if g.max(h) == 1 { score } else { facts.divided(score, g.max(h)) }, meter);
        }
    }

    /// Without a heuristic, unit costs make the first goal generated a nearest one.
    pub(crate) fn prove_by_solution(self, facts: &Facts, cost: impl PathCost, meter: &mut Meter) {
        if self.is_exhaustive || (facts.has_unit_costs && self.weights.h == 0) {
            meter.prove(cost.value());
        }
    }
}
