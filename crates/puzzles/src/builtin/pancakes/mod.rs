//! Sorting a stack of pancakes by flipping some from the top.

mod rules;
mod stacks;

use rules::{Gaps, Rules, Stack};
use searchlab_engine::internal::Plain;
use stacks::{MOST_PANCAKES, StackForm, parse, sorted};

use crate::error::refuse;
use crate::family::reads_with;
use crate::reading;
use crate::{Effort, Family, InputError, Instance, Random, Statement};

/// A stack from the top, of any distinct sizes: `3 2 5 1 6 4`.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Pancakes;

impl Family for Pancakes {
    fn name(&self) -> &'static str {
        "pancakes"
    }

    fn summary(&self) -> &'static str {
        "sort a stack by flips, `3 2 5 1 6 4`"
    }

    fn sample_sizes(&self) -> &'static [&'static str] {
        &["5", "7", "9", "12"]
    }

    fn instance(&self, start: &str, goal: Option<&str>) -> Result<Instance, InputError> {
        let start = parse(start)?;
        let goal = goal
            .map(parse)
            .transpose()
            .map_err(|error| InputError::new(format!("in the goal, {error}")))?;
        let goal = goal.unwrap_or_else(|| sorted(&start));
        if sorted(&goal) != sorted(&start) {
            refuse!("the goal has other pancakes than the start");
        }
        Ok(if start.len() < 32 { build::<32>(&start, goal) } else { build::<256>(&start, goal) })
    }

    fn generate(&self, size: &str, random: &mut Random) -> Result<Statement, InputError> {
        let Ok(count @ 1..=MOST_PANCAKES) = size.trim().parse() else {
            refuse!("a pancakes size is a number from 1 to {MOST_PANCAKES}, not `{size}`");
        };
        let mut stack: Vec<String> = (1..=count).map(|pancake| pancake.to_string()).collect();
        random.shuffle(&mut stack);
        Ok(Statement::new(&stack.join(" ")))
    }

    reads_with!(|text, reading| reading::instances(text, reading, &StackForm));
}

fn build<const ROOM: usize>(start: &[f64], goal: Vec<f64>) -> Instance
where
    Stack<ROOM>: Plain,
{
    Instance::builtin(Rules::<ROOM>::new(start, goal), &[])
        .heuristic("gap-3", |rules| Gaps::ignoring(rules, 3))
        .heuristic("gap-2", |rules| Gaps::ignoring(rules, 2))
        .heuristic("gap-1", |rules| Gaps::ignoring(rules, 1))
        .heuristic("gap", |rules| Gaps::ignoring(rules, 0))
        .attempt(
            "idastar",
            Some("gap"),
            Effort::NodesPerSecond(30_000_000 / (start.len() * ROOM / 32) as u64),
        )
        .attempt("weighted-astar", Some("gap"), Effort::Unbounded)
        .build()
}
