//! K-checkers.

mod heuristics;
mod notation;
mod rules;

use heuristics::{Displacement, HalfDisplacement, Mismatch};
use notation::{MOST_CELLS, parse, print};
use rules::{Cell, Row, Rules};
use searchlab_engine::internal::Plain;
use searchlab_engine::kernels::{Kernel, astar, bfs, dfs};
use searchlab_engine::{Blind, Heuristic};

use crate::error::refuse;
use crate::family::reads_with;
use crate::{Effort, Family, InputError, Instance, Random, Statement, reading};

/// A row of black and red checkers with one gap, `bbb_rrr`, to be reversed by slides and jumps.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Checkers;

impl Family for Checkers {
    fn name(&self) -> &'static str {
        "checkers"
    }

    fn summary(&self) -> &'static str {
        "reverse a row of checkers, `bbb_rrr`"
    }

    fn sample_sizes(&self) -> &'static [&'static str] {
        &["6", "10", "14", "18"]
    }

    fn instance(&self, start: &str, goal: Option<&str>) -> Result<Instance, InputError> {
        let [start, goal] = parse(start, goal)?;
        let count = |row: &[Cell]| {
            [Cell::Black, Cell::Red]
                .map(|colour| row.iter().filter(|&&cell| cell == colour).count())
        };
        let ([black, red], [goal_black, goal_red]) = (count(&start), count(&goal));
        if (black, red) != (goal_black, goal_red) {
            refuse!(
                "the start has {black} black and {red} red checkers, but the goal has {goal_black} and {goal_red}"
            );
        }
        Ok(match start.len() {
            cells if cells <= Row::<1>::MOST_CELLS => build::<1>(&start, &goal),
            cells if cells <= Row::<4>::MOST_CELLS => build::<4>(&start, &goal),
            _ => build::<32>(&start, &goal),
        })
    }

    fn standard(&self, size: &str) -> Result<Vec<Statement>, InputError> {
        Ok(vec![Statement::new(&print(standard_row(size)?))])
    }

    /// A jump swaps two neighbours, so every order of the checkers can be reached.
    fn generate(&self, size: &str, random: &mut Random) -> Result<Statement, InputError> {
        let mut row = standard_row(size)?;
        random.shuffle(&mut row);
        Ok(Statement::new(&print(row)))
    }

    reads_with!(|text, reading| reading::instances(text, reading, &notation::RowForm));
}

fn standard_row(size: &str) -> Result<Vec<Cell>, InputError> {
    match size.trim().parse::<usize>() {
        Ok(checkers) if checkers % 2 == 0 && (2..MOST_CELLS).contains(&checkers) => {
            Ok([vec![Cell::Black; checkers / 2], vec![Cell::Gap], vec![Cell::Red; checkers / 2]]
                .concat())
        }
        _ => {
            refuse!("a checkers size is an even number from 2 to {}, not `{size}`", MOST_CELLS - 1)
        }
    }
}

/// Beyond one word, only an estimate of eight bytes gains much.
fn kernels<const WORDS: usize, H: Heuristic<Rules<WORDS>>>() -> &'static [Kernel<Rules<WORDS>, H>] {
    if const { WORDS == 1 || size_of::<H::Estimate>() > 4 } { &[astar] } else { &[] }
}

/// Beyond one word a row has no ranks, and no uninformed search gets far.
fn uninformed_kernels<const WORDS: usize>() -> &'static [Kernel<Rules<WORDS>, Blind>] {
    if const { WORDS == 1 } { &[bfs, dfs, astar] } else { &[] }
}

fn build<const WORDS: usize>(start: &[Cell], goal: &[Cell]) -> Instance
where
    Row<WORDS>: Plain,
{
    let mut builder = Instance::builtin(Rules::<WORDS>::new(start, goal), uninformed_kernels())
        .with_kernels("displacement", |rules, _| Ok(Displacement::plain(rules)), kernels())
        .with_kernels("displacement-power", |rules, _| Ok(Displacement::power(rules)), kernels())
        .with_kernels("mismatch", |_, _| Ok(Mismatch), kernels())
        .with_kernels("half-displacement", |rules, _| Ok(HalfDisplacement::new(rules)), kernels());
    let proof = Some("half-displacement");
    builder = match start.len() {
        ..=25 => builder.attempt("astar", proof, Effort::Unbounded),
        26..=63 => builder.attempt("astar", proof, Effort::NodesPerSecond(500_000)),
        _ => builder.attempt("astar", proof, Effort::NodesPerSecond(20_000)),
    };
    builder
        .attempt("astar", Some("displacement-power"), Effort::NodesPerSecond(100_000))
        .attempt("greedy", Some("displacement-power"), Effort::Unbounded)
        .build()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::check_offers;

    fn check<const WORDS: usize>(size: &str) {
        let [start, goal] = [0, 1].map(|index| {
            parse(&Checkers.generate(size, &mut Random::new(1, index)).unwrap().start, None)
                .unwrap()[0]
                .clone()
        });
        let rules = Rules::<WORDS>::new(&start, &goal);
        check_offers(&rules, &Mismatch);
        check_offers(&rules, &Displacement::plain(&rules));
        check_offers(&rules, &Displacement::power(&rules));
        check_offers(&rules, &HalfDisplacement::new(&rules));
    }

    #[test]
    fn incremental_estimates_equal_fresh_ones() {
        ["2", "10", "32", "48"].into_iter().for_each(check::<1>);
        ["66", "130", "240"].into_iter().for_each(check::<4>);
        check::<32>("260");
    }
}
