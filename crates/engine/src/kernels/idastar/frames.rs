//! The stack of a walk, for any puzzle.
//!
//! Every child is written to the stack, whose top moves on only for those within the limit. So no
//! branch depends on a child.

use std::ops::Range;

use crate::algorithms::idastar::{Branch, Pass};
use crate::algorithms::prelude::*;
use crate::heuristic::{Prospect, Ticket};
use crate::problem::{Pair, Typed};
use crate::{Cost, Estimate, Heuristic, Puzzle};

/// How many children ahead a heuristic asks for its table entries.
const LEAD: usize = 8;
/// With fewer children, each round of sifting would wait for its table entries.
const FEWEST_TO_SIFT: usize = 16;

/// Two values of f.
#[derive(Clone, Copy)]
struct Bounds {
    /// The lowest that is not within the limit.
    beyond: u64,
    /// The next limit so far. Children that reach it need no exact f.
    next: u64,
}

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

pub(super) struct FrameStack<P: Puzzle, E> {
    /// Level after level, and then spare frames, so that the inner loop never pushes.
    frames: Vec<Frame<P::State, P::Move, E>>,
    /// If the pass prunes, the automaton's state for each frame.
    histories: Vec<u32>,
    offers: Vec<Offer<P::Move>>,
    /// Whether the processor has AVX2, BMI and POPCNT.
    #[cfg(target_arch = "x86_64")]
    has_bit_instructions: bool,
}

impl<P: Puzzle, E: Estimate> FrameStack<P, E> {
    pub(super) fn new() -> Self {
        Self {
            frames: Vec::new(),
            histories: Vec::new(),
            offers: Vec::new(),
            #[cfg(target_arch = "x86_64")]
            has_bit_instructions: is_x86_feature_detected!("avx2")
                && is_x86_feature_detected!("bmi1")
                && is_x86_feature_detected!("bmi2")
                && is_x86_feature_detected!("popcnt"),
        }
    }

    pub(super) fn clear(&mut self, meter: &mut Meter) {
        meter.free(std::mem::take(&mut self.frames));
        meter.free(std::mem::take(&mut self.offers));
    }

    pub(super) fn begin<H: Heuristic<P, Estimate = E>>(
        &mut self,
        children: &[Branch<Typed<P, H>>],
        prunes: bool,
        meter: &mut Meter,
    ) -> OrStop<()> {
        self.histories.clear();
        for (index, Branch { node, path, .. }) in children.iter().enumerate() {
            let (state, last) = (node.state.clone(), path[path.len() - 1]);
            let frame =
                Frame { state, estimate: node.memo, last, parent: index as u32, cost: node.cost };
            if index == self.frames.len() {
                enlarge(&mut self.frames, &frame, meter)?;
            }
            self.frames[index] = frame;
            if prunes {
                meter.push(&mut self.histories, node.value)?;
            }
        }
        Ok(())
    }

    /// The moves to the first goal of a batch, the last first.
    #[inline(always)]
    pub(super) fn way_back(&self, puzzle: &P, batch: Range<usize>) -> Option<Vec<P::Move>> {
        let goal =
            self.frames[batch.clone()].iter().position(|node| puzzle.is_goal(&node.state))?;
        Some(lineage(&self.frames, batch.start + goal).map(|node| node.last).collect())
    }

    /// Puts the children within the limit at `end`. Returns how many were made, and how many kept.
    #[inline(always)]
    pub(super) fn expand<H: Heuristic<P, Estimate = E>>(
        &mut self,
        pass: &mut Pass<Typed<P, H>>,
        batch: Range<usize>,
        end: usize,
        meter: &mut Meter,
    ) -> OrStop<(usize, usize)> {
        let pair = pass.problem.pair;
        let prunes = P::HISTORY && pass.prunes;
        let generated = loop {
            let held = &self.frames[..end];
            let generated = if const { P::HISTORY } && prunes {
                let is_useful = |parent: usize, step| {
                    pair.puzzle.history(self.histories[parent], step).is_some()
                };
                gather(pair.puzzle, pass.undo, held, batch.clone(), &mut self.offers, is_useful)
            } else {
                gather(pair.puzzle, pass.undo, held, batch.clone(), &mut self.offers, |_, _| true)
            };
            if generated > self.offers.len() {
                enlarge(&mut self.offers, &Offer { parent: 0, step: held[0].last }, meter)?;
            } else if generated > self.frames.len() - end {
                let filler = held[0].clone();
                enlarge(&mut self.frames, &filler, meter)?;
            } else {
                break generated;
            }
        };
        let beyond = pass.limit as i64 as u64 + 1;
        let bounds = Bounds { beyond, next: pass.lowest_beyond as u64 };
        let (kept, excess) = self.make_children_fast(pair, generated, end, bounds, meter);
        if let Some(lowest) = beyond.checked_add(excess) {
            pass.admits(lowest as i64 as f64);
        }
        if prunes {
            self.histories.truncate(end);
            for child in &self.frames[end..end + kept] {
                let history =
                    pair.puzzle.history(self.histories[child.parent as usize], child.last);
                meter.push(&mut self.histories, history.unwrap_or(0))?;
            }
        }
        Ok((generated, kept))
    }

