//! The board as the databases of one partition see it.

use super::database::{Database, Part};
use super::orders::{self, MOST_TILES, place};
use super::partition::Symmetry;
use crate::builtin::tiles::layout::Layout;
use crate::builtin::tiles::slide::Slide;
use crate::ranking::members;

/// Room for every cell and every tile, as a power of two.
const ROOM: usize = 32;

/// The cell of each tile, and first the blank's.
pub(super) type Places = [u8; ROOM];

pub(super) fn places(tiles: impl Iterator<Item = usize>) -> Places {
    let mut places = [0; ROOM];
    tiles.enumerate().for_each(|(cell, tile)| places[tile % ROOM] = cell as u8);
    places
}

/// A database, turned or mirrored onto some of the board's tiles.
#[derive(Clone, Copy)]
pub(super) struct Lens {
    pub(super) database: &'static Database,
    /// The goal cells of its tiles, on the board.
    pub(super) homes: u32,
    /// The database's cell for each of the board's.
    cells: [u8; ROOM],
    /// In the order of their homes in the database.
    tiles: [u8; MOST_TILES],
}

impl Lens {
    pub(super) fn new(database: &'static Database, symmetry: &Symmetry, goal: &Layout) -> Self {
        let mut lens = Self { database, homes: 0, cells: [0; ROOM], tiles: [0; MOST_TILES] };
        for (cell, (&image, &tile)) in symmetry.iter().zip(&goal.tiles).enumerate() {
            lens.cells[cell] = image as u8;
            if database.homes >> image & 1 == 1 {
                lens.homes |= 1 << cell;
                lens.tiles[place(database.homes, image)] = tile as u8;
            }
        }
        lens
    }

    fn tiles(&self) -> &[u8] {
        &self.tiles[..self.database.numbering.shifts.tiles]
    }

    #[inline(always)]
    fn cell(&self, cell: usize) -> usize {
        self.cells[cell % ROOM].into()
    }

    #[inline]
    pub(super) fn look_up<const ZONED: bool>(&self, places: &Places) -> Part {
        let (cells, order, blank) = self.see(places);
        self.database.part(cells, order, self.database.index::<ZONED>(cells, order, blank))
    }

    /// The cells of its tiles, their order and the blank's cell.
    #[inline]
    pub(super) fn see(&self, places: &Places) -> (u32, u16, usize) {
        let cell_of = |tile: u8| self.cell(places[usize::from(tile) % ROOM].into());
        let (mut cells, mut names, mut order) = (0_u32, [0; ROOM], [0; MOST_TILES]);
        for (name, &tile) in self.tiles().iter().enumerate() {
            let cell = cell_of(tile) % ROOM;
            cells |= 1 << cell;
            names[cell] = name as u8;
        }
        order.iter_mut().zip(members(cells.into())).for_each(|(name, cell)| *name = names[cell]);
        let order = orders::rank(&order[..self.tiles().len()]);
        (cells, order, cell_of(0))
    }

    /// The cells, the order and the index of their entry after one of its tiles slides.
    #[inline(always)]
    pub(super) fn after<const ZONED: bool>(&self, old: Part, slide: Slide) -> (u32, u16, usize) {
        let (cells, order, blank) = self.moved(old, slide);
        (cells, order, self.database.index::<ZONED>(cells, order, blank))
    }

    /// Likewise, with the blank's cell in place of the index.
    #[inline(always)]
    pub(super) fn moved(&self, old: Part, slide: Slide) -> (u32, u16, usize) {
        let (from, to) = (self.cell(slide.from()), self.cell(slide.to()));
        let (cells, shifts) = (old.cells ^ 1 << from ^ 1 << to, &self.database.numbering.shifts);
        let order = shifts.shifted(place(old.cells, from), place(cells, to), old.order);
        (cells, order, from)
    }
}

/// Lenses that between them see each tile once.
pub(super) struct View {
    pub(super) lenses: Vec<Lens>,
    /// For each tile, its lens.
    patterns: [u8; ROOM],
}

impl View {
    pub(super) fn new(lenses: Vec<Lens>) -> Self {
        let mut patterns = [0; ROOM];
        for (pattern, lens) in lenses.iter().enumerate() {
            lens.tiles().iter().for_each(|&tile| patterns[usize::from(tile)] = pattern as u8);
        }
        Self { lenses, patterns }
    }

    /// Whether the two views split the tiles in the same way, and so give the same sum.
    pub(super) fn splits_like(&self, other: &Self) -> bool {
        self.lenses.iter().all(|lens| other.lenses.iter().any(|it| it.homes == lens.homes))
    }

    #[inline(always)]
    pub(super) fn lens_of(&self, tile: usize) -> (usize, &Lens) {
        let pattern = usize::from(self.patterns[tile % ROOM]);
        (pattern, &self.lenses[pattern])
    }
}
