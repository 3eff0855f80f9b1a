//! A priority queue for large scores, after Tang, Goh and Thng's ladder queue.
//!
//! Only the best few entries are sorted. The next lie in rungs of equal width, and the rest in one
//! unsorted pile, which is dealt out to new rungs when those are used up.

use std::cmp::Ordering;

use super::heap::Heap;
use crate::meter::{Meter, OrStop};
use crate::options::Ties;

/// A pile this small is sorted at once.
const SHORT_PILE: usize = 24;
/// An entry that belongs further than this from the best one goes to the heap.
const LONGEST_INSERTION: usize = 32;
const NO_LINK: u32 = u32::MAX;

/// The lowest score goes first, and among equal scores the greatest depth. Equal priorities leave
/// newest first under `Ties::Deep`, and oldest first otherwise.
#[derive(Clone, Copy)]
pub(crate) struct Priority {
    pub(crate) score: u64,
    pub(crate) depth: u32,
}

#[derive(Clone, Copy)]
struct Keyed<T> {
    score: u64,
    /// The depth and the arrival, so that less is better.
    tie: u64,
    value: T,
}

pub(crate) struct Ladder<T> {
    /// Turns the count of pushes into an arrival.
    arrival_mask: u32,
    pushes: u32,
    len: usize,
    /// The entries that score below `near_end`, the best last. Some may be in `heap`.
    near: Vec<Keyed<T>>,
    heap: Heap<Keyed<T>>,
    near_end: u128,
    /// The last link of each rung, from the best on. Each rung is 2^`shift` wide.
    rungs: Vec<u32>,
    next_rung: usize,
    first_score: u64,
    shift: u32,
    /// Entries, each with the link before it in its rung.
    links: Vec<(Keyed<T>, u32)>,
    /// The last of the links that can be used again.
    free: u32,
    pile: Vec<Keyed<T>>,
}

impl<T: Copy> Ladder<T> {
    pub(crate) fn new(ties: Ties) -> Self {
        Self {
            arrival_mask: if ties == Ties::Deep { u32::MAX } else { 0 },
            pushes: 0,
            len: 0,
            near: Vec::new(),
            heap: Heap::new(),
            near_end: 0,
            rungs: Vec::new(),
            next_rung: 0,
            first_score: 0,
            shift: 0,
            links: Vec::new(),
            free: NO_LINK,
            pile: Vec::new(),
        }
    }

    #[inline(always)]
    fn insert_near(&mut self, entry: Keyed<T>, meter: &mut Meter) -> OrStop<()> {
        let place = self.near.len();
        if self.near.last().is_none_or(|best| entry < *best) {
            return meter.push(&mut self.near, entry);
        }
        if self.near.get(place.wrapping_sub(LONGEST_INSERTION)).is_some_and(|deep| *deep < entry) {
            return self.insert_deep(entry, meter);
        }
        meter.push(&mut self.near, entry)?;
        sink(&mut self.near, entry);
        Ok(())
    }

    /// Without rungs, the worse part of `near` can go back to the pile.
    #[inline(never)]
    fn insert_deep(&mut self, entry: Keyed<T>, meter: &mut Meter) -> OrStop<()> {
        let last_kept = self.near[self.near.len() - LONGEST_INSERTION / 2].score;
        if !self.rungs.is_empty() || self.heap.peek().is_some() || entry.score <= last_kept {
            return self.heap.push(entry, meter);
        }
        self.near_end = u128::from(last_kept) + 1;
        let worse = self.near.partition_point(|other| other.score > last_kept);
        for &other in &self.near[..worse] {
            meter.push(&mut self.pile, other)?;
        }
        self.near.copy_within(worse.., 0);
        self.near.truncate(self.near.len() - worse);
        meter.push(&mut self.pile, entry)
    }

    #[inline(always)]
    fn insert_far(&mut self, entry: Keyed<T>, meter: &mut Meter) -> OrStop<()> {
        // Only while there are no rungs can a score here be below the first.
        let rung = (entry.score.saturating_sub(self.first_score) >> self.shift) as usize;
        let Some(last) = self.rungs.get_mut(rung) else {
            return meter.push(&mut self.pile, entry);
        };
        if let Some(link) = self.links.get_mut(self.free as usize) {
            (*link, *last, self.free) = ((entry, *last), self.free, link.1);
            return Ok(());
        }
        let before = std::mem::replace(last, self.links.len() as u32);
        meter.push(&mut self.links, (entry, before))
    }

    /// Sorts the next live entries into `near`.
    #[inline(never)]
    fn refill(&mut self, live: impl Fn(&T) -> bool, meter: &mut Meter) -> OrStop<()> {
        while self.near.is_empty() && self.len > 0 {
            match self.rungs[self.next_rung..].iter().position(|&last| last != NO_LINK) {
                Some(skipped) => self.take_rung(self.next_rung + skipped, &live, meter)?,
                None => self.deal(meter)?,
            }
        }
        sort_falling(&mut self.near);
        Ok(())
    }

    #[inline(always)]
    fn take_rung(
        &mut self,
        rung: usize,
        live: impl Fn(&T) -> bool,
        meter: &mut Meter,
    ) -> OrStop<()> {
        let (mut link, mut free, mut dead) = (self.rungs[rung], self.free, 0);
        while let Some((entry, before)) = self.links.get_mut(link as usize) {
            let is_dead = usize::from(!live(&entry.value));
            meter.push(&mut self.near, *entry)?;
            self.near.truncate(self.near.len() - is_dead);
            dead += is_dead;
            (link, *before, free) = (*before, free, link);
        }
        (self.free, self.len) = (free, self.len - dead);
        self.next_rung = rung + 1;
        self.near_end = u128::from(self.first_score) + ((self.next_rung as u128) << self.shift);
        Ok(())
    }

