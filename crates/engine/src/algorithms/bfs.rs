//! Breadth-first search.
//!
//! Nodes are expanded a block at a time, and only then are their children looked up. The order
//! is that of a plain queue, but the cache misses overlap.

use std::collections::VecDeque;

use crate::algorithm::{GoalTest, Options};
use crate::meter::{Meter, OrStop};
use crate::store::{Key, NodeId, Visited};
use crate::successors::Successors;
use crate::{Puzzle, Status};

const BLOCK: usize = 64;

struct Entry<P: Puzzle> {
    state: P::State,
    last: P::Move,
    id: NodeId,
}

/// Consecutive nodes of one depth.
struct Block<P: Puzzle> {
    depth: u32,
    entries: Vec<Entry<P>>,
}

struct Search<'a, P: Puzzle> {
    puzzle: &'a P,
    goal_test: GoalTest,
    successors: Successors<'a, P>,
    visited: Visited<'a, P>,
    children: Vec<(Key, Entry<P>)>,
    queue: VecDeque<Block<P>>,
    spare: Vec<Vec<Entry<P>>>,
}

pub(super) fn search<P: Puzzle>(
    puzzle: &P,
    options: &Options,
    meter: &mut Meter,
) -> OrStop<Vec<P::Move>> {
    let ranks = puzzle.rank_count().filter(|_| puzzle.is_reversible());
    let mut search = Search {
        puzzle,
        goal_test: options.goal_test,
        successors: Successors::new(puzzle, options.undo),
        visited: Visited::new(puzzle, ranks, meter)?,
        children: Vec::new(),
        queue: VecDeque::new(),
        spare: Vec::new(),
    };
    let start = puzzle.start();
    let path = if puzzle.is_goal(&start) { Vec::new() } else { search.run(&start, meter)? };
    if P::UNIT_COST {
        meter.prove(path.len() as u32);
    }
    Ok(path)
}

impl<P: Puzzle> Search<'_, P> {
    fn run(&mut self, start: &P::State, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        if let Some(step) = self.expand(start, None, 0, meter)? {
            return Ok(vec![step]);
        }
        self.enqueue_children(1, meter)?;
        while let Some(Block { depth, mut entries }) = self.queue.pop_front() {
            if P::UNIT_COST {
                meter.prove(depth);
            }
            for Entry { state, last, id } in &entries {
                if self.goal_test == GoalTest::Expand && self.puzzle.is_goal(state) {
                    return Ok(self.visited.path(state, *id, depth));
                }
                if let Some(step) = self.expand(state, Some(*last), *id, meter)? {
                    let mut path = self.visited.path(state, *id, depth);
                    path.push(step);
                    return Ok(path);
                }
            }
            entries.clear();
            self.spare.push(entries);
            self.enqueue_children(depth + 1, meter)?;
        }
        Err(Status::Unsolvable)
    }

    /// Collects a node's children. Returns the move to a goal, if those are tested now.
    #[inline(always)]
    fn expand(
        &mut self,
        state: &P::State,
        last: Option<P::Move>,
        id: NodeId,
        meter: &mut Meter,
    ) -> OrStop<Option<P::Move>> {
        for &step in self.successors.expand(state, last, meter)? {
            let state = self.puzzle.apply(state, step);
            if self.goal_test == GoalTest::Generate && self.puzzle.is_goal(&state) {
                return Ok(Some(step));
            }
            let key = self.visited.key(&state);
            meter.push(&mut self.children, (key, Entry { state, last: step, id }))?;
        }
        Ok(None)
    }

    fn enqueue_children(&mut self, depth: u32, meter: &mut Meter) -> OrStop<()> {
        self.visited.keep_new(
            &mut self.children,
            depth,
            |entry| (&entry.state, &mut entry.id),
            meter,
        )?;
        meter.hold(self.visited.len());
        let mut children = self.children.drain(..).map(|(_, entry)| entry);
        while children.len() > 0 {
            match self.queue.back_mut() {
                Some(block) if block.depth == depth && block.entries.len() < BLOCK => {
                    let room = BLOCK - block.entries.len();
                    block.entries.extend(children.by_ref().take(room));
                }
                _ => {
                    if self.spare.is_empty() {
                        meter.claim::<Entry<P>>(BLOCK)?;
                        // The block's place in the queue or among the spares, with their slack.
                        meter.claim::<Block<P>>(4)?;
                    }
                    let entries = self.spare.pop().unwrap_or_else(|| Vec::with_capacity(BLOCK));
                    self.queue.push_back(Block { depth, entries });
                }
            }
        }
        Ok(())
    }
}
