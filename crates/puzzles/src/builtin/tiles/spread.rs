//! An ordering for beams on large boards. It estimates no cost, but says which of two boards at the
//! same depth is the more promising.
//!
//! Manhattan distance lets a beam place the easy tiles and strand the hard ones. This one presses
//! on the tiles that are far away or belong on the rim, and likes neighbours that are in order. Its
//! weights were tuned on seeded 7x7 boards.

use searchlab_engine::Heuristic;

use super::heuristics::{LinearConflict, Moves};
use super::layout::Shape;
use super::packing::Packed;
use super::rules::Rules;
use super::slide::Slide;

const CONFLICT: u32 = 330;
/// For two neighbours: for each cell by which their homes' offset is wrong along their line, and for
/// not being neighbours in the goal.
const OUT_OF_STEP: u32 = 23;
const STRANGERS: u32 = 21;

pub(super) struct Spread {
    conflicts: LinearConflict,
    /// By tile and cell.
    terms: Vec<u32>,
    /// Each tile's home, as its column and row.
    homes: Vec<[i32; 2]>,
    /// Each cell's neighbours. Where there is none, the cell itself.
    neighbours: Vec<[u16; 4]>,
}

fn term(shape: Shape, cell: usize, home: usize) -> u32 {
    let (row, column) = (home / shape.columns, home % shape.columns);
    let (down, across) =
        (row.abs_diff(cell / shape.columns), column.abs_diff(cell % shape.columns));
    let rims = usize::from(row == 0 || row + 1 == shape.rows)
        + usize::from(column == 0 || column + 1 == shape.columns);
    let distance = down + across;
    let pull =
        (100 * distance + 20 * distance * distance).saturating_sub(80 + 45 * down.min(across));
    (pull * (100 + 36 * rims) / 100) as u32
}

impl Spread {
    pub(super) fn new<P: Packed>(rules: &Rules<P>) -> Self {
        let (shape, places) = (rules.shape, rules.goal_layout.places());
        let row_of = |(tile, &home): (usize, &usize)| {
            (0..shape.cells()).map(move |cell| if tile == 0 { 0 } else { term(shape, cell, home) })
        };
        Self {
            conflicts: LinearConflict::new(rules),
            terms: places.iter().enumerate().flat_map(row_of).collect(),
            homes: places
                .iter()
                .map(|home| [home % shape.columns, home / shape.columns].map(|it| it as i32))
                .collect(),
            neighbours: (0..shape.cells())
                .map(|cell| shape.neighbours(cell).map(|other| other.unwrap_or(cell) as u16))
                .collect(),
        }
    }

    /// What a tile adds with its neighbour in one way: left, right, up or down.
    #[inline(always)]
    fn pair(&self, tile: usize, way: usize, other: usize) -> u32 {
        let offset = [0, 1].map(|axis| self.homes[other][axis] - self.homes[tile][axis]);
        let error = (offset[way / 2] - [-1, 1][way % 2]).unsigned_abs();
        let penalty = OUT_OF_STEP * error
            + STRANGERS * u32::from(error | offset[1 - way / 2].unsigned_abs() != 0);
        penalty * u32::from(other != 0) * u32::from(other != tile)
    }

    /// What the tile on a cell adds, alone and with its neighbours in some ways.
    #[inline(always)]
    fn around<const WAYS: usize>(
        &self,
        board: &impl Packed,
        cell: usize,
        ways: [usize; WAYS],
    ) -> u32 {
        let (tile, neighbours) = (board.tile(cell), &self.neighbours[cell]);
        let mut sum = self.terms[tile * self.neighbours.len() + cell];
        for &way in &ways {
            sum += self.pair(tile, way, board.tile(neighbours[way].into()));
        }
        sum
    }
}

impl<P: Packed> Heuristic<Rules<P>> for Spread {
    type Estimate = Moves;
    const ADMISSIBLE: bool = false;
    const SCALE: u32 = 100;

    fn estimate(&self, rules: &Rules<P>, board: &P) -> Moves {
        let tiles = (0..rules.shape.cells())
            .filter(|&cell| board.tile(cell) != 0)
            .map(|cell| self.around(board, cell, [1, 3]));
        Moves(tiles.sum::<u32>() + CONFLICT * self.conflicts.all_conflicts(rules.shape, board))
    }

    #[inline(always)]
    fn update(&self, rules: &Rules<P>, sum: &mut Moves, parent: &P, slide: Slide, child: &P) {
        sum.0 += self.around(child, slide.to(), [0, 1, 2, 3]);
        sum.0 -= self.around(parent, slide.from(), [0, 1, 2, 3]);
        sum.0 = sum.0.wrapping_add_signed(
            CONFLICT.cast_signed()
                * self.conflicts.new_conflicts(rules.shape, parent, slide, child),
        );
    }
}
