//! A* and uniform cost on a [`Lattice`]. A node's cheaper neighbours are the bits of a byte.
//!
//! With a consistent heuristic and steps that can be undone at the same cost, a child's f is at
//! least its parent's, and at most two steps more. So the frontier fits a [`Ring`].

use super::arrays::Arrays;
use super::ring::Ring;
use crate::algorithms::best_first::{BestFirst, Weights};
use crate::algorithms::prelude::*;
use crate::offers::Lattice;
use crate::options::Ties;
use crate::problem::Typed;
use crate::{Estimate, Heuristic, Puzzle};

pub(super) fn serves(search: BestFirst, is_consistent: bool) -> bool {
    let is_monotone = match search.weights {
        Weights { g: 1, h: 1 } => is_consistent,
        Weights { g, h } => g == 1 && h == 0,
    };
    is_monotone
        && search.ties == Ties::Deep
        && search.goal_test == GoalTest::Expand
        && !search.is_exhaustive
}

/// The goal and its cost, which must be narrow.
#[inline(never)]
pub(super) fn run<P: Puzzle, H: Heuristic<P>, C: PathCost>(
    problem: &Typed<P, H, C>,
    lattice: Lattice,
    search: BestFirst,
    closed: &mut Arrays<C>,
    meter: &mut Meter,
) -> OrStop<(NodeId, C)> {
    let (puzzle, heuristic) = (problem.pair.puzzle, problem.pair.heuristic);
    let Lattice { legal, offsets, costs } = lattice;
    let mut score = problem.first_estimate(meter)?.value as u64;
    let (mut id, mut cost) = (puzzle.rank(&puzzle.start()) as NodeId, C::ZERO);
    closed.admit(id, Route { parent: id, cost }, true, meter)?;
    let mut open = Ring::new(score, 2 * u64::from(costs[0].max(costs[1])));
    // The step back is never cheaper, so leaving it out changes only the count.
    let (undoing, mut skipped) = (u32::from(search.undo == Undo::Skip), 0);
    #[rustfmt::skip]
    let mut explore = std::convert::identity(#[inline(always)] || {
        while !puzzle.is_goal(&puzzle.unrank(id.into())) {
            meter.expand()?;
            let ways = legal[id as usize];
            meter.counts.generated += u64::from(ways.count_ones() - skipped);
            skipped = undoing;
            // A sum that overflows passes as 0, and is noted below.
            let sums = costs.map(|step| cost.plus(C::whole(step)).unwrap_or(C::ZERO));
            let mut cheaper = 0;
            for way in 0..8 {
                let next = id.wrapping_add(offsets[way]);
                cheaper |= u8::from(closed.may_admit(next, sums[way % 2])) << way;
            }
            cheaper &= ways;
            while cheaper != 0 {
                let way = cheaper.trailing_zeros() as usize;
                cheaper &= cheaper - 1;
                let next = id.wrapping_add(offsets[way]);
                let Some(cost) = meter.extend(cost, C::whole(costs[way % 2])) else { continue };
                closed.set(next, Route { parent: id, cost }, meter)?;
                let estimate = heuristic.estimate(puzzle, &puzzle.unrank(next.into()));
                if !problem.pair.is_dead_end(&estimate) {
                    open.push(u64::from(cost.depth()) + estimate.value(), cost.depth(), next, meter)?;
                }
            }
            let best = open.pop(|id, cost| closed.cost(id).depth() == cost, meter)?;
            (score, cost, id) = (best.0, C::whole(best.1), best.2);
        }
        Ok((id, cost))
    });
    let goal = explore();
    meter.hold(closed.len());
    search.prove_by_score(problem.facts(), score, meter);
    goal
}
