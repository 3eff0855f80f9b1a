//! Best-first search on a map: costs in an array, a ladder for the queue, and no states at all.

use super::arrays::Arrays;
use super::lattice;
use crate::algorithms::best_first::BestFirst;
use crate::algorithms::prelude::*;
use crate::problem::Typed;
use crate::store::Ladder;
use crate::{Heuristic, Puzzle};

/// A move or a jump.
#[derive(Clone, Copy)]
struct Arc<M, C> {
    to: NodeId,
    cost: C,
    last: M,
}

#[derive(Clone, Copy)]
struct Entry<M, E, C> {
    id: NodeId,
    cost: C,
    memo: E,
    last: M,
}

/// A node, perhaps one more move, and their cost.
type Solution<M, C> = (NodeId, Option<M>, C);

pub(super) fn search<P: Puzzle, H: Heuristic<P>, C: PathCost, const JUMPS: bool>(
    problem: &Typed<P, H, C>,
    search: BestFirst,
    meter: &mut Meter,
) -> OrStop<Vec<P::Move>> {
    let mut closed = Arrays::new(problem.facts().rank_count.unwrap_or(0));
    let found = if const { !JUMPS && !C::IS_WIDE && H::SCALE == 1 }
        && let Some(offer) = problem.pair.puzzle.lattice()
        && lattice::serves(search, problem.pair.heuristic.is_consistent())
    {
        lattice::run(problem, offer, search, &mut closed, meter).map(|(id, cost)| (id, None, cost))
    } else {
        run::<P, H, C, JUMPS>(problem, search, &mut closed, meter)
    };
    let path = found.map(|(id, beyond, cost)| {
        search.prove_by_solution(problem.facts(), cost, meter);
        (closed.ranks_to(id), beyond)
    });
    closed.put_away();
    let (ranks, beyond) = path?;
    let states: Vec<_> =
        ranks.into_iter().map(|rank| problem.pair.puzzle.unrank(rank.into())).collect();
    let rules: &dyn Rules<_, _, C> = &**problem;
    let mut moves = if JUMPS { rules.jump_moves(&states) } else { rules.moves_through(&states) };
    moves.extend(beyond);
    Ok(moves)
}

#[inline(never)]
fn run<P: Puzzle, H: Heuristic<P>, C: PathCost, const JUMPS: bool>(
    problem: &Typed<P, H, C>,
    search: BestFirst,
    closed: &mut Arrays<C>,
    meter: &mut Meter,
) -> OrStop<Solution<P::Move, C>> {
    let puzzle = problem.pair.puzzle;
    let facts = problem.facts();
    let memo = problem.first_estimate(meter)?.memo;
    let id = puzzle.rank(&puzzle.start()) as NodeId;
    closed.admit(id, Route { parent: id, cost: C::ZERO }, true, meter)?;
    let mut node = Entry { id, cost: C::ZERO, memo, last: None };
    let mut open = Ladder::<Entry<P::Move, H::Estimate, C>>::new(search.ties);
    let mut arcs = Vec::new();
    let mut best = None::<Solution<P::Move, C>>;
    let mut highest = 0;
    loop {
        let state = puzzle.unrank(node.id.into());
        if puzzle.is_goal(&state) {
            best = Some((node.id, None, node.cost));
        } else {
            meter.expand()?;
            let last = search.undo.skipped(node.last);
            let (kept, generated) = loop {
                match list::<P, C, JUMPS>(puzzle, closed, (&state, node.cost), last, &mut arcs) {
                    Ok(counts) => break counts,
                    Err(filler) => arcs.resize(2 * arcs.len() + 16, filler),
                }
            };
            meter.counts.generated += generated as u64;
            for &Arc { to, cost, last } in &arcs[..kept] {
                let cost = meter.extend(node.cost, cost);
                let Some(cost) = cost.filter(|&cost| best.is_none_or(|best| cost < best.2)) else {
                    continue;
                };
                let child = puzzle.unrank(to.into());
                let route = Route { parent: node.id, cost };
                if search.goal_test == GoalTest::Generate && puzzle.is_goal(&child) {
                    best = Some((node.id, Some(last), cost));
                } else if closed.admit(to, route, search.reopens(), meter)? {
                    let estimate = if JUMPS {
                        problem.estimate(&child)
                    } else {
                        problem.update((&state, &node.memo), last, &child)
                    };
                    if !estimate.is_dead_end() {
                        let name_rank = || puzzle.name_rank(&child);
                        let priority = search.priority(facts, cost, estimate.value, name_rank);
                        let entry = Entry { id: to, cost, memo: estimate.memo, last };
                        open.push(priority, entry, meter)?;
                    }
                }
            }
            meter.hold(closed.len());
        }
        if let Some(best) = best.filter(|_| !search.is_exhaustive) {
            return Ok(best);
        }
        let is_live = |entry: &Entry<_, _, C>| closed.cost(entry.id) == entry.cost;
        node = loop {
            let Some((score, entry)) = open.pop(u64::MAX, is_live, meter)? else {
                return best.ok_or(Status::Unsolvable);
            };
            if open.len() % 4096 == 4095 {
                meter.check_clock()?;
            }
            if is_live(&entry) && best.is_none_or(|best| entry.cost < best.2) {
                if score > highest {
                    highest = score;
                    search.prove_by_score(facts, score, meter);
                }
                let Entry { id, cost, memo, last } = entry;
                break Entry { id, cost, memo, last: Some(last) };
            }
        };
    }
}

/// Writes the arcs whose ends may be new or cheaper. Most are neither, and no branch depends on
/// that. Returns their number and that of all arcs, or else one for which there was no room.
///
/// As a function of its own, it shows the compiler that writing an arc changes nothing else.
#[inline(never)]
fn list<P: Puzzle, C: PathCost, const JUMPS: bool>(
    puzzle: &P,
    closed: &Arrays<C>,
    (state, before): (&P::State, C),
    last: Option<P::Move>,
    room: &mut [Arc<P::Move, C>],
) -> Result<(usize, usize), Arc<P::Move, C>> {
    let (mut kept, mut generated) = (0, 0);
    let mut spilled = None;
    #[rustfmt::skip]
    let mut offer = std::convert::identity(#[inline(always)] |to: P::State, cost: C, last, legal: bool| {
        let arc = Arc { to: puzzle.rank(&to) as NodeId, cost, last };
        match room.get_mut(kept) {
            Some(slot) => *slot = arc,
            None => spilled = Some(arc),
        }
        // A sum that overflows passes as 0, and is noted later.
        kept += usize::from(legal & closed.may_admit(arc.to, before.plus(cost).unwrap_or(C::ZERO)));
        generated += usize::from(legal);
    });
    let cost = |step| C::either(|| puzzle.cost(step), || puzzle.precise_cost(step));
    match last {
        _ if JUMPS => puzzle.jumps(
            state,
            last,
            #[inline(always)]
            |to, cost, last| offer(to, C::whole(cost), last, true),
        ),
        Some(last) => puzzle.moves_after(
            state,
            last,
            #[inline(always)]
            |step, legal| {
                offer(puzzle.apply(state, step), cost(step), step, legal);
            },
        ),
        None => puzzle
            .searched_moves(state, |step| offer(puzzle.apply(state, step), cost(step), step, true)),
    }
    spilled.map_or(Ok((kept, generated)), Err)
}
