//! The packed states of boards of different sizes.

use std::hash::Hash;

use searchlab_engine::internal::Plain;

pub(super) trait Packed: Plain + Eq + Hash + Send + Sync + 'static {
    /// The most cells that fit.
    const CELLS: usize;
    /// A power of two above every tile and cell, for tables that need no bounds check.
    const STRIDE: usize = Self::CELLS.next_power_of_two();

    fn pack(tiles: &[u16]) -> Self;
    fn tile(&self, cell: usize) -> usize;
    /// The first 64 bits, which for at most 16 cells are all.
    fn word(&self) -> u64 {
        0
    }
    /// The first blank cell from this one on. There must be one.
    fn blank_from(&self, cell: usize) -> usize;
    /// Moves the tile on `from` to the blank cell `to`.
    fn slide(&self, from: usize, to: usize) -> Self;
}

macro_rules! pack_in_word {
    ($word:ty, $bits:literal) => {
        impl Packed for $word {
            const CELLS: usize = <$word>::BITS as usize / $bits;

            fn pack(tiles: &[u16]) -> Self {
                tiles.iter().rev().fold(0, |word, &tile| word << $bits | Self::from(tile))
            }

            #[inline(always)]
            fn tile(&self, cell: usize) -> usize {
                (self >> (cell * $bits)) as usize % Self::STRIDE
            }

            #[allow(clippy::cast_lossless, reason = "the macro serves two widths")]
            fn word(&self) -> u64 {
                *self as u64
            }

            /// Subtracting 1 from each tile borrows first at a blank.
            #[inline]
            fn blank_from(&self, cell: usize) -> usize {
                const LOWEST_BITS: $word =
                    (<$word>::MAX >> (<$word>::BITS % $bits)) / ((1 << $bits) - 1);
                let tiles = self >> (cell * $bits);
                let blanks = tiles.wrapping_sub(LOWEST_BITS) & !tiles & LOWEST_BITS << ($bits - 1);
                cell + blanks.trailing_zeros() as usize / $bits
            }

            #[inline(always)]
            fn slide(&self, from: usize, to: usize) -> Self {
                let tile = self.tile(from) as Self;
                self ^ tile << (from * $bits) ^ tile << (to * $bits)
            }
        }
    };
}

macro_rules! pack_in_array {
    ($tile:ty, $cells:literal) => {
        impl Packed for [$tile; $cells] {
            const CELLS: usize = $cells;

            fn pack(tiles: &[u16]) -> Self {
                std::array::from_fn(|cell| tiles.get(cell).map_or(0, |&tile| tile as $tile))
            }

            #[inline(always)]
            fn tile(&self, cell: usize) -> usize {
                usize::from(self[cell % $cells]) % $cells
            }

            fn blank_from(&self, cell: usize) -> usize {
                cell + self[cell..].iter().position(|&tile| tile == 0).unwrap_or(0)
            }

            #[inline(always)]
            fn slide(&self, from: usize, to: usize) -> Self {
                let mut next = *self;
                next[to % $cells] = self[from % $cells];
                next[from % $cells] = 0;
                next
            }
        }
    };
}

pack_in_word!(u64, 4);
pack_in_word!(u128, 5);
pack_in_array!(u8, 64);
pack_in_array!(u8, 256);
pack_in_array!(u16, 1024);
