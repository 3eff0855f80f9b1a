//! Finds the first step at which an order differs, and says why the search did otherwise.

use super::order::Order;
use crate::trace::search::{Ending, Trace};

pub(crate) struct Difference {
    /// Counted from 1.
    pub(crate) step: usize,
    /// `None` where the order, or the search, has ended.
    pub(crate) theirs: Option<String>,
    pub(crate) ours: Option<String>,
    /// Before the step.
    pub(crate) frontier: String,
    pub(crate) reason: String,
}

impl Order {
    /// The index of the first state that differs. The goal may be left out.
    pub(crate) fn departure(&self, trace: &Trace) -> Option<usize> {
        let agrees = |&(state, index): &(&String, usize)| {
            trace.is_at(trace.taken[index], state) || trace.is_at(trace.chosen(index), state)
        };
        let shared = self.states.iter().zip(0..trace.taken.len()).take_while(agrees).count();
        let spare = trace.taken.len() - shared;
        let is_whole = match trace.ending {
            Ending::Solved(_) => spare <= 1,
            Ending::OutOfSteps => false,
            Ending::Unsolvable | Ending::Stopped(_) => spare == 0,
        };
        (shared < self.states.len() || !is_whole).then_some(shared)
    }

    pub(crate) fn difference(&self, trace: &Trace) -> Option<Difference> {
        let index = self.departure(trace)?;
        let (theirs, ours, frontier) =
            (self.states.get(index), trace.taken.get(index).copied(), trace.frontier(index));
        let reason = match (theirs, ours) {
            (Some(state), Some(_)) => trace.why_not(index, state, &frontier),
            (Some(_), None) => format!("the search has ended by then: {}", trace.conclusion()),
            (None, _) => "the order ends there, but the search goes on".into(),
        };
        Some(Difference {
            step: index + 1,
            theirs: theirs.cloned(),
            ours: ours.map(|node| trace.text(node).into()),
            frontier: match ours {
                Some(start) if index == 0 => trace.text(start).into(),
                _ if frontier.entries().len() == 0 => "empty".into(),
                _ => trace.listing(frontier.entries(), 600),
            },
            reason,
        })
    }
}
