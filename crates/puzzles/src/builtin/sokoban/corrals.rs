//! PI-corral pruning, by Matthias Meger and Brian Damgaard.
//!
//! A *corral* is floor that boxes keep the player out of. Suppose that some box of its fence must
//! still move, that the first push of any of them can only go inwards, and that the player can make
//! each such push now. Every solution then has one of these pushes, and stays a solution if that is
//! made first. So no other push need be tried.

use super::area::{Area, Cell, Way};
use super::level::Level;

/// A bit for each box that is worth pushing: the fence that allows the fewest pushes, or else all.
pub(super) fn urgent(level: &Level, boxes: &[Cell], free: &Area, reach: &Area) -> u128 {
    let scene = Scene { level, boxes, free, reach };
    let (mut fewest, mut urgent) = (usize::MAX, u128::MAX);
    let mut tried = reach.clone();
    for &cell in boxes {
        for root in Way::ALL.map(|way| way.ahead_of(cell)) {
            if free.has(root) && !tried.has(root) {
                let corral = free.region(root);
                for row in 0..level.height {
                    tried.rows[row] |= corral.rows[row];
                }
                if let Some((pushes, fence)) = scene.fence(corral).filter(|it| it.0 < fewest) {
                    (fewest, urgent) = (pushes, fence);
                }
            }
        }
    }
    urgent
}

struct Scene<'a> {
    level: &'a Level,
    boxes: &'a [Cell],
    free: &'a Area,
    reach: &'a Area,
}

impl Scene<'_> {
    /// The corral takes in its fence, and grows by each box or corral that stands in the way of the
    /// argument above. Returns how many pushes its boxes allow, and a bit for each of them.
    fn fence(&self, mut corral: Area) -> Option<(usize, u128)> {
        let mut fence = 0_u128;
        loop {
            for (index, &cell) in self.boxes.iter().enumerate() {
                let is_inner = |next: Cell| corral.has(next) && self.free.has(next);
                let belongs =
                    || corral.has(cell) || Way::ALL.iter().any(|it| is_inner(it.ahead_of(cell)));
                if fence >> index & 1 == 0 && belongs() {
                    fence |= 1 << index;
                    corral.insert(cell);
                }
            }
            let mut pushes = 0;
            let mut has_grown = false;
            for (index, &cell) in self.boxes.iter().enumerate() {
                for way in Way::ALL.into_iter().filter(|_| fence >> index & 1 == 1) {
                    let (from, to) = (way.behind(cell), way.ahead_of(cell));
                    let is_barred = !self.level.floor.has(from)
                        || !self.level.live.has(to)
                        || corral.has(from)
                        || corral.has(to) && !self.free.has(to);
                    if is_barred {
                        continue;
                    }
                    if self.reach.has(from) && corral.has(to) {
                        pushes += 1;
                        continue;
                    }
                    let obstacle = [from, to].into_iter().find(|&it| !self.reach.has(it))?;
                    has_grown = true;
                    if self.free.has(obstacle) {
                        corral.flood(obstacle, self.free);
                    } else {
                        corral.insert(obstacle);
                    }
                }
            }
            if !has_grown {
                return self.is_unfinished(&corral).then_some((pushes, fence));
            }
        }
    }

    /// Whether it has an empty goal, or a box that is on none.
    fn is_unfinished(&self, corral: &Area) -> bool {
        let goals = &self.level.is_goal;
        (0..self.level.height)
            .any(|row| corral.rows[row] & !(self.free.rows[row] ^ goals.rows[row]) != 0)
    }
}
