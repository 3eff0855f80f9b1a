//! Two stacks for IDA*'s walk that expand a whole batch at once.

mod frames;
mod lanes;

use std::ops::Range;

use frames::FrameStack;
use lanes::LaneStack;

use crate::algorithms::idastar::{Branch, Pass, Stack};
use crate::algorithms::prelude::*;
use crate::problem::{Pair, Typed};
use crate::{Cost, Heuristic, Lanes, Puzzle};

/// Narrower batches gain nothing from vector instructions.
const NARROWEST_FOR_LANES: usize = 8;

pub(super) struct FastStack<'a, P: Puzzle, H: Heuristic<P>> {
    pair: &'a Pair<'a, P, H>,
    /// With these the nodes are in `packed`, and else in `frames`.
    lanes: Option<&'a dyn Lanes<P::State, P::Move>>,
    packed: LaneStack,
    /// No packed node above this depth is a goal, since an earlier pass would have found it.
    goal_depth: usize,
    frames: FrameStack<P, H::Estimate>,
}

impl<'a, P: Puzzle, H: Heuristic<P>> Stack<'a, Typed<'a, P, H>> for FastStack<'a, P, H> {
    fn new(problem: &'a Typed<'a, P, H>, _: Undo) -> Self {
        Self {
            pair: problem.pair,
            lanes: None,
            packed: LaneStack::default(),
            goal_depth: 0,
            frames: FrameStack::new(),
        }
    }

    fn begin(
        &mut self,
        pass: &mut Pass<Typed<'a, P, H>>,
        top: &Branch<Typed<'a, P, H>>,
        meter: &mut Meter,
    ) -> OrStop<u32> {
        let children = pass.split(top, meter)?;
        let suits_lanes =
            pass.batch >= NARROWEST_FOR_LANES && pass.undo == Undo::Skip && !pass.prunes;
        self.lanes = if suits_lanes { self.pair.heuristic.lanes() } else { None };
        if let Some(lanes) = self.lanes {
            self.frames.clear(meter);
            let least_cost =
                if self.pair.heuristic.is_consistent() { pass.limit as usize } else { 0 };
            self.goal_depth = least_cost.saturating_sub(top.path.len());
            let pack = |it: &Branch<Typed<P, H>>| {
                lanes.pack(&it.node.state, it.path[it.path.len() - 1], (pass.limit - it.f) as Cost)
            };
            self.packed.begin(children.iter().map(pack).collect(), meter)?;
        } else {
            self.frames.begin(&children, pass.prunes, meter)?;
        }
        Ok(children.len() as u32)
    }

    #[inline(always)]
    fn path_to_goal(&self, batch: Range<u32>, depth: usize) -> Option<Vec<P::Move>> {
        let batch = batch.start as usize..batch.end as usize;
        let mut moves = match self.lanes {
            Some(_) if depth < self.goal_depth => None,
            Some(lanes) => self.packed.way_back(lanes, batch, depth),
            None => self.frames.way_back(self.pair.puzzle, batch),
        }?;
        moves.reverse();
        Some(moves)
    }

    #[inline(always)]
    fn expand(
        &mut self,
        pass: &mut Pass<Typed<'a, P, H>>,
        batch: Range<u32>,
        end: u32,
        depth: usize,
        meter: &mut Meter,
    ) -> OrStop<u32> {
        let batch = batch.start as usize..batch.end as usize;
        let expanded = batch.len() as u64;
        let (generated, kept) = match self.lanes {
            Some(lanes) => {
                let children = self.packed.expand(lanes, batch, end as usize, depth, meter)?;
                if children.excesses != 0 {
                    pass.admits(pass.limit + f64::from(children.excesses.trailing_zeros()));
                }
                (children.generated, children.kept)
            }
            None => self.frames.expand(pass, batch, end as usize, meter)?,
        };
        meter.counts.expanded += expanded;
        meter.counts.generated += generated as u64;
        Ok(kept as u32)
    }
}
