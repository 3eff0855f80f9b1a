//! A set of a cell's values.

use std::ops::BitAnd;

use crate::ranking::members;

/// A value is its place in its domain, from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Values([u64; 4]);

impl Values {
    /// The whole of a domain with `size` values.
    pub(super) fn all(size: usize) -> Self {
        let word = |index: usize| match size.saturating_sub(index * 64) {
            bits @ ..64 => (1 << bits) - 1,
            _ => u64::MAX,
        };
        Self(std::array::from_fn(word))
    }

    #[inline]
    pub(super) fn contains(self, value: u8) -> bool {
        self.0[usize::from(value / 64)] >> (value % 64) & 1 == 1
    }

    pub(super) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(super) fn iter(self) -> impl Iterator<Item = u8> {
        (0..4).flat_map(move |word| members(self.0[word]).map(move |bit| (word * 64 + bit) as u8))
    }

    /// Its value, if it has just one.
    pub(super) fn only(self) -> Option<u8> {
        if self.len() == 1 { self.iter().next() } else { None }
    }

    pub(super) fn is_within(self, other: Self) -> bool {
        self & other == self
    }
}

impl BitAnd for Values {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl FromIterator<u8> for Values {
    fn from_iter<I: IntoIterator<Item = u8>>(values: I) -> Self {
        let mut set = Self::default();
        for value in values {
            set.0[usize::from(value / 64)] |= 1 << (value % 64);
        }
        set
    }
}
