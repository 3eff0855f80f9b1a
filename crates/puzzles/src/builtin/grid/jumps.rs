//! Jumps on a grid of equal cells whose corners are not cut (Harabor and Grastien, 2014).
//!
//! A straight run needs a stop only where a wall beside it ends. Each cell knows how far that
//! is in each straight way, as in JPS+, so a run is one look-up. A diagonal run makes no stop at
//! all: it branches into two straight runs at each cell. Most of those end at a wall, so each cell
//! also knows how far along each diagonal the next one is whose runs may not.

use searchlab_engine::Cost;

use super::terrain::{Moves, Terrain, WAYS};

/// For each cell and each straight way, the steps to the next stop or wall. For a diagonal way, those
/// to the next cell from which a run may end at a stop, or else to the diagonal's last.
pub(super) struct Stops(Vec<[u8; 8]>);

/// Set in a run that ends at a stop.
const AT_STOP: u8 = 0x80;
/// A run of this many steps without a stop goes on.
const LONGEST: u8 = AT_STOP - 1;

/// The way to one side, if a wall on that side has just ended.
#[inline(always)]
fn openings(legal: u8, way: usize) -> u8 {
    let turned = legal.rotate_right(way as u32);
    // Seen from the way ahead: right is 2 and behind it 3; left is 6 and behind it 5.
    (turned & (!turned >> 1 & 1 << 2 | !turned << 1 & 1 << 6)).rotate_left(way as u32)
}

impl Stops {
    pub(super) fn new(terrain: &Terrain) -> Option<Self> {
        if terrain.moves != Moves::Eight || !terrain.is_uniform() || terrain.weight_range[0] == 0 {
            return None;
        }
        if terrain.has_thin_walls {
            return None;
        }
        // No jump is longer than a diagonal run across the map, and its cost is a `Cost`.
        let longest = terrain.width.max(terrain.height) * terrain.units[1];
        longest.checked_mul(terrain.weight_range[0].into())?;
        let mut runs = vec![[0; 8]; terrain.legal.len()];
        let mut measure = |cell: usize, way: usize| {
            let next = (cell as u32).wrapping_add(terrain.offsets[way]) as usize;
            runs[cell][way] = match () {
                () if terrain.legal[cell] >> way & 1 == 0 => 0,
                () if openings(terrain.legal[next], way) != 0 => AT_STOP + 1,
                () if runs[next][way] & LONGEST == LONGEST => LONGEST,
                () => runs[next][way] + 1,
            };
        };
        // The next cell is measured first.
        for (early, late) in (0..terrain.legal.len()).zip((0..terrain.legal.len()).rev()) {
            for (cell, way) in [(early, 0), (early, 6), (late, 2), (late, 4)] {
                measure(cell, way);
            }
        }
        for (early, late) in (0..terrain.legal.len()).zip((0..terrain.legal.len()).rev()) {
            for (cell, way) in [(early, 1), (early, 7), (late, 3), (late, 5)] {
                if terrain.legal[cell] >> way & 1 == 1 {
                    let next = runs[(cell as u32).wrapping_add(terrain.offsets[way]) as usize];
                    let may_stop = next[way - 1].max(next[(way + 1) % 8]) >= LONGEST;
                    runs[cell][way] = if may_stop { 1 } else { next[way].saturating_add(1) };
                }
            }
        }
        Some(Self(runs))
    }

    /// The steps to the next stop or wall, and whether it is a stop.
    #[inline(always)]
    fn run(&self, mut cell: u32, way: usize, offset: u32) -> (u32, bool) {
        let mut steps = 0;
        loop {
            let run = self.0[cell as usize][way];
            steps += u32::from(run & LONGEST);
            if run != LONGEST {
                return (steps, run >= AT_STOP);
            }
            cell = cell.wrapping_add(offset.wrapping_mul(LONGEST.into()));
        }
    }
}

/// The jumps of one query.
pub(super) struct Jumper<'a> {
    pub(super) terrain: &'a Terrain,
    pub(super) stops: &'a Stops,
    pub(super) goals: &'a [[u32; 2]],
}

