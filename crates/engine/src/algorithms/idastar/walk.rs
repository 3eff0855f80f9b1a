//! One depth-first pass over a subtree, in batches.
//!
//! A plain depth-first loop is bound by mispredicted branches, and without those by the chain from
//! each node to its child. So this one descends with a batch of neighbouring nodes, whose work is
//! independent.
//!
//! Batches visit the same nodes as the plain loop, except in the last pass: there each depth may
//! add up to one batch beyond the solution. Small searches use batches of one.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::pass::{Branch, Pass};
use super::stack::Stack;
use crate::algorithms::prelude::*;

pub(super) struct Walker<S> {
    /// The nodes of each depth that are still to be expanded.
    levels: Vec<Range<u32>>,
    stack: S,
}

impl<S> Walker<S> {
    pub(super) fn new<'a, P: Problem>(problem: &'a P, undo: Undo) -> Self
    where
        S: Stack<'a, P>,
    {
        Self { levels: Vec::new(), stack: S::new(problem, undo) }
    }

    /// Searches a subtree for a goal, until that is found or `abandoned` is set.
    #[inline(never)]
    pub(super) fn walk<'a, P: Problem>(
        &mut self,
        pass: &mut Pass<P>,
        top: &Branch<P>,
        abandoned: &AtomicBool,
        meter: &mut Meter,
    ) -> OrStop<Option<Vec<P::Move>>>
    where
        S: Stack<'a, P>,
    {
        if pass.problem.is_goal(&top.node.state) {
            return Ok(Some(top.path.clone()));
        }
        let children = self.stack.begin(pass, top, meter)?;
        self.levels.clear();
        meter.push(&mut self.levels, 0..children)?;
        while let depth @ 1.. = self.levels.len() {
            let level = &mut self.levels[depth - 1];
            let mut batch = level.start..level.end.min(level.start + pass.batch as u32);
            if batch.is_empty() {
                self.levels.pop();
                continue;
            }
            if let Some(moves) = self.stack.path_to_goal(batch.clone(), depth) {
                return Ok(Some([&top.path[..], &moves].concat()));
            }
            if abandoned.load(Relaxed) {
                return Ok(None);
            }
            batch.end = batch.start + meter.allow(batch.len())? as u32;
            level.start = batch.end;
            let kept = self.stack.expand(pass, batch, level.end, depth, meter)?;
            let children = level.end..level.end + kept;
            meter.hold(children.end as usize + 1);
            meter.push(&mut self.levels, children)?;
        }
        Ok(None)
    }
}
