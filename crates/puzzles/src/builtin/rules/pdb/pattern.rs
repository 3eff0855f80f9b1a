//! The small puzzle that some factors make. Equal ones share a table, whatever their factors.

use super::factors::{Factors, Step};
use super::ranking::Digit;
use super::site::{Distance, Site};
use crate::builtin::rules::values::Values;

/// Some factors, and which of the moves cost anything.
#[derive(Clone, PartialEq)]
pub(super) struct Choice {
    pub(super) factors: Vec<usize>,
    pub(super) charge: Charge,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Charge {
    /// Every move, so that the database cannot be added to another.
    All,
    /// The moves that are charged to the factors from this place on. Those before it are keys that
    /// another database pays for.
    From(usize),
}

#[derive(Hash)]
pub(super) struct Pattern {
    pub(super) digits: Vec<Digit>,
    pub(super) moves: Vec<PatternMove>,
    /// For each goal, the values that it allows for each digit.
    pub(super) goals: Vec<Vec<Values>>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct PatternMove {
    /// For each digit, the step from each value. The move is free unless some step is paid.
    pub(super) steps: Vec<Vec<Step>>,
    pub(super) cost: Distance,
}

impl Pattern {
    pub(super) fn new(factors: &Factors, choice: &Choice, site: &Site) -> Self {
        let chosen = || choice.factors.iter().map(|&factor| &factors.all[factor]);
        let charged = |place: usize, step: Step| match (choice.charge, step) {
            (Charge::All, Step::Free(next)) => Step::Paid(next),
            (Charge::From(first), Step::Paid(next)) if place < first => Step::Free(next),
            _ => step,
        };
        let mut moves = Vec::new();
        for (number, &rule) in factors.rules.iter().enumerate() {
            let own = || chosen().map(|factor| factor.steps_of(number));
            let changes = |steps: &[Step]| {
                steps
                    .iter()
                    .zip(0..)
                    .any(|(it, value)| it.next().is_some_and(|to| usize::from(to) != value))
            };
            if own().any(changes) && own().all(|it| it.iter().any(|step| step.next().is_some())) {
                let steps = own()
                    .enumerate()
                    .map(|(place, steps)| steps.iter().map(|&step| charged(place, step)).collect());
                let cost = site.distance(site.subject.system.costs[rule]);
                moves.push(PatternMove { steps: steps.collect(), cost });
            }
        }
        moves.sort_unstable();
        moves.dedup_by(|dearer, cheapest| dearer.steps == cheapest.steps);
        let goal = |number: usize| chosen().map(|factor| factor.goals[number]).collect();
        let mut goals: Vec<Vec<Values>> =
            (0..site.subject.task.goals.patterns.len()).map(goal).collect();
        goals.sort_unstable();
        goals.dedup();
        Self { digits: chosen().map(|factor| factor.digit).collect(), moves, goals }
    }
}
