//! The nodes of a walk. They are in a tree, unless a kernel has something faster.

use std::ops::Range;

use super::pass::{Branch, Pass};
use crate::algorithms::prelude::*;

/// The nodes below the top of a subtree, level after level. Each is named by its place, from 0.
pub(crate) trait Stack<'a, P: Problem> {
    fn new(problem: &'a P, undo: Undo) -> Self;

    /// Expands the top of a subtree, and returns how many children are within the limit.
    fn begin(&mut self, pass: &mut Pass<P>, top: &Branch<P>, meter: &mut Meter) -> OrStop<u32>;

    /// The moves from the top to the first goal of a batch.
    fn path_to_goal(&self, batch: Range<u32>, depth: usize) -> Option<Vec<P::Move>>;

    /// Expands a batch, puts its children within the limit at `end`, and returns their number.
    fn expand(
        &mut self,
        pass: &mut Pass<P>,
        batch: Range<u32>,
        end: u32,
        depth: usize,
        meter: &mut Meter,
    ) -> OrStop<u32>;
}

pub(super) struct TreeStack<'a, P: Problem> {
    problem: &'a P,
    tree: Tree<'a, P, ()>,
    /// If the pass prunes, the automaton's state for each node of the tree.
    histories: Vec<u32>,
    moves: Vec<P::Move>,
}

impl<'a, P: Problem> Stack<'a, P> for TreeStack<'a, P> {
    fn new(problem: &'a P, undo: Undo) -> Self {
        let root = TreeNode::start(problem, problem.estimate(&problem.start()).memo, ());
        let tree = Tree::new(problem, undo, root);
        Self { problem, tree, histories: Vec::new(), moves: Vec::new() }
    }

    fn begin(&mut self, pass: &mut Pass<P>, top: &Branch<P>, meter: &mut Meter) -> OrStop<u32> {
        self.tree.replant(top.node.with(top.node.last, 0, ()));
        self.tree.move_cost = pass.counts_moves.then(|| P::Cost::whole(1));
        self.histories.clear();
        meter.push(&mut self.histories, top.node.value)?;
        self.expand_one_by_one(pass, 0, meter)?;
        if pass.avoids_path {
            self.tree.drop_cycles(1);
        }
        self.note_queued(1, 0);
        Ok(self.tree.len() - 1)
    }

    #[inline(always)]
    fn path_to_goal(&self, batch: Range<u32>, _: usize) -> Option<Vec<P::Move>> {
        let goal =
            (batch.start + 1..=batch.end).find(|&node| self.problem.is_goal(self.tree.state(node)));
        goal.map(|node| self.tree.moves_to(node))
    }

    #[inline(always)]
    fn expand(
        &mut self,
        pass: &mut Pass<P>,
        batch: Range<u32>,
        end: u32,
        depth: usize,
        meter: &mut Meter,
    ) -> OrStop<u32> {
        self.tree.truncate(end + 1);
        self.histories.truncate(end as usize + 1);
        for node in batch.map(|place| place + 1) {
            let first = self.tree.len();
            if self.tree.start_of_free_cycle(node).is_some_and(|start| start > 0) {
                meter.counts.expanded += 1;
                note!(self.problem, Expanded(self.tree.state(node)));
            } else if pass.prunes {
                self.expand_one_by_one(pass, node, meter)?;
            } else {
                self.tree.expand(node, meter, |f| pass.admits(f).then_some(()))?;
            }
            if pass.avoids_path {
                self.tree.drop_cycles(first);
            }
            self.note_queued(first, depth);
        }
        Ok(self.tree.len() - 1 - end)
    }
}

impl<P: Problem> TreeStack<'_, P> {
    #[inline(never)]
    fn expand_one_by_one(&mut self, pass: &mut Pass<P>, id: u32, meter: &mut Meter) -> OrStop<()> {
        let node = self.tree.node(id);
        let node = node.with(node.last, 0, self.histories[id as usize]);
        for &step in pass.expand(&node, &mut self.moves, meter)? {
            if let Some((child, _)) =
                pass.child((&node.state, &node.memo), (node.cost, node.value), step, meter)
            {
                self.tree.push(child.with(step, id, ()), meter)?;
                meter.push(&mut self.histories, child.value)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn note_queued(&self, first: u32, depth: usize) {
        if self.problem.is_observed() {
            for child in first..self.tree.len() {
                note!(self.problem, Queued(self.tree.state(child), Turn::at_depth(depth + 1, 0)));
            }
        }
    }
}
