//! Best-first search: uniform cost, branch and bound, greedy, A*, weighted A* and jump point search
//! are this one loop under different evaluation functions.

mod batched;
mod closed;
mod entries;
mod evaluation;
mod open;

pub(crate) use closed::Closed;
pub(crate) use evaluation::{BestFirst, Weights};
pub(crate) use open::{Node, Open};

use crate::algorithms::prelude::*;

impl BestFirst {
    pub(crate) fn search<P: Problem>(self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        let (mut open, start) = Open::new(problem, self, meter)?;
        run(&mut open, start, meter)?;
        solution(&open, meter)
    }

    /// [`search`](Self::search), for an algorithm that has the option `batch`.
    pub(crate) fn search_in_batches<P: Problem>(
        self,
        problem: &P,
        meter: &mut Meter,
    ) -> OrStop<Vec<P::Move>> {
        if self.batch > 1 {
            batched::search(self, problem, meter)
        } else {
            self.search(problem, meter)
        }
    }
}

/// Expands the best node until there is a solution, or for an exhaustive search until none is left.
/// If the closed list [fills up](Open::is_full) first, it returns the node that is next.
#[inline(never)]
pub(crate) fn run<P: Problem, C: Closed<P>>(
    open: &mut Open<P, C>,
    mut node: Node<P>,
    meter: &mut Meter,
) -> OrStop<Option<Node<P>>> {
    let problem = open.problem;
    while !open.is_full() {
        if problem.is_goal(&node.state) {
            note!(problem, Solution(&node.state, node.cost.value()));
            open.accept(node.id, None, node.cost);
        } else {
            open.push_children(&node, meter)?;
        }
        if open.best.is_some() && !open.search.is_exhaustive {
            return Ok(None);
        }
        let Some(next) = open.pop(meter)? else { return Ok(None) };
        node = next;
    }
    Ok(Some(node))
}

/// The moves of a search that has ended.
pub(crate) fn solution<P: Problem, C: Closed<P>>(
    open: &Open<P, C>,
    meter: &mut Meter,
) -> OrStop<Vec<P::Move>> {
    let best = open.best.as_ref().ok_or(Status::Unsolvable)?;
    open.search.prove_by_solution(open.problem.facts(), best.cost, meter);
    let states = open.closed.states_to(open.problem, best.node);
    if open.search.jumps {
        return Ok(open.problem.jump_moves(&states));
    }
    let mut moves = open.problem.moves_through(&states);
    moves.extend(best.beyond);
    Ok(moves)
}
