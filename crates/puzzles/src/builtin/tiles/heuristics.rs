use searchlab_engine::{Estimate, Heuristic, Lanes, TowardsStart};

use super::lanes::TileLanes;
use super::layout::Shape;
use super::packing::Packed;
use super::rules::Rules;
use super::slide::Slide;
use crate::builtin::mirror::mirrored;

/// Unlike a plain `u32` this is never a dead end, which spares a test for every node.
#[derive(Clone, Copy)]
pub(super) struct Moves(pub(super) u32);

impl Estimate for Moves {
    #[inline(always)]
    fn value(&self) -> u64 {
        self.0.into()
    }
}

/// A sum of one term for each tile, which depends on its cell and its home.
pub(super) struct PerTile {
    term: fn(Shape, usize, usize) -> usize,
    /// By cell and tile. Empty on a board so large that it would take long to fill.
    terms: Vec<u8>,
    homes: Vec<usize>,
    /// What a slide adds, by its edge and its tile.
    changes: Vec<i8>,
    lanes: Option<Box<TileLanes>>,
}

impl PerTile {
    pub(super) fn misplaced<P: Packed>(rules: &Rules<P>) -> Self {
        Self::new(rules, |_, cell, home| usize::from(cell != home))
    }

    pub(super) fn manhattan<P: Packed>(rules: &Rules<P>) -> Self {
        Self::new(rules, Shape::distance)
    }

    fn new<P: Packed>(rules: &Rules<P>, term: fn(Shape, usize, usize) -> usize) -> Self {
        let homes = rules.goal_layout.places();
        let mut changes = vec![0; 4 * rules.shape.cells() * P::STRIDE];
        for slide in rules.slides.iter().flatten() {
            for (tile, &home) in homes.iter().enumerate() {
                let [before, after] =
                    [slide.from(), slide.to()].map(|cell| term(rules.shape, cell, home) as isize);
                changes[slide.edge() * P::STRIDE + tile] = (after - before) as i8;
            }
        }
        Self { changes, ..Self::without_changes(rules, term) }
    }

    /// Adds the tables for vector lanes, if the board fits them.
    pub(super) fn with_lanes<P: Packed>(mut self, rules: &Rules<P>) -> Self {
        if P::CELLS == u64::CELLS && rules.goal_layout.blanks() == 1 {
            let goal = P::pack(&rules.goal_layout.tiles).word();
            self.lanes = Some(Box::new(TileLanes::new(&rules.slides, goal, &|slide, tile| {
                self.change::<P>(slide, tile)
            })));
        }
        self
    }

    fn without_changes<P: Packed>(
        rules: &Rules<P>,
        term: fn(Shape, usize, usize) -> usize,
    ) -> Self {
        let homes = rules.goal_layout.places();
        let mut terms = vec![0; if P::CELLS <= 256 { rules.shape.cells() * P::STRIDE } else { 0 }];
        for (cell, row) in terms.chunks_mut(P::STRIDE).enumerate() {
            for (slot, &home) in row.iter_mut().zip(&homes).skip(1) {
                *slot = term(rules.shape, cell, home) as u8;
            }
        }
        Self { term, terms, homes, changes: Vec::new(), lanes: None }
    }

    /// What one tile adds on a cell.
    #[inline(always)]
    pub(super) fn term<P: Packed>(&self, shape: Shape, cell: usize, tile: usize) -> u32 {
        match self.terms.get(cell * P::STRIDE + tile) {
            Some(&term) => term.into(),
            None if tile == 0 => 0,
            None => (self.term)(shape, cell, self.homes[tile]) as u32,
        }
    }

    #[inline(always)]
    pub(super) fn change<P: Packed>(&self, slide: Slide, tile: usize) -> i32 {
        self.changes[slide.edge() * P::STRIDE + tile].into()
    }

    /// The same heuristic towards another goal.
    pub(super) fn for_goal<P: Packed>(&self, rules: &Rules<P>) -> Self {
        Self::without_changes(rules, self.term)
    }
}

impl<P: Packed> Heuristic<Rules<P>> for PerTile {
    type Estimate = Moves;
    const ADMISSIBLE: bool = true;

    fn estimate(&self, rules: &Rules<P>, board: &P) -> Moves {
        Moves(
            rules
                .tiles(board)
                .enumerate()
                .map(|(cell, tile)| self.term::<P>(rules.shape, cell, tile))
                .sum(),
        )
    }

    #[inline(always)]
    fn update(&self, _: &Rules<P>, sum: &mut Moves, parent: &P, slide: Slide, _: &P) {
        sum.0 = sum.0.wrapping_add_signed(self.change::<P>(slide, parent.tile(slide.from())));
    }

