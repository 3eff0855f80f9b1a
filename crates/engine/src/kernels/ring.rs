//! A priority queue for scores that never fall, and that rise by no more than a known span: a ring
//! of buckets, as in Dial's algorithm. Only the lowest bucket is sorted.

use crate::Cost;
use crate::algorithms::prelude::*;

const BUCKETS: usize = 1024;
const WORDS: usize = BUCKETS / 64;
/// A longer bucket is not sorted by insertion.
const SHORT_BUCKET: usize = 24;
const NO_LINK: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Entry {
    /// The low half of the score, which tells those of one bucket apart, and then the complement
    /// of the cost. Less is better.
    key: u64,
    id: NodeId,
    /// The one before it in its bucket, or in the list of free links.
    before: u32,
}

impl Entry {
    #[inline(always)]
    fn cost(self) -> Cost {
        !(self.key as u32)
    }
}

/// The lowest score goes first, then the highest cost, then the newest.
pub(super) struct Ring {
    /// A bucket is 2^`shift` wide.
    shift: u32,
    /// The number of the lowest bucket, counted from a score of 0.
    lowest: u64,
    /// Its entries, the best last.
    near: Vec<Entry>,
    /// The last link of each other bucket, and a bit for each that has one.
    lasts: [u32; BUCKETS],
    filled: [u64; WORDS],
    links: Vec<Entry>,
    free: u32,
}

impl Ring {
    pub(super) fn new(first_score: u64, span: u64) -> Self {
        // One word of buckets is spare, so a scan that has gone round has seen all the others.
        let shift = (span / (BUCKETS as u64 - 65)).checked_ilog2().map_or(0, |bits| bits + 1);
        Self {
            shift,
            lowest: first_score >> shift,
            near: Vec::new(),
            lasts: [NO_LINK; BUCKETS],
            filled: [0; WORDS],
            links: Vec::new(),
            free: NO_LINK,
        }
    }

    #[inline(always)]
    pub(super) fn push(
        &mut self,
        score: u64,
        cost: Cost,
        id: NodeId,
        meter: &mut Meter,
    ) -> OrStop<()> {
        let mut entry = Entry { key: score << 32 | u64::from(!cost), id, before: NO_LINK };
        if score >> self.shift == self.lowest {
            meter.push(&mut self.near, entry)?;
            sink(&mut self.near, entry);
            return Ok(());
        }
        let bucket = (score >> self.shift) as usize % BUCKETS;
        self.filled[bucket / 64] |= 1 << (bucket % 64);
        entry.before = self.lasts[bucket];
        if let Some(link) = self.links.get_mut(self.free as usize) {
            (self.lasts[bucket], self.free, *link) = (self.free, link.before, entry);
            return Ok(());
        }
        self.lasts[bucket] = self.links.len() as u32;
        meter.push(&mut self.links, entry)
    }

    /// The score, the cost and the node of the best entry that is still live.
    #[inline(always)]
    pub(super) fn pop(
        &mut self,
        is_live: impl Fn(NodeId, Cost) -> bool,
        meter: &mut Meter,
    ) -> OrStop<(u64, Cost, NodeId)> {
        loop {
            match self.near.pop() {
                Some(best) if is_live(best.id, best.cost()) => {
                    return Ok((self.lowest << self.shift | best.key >> 32, best.cost(), best.id));
                }
                Some(_) => {}
                None => self.advance(&is_live, meter)?,
            }
        }
    }

    /// Sorts the live entries of the next bucket into `near`.
    #[inline(always)]
    fn advance(&mut self, is_live: impl Fn(NodeId, Cost) -> bool, meter: &mut Meter) -> OrStop<()> {
        let end = self.lowest + BUCKETS as u64;
        loop {
            let ahead = self.filled[self.lowest as usize / 64 % WORDS] >> (self.lowest % 64);
            if ahead != 0 {
                self.lowest += u64::from(ahead.trailing_zeros());
                break;
            }
            self.lowest = (self.lowest | 63) + 1;
            if self.lowest >= end {
                return Err(Status::Unsolvable);
            }
        }
        let bucket = self.lowest as usize % BUCKETS;
        self.filled[bucket / 64] &= !(1 << (bucket % 64));
        let mut link = std::mem::replace(&mut self.lasts[bucket], NO_LINK);
        while let Some(entry) = self.links.get_mut(link as usize) {
            // Whether an entry is live is unpredictable, so no branch depends on it.
            meter.push(&mut self.near, *entry)?;
            self.near.truncate(self.near.len() - usize::from(!is_live(entry.id, entry.cost())));
            (link, entry.before, self.free) = (entry.before, self.free, link);
        }
        if self.near.len() > 1 {
            sort(&mut self.near);
        }
        Ok(())
    }
}

/// Takes entries with the newest first, and leaves them with the best last.
#[inline(never)]
fn sort(entries: &mut [Entry]) {
    entries.reverse();
    if entries.len() > SHORT_BUCKET {
        return entries.sort_by_key(|entry| !entry.key);
    }
    for end in 1..entries.len() {
        let entry = entries[end];
        sink(&mut entries[..=end], entry);
    }
}

/// Inserts an entry into a falling list whose last place is free.
#[inline(always)]
fn sink(entries: &mut [Entry], entry: Entry) {
    let mut place = entries.len() - 1;
    while place > 0 && entries[place - 1].key < entry.key {
        entries[place] = entries[place - 1];
        place -= 1;
    }
    entries[place] = entry;
}
