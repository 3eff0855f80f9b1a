//! One depth-first pass.
//!
//! Mispredicted branches bound this loop, so it has few: every child is written to the stack,
//! and the top moves on only for those within the limit. The last successor thus goes first.

use crate::algorithm::Undo;
use crate::heuristic::total;
use crate::meter::{Meter, OrStop};
use crate::successors::Successors;
use crate::{Cost, DEAD_END, Estimate, Heuristic, Puzzle, Status};

/// A subtree, with the moves that lead to it.
pub(super) struct Branch<P: Puzzle, E> {
    state: P::State,
    estimate: E,
    cost: Cost,
    pub(super) path: Vec<P::Move>,
}

impl<P: Puzzle, E> Branch<P, E> {
    pub(super) fn root(puzzle: &P, estimate: E) -> Self {
        Self {
            state: puzzle.start(),
            estimate,
            cost: 0,
            path: Vec::new(),
        }
    }
}

#[derive(Clone)]
struct Frame<S, M, E> {
    state: S,
    estimate: E,
    last: M,
    /// The length of the path before `last`.
    depth: u32,
    cost: Cost,
}

/// The limit of a pass, and the least that it has seen beyond it.
pub(super) struct Pass<'a, P, H> {
    puzzle: &'a P,
    heuristic: &'a H,
    undo: Undo,
    /// The lowest total that is cut off, in the heuristic's units.
    beyond: u64,
    /// The least amount by which a total exceeded `beyond`. Totals within the limit wrap around
    /// to huge amounts, so a plain minimum passes over them.
    excess: u64,
}

impl<'a, P: Puzzle, H: Heuristic<P>> Pass<'a, P, H> {
    pub(super) fn new(puzzle: &'a P, heuristic: &'a H, undo: Undo, limit: Cost) -> Self {
        Self {
            puzzle,
            heuristic,
            undo,
            beyond: total(limit, 1, H::SCALE),
            excess: u64::MAX,
        }
    }

    pub(super) fn fork(&self) -> Self {
        Self { ..*self }
    }

    pub(super) fn join(&mut self, other: &Self) {
        self.excess = self.excess.min(other.excess);
    }

    pub(super) fn lowest_cut_off(&self) -> Option<u64> {
        self.beyond.checked_add(self.excess)
    }

    /// Whether a child is within the limit.
    #[inline(always)]
    fn admits(&mut self, cost: Cost, estimate: u32) -> bool {
        if estimate == DEAD_END {
            return false;
        }
        let total = total(cost, estimate, H::SCALE);
        self.excess = self.excess.min(total.wrapping_sub(self.beyond));
        total < self.beyond
    }

    pub(super) fn is_goal(&self, branch: &Branch<P, H::Estimate>) -> bool {
        self.puzzle.is_goal(&branch.state)
    }

    /// Expands the top of a subtree, and returns the subtrees within the limit.
    pub(super) fn split(
        &mut self,
        branch: &Branch<P, H::Estimate>,
        meter: &mut Meter,
    ) -> OrStop<Vec<Branch<P, H::Estimate>>> {
        let mut successors = Successors::new(self.puzzle, self.undo);
        let mut parts = Vec::new();
        for &step in successors.expand(&branch.state, branch.path.last().copied(), meter)? {
            let Some(cost) = meter.extend(self.puzzle, branch.cost, step) else {
                continue;
            };
            let state = self.puzzle.apply(&branch.state, step);
            let estimate =
                self.heuristic
                    .update(self.puzzle, &branch.estimate, &branch.state, step, &state);
            if self.admits(cost, estimate.value()) {
                let path = [&branch.path[..], &[step]].concat();
                parts.push(Branch {
                    state,
                    estimate,
                    cost,
                    path,
                });
            }
        }
        Ok(parts)
    }
}

/// Why the inner loop handed back.
enum Pause {
    Finished,
    Goal { moves: usize },
    AllowanceSpent,
    OutOfRoom,
}

/// The buffers of a pass. Both are filled to their capacity, so the inner loop never pushes.
pub(super) struct Walker<P: Puzzle, E> {
    stack: Vec<Frame<P::State, P::Move, E>>,
    path: Vec<P::Move>,
    /// The states and costs along the path, kept only where moves may be free.
    trail: Vec<(P::State, Cost)>,
    top: usize,
}

impl<P: Puzzle, E: Estimate> Walker<P, E> {
    pub(super) fn new() -> Self {
        Self {
            stack: Vec::new(),
            path: Vec::new(),
            trail: Vec::new(),
            top: 0,
        }
    }

