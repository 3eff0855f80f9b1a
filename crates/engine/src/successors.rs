//! Expands one node after another: makes its successors, counts them and tells an observer.

use crate::cost::PathCost;
use crate::meter::{Meter, OrStop};
use crate::note::note;
use crate::options::Undo;
use crate::problem::{ChildOf, Estimated, Problem, Rules};

/// For a search that knows the move by which it reached a node.
pub(crate) struct Successors<'a, P: Problem> {
    problem: &'a P,
    undo: Undo,
    buffer: P::Buffer,
    jumps: Vec<ChildOf<P>>,
}

impl<'a, P: Problem> Successors<'a, P> {
    pub(crate) fn new(problem: &'a P, undo: Undo) -> Self {
        Self { problem, undo, buffer: P::Buffer::default(), jumps: Vec::new() }
    }

    /// The children of `state`, which was reached by `last`.
    #[inline(always)]
    pub(crate) fn expand<'b>(
        &'b mut self,
        state: &'b P::State,
        last: Option<P::Move>,
        meter: &mut Meter,
    ) -> OrStop<impl ExactSizeIterator<Item = ChildOf<P>> + use<'a, 'b, P>> {
        meter.expand()?;
        let children = self.problem.children(state, self.undo.skipped(last), &mut self.buffer);
        meter.counts.generated += children.len() as u64;
        Ok(children)
    }

    /// Like [`expand`](Self::expand), each with its estimate.
    #[inline(always)]
    pub(crate) fn expand_and_estimate<'b>(
        &'b mut self,
        parent: (&'b P::State, &'b P::Memo),
        last: Option<P::Move>,
        meter: &mut Meter,
    ) -> OrStop<impl Iterator<Item = (ChildOf<P>, Estimated<P::Memo>)> + use<'a, 'b, P>> {
        meter.expand()?;
        let last = self.undo.skipped(last);
        let children = self.problem.estimated_children(parent, last, &mut self.buffer);
        meter.counts.generated += children.len() as u64;
        Ok(children)
    }

    /// Like [`expand`](Self::expand), for jump point search.
    #[inline(never)]
    pub(crate) fn jumps(
        &mut self,
        state: &P::State,
        last: Option<P::Move>,
        meter: &mut Meter,
    ) -> OrStop<&[ChildOf<P>]> {
        meter.expand()?;
        self.jumps.clear();
        self.problem.jumps(state, last, &mut self.jumps);
        meter.counts.generated += self.jumps.len() as u64;
        note!(self.problem, Expanded(state));
        for jump in &self.jumps {
            note!(self.problem, Generated(&jump.state, jump.cost.value()));
        }
        Ok(&self.jumps)
    }
}
