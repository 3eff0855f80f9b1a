//! The Four Knights puzzle, and larger boards.

mod formats;
mod heuristics;
mod notation;
mod rules;

use std::sync::Arc;

use heuristics::{Corners, Matching};
use notation::{LONGEST_SIDE, parse};
use rules::{Layout, Rules, Turns};
use searchlab_engine::internal::{Performer, Words};
use searchlab_engine::{Limits, Name, Puzzle, Status};

use crate::error::refuse;
use crate::family::reads_with;
use crate::instance::random_walk;
use crate::reading::cells;
use crate::{Effort, Family, InputError, Instance, Notation, Random, Reading, Statement, reading};

/// Black and white knights that must change places, `B.B/.../W.W`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Knights {
    turns: Turns,
}

impl Family for Knights {
    fn name(&self) -> &'static str {
        "knights"
    }

    fn summary(&self) -> &'static str {
        "swap black and white knights, `B.B/.../W.W`; turns=alternate|free"
    }

    fn sample_sizes(&self) -> &'static [&'static str] {
        &["3x3", "4x3", "5x5", "6x6"]
    }

    fn configure(&self, name: &Name) -> Result<Option<Arc<dyn Family>>, InputError> {
        name.allow(&["turns"])?;
        let turns =
            name.choice("turns", &[("alternate", Turns::Alternate), ("free", Turns::Free)])?;
        Ok(Some(Arc::new(Self { turns })))
    }

    fn instance(&self, start: &str, goal: Option<&str>) -> Result<Instance, InputError> {
        let rules = rules(start, goal, self.turns)?;
        let obstacle = (!Corners::applies(&rules))
            .then_some("is for four knights that go to the corners of a 3x3 board");
        Ok(Instance::builtin(rules, &[])
            .heuristic("corners", Corners::new)
            .amend(|corners| corners.obstacle = obstacle)
            .heuristic("matching", Matching::new)
            .attempt("astar", Some("matching"), Effort::NodesPerSecond(100_000))
            .attempt("weighted-astar", Some("matching"), Effort::Unbounded)
            .build())
    }

    fn standard(&self, size: &str) -> Result<Vec<Statement>, InputError> {
        let (rows, columns) = parse_size(size)?;
        let corners = 1 | 1 << (columns - 1);
        let knights = [corners << ((rows - 1) * columns), corners];
        let rules =
            Rules::new(Layout { shape: (rows, columns), knights, holes: 0 }, knights, self.turns);
        Ok(vec![Statement::new(&rules.state_text(&rules.start()))])
    }

    /// Two knights a side at random, and as the goal wherever a random walk leaves them.
    fn generate(&self, size: &str, random: &mut Random) -> Result<Statement, InputError> {
        let shape = parse_size(size)?;
        let mut squares: Vec<u64> = (0..shape.0 * shape.1).map(|square| 1 << square).collect();
        random.shuffle(&mut squares);
        let knights = [squares[0] | squares[1], squares[2] | squares[3]];
        let rules = Rules::new(Layout { shape, knights, holes: 0 }, knights, self.turns);
        let goal = random_walk(&rules, rules.start(), 200, random);
        Ok(Statement::new(&format!(
            "{} -> {}",
            rules.state_text(&rules.start()),
            rules.state_text(&goal)
        )))
    }

    reads_with!(|file, reading: &Reading| {
        reading::instances(
            file,
            reading,
            &formats::KnightForm { file, dimensions: reading.dimensions },
        )
    });

    fn advice(&self, unsolvable: &Statement) -> Vec<String> {
        const MOST_NODES: u64 = 300_000;
        let free = rules(&unsolvable.start, unsolvable.goal.as_deref(), Turns::Free);
        let (Turns::Alternate, Ok(free), Ok(greedy)) = (self.turns, free, "greedy".parse()) else {
            return Vec::new();
        };
        let limits = Limits::default().with_nodes(MOST_NODES);
        match Words::search(&free, &Matching::new(&free), &greedy, &limits).status {
            Status::Solved => vec![
                "it is solvable if the sides need not take turns, as with knights:turns=free"
                    .into(),
            ],
            Status::Unsolvable => Vec::new(),
            _ => vec![
                "it may be solvable if the sides need not take turns; try knights:turns=free"
                    .into(),
            ],
        }
    }
}

fn rules(start: &str, goal: Option<&str>, turns: Turns) -> Result<Rules, InputError> {
    let start = parse(start)?;
    let [white, black] = start.knights;
    let goal = goal.map_or(Ok(Layout { knights: [black, white], ..start }), parse)?;
    if goal.shape != start.shape {
        let [start, goal] =
            [start, goal].map(|Layout { shape, .. }| format!("{}x{}", shape.0, shape.1));
        refuse!("the start is {start}, but the goal is {goal}");
    }
    // A goal may leave its holes unmarked.
    if ![0, start.holes].contains(&goal.holes)
        || (goal.knights[0] | goal.knights[1]) & start.holes != 0
    {
        refuse!("the start and the goal have different holes");
    }
    Ok(Rules::new(start, goal.knights, turns))
}

fn parse_size(size: &str) -> Result<(usize, usize), InputError> {
    match cells::dimensions(size) {
        Some((rows @ 2..=LONGEST_SIDE, columns @ 2..=LONGEST_SIDE)) => Ok((rows, columns)),
        _ => refuse!(
            "a knights size is RxC, from 2x2 to {LONGEST_SIDE}x{LONGEST_SIDE}, not `{size}`"
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::check_offers;

    #[test]
    fn incremental_estimates_equal_fresh_ones() {
        for turns in [Turns::Alternate, Turns::Free] {
            for board in
                ["B.B/.../W.W", "BBB./..../.WWW", "XB.B/.X../W.WX", "BBBBB/BBBB./...../.WWWW/WWWWW"]
            {
                let rules = rules(board, None, turns).unwrap();
                check_offers(&rules, &Matching::new(&rules));
                if Corners::applies(&rules) {
                    check_offers(&rules, &Corners::new(&rules));
                }
            }
        }
    }
}