    /// Searches a subtree for a goal, until that is found or `abandoned` says to stop.
    pub(super) fn walk<H: Heuristic<P, Estimate = E>>(
        &mut self,
        pass: &mut Pass<P, H>,
        branch: &Branch<P, E>,
        abandoned: impl Fn() -> bool,
        meter: &mut Meter,
    ) -> OrStop<Option<Vec<P::Move>>> {
        if pass.is_goal(branch) {
            return Ok(Some(branch.path.clone()));
        }
        self.top = 0;
        for Branch {
            state,
            estimate,
            cost,
            path,
        } in pass.split(branch, meter)?
        {
            let frame = Frame {
                state,
                estimate,
                last: path[path.len() - 1],
                depth: 0,
                cost,
            };
            if self.top == self.stack.len() {
                self.enlarge(&frame, meter)?;
            }
            self.stack[self.top] = frame;
            self.top += 1;
        }
        let mut allowance = 0;
        loop {
            let pause = match pass.undo {
                Undo::Skip => self.descend::<H, true>(pass, allowance, meter),
                Undo::Keep => self.descend::<H, false>(pass, allowance, meter),
            };
            match pause {
                Pause::Finished => return Ok(None),
                Pause::Goal { moves } => {
                    return Ok(Some([&branch.path, &self.path[..moves]].concat()));
                }
                Pause::AllowanceSpent if abandoned() => return Ok(None),
                Pause::AllowanceSpent => {}
                Pause::OutOfRoom => self.enlarge(&self.stack[self.top - 1].clone(), meter)?,
            }
            allowance = meter.allowance()?;
        }
    }

    /// The inner loop. On a pause, the node that it could not expand is on top of the stack.
    #[inline(never)]
    fn descend<H: Heuristic<P, Estimate = E>, const SKIP_UNDO: bool>(
        &mut self,
        shared: &mut Pass<P, H>,
        allowance: u64,
        meter: &mut Meter,
    ) -> Pause {
        // Locals, so that the compiler can keep them in registers.
        let mut pass = shared.fork();
        let (puzzle, heuristic) = (pass.puzzle, pass.heuristic);
        let (stack, path) = (&mut self.stack[..], &mut self.path[..]);
        let (mut top, mut left, mut generated, mut highest) = (self.top, allowance, 0, 0);
        let pause = loop {
            let base = top.wrapping_sub(1);
            let Some(node) = stack.get(base).cloned() else {
                break Pause::Finished;
            };
            let depth = node.depth as usize;
            let Some(slot) = path.get_mut(depth) else {
                break Pause::OutOfRoom;
            };
            *slot = node.last;
            if puzzle.is_goal(&node.state) {
                break Pause::Goal { moves: depth + 1 };
            }
            if left == 0 {
                break Pause::AllowanceSpent;
            }
            top = base;
            if !P::UNIT_COST && closes_free_cycle(&mut self.trail, &node) {
                continue;
            }
            let (mut offered, mut fitted) = (0, true);
            let mut offer = |last, legal: bool| {
                offered += u64::from(legal);
                // A path of unit costs runs out of memory long before its cost overflows.
                let cost = if P::UNIT_COST {
                    Some(node.cost + 1)
                } else {
                    meter.extend(puzzle, node.cost, last)
                };
                let Some(cost) = cost else { return };
                let state = puzzle.apply(&node.state, last);
                let estimate = heuristic.update(puzzle, &node.estimate, &node.state, last, &state);
                // Padding may lower the next limit, which could cost a pass but never a solution.
                let kept = pass.admits(cost, estimate.value()) & legal;
                match stack.get_mut(top) {
                    Some(slot) => {
                        *slot = Frame {
                            state,
                            estimate,
                            last,
                            depth: node.depth + 1,
                            cost,
                        }
                    }
                    None => fitted = false,
                }
                top += usize::from(kept);
            };
            if SKIP_UNDO {
                puzzle.moves_after(&node.state, node.last, offer);
            } else {
                puzzle.moves(&node.state, |step| offer(step, true));
            }
            if !fitted {
                stack[base] = node;
                top = base + 1;
                break Pause::OutOfRoom;
            }
            left -= 1;
            generated += offered;
            highest = highest.max(top + depth);
        };
        shared.join(&pass);
        self.top = top;
        meter.counts.expanded += allowance - left;
        meter.counts.generated += generated;
        meter.hold(highest + 2);
        pause
    }

    #[cold]
    fn enlarge(&mut self, filler: &Frame<P::State, P::Move, E>, meter: &mut Meter) -> OrStop<()> {
        let len = self.stack.len();
        if len > i32::MAX as usize / 2 {
            return Err(Status::MemoryLimit);
        }
        double(&mut self.stack, filler, meter)?;
        double(&mut self.path, &filler.last, meter)?;
        if !P::UNIT_COST {
            double(&mut self.trail, &(filler.state.clone(), 0), meter)?;
        }
        Ok(())
    }
}

fn double<T: Clone>(values: &mut Vec<T>, filler: &T, meter: &mut Meter) -> OrStop<()> {
    let (old, new) = (values.len(), (values.len() * 2).max(32));
    meter.claim::<T>(new)?;
    values.resize(new, filler.clone());
    meter.release::<T>(old);
    Ok(())
}

/// A cycle of free moves never reaches the limit, so it must be cut where it closes.
fn closes_free_cycle<S: Clone + Eq, M, E>(trail: &mut [(S, Cost)], node: &Frame<S, M, E>) -> bool {
    let depth = node.depth as usize;
    trail[depth] = (node.state.clone(), node.cost);
    let mut equally_cheap = trail[..depth]
        .iter()
        .rev()
        .take_while(|(_, cost)| *cost == node.cost);
    equally_cheap.any(|(state, _)| *state == node.state)
}
