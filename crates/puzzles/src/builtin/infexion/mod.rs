//! Single-player Infexion.

mod geometry;
mod heuristics;
mod notation;
mod reach;
mod rules;

use std::sync::Arc;

use geometry::CELLS;
use heuristics::{LineCover, Nearest};
use reach::Reach;
use rules::{Board, Rules, Side, Spawning, Stack};
use searchlab_engine::Name;

use crate::error::refuse;
use crate::family::reads_with;
use crate::{Effort, Family, InputError, Instance, Random, Statement, reading};

/// Red stacks on a hex board that spread until no blue one is left, `5,6,r,2;1,0,b,2`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Infexion {
    spawning: Spawning,
}

impl Family for Infexion {
    fn name(&self) -> &'static str {
        "infexion"
    }

    fn summary(&self) -> &'static str {
        "spread red stacks over all blue ones, `5,6,r,2;1,0,b,2`; spawn=no|yes"
    }

    fn sample_sizes(&self) -> &'static [&'static str] {
        &["2", "3", "4", "6"]
    }

    fn configure(&self, name: &Name) -> Result<Option<Arc<dyn Family>>, InputError> {
        name.allow(&["spawn"])?;
        let spawning =
            name.choice("spawn", &[("no", Spawning::Forbidden), ("yes", Spawning::Allowed)])?;
        Ok(Some(Arc::new(Self { spawning })))
    }

    fn instance(&self, start: &str, goal: Option<&str>) -> Result<Instance, InputError> {
        if goal.is_some() {
            refuse!("infexion takes no goal: any board without a blue stack wins");
        }
        let mut board = Board::default();
        notation::add_stacks(&mut board, start)?;
        Ok(Instance::builtin(Rules { start: board, spawning: self.spawning }, &[])
            .heuristic("nearest", |_| Nearest)
            .heuristic("line-cover", |_| LineCover)
            .heuristic("reach", |_| Reach)
            .attempt("astar", Some("reach"), Effort::NodesPerSecond(100_000))
            .attempt("beam", Some("reach"), Effort::NodesPerSecond(10_000))
            .attempt("weighted-astar:weight=3", Some("reach"), Effort::Unbounded)
            .build())
    }

    /// Red loses power only on stacks of 6, and there is none, so it can always go on and win.
    fn generate(&self, size: &str, random: &mut Random) -> Result<Statement, InputError> {
        const MOST_REDS: usize = 2;
        let blues = match size.trim().parse() {
            Ok(blues) if (1..=CELLS - MOST_REDS).contains(&blues) => blues,
            _ => refuse!(
                "an infexion size is a number of blue stacks from 1 to {}, not `{size}`",
                CELLS - MOST_REDS
            ),
        };
        let mut cells: Vec<usize> = (0..CELLS).collect();
        random.shuffle(&mut cells);
        let stacks = blues + 1 + random.below(MOST_REDS);
        let mut board = Board::default();
        for (index, &cell) in cells[..stacks].iter().enumerate() {
            let side = if index < blues { Side::Blue } else { Side::Red };
            board.place(cell, Stack { side, power: 1 + random.below(3) });
        }
        Ok(Statement::new(&notation::print(&board)))
    }

    reads_with!(|text, reading| reading::instances(text, reading, &notation::StackForm));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::check_offers;

    #[test]
    fn incremental_estimates_equal_fresh_ones() {
        for (size, spawning) in
            [("3", Spawning::Allowed), ("12", Spawning::Forbidden), ("40", Spawning::Forbidden)]
        {
            let mut start = Board::default();
            notation::add_stacks(
                &mut start,
                &Infexion::default().generate(size, &mut Random::new(1, 0)).unwrap().start,
            )
            .unwrap();
            let rules = Rules { start, spawning };
            check_offers(&rules, &Nearest);
            check_offers(&rules, &LineCover);
            check_offers(&rules, &Reach);
        }
    }
}
