//! The options that several algorithms share.

use crate::cost::Precision;
use crate::{Name, NameError};

/// When a node is tested for being a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GoalTest {
    Expand,
    Generate,
}

impl GoalTest {
    pub(crate) fn of(name: &Name) -> Result<Self, NameError> {
        name.choice("goal-test", &[("expand", Self::Expand), ("generate", Self::Generate)])
    }
}

/// Whether the move that undoes the last one is produced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Undo {
    Skip,
    Keep,
}

impl Undo {
    pub(crate) fn of(name: &Name) -> Result<Self, NameError> {
        name.choice("undo", &[("skip", Self::Skip), ("keep", Self::Keep)])
    }

    /// The move whose inverse is not to be produced.
    #[inline(always)]
    pub(crate) fn skipped<M>(self, last: Option<M>) -> Option<M> {
        if self == Self::Skip { last } else { None }
    }
}

/// Which of two nodes of equal priority goes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ties {
    Deep,
    Fifo,
    Name,
}

impl Ties {
    pub(crate) fn of(name: &Name) -> Result<Self, NameError> {
        name.choice("ties", &[("deep", Self::Deep), ("fifo", Self::Fifo), ("name", Self::Name)])
    }
}

/// A factor, in thousandths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Weight(pub(crate) u64);

impl Weight {
    pub(crate) const ONE: Self = Self(1000);

    pub(crate) fn of(name: &Name, key: &str, least: f64, default: f64) -> Result<Self, NameError> {
        let weight = name.number(key, least..=1000.0)?.unwrap_or(default);
        Ok(Self((weight * 1000.0).round() as u64))
    }

    pub(crate) fn value(self) -> f64 {
        self.0 as f64 / 1000.0
    }

    /// The product, rounded down where scores are whole.
    #[inline]
    pub(crate) fn times(self, score: f64, precision: Precision) -> f64 {
        let product = score * self.0 as f64 / 1000.0;
        if precision == Precision::Whole { product as i64 as f64 } else { product }
    }
}

pub(crate) fn threads(name: &Name) -> Result<usize, NameError> {
    Ok(name.number("threads", 1..=1024)?.unwrap_or(1))
}

pub(crate) fn is_on(name: &Name, key: &str) -> Result<bool, NameError> {
    name.choice(key, &[("no", false), ("yes", true)])
}
