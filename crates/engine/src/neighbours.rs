//! Expands the nodes of a table, for a search that knows a node's parent but not its last move, or
//! that also goes backwards.

use crate::cost::PathCost;
use crate::meter::{Meter, OrStop};
use crate::note::{Note, Side};
use crate::options::Undo;
use crate::problem::{ChildOf, Estimated, Problem, Rules};
use crate::store::{FAR_NODES, NodeId, Table, Tag};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    /// Also by the moves that a search leaves out.
    ForwardByAllMoves,
    Backward,
    /// Quicker than `Backward` for some puzzles, since all costs are given as 0.
    BackwardWithoutCosts,
}

/// A state one move from another, either way.
pub(crate) struct Neighbour<P: Problem> {
    pub(crate) state: P::State,
    pub(crate) tag: Tag,
    /// Unless it lies behind.
    step: Option<P::Move>,
    pub(crate) cost: P::Cost,
}

impl<P: Problem> Neighbour<P> {
    #[inline(always)]
    pub(crate) fn estimate(
        &self,
        problem: &P,
        parent: (&P::State, &P::Memo),
    ) -> Estimated<P::Memo> {
        match self.step {
            Some(step) => problem.update(parent, step, &self.state),
            None => problem.estimate(&self.state),
        }
    }
}

pub(crate) struct Neighbours<'a, P: Problem> {
    problem: &'a P,
    pub(crate) skips_parent: bool,
    moves: Vec<P::Move>,
    children: Vec<ChildOf<P>>,
    found: Vec<Neighbour<P>>,
}

impl<'a, P: Problem> Neighbours<'a, P> {
    /// Only a reversible puzzle has moves that undo others.
    pub(crate) fn new(problem: &'a P, undo: Undo) -> Self {
        let skips_parent = undo == Undo::Skip && problem.facts().is_reversible;
        Self { problem, skips_parent, moves: Vec::new(), children: Vec::new(), found: Vec::new() }
    }

    /// Also starts loading their slots in the table. A root is its own parent.
    #[inline]
    pub(crate) fn expand<V>(
        &mut self,
        table: &Table<P::State, V>,
        [node, parent]: [NodeId; 2],
        direction: Direction,
        meter: &mut Meter,
    ) -> OrStop<&[Neighbour<P>]> {
        let skipped =
            if self.skips_parent && parent != node { Some(table.state(parent)) } else { None };
        self.list(table.state(node), skipped, direction, meter)?;
        for neighbour in &self.found {
            table.prefetch(neighbour.tag);
        }
        if table.len() > FAR_NODES {
            self.found.iter().for_each(|neighbour| table.prefetch_match(neighbour.tag));
        }
        Ok(&self.found)
    }

    #[inline(never)]
    fn list(
        &mut self,
        from: &P::State,
        skipped: Option<&P::State>,
        direction: Direction,
        meter: &mut Meter,
    ) -> OrStop<()> {
        meter.expand()?;
        let Self { problem, moves, children, found, .. } = self;
        found.clear();
        let mut add = |state: P::State, step, cost| {
            if Some(&state) != skipped {
                found.push(Neighbour { tag: Tag::of(&state), state, step, cost });
            }
        };
        match direction {
            Direction::Forward => {
                children.clear();
                problem.list_children(from, None, moves, children);
                for child in &*children {
                    add(child.state.clone(), Some(child.step), child.cost);
                }
            }
            Direction::ForwardByAllMoves => {
                problem.all_children(from, &mut |it| add(it.state, Some(it.step), it.cost))
            }
            Direction::Backward => {
                problem.moves_into(from, &mut |state, cost| add(state, None, cost))
            }
            Direction::BackwardWithoutCosts => {
                problem.predecessors(from, &mut |state| add(state, None, P::Cost::ZERO))
            }
        }
        meter.counts.generated += found.len() as u64;
        if problem.is_observed() {
            self.tell(from, direction);
        }
        Ok(())
    }

    #[cold]
    fn tell(&self, from: &P::State, direction: Direction) {
        let problem = self.problem;
        problem.note(Note::Side(if direction == Direction::Forward {
            Side::Forward
        } else {
            Side::Backward
        }));
        problem.note(Note::Expanded(from));
        for Neighbour { state, cost, .. } in &self.found {
            let cost = if direction == Direction::BackwardWithoutCosts {
                problem.apply(state, problem.moves_through(&[state.clone(), from.clone()])[0]).cost
            } else {
                *cost
            };
            problem.note(Note::Generated(state, cost.value()));
        }
    }
}
