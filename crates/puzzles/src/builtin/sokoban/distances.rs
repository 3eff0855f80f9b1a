//! How many pushes a lone box needs from each cell to each goal.
//!
//! That depends on the *side* of the box on which the player is, since a box in a passage parts the
//! floor (the backout conflicts of Junghanns and Schaeffer, 2001).

use std::collections::VecDeque;

use super::area::{Area, Cell, SIDE, Way, row_and_column};

/// More than all boxes need together, if each can reach its goal.
pub(super) const UNREACHABLE: i32 = 1 << 22;

/// A box's cell and the player's side of it.
pub(super) type Side = u16;

pub(super) struct Distances {
    height: usize,
    goals: usize,
    /// For each cell. Its last side is all from where the player cannot come to the box.
    first_sides: Vec<Side>,
    /// For each side, the rows of the player's area.
    areas: Vec<u64>,
    /// For each side and goal.
    pushes: Vec<i32>,
}

impl Distances {
    /// Boxes may stand on the `floor` and on `goals`, and move only on the floor.
    pub(super) fn new(floor: &Area, height: usize, goals: &[Cell]) -> Self {
        let (first_sides, mut areas) = (vec![0; height * SIDE], Vec::new());
        let mut distances =
            Self { height, goals: goals.len(), first_sides, areas: Vec::new(), pushes: Vec::new() };
        let mut cells = Vec::new();
        for cell in floor.cells().chain(goals.iter().copied().filter(|&it| !floor.has(it))) {
            distances.first_sides[usize::from(cell)] = cells.len() as Side;
            let mut rest = floor.without(&[cell]);
            for next in Way::ALL.map(|way| way.ahead_of(cell)) {
                if floor.has(cell) && rest.has(next) {
                    let side = rest.region(next);
                    areas.extend(&side.rows[..height]);
                    cells.push(cell);
                    rest.rows.iter_mut().zip(side.rows).for_each(|(row, taken)| *row &= !taken);
                }
            }
            areas.extend(std::iter::repeat_n(u64::MAX, height));
            cells.push(cell);
        }
        distances.areas = areas;
        distances.pushes = distances.by_pulling(floor, &cells, goals);
        distances
    }

    /// `cells` has the cell of each side.
    fn by_pulling(&self, floor: &Area, cells: &[Cell], goals: &[Cell]) -> Vec<i32> {
        let mut pulls = vec![[None; 4]; cells.len()];
        for &cell in cells.iter().filter(|&&it| floor.has(it)) {
            for way in Way::ALL {
                let (player, behind) = (way.ahead_of(cell), way.ahead_of(way.ahead_of(cell)));
                if floor.has(player) && floor.has(behind) {
                    let side = usize::from(self.side(cell, player));
                    pulls[side][way as usize] = Some(usize::from(self.side(player, behind)));
                }
            }
        }
        let mut pushes = vec![UNREACHABLE; cells.len() * goals.len()];
        let mut queue = VecDeque::new();
        for (goal, &cell) in goals.iter().enumerate() {
            let first = usize::from(self.first_sides[usize::from(cell)]);
            queue
                .extend((first..cells.len()).take_while(|&it| cells[it] == cell).map(|it| (it, 0)));
            while let Some((side, distance)) = queue.pop_front() {
                let known = &mut pushes[side * goals.len() + goal];
                if *known == UNREACHABLE {
                    *known = distance;
                    queue.extend(pulls[side].iter().flatten().map(|&next| (next, distance + 1)));
                }
            }
        }
        pushes
    }

    #[inline]
    pub(super) fn side(&self, cell: Cell, player: Cell) -> Side {
        let (row, column) = row_and_column(player);
        let mut side = self.first_sides[usize::from(cell)];
        while self.areas[usize::from(side) * self.height + row] >> column & 1 == 0 {
            side += 1;
        }
        side
    }

    #[inline(always)]
    pub(super) fn pushes(&self, side: Side, goal: usize) -> i32 {
        self.pushes[usize::from(side) * self.goals + goal]
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.first_sides[..])
            + size_of_val(&self.areas[..])
            + size_of_val(&self.pushes[..])
    }
}