    fn deal(&mut self, meter: &mut Meter) -> OrStop<()> {
        let (mut lowest, mut highest) = (u64::MAX, 0);
        for entry in &self.pile {
            (lowest, highest) = (lowest.min(entry.score), highest.max(entry.score));
        }
        self.rungs.clear();
        (self.next_rung, self.first_score) = (0, lowest);
        if self.pile.len() <= SHORT_PILE {
            std::mem::swap(&mut self.near, &mut self.pile);
            self.near_end = u128::from(highest) + 1;
            return Ok(());
        }
        // The pile takes at most half of the rungs. The others are for what is pushed meanwhile.
        let count = self.pile.len().next_power_of_two() * 2;
        self.shift =
            ((highest - lowest) / (count as u64 / 2)).checked_ilog2().map_or(0, |it| it + 1);
        if count > self.rungs.capacity() {
            meter.claim::<u32>(count - self.rungs.capacity())?;
            self.rungs = Vec::with_capacity(count);
        }
        self.rungs.resize(count, NO_LINK);
        while let Some(entry) = self.pile.pop() {
            self.insert_far(entry, meter)?;
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    fn keyed(&mut self, priority: Priority, value: T) -> Keyed<T> {
        self.len += 1;
        self.pushes = self.pushes.wrapping_add(1);
        let tie = u64::from(!priority.depth) << 32 | u64::from(self.pushes ^ self.arrival_mask);
        Keyed { score: priority.score, tie, value }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, priority: Priority, value: T, meter: &mut Meter) -> OrStop<()> {
        let entry = self.keyed(priority, value);
        if u128::from(entry.score) < self.near_end {
            self.insert_near(entry, meter)
        } else {
            self.insert_far(entry, meter)
        }
    }

    /// Slower than [`push`](Self::push), in half the memory. A ladder takes only one of the two.
    pub(super) fn push_to_heap(&mut self, by: Priority, value: T, meter: &mut Meter) -> OrStop<()> {
        let entry = self.keyed(by, value);
        self.heap.push(entry, meter)
    }

    /// Changes each value of a ladder that is only a heap.
    pub(super) fn change_heap(&mut self, mut change: impl FnMut(&mut T)) {
        self.heap.change_each(|entry| change(&mut entry.value));
    }

    /// Empties a ladder that is only a heap, the best value first.
    pub(super) fn take_heap(&mut self, meter: &mut Meter) -> Vec<(Priority, T)> {
        let mut heap = std::mem::replace(&mut self.heap, Heap::new());
        let unkeyed =
            |Keyed { score, tie, value }| (Priority { score, depth: !(tie >> 32) as u32 }, value);
        let entries = std::iter::from_fn(|| heap.pop()).map(unkeyed).collect();
        heap.free(meter);
        self.len = 0;
        entries
    }

    /// The best value with its score.
    pub(super) fn peek(&mut self, meter: &mut Meter) -> OrStop<Option<(u64, T)>> {
        if self.near.is_empty() && self.heap.peek().is_none() && self.len > 0 {
            self.refill(|_| true, meter)?;
        }
        let best = match (self.near.last(), self.heap.peek()) {
            (Some(&near), Some(top)) => Some(near.min(top)),
            (near, top) => near.copied().or(top),
        };
        Ok(best.map(|best| (best.score, best.value)))
    }

    /// Takes the best value, unless its score is above `worst`. Values that are not `live` may be
    /// dropped on the way.
    #[inline(always)]
    pub(crate) fn pop(
        &mut self,
        worst: u64,
        live: impl Fn(&T) -> bool,
        meter: &mut Meter,
    ) -> OrStop<Option<(u64, T)>> {
        let best = match self.heap.peek() {
            Some(top) if self.near.last().is_none_or(|near| top < *near) => {
                (top.score <= worst).then(|| self.heap.pop()).flatten()
            }
            _ => {
                if self.near.is_empty() && self.len > 0 {
                    self.refill(live, meter)?;
                }
                self.near.pop_if(|best| best.score <= worst)
            }
        };
        self.len -= usize::from(best.is_some());
        Ok(best.map(|best| (best.score, best.value)))
    }
}

/// The code of a general sort is large, so it is compiled for keys alone. Most lists are short.
fn sort_falling<T: Copy>(entries: &mut [Keyed<T>]) {
    #[inline(never)]
    fn sort(keys: &mut [(u128, usize)]) {
        keys.sort_unstable();
    }
    if entries.len() <= LONGEST_INSERTION {
        for end in 1..entries.len() {
            let entry = entries[end];
            sink(&mut entries[..=end], entry);
        }
        return;
    }
    let unsorted = entries.to_vec();
    let mut keys = vec![(0, 0); entries.len()];
    for place in 0..keys.len() {
        keys[place] = (!unsorted[place].key(), place);
    }
    sort(&mut keys);
    for place in 0..keys.len() {
        entries[place] = unsorted[keys[place].1];
    }
}

/// Inserts an entry into a falling list whose last place is free.
#[inline(always)]
fn sink<T: Copy>(entries: &mut [Keyed<T>], entry: Keyed<T>) {
    let mut place = entries.len() - 1;
    while place > 0 && entries[place - 1] < entry {
        entries[place] = entries[place - 1];
        place -= 1;
    }
    entries[place] = entry;
}

impl<T> Keyed<T> {
    #[inline(always)]
    fn key(&self) -> u128 {
        u128::from(self.score) << 64 | u128::from(self.tie)
    }
}

impl<T> Ord for Keyed<T> {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl<T> PartialOrd for Keyed<T> {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> PartialEq for Keyed<T> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl<T> Eq for Keyed<T> {}
