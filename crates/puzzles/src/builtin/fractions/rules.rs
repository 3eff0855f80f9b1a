use std::ops::Range;

use searchlab_engine::Puzzle;
use searchlab_engine::internal::Plain;

use crate::ranking::{arrangement_count, arrangement_rank};

/// One digit a nibble, from the numerator's first to the denominator's last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Digits(u64);

// SAFETY: it is one word.
unsafe impl Plain for Digits {
    type Words = [u64; 1];
}

impl Digits {
    pub(super) fn pack(digits: &[u8]) -> Self {
        Self(digits.iter().rev().fold(0, |packed, &digit| packed << 4 | u64::from(digit)))
    }

    #[inline]
    pub(super) fn at(self, place: usize) -> usize {
        (self.0 >> (4 * place) & 15) as usize
    }

    #[inline]
    fn number(self, places: Range<usize>) -> u64 {
        places.fold(0, |number, place| number * 10 + self.at(place) as u64)
    }
}

/// The two places whose digits change.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Swap(pub(super) u8, pub(super) u8);

/// A numerator and a denominator.
pub(super) type Value = (u64, u64);

pub(super) struct Rules {
    pub(super) len: usize,
    /// How many digits the numerator has.
    pub(super) bar: usize,
    pub(super) goal: Value,
    /// The arrangements that equal the goal, sorted.
    pub(super) winners: Vec<Digits>,
    start: Digits,
}

impl Rules {
    pub(super) fn new(digits: &[u8], bar: usize, goal: Value) -> Self {
        let mut rules =
            Self { len: digits.len(), bar, goal, winners: Vec::new(), start: Digits::pack(digits) };
        rules.find_winners(&mut digits.to_vec(), 0);
        rules.winners.sort_unstable();
        rules
    }

    #[inline]
    pub(super) fn value(&self, digits: Digits) -> Value {
        (digits.number(0..self.bar), digits.number(self.bar..self.len))
    }

    /// Tries every order of the shorter side. That fixes the value of the other side.
    fn find_winners(&mut self, digits: &mut [u8], placed: usize) {
        let numerator_first = self.bar * 2 <= self.len;
        if placed < self.bar.min(self.len - self.bar) {
            for other in placed..self.len {
                digits.swap(placed, other);
                self.find_winners(digits, placed + 1);
                digits.swap(placed, other);
            }
            return;
        }
        let (over, times) = if numerator_first { self.goal } else { (self.goal.1, self.goal.0) };
        let (short, unused) = digits.split_at(placed);
        let product = Digits::pack(short).number(0..placed) * times;
        let mut rest = product / over;
        let mut long = [0; 9];
        for digit in long[..unused.len()].iter_mut().rev() {
            (*digit, rest) = ((rest % 10) as u8, rest / 10);
        }
        let long = &long[..unused.len()];
        if product.is_multiple_of(over)
            && rest == 0
            && unused.iter().all(|digit| long.contains(digit))
        {
            let sides = if numerator_first { [short, long] } else { [long, short] };
            self.winners.push(Digits::pack(&sides.concat()));
        }
    }
}

impl Puzzle for Rules {
    type State = Digits;
    type Move = Swap;
    const UNIT_COST: bool = true;

    fn start(&self) -> Digits {
        self.start
    }

    #[inline]
    fn is_goal(&self, &digits: &Digits) -> bool {
        let (numerator, denominator) = self.value(digits);
        numerator * self.goal.1 == denominator * self.goal.0
    }

    #[inline]
    fn moves(&self, _: &Digits, mut visit: impl FnMut(Swap)) {
        for first in 0..self.len as u8 {
            for second in first + 1..self.len as u8 {
                visit(Swap(first, second));
            }
        }
    }

    #[inline]
    fn apply(&self, &digits: &Digits, Swap(first, second): Swap) -> Digits {
        let change = (digits.at(first.into()) ^ digits.at(second.into())) as u64;
        Digits(digits.0 ^ change << (4 * first) ^ change << (4 * second))
    }

    fn is_unsolvable(&self) -> bool {
        self.winners.is_empty()
    }

    /// A swap is its own inverse.
    #[inline]
    fn is_reversible(&self) -> bool {
        true
    }

    fn rank_count(&self) -> Option<u64> {
        Some(arrangement_count(9, self.len))
    }

    #[inline]
    fn rank(&self, digits: &Digits) -> u64 {
        arrangement_rank(9, (0..self.len).map(|place| digits.at(place) - 1))
    }

    fn goals(&self) -> Option<Vec<Digits>> {
        Some(self.winners.clone())
    }
}
