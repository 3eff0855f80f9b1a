//! One depth-first pass over a subtree.
//!
//! A plain depth-first loop is bound by mispredicted branches, and without those by the chain
//! from each node to its child. So this one has neither. Every child is written to the stack,
//! whose top moves on only for those within the limit; and it descends with a batch of
//! neighbouring nodes, whose work is independent.
//!
//! Batches visit the same nodes as the plain loop, except in the last pass: there each depth may
//! add up to one batch beyond the solution. Small searches use batches of one.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::pass::{Branch, Pass};
use crate::algorithm::Undo;
use crate::meter::{Meter, OrStop};
use crate::{Cost, Estimate, Heuristic, Puzzle, Status};

#[derive(Clone)]
struct Frame<S, M, E> {
    state: S,
    estimate: E,
    last: M,
    /// Its index in the stack. A frame of the first level is its own parent.
    parent: u32,
    cost: Cost,
}

type Frames<P, E> = [Frame<<P as Puzzle>::State, <P as Puzzle>::Move, E>];

/// A move of the frame at index `parent`.
#[derive(Clone, Copy)]
struct Offer<M> {
    parent: u32,
    step: M,
}

pub(super) struct Walker<P: Puzzle, E> {
    /// Level after level, and then spare frames, so that the inner loop never pushes.
    stack: Vec<Frame<P::State, P::Move, E>>,
    /// The frames of each depth that are still to be expanded.
    levels: Vec<Range<usize>>,
    offers: Vec<Offer<P::Move>>,
}

impl<P: Puzzle, E: Estimate> Walker<P, E> {
    pub(super) fn new() -> Self {
        Self { stack: Vec::new(), levels: Vec::new(), offers: Vec::new() }
    }

    /// Searches a subtree for a goal, until that is found or `abandoned` is set.
    pub(super) fn walk<H: Heuristic<P, Estimate = E>>(
        &mut self,
        pass: &mut Pass<P, H>,
        branch: &Branch<P, E>,
        abandoned: &AtomicBool,
        meter: &mut Meter,
    ) -> OrStop<Option<Vec<P::Move>>> {
        if pass.is_goal(branch) {
            return Ok(Some(branch.path.clone()));
        }
        self.begin(pass.split(branch, meter)?, meter)?;
        while let Some(level) = self.levels.last_mut() {
            let mut batch = level.start..level.end.min(level.start + pass.batch);
            if batch.is_empty() {
                self.levels.pop();
                continue;
            }
            let (held, spare) = self.stack.split_at_mut(level.end);
            if let Some(goal) =
                held[batch.clone()].iter().position(|node| pass.puzzle.is_goal(&node.state))
            {
                let mut moves: Vec<P::Move> =
                    lineage(held, batch.start + goal).map(|node| node.last).collect();
                moves.extend(branch.path.iter().rev());
                moves.reverse();
                return Ok(Some(moves));
            }
            if abandoned.load(Relaxed) {
                return Ok(None);
            }
            batch.end = batch.start + meter.allow(batch.len())?;
            let generated = gather(pass.puzzle, pass.undo, held, batch.clone(), &mut self.offers);
            if generated > self.offers.len() {
                enlarge(&mut self.offers, &Offer { parent: 0, step: held[0].last }, meter)?;
                continue;
            }
            if generated > spare.len() {
                let filler = held[0].clone();
                enlarge(&mut self.stack, &filler, meter)?;
                continue;
            }
            let kept = make_children_fast(pass, held, &self.offers[..generated], spare, meter);
            level.start = batch.end;
            meter.counts.expanded += batch.len() as u64;
            meter.counts.generated += generated as u64;
            let children = level.end..level.end + kept;
            meter.hold(children.end + 1);
            meter.push(&mut self.levels, children)?;
        }
        Ok(None)
    }

    fn begin(&mut self, children: Vec<Branch<P, E>>, meter: &mut Meter) -> OrStop<()> {
        self.levels.clear();
        meter.push(&mut self.levels, 0..children.len())?;
        for (index, Branch { state, estimate, cost, path }) in children.into_iter().enumerate() {
            let frame =
                Frame { state, estimate, last: path[path.len() - 1], parent: index as u32, cost };
            if index == self.stack.len() {
                enlarge(&mut self.stack, &frame, meter)?;
            }
            self.stack[index] = frame;
        }
        Ok(())
    }
}

#[cold]
fn enlarge<T: Clone>(values: &mut Vec<T>, filler: &T, meter: &mut Meter) -> OrStop<()> {
    let old = values.len();
    if old > i32::MAX as usize {
        return Err(Status::MemoryLimit);
    }
    let more = meter.grow::<T>(old)?;
    values.try_reserve_exact(more).or(Err(Status::MemoryLimit))?;
    values.resize(old + more, filler.clone());
    Ok(())
}

/// Lists the moves of a batch. Those that find no room in `offers` are counted but not written.
#[inline(never)]
fn gather<P: Puzzle, E>(
    puzzle: &P,
    undo: Undo,
    held: &Frames<P, E>,
    batch: Range<usize>,
    offers: &mut [Offer<P::Move>],
) -> usize {
    let mut count = 0;
    for (node, parent) in held[batch.clone()].iter().zip(batch) {
        if !P::UNIT_COST && closes_free_cycle(held, parent) {
            continue;
        }
        let mut offer = |step, legal: bool| {
            if let Some(slot) = offers.get_mut(count) {
                *slot = Offer { parent: parent as u32, step };
            }
            count += usize::from(legal);
        };
        match undo {
            Undo::Skip => puzzle.moves_after(&node.state, node.last, offer),
            Undo::Keep => puzzle.moves(&node.state, |step| offer(step, true)),
        }
    }
    count
}