    /// [`make_children`] with the best instructions that the processor has.
    fn make_children_fast<H: Heuristic<P, Estimate = E>>(
        &mut self,
        pair: &Pair<P, H>,
        generated: usize,
        end: usize,
        bounds: Bounds,
        meter: &mut Meter,
    ) -> (usize, u64) {
        let (held, spare) = self.frames.split_at_mut(end);
        let offers = &self.offers[..generated];
        #[cfg(target_arch = "x86_64")]
        if self.has_bit_instructions {
            // As arguments, the puzzle and the heuristic are known not to change meanwhile.
            #[expect(clippy::too_many_arguments)]
            #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
            fn with_bit_instructions<P: Puzzle, H: Heuristic<P>>(
                puzzle: &P,
                heuristic: &H,
                pair: &Pair<P, H>,
                held: &Frames<P, H::Estimate>,
                offers: &[Offer<P::Move>],
                spare: &mut Frames<P, H::Estimate>,
                bounds: Bounds,
                meter: &mut Meter,
            ) -> (usize, u64) {
                make_children((puzzle, heuristic, pair), held, offers, spare, bounds, meter)
            }
            let Pair { puzzle, heuristic, .. } = *pair;
            // SAFETY: `has_bit_instructions` is set only if the processor reports these features.
            return unsafe {
                with_bit_instructions(puzzle, heuristic, pair, held, offers, spare, bounds, meter)
            };
        }
        make_children((pair.puzzle, pair.heuristic, pair), held, offers, spare, bounds, meter)
    }
}

#[cold]
pub(super) fn enlarge<T: Clone>(values: &mut Vec<T>, filler: &T, meter: &mut Meter) -> OrStop<()> {
    let old = values.len();
    if old > i32::MAX as usize {
        return Err(Status::MemoryLimit);
    }
    let more = meter.grow(old, size_of::<T>())?;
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
    is_useful: impl Fn(usize, P::Move) -> bool,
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
            count += usize::from(legal & is_useful(parent, step));
        };
        match undo {
            Undo::Skip => puzzle.moves_after(&node.state, node.last, offer),
            Undo::Keep => puzzle.searched_moves(&node.state, |step| offer(step, true)),
        }
    }
    count
}

/// Writes the children whose f is below `beyond` to `spare`. Returns their number, and the least
/// amount by which an f exceeded `beyond`. The others wrap around to huge amounts, so a plain
/// minimum passes over them.
#[inline(always)]
fn make_children<P: Puzzle, H: Heuristic<P>>(
    (puzzle, heuristic, pair): (&P, &H, &Pair<P, H>),
    held: &Frames<P, H::Estimate>,
    offers: &[Offer<P::Move>],
    spare: &mut Frames<P, H::Estimate>,
    Bounds { beyond, next }: Bounds,
    meter: &mut Meter,
) -> (usize, u64) {
    let mut kept = 0;
    let mut excess = u64::MAX;
    #[rustfmt::skip]
    let mut make = std::convert::identity(#[inline(always)] |Offer { parent, step }, ticket: &Ticket| {
        let node = &held[parent as usize];
        // A path of unit costs runs out of frames long before its cost overflows.
        let cost = if P::UNIT_COST {
            Some(node.cost + 1)
        } else {
            meter.extend(node.cost, puzzle.cost(step))
        };
        let Some(cost) = cost else { return };
        let child = &mut spare[kept];
        let state = puzzle.apply(&node.state, step);
        *child = Frame { state, estimate: node.estimate, last: step, parent, cost };
        heuristic.fetch(puzzle, &mut child.estimate, (&node.state, step, &child.state), ticket);
        if !pair.is_dead_end(&child.estimate) {
            let f = u64::from(cost) * u64::from(H::SCALE) + child.estimate.value();
            excess = excess.min(f.wrapping_sub(beyond));
            kept += usize::from(f < beyond);
        }
    });
    if const { H::SIFTS && P::UNIT_COST } && offers.len() >= FEWEST_TO_SIFT {
        let prospect = |&Offer { parent, step }| {
            let Frame { state, estimate, cost, .. } = &held[parent as usize];
            let room = next.saturating_sub(u64::from(cost + 1) * u64::from(H::SCALE));
            Prospect { parent: state, before: estimate, step, room, ticket: Ticket::default() }
        };
        let mut prospects: Vec<_> = offers.iter().map(prospect).collect();
        for place in heuristic.sift(puzzle, &mut prospects) {
            make(offers[place as usize], &prospects[place as usize].ticket);
        }
        return (kept, excess);
    }
    let mut tickets = [Ticket::default(); LEAD];
    if H::PREFETCHES {
        for (&Offer { parent, step }, ticket) in offers.iter().zip(&mut tickets) {
            let node = &held[parent as usize];
            heuristic.ask(&node.estimate, &node.state, step, ticket);
        }
    }
    for (index, &offer) in offers.iter().enumerate() {
        let ticket = tickets[index % LEAD];
        if H::PREFETCHES
            && let Some(&Offer { parent, step }) = offers.get(index + LEAD)
        {
            let node = &held[parent as usize];
            heuristic.ask(&node.estimate, &node.state, step, &mut tickets[index % LEAD]);
        }
        make(offer, &ticket);
    }
    (kept, excess)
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
