//! Beam search: breadth first, but a layer keeps only its `width` best new states by g + h.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::first_estimate;
use crate::algorithm::{GoalTest, Options};
use crate::heuristic::total;
use crate::meter::{Meter, OrStop};
use crate::store::{Lookup, Node, NodeId, Table, Tag};
use crate::successors::Successors;
use crate::{Cost, Estimate, Heuristic, Puzzle, Status};

struct Candidate<M, E> {
    parent: NodeId,
    step: M,
    cost: Cost,
    estimate: E,
}

pub(super) fn search<P: Puzzle, H: Heuristic<P>>(
    puzzle: &P,
    heuristic: &H,
    options: &Options,
    meter: &mut Meter,
) -> OrStop<Vec<P::Move>> {
    let estimate = first_estimate(puzzle, heuristic, meter)?;
    let mut successors = Successors::new(puzzle, options.undo);
    let mut table = Table::new();
    let mut layer = Vec::new();
    let root = table.add_root(puzzle.start(), meter)?;
    meter.push(&mut layer, (root, estimate, None))?;
    let (mut candidates, mut ranking) = (Vec::new(), Vec::new());
    let mut dry = Status::Unsolvable;
    while !layer.is_empty() {
        for (parent, estimate, last) in layer.drain(..) {
            let Node { state, cost, .. } = &table[parent];
            if puzzle.is_goal(state) {
                return Ok(table.path(puzzle, parent));
            }
            for &step in successors.expand(state, last, meter)? {
                let Some(cost) = meter.extend(puzzle, *cost, step) else {
                    continue;
                };
                let child = puzzle.apply(state, step);
                if options.goal_test == GoalTest::Generate && puzzle.is_goal(&child) {
                    return Ok(table.path_beyond(puzzle, parent, step));
                }
                let mut estimate = estimate;
                heuristic.update(puzzle, &mut estimate, state, step, &child);
                if !estimate.is_dead_end() {
                    let score = total(cost, estimate.value(), H::SCALE);
                    meter.push(&mut ranking, Reverse((score, candidates.len())))?;
                    meter.push(&mut candidates, Candidate { parent, step, cost, estimate })?;
                }
            }
        }
        // A heap, unlike a sort, lets the clock be checked on the way.
        let mut best_first = BinaryHeap::from(ranking);
        while let Some(Reverse((_, index))) = best_first.pop() {
            if layer.len() == options.width {
                dry = Status::Exhausted;
                break;
            }
            if best_first.len() % 4096 == 4095 {
                meter.check_clock()?;
            }
            let Candidate { parent, step, cost, estimate } = candidates[index];
            let state = puzzle.apply(&table[parent].state, step);
            if let Lookup::New(id) =
                table.add(Tag::of(&state), Node { state, parent, cost }, meter)?
            {
                meter.push(&mut layer, (id, estimate, Some(step)))?;
            }
        }
        meter.hold(table.len());
        ranking = best_first.into_vec();
        ranking.clear();
        candidates.clear();
    }
    Err(dry)
}
