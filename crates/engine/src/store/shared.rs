//! The set of states seen by breadth-first search on several threads.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::hints;
use super::marks::{Mark, Marks, RANKS_PER_WORD, walk_back};
use super::table::{Lookup, NodeId, Route, Table, Tag};
use super::visited::Visited;
use crate::meter::{Meter, OrStop};
use crate::problem::{Problem, Rules};

/// Marks for more ranks are not worth their memory to a search that may be short.
const MOST_RANKS: u64 = 1 << 33;

/// With ranks, all threads add to it at once. A table they only read, and one of them adds to it.
pub(crate) enum SharedSet<S> {
    Marks(Vec<AtomicU64>),
    Table(Table<S, Route<u32>>),
}

impl<S: Clone + Eq + std::hash::Hash> SharedSet<S> {
    /// Holds the start, as node 0.
    pub(crate) fn new<P: Problem<State = S>>(problem: &P, meter: &mut Meter) -> OrStop<Self> {
        if let Some(ranks @ ..=MOST_RANKS) = Visited::<P>::ranks_for_paths(problem.facts())
            && let Ok(words) = hints::zeroed_table(Marks::bytes(ranks) as usize / 8, meter)
        {
            let set = Self::Marks(words.into_iter().map(AtomicU64::new).collect());
            set.claim(problem.rank(&problem.start()), 0);
            return Ok(set);
        }
        let mut table = Table::new();
        table.add_root(&problem.start(), meter)?;
        Ok(Self::Table(table))
    }

    /// A state's rank or tag. Also starts loading the memory that a look-up will touch.
    #[inline(always)]
    pub(crate) fn key<P: Problem<State = S>>(&self, problem: &P, state: &S) -> u64 {
        match self {
            Self::Marks(words) => {
                let rank = problem.rank(state);
                hints::prefetch(words, (rank / RANKS_PER_WORD) as usize);
                rank
            }
            Self::Table(table) => table.tag(state).0.into(),
        }
    }

    #[inline(always)]
    pub(crate) fn has(&self, key: u64, state: &S) -> bool {
        match self {
            Self::Marks(words) => mark(words, key) != Mark(0),
            Self::Table(table) => table.find(Tag(key as u32), state).is_some(),
        }
    }

    /// For a state that no earlier layer has: false if another thread was first. All marks that are
    /// set meanwhile are equal, so setting one twice does no harm.
    #[inline(always)]
    pub(crate) fn claim(&self, key: u64, depth: u32) -> bool {
        let Self::Marks(words) = self else { return true };
        let (word, shift) = (&words[(key / RANKS_PER_WORD) as usize], key % RANKS_PER_WORD * 2);
        word.fetch_or(Mark::of(depth).0 << shift, Relaxed) >> shift & 3 == 0
    }

    /// Keeps the claimed items that are new. `parts` gives an item's state and its parent's id,
    /// which becomes its own id.
    pub(crate) fn settle<T>(
        &mut self,
        items: &mut Vec<T>,
        parts: impl Fn(&mut T) -> (&S, &mut NodeId),
        meter: &mut Meter,
    ) -> OrStop<()> {
        const AHEAD: usize = 16;
        let Self::Table(table) = self else { return Ok(()) };
        let mut kept = 0;
        for index in 0..items.len() {
            if let Some(later) = items.get_mut(index + AHEAD) {
                table.prefetch(Tag::of(parts(later).0));
            }
            let (state, id) = parts(&mut items[index]);
            if let Lookup::New(new) = table.insert(state, Route { parent: *id, cost: 0 }, meter)? {
                *id = new;
                items.swap(kept, index);
                kept += 1;
            }
        }
        items.truncate(kept);
        Ok(())
    }

    pub(crate) fn path<P: Problem<State = S>>(
        &self,
        problem: &P,
        state: &S,
        id: NodeId,
        depth: u32,
    ) -> Vec<P::Move> {
        match self {
            Self::Marks(words) => walk_back(problem, state, depth, &|rank| mark(words, rank)),
            Self::Table(table) => problem.moves_through(&table.states_to(id)),
        }
    }
}

#[inline(always)]
fn mark(words: &[AtomicU64], rank: u64) -> Mark {
    Mark(words[(rank / RANKS_PER_WORD) as usize].load(Relaxed) >> (rank % RANKS_PER_WORD * 2) & 3)
}
