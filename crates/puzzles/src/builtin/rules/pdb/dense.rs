//! Databases with an entry for every state of a pattern: the largest of some sums.

use std::borrow::Cow;

use searchlab_engine::prefetch;

use super::factors::{Reader, Slots};
use super::ranking::Ranking;

pub(super) struct Table {
    ranking: Ranking,
    entries: Cow<'static, [u8]>,
    /// Whether the next table begins a new sum.
    ends_sum: bool,
}

impl Table {
    pub(super) fn new(ranking: Ranking, entries: Cow<'static, [u8]>, ends_sum: bool) -> Self {
        Self { ranking, entries, ends_sum }
    }

    #[inline(always)]
    fn is_wide(&self) -> bool {
        self.entries.len() > self.ranking.count
    }

    /// `None` for a dead end.
    #[inline(always)]
    fn entry(&self, rank: usize) -> Option<u32> {
        if self.is_wide() {
            let entry = u16::from_le_bytes([self.entries[2 * rank], self.entries[2 * rank + 1]]);
            (entry != u16::MAX).then_some(entry.into())
        } else {
            (self.entries[rank] != u8::MAX).then_some(self.entries[rank].into())
        }
    }

    pub(super) fn look_up(&self, slots: &Slots) -> Option<u32> {
        self.entry(self.ranking.rank(slots))
    }
}

pub(super) struct Dense {
    pub(super) reader: Reader,
    pub(super) tables: Vec<Table>,
    /// Each sum in words.
    pub(super) account: Vec<String>,
}

impl Dense {
    #[inline(always)]
    pub(super) fn address_words(&self) -> usize {
        self.tables.len()
    }

    #[inline(always)]
    pub(super) fn locate(&self, state: &[u64], ranks: &mut [u32]) {
        let slots = self.reader.read(state);
        for (table, address) in self.tables.iter().zip(ranks) {
            let rank = table.ranking.rank(&slots);
            prefetch(&table.entries, rank << usize::from(table.is_wide()));
            *address = rank as u32;
        }
    }

    #[inline(always)]
    pub(super) fn read(&self, ranks: &[u32]) -> Option<u32> {
        let (mut largest, mut sum) = (0, 0);
        for (table, &rank) in self.tables.iter().zip(ranks) {
            sum += table.entry(rank as usize)?;
            if table.ends_sum {
                largest = std::mem::take(&mut sum).max(largest);
            }
        }
        Some(largest)
    }
}
