//! Breadth-first search on several threads, which share out the blocks of one layer at a time.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use crate::algorithms::prelude::*;
use crate::store::SharedSet;
use crate::threads::{Nodes, on_threads};

const BLOCK: usize = 2048;
/// A round has this many blocks for each thread.
const ROUND: usize = 128;
/// This many children are looked up together, so that their cache misses overlap.
const GROUP: usize = 192;

struct Entry<P: Problem> {
    state: P::State,
    last: Option<P::Move>,
    id: NodeId,
}

type Block<P> = Vec<Entry<P>>;

struct Round<'a, P: Problem> {
    problem: &'a P,
    goal_test: GoalTest,
    undo: Undo,
    seen: &'a SharedSet<P::State>,
    depth: u32,
    blocks: &'a [Block<P>],
    next_block: AtomicUsize,
}

#[inline(never)]
pub(super) fn search<P: Problem>(
    problem: &P,
    goal_test: GoalTest,
    undo: Undo,
    threads: usize,
    meter: &mut Meter,
) -> OrStop<Vec<P::Move>> {
    let mut seen = SharedSet::new(problem, meter)?;
    let mut layer = vec![Vec::new()];
    meter.push(&mut layer[0], Entry::<P> { state: problem.start(), last: None, id: 0 })?;
    let mut next = Vec::new();
    let mut depth = 0;
    let mut stored = 1;
    loop {
        if layer.is_empty() {
            layer = std::mem::take(&mut next);
            depth += 1;
        }
        if problem.facts().has_unit_costs {
            meter.prove(depth.into());
        }
        let blocks = take_round(&mut layer, threads, meter)?;
        let next_block = AtomicUsize::new(0);
        let round =
            Round { problem, goal_test, undo, seen: &seen, depth, blocks: &blocks, next_block };
        let threads = threads.min(blocks.len());
        let children = Mutex::new(Vec::new());
        let found = on_threads(threads, Nodes::Allotted, 0, meter, &|meter| {
            let mut new = Vec::new();
            let end = round.work(&mut new, meter);
            round.next_block.store(blocks.len(), Relaxed);
            children.lock().unwrap_or_else(PoisonError::into_inner).append(&mut new);
            end
        });
        if let Some(path) = found? {
            return Ok(path);
        }
        for block in blocks {
            meter.free(block);
        }
        let children = children.into_inner().unwrap_or_else(PoisonError::into_inner);
        for block in &children {
            meter.claim::<Entry<P>>(block.capacity())?;
        }
        for mut block in children {
            meter.check_clock()?;
            seen.settle(&mut block, |entry| (&entry.state, &mut entry.id), meter)?;
            stored += block.len();
            meter.hold(stored);
            if block.is_empty() { meter.free(block) } else { next.push(block) }
        }
    }
}

/// The next blocks, with no more nodes than the limit allows.
fn take_round<T>(
    layer: &mut Vec<Vec<T>>,
    threads: usize,
    meter: &mut Meter,
) -> OrStop<Vec<Vec<T>>> {
    if layer.is_empty() {
        return Err(Status::Unsolvable);
    }
    let mut room = meter.allow(threads * ROUND * BLOCK)?;
    let mut blocks = Vec::new();
    while let Some(mut block) = layer.pop_if(|_| room > 0) {
        if block.len() > room {
            meter.claim::<T>(block.len() - room)?;
            layer.push(block.split_off(room));
        }
        room -= block.len();
        blocks.push(block);
    }
    Ok(blocks)
}

impl<P: Problem> Round<'_, P> {
    /// Takes blocks until none is left, and lists the children that are new. Returns the path to
    /// a goal, if it meets one.
    fn work(&self, new: &mut Vec<Block<P>>, meter: &mut Meter) -> OrStop<Option<Vec<P::Move>>> {
        let Self { problem, seen, .. } = *self;
        let mut successors = Successors::new(problem, self.undo);
        let mut group = Vec::new();
        while let Some(parents) = self.blocks.get(self.next_block.fetch_add(1, Relaxed)) {
            for &Entry { state: ref parent, last, id } in parents {
                if self.goal_test == GoalTest::Expand && problem.is_goal(parent) {
                    return Ok(Some(seen.path(problem, parent, id, self.depth)));
                }
                for Child { state, step, .. } in successors.expand(parent, last, meter)? {
                    if self.goal_test == GoalTest::Generate && problem.is_goal(&state) {
                        let mut path = seen.path(problem, parent, id, self.depth);
                        path.push(step);
                        return Ok(Some(path));
                    }
                    let key = seen.key(problem, &state);
                    meter.push(&mut group, (key, Entry { state, last: Some(step), id }))?;
                }
                if group.len() >= GROUP {
                    self.keep_new(&mut group, new, meter)?;
                }
            }
        }
        self.keep_new(&mut group, new, meter)?;
        Ok(None)
    }

    #[inline(never)]
    fn keep_new(
        &self,
        group: &mut Vec<(u64, Entry<P>)>,
        new: &mut Vec<Block<P>>,
        meter: &mut Meter,
    ) -> OrStop<()> {
        let mut kept = 0;
        for index in 0..group.len() {
            // Whether a state is new is unpredictable, so no branch depends on it.
            let is_new = !self.seen.has(group[index].0, &group[index].1.state);
            group.swap(kept, index);
            kept += usize::from(is_new);
        }
        if new.last().is_none_or(|block| block.capacity() - block.len() < kept) {
            // The first blocks of a round are small, since a layer may be.
            let capacity =
                new.last().map_or(kept, |block| (4 * block.capacity()).min(BLOCK).max(kept));
            meter.claim::<Entry<P>>(capacity)?;
            new.push(Vec::with_capacity(capacity));
        }
        let block = new.last_mut().expect("one was just made");
        for (key, child) in &group[..kept] {
            if self.seen.claim(*key, self.depth + 1) {
                block.push(Entry { state: child.state.clone(), ..*child });
            }
        }
        group.clear();
        Ok(())
    }
}
