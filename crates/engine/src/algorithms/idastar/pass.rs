//! What the threads of one depth-first pass have in common.

use crate::algorithms::prelude::*;

/// A batch has one node for this many that earlier passes expanded.
const EXPANSIONS_PER_LANE: u64 = 512;
pub(super) const WIDEST_BATCH: usize = 128;

pub(super) fn batch_after(expanded: u64) -> usize {
    (expanded / EXPANSIONS_PER_LANE).clamp(1, WIDEST_BATCH as u64) as usize
}

/// A node whose value is the state of the move-pruning automaton.
pub(crate) type Node<P> = TreeNode<P, u32>;

/// A subtree, with the moves that lead to it.
pub(crate) struct Branch<P: Problem> {
    pub(crate) node: Node<P>,
    pub(crate) f: f64,
    pub(crate) path: Vec<P::Move>,
}

impl<P: Problem> Branch<P> {
    /// `None` if the start is a dead end.
    pub(super) fn root(problem: &P) -> Option<Self> {
        let estimate = problem.estimate(&problem.start());
        let node = TreeNode::start(problem, estimate.memo, 0);
        (!estimate.is_dead_end()).then(|| Self { node, f: estimate.value, path: Vec::new() })
    }
}

pub(crate) struct Pass<'a, P> {
    pub(crate) problem: &'a P,
    pub(crate) undo: Undo,
    /// Whether redundant move sequences are left out.
    pub(crate) prunes: bool,
    /// Whether every move is taken to cost 1.
    pub(crate) counts_moves: bool,
    /// Whether a child is dropped if its state is on its path.
    pub(crate) avoids_path: bool,
    /// How many nodes of one depth are expanded together.
    pub(crate) batch: usize,
    /// The highest f that is expanded, and the lowest that was not.
    pub(crate) limit: f64,
    pub(crate) lowest_beyond: f64,
}

impl<P: Problem> Pass<'_, P> {
    /// Whether an f is within the limit.
    #[inline(always)]
    pub(crate) fn admits(&mut self, f: f64) -> bool {
        if f > self.limit && f < self.lowest_beyond {
            self.lowest_beyond = f;
        }
        f <= self.limit
    }

    /// Counts an expansion, and lists the node's moves.
    pub(super) fn expand<'b>(
        &self,
        node: &Node<P>,
        buffer: &'b mut Vec<P::Move>,
        meter: &mut Meter,
    ) -> OrStop<&'b [P::Move]> {
        meter.expand()?;
        note!(self.problem, Expanded(&node.state));
        Ok(self.problem.moves(&node.state, self.undo.skipped(node.last), buffer))
    }

    /// Makes one child and its f, unless its move is redundant or it is beyond the limit.
    #[inline]
    pub(super) fn child(
        &mut self,
        parent: (&P::State, &P::Memo),
        (cost, history): (P::Cost, u32),
        step: P::Move,
        meter: &mut Meter,
    ) -> Option<(Node<P>, f64)> {
        let problem = self.problem;
        let history = if self.prunes { problem.history(history, step)? } else { 0 };
        let child = problem.apply(parent.0, step);
        meter.counts.generated += 1;
        note!(problem, Generated(&child.state, child.cost.value()));
        let estimate = problem.update(parent, step, &child.state);
        let step_cost = if self.counts_moves { P::Cost::whole(1) } else { child.cost };
        let with_f = |cost| (cost, problem.facts().f(cost, estimate.value));
        let Some((cost, f)) =
            meter.extend(cost, step_cost).map(with_f).filter(|it| self.admits(it.1))
        else {
            note!(problem, Pruned(&child.state));
            return None;
        };
        let (state, memo) = (child.state, estimate.memo);
        Some((TreeNode { state, memo, cost, last: Some(step), parent: 0, value: history }, f))
    }

    /// Expands the top of a subtree, and returns the subtrees within the limit.
    #[inline(never)]
    pub(crate) fn split(
        &mut self,
        branch: &Branch<P>,
        meter: &mut Meter,
    ) -> OrStop<Vec<Branch<P>>> {
        let Node { state, memo, cost, value, .. } = &branch.node;
        let mut parts = Vec::new();
        for &step in self.expand(&branch.node, &mut Vec::new(), meter)? {
            if let Some((node, f)) = self.child((state, memo), (*cost, *value), step, meter) {
                let mut path = branch.path.clone();
                path.push(step);
                parts.push(Branch { node, f, path });
            }
        }
        Ok(parts)
    }
}
