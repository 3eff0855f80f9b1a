//! Recursive best-first search (Korf, 1993), on a stack of its own.
//!
//! It follows the best child for as long as that is no worse than the best alternative above it.
//! A subtree that it leaves is forgotten, all but the lowest total on its edge.

use std::ops::Range;

use super::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rbfs(Undo);

const HOPELESS: f64 = f64::INFINITY;

/// One level of the recursion.
struct Call {
    node: NodeId,
    children: Range<NodeId>,
    /// The value of the best alternative.
    limit: f64,
}

impl Method for Rbfs {
    const LISTING: Listing = Listing {
        names: &["rbfs"],
        title: "RBFS",
        options: &["undo"],
        informed: true,
        summary: "best first in linear memory",
        guarantee: Guarantee::IfAdmissible,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        Undo::of(name).map(Self)
    }

    fn discipline(&self) -> Discipline {
        Discipline::new(Score::BackedUp, &[Key::LowScore, Key::Deep], Arrival::Oldest)
            .within(Limit::Alternative)
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        let start = problem.first_estimate(meter)?;
        // A node's value is the lowest f that a solution through it can have.
        let mut tree =
            Tree::new(problem, self.0, TreeNode::start(problem, start.memo, start.value));
        let turn = |value, depth: usize, node| {
            Turn::by(problem.facts().key(value), !(depth as u64) << 32 | u64::from(node))
        };
        let mut calls = Vec::<Call>::new();
        let mut node = 0;
        let mut limit = HOPELESS;
        loop {
            let inherited = tree.value(node);
            problem.facts().prove(inherited, meter);
            if problem.is_goal(tree.state(node)) {
                note!(problem, Solution(tree.state(node), tree.cost(node).value()));
                return Ok(tree.moves_to(node));
            }
            tree.truncate(calls.last().map_or(1, |call| call.children.end));
            let children = tree.expand(node, meter, |f| Some(f.max(inherited)))?;
            let children = tree.without_free_cycles(children);
            meter.hold(tree.len() as usize);
            for child in children.clone() {
                let value = tree.value(child);
                note!(problem, Queued(tree.state(child), turn(value, calls.len() + 1, child)));
            }
            meter.push(&mut calls, Call { node, children, limit })?;
            (node, limit) = loop {
                let call = calls.last().ok_or(Status::Unsolvable)?;
                let (best, [value, second]) = two_best(&tree, call.children.clone());
                if value <= call.limit && value < HOPELESS {
                    break (best, second.min(call.limit));
                }
                tree.set_value(call.node, value);
                if problem.is_observed() {
                    for child in call.children.clone().filter(|&it| tree.value(it) < HOPELESS) {
                        note!(problem, Abandoned(tree.state(child), tree.cost(child).value()));
                    }
                    if value < HOPELESS {
                        note!(problem, BackedUp(turn(value, calls.len() - 1, call.node)));
                    }
                    note!(problem, Retreat);
                }
                calls.pop();
            };
        }
    }
}

/// The first of the best nodes, and the two lowest values.
#[inline(always)]
fn two_best<P: Problem>(tree: &Tree<P, f64>, nodes: Range<NodeId>) -> (NodeId, [f64; 2]) {
    let mut best = (nodes.start, [HOPELESS; 2]);
    for node in nodes {
        let (value, [lowest, second]) = (tree.value(node), best.1);
        best = if value < lowest {
            (node, [value, lowest])
        } else {
            (best.0, [lowest, second.min(value)])
        };
    }
    best
}