    #[inline]
    fn lanes(&self) -> Option<&dyn Lanes<P, Slide>> {
        if P::CELLS == u64::CELLS { self.lanes.as_deref().map(|lanes| lanes as _) } else { None }
    }

    fn is_consistent(&self) -> bool {
        true
    }

    fn towards_start<'a>(&'a self, rules: &'a Rules<P>) -> Option<TowardsStart<'a, P>> {
        Some(mirrored(rules.reversed(), |back| self.for_goal(back)))
    }
}

/// Manhattan distance, and two moves for each tile that must leave its home line to let others by.
pub(super) struct LinearConflict {
    manhattan: PerTile,
    /// The row and the column of each cell.
    coordinates: Vec<[u8; 2]>,
    /// The home row and column of each tile; none for a blank.
    homes: Vec<[u8; 2]>,
}

/// Which coordinate the cells of a line share.
const ROW: usize = 0;
const COLUMN: usize = 1;

impl LinearConflict {
    pub(super) fn new<P: Packed>(rules: &Rules<P>) -> Self {
        let columns = rules.shape.columns;
        let coordinates: Vec<[u8; 2]> = (0..rules.shape.cells())
            .map(|cell| [(cell / columns) as u8, (cell % columns) as u8])
            .collect();
        let mut homes: Vec<[u8; 2]> =
            rules.goal_layout.places().into_iter().map(|cell| coordinates[cell]).collect();
        homes[0] = [u8::MAX; 2];
        Self { manhattan: PerTile::manhattan(rules), coordinates, homes }
    }

    pub(super) fn all_conflicts<P: Packed>(&self, shape: Shape, board: &P) -> u32 {
        let lines = (0..shape.rows)
            .map(|row| (ROW, row))
            .chain((0..shape.columns).map(|column| (COLUMN, column)));
        lines.map(|(axis, line)| self.conflicts(shape, board, axis, line as u8)).sum()
    }

    /// A slide keeps the order along its own line. Across, only the tile's home line can change.
    #[inline(always)]
    pub(super) fn new_conflicts<P: Packed>(
        &self,
        shape: Shape,
        parent: &P,
        slide: Slide,
        child: &P,
    ) -> i32 {
        let axis = if slide.way() < 2 { COLUMN } else { ROW };
        let line = self.homes[parent.tile(slide.from())][axis];
        if line != self.coordinates[slide.from()][axis]
            && line != self.coordinates[slide.to()][axis]
        {
            return 0;
        }
        self.conflicts(shape, child, axis, line) as i32
            - self.conflicts(shape, parent, axis, line) as i32
    }

    /// How many tiles at home in a line are not in a longest run that is in order.
    #[inline]
    fn conflicts<P: Packed>(&self, shape: Shape, board: &P, axis: usize, line: u8) -> u32 {
        let (first, step, length) = match axis {
            ROW => (usize::from(line) * shape.columns, 1, shape.columns),
            _ => (usize::from(line), shape.columns, shape.rows),
        };
        // Patience sorting on bits: `ends` holds the lowest end of a run of each length.
        let (mut ends, mut conflicts) = (0_u128, 0);
        for index in 0..length {
            let home = self.homes[board.tile(first + index * step)];
            let bit = u128::from(home[axis] == line)
                << (usize::from(home[1 - axis]) % P::STRIDE.min(128));
            let higher = ends & bit.wrapping_neg();
            ends ^= higher & higher.wrapping_neg() | bit;
            conflicts += u32::from(higher != 0);
        }
        conflicts
    }
}

impl<P: Packed> Heuristic<Rules<P>> for LinearConflict {
    type Estimate = Moves;
    const ADMISSIBLE: bool = true;

    fn estimate(&self, rules: &Rules<P>, board: &P) -> Moves {
        Moves(self.manhattan.estimate(rules, board).0 + 2 * self.all_conflicts(rules.shape, board))
    }

    #[inline]
    fn update(&self, rules: &Rules<P>, sum: &mut Moves, parent: &P, slide: Slide, child: &P) {
        self.manhattan.update(rules, sum, parent, slide, child);
        sum.0 =
            sum.0.wrapping_add_signed(2 * self.new_conflicts(rules.shape, parent, slide, child));
    }

    fn is_consistent(&self) -> bool {
        true
    }

    fn towards_start<'a>(&'a self, rules: &'a Rules<P>) -> Option<TowardsStart<'a, P>> {
        Some(mirrored(rules.reversed(), Self::new))
    }
}
