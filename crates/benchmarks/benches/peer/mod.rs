//! The same searches by this engine and by the `pathfinding` crate.
//!
//! The peer gets the same packed states and heuristic, and successors that allocate nothing.

use searchlab::engine::{Algorithm, Cost, Limits};
use searchlab::puzzles::{Checkers, Family, Instance, Random, Searcher, Tiles, Workshop};

/// What a search found, and how many nodes it expanded.
#[derive(Clone, Copy)]
pub(crate) struct Work {
    pub(crate) cost: Cost,
    pub(crate) expanded: u64,
}

/// One instance, ready for both sides.
pub(crate) struct Race {
    algorithm: Algorithm,
    searcher: Searcher,
    peer: Peer,
}

enum Peer {
    Tiles(Box<Fifteen>),
    Checkers(u32),
}

impl Race {
    /// `astar` or `idastar` with Manhattan distance on a 4x4 board.
    pub(crate) fn tiles(algorithm: &str, start: &str) -> Self {
        let instance = Tiles::default().instance(start, None).expect("a valid board");
        assert_eq!(instance.size(), "4x4");
        Self::new(
            algorithm,
            &instance,
            Some("manhattan"),
            Peer::Tiles(Box::new(Fifteen::new(&instance))),
        )
    }

    pub(crate) fn checkers(size: u32) -> Self {
        let family = Checkers::default();
        let start = &family.standard(&size.to_string()).expect("a valid size")[0].start;
        Self::new(
            "bfs",
            &family.instance(start, None).expect("a valid row"),
            None,
            Peer::Checkers(size),
        )
    }

    fn new(algorithm: &str, instance: &Instance, heuristic: Option<&str>, peer: Peer) -> Self {
        let searcher =
            instance.prepare(heuristic, &Workshop::default()).expect("a heuristic without tables");
        Self { algorithm: algorithm.parse().expect("a valid name"), searcher, peer }
    }

    pub(crate) fn ours(&self) -> Work {
        let answer = self.searcher.search(&self.algorithm, &Limits::default());
        Work {
            cost: answer.replay().expect("a solution that replays"),
            expanded: answer.counts.expanded,
        }
    }

    pub(crate) fn theirs(&self) -> Work {
        let mut expanded = 0;
        let cost = match &self.peer {
            Peer::Tiles(puzzle) => {
                let successors = |&board: &u64| {
                    expanded += 1;
                    slides(board)
                };
                let (estimate, is_goal) =
                    (|&board: &u64| puzzle.manhattan(board), |&board: &u64| board == puzzle.goal);
                let found = match self.algorithm.name() {
                    "astar" => {
                        pathfinding::prelude::astar(&puzzle.start, successors, estimate, is_goal)
                    }
                    _ => {
                        pathfinding::prelude::idastar(&puzzle.start, successors, estimate, is_goal)
                    }
                };
                found.map(|(_, cost)| cost)
            }
            &Peer::Checkers(size) => {
                let (half, gap) = ((1 << (size / 2)) - 1, u64::from(size / 2) << 48);
                let successors = |&row: &u64| {
                    expanded += 1;
                    hops(row, size)
                };
                let path = pathfinding::prelude::bfs(&(gap | half), successors, |&row| {
                    row == gap | half << (size / 2)
                });
                path.map(|path| path.len() as Cost - 1)
            }
        };
        Work { cost: cost.expect("a solvable instance"), expanded }
    }
}

/// The first seeded boards that A* solves within `nodes` expansions.
pub(crate) fn seeded_boards(count: usize, nodes: u64) -> Vec<String> {
    let board = |index| {
        Tiles::default().generate("4x4", &mut Random::new(1, index)).expect("a valid size").start
    };
    let is_easy = |start: &String| {
        let race = Race::tiles("astar", start);
        race.searcher.search(&race.algorithm, &Limits::default().with_nodes(nodes)).cost.is_some()
    };
    (0..u64::MAX).map(board).filter(is_easy).take(count).collect()
}

struct Fifteen {
    start: u64,
    goal: u64,
    /// The distances of the two tiles in each byte of a board.
    distances: [[u8; 256]; 8],
}

impl Fifteen {
    fn new(instance: &Instance) -> Self {
        let tiles = |text: &str| {
            text.split([' ', '/'])
                .map(|tile| tile.parse().expect("a number"))
                .collect::<Vec<usize>>()
        };
        let pack =
            |tiles: &[usize]| tiles.iter().rev().fold(0, |board, &tile| board << 4 | tile as u64);
        let goal = tiles(&instance.goal().expect("tiles have a goal"));
        let distance = |tile: usize, cell: usize| {
            let home = goal.iter().position(|&other| other == tile && tile != 0).unwrap_or(cell);
            ((cell / 4).abs_diff(home / 4) + (cell % 4).abs_diff(home % 4)) as u8
        };
        let distances = std::array::from_fn(|byte| {
            std::array::from_fn(|pair| {
                distance(pair % 16, 2 * byte) + distance(pair / 16, 2 * byte + 1)
            })
        });
        Self { start: pack(&tiles(&instance.start().text)), goal: pack(&goal), distances }
    }

    fn manhattan(&self, board: u64) -> Cost {
        board
            .to_le_bytes()
            .iter()
            .zip(&self.distances)
            .map(|(&pair, distances)| Cost::from(distances[usize::from(pair)]))
            .sum()
    }
}

fn slides(board: u64) -> impl Iterator<Item = (u64, Cost)> {
    const ONES: u64 = 0x1111_1111_1111_1111;
    let blank = (board.wrapping_sub(ONES) & !board & ONES << 3).trailing_zeros() / 4;
    let column = blank % 4;
    let neighbours = [(column > 0, -1), (column < 3, 1), (blank > 3, -4), (blank < 12, 4)];
    neighbours.into_iter().filter(|&(inside, _)| inside).map(move |(_, offset)| {
        let from = 4 * blank.wrapping_add_signed(offset);
        let tile = board >> from & 15;
        (board ^ tile << from ^ tile << (4 * blank), 1)
    })
}

/// A bit for each checker, and the gap's cell from bit 48 on.
fn hops(row: u64, size: u32) -> impl Iterator<Item = u64> {
    let gap = (row >> 48) as u32;
    [-2, -1, 1, 2].into_iter().filter_map(move |offset| {
        let from = gap.checked_add_signed(offset).filter(|&from| from <= size)?;
        let left = from.min(gap);
        let swapped = u64::from(offset % 2 == 0) & (row >> left ^ row >> (left + 1));
        Some((row ^ (swapped * 3) << left) & ((1 << 48) - 1) | u64::from(from) << 48)
    })
}
