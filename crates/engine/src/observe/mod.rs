//! Shows a search to an observer, step by step.
//!
//! The algorithms run as always, on an erased problem that listens to their notes.

mod witness;

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Mutex, PoisonError};

use witness::Witness;
pub use witness::{Event, ObservedNode, Observer};

use crate::cost::PathCost;
use crate::meter::{Meter, OrStop};
use crate::note::{Note, Side};
use crate::problem::{Erased, Problem};
use crate::store::Table;
use crate::{Algorithm, Limits};

#[inline(never)]
pub(crate) fn watch<
    S: Clone + Eq + Hash + Send + Sync,
    M: Copy + Send + Sync,
    E: Copy + Send + Sync,
    C: PathCost,
>(
    problem: &Erased<S, M, E, C>,
    algorithm: &Algorithm,
    observer: &mut dyn Observer<S>,
    meter: &mut Meter,
) -> OrStop<Vec<M>> {
    let unlimited = Limits::default();
    let towards_start = problem.towards_start();
    let estimate = |state: &S, side| match side {
        Side::Forward => problem.estimate(state).value,
        Side::Backward => towards_start.as_ref().map_or(0.0, |estimate| estimate(state)),
    };
    let mut numbers = Table::new();
    let mut room = Meter::new(&unlimited);
    numbers.insert(&problem.start(), (), &mut room)?;
    let mut witness = Witness::default();
    let mut estimates = HashMap::new();
    let hear = Mutex::new(|note: Note<&S>| {
        let number = |state| numbers.insert(state, (), &mut room).expect("there is no limit").id();
        for (event, mut node) in witness.hear(note.map(number)) {
            let state = numbers.state(node.state_id as u32);
            if algorithm.is_informed() {
                let as_cost = || estimate(state, node.side) / problem.facts().scale;
                node.estimate =
                    Some(*estimates.entry((node.side, node.state_id)).or_insert_with(as_cost));
            }
            if !matches!(event, Event::Pass(_)) {
                node.score = problem.facts().score(node.turn[0]) / problem.facts().scale;
            }
            observer.notice(event, &node, state);
        }
    });
    let listener = |note: Note<&S>| hear.lock().unwrap_or_else(PoisonError::into_inner)(note);
    let result = algorithm.method().search_any(&problem.observed_by(&listener), meter);
    let follow = |(state, cost): (S, f64), &step| {
        let child = problem.apply(&state, step);
        (child.state, cost + child.cost.value())
    };
    let end = result.as_ref().ok().map(|moves| moves.iter().fold((problem.start(), 0.0), follow));
    listener(Note::End(end.as_ref().map(|(goal, cost)| (goal, *cost))));
    result
}
