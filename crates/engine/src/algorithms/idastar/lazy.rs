//! One depth-first pass, one child at a time. It stops on making the goal, as Korf's did.

use super::pass::{Branch, Node, Pass};
use crate::algorithms::prelude::*;

/// A node on the path.
struct Frame<P: Problem> {
    state: P::State,
    memo: P::Memo,
    cost: P::Cost,
    history: u32,
    /// Where its moves begin in the list of all.
    first: u32,
}

#[inline(never)]
pub(super) fn walk<P: Problem>(
    pass: &mut Pass<P>,
    root: &Branch<P>,
    meter: &mut Meter,
) -> OrStop<Option<Vec<P::Move>>> {
    let problem = pass.problem;
    let mut path = Vec::<Frame<P>>::new();
    // For each node on the path, its untried moves, and above them the one that is being tried.
    let mut moves = Vec::new();
    let mut buffer = Vec::new();
    let mut node = Node { state: root.node.state.clone(), ..root.node };
    while !problem.is_goal(&node.state) {
        let first = moves.len() as u32;
        for &step in pass.expand(&node, &mut buffer, meter)?.iter().rev() {
            moves.push(step);
        }
        let Node { state, memo, cost, value: history, .. } = node;
        meter.push(&mut path, Frame { state, memo, cost, history, first })?;
        meter.hold(path.len());
        node = loop {
            let Some(parent) = path.last() else {
                meter.free(path);
                return Ok(None);
            };
            if let Some(&step) = moves[parent.first as usize..].last() {
                let from = (&parent.state, &parent.memo);
                if let Some((child, _)) =
                    pass.child(from, (parent.cost, parent.history), step, meter)
                {
                    // A cycle of free moves never reaches the limit.
                    let mut as_cheap = path.iter().rev().take_while(|it| it.cost == child.cost);
                    if as_cheap.all(|it| it.state != child.state) {
                        note!(problem, Queued(&child.state, Turn::STACK));
                        break child;
                    }
                    note!(problem, Pruned(&child.state));
                }
            } else {
                path.pop();
                note!(problem, Retreat);
            }
            moves.pop();
        };
    }
    let mut solution = Vec::with_capacity(path.len());
    for frame in path.iter().skip(1) {
        solution.push(moves[frame.first as usize - 1]);
    }
    solution.extend(node.last);
    Ok(Some(solution))
}
