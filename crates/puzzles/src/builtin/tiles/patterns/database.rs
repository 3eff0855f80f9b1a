//! A pattern, and the table of what its tiles need.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::orders::Shifts;
use super::zones::Zones;
use crate::builtin::tiles::layout::Shape;
use crate::ranking::Subsets;

/// Numbers the arrangements of so many tiles on a board.
pub(super) struct Numbering {
    pub(super) subsets: Subsets,
    pub(super) shifts: Shifts,
    /// Set if each zone of the blank has entries of its own.
    pub(super) zones: Option<Zones>,
    /// The size of the entries of one set of cells, or of one zone.
    pub(super) block_bytes: usize,
}

impl Numbering {
    /// Patterns of one size share it, which spares the processor's cache.
    pub(super) fn of(shape: Shape, tiles: usize, is_zoned: bool) -> &'static Self {
        static KNOWN: Mutex<BTreeMap<([usize; 3], bool), &Numbering>> = Mutex::new(BTreeMap::new());
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(([shape.rows, shape.columns, tiles], is_zoned)).or_insert_with(|| {
            let shifts = Shifts::new(tiles);
            Box::leak(Box::new(Self {
                subsets: Subsets::new(shape.cells(), tiles),
                zones: is_zoned.then(|| Zones::new(shape, tiles as u32)),
                block_bytes: shifts.orders.div_ceil(2),
                shifts,
            }))
        })
    }

    pub(super) fn blocks(&self) -> usize {
        self.zones.as_ref().map_or(self.subsets.count() as usize, |zones| zones.count)
    }

    pub(super) fn bytes(&self) -> usize {
        self.blocks() * self.block_bytes
    }
}

/// Some tiles, known by their homes.
pub(super) struct Pattern {
    pub(super) shape: Shape,
    pub(super) blank: usize,
    pub(super) homes: u32,
    pub(super) numbering: &'static Numbering,
}

impl Pattern {
    pub(super) fn title(&self) -> String {
        format!("{} pattern database of {} tiles", self.shape, self.homes.count_ones())
    }
}

pub(super) struct Database {
    pub(super) homes: u32,
    pub(super) numbering: &'static Numbering,
    pub(super) entries: &'static [u8],
}

impl Database {
    #[inline(always)]
    pub(super) fn index<const ZONED: bool>(&self, cells: u32, order: u16, blank: usize) -> usize {
        self.index_in::<ZONED>(self.numbering.subsets.rank(cells), order, blank)
    }

    /// The rank of the cells. Starts loading what [`Self::index_in`] needs for it.
    #[inline(always)]
    pub(super) fn prefetch_placement(&self, cells: u32) -> usize {
        let placement = self.numbering.subsets.rank(cells);
        if let Some(zones) = &self.numbering.zones {
            zones.prefetch(placement);
        }
        placement
    }

    #[inline(always)]
    pub(super) fn index_in<const ZONED: bool>(
        &self,
        placement: usize,
        order: u16,
        blank: usize,
    ) -> usize {
        let Numbering { zones, block_bytes, .. } = self.numbering;
        let zones = zones.as_ref().filter(|_| ZONED);
        let block = zones.map_or(placement, |zones| zones.number(placement, blank));
        block * block_bytes + usize::from(order / 2)
    }

    #[inline(always)]
    pub(super) fn part(&self, cells: u32, order: u16, index: usize) -> Part {
        Part { cells, order, detours: (self.entries[index] >> (order % 2 * 4) & 15).into() }
    }
}

/// Where one pattern's tiles are, and how many two-move detours they need.
#[derive(Clone, Copy, Default)]
#[repr(align(8))]
pub(super) struct Part {
    pub(super) cells: u32,
    pub(super) order: u16,
    pub(super) detours: u16,
}
