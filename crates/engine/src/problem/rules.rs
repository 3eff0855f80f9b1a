//! A puzzle's rules, in a [`Form`] and without generic methods, so that they can be called dynamically.

use std::marker::PhantomData;

use super::form::Form;
use crate::cost::PathCost;
use crate::{Cost, Puzzle, Stages};

#[derive(Clone, Copy)]
pub(crate) struct Child<S, M, C> {
    pub(crate) state: S,
    pub(crate) step: M,
    /// Of the step alone.
    pub(crate) cost: C,
}

/// A method with the name of one of [`Puzzle`] stands for that. Lists are appended to.
pub(crate) trait Rules<S, M, C>: Sync {
    fn start(&self) -> S;
    fn is_goal(&self, state: &S) -> bool;
    /// Empty if they cannot be listed.
    fn goals(&self) -> Vec<S>;
    /// Without the move that undoes `last`. The buffer is only room, and is not to be read.
    fn moves<'b>(&self, state: &S, last: Option<M>, buffer: &'b mut Vec<M>) -> &'b [M];
    fn apply(&self, state: &S, step: M) -> Child<S, M, C>;
    /// [`moves`](Self::moves) and [`apply`](Self::apply) in one call.
    fn list_children(
        &self,
        state: &S,
        last: Option<M>,
        buffer: &mut Vec<M>,
        children: &mut Vec<Child<S, M, C>>,
    );
    /// Also the children that a search leaves out.
    fn all_children(&self, state: &S, visit: &mut dyn FnMut(Child<S, M, C>));
    fn moves_into(&self, state: &S, visit: &mut dyn FnMut(S, C));
    fn predecessors(&self, state: &S, visit: &mut dyn FnMut(S));
    /// The cheapest moves that lead through `states`, of which each is a successor of the last.
    /// Finding them again is cheaper than storing a move with every node.
    fn moves_through(&self, states: &[S]) -> Vec<M>;
    fn rank(&self, state: &S) -> u64;
    fn name_rank(&self, state: &S) -> Option<u32>;
    /// Each with its last move.
    fn jumps(&self, state: &S, last: Option<M>, jumps: &mut Vec<Child<S, M, C>>);
    /// Like [`moves_through`](Self::moves_through), for states that are a jump apart.
    fn jump_moves(&self, states: &[S]) -> Vec<M>;
    fn history(&self, before: u32, step: M) -> Option<u32>;
    fn stages(&self) -> Option<Box<dyn Stages<S, M> + '_>>;
}

/// All that is compiled for each puzzle.
pub(crate) struct Adapter<'a, P, F>(pub(crate) &'a P, PhantomData<fn() -> F>);

impl<'a, P: Puzzle, F: Form<P>> Adapter<'a, P, F> {
    pub(crate) fn new(puzzle: &'a P) -> Self {
        Self(puzzle, PhantomData)
    }

    /// The moves of a state, in a buffer that only grows. Each offer is written and only the legal
    /// ones are counted, so no branch depends on them.
    #[inline(always)]
    pub(super) fn list<'b>(
        &self,
        state: &P::State,
        last: Option<F::Move>,
        buffer: &'b mut Vec<F::Move>,
    ) -> &'b [F::Move] {
        let mut count = usize::MAX;
        if let Some(last) = last {
            count = 0;
            let room = &mut buffer[..];
            self.0.moves_after(
                state,
                F::step(last),
                #[inline(always)]
                |step, legal| {
                    if let Some(slot) = room.get_mut(count) {
                        *slot = F::pack_move(step);
                    }
                    count += usize::from(legal);
                },
            );
        }
        if count > buffer.len() {
            count = self.list_slowly(&state.clone(), last, buffer);
        }
        &buffer[..count]
    }

    /// For the start, for `undo=keep`, and when the buffer must grow.
    #[inline(never)]
    fn list_slowly(
        &self,
        state: &P::State,
        last: Option<F::Move>,
        buffer: &mut Vec<F::Move>,
    ) -> usize {
        let mut count = 0;
        let mut add = |step, legal: bool| {
            match buffer.get_mut(count) {
                Some(slot) => *slot = F::pack_move(step),
                None => buffer.push(F::pack_move(step)),
            }
            count += usize::from(legal);
        };
        match last {
            Some(last) => self.0.moves_after(state, F::step(last), add),
            None => self.0.searched_moves(state, |step| add(step, true)),
        }
        count
    }

    #[inline(always)]
    pub(crate) fn cost<C: PathCost>(&self, step: P::Move) -> C {
        C::either(|| self.0.cost(step), || self.0.precise_cost(step))
    }

    #[inline(always)]
    pub(super) fn child<C: PathCost>(
        &self,
        parent: &P::State,
        step: P::Move,
    ) -> Child<F::State, F::Move, C> {
        let state = F::pack(self.0.apply(parent, step));
        Child { state, step: F::pack_move(step), cost: self.cost(step) }
    }
}

