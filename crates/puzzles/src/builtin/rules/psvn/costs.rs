//! Costs with decimals, as whole numbers of one unit, so that their sums are exact.

use searchlab_engine::Cost;

use super::words::Word;
use crate::InputError;
use crate::error::refuse;

const MOST_DECIMALS: u32 = 6;
const MOST_UNITS: f64 = 1e9;

pub(super) struct Decimal {
    value: f64,
    decimals: u32,
    line: usize,
}

impl Decimal {
    pub(super) fn one(line: usize) -> Self {
        Self { value: 1.0, decimals: 0, line }
    }

    pub(super) fn read(word: Word) -> Result<Self, InputError> {
        let Ok(value @ 0.0..=f64::MAX) = word.text.parse::<f64>() else {
            return Err(word.fault("is no cost: that is a number from 0 up, such as 2 or 1.5"));
        };
        let decimals = value.to_string().split_once('.').map_or(0, |(_, after)| after.len() as u32);
        if decimals > MOST_DECIMALS {
            return Err(word.fault(format!("has more than {MOST_DECIMALS} decimals; round it")));
        }
        Ok(Self { value, decimals, line: word.line })
    }

    pub(super) fn in_units(&self, scale: u32) -> Result<Cost, InputError> {
        let units = (self.value * f64::from(scale)).round();
        if units > MOST_UNITS {
            let most = MOST_UNITS / f64::from(scale);
            refuse!(line self.line, "the cost `{:?}` is too high: with the decimals of this file, the most is {most}", self.value);
        }
        Ok(units as Cost)
    }
}

pub(super) fn scale(costs: &[Decimal]) -> u32 {
    10_u32.pow(costs.iter().map(|cost| cost.decimals).max().unwrap_or(0))
}
