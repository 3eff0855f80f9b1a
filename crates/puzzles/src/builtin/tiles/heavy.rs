//! Tiles whose slides cost their numbers.

use searchlab_engine::{Cost, Heuristic, Puzzle, Stages, TowardsStart};

use super::heuristics::{Moves, PerTile};
use super::lines::Lines;
use super::packing::Packed;
use super::rules::Rules;
use super::slide::Slide;
use crate::builtin::mirror::mirrored;
use crate::{Notation, Picture};

pub(super) struct Heavy<P>(pub(super) Rules<P>);

/// A slide and its tile: 12 bits for the edge, and 10 each for the blank's cell and the tile.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Push(u32);

impl Push {
    #[inline(always)]
    fn new(slide: Slide, tile: usize) -> Self {
        Self((slide.edge() | slide.to() << 12 | tile << 22) as u32)
    }

    #[inline(always)]
    fn slide(self) -> Slide {
        let bits = self.0 as usize;
        Slide::new(bits >> 2 & 1023, bits >> 12 & 1023, bits & 3)
    }

    #[inline(always)]
    fn tile(self) -> usize {
        self.0 as usize >> 22
    }
}

#[inline(always)]
fn push(board: &impl Packed, slide: Slide) -> Push {
    Push::new(slide, board.tile(slide.from()))
}

impl<P: Packed> Puzzle for Heavy<P> {
    type State = P;
    type Move = Push;

    fn start(&self) -> P {
        self.0.start()
    }

    #[inline(always)]
    fn is_goal(&self, board: &P) -> bool {
        self.0.is_goal(board)
    }

    #[inline]
    fn moves(&self, board: &P, mut visit: impl FnMut(Push)) {
        self.0.moves(board, |slide| visit(push(board, slide)));
    }

    #[inline(always)]
    fn moves_after(&self, board: &P, last: Push, mut offer: impl FnMut(Push, bool)) {
        self.0.moves_after(board, last.slide(), |slide, legal| offer(push(board, slide), legal));
    }

    #[inline(always)]
    fn apply(&self, board: &P, push: Push) -> P {
        self.0.apply(board, push.slide())
    }

    #[inline(always)]
    fn cost(&self, push: Push) -> Cost {
        push.tile() as Cost
    }

    fn is_unsolvable(&self) -> bool {
        self.0.is_unsolvable()
    }

    fn is_reversible(&self) -> bool {
        true
    }

    fn inverse(&self, push: Push) -> Push {
        Push::new(push.slide().reversed(), push.tile())
    }

    fn goals(&self) -> Option<Vec<P>> {
        self.0.goals()
    }

    fn stages(&self) -> Option<Box<dyn Stages<P, Push> + '_>> {
        Some(Box::new(HeavyLines(self.0.lines())))
    }
}

struct HeavyLines(Lines);

impl<P: Packed> Stages<P, Push> for HeavyLines {
    fn begin(&mut self) -> Option<u64> {
        Stages::<P, _>::begin(&mut self.0)
    }

    fn estimate(&self, sketch: u64) -> Cost {
        Stages::<P, _>::estimate(&self.0, sketch)
    }

    fn neighbours(&self, sketch: u64, visit: &mut dyn FnMut(u64, Cost)) {
        Stages::<P, _>::neighbours(&self.0, sketch, visit);
    }

    fn real_move(&self, board: &P, from: u64, to: u64) -> Option<Push> {
        self.0.real_move(board, from, to).map(|slide| push(board, slide))
    }

    fn follow(&mut self, from: u64, to: u64) {
        Stages::<P, _>::follow(&mut self.0, from, to);
    }
}

impl<P: Packed> Notation for Heavy<P> {
    fn size(&self) -> String {
        self.0.size()
    }

    fn state_text(&self, board: &P) -> String {
        self.0.state_text(board)
    }

    fn move_text(&self, board: &P, push: Push) -> String {
        self.0.move_text(board, push.slide())
    }

    fn goal_text(&self) -> Option<String> {
        self.0.goal_text()
    }

    fn picture(&self, board: &P) -> Option<Picture> {
        self.0.picture(board)
    }

    fn cells(&self, board: &P, cells: &mut Vec<u16>) {
        self.0.cells(board, cells);
    }

    fn move_words(&self, line: &str) -> Vec<String> {
        self.0.move_words(line)
    }

    fn is_move_word(&self, word: &str) -> bool {
        self.0.is_move_word(word)
    }

    fn read_move(&self, board: &P, words: &[String]) -> Option<(Push, usize)> {
        self.0.read_move(board, words).map(|(slide, used)| (push(board, slide), used))
    }
}

/// Each tile's term, times its number.
pub(super) struct Weighted(pub(super) PerTile);

impl<P: Packed> Heuristic<Heavy<P>> for Weighted {
    type Estimate = Moves;
    const ADMISSIBLE: bool = true;

    fn estimate(&self, Heavy(rules): &Heavy<P>, board: &P) -> Moves {
        Moves(
            rules
                .tiles(board)
                .enumerate()
                .map(|(cell, tile)| self.0.term::<P>(rules.shape, cell, tile) * tile as u32)
                .sum(),
        )
    }

    #[inline(always)]
    fn update(&self, _: &Heavy<P>, sum: &mut Moves, _: &P, push: Push, _: &P) {
        sum.0 = sum.0.wrapping_add_signed(
            self.0.change::<P>(push.slide(), push.tile()) * push.tile() as i32,
        );
    }

    fn is_consistent(&self) -> bool {
        true
    }

    fn towards_start<'a>(&'a self, heavy: &'a Heavy<P>) -> Option<TowardsStart<'a, P>> {
        Some(mirrored(Heavy(heavy.0.reversed()), |back| Self(self.0.for_goal(&back.0))))
    }
}
