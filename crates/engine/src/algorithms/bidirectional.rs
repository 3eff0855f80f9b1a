//! Bidirectional breadth-first search: the end with the smaller layer advances by one layer.
//!
//! While the two ends have not met, every path is longer than their depths together. So the
//! first meeting is on a shortest path.

use std::ops::Range;

use crate::algorithm::{Options, Undo};
use crate::meter::{Meter, OrStop};
use crate::store::{Lookup, Node, NodeId, Table, Tag};
use crate::successors::moves_through;
use crate::{Cost, Puzzle, Status};

/// One end. The table holds nodes in breadth-first order, so a layer is a range of it.
struct End<S> {
    table: Table<S>,
    layer: Range<NodeId>,
}

pub(super) fn search<P: Puzzle>(
    puzzle: &P,
    options: &Options,
    meter: &mut Meter,
) -> OrStop<Vec<P::Move>> {
    let start = puzzle.start();
    let mut forward = End::new(vec![start.clone()], meter)?;
    let mut backward = End::new(puzzle.goals().ok_or(Status::Unsupported)?, meter)?;
    let mut meeting = backward.table.find(Tag::of(&start), &start).map(|goal| (0, goal));
    let mut depth: Cost = 0;
    let (near, far) = loop {
        depth += Cost::from(meeting.is_none());
        if P::UNIT_COST {
            meter.prove(depth);
        }
        if meeting.is_none() {
            meeting = if forward.layer.len() <= backward.layer.len() {
                let ahead = |state: &P::State, found: &mut Vec<P::State>| {
                    puzzle.moves(state, |step| found.push(puzzle.apply(state, step)));
                };
                forward.advance(&backward, ahead, options.undo, meter)?
            } else {
                let behind = |state: &P::State, found: &mut Vec<P::State>| {
                    puzzle.predecessors(state, |state| found.push(state));
                };
                backward
                    .advance(&forward, behind, options.undo, meter)?
                    .map(|(far, near)| (near, far))
            };
        }
        if let Some(meeting) = meeting {
            break meeting;
        }
    };
    let first_half = forward.table.ancestry(near).into_iter().rev();
    let second_half = backward.table.ancestry(far).into_iter().skip(1);
    Ok(moves_through(puzzle, first_half.chain(second_half)))
}

impl<S: Clone + Eq + std::hash::Hash> End<S> {
    fn new(roots: Vec<S>, meter: &mut Meter) -> OrStop<Self> {
        let mut table = Table::new();
        for root in roots {
            table.add_root(root, meter)?;
        }
        Ok(Self { layer: 0..table.len() as NodeId, table })
    }

    /// Expands a layer. Returns the first state that both ends hold: its id here, then there.
    fn advance(
        &mut self,
        other: &Self,
        neighbours: impl Fn(&S, &mut Vec<S>),
        undo: Undo,
        meter: &mut Meter,
    ) -> OrStop<Option<(NodeId, NodeId)>> {
        if self.layer.is_empty() {
            return Err(Status::Unsolvable);
        }
        let mut children = Vec::new();
        for parent in self.layer.clone() {
            meter.expand()?;
            let node = &self.table[parent];
            neighbours(&node.state, &mut children);
            if undo == Undo::Skip && node.parent != parent {
                children.retain(|child| *child != self.table[node.parent].state);
            }
            meter.counts.generated += children.len() as u64;
            for state in children.drain(..) {
                let tag = Tag::of(&state);
                other.table.prefetch(tag);
                if let Lookup::New(id) =
                    self.table.add(tag, Node { state, parent, cost: 0 }, meter)?
                {
                    meter.hold(self.table.len() + other.table.len());
                    if let Some(there) = other.table.find(tag, &self.table[id].state) {
                        return Ok(Some((id, there)));
                    }
                }
            }
        }
        self.layer = self.layer.end..self.table.len() as NodeId;
        Ok(None)
    }
}
