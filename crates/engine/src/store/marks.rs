use super::hints;
use crate::meter::{Meter, OrStop};
use crate::problem::{Problem, Rules};

pub(super) const RANKS_PER_WORD: u64 = 32;

/// Two bits for each rank: unseen, or the depth modulo 3.
///
/// That is enough to walk a breadth-first path backwards: where moves can be undone, a state's
/// neighbours lie at three consecutive depths.
pub(super) struct Marks(Vec<u64>);

/// What is stored for a depth.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Mark(pub(super) u64);

impl Mark {
    #[inline]
    pub(super) fn of(depth: u32) -> Self {
        Self(u64::from(depth % 3 + 1))
    }
}

impl Marks {
    pub(super) fn bytes(ranks: u64) -> u64 {
        ranks.div_ceil(RANKS_PER_WORD) * 8
    }

    pub(super) fn new(ranks: u64, meter: &mut Meter) -> OrStop<Self> {
        let words = ranks.div_ceil(RANKS_PER_WORD) as usize;
        hints::zeroed_table(words, meter).map(Self)
    }

    #[inline]
    pub(super) fn prefetch(&self, rank: u64) {
        hints::prefetch(&self.0, (rank / RANKS_PER_WORD) as usize);
    }

    #[inline]
    pub(super) fn get(&self, rank: u64) -> Mark {
        Mark(self.0[(rank / RANKS_PER_WORD) as usize] >> (rank % RANKS_PER_WORD * 2) & 3)
    }

    /// Marks an unseen rank, and says whether it was one.
    #[inline]
    pub(super) fn insert(&mut self, rank: u64, mark: Mark) -> bool {
        let word = &mut self.0[(rank / RANKS_PER_WORD) as usize];
        let shift = rank % RANKS_PER_WORD * 2;
        let unseen = *word >> shift & 3 == 0;
        *word |= (mark.0 * u64::from(unseen)) << shift;
        unseen
    }
}

/// A shortest path to a state at `depth`, by the marks of a breadth-first search.
pub(super) fn walk_back<P: Problem>(
    problem: &P,
    state: &P::State,
    depth: u32,
    mark: &dyn Fn(u64) -> Mark,
) -> Vec<P::Move> {
    let mut states = vec![state.clone()];
    for depth in (0..depth).rev() {
        let mut parent = None;
        problem.predecessors(&states[states.len() - 1], &mut |neighbour| {
            if mark(problem.rank(&neighbour)) == Mark::of(depth) {
                parent.get_or_insert(neighbour);
            }
        });
        states.push(parent.expect("the puzzle is reversible and its ranks are distinct"));
    }
    states.reverse();
    problem.moves_through(&states)
}