/// [`make_children`] with the best instructions that the processor has.
fn make_children_fast<P: Puzzle, H: Heuristic<P>>(
    pass: &mut Pass<P, H>,
    held: &Frames<P, H::Estimate>,
    offers: &[Offer<P::Move>],
    spare: &mut Frames<P, H::Estimate>,
    meter: &mut Meter,
) -> usize {
    #[cfg(target_arch = "x86_64")]
    if pass.has_bit_instructions {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn with_bit_instructions<P: Puzzle, H: Heuristic<P>>(
            puzzle: &P,
            heuristic: &H,
            pass: &mut Pass<P, H>,
            held: &Frames<P, H::Estimate>,
            offers: &[Offer<P::Move>],
            spare: &mut Frames<P, H::Estimate>,
            meter: &mut Meter,
        ) -> usize {
            make_children(puzzle, heuristic, pass, held, offers, spare, meter)
        }
        // SAFETY: `has_bit_instructions` is set only if the processor reports these features.
        return unsafe {
            with_bit_instructions(pass.puzzle, pass.heuristic, pass, held, offers, spare, meter)
        };
    }
    make_children(pass.puzzle, pass.heuristic, pass, held, offers, spare, meter)
}

/// Writes the children that are within the limit to `spare`, and returns their number.
#[inline(always)]
fn make_children<P: Puzzle, H: Heuristic<P>>(
    puzzle: &P,
    heuristic: &H,
    shared: &mut Pass<P, H>,
    held: &Frames<P, H::Estimate>,
    offers: &[Offer<P::Move>],
    spare: &mut Frames<P, H::Estimate>,
    meter: &mut Meter,
) -> usize {
    if H::PREFETCHES {
        for &Offer { parent, step } in offers {
            let node = &held[parent as usize];
            heuristic.prefetch(&node.estimate, &node.state, step);
        }
    }
    // A local copy, so that the compiler can keep it in registers.
    let mut pass = shared.fork();
    let mut kept = 0;
    for &Offer { parent, step } in offers {
        let node = &held[parent as usize];
        // A path of unit costs runs out of frames long before its cost overflows.
        let cost =
            if P::UNIT_COST { Some(node.cost + 1) } else { meter.extend(puzzle, node.cost, step) };
        let Some(cost) = cost else { continue };
        let child = &mut spare[kept];
        *child = Frame {
            state: puzzle.apply(&node.state, step),
            estimate: node.estimate,
            last: step,
            parent,
            cost,
        };
        heuristic.update(puzzle, &mut child.estimate, &node.state, step, &child.state);
        kept += usize::from(pass.admits(cost, &child.estimate));
    }
    shared.join(&pass);
    kept
}

/// A frame, its parent, and so on.
fn lineage<S, M, E>(
    stack: &[Frame<S, M, E>],
    index: usize,
) -> impl Iterator<Item = &Frame<S, M, E>> {
    let parent =
        |&index: &usize| Some(stack[index].parent as usize).filter(|&parent| parent != index);
    std::iter::successors(Some(index), parent).map(|index| &stack[index])
}

/// A cycle of free moves never reaches the limit, so it must be cut where it closes.
fn closes_free_cycle<S: Eq, M, E>(stack: &[Frame<S, M, E>], index: usize) -> bool {
    let node = &stack[index];
    let mut equally_cheap =
        lineage(stack, index).skip(1).take_while(|ancestor| ancestor.cost == node.cost);
    equally_cheap.any(|ancestor| ancestor.state == node.state)
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use super::*;
    use crate::{Blind, Limits};

    /// Reach a number from 1 by adding one, doubling or tripling.
    struct Target(u64);

    impl Puzzle for Target {
        type State = u64;
        type Move = u8;
        const UNIT_COST: bool = true;

        fn start(&self) -> u64 {
            1
        }
        fn is_goal(&self, &number: &u64) -> bool {
            number == self.0
        }
        fn moves(&self, _: &u64, visit: impl FnMut(u8)) {
            (1..=3).for_each(visit);
        }
        fn apply(&self, &number: &u64, factor: u8) -> u64 {
            (number + 1).max(number * u64::from(factor))
        }
    }

    #[test]
    fn batches_and_bit_instructions_change_neither_the_path_nor_a_whole_pass() {
        let walk = |target, earlier_expansions, fallback: bool| {
            let (puzzle, limits) = (Target(target), Limits::default());
            let (mut meter, mut pass) = (
                Meter::new(&limits),
                Pass::new(&puzzle, &Blind, Undo::Skip, 8, earlier_expansions),
            );
            pass.has_bit_instructions &= !fallback;
            let path = Walker::new().walk(
                &mut pass,
                &Branch::root(&puzzle, Blind),
                &AtomicBool::new(false),
                &mut meter,
            );
            (path.unwrap(), meter.counts.expanded)
        };
        for (earlier_expansions, fallback) in
            [(0, false), (0, true), (1 << 20, false), (1 << 20, true)]
        {
            assert_eq!(walk(0, earlier_expansions, fallback), (None, (3_u64.pow(9) - 1) / 2));
            assert_eq!(
                walk(2188, earlier_expansions, fallback).0,
                Some(vec![3, 3, 3, 3, 3, 3, 3, 1])
            );
        }
    }
}
