use searchlab_engine::internal::{Plain, Width};
use searchlab_engine::{Puzzle, Ranks};

use crate::ranking::Subsets;

/// What stands on a cell. The values are the ones that `mismatch` compares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cell {
    Red = 1,
    Gap = 2,
    Black = 3,
}

const GAP_SHIFT: usize = 48;

/// One bit for each checker from the left, set for black, and the gap's cell in the top 16 bits.
///
/// The gap has no bit, so a slide changes only the gap and a jump swaps two neighbouring bits.
/// That also keeps a state's neighbours close to it in rank.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Row<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> std::hash::Hash for Row<WORDS> {
    #[inline]
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        self.0.iter().for_each(|&word| hasher.write_u64(word));
    }
}

// SAFETY: it is nothing but words.
unsafe impl<const WORDS: usize> Plain for Row<WORDS>
where
    [u64; WORDS]: Width,
{
    type Words = [u64; WORDS];
}

impl<const WORDS: usize> Row<WORDS> {
    pub(super) const MOST_CELLS: usize = 64 * (WORDS - 1) + GAP_SHIFT + 1;

    fn pack(cells: &[Cell]) -> Self {
        let mut row = Self([0; WORDS]);
        for (index, &cell) in cells.iter().filter(|&&cell| cell != Cell::Gap).enumerate() {
            row.flip(index, cell == Cell::Black);
        }
        row.set_gap(cells.iter().position(|&cell| cell == Cell::Gap).unwrap_or(0));
        row
    }

    #[inline]
    pub(super) fn gap(&self) -> usize {
        (self.0[WORDS - 1] >> GAP_SHIFT) as usize
    }

    /// Whether the checker that is `index`-th from the left is black.
    #[inline]
    pub(super) fn is_black(&self, index: usize) -> bool {
        self.0[index / 64 % WORDS] >> (index % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn blacks_before(&self, index: usize) -> usize {
        let word = index / 64 % WORDS;
        let whole: u32 = self.0[..word].iter().map(|word| word.count_ones()).sum();
        (whole + (self.0[word] & ((1 << (index % 64)) - 1)).count_ones()) as usize
    }

    #[inline]
    pub(super) fn cell(&self, cell: usize) -> Cell {
        let colour = if self.is_black(cell - usize::from(cell > self.gap())) {
            Cell::Black
        } else {
            Cell::Red
        };
        if cell == self.gap() { Cell::Gap } else { colour }
    }

    #[inline]
    fn flip(&mut self, index: usize, flip: bool) {
        self.0[index / 64 % WORDS] ^= u64::from(flip) << (index % 64);
    }

    #[inline]
    fn set_gap(&mut self, gap: usize) {
        let last = &mut self.0[WORDS - 1];
        *last = *last & ((1 << GAP_SHIFT) - 1) | (gap as u64) << GAP_SHIFT;
    }
}

/// A checker goes from one cell into the gap.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Hop {
    pub(super) from: u16,
    pub(super) to: u16,
}

pub(super) struct Rules<const WORDS: usize> {
    pub(super) goal_cells: Vec<Cell>,
    pub(super) goal: Row<WORDS>,
    start: Row<WORDS>,
    colourings: Option<Subsets>,
}

impl<const WORDS: usize> Rules<WORDS> {
    pub(super) fn new(start: &[Cell], goal: &[Cell]) -> Self {
        let checkers = start.len() - 1;
        let blacks = start.iter().filter(|&&cell| cell == Cell::Black).count();
        let colourings = (checkers <= 32).then(|| Subsets::new(checkers, blacks));
        Self {
            goal_cells: goal.to_vec(),
            goal: Row::pack(goal),
            start: Row::pack(start),
            colourings,
        }
    }

    /// The way back, from the goal to the start.
    pub(super) fn reversed(&self) -> Self {
        let goal_cells = (0..self.len()).map(|cell| self.start.cell(cell)).collect();
        Self { goal_cells, goal: self.start, start: self.goal, colourings: None }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.goal_cells.len()
    }
}

impl<const WORDS: usize> Puzzle for Rules<WORDS> {
    type State = Row<WORDS>;
    type Move = Hop;
    const UNIT_COST: bool = true;
    const RANKS: Ranks = if WORDS == 1 { Ranks::TwoWay } else { Ranks::OneWay };

    fn start(&self) -> Row<WORDS> {
        self.start
    }

    #[inline]
    fn is_goal(&self, row: &Row<WORDS>) -> bool {
        *row == self.goal
    }

    #[inline]
    fn moves(&self, row: &Row<WORDS>, mut visit: impl FnMut(Hop)) {
        let to = row.gap() as u16;
        for &offset in &[-2, -1, 1, 2] {
            let from = to.wrapping_add_signed(offset);
            if usize::from(from) < self.len() {
                visit(Hop { from, to });
            }
        }
    }

    #[inline]
    fn apply(&self, row: &Row<WORDS>, hop: Hop) -> Row<WORDS> {
        let left = usize::from(hop.from.min(hop.to));
        let jumps = (hop.from ^ hop.to) & 1 == 0;
        let swaps_colours = jumps & (row.is_black(left) != row.is_black(left + 1));
        let mut next = *row;
        next.flip(left, swaps_colours);
        next.flip(left + 1, swaps_colours);
        next.set_gap(hop.from.into());
        next
    }

    fn is_reversible(&self) -> bool {
        true
    }

    #[inline]
    fn inverse(&self, hop: Hop) -> Hop {
        Hop { from: hop.to, to: hop.from }
    }

    #[inline]
    fn moves_after(&self, _: &Row<WORDS>, last: Hop, mut offer: impl FnMut(Hop, bool)) {
        /// By the offset that would undo the last move, from -2 to 2.
        const OTHERS: [[i16; 3]; 5] = [[-1, 1, 2], [-2, 1, 2], [0; 3], [-2, -1, 2], [-2, -1, 1]];
        for &offset in &OTHERS[usize::from(last.to + 2 - last.from)] {
            let from = last.from.wrapping_add_signed(offset);
            offer(Hop { from, to: last.from }, usize::from(from) < self.len());
        }
    }

    fn rank_count(&self) -> Option<u64> {
        self.colourings.as_ref().map(|colourings| colourings.count() * self.len() as u64)
    }

    #[inline]
    fn rank(&self, row: &Row<WORDS>) -> u64 {
        let colouring = self.colourings.as_ref().map_or(0, |all| all.rank(row.0[0] as u32));
        colouring as u64 * self.len() as u64 + row.gap() as u64
    }

    #[inline]
    fn unrank(&self, rank: u64) -> Row<WORDS> {
        let (cells, mut row) = (self.len() as u64, Row([0; WORDS]));
        row.0[0] =
            self.colourings.as_ref().map_or(0, |all| all.unrank((rank / cells) as u32)).into();
        row.set_gap((rank % cells) as usize);
        row
    }

    fn goals(&self) -> Option<Vec<Row<WORDS>>> {
        Some(vec![self.goal])
    }
}
