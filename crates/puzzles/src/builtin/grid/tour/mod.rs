//! `visit=all`: a path that enters every goal, in any order.

mod heuristics;
mod puzzle;

use heuristics::{Bound, Guide};
use puzzle::{MOST_GOALS, Tour};
use searchlab_engine::Puzzle;
use searchlab_engine::internal::{Plain, Precision};

use super::notation::parse_spot;
use super::rules::Rules;
use crate::error::refuse;
use crate::{Effort, InputError, Instance};

/// A state is `3,4`, or `3,4 left 1,1 6,6` once some goal has been entered.
pub(super) fn split_state(text: &str) -> (&str, Option<&str>) {
    text.split_once(" left ").map_or((text, None), |(cell, left)| (cell, Some(left)))
}

/// `left` lists the goals that are still to be entered, if those are not all.
pub(super) fn instance(rules: Rules, left: Option<&str>) -> Result<Instance, InputError> {
    if rules.precision() != Precision::Whole {
        refuse!(
            "visit=all needs costs that add exactly: up to six decimals in a maze, and whole numbers below 255 on a grid"
        );
    }
    let place = |text: &str| {
        let spot = parse_spot(rules.terrain(), text, "goal")?;
        let place = rules.goal_spots.iter().position(|&it| it == spot);
        place.ok_or_else(|| InputError::new(format!("{text} is said to be left, but is no goal")))
    };
    let left: Vec<usize> = match left.map(str::trim) {
        None => (0..rules.goals.len()).collect(),
        Some("none") => Vec::new(),
        Some(list) => list.split_whitespace().map(place).collect::<Result<_, _>>()?,
    };
    match rules.goals.len() {
        ..=96 => Ok(build(Tour::<4>::new(rules, &left))),
        97..=MOST_GOALS => Ok(build(Tour::<16>::new(rules, &left))),
        count => refuse!("visit=all takes up to {MOST_GOALS} goals, but there are {count}"),
    }
}

fn build<const N: usize>(tour: Tour<N>) -> Instance
where
    [u32; N]: Plain,
{
    // An estimate takes time in proportion to the goals, or to their square.
    let rate = 5_000_000 / (tour.rules.goals.len() as u64 + 10);
    let guide =
        |bound| move |tour: &Tour<N>, workshop: &_| Guide::new(bound, &tour.rules, workshop);
    Instance::builtin(tour, &[])
        .heuristic_with_tables("farthest", guide(Bound::Farthest))
        .heuristic_with_tables("mst", guide(Bound::SpanningTree))
        .attempt("astar", Some("mst"), Effort::NodesPerSecond(rate))
        .attempt("weighted-astar:weight=3", Some("mst"), Effort::Unbounded)
        .build()
}
