//! A puzzle as a product of small automata, which all make each move together.

use super::ranking::{Digit, Ranking};
use crate::builtin::rules::layout::Field;
use crate::builtin::rules::values::Values;

/// A state is read into this many slots, of which the last takes what no factor wants.
const SLOTS: usize = 64;
pub(super) const MOST_FACTORS: usize = SLOTS - 1;
/// For all factors together, the most steps: one for each move and value.
pub(super) const MOST_STEPS: usize = 1 << 27;

/// The value of each factor.
pub(super) type Slots = [u16; SLOTS];

/// All that the factors take from a start.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Outline {
    /// An orbit and a value that it holds once.
    Tokens(Vec<(usize, u8)>),
    Groups(Vec<Group>),
}

/// Some cells, and all that they can hold together, packed.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Group {
    pub(super) cells: Vec<usize>,
    pub(super) contents: Vec<u16>,
}

/// What a move does to one value of a factor.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Step {
    Forbidden,
    Free(u8),
    /// The move's cost is charged to this factor. In any state, it is charged to one at most, and
    /// that is why the databases of different factors add up.
    Paid(u8),
}

impl Step {
    pub(super) fn next(self) -> Option<u8> {
        match self {
            Self::Forbidden => None,
            Self::Free(next) | Self::Paid(next) => Some(next),
        }
    }
}

pub(super) enum Name {
    Token(String),
    Cells(Vec<usize>),
}

pub(super) struct Factor {
    pub(super) name: Name,
    pub(super) digit: Digit,
    /// For each move, a step for each number below the digit's end.
    pub(super) steps: Vec<Step>,
    /// For each goal, the values that it allows.
    pub(super) goals: Vec<Values>,
    /// Whether it takes part in so many moves, like the blank among tiles, that every pattern needs it.
    pub(super) is_key: bool,
}

impl Factor {
    pub(super) fn steps_of(&self, rule: usize) -> &[Step] {
        &self.steps[rule * self.digit.end()..][..self.digit.end()]
    }

    pub(super) fn is_in_a_goal(&self) -> bool {
        self.goals.iter().any(|allowed| allowed.len() < self.digit.values().len())
    }
}

/// Whether a factor that takes part in `own` of `all` moves is a key.
pub(super) fn is_key(own: usize, all: usize) -> bool {
    own * 5 >= all * 2 && own > 0
}

pub(super) struct Factors {
    pub(super) all: Vec<Factor>,
    /// For each move, the rule of the system that it stands for.
    pub(super) rules: Vec<usize>,
    /// For each move, the factors that it involves near a goal.
    pub(super) involved: Vec<Vec<usize>>,
    pub(super) reader: Reader,
}

impl Factors {
    pub(super) fn ranking(&self, factors: &[usize]) -> Ranking {
        Ranking::new(factors.iter().map(|&factor| (factor, self.all[factor].digit)))
    }

    /// Of a database for these factors.
    pub(super) fn entries(&self, factors: &[usize]) -> usize {
        self.ranking(factors).count
    }

    pub(super) fn are_tokens(&self) -> bool {
        self.all.iter().any(|factor| matches!(factor.digit, Digit::Place(_)))
    }
}

/// Finds the value of each factor in a packed state.
#[derive(Clone, Default)]
pub(super) struct Reader {
    /// A cell, and where the shares of its values begin.
    cells: Vec<(Field, u32)>,
    /// A slot, and what is added to it.
    shares: Vec<(u8, u16)>,
    /// For each group, the value of each packed content.
    pub(super) values: Vec<Vec<u8>>,
}

impl Reader {
    /// `share` says to which factor each value of the cell adds what.
    pub(super) fn add(&mut self, field: Field, share: impl Fn(u8) -> Option<(usize, u16)>) {
        self.cells.push((field, self.shares.len() as u32));
        for value in 0..=field.mask {
            let (slot, amount) = share(value).unwrap_or((MOST_FACTORS, 0));
            self.shares.push((slot as u8, amount));
        }
    }

    #[inline(always)]
    pub(super) fn read(&self, state: &[u64]) -> Slots {
        let mut slots = [0; SLOTS];
        for &(field, first) in &self.cells {
            let (slot, amount) = self.shares[first as usize + usize::from(field.get(state))];
            slots[usize::from(slot) % SLOTS] |= amount;
        }
        for (slot, values) in slots.iter_mut().zip(&self.values) {
            *slot = values[usize::from(*slot)].into();
        }
        slots
    }
}
