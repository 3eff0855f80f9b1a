//! A stack for depth-first search that takes a few bits for each move of the path.

use crate::algorithms::dfs::{Pushed, Stack};
use crate::algorithms::prelude::*;
use crate::problem::Typed;
use crate::store::{Chunks, Place};
use crate::{Blind, Puzzle};

/// For each move of the path, a bit for each of its siblings that still waits, and the place of its
/// inverse among the next state's moves. States are found again by undoing moves.
pub(super) struct BitStack<'a, P: Puzzle> {
    puzzle: &'a P,
    state: P::State,
    /// All moves of `state`.
    moves: Vec<P::Move>,
    depth: usize,
    words: Chunks<u32>,
    /// The newest bits, and how many they are.
    top: (u64, u32),
}

impl<'a, P: Puzzle> BitStack<'a, P> {
    pub(super) fn new(puzzle: &'a P) -> Self {
        let mut stack = Self {
            puzzle,
            state: puzzle.start(),
            moves: Vec::new(),
            depth: 0,
            words: Chunks::new(),
            top: (0, 0),
        };
        stack.list_moves();
        stack
    }

    #[inline(always)]
    fn list_moves(&mut self) {
        self.moves.clear();
        self.puzzle.searched_moves(&self.state, |step| self.moves.push(step));
    }

    #[inline(always)]
    fn make(&mut self, step: P::Move) {
        self.state = self.puzzle.apply(&self.state, step);
        self.list_moves();
    }

    #[inline(always)]
    fn place_of(&self, step: P::Move) -> u32 {
        let places =
            self.moves.iter().zip(0..).map(|(&other, place)| u32::from(other == step) * place);
        places.max().unwrap_or(0)
    }

    /// How many bits the place of a move takes.
    fn place_bits(&self) -> u32 {
        self.moves.len().next_power_of_two().ilog2()
    }

    #[inline(always)]
    fn push(&mut self, value: u32, bits: u32, meter: &mut Meter) -> OrStop<()> {
        let (top, len) = &mut self.top;
        (*top, *len) = (*top | u64::from(value) << *len, *len + bits);
        if *len > u32::BITS {
            self.words.push(*top as u32, meter)?;
            (*top, *len) = (*top >> u32::BITS, *len - u32::BITS);
        }
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self, bits: u32) -> u32 {
        let (top, len) = &mut self.top;
        if *len < bits {
            (*top, *len) =
                (*top << u32::BITS | u64::from(self.words.pop().unwrap_or(0)), *len + u32::BITS);
        }
        *len -= bits;
        let value = *top >> *len;
        *top ^= value << *len;
        value as u32
    }

    /// Undoes the last move. Returns it, and its siblings that still wait.
    #[inline(always)]
    fn retreat(&mut self) -> (P::Move, u32) {
        let place = self.pop(self.place_bits());
        let back = self.moves[place as usize];
        self.make(back);
        self.depth -= 1;
        (self.puzzle.inverse(back), self.pop(self.moves.len() as u32))
    }
}

impl<'a, P: Puzzle> Stack<Typed<'a, P, Blind>> for BitStack<'_, P> {
    #[inline(always)]
    fn next(
        &mut self,
        children: &[(Place, Pushed<Typed<'a, P, Blind>>)],
        meter: &mut Meter,
    ) -> OrStop<(P::State, P::Move)> {
        let mut waiting = children
            .iter()
            .fold(0_u32, |waiting, (_, child)| waiting | 1 << self.place_of(child.step));
        while waiting == 0 {
            if self.depth == 0 {
                return Err(Status::Unsolvable);
            }
            (_, waiting) = self.retreat();
        }
        let step = self.moves[waiting.ilog2() as usize];
        self.push(waiting ^ 1 << waiting.ilog2(), self.moves.len() as u32, meter)?;
        self.make(step);
        self.push(self.place_of(self.puzzle.inverse(step)), self.place_bits(), meter)?;
        self.depth += 1;
        Ok((self.state.clone(), step))
    }

    fn into_path(mut self, beyond: Option<P::Move>, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        let mut path = Vec::new();
        meter.claim::<P::Move>(self.depth + 1)?;
        path.try_reserve_exact(self.depth + 1).or(Err(Status::MemoryLimit))?;
        path.extend(beyond);
        while self.depth > 0 {
            path.push(self.retreat().0);
        }
        path.reverse();
        Ok(path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;
    use crate::algorithms::Method;
    use crate::algorithms::dfs::Dfs;
    use crate::problem::Pair;

    /// Steps of three sizes around a ring, with some places barred.
    struct Ring(i32);

    impl Puzzle for Ring {
        type State = i32;
        type Move = i32;

        fn start(&self) -> i32 {
            1
        }
        fn is_goal(&self, &place: &i32) -> bool {
            place == self.0
        }
        fn moves(&self, place: &i32, visit: impl FnMut(i32)) {
            let is_open = |&step: &i32| self.apply(place, step) % 3 != 0;
            [1, -1, 17, -17, 40, -40].into_iter().filter(is_open).for_each(visit);
        }
        fn apply(&self, place: &i32, step: i32) -> i32 {
            (place + step).rem_euclid(1009)
        }
        fn is_reversible(&self) -> bool {
            true
        }
        fn inverse(&self, step: i32) -> i32 {
            -step
        }
    }

    #[test]
    fn bits_give_the_same_path_and_counts_as_nodes() {
        let dfs = Dfs::new(&"dfs".parse().unwrap()).unwrap();
        let limits = Limits::default();
        for ring in (0..1009).step_by(7).map(Ring) {
            let [mut one, mut other] = [0; 2].map(|_| Meter::new(&limits));
            let pair = Pair::new(&ring, &Blind);
            let problem = Typed::new(&pair);
            assert_eq!(
                dfs.walk(&problem, BitStack::new(&ring), &mut one),
                dfs.search(&problem, &mut other)
            );
            assert_eq!(one.counts.generated, other.counts.generated);
        }
    }
}