impl<P: Puzzle, F: Form<P>, C: PathCost> Rules<F::State, F::Move, C> for Adapter<'_, P, F> {
    fn start(&self) -> F::State {
        F::pack(self.0.start())
    }

    #[inline(always)]
    fn is_goal(&self, state: &F::State) -> bool {
        self.0.is_goal(F::state(state))
    }

    fn goals(&self) -> Vec<F::State> {
        let mut goals = Vec::new();
        for goal in self.0.goals().unwrap_or_default() {
            goals.push(F::pack(goal));
        }
        goals
    }

    #[inline(never)]
    fn moves<'b>(
        &self,
        state: &F::State,
        last: Option<F::Move>,
        buffer: &'b mut Vec<F::Move>,
    ) -> &'b [F::Move] {
        self.list(F::state(state), last, buffer)
    }

    #[inline(always)]
    fn apply(&self, state: &F::State, step: F::Move) -> Child<F::State, F::Move, C> {
        self.child(F::state(state), F::step(step))
    }

    fn list_children(
        &self,
        state: &F::State,
        last: Option<F::Move>,
        buffer: &mut Vec<F::Move>,
        children: &mut Vec<Child<F::State, F::Move, C>>,
    ) {
        for &step in Rules::<_, _, C>::moves(self, state, last, buffer) {
            children.push(self.child(F::state(state), F::step(step)));
        }
    }

    #[inline(never)]
    fn all_children(&self, state: &F::State, visit: &mut dyn FnMut(Child<F::State, F::Move, C>)) {
        let state = F::state(state);
        let each: &mut dyn FnMut(P::Move) = &mut |step| visit(self.child(state, step));
        self.0.moves(state, each);
    }

    fn moves_into(&self, state: &F::State, visit: &mut dyn FnMut(F::State, C)) {
        self.0.precise_moves_into(F::state(state), |from, cost| {
            visit(F::pack(from), C::nearest(cost))
        });
    }

    fn predecessors(&self, state: &F::State, visit: &mut dyn FnMut(F::State)) {
        self.0.predecessors(F::state(state), |from| visit(F::pack(from)));
    }

    #[inline(never)]
    fn moves_through(&self, states: &[F::State]) -> Vec<F::Move> {
        let mut path = Vec::with_capacity(states.len());
        for index in 1..states.len() {
            let mut best: Option<(F::Move, C)> = None;
            self.all_children(&states[index - 1], &mut |child: Child<_, _, C>| {
                if child.state == states[index] && best.is_none_or(|(_, cost)| child.cost < cost) {
                    best = Some((child.step, child.cost));
                }
            });
            let missing = || {
                F::pack_move(
                    self.0.missing_move(F::state(&states[index - 1]), F::state(&states[index])),
                )
            };
            path.push(best.map_or_else(missing, |(step, _)| step));
        }
        path
    }

    #[inline(always)]
    fn rank(&self, state: &F::State) -> u64 {
        self.0.rank(F::state(state))
    }

    fn name_rank(&self, state: &F::State) -> Option<u32> {
        self.0.name_rank(F::state(state))
    }

    fn jumps(
        &self,
        state: &F::State,
        last: Option<F::Move>,
        jumps: &mut Vec<Child<F::State, F::Move, C>>,
    ) {
        self.0.jumps(F::state(state), last.map(F::step), |to, cost, step| {
            jumps.push(Child {
                state: F::pack(to),
                step: F::pack_move(step),
                cost: C::whole(cost),
            });
        });
    }

    fn jump_moves(&self, states: &[F::State]) -> Vec<F::Move> {
        let mut moves = Vec::new();
        for jump in states.windows(2) {
            self.0.jump_moves(F::state(&jump[0]), F::state(&jump[1]), &mut moves);
        }
        let mut packed = Vec::with_capacity(moves.len());
        for &step in &moves {
            packed.push(F::pack_move(step));
        }
        packed
    }

    #[inline(always)]
    fn history(&self, before: u32, step: F::Move) -> Option<u32> {
        self.0.history(before, F::step(step))
    }

    fn stages(&self) -> Option<Box<dyn Stages<F::State, F::Move> + '_>> {
        Some(Box::new(PackedStages::<P, F>(self.0.stages()?, PhantomData)))
    }
}

struct PackedStages<'a, P: Puzzle, F>(Box<dyn Stages<P::State, P::Move> + 'a>, PhantomData<F>);

impl<P: Puzzle, F: Form<P>> Stages<F::State, F::Move> for PackedStages<'_, P, F> {
    fn begin(&mut self) -> Option<u64> {
        self.0.begin()
    }

    fn estimate(&self, sketch: u64) -> Cost {
        self.0.estimate(sketch)
    }

    fn neighbours(&self, sketch: u64, visit: &mut dyn FnMut(u64, Cost)) {
        self.0.neighbours(sketch, visit);
    }

    fn real_move(&self, state: &F::State, from: u64, to: u64) -> Option<F::Move> {
        self.0.real_move(F::state(state), from, to).map(F::pack_move)
    }

    fn follow(&mut self, from: u64, to: u64) {
        self.0.follow(from, to);
    }
}
