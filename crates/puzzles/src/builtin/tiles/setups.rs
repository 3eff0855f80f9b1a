//! Which packing, heuristics and plan a board gets.

use searchlab_engine::Heuristic;
use searchlab_engine::internal::Words;
use searchlab_engine::kernels::{Kernel, astar, beams, idastar};

use super::heavy::{Heavy, Weighted};
use super::heuristics::{LinearConflict, PerTile};
use super::layout::{Layout, MOST_CELLS};
use super::packing::Packed;
use super::patterns::{self, OnePartition, SeveralPartitions, Strength};
use super::rules::Rules;
use super::slide::Order;
use super::spread::Spread;
use crate::{Effort, Instance, InstanceBuilder};

type Builder<P> = InstanceBuilder<Rules<P>, Words>;

const PATTERN_OBSTACLE: &str = "needs one blank and a board of at most 5x5";
const SPREAD_OBSTACLE: &str = "is for boards of 17 to 256 cells";

/// On a larger board a proof is out of reach, and copying states takes most of the time.
fn kernels<P: Packed, H: Heuristic<Rules<P>>>() -> &'static [Kernel<Rules<P>, H>] {
    if const { P::CELLS <= u128::CELLS } { &[idastar, astar] } else { &[] }
}

pub(super) fn plain(start: &Layout, goal: &Layout, order: Order) -> Instance {
    fn basic<P: Packed>(start: &Layout, goal: &Layout, order: Order) -> Builder<P> {
        let per_tile = kernels::<P, _>();
        Instance::builtin(Rules::<P>::new(start, goal, order), &[])
            .with_kernels(
                "misplaced",
                |rules, _| Ok(PerTile::misplaced(rules).with_lanes(rules)),
                per_tile,
            )
            .with_kernels(
                "manhattan",
                |rules, _| Ok(PerTile::manhattan(rules).with_lanes(rules)),
                per_tile,
            )
            .with_kernels("linear-conflict", |rules, _| Ok(LinearConflict::new(rules)), kernels())
    }
    match start.shape.cells() {
        ..=16 => planned(
            without_spread(with_patterns::<u64>(basic(start, goal, order), goal)),
            start,
            goal,
        ),
        17..=25 => planned(
            with_spread(with_patterns::<u128>(basic(start, goal, order), goal)),
            start,
            goal,
        ),
        26..=64 => planned(
            with_spread(without_patterns::<[u8; 64]>(basic(start, goal, order))),
            start,
            goal,
        ),
        65..=256 => planned(
            with_spread(without_patterns::<[u8; 256]>(basic(start, goal, order))),
            start,
            goal,
        ),
        _ => planned(
            without_spread(without_patterns::<[u16; MOST_CELLS]>(basic(start, goal, order))),
            start,
            goal,
        ),
    }
}

fn with_patterns<P: Packed>(builder: Builder<P>, goal: &Layout) -> Builder<P> {
    let obstacle = (!patterns::apply_to(goal)).then_some(PATTERN_OBSTACLE);
    builder
        .with_kernels(
            "pdb",
            |rules, workshop| OnePartition::new(rules, Strength::Small, workshop),
            kernels(),
        )
        .amend(|small| small.obstacle = obstacle)
        .with_kernels(
            "pdb-large",
            |rules, workshop| OnePartition::new(rules, Strength::Large, workshop),
            kernels(),
        )
        .amend(|large| (large.obstacle, large.only_when_named) = (obstacle, true))
        .with_kernels("pdb-max", SeveralPartitions::chosen, kernels())
        .amend(|largest| (largest.obstacle, largest.only_when_named) = (obstacle, true))
}

fn without_patterns<P: Packed>(builder: Builder<P>) -> Builder<P> {
    builder
        .missing_heuristic("pdb", PATTERN_OBSTACLE)
        .missing_heuristic("pdb-large", PATTERN_OBSTACLE)
        .amend(|large| large.only_when_named = true)
        .missing_heuristic("pdb-max", PATTERN_OBSTACLE)
        .amend(|largest| largest.only_when_named = true)
}

fn with_spread<P: Packed>(builder: Builder<P>) -> Builder<P> {
    builder
        .with_kernels("spread", |rules, _| Ok(Spread::new(rules)), &[beams])
        .improver("anytime-beam:fill=yes", "spread")
}

fn without_spread<P: Packed>(builder: Builder<P>) -> Builder<P> {
    builder.missing_heuristic("spread", SPREAD_OBSTACLE).amend(|spread| spread.admissible = false)
}

fn manhattan_distance(start: &Layout, goal: &Layout) -> usize {
    let (homes, tiles) =
        (goal.places(), start.tiles.iter().enumerate().filter(|&(_, &tile)| tile != 0));
    tiles.map(|(cell, &tile)| start.shape.distance(cell, homes[usize::from(tile)])).sum()
}

/// Beyond this Manhattan distance a proof is out of reach, unless it comes at once.
const HOPELESS_DISTANCE: usize = 100;

