//! The fractions puzzle.

mod heuristics;
mod notation;
mod rules;

use heuristics::{Cycles, Difference};
use notation::{parse_goal, parse_start};
use rules::{Digits, Rules};

use crate::error::refuse;
use crate::family::reads_with;
use crate::{Family, InputError, Instance, Random, Statement, reading};

/// Distinct digits around a bar, `1234/56789`, to be swapped until they equal a value, `1/2`.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Fractions;

impl Family for Fractions {
    fn name(&self) -> &'static str {
        "fractions"
    }

    fn summary(&self) -> &'static str {
        "swap digits until they equal a value, `1234/56789 -> 1/3`"
    }

    fn sample_sizes(&self) -> &'static [&'static str] {
        &["6", "7", "8"]
    }

    fn instance(&self, start: &str, goal: Option<&str>) -> Result<Instance, InputError> {
        let (digits, bar) = parse_start(start)?;
        let rules = Rules::new(&digits, bar, goal.map_or(Ok((1, 2)), parse_goal)?);
        Ok(Instance::builtin(rules, &[])
            .heuristic("difference", |_| Difference)
            .heuristic("cycles", Cycles::new)
            .build())
    }

    fn standard(&self, size: &str) -> Result<Vec<Statement>, InputError> {
        let statement = |denominator| Statement {
            // Not `1/2`, which a spreadsheet would take for a date.
            label: Some(format!("one-over-{denominator}")),
            ..Statement::new(&format!("1234/56789 -> 1/{denominator}"))
        };
        Ok(if parse_size(size)? == 9 { (2..=9).map(statement).collect() } else { Vec::new() })
    }

    /// Random digits, and as the goal the value of another order of them.
    fn generate(&self, size: &str, random: &mut Random) -> Result<Statement, InputError> {
        let len = parse_size(size)?;
        let mut digits: Vec<u8> = (1..=9).collect();
        random.shuffle(&mut digits);
        digits.truncate(len);
        let rules = Rules::new(&digits, len / 2, (1, 2));
        let start = rules.value(Digits::pack(&digits));
        random.shuffle(&mut digits);
        let goal = rules.value(Digits::pack(&digits));
        let (mut divisor, mut rest) = goal;
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Ok(Statement::new(&format!(
            "{}/{} -> {}/{}",
            start.0,
            start.1,
            goal.0 / divisor,
            goal.1 / divisor
        )))
    }

    reads_with!(|text, reading| reading::instances(text, reading, &notation::FractionForm));
}

fn parse_size(size: &str) -> Result<usize, InputError> {
    match size.trim().parse() {
        Ok(digits @ 2..=9) => Ok(digits),
        _ => refuse!("a fractions size is a number of digits from 2 to 9, not `{size}`"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::check_offers;

    #[test]
    fn offers_agree_with_the_plain_rules() {
        let rules = Rules::new(&[1, 2, 3, 4, 5, 6, 7, 8, 9], 4, (1, 8));
        check_offers(&rules, &Difference);
        check_offers(&rules, &Cycles::new(&rules));
    }
}
