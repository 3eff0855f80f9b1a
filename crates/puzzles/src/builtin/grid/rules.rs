//! One query on a map of cells.

use std::sync::Arc;

use searchlab_engine::internal::{Lattice, Precision};
use searchlab_engine::{Cost, Puzzle, Ranks};

use super::jumps::{Jumper, Stops};
use super::terrain::{Moves, Terrain, WAYS};
use crate::ranking::members;

/// What all queries on a map share.
pub(super) struct Ground {
    pub(super) terrain: Terrain,
    pub(super) stops: Option<Stops>,
}

impl Ground {
    pub(super) fn new(terrain: Terrain) -> Self {
        Self { stops: Stops::new(&terrain), terrain }
    }
}

/// A byte each for its way, for the weight of the cell that it enters, and for that of the cell that
/// it leaves. As one word it stays in a register. On a map with prices, the cell that it enters
/// stands above the three bits of its way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Step(u32);

impl Step {
    #[inline(always)]
    fn new(way: usize, entered: u8, left: u8) -> Self {
        Self(way as u32 | u32::from(entered) << 8 | u32::from(left) << 16)
    }

    #[inline(always)]
    fn priced(way: usize, entered: u32) -> Self {
        Self(way as u32 | entered << 3)
    }

    #[inline(always)]
    fn entered_cell(self) -> u32 {
        self.0 >> 3
    }

    #[inline(always)]
    pub(super) fn way(self) -> usize {
        self.0 as usize % 8
    }

    #[inline(always)]
    fn entered(self) -> u8 {
        (self.0 >> 8) as u8
    }
}

pub(super) struct Rules {
    pub(super) ground: Arc<Ground>,
    pub(super) start: u32,
    /// In rising order.
    pub(super) goals: Vec<u32>,
    pub(super) goal_spots: Vec<[u32; 2]>,
}

impl Rules {
    pub(super) fn new(ground: Arc<Ground>, start: u32, mut goals: Vec<u32>) -> Self {
        goals.sort_unstable();
        goals.dedup();
        let goal_spots = goals.iter().map(|&goal| ground.terrain.spot(goal)).collect();
        Self { ground, start, goals, goal_spots }
    }

    #[inline(always)]
    pub(super) fn terrain(&self) -> &Terrain {
        &self.ground.terrain
    }

    #[inline(always)]
    fn each_step(&self, cell: u32, ways: u8, mut visit: impl FnMut(Step)) {
        let Terrain { weights, offsets, prices, .. } = self.terrain();
        let left = weights[cell as usize];
        for way in members(ways.into()) {
            let next = cell.wrapping_add(offsets[way % 8]);
            visit(match prices {
                None => Step::new(way, weights[next as usize], left),
                Some(_) => Step::priced(way, next),
            });
        }
    }

    #[inline(always)]
    fn weighted_cost(&self, step: Step) -> Cost {
        Cost::from(step.entered()) * self.terrain().units[step.way() % 2]
    }

    /// Out of line, so that the searches of ordinary maps stay small.
    #[cold]
    #[inline(never)]
    fn rounded_price(&self, step: Step) -> Cost {
        self.precise_cost(step).round() as Cost
    }

    /// A step on a map whose cells are all equal.
    #[inline(always)]
    fn uniform_step(&self, way: usize) -> Step {
        let [weight, _] = self.terrain().weight_range;
        Step::new(way, weight, weight)
    }
}

impl Puzzle for Rules {
    type State = u32;
    type Move = Step;
    const RANKS: Ranks = Ranks::Explicit;
    const PRECISE_COSTS: bool = true;

    fn start(&self) -> u32 {
        self.start
    }

    #[inline(always)]
    fn is_goal(&self, cell: &u32) -> bool {
        match self.goals[..] {
            [only] => only == *cell,
            _ => self.goals.binary_search(cell).is_ok(),
        }
    }

    #[inline]
    fn moves(&self, &cell: &u32, visit: impl FnMut(Step)) {
        self.each_step(cell, self.terrain().legal[cell as usize], visit);
    }

    #[inline(always)]
    fn moves_after(&self, &cell: &u32, last: Step, mut offer: impl FnMut(Step, bool)) {
        let ways = self.terrain().legal[cell as usize] & !(1 << (last.way() ^ 4));
        if !self.terrain().is_uniform() {
            return self.each_step(cell, ways, |step| offer(step, true));
        }
        for way in 0..8 {
            offer(self.uniform_step(way), ways >> way & 1 == 1);
        }
    }

