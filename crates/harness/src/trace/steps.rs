//! Replays a trace's events as steps, each with the frontier after it.

use std::collections::{BTreeMap, HashMap};

use searchlab_engine::internal::Limit;
use searchlab_engine::{Event, Side};

use super::record::Moment;
use super::search::Trace;

/// A node's place in the frontier. The forward end comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) is_backward: bool,
    pub(super) turn: [u64; 3],
    pub(super) node: usize,
}

/// A node of the frontier, with its score.
pub(super) type Entry = (Place, f64);

impl Place {
    pub(super) fn of(trace: &Trace, &Moment { node, turn, .. }: &Moment) -> Self {
        Self { is_backward: trace.nodes[node].side == Side::Backward, turn, node }
    }

    pub(super) fn must_wait(self, trace: &Trace) -> bool {
        self.turn[0] == u64::MAX && trace.waits_for().is_some()
    }
}

#[derive(Default)]
pub(super) struct Frontier {
    scores: BTreeMap<Place, f64>,
    by_node: HashMap<usize, Place>,
}

pub(super) struct Step<'a> {
    /// Counted from 1.
    pub(super) number: usize,
    pub(super) node: usize,
    pub(super) score: f64,
    pub(super) opens_pass: bool,
    /// That of its pass or its subtree, if the algorithm has one.
    pub(super) limit: Option<f64>,
    /// What happened between it and the next step or pass.
    pub(super) moments: &'a [Moment],
    pub(super) frontier: &'a Frontier,
}

impl Frontier {
    /// In the order in which they would be taken.
    pub(super) fn entries(&self) -> impl ExactSizeIterator<Item = Entry> {
        self.scores.iter().map(|(&place, &score)| (place, score))
    }

    pub(super) fn entry(&self, node: usize) -> Option<Entry> {
        self.by_node.get(&node).map(|place| (*place, self.scores[place]))
    }

    fn follow(&mut self, trace: &Trace, moment: &Moment) {
        match moment.event {
            Event::Pass(_) => *self = Self::default(),
            Event::Generated | Event::Reopened => {}
            _ => drop(self.by_node.remove(&moment.node).map(|place| self.scores.remove(&place))),
        }
        if moment.event == Event::Queued {
            let place = Place::of(trace, moment);
            self.scores.insert(place, moment.score);
            self.by_node.insert(moment.node, place);
        }
    }
}

pub(super) fn is_pass(moment: &Moment) -> bool {
    matches!(moment.event, Event::Pass(_))
}

impl Trace {
    /// Stops at the first error.
    pub(super) fn each_step<E>(
        &self,
        mut visit: impl FnMut(&Step) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mut frontier, mut seen) = (Frontier::default(), 0);
        let mut limit = match self.discipline.limit {
            Some(Limit::FixedDepth(depth)) => depth.into(),
            _ => f64::INFINITY,
        };
        for ((span, &node), number) in self.spans.iter().zip(&self.taken).zip(1..) {
            let pass = self.moments[seen..span.start].iter().rfind(|moment| is_pass(moment));
            limit = pass.map_or(limit, |pass| pass.score);
            if self.discipline.limit == Some(Limit::Alternative) {
                let other = frontier.entries().find(|(place, _)| place.node != node);
                limit = other.map_or(f64::INFINITY, |(_, score)| score);
            }
            self.moments[seen..span.end].iter().for_each(|moment| frontier.follow(self, moment));
            seen = span.end;
            let own = self.moments[span.start..].first().filter(|moment| moment.node == node);
            let own = own.or_else(|| self.moments.iter().rfind(|moment| moment.node == node));
            visit(&Step {
                number,
                node,
                score: own.map_or(0.0, |moment| moment.score),
                opens_pass: pass.is_some(),
                limit: self.discipline.limit.map(|_| limit),
                moments: &self.moments[span.clone()],
                frontier: &frontier,
            })?;
        }
        Ok(())
    }

    pub(super) fn for_each_step(&self, mut visit: impl FnMut(&Step)) {
        let Ok(()) = self.each_step(|step| {
            visit(step);
            Ok::<_, std::convert::Infallible>(())
        });
    }

    /// After so many steps.
    pub(super) fn frontier(&self, steps: usize) -> Frontier {
        let end = match steps.checked_sub(1) {
            Some(last) => self.spans[last].end,
            None => self.spans.first().map_or(0, |span| span.start),
        };
        let mut frontier = Frontier::default();
        self.moments[..end].iter().for_each(|moment| frontier.follow(self, moment));
        frontier
    }

    pub(super) fn has_passes(&self) -> bool {
        self.moments.iter().any(is_pass)
    }

    /// The number of the moment that opens the pass of the step with this index.
    pub(super) fn start_of_pass(&self, index: usize) -> usize {
        let end = self.spans.get(index).map_or(0, |span| span.start);
        self.moments[..end].iter().rposition(is_pass).unwrap_or(0)
    }

    /// The pass that begins right before the step with this index, if one does.
    pub(super) fn pass_before(&self, index: usize) -> Option<&Moment> {
        let first = index.checked_sub(1).map_or(0, |last| self.spans[last].end);
        self.moments[first..self.spans.get(index)?.start].iter().rfind(|moment| is_pass(moment))
    }

    /// Whether a moment is of a child below the depth limit, which the textbook's search never makes.
    pub(super) fn lies_below(&self, moment: &Moment, limit: Option<f64>) -> bool {
        let depth = f64::from(self.nodes[moment.node].depth);
        self.discipline.limit == Some(Limit::Depth) && limit.is_some_and(|limit| depth > limit)
    }
}
