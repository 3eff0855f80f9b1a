//! The sliding-tile puzzle, on any rectangle and with any number of blanks.

mod formats;
mod heavy;
mod heuristics;
mod lanes;
mod layout;
mod lines;
mod notation;
mod packing;
mod patterns;
mod pruning;
mod rules;
mod setups;
mod slide;
mod spread;
mod written;

use std::sync::Arc;

use layout::{GOAL_NAMES, Layout, MOST_CELLS, Shape};
use searchlab_engine::Name;
use slide::Order;

use crate::error::refuse;
use crate::family::reads_with;
use crate::reading::cells;
use crate::{Family, InputError, Instance, PlaybackEnd, Random, Statement};

/// Numbered tiles that slide into blanks, `1 2 3/4 5 6/7 0 8`.
#[derive(Clone, Copy, Debug)]
pub struct Tiles {
    /// How many blanks a generated board has.
    blanks: usize,
    order: Order,
    /// Whether moving a tile costs its number.
    is_heavy: bool,
}

impl Default for Tiles {
    fn default() -> Self {
        Self { blanks: 1, order: Order::USUAL, is_heavy: false }
    }
}

impl Family for Tiles {
    fn name(&self) -> &'static str {
        "tiles"
    }

    fn summary(&self) -> &'static str {
        "slide tiles into order, `1 2 3/4 5 6/7 0 8`; blanks=N, cost=heavy, order=ulrd"
    }

    fn sample_sizes(&self) -> &'static [&'static str] {
        &["2x3", "3x3", "3x4", "4x4"]
    }

    fn configure(&self, name: &Name) -> Result<Option<Arc<dyn Family>>, InputError> {
        name.allow(&["blanks", "cost", "order"])?;
        let orders: Vec<(String, Order)> = Order::all().collect();
        Ok(Some(Arc::new(Self {
            blanks: name.number("blanks", 1..=MOST_CELLS)?.unwrap_or(1),
            order: name.choice(
                "order",
                &orders
                    .iter()
                    .map(|(spelling, order)| (spelling.as_str(), *order))
                    .collect::<Vec<_>>(),
            )?,
            is_heavy: name.choice("cost", &[("unit", false), ("heavy", true)])?,
        })))
    }

    fn instance(&self, start: &str, goal: Option<&str>) -> Result<Instance, InputError> {
        let (start, goal) = parse(start, goal)?;
        Ok(if self.is_heavy {
            setups::heavy(&start, &goal, self.order)
        } else {
            setups::plain(&start, &goal, self.order)
        })
    }

    /// Every board that can reach `blank-last` is equally likely.
    fn generate(&self, size: &str, random: &mut Random) -> Result<Statement, InputError> {
        let Some((rows, columns)) = cells::dimensions(size) else {
            refuse!("a tiles size is RxC, such as 4x4, not `{size}`");
        };
        let shape = Shape::new(rows, columns)?;
        let Some(count @ 1..) = shape.cells().checked_sub(self.blanks) else {
            refuse!("a {shape} board with {} blanks has no room for a tile", self.blanks);
        };
        let goal = Layout {
            shape,
            tiles: (1..=count as u16).chain(std::iter::repeat_n(0, self.blanks)).collect(),
        };
        let mut start = goal.clone();
        loop {
            random.shuffle(&mut start.tiles);
            if rows == 1 || columns == 1 {
                start
                    .tiles
                    .iter_mut()
                    .filter(|tile| **tile != 0)
                    .zip(1..)
                    .for_each(|(tile, next)| *tile = next);
            }
            if start.can_reach(&goal) {
                return Ok(Statement::new(&start.to_string()));
            }
        }
    }

    /// Each board that cannot reach the goal stands for just one that can, so all stay equally likely.
    fn generate_towards(
        &self,
        size: &str,
        goal: &str,
        random: &mut Random,
    ) -> Result<Statement, InputError> {
        let (mut start, target) = parse(&self.generate(size, random)?.start, Some(goal))?;
        if !start.can_reach(&target) {
            let mut order: Vec<u16> =
                target.tiles.iter().copied().filter(|&tile| tile != 0).collect();
            if start.shape.rows.min(start.shape.columns) > 1 {
                order = (1..=order.len() as u16).collect();
                order.swap(0, 1);
            }
            start
                .tiles
                .iter_mut()
                .filter(|tile| **tile != 0)
                .for_each(|tile| *tile = order[usize::from(*tile) - 1]);
        }
        Ok(Statement { goal: Some(goal.into()), ..Statement::new(&start.to_string()) })
    }

    reads_with!(formats::read);

    fn advice_on_moves(&self, statement: &Statement, moves: &str) -> Vec<String> {
        let solves = |goal: Option<&str>, moves: &str| {
            let playback = self
                .instance(&statement.start, goal)
                .and_then(|instance| instance.play(moves, &|_| false));
            playback.is_ok_and(|playback| playback.end == PlaybackEnd::Goal)
        };
        let (own, turned) = (statement.goal.as_deref(), notation::with_opposite_ways(moves));
        let readings = [(moves, ""), (&turned, " if each way is the tile's, and not the blank's")];
        let goals = std::iter::once(None).chain(GOAL_NAMES.map(Some));
        let mut tries = goals.flat_map(|goal| readings.map(|reading| (goal, reading)));
        let advice = tries.find(|&(goal, (moves, _))| solves(goal.or(own), moves)).map(
            |(goal, (_, how))| {
                format!(
                    "they are a solution{}{how}",
                    goal.map(|goal| format!(" with --goal {goal}")).unwrap_or_default()
                )
            },
        );
        advice.into_iter().collect()
    }

    fn advice(&self, unsolvable: &Statement) -> Vec<String> {
        let solvable = |start: &str, goal| {
            parse(start, goal).is_ok_and(|(start, goal)| start.can_reach(&goal))
        };
        let goals = GOAL_NAMES.into_iter().filter(|goal| solvable(&unsolvable.start, Some(goal)));
        let mut advice: Vec<String> =
            goals.map(|goal| format!("it is solvable with --goal {goal}")).collect();
        if unsolvable
            .other_reading
            .as_ref()
            .is_some_and(|other| solvable(&other.start, other.goal.as_deref()))
        {
            advice.push(
                "it is solvable with its two dimensions the other way round; --width-first decides"
                    .into(),
            );
        }
        advice
    }
}

fn parse(start: &str, goal: Option<&str>) -> Result<(Layout, Layout), InputError> {
    // Papers list square boards without slashes, and put the blank first in their goal.
    let default_goal = if start.contains('/') { "blank-last" } else { "blank-first" };
    let start = Layout::parse(start)?;
    let goal = start.goal(goal.unwrap_or(default_goal))?;
    Ok((start, goal))
}