impl Jumper<'_> {
    /// Visits the end, the cost in steps of weight 1, and the last way of each jump.
    #[inline(always)]
    pub(super) fn jumps(
        &self,
        cell: u32,
        last: Option<usize>,
        mut visit: impl FnMut(u32, Cost, usize),
    ) {
        let (legal, spot) = (self.terrain.legal[cell as usize], self.terrain.spot(cell));
        let ways = legal
            & match last {
                None => u8::MAX,
                Some(way) if way % 2 == 1 => 0b1000_0011_u8.rotate_left(way as u32),
                Some(way) => {
                    let (sides, ahead) = (openings(legal, way), 1_u8 << way);
                    let between = sides.rotate_right(1) & ahead.rotate_left(1)
                        | sides.rotate_left(1) & ahead.rotate_right(1);
                    ahead | sides | between
                }
            };
        for way in crate::ranking::members(ways.into()) {
            match way {
                0 => self.run::<0>(cell, spot, 0, &mut visit),
                1 => self.sweep::<1, 0, 2>(cell, spot, &mut visit),
                2 => self.run::<2>(cell, spot, 0, &mut visit),
                3 => self.sweep::<3, 2, 4>(cell, spot, &mut visit),
                4 => self.run::<4>(cell, spot, 0, &mut visit),
                5 => self.sweep::<5, 4, 6>(cell, spot, &mut visit),
                6 => self.run::<6>(cell, spot, 0, &mut visit),
                _ => self.sweep::<7, 6, 0>(cell, spot, &mut visit),
            }
        }
    }

    #[inline(always)]
    fn run<const WAY: usize>(
        &self,
        cell: u32,
        spot: [u32; 2],
        before: Cost,
        visit: &mut impl FnMut(u32, Cost, usize),
    ) {
        let Terrain { offsets, units, .. } = self.terrain;
        let (mut steps, mut is_stop) = self.stops.run(cell, WAY, offsets[WAY]);
        let along = usize::from(WAY.is_multiple_of(4));
        for goal in self.goals.iter().filter(|goal| goal[1 - along] == spot[1 - along]) {
            let ahead = goal[along]
                .wrapping_sub(spot[along])
                .wrapping_mul((WAYS[WAY].0 + WAYS[WAY].1) as u32);
            if (1..=steps).contains(&ahead) {
                (steps, is_stop) = (ahead, true);
            }
        }
        if is_stop {
            visit(
                cell.wrapping_add(offsets[WAY].wrapping_mul(steps)),
                before.saturating_add(steps * units[0]),
                WAY,
            );
        }
    }

    /// The fewest steps in a diagonal way to the row or the column of a goal.
    #[inline(always)]
    fn steps_to_goal_line<const WAY: usize>(&self, [x, y]: [u32; 2]) -> u32 {
        // What lies behind, or level, wraps around to a huge number.
        let before = |from: u32, to: u32, sign: i32| {
            to.wrapping_sub(from).wrapping_mul(sign as u32).wrapping_sub(1)
        };
        let nearer =
            |goal: &[u32; 2]| before(x, goal[0], WAYS[WAY].0).min(before(y, goal[1], WAYS[WAY].1));
        self.goals.iter().map(nearer).fold(u32::MAX - 1, u32::min) + 1
    }

    #[inline(always)]
    fn sweep<const WAY: usize, const LEFT: usize, const RIGHT: usize>(
        &self,
        mut cell: u32,
        mut spot: [u32; 2],
        visit: &mut impl FnMut(u32, Cost, usize),
    ) {
        let (Terrain { offsets, units, .. }, mut cost) = (self.terrain, 0);
        while let steps @ 1.. = u32::from(self.stops.0[cell as usize][WAY]) {
            let steps = steps.min(self.steps_to_goal_line::<WAY>(spot));
            (cell, cost) =
                (cell.wrapping_add(offsets[WAY].wrapping_mul(steps)), cost + steps * units[1]);
            spot = [
                spot[0].wrapping_add_signed(WAYS[WAY].0 * steps.cast_signed()),
                spot[1].wrapping_add_signed(WAYS[WAY].1 * steps.cast_signed()),
            ];
            if self.goals.contains(&spot) {
                return visit(cell, cost, WAY);
            }
            self.run::<LEFT>(cell, spot, cost, visit);
            self.run::<RIGHT>(cell, spot, cost, visit);
        }
    }
}
