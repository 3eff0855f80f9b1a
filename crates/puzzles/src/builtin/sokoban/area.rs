//! The cells of a level, and sets of them with a word for each row.

use crate::ranking::members;

/// The most cells on a side, with the walls.
pub(super) const SIDE: usize = 64;

/// Its row times [`SIDE`], plus its column.
pub(super) type Cell = u16;

pub(super) fn cell(row: usize, column: usize) -> Cell {
    (row * SIDE + column) as Cell
}

#[inline(always)]
pub(super) fn row_and_column(cell: Cell) -> (usize, usize) {
    (usize::from(cell) / SIDE % SIDE, usize::from(cell) % SIDE)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Left,
    Up,
    Right,
    Down,
}

impl Way {
    pub(super) const ALL: [Self; 4] = [Self::Left, Self::Up, Self::Right, Self::Down];

    #[inline(always)]
    fn offset(self) -> i16 {
        [-1, -(SIDE as i16), 1, SIDE as i16][self as usize]
    }

    #[inline(always)]
    pub(super) fn ahead_of(self, cell: Cell) -> Cell {
        cell.wrapping_add_signed(self.offset())
    }

    #[inline(always)]
    pub(super) fn behind(self, cell: Cell) -> Cell {
        cell.wrapping_add_signed(-self.offset())
    }

    pub(super) fn letter(self) -> char {
        ['l', 'u', 'r', 'd'][self as usize]
    }
}

#[derive(Clone)]
pub(super) struct Area {
    pub(super) rows: [u64; SIDE],
}

impl Area {
    pub(super) const EMPTY: Self = Self { rows: [0; SIDE] };

    #[inline(always)]
    pub(super) fn has(&self, cell: Cell) -> bool {
        let (row, column) = row_and_column(cell);
        self.rows[row] >> column & 1 == 1
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, cell: Cell) {
        let (row, column) = row_and_column(cell);
        self.rows[row] |= 1 << column;
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, cell: Cell) {
        let (row, column) = row_and_column(cell);
        self.rows[row] &= !(1 << column);
    }

    #[inline(always)]
    pub(super) fn without(&self, cells: &[Cell]) -> Self {
        let mut rest = self.clone();
        for &cell in cells {
            rest.remove(cell);
        }
        rest
    }

    /// In reading order.
    pub(super) fn cells(&self) -> impl Iterator<Item = Cell> + '_ {
        let of_row = |(row, &bits): (usize, &u64)| members(bits).map(move |it| cell(row, it));
        self.rows.iter().enumerate().flat_map(of_row)
    }

    /// Its cells that a walk from `root` can reach.
    #[inline(always)]
    pub(super) fn region(&self, root: Cell) -> Self {
        let mut region = Self::EMPTY;
        region.flood(root, self);
        region
    }

    /// Adds `root`, and the cells of `free` that a walk from it can reach.
    pub(super) fn flood(&mut self, root: Cell, free: &Self) {
        self.insert(root);
        let mut grown: u64 = 1 << row_and_column(root).0;
        while grown != 0 {
            let row = grown.trailing_zeros() as usize % SIDE;
            grown &= grown - 1;
            self.rows[row] = along_row(self.rows[row], free.rows[row]);
            for next in [(row + SIDE - 1) % SIDE, (row + 1) % SIDE] {
                let new = self.rows[row] & free.rows[next] & !self.rows[next];
                self.rows[next] |= new;
                grown |= u64::from(new != 0) << next;
            }
        }
    }
}

impl FromIterator<Cell> for Area {
    fn from_iter<I: IntoIterator<Item = Cell>>(cells: I) -> Self {
        let mut area = Self::EMPTY;
        cells.into_iter().for_each(|cell| area.insert(cell));
        area
    }
}

/// The runs of `free` that hold a seed. A carry fills them upwards, and doubling shifts downwards.
#[inline(always)]
fn along_row(seeds: u64, mut free: u64) -> u64 {
    let mut filled = seeds | free & (free.wrapping_add(seeds) ^ free);
    for shift in [1, 2, 4, 8, 16, 32] {
        filled |= free & filled >> shift;
        free &= free >> shift;
    }
    filled
}
