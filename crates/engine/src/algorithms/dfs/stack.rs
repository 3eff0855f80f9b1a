//! The stack of depth-first search, which also keeps the path.

use crate::algorithms::prelude::*;
use crate::store::{Chunks, Place};

pub(crate) struct Pushed<P: Problem> {
    pub(crate) state: P::State,
    pub(crate) step: P::Move,
    pub(super) id: NodeId,
}

pub(crate) trait Stack<P: Problem> {
    /// Pushes the new children of the node taken last, and takes the next one.
    fn next(
        &mut self,
        children: &[(Place, Pushed<P>)],
        meter: &mut Meter,
    ) -> OrStop<(P::State, P::Move)>;

    /// The moves to the node taken last, and perhaps one more.
    fn into_path(self, beyond: Option<P::Move>, meter: &mut Meter) -> OrStop<Vec<P::Move>>;
}

struct Entry<P: Problem> {
    state: P::State,
    last: P::Move,
    /// The length of the path before `last`.
    depth: u32,
}

pub(super) struct NodeStack<P: Problem> {
    entries: Chunks<Entry<P>>,
    path: Vec<P::Move>,
}

impl<P: Problem> NodeStack<P> {
    pub(super) fn new() -> Self {
        Self { entries: Chunks::new(), path: Vec::new() }
    }
}

impl<P: Problem> Stack<P> for NodeStack<P> {
    #[inline(always)]
    fn next(
        &mut self,
        children: &[(Place, Pushed<P>)],
        meter: &mut Meter,
    ) -> OrStop<(P::State, P::Move)> {
        let depth = u32::try_from(self.path.len()).or(Err(Status::Overflow))?;
        for (_, Pushed { state, step, .. }) in children {
            self.entries.push(Entry { state: state.clone(), last: *step, depth }, meter)?;
        }
        let next = self.entries.pop().ok_or(Status::Unsolvable)?;
        self.path.truncate(next.depth as usize);
        meter.push(&mut self.path, next.last)?;
        Ok((next.state, next.last))
    }

    fn into_path(mut self, beyond: Option<P::Move>, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        beyond.map_or(Ok(()), |step| meter.push(&mut self.path, step))?;
        Ok(self.path)
    }
}