/// Tries for a proof while that is in reach, then for a short solution, and then for any.
fn planned<P: Packed>(mut builder: Builder<P>, start: &Layout, goal: &Layout) -> Instance {
    const CONFLICT: Option<&str> = Some("linear-conflict");
    let (shape, is_hopeless) = (start.shape, manhattan_distance(start, goal) >= HOPELESS_DISTANCE);
    let effort = |rate| {
        if is_hopeless {
            Effort::Nodes(4_000_000 / (shape.cells() * start.blanks()) as u64)
        } else {
            Effort::NodesPerSecond(rate)
        }
    };
    if start.blanks() > 1 || shape.rows.min(shape.columns) == 1 {
        // Several blanks reach one state by many orders of moves, which only A* notices.
        builder = builder.attempt("astar", CONFLICT, effort(500_000));
    } else if patterns::apply_to(goal) {
        // An easy board is solved before any table could be loaded.
        builder = builder
            .attempt(
                "idastar",
                CONFLICT,
                Effort::Nodes(if shape.cells() <= 16 { 10_000 } else { 1_000_000 }),
            )
            .attempt("idastar:prune=yes", Some("pdb-max"), Effort::NodesPerSecond(4_000_000))
            .attempt("idastar", Some("pdb-large"), Effort::NodesPerSecond(8_000_000))
            .attempt("idastar", Some("pdb"), Effort::NodesPerSecond(8_000_000));
    } else {
        builder = builder.attempt("idastar", CONFLICT, effort(3_000_000));
    }
    let share = |nodes: u64| Effort::Nodes(nodes / start.blanks() as u64);
    match shape.cells() {
        ..=16 => builder.attempt("beam", CONFLICT, Effort::NodesPerSecond(100_000)),
        17..=100 => builder.attempt("beam", Some("spread"), share(1_200_000)),
        _ => builder,
    }
    .attempt("line-by-line", None, Effort::Unbounded)
    .build()
}

pub(super) fn heavy(start: &Layout, goal: &Layout, order: Order) -> Instance {
    fn build<P: Packed>(start: &Layout, goal: &Layout, order: Order) -> Instance {
        const MANHATTAN: Option<&str> = Some("manhattan");
        let mut builder = Instance::builtin(Heavy(Rules::<P>::new(start, goal, order)), &[])
            .heuristic("misplaced", |heavy| Weighted(PerTile::misplaced(&heavy.0)))
            .heuristic("manhattan", |heavy| Weighted(PerTile::manhattan(&heavy.0)));
        if manhattan_distance(start, goal) < HOPELESS_DISTANCE {
            builder = builder.attempt(
                "astar",
                MANHATTAN,
                Effort::NodesPerSecond(8_000_000 / P::CELLS as u64),
            );
        }
        if P::CELLS <= u64::CELLS {
            builder = builder.attempt("weighted-astar", MANHATTAN, Effort::NodesPerSecond(100_000));
        }
        builder.attempt("line-by-line", None, Effort::Unbounded).build()
    }
    match start.shape.cells() {
        ..=16 => build::<u64>(start, goal, order),
        17..=64 => build::<[u8; 64]>(start, goal, order),
        _ => build::<[u16; MOST_CELLS]>(start, goal, order),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::check_offers;
    use crate::{Family, Random, Tiles, Workshop};

    fn check<P: Packed>(size: &str, blanks: usize) {
        for index in 0..2 {
            let board = |seed| {
                Layout::parse(
                    &Tiles::default()
                        .configure(&format!("tiles:blanks={blanks}").parse().unwrap())
                        .unwrap()
                        .unwrap()
                        .generate(size, &mut Random::new(seed, index))
                        .unwrap()
                        .start,
                )
                .unwrap()
            };
            let (start, goal) = (
                board(1),
                if index == 0 { board(2).goal("blank-last").unwrap() } else { board(2) },
            );
            let rules = Rules::<P>::new(&start, &goal, Order([2, 0, 1, 3]));
            check_offers(&rules, &PerTile::misplaced(&rules));
            check_offers(&rules, &PerTile::manhattan(&rules));
            check_offers(&rules, &LinearConflict::new(&rules));
            check_offers(&rules, &Spread::new(&rules));
            let heavy = Heavy(rules.reversed());
            check_offers(&heavy, &Weighted(PerTile::manhattan(&heavy.0)));
            if patterns::apply_to(&goal) && goal.shape.cells() <= 10 {
                check_offers(
                    &rules,
                    &SeveralPartitions::chosen(&rules, &Workshop::default()).unwrap(),
                );
            }
            if patterns::apply_to(&goal) && goal.shape.cells() <= 20 {
                check_offers(
                    &rules,
                    &OnePartition::new(&rules, Strength::Small, &Workshop::default()).unwrap(),
                );
            }
        }
    }

    #[test]
    fn incremental_estimates_equal_fresh_ones() {
        for size in ["1x5", "5x1", "2x2", "3x3", "5x2", "3x4", "4x4"] {
            check::<u64>(size, 1);
            check::<u64>(size, 2);
        }
        check::<u128>("4x5", 1);
        check::<u128>("5x5", 3);
        check::<[u8; 64]>("2x32", 1);
        check::<[u8; 256]>("2x128", 1);
        check::<[u16; MOST_CELLS]>("17x17", 1);
    }
}
