//! One pass on several threads. Any goal within the limit is optimal, so the first one wins.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::pass::{Branch, Pass};
use super::stack::Stack;
use super::walk::Walker;
use crate::algorithms::prelude::*;
use crate::threads::{Nodes, on_threads};

/// Subtrees differ wildly in size. With this many, no thread is left waiting for long.
const BRANCHES_PER_THREAD: usize = 512;
const DEEPEST_SPLIT: usize = 256;

#[inline(never)]
pub(super) fn walk<'a, P: Problem, S: Stack<'a, P>>(
    pass: &mut Pass<'a, P>,
    root: &Branch<P>,
    threads: usize,
    meter: &mut Meter,
) -> OrStop<Option<Vec<P::Move>>> {
    let problem = pass.problem;
    let (branches, bytes) = split(pass, root, threads * BRANCHES_PER_THREAD, meter)?;
    let next = AtomicUsize::new(0);
    let solved = AtomicBool::new(false);
    let lowest_beyond = AtomicU64::new(pass.lowest_beyond.to_bits());
    let found = on_threads(threads, Nodes::Shared, branches.len(), meter, &|meter| {
        let mut own = Pass { ..*pass };
        let mut walker = Walker::<S>::new(problem, own.undo);
        while !solved.load(Relaxed)
            && let Some(branch) = branches.get(next.fetch_add(1, Relaxed))
        {
            if let Some(path) = walker.walk(&mut own, branch, &solved, meter)? {
                solved.store(true, Relaxed);
                return Ok(Some(path));
            }
        }
        lowest_beyond.fetch_min(own.lowest_beyond.to_bits(), Relaxed);
        Ok(None)
    });
    meter.release::<u8>(bytes);
    pass.lowest_beyond = f64::from_bits(lowest_beyond.into_inner());
    found
}

/// Expands breadth first until there are enough subtrees, or until one has a goal at its top.
/// Returns them with the bytes that it has claimed.
fn split<P: Problem>(
    pass: &mut Pass<P>,
    root: &Branch<P>,
    wanted: usize,
    meter: &mut Meter,
) -> OrStop<(Vec<Branch<P>>, usize)> {
    let mut level = pass.split(root, meter)?;
    let mut deeper = Vec::new();
    let mut bytes = 0;
    while level.len() + deeper.len() < wanted
        && let Some(branch) = level.pop()
    {
        if branch.path.len() == DEEPEST_SPLIT || pass.problem.is_goal(&branch.node.state) {
            deeper.insert(0, branch);
            break;
        }
        deeper.append(&mut pass.split(&branch, meter)?);
        let each = size_of::<Branch<P>>() + size_of_val(&branch.path[..]);
        // Both lists may have room for twice what they hold.
        let needed = 2 * (level.len() + deeper.len()) * each;
        meter.claim::<u8>(needed.saturating_sub(bytes))?;
        bytes = bytes.max(needed);
        if level.is_empty() {
            std::mem::swap(&mut level, &mut deeper);
        }
    }
    deeper.append(&mut level);
    Ok((deeper, bytes))
}
