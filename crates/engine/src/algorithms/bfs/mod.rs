//! Breadth-first search.
//!
//! Nodes are expanded a block at a time, and only then are their children looked up. The order
//! is that of a plain queue, but the cache misses overlap.

mod parallel;

use std::collections::VecDeque;

use crate::algorithms::prelude::*;
use crate::store::{Place, Visited};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Bfs {
    goal_test: GoalTest,
    undo: Undo,
    threads: usize,
}

impl Method for Bfs {
    const LISTING: Listing = Listing {
        names: &["bfs"],
        title: "breadth first",
        options: &["goal-test", "undo", "threads"],
        informed: false,
        summary: "first in, first out",
        guarantee: Guarantee::FewestMoves,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        Ok(Self {
            goal_test: GoalTest::of(name)?,
            undo: Undo::of(name)?,
            threads: options::threads(name)?,
        })
    }

    fn manner(&self) -> Manner {
        Manner { threads: Some(self.threads), ..Manner::default() }
    }

    fn discipline(&self) -> Discipline {
        Discipline::new(Score::Cost, &[], Arrival::Oldest)
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        if problem.is_goal(&problem.start()) {
            return Ok(Vec::new());
        }
        let path = if self.threads > 1 {
            parallel::search(problem, self.goal_test, self.undo, self.threads, meter)?
        } else {
            Search::new(problem, self, meter)?.run(meter)?
        };
        if problem.facts().has_unit_costs {
            meter.prove(path.len() as f64);
        }
        Ok(path)
    }
}

const BLOCK: usize = 64;

struct Entry<P: Problem> {
    state: P::State,
    last: P::Move,
    id: NodeId,
}

/// Consecutive nodes of one depth.
struct Block<P: Problem> {
    depth: u32,
    entries: Vec<Entry<P>>,
}

struct Search<'a, P: Problem> {
    problem: &'a P,
    goal_test: GoalTest,
    successors: Successors<'a, P>,
    visited: Visited<'a, P>,
    children: Vec<(Place, Entry<P>)>,
    queue: VecDeque<Block<P>>,
    spare: Vec<Vec<Entry<P>>>,
}

impl<'a, P: Problem> Search<'a, P> {
    fn new(problem: &'a P, options: &Bfs, meter: &mut Meter) -> OrStop<Self> {
        Ok(Self {
            problem,
            goal_test: options.goal_test,
            successors: Successors::new(problem, options.undo),
            visited: Visited::new(problem, Visited::<P>::ranks_for_paths(problem.facts()), meter)?,
            children: Vec::new(),
            queue: VecDeque::new(),
            spare: Vec::new(),
        })
    }

    #[inline(never)]
    fn run(&mut self, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        if let Some(step) = self.expand(&self.problem.start(), None, 0, meter)? {
            return Ok(vec![step]);
        }
        self.enqueue_children(1, meter)?;
        while let Some(Block { depth, mut entries }) = self.queue.pop_front() {
            if self.problem.facts().has_unit_costs {
                meter.prove(depth.into());
            }
            for Entry { state, last, id } in &entries {
                if self.goal_test == GoalTest::Expand && self.problem.is_goal(state) {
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
        for Child { state, step, .. } in self.successors.expand(state, last, meter)? {
            if self.goal_test == GoalTest::Generate && self.problem.is_goal(&state) {
                return Ok(Some(step));
            }
            let place = self.visited.place(&state);
            meter.push(&mut self.children, (place, Entry { state, last: step, id }))?;
        }
        Ok(None)
    }

    fn enqueue_children(&mut self, depth: u32, meter: &mut Meter) -> OrStop<()> {
        let children = &mut self.children;
        self.visited.keep_new(children, depth, |entry| (&entry.state, &mut entry.id), meter)?;
        meter.hold(self.visited.len());
        for (_, entry) in &self.children {
            note!(self.problem, Admitted(&entry.state, Turn::QUEUE));
        }
        // An observer is to see each node's children before the next node.
        let size = if self.problem.is_observed() { 1 } else { BLOCK };
        let mut children = &self.children[..];
        while !children.is_empty() {
            match self.queue.back_mut() {
                Some(block) if block.depth == depth && block.entries.len() < size => {
                    let (fitting, rest) =
                        children.split_at(children.len().min(size - block.entries.len()));
                    block.entries.extend(
                        fitting.iter().map(|(_, it)| Entry { state: it.state.clone(), ..*it }),
                    );
                    children = rest;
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
        self.children.clear();
        Ok(())
    }
}
