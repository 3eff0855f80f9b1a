//! The memory of a depth-first search: one path, and the children of each node on it.

use std::ops::Range;

use crate::Status;
use crate::cost::PathCost;
use crate::meter::{Meter, OrStop};
use crate::note::note;
use crate::options::Undo;
use crate::problem::{Estimated, Problem, Rules};
use crate::store::NodeId;
use crate::successors::Successors;

/// `L` is the last move, and `V` what the algorithm keeps of a node.
pub(crate) struct TreeNode<P: Problem, V, L = Option<<P as Problem>::Move>> {
    pub(crate) state: P::State,
    pub(crate) memo: P::Memo,
    pub(crate) cost: P::Cost,
    pub(crate) last: L,
    pub(crate) parent: NodeId,
    pub(crate) value: V,
}

/// A node is named by its place. The root's is 0.
pub(crate) struct Tree<'a, P: Problem, V> {
    problem: &'a P,
    successors: Successors<'a, P>,
    root: TreeNode<P, V>,
    below: Vec<TreeNode<P, V, P::Move>>,
    /// What every move is taken to cost, if not its own cost.
    pub(crate) move_cost: Option<P::Cost>,
}

/// A field of a node, which may be the root.
macro_rules! field {
    ($tree:ident[$node:expr].$field:ident) => {
        match ($node as usize).checked_sub(1) {
            Some(index) => &$tree.below[index].$field,
            None => &$tree.root.$field,
        }
    };
}

impl<P: Problem, V> TreeNode<P, V> {
    pub(crate) fn start(problem: &P, memo: P::Memo, value: V) -> Self {
        Self { state: problem.start(), memo, cost: P::Cost::ZERO, last: None, parent: 0, value }
    }
}

impl<P: Problem, V, L> TreeNode<P, V, L> {
    /// The same state and cost in another place.
    #[inline(always)]
    pub(crate) fn with<W, K>(&self, last: K, parent: NodeId, value: W) -> TreeNode<P, W, K> {
        let Self { memo, cost, .. } = *self;
        TreeNode { state: self.state.clone(), memo, cost, last, parent, value }
    }
}

impl<'a, P: Problem, V: Copy> Tree<'a, P, V> {
    pub(crate) fn new(problem: &'a P, undo: Undo, root: TreeNode<P, V>) -> Self {
        let successors = Successors::new(problem, undo);
        Self { problem, successors, root, below: Vec::new(), move_cost: None }
    }

    pub(crate) fn replant(&mut self, root: TreeNode<P, V>) {
        self.root = root;
        self.below.clear();
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> NodeId {
        self.below.len() as NodeId + 1
    }

    /// Forgets the nodes from `end` on.
    #[inline(always)]
    pub(crate) fn truncate(&mut self, end: NodeId) {
        self.below.truncate(end as usize - 1);
    }

    #[inline(always)]
    pub(crate) fn state(&self, node: NodeId) -> &P::State {
        field!(self[node].state)
    }

    #[inline(always)]
    pub(crate) fn cost(&self, node: NodeId) -> P::Cost {
        *field!(self[node].cost)
    }

    #[inline(always)]
    pub(crate) fn value(&self, node: NodeId) -> V {
        *field!(self[node].value)
    }

    #[inline(always)]
    pub(crate) fn set_value(&mut self, node: NodeId, value: V) {
        match (node as usize).checked_sub(1) {
            Some(index) => self.below[index].value = value,
            None => self.root.value = value,
        }
    }

    #[inline(always)]
    pub(crate) fn node(&self, node: NodeId) -> TreeNode<P, V> {
        match (node as usize).checked_sub(1) {
            Some(index) => {
                let node = &self.below[index];
                node.with(Some(node.last), node.parent, node.value)
            }
            None => self.root.with(self.root.last, 0, self.root.value),
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, node: TreeNode<P, V, P::Move>, meter: &mut Meter) -> OrStop<()> {
        meter.push(&mut self.below, node)
    }

    /// Appends the children of a node to which `value_of` their f gives a value. Dead ends are left
    /// out.
    #[inline(always)]
    pub(crate) fn expand(
        &mut self,
        parent: NodeId,
        meter: &mut Meter,
        mut value_of: impl FnMut(f64) -> Option<V>,
    ) -> OrStop<Range<NodeId>> {
        let problem = self.problem;
        let first = self.len();
        if first > i32::MAX as NodeId {
            return Err(Status::MemoryLimit);
        }
        let TreeNode { state, memo, cost, last, .. } = self.node(parent);
        for (child, estimate) in
            self.successors.expand_and_estimate((&state, &memo), last, meter)?
        {
            if let Some(cost) = meter.extend(cost, self.move_cost.unwrap_or(child.cost))
                && !estimate.is_dead_end()
                && let Some(value) = value_of(problem.facts().f(cost, estimate.value))
            {
                let Estimated { memo, .. } = estimate;
                let node =
                    TreeNode { state: child.state, memo, cost, last: child.step, parent, value };
                meter.push(&mut self.below, node)?;
            } else {
                note!(problem, Pruned(&child.state));
            }
        }
        Ok(first..self.len())
    }

    /// The ancestor that has a node's state and cost. A cycle of free moves never reaches a limit,
    /// so it must be cut where it closes.
    #[inline(always)]
    pub(crate) fn start_of_free_cycle(&self, node: NodeId) -> Option<NodeId> {
        if self.problem.facts().has_unit_costs {
            return None;
        }
        let mut ancestor = node;
        while ancestor > 0 {
            ancestor = *field!(self[ancestor].parent);
            if self.cost(ancestor) != self.cost(node) {
                break;
            }
            if self.state(ancestor) == self.state(node) {
                return Some(ancestor);
            }
        }
        None
    }

    /// Forgets those of the newest children that close a cycle of free moves.
    #[inline(always)]
    pub(crate) fn without_free_cycles(&mut self, children: Range<NodeId>) -> Range<NodeId> {
        if !self.problem.facts().has_unit_costs {
            for child in children.clone().rev() {
                if self.start_of_free_cycle(child).is_some() {
                    note!(self.problem, Pruned(self.state(child)));
                    self.below.remove(child as usize - 1);
                }
            }
        }
        children.start..self.len()
    }

    /// Forgets those of the nodes from `first` on whose state an ancestor has.
    #[inline(never)]
    pub(crate) fn drop_cycles(&mut self, first: NodeId) {
        for node in (first..self.len()).rev() {
            let parent = |&it: &NodeId| (it > 0).then(|| *field!(self[it].parent));
            let mut ancestors = std::iter::successors(parent(&node), parent);
            if ancestors.any(|it| self.state(it) == self.state(node)) {
                self.below.remove(node as usize - 1);
            }
        }
    }

    /// The moves from the root to a node.
    pub(crate) fn moves_to(&self, mut node: NodeId) -> Vec<P::Move> {
        let mut moves = Vec::new();
        while let Some(index) = (node as usize).checked_sub(1) {
            moves.push(self.below[index].last);
            node = self.below[index].parent;
        }
        moves.reverse();
        moves
    }
}
