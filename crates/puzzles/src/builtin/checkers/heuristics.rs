use std::ops::Range;

use searchlab_engine::{Estimate, Heuristic, TowardsStart};

use super::rules::{Cell, Hop, Row, Rules};
use crate::builtin::mirror::mirrored;

/// Half the sum of the differences between each cell's value and its goal's.
pub(super) struct Mismatch;

impl<const WORDS: usize> Heuristic<Rules<WORDS>> for Mismatch {
    type Estimate = u32;
    const ADMISSIBLE: bool = true;

    fn estimate(&self, rules: &Rules<WORDS>, row: &Row<WORDS>) -> u32 {
        (0..rules.len()).map(|cell| difference(row.cell(cell), rules.goal_cells[cell])).sum::<u32>()
            / 2
    }

    #[inline]
    fn update(
        &self,
        rules: &Rules<WORDS>,
        half: &mut u32,
        parent: &Row<WORDS>,
        hop: Hop,
        _: &Row<WORDS>,
    ) {
        let checker = parent.cell(hop.from.into());
        let [from, to] = [hop.from, hop.to].map(|cell| rules.goal_cells[usize::from(cell)]);
        let before = difference(checker, from) + difference(Cell::Gap, to);
        let after = difference(Cell::Gap, from) + difference(checker, to);
        *half = (2 * *half + after - before) / 2;
    }

    fn is_consistent(&self) -> bool {
        true
    }

    fn towards_start<'a>(
        &'a self,
        rules: &'a Rules<WORDS>,
    ) -> Option<TowardsStart<'a, Row<WORDS>>> {
        Some(mirrored(rules.reversed(), |_| Self))
    }
}

#[inline]
fn difference(one: Cell, other: Cell) -> u32 {
    (one as u32).abs_diff(other as u32)
}

/// Pairs each colour's checkers with its goal cells in order, and weighs their distances.
struct Pairing {
    /// For red, then for black.
    goal_cells: [Vec<usize>; 2],
    weights: Vec<u64>,
}

impl Pairing {
    fn new<const WORDS: usize>(rules: &Rules<WORDS>, weigh: impl Fn(usize) -> u64) -> Self {
        let cells_of =
            |colour| (0..rules.len()).filter(|&cell| rules.goal_cells[cell] == colour).collect();
        Self {
            goal_cells: [Cell::Red, Cell::Black].map(cells_of),
            weights: (0..rules.len()).map(weigh).collect(),
        }
    }

    /// The sum over some checkers, given how many black ones stand before them.
    #[inline]
    fn sum<const WORDS: usize>(
        &self,
        row: &Row<WORDS>,
        checkers: Range<usize>,
        mut blacks: usize,
    ) -> u64 {
        let weigh = |index: usize| {
            let black = usize::from(row.is_black(index));
            let goal = self.goal_cells[black][[index - blacks, blacks][black]];
            blacks += black;
            self.weights[goal.abs_diff(index + usize::from(index >= row.gap()))]
        };
        checkers.map(weigh).sum()
    }

    fn total<const WORDS: usize>(&self, row: &Row<WORDS>) -> u64 {
        self.sum(row, 0..self.weights.len() - 1, 0)
    }

    /// Only the checker that moves and the one that it jumps can change their pairing.
    #[inline]
    fn update<const WORDS: usize>(
        &self,
        total: u64,
        parent: &Row<WORDS>,
        hop: Hop,
        child: &Row<WORDS>,
    ) -> u64 {
        let touched = usize::from(hop.from.min(hop.to))..usize::from(hop.from.max(hop.to));
        let blacks = parent.blacks_before(touched.start);
        total + self.sum(child, touched.clone(), blacks) - self.sum(parent, touched, blacks)
    }
}

/// The sum of the distances or of their powers, in units of 1 / `SCALE` moves.
pub(super) struct Displacement<const SCALE: u32>(Pairing);

impl Displacement<1> {
    pub(super) fn plain<const WORDS: usize>(rules: &Rules<WORDS>) -> Self {
        Self(Pairing::new(rules, |distance| distance as u64))
    }
}

/// Second differences of d^1.1 decide the order of nodes, and 1/256 of a move blurs them.
const FINE: u32 = 1 << 24;

impl Displacement<FINE> {
    pub(super) fn power<const WORDS: usize>(rules: &Rules<WORDS>) -> Self {
        Self(Pairing::new(rules, |distance| {
            ((distance as f64).powf(1.1) * f64::from(FINE)).round() as u64
        }))
    }
}

impl<const WORDS: usize, const SCALE: u32> Heuristic<Rules<WORDS>> for Displacement<SCALE> {
    type Estimate = u64;
    const ADMISSIBLE: bool = false;
    const SCALE: u32 = SCALE;

    fn estimate(&self, _: &Rules<WORDS>, row: &Row<WORDS>) -> u64 {
        self.0.total(row)
    }

    #[inline]
    fn update(
        &self,
        _: &Rules<WORDS>,
        total: &mut u64,
        parent: &Row<WORDS>,
        hop: Hop,
        child: &Row<WORDS>,
    ) {
        *total = self.0.update(*total, parent, hop, child);
    }

    fn towards_start<'a>(
        &'a self,
        rules: &'a Rules<WORDS>,
    ) -> Option<TowardsStart<'a, Row<WORDS>>> {
        Some(mirrored(rules.reversed(), |back| {
            Self(Pairing::new(back, |distance| self.0.weights[distance]))
        }))
    }
}

/// Half the sum of the distances, rounded up: a move covers at most two cells.
pub(super) struct HalfDisplacement(Pairing);

impl HalfDisplacement {
    pub(super) fn new<const WORDS: usize>(rules: &Rules<WORDS>) -> Self {
        Self(Displacement::plain(rules).0)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Halved(u32);

impl Estimate for Halved {
    #[inline]
    fn value(&self) -> u64 {
        self.0.div_ceil(2).into()
    }
}

impl<const WORDS: usize> Heuristic<Rules<WORDS>> for HalfDisplacement {
    type Estimate = Halved;
    const ADMISSIBLE: bool = true;

    fn estimate(&self, _: &Rules<WORDS>, row: &Row<WORDS>) -> Halved {
        Halved(self.0.total(row) as u32)
    }

    #[inline]
    fn update(
        &self,
        _: &Rules<WORDS>,
        total: &mut Halved,
        parent: &Row<WORDS>,
        hop: Hop,
        child: &Row<WORDS>,
    ) {
        total.0 = self.0.update(total.0.into(), parent, hop, child) as u32;
    }

    fn is_consistent(&self) -> bool {
        true
    }

    fn towards_start<'a>(
        &'a self,
        rules: &'a Rules<WORDS>,
    ) -> Option<TowardsStart<'a, Row<WORDS>>> {
        Some(mirrored(rules.reversed(), Self::new))
    }
}
