//! Beam search: a layer keeps its `width` best new states, and the first solution is the answer.
//!
//! A beam can sink into a hollow of the heuristic and take millions of nodes to fill it. When its
//! estimates have stopped falling, it starts again with ties broken another way, and with twice
//! the patience.

use super::layers::{Candidate, CandidateOf, Joining, Layers, Member, Memory};
use crate::algorithms::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Beam {
    width: usize,
    goal_test: GoalTest,
    undo: Undo,
}

impl Method for Beam {
    const LISTING: Listing = Listing {
        names: &["beam"],
        title: "beam",
        options: &["width", "goal-test", "undo"],
        informed: true,
        summary: "the best `width` nodes of each layer",
        guarantee: Guarantee::None,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        let width = name.number("width", 1..=1_000_000_000)?.unwrap_or(1000);
        Ok(Self { width, goal_test: GoalTest::of(name)?, undo: Undo::of(name)? })
    }

    fn discipline(&self) -> Discipline {
        Discipline::new(Discipline::PLAIN_F, &[Key::Shallow, Key::LowScore], Arrival::Oldest)
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        let mut table = Table::new();
        let mut layers = Layers::new();
        let mut patience = FIRST_PATIENCE;
        loop {
            if let Some(path) = self.sweep(problem, &mut table, &mut layers, patience, meter)? {
                return Ok(path);
            }
            table.clear(meter);
            note!(problem, Pass(None));
            layers.shuffle = layers.shuffle.wrapping_mul(0x9e37_79b9_7f4a_7c15);
            patience *= 2;
        }
    }
}

/// For how many layers the first beam may go without a new lowest estimate.
const FIRST_PATIENCE: u64 = 200;

impl Beam {
    /// One beam from the start. `None` if it stalls.
    fn sweep<P: Problem>(
        &self,
        problem: &P,
        table: &mut Table<P::State, Route<P::Cost>>,
        layers: &mut Layers<P>,
        patience: u64,
        meter: &mut Meter,
    ) -> OrStop<Option<Vec<P::Move>>> {
        let facts = problem.facts();
        let start = problem.first_estimate(meter)?;
        let mut successors = Successors::new(problem, self.undo);
        let id = table.add_root(&problem.start(), meter)?;
        layers.begin(id, start.memo, meter)?;
        let mut lowest = start.value;
        let mut stalled = 0;
        let mut dry = Status::Unsolvable;
        for depth in 1.. {
            for index in 0..layers.members.len() {
                let Member { id: parent, cost, memo, last } = layers.members[index];
                let state = table.state(parent);
                if problem.is_goal(state) {
                    return Ok(Some(problem.moves_through(&table.states_to(parent))));
                }
                for (child, estimate) in
                    successors.expand_and_estimate((state, &memo), last, meter)?
                {
                    let Some(cost) = meter.extend(cost, child.cost) else { continue };
                    if self.goal_test == GoalTest::Generate && problem.is_goal(&child.state) {
                        let mut moves = problem.moves_through(&table.states_to(parent));
                        moves.push(child.step);
                        return Ok(Some(moves));
                    }
                    if estimate.is_dead_end() {
                        note!(problem, Pruned(&child.state));
                        continue;
                    }
                    if estimate.value < lowest {
                        lowest = estimate.value;
                        stalled = 0;
                    }
                    let score = facts.key(facts.f(cost, estimate.value));
                    let tie = layers.tie();
                    note!(problem, Queued(&child.state, Turn::in_layer(depth, score, tie)));
                    let route = Route { parent, cost };
                    let candidate = Candidate { route, step: child.step, memo: estimate.memo };
                    layers.offer(score, candidate, meter)?;
                }
            }
            if layers.advance(problem, table, (self.width, Joining::BestFirst), meter)?.is_some() {
                dry = Status::Exhausted;
            }
            meter.hold(table.len());
            stalled += 1;
            // A beam that has dropped nothing would only do the same again.
            if dry == Status::Exhausted && stalled > patience {
                return Ok(None);
            }
            if layers.members.is_empty() {
                break;
            }
        }
        Err(dry)
    }
}

/// Every state, once.
impl<P: Problem> Memory<P> for Table<P::State, Route<P::Cost>> {
    fn parent(&self, id: NodeId) -> &P::State {
        self.state(id)
    }

    fn tag(&self, state: &P::State) -> Tag {
        self.tag(state)
    }

    #[inline(always)]
    fn admit(
        &mut self,
        (tag, state): (Tag, &P::State),
        candidate: &CandidateOf<P>,
        meter: &mut Meter,
    ) -> OrStop<Option<NodeId>> {
        Ok(match self.add(tag, state, candidate.route, meter)? {
            Lookup::New(id) => Some(id),
            Lookup::Known(_) => None,
        })
    }
}
