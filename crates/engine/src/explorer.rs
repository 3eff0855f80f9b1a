//! Lets an algorithm from outside this crate search any puzzle, counted and limited like ours.

use crate::meter::{Meter, OrStop};
use crate::neighbours::{Direction, Neighbours};
use crate::options::Undo;
use crate::problem::{Problem, Rules};
use crate::store::{NodeId, Table};
use crate::{Cost, Status};

/// Names a state during one [`explore`](crate::explore()). Equal states have equal ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(NodeId);

/// A successor.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The state that the move leads to.
    pub to: StateId,
    /// The move's cost.
    pub cost: Cost,
}

/// A puzzle and a heuristic, seen without their types.
pub trait Explorer {
    /// Where the search begins.
    fn start(&self) -> StateId;
    /// Whether the state solves the puzzle.
    fn is_goal(&self, state: StateId) -> bool;
    /// The heuristic's estimate as a cost; infinite at a dead end.
    fn estimate(&self, state: StateId) -> f64;
    /// Counts an expansion and returns the successors. An error is a limit: pass it on with `?`.
    fn expand(&mut self, state: StateId) -> Result<Vec<Step>, Status>;
}

pub(crate) type Outside<'a> = dyn FnMut(&mut dyn Explorer) -> OrStop<Vec<StateId>> + 'a;

#[inline(never)]
pub(crate) fn run<P: Problem<Cost = Cost>>(
    problem: &P,
    algorithm: &mut Outside,
    meter: &mut Meter,
) -> OrStop<Vec<P::Move>> {
    let mut table = Table::new();
    table.insert(&problem.start(), (), meter)?;
    let mut explored =
        Explored { problem, neighbours: Neighbours::new(problem, Undo::Keep), table, meter };
    let ids = algorithm(&mut explored)?;
    let states: Vec<P::State> = ids.iter().map(|id| explored.table.state(id.0).clone()).collect();
    Ok(problem.moves_through(&states))
}

struct Explored<'a, 'b, P: Problem> {
    problem: &'a P,
    neighbours: Neighbours<'a, P>,
    table: Table<P::State, ()>,
    meter: &'a mut Meter<'b>,
}

impl<P: Problem<Cost = Cost>> Explorer for Explored<'_, '_, P> {
    fn start(&self) -> StateId {
        StateId(0)
    }

    fn is_goal(&self, state: StateId) -> bool {
        self.problem.is_goal(self.table.state(state.0))
    }

    fn estimate(&self, state: StateId) -> f64 {
        self.problem.estimate(self.table.state(state.0)).value / self.problem.facts().scale
    }

    fn expand(&mut self, StateId(id): StateId) -> OrStop<Vec<Step>> {
        let mut steps = Vec::new();
        for next in self.neighbours.expand(&self.table, [id, id], Direction::Forward, self.meter)? {
            let to = StateId(self.table.insert(&next.state, (), self.meter)?.id());
            steps.push(Step { to, cost: next.cost });
        }
        self.meter.hold(self.table.len());
        Ok(steps)
    }
}
