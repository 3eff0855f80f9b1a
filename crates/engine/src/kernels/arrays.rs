//! Costs and parents by rank, for maps.
//!
//! A thread keeps its array between searches and clears only what one has touched, so a short
//! search on a large map stays short. Only that part counts as its memory.

use std::cell::Cell;
use std::marker::PhantomData;

use crate::algorithms::prelude::*;

thread_local! {
    static SPARE: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
}

/// A slot is the complement of the cost, and then the parent + 1. So 0 is an unseen rank, and one
/// comparison finds a path that is new or cheaper. With narrow costs the two share a word.
pub(super) struct Arrays<C> {
    words: Vec<u64>,
    touched: Vec<NodeId>,
    cost: PhantomData<C>,
}

impl<C: PathCost> Arrays<C> {
    const WORDS: usize = if C::IS_WIDE { 2 } else { 1 };

    pub(super) fn new(ranks: u64) -> Self {
        let (len, spare) = (ranks as usize * Self::WORDS, SPARE.take());
        let words = if spare.len() < len { vec![0; len] } else { spare };
        Self { words, touched: Vec::new(), cost: PhantomData }
    }

    pub(super) fn len(&self) -> usize {
        self.touched.len()
    }

    /// What a slot's first word is compared with: a higher one has the cheaper path.
    #[inline(always)]
    fn merit(cost: C) -> u64 {
        if C::IS_WIDE { !cost.value().to_bits() } else { u64::from(!cost.depth()) << 32 }
    }

    /// False only if [`Self::admit`] would refuse. Any rank is harmless.
    #[inline(always)]
    pub(super) fn may_admit(&self, id: NodeId, cost: C) -> bool {
        Self::merit(cost) >= self.words[(id as usize * Self::WORDS).min(self.words.len() - 1)]
    }

    #[inline(always)]
    pub(super) fn cost(&self, id: NodeId) -> C {
        let word = !self.words[id as usize * Self::WORDS];
        C::either(|| (word >> 32) as u32, || f64::from_bits(word))
    }

    /// Adds the rank if it is new. With `reopens`, also takes its route if that is cheaper.
    #[inline(always)]
    pub(super) fn admit(
        &mut self,
        id: NodeId,
        route: Route<C>,
        reopens: bool,
        meter: &mut Meter,
    ) -> OrStop<bool> {
        let is_new = self.words[id as usize * Self::WORDS] == 0;
        if !(is_new || reopens && route.cost.beats(self.cost(id))) {
            return Ok(false);
        }
        self.set(id, route, meter).map(|()| true)
    }

    /// Whether the rank is new is unpredictable, so no branch depends on it.
    #[inline(always)]
    pub(super) fn set(&mut self, id: NodeId, route: Route<C>, meter: &mut Meter) -> OrStop<()> {
        let slot = id as usize * Self::WORDS;
        if self.touched.len() == self.touched.capacity() {
            self.make_room(meter)?;
        }
        self.touched.push(id);
        self.touched.truncate(self.touched.len() - usize::from(self.words[slot] != 0));
        let parent = u64::from(route.parent + 1);
        if C::IS_WIDE {
            self.words[slot..slot + 2].copy_from_slice(&[Self::merit(route.cost), parent]);
        } else {
            self.words[slot] = Self::merit(route.cost) | parent;
        }
        Ok(())
    }

    /// The ranks from the start to one of them.
    pub(super) fn ranks_to(&self, id: NodeId) -> Vec<NodeId> {
        let parent = |&id: &NodeId| {
            let parent = self.words[(id as usize + 1) * Self::WORDS - 1] as NodeId - 1;
            (parent != id).then_some(parent)
        };
        let mut ranks: Vec<NodeId> = std::iter::successors(Some(id), parent).collect();
        ranks.reverse();
        ranks
    }

    #[cold]
    fn make_room(&mut self, meter: &mut Meter) -> OrStop<()> {
        let more = self.touched.len().max(256);
        meter.claim::<u8>(more * (size_of::<NodeId>() + Self::WORDS * size_of::<u64>()))?;
        self.touched.reserve_exact(more);
        Ok(())
    }

    /// Clears the array, and keeps it for the thread's next search.
    pub(super) fn put_away(mut self) {
        for &id in &self.touched {
            self.words[id as usize * Self::WORDS..][..Self::WORDS].fill(0);
        }
        SPARE.set(self.words);
    }
}
