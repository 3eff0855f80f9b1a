//! The stack of a walk, for a heuristic that offers [`Lanes`].

use std::ops::Range;

use super::frames::enlarge;
use crate::algorithms::prelude::*;
use crate::{Brood, Lane, Lanes};

#[derive(Default)]
pub(super) struct LaneStack {
    states: Vec<u64>,
    marks: Vec<u64>,
    /// For each depth, where the batch begins that was expanded last.
    batches: Vec<u32>,
}

impl LaneStack {
    pub(super) fn begin(&mut self, nodes: Vec<(u64, u64)>, meter: &mut Meter) -> OrStop<()> {
        self.make_room(nodes.len(), 0, meter)?;
        for (index, node) in nodes.into_iter().enumerate() {
            (self.states[index], self.marks[index]) = node;
        }
        Ok(())
    }

    /// The moves to the first goal of a batch, the last first.
    #[inline]
    pub(super) fn way_back<S, M>(
        &self,
        lanes: &dyn Lanes<S, M>,
        batch: Range<usize>,
        depth: usize,
    ) -> Option<Vec<M>> {
        let mut mark = self.marks[batch.start + lanes.find_goal(&self.states[batch])?];
        let mut moves = vec![lanes.last(mark)];
        for &start in self.batches[..depth - 1].iter().rev() {
            mark = self.marks[start as usize + usize::from(mark as u8)];
            moves.push(lanes.last(mark));
        }
        Some(moves)
    }

    /// Puts the children within the limit at `end`.
    #[inline]
    pub(super) fn expand<S, M>(
        &mut self,
        lanes: &dyn Lanes<S, M>,
        batch: Range<usize>,
        end: usize,
        depth: usize,
        meter: &mut Meter,
    ) -> OrStop<Brood> {
        let needed = end + 3 * batch.len() + 8;
        if self.marks.len() < needed || self.batches.len() < depth {
            self.make_room(needed, depth, meter)?;
        }
        self.batches[depth - 1] = batch.start as u32;
        let ((states, spare_states), (marks, spare_marks)) =
            (self.states.split_at_mut(end), self.marks.split_at_mut(end));
        let parents = Lane { states: &states[batch.clone()], marks: &marks[batch] };
        Ok(lanes.expand(parents, Lane { states: spare_states, marks: spare_marks }))
    }

    #[cold]
    fn make_room(&mut self, nodes: usize, depth: usize, meter: &mut Meter) -> OrStop<()> {
        while self.marks.len() < nodes {
            enlarge(&mut self.states, &0, meter)?;
            enlarge(&mut self.marks, &0, meter)?;
        }
        while self.batches.len() < depth {
            meter.push(&mut self.batches, 0)?;
        }
        Ok(())
    }
}
