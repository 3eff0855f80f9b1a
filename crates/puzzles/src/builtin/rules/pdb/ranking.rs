//! A perfect hash for the values of some factors: their place in dictionary order.

use crate::ranking::members;

/// The values of a factor.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Digit {
    /// A token's place, among those with a bit here. No two tokens share one.
    Place(u64),
    /// Any number below this.
    Content(usize),
}

impl Digit {
    pub(super) fn values(self) -> Vec<u8> {
        match self {
            Self::Place(places) => members(places).map(|place| place as u8).collect(),
            Self::Content(count) => (0..count).map(|value| value as u8).collect(),
        }
    }

    /// The number after its highest value.
    pub(super) fn end(self) -> usize {
        match self {
            Self::Place(places) => places.ilog2() as usize + 1,
            Self::Content(count) => count,
        }
    }
}

#[derive(Clone)]
pub(super) struct Ranking {
    columns: Vec<Column>,
    /// It stops at the highest number.
    pub(super) count: usize,
}

#[derive(Clone, Copy)]
struct Column {
    slot: usize,
    /// For a token, its places; else 0.
    places: u64,
    radix: usize,
}

impl Ranking {
    /// Each digit comes after the slot in which its value will be.
    pub(super) fn new(digits: impl IntoIterator<Item = (usize, Digit)>) -> Self {
        let mut columns: Vec<Column> = Vec::new();
        for (slot, digit) in digits {
            columns.push(match digit {
                Digit::Content(radix) => Column { slot, places: 0, radix },
                Digit::Place(places) => {
                    let taken = columns.iter().filter(|it| it.places == places).count();
                    Column { slot, places, radix: places.count_ones() as usize - taken }
                }
            });
        }
        Self { count: columns.iter().fold(1, |count, it| it.radix.saturating_mul(count)), columns }
    }

    /// For values that are listed in the order of the digits.
    pub(super) fn of(digits: &[Digit]) -> Self {
        Self::new(digits.iter().copied().enumerate())
    }

    #[inline(always)]
    pub(super) fn rank(&self, values: &[u16]) -> usize {
        let mut rank = 0;
        let mut free = u64::MAX;
        for &Column { slot, places, radix } in &self.columns {
            let mut digit = usize::from(values[slot]);
            if places != 0 {
                let place = 1 << (digit % 64);
                digit = (places & free & (place - 1)).count_ones() as usize;
                free ^= place;
            }
            rank = rank * radix + digit;
        }
        rank
    }
}

/// Every list of values for some digits, by rank.
pub(super) struct Tuples {
    length: usize,
    values: Vec<u8>,
    /// For each, the places that its tokens take.
    pub(super) taken: Vec<u64>,
}

impl Tuples {
    pub(super) fn new(digits: &[Digit]) -> Self {
        let mut all = Self { length: 0, values: Vec::new(), taken: vec![0] };
        for &digit in digits {
            let mut longer = Self { length: all.length + 1, values: Vec::new(), taken: Vec::new() };
            let values = digit.values();
            for (rank, &taken) in all.taken.iter().enumerate() {
                for &value in &values {
                    let place = if matches!(digit, Digit::Place(_)) { 1 << value } else { 0 };
                    if taken & place == 0 {
                        longer.values.extend(all.get(rank).iter().chain([&value]));
                        longer.taken.push(taken | place);
                    }
                }
            }
            all = longer;
        }
        all
    }

    pub(super) fn len(&self) -> usize {
        self.taken.len()
    }

    pub(super) fn get(&self, rank: usize) -> &[u8] {
        &self.values[rank * self.length..][..self.length]
    }
}