    #[inline(always)]
    fn apply(&self, cell: &u32, step: Step) -> u32 {
        cell.wrapping_add(self.terrain().offsets[step.way()])
    }

    #[inline(always)]
    fn cost(&self, step: Step) -> Cost {
        if self.terrain().prices.is_some() {
            return self.rounded_price(step);
        }
        self.weighted_cost(step)
    }

    #[inline(always)]
    fn precise_cost(&self, step: Step) -> f64 {
        match &self.terrain().prices {
            Some(prices) => prices.of_step(step.entered_cell(), step.way()),
            None => self.weighted_cost(step).into(),
        }
    }

    fn precise_moves_into(&self, cell: &u32, mut visit: impl FnMut(u32, f64)) {
        self.moves(cell, |step| {
            visit(self.apply(cell, step), self.precise_cost(self.inverse(step)))
        });
    }

    fn precision(&self) -> Precision {
        self.terrain().prices.as_ref().map_or(Precision::Whole, |prices| prices.precision)
    }

    fn cost_scale(&self) -> u32 {
        self.terrain().prices.as_ref().map_or(self.terrain().units[0], |prices| prices.scale)
    }

    fn has_unit_costs(&self) -> bool {
        let terrain = self.terrain();
        terrain.moves == Moves::Four && terrain.is_uniform() && terrain.weight_range[0] == 1
    }

    fn is_reversible(&self) -> bool {
        true
    }

    #[inline]
    fn inverse(&self, step: Step) -> Step {
        if self.terrain().prices.is_some() {
            let back = step.way() ^ 4;
            return Step::priced(
                back,
                step.entered_cell().wrapping_add(self.terrain().offsets[back]),
            );
        }
        Step::new(step.way() ^ 4, (step.0 >> 16) as u8, step.entered())
    }

    fn rank_count(&self) -> Option<u64> {
        Some(self.terrain().legal.len() as u64)
    }

    #[inline(always)]
    fn rank(&self, &cell: &u32) -> u64 {
        cell.into()
    }

    #[inline(always)]
    fn unrank(&self, rank: u64) -> u32 {
        rank as u32
    }

    /// By x, and then by y.
    fn name_rank(&self, &cell: &u32) -> Option<u32> {
        let [x, y] = self.terrain().spot(cell);
        Some(x * self.terrain().height + y)
    }

    fn goals(&self) -> Option<Vec<u32>> {
        Some(self.goals.clone())
    }

    fn lattice(&self) -> Option<Lattice<'_>> {
        let terrain = self.terrain();
        let costs = [0, 1].map(|way| self.weighted_cost(self.uniform_step(way)));
        let lattice = Lattice { legal: &terrain.legal, offsets: terrain.offsets, costs };
        (terrain.is_uniform() && costs[0] > 0).then_some(lattice)
    }

    fn offers_jumps(&self) -> bool {
        self.ground.stops.is_some()
    }

    #[inline(always)]
    fn jumps(&self, &cell: &u32, last: Option<Step>, mut visit: impl FnMut(u32, Cost, Step)) {
        let Ground { terrain, stops: Some(stops) } = &*self.ground else { return };
        let (jumper, weight) =
            (Jumper { terrain, stops, goals: &self.goal_spots }, terrain.weight_range[0]);
        jumper.jumps(
            cell,
            last.map(Step::way),
            #[inline(always)]
            |end, cost, way| {
                visit(end, cost.saturating_mul(weight.into()), self.uniform_step(way));
            },
        );
    }

    /// The diagonal steps come first.
    fn jump_moves(&self, &from: &u32, &to: &u32, moves: &mut Vec<Step>) {
        let [[x, y], [end_x, end_y]] =
            [from, to].map(|cell| self.terrain().spot(cell).map(u32::cast_signed));
        let (right, down) = (end_x - x, end_y - y);
        let diagonal = right.abs().min(down.abs());
        let rest = (right - diagonal * right.signum(), down - diagonal * down.signum());
        for ((right, down), steps) in [((right, down), diagonal), (rest, (rest.0 + rest.1).abs())] {
            if let Some(way) = WAYS.iter().position(|&way| way == (right.signum(), down.signum())) {
                moves.extend(std::iter::repeat_n(self.uniform_step(way), steps as usize));
            }
        }
    }
}
