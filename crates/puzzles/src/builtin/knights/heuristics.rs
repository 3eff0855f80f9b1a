use searchlab_engine::{Estimate, Heuristic, Puzzle, TowardsStart};

use super::rules::{Board, Jump, Rules, Side};
use crate::builtin::assignment::Assignment;
use crate::builtin::mirror::mirrored;
use crate::ranking::members;

/// Butzke's heuristic. It is 16 at the goal, so it overestimates.
pub(super) struct Corners {
    /// For each side, what a knight adds on each square.
    scores: [[u32; 9]; 2],
}

impl Corners {
    pub(super) fn applies(rules: &Rules) -> bool {
        const CORNERS: u64 = 0b101_000_101;
        let two_corners = |squares: &u64| squares.count_ones() == 2 && squares & !CORNERS == 0;
        (rules.rows, rules.columns) == (3, 3)
            && rules.goal.iter().all(two_corners)
            && !rules.is_unsolvable()
    }

    pub(super) fn new(rules: &Rules) -> Self {
        let score = |square: usize, corner: usize| {
            let distance =
                match (square / 3).abs_diff(corner / 3) + (square % 3).abs_diff(corner % 3) {
                    0 => 4,
                    4 => 2,
                    distance => distance,
                };
            2 * (4 - distance as u32)
        };
        let scores = |goal| {
            std::array::from_fn(|square| members(goal).map(|corner| score(square, corner)).sum())
        };
        Self { scores: rules.goal.map(scores) }
    }
}

impl Heuristic<Rules> for Corners {
    type Estimate = u32;
    const ADMISSIBLE: bool = false;

    fn estimate(&self, _: &Rules, board: &Board) -> u32 {
        let sides = board.placement().into_iter().zip(&self.scores);
        sides.flat_map(|(squares, scores)| members(squares).map(|square| scores[square])).sum()
    }

    #[inline]
    fn update(&self, _: &Rules, total: &mut u32, parent: &Board, jump: Jump, _: &Board) {
        let scores = &self.scores[mover(parent, jump)];
        *total = *total + scores[usize::from(jump.to)] - scores[usize::from(jump.from)];
    }
}

#[inline]
fn mover(board: &Board, jump: Jump) -> usize {
    usize::from(board.side_on(jump.from.into()) == Some(Side::Black))
}

/// More than any whole side needs on a board where it can move.
const UNREACHABLE: u16 = 1000;

/// The cheapest assignment of each side's knights to its goal squares, in knight moves.
pub(super) struct Matching {
    /// For each side and each of its goal squares, the distance from every square.
    distances: [Vec<[u16; 64]>; 2],
}

/// Each side's cost, so that a move needs only one assignment solved again.
#[derive(Clone, Copy)]
pub(super) struct SideCosts([u16; 2]);

impl Estimate for SideCosts {
    #[inline]
    fn value(&self) -> u64 {
        (self.0[0] + self.0[1]).into()
    }

    #[inline]
    fn is_dead_end(&self) -> bool {
        self.0.contains(&UNREACHABLE)
    }
}

impl Matching {
    pub(super) fn new(rules: &Rules) -> Self {
        let distances_from = |goal: usize| {
            let mut distances = [UNREACHABLE; 64];
            distances[goal] = 0;
            let mut queue = std::collections::VecDeque::from([goal]);
            while let Some(square) = queue.pop_front() {
                for target in rules.targets[square].iter().map(|&target| usize::from(target)) {
                    if distances[target] == UNREACHABLE {
                        distances[target] = distances[square] + 1;
                        queue.push_back(target);
                    }
                }
            }
            distances
        };
        Self { distances: rules.goal.map(|squares| members(squares).map(distances_from).collect()) }
    }

    fn side_cost(&self, board: &Board, side: usize) -> u16 {
        let (goals, knights) = (&self.distances[side], board.placement()[side]);
        let cost = match goals.len() {
            count if count != knights.count_ones() as usize => return UNREACHABLE,
            ..=8 => assign::<8>(goals, knights),
            _ => assign::<64>(goals, knights),
        };
        cost.min(UNREACHABLE.into()) as u16
    }
}

fn assign<const ROOM: usize>(goals: &[[u16; 64]], knights: u64) -> i32 {
    let mut squares = [0; ROOM];
    squares.iter_mut().zip(members(knights)).for_each(|(slot, square)| *slot = square);
    let cost = |knight: u16, goal: usize| i32::from(goals[goal][squares[usize::from(knight)]]);
    match goals.len() {
        1 => cost(0, 0),
        2 => (cost(0, 0) + cost(1, 1)).min(cost(0, 1) + cost(1, 0)),
        count => Assignment::<ROOM>::cheapest(count, 0..count as u16, cost).total(cost),
    }
}

impl Heuristic<Rules> for Matching {
    type Estimate = SideCosts;
    const ADMISSIBLE: bool = true;

    fn estimate(&self, _: &Rules, board: &Board) -> SideCosts {
        SideCosts([0, 1].map(|side| self.side_cost(board, side)))
    }

    #[inline]
    fn update(&self, _: &Rules, costs: &mut SideCosts, parent: &Board, jump: Jump, child: &Board) {
        let side = mover(parent, jump);
        costs.0[side] = self.side_cost(child, side);
    }

    fn is_consistent(&self) -> bool {
        true
    }

    fn towards_start<'a>(&'a self, rules: &'a Rules) -> Option<TowardsStart<'a, Board>> {
        Some(mirrored(rules.reversed(), Self::new))
    }
}
