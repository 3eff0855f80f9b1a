use std::sync::OnceLock;

use searchlab_engine::{Puzzle, Stages};

use super::layout::{Layout, Shape};
use super::lines::Lines;
use super::packing::Packed;
use super::pruning::MovePruning;
use super::slide::{Order, Slide};
use crate::ranking::{arrangement_count, arrangement_rank};

/// The slides that can follow one slide, padded to three.
#[derive(Clone, Copy, Default)]
struct Sequel {
    slides: [Slide; 3],
    legal: [bool; 4],
}

pub(super) struct Rules<P> {
    pub(super) shape: Shape,
    pub(super) goal_layout: Layout,
    /// The slides into each cell.
    pub(super) slides: Vec<Vec<Slide>>,
    /// By edge, for boards with one blank.
    sequels: Vec<Sequel>,
    start: P,
    goal: P,
    blanks: usize,
    solvable: bool,
    pruning: OnceLock<Option<&'static MovePruning>>,
}

impl<P: Packed> Rules<P> {
    pub(super) fn new(start: &Layout, goal: &Layout, order: Order) -> Self {
        let shape = start.shape;
        let slides_into = |to| {
            let neighbours = shape.neighbours(to);
            order
                .0
                .into_iter()
                .filter_map(|way| Some(Slide::new(neighbours[way]?, to, way)))
                .collect()
        };
        let slides: Vec<Vec<Slide>> = (0..shape.cells()).map(slides_into).collect();
        let mut sequels = vec![Sequel::default(); 4 * P::STRIDE];
        for &last in slides.iter().flatten() {
            let onward: Vec<Slide> = slides[last.from()]
                .iter()
                .copied()
                .filter(|&slide| slide != last.reversed())
                .collect();
            sequels[last.edge()] = Sequel {
                slides: std::array::from_fn(|index| onward.get(index).copied().unwrap_or_default()),
                legal: std::array::from_fn(|index| index < onward.len()),
            };
        }
        Self {
            shape,
            goal_layout: goal.clone(),
            slides,
            sequels,
            start: P::pack(&start.tiles),
            goal: P::pack(&goal.tiles),
            blanks: start.blanks(),
            solvable: start.can_reach(goal),
            pruning: OnceLock::new(),
        }
    }

    /// The way back, from the goal to the start.
    pub(super) fn reversed(&self) -> Self {
        Self::new(&self.goal_layout, &self.layout(&self.start), Order::USUAL)
    }

    pub(super) fn layout(&self, board: &P) -> Layout {
        Layout { shape: self.shape, tiles: self.tiles(board).map(|tile| tile as u16).collect() }
    }

    pub(super) fn lines(&self) -> Lines {
        Lines::new(self.layout(&self.start), &self.goal_layout)
    }

    pub(super) fn tiles(&self, board: &P) -> impl Iterator<Item = usize> {
        (0..self.shape.cells()).map(|cell| board.tile(cell))
    }
}

impl<P: Packed> Puzzle for Rules<P> {
    type State = P;
    type Move = Slide;
    const UNIT_COST: bool = true;
    const HISTORY: bool = P::CELLS <= u128::CELLS;

    fn start(&self) -> P {
        self.start
    }

    #[inline(always)]
    fn is_goal(&self, board: &P) -> bool {
        *board == self.goal
    }

    #[inline]
    fn moves(&self, board: &P, mut visit: impl FnMut(Slide)) {
        let mut blank = board.blank_from(0);
        for left in (0..self.blanks).rev() {
            for &slide in &self.slides[blank] {
                if board.tile(slide.from()) != 0 {
                    visit(slide);
                }
            }
            if left > 0 {
                blank = board.blank_from(blank + 1);
            }
        }
    }

    #[inline(always)]
    fn apply(&self, board: &P, slide: Slide) -> P {
        board.slide(slide.from(), slide.to())
    }

    fn is_unsolvable(&self) -> bool {
        !self.solvable
    }

    fn is_reversible(&self) -> bool {
        true
    }

    #[inline]
    fn inverse(&self, slide: Slide) -> Slide {
        slide.reversed()
    }

    #[inline(always)]
    fn moves_after(&self, board: &P, last: Slide, mut offer: impl FnMut(Slide, bool)) {
        if self.blanks == 1 {
            let Sequel { slides, legal } = &self.sequels[last.edge()];
            for index in 0..slides.len() {
                offer(slides[index], legal[index]);
            }
        } else {
            self.moves(board, |slide| {
                if slide != last.reversed() {
                    offer(slide, true);
                }
            });
        }
    }

    /// Beyond twelve cells, even two bits for each state are too many.
    fn rank_count(&self) -> Option<u64> {
        let cells = self.shape.cells();
        (cells <= 12).then(|| arrangement_count(cells, cells - self.blanks))
    }

    #[inline]
    fn rank(&self, board: &P) -> u64 {
        let cells = self.shape.cells();
        let mut places = [0_u8; 16];
        self.tiles(board).enumerate().for_each(|(cell, tile)| places[tile % 16] = cell as u8);
        arrangement_rank(cells, places[1..=cells - self.blanks].iter().map(|&cell| cell.into()))
    }

    fn goals(&self) -> Option<Vec<P>> {
        Some(vec![self.goal])
    }

    /// Whoever asks is about to search, and that search is not to be timed building the automaton.
    fn offers_history(&self) -> bool {
        let find = || (Self::HISTORY && self.blanks == 1).then(|| MovePruning::of(self.shape));
        self.pruning.get_or_init(find).is_some()
    }

    #[inline(always)]
    fn history(&self, before: u32, slide: Slide) -> Option<u32> {
        self.pruning.get().copied().flatten()?.after(before, slide)
    }

    fn stages(&self) -> Option<Box<dyn Stages<P, Slide> + '_>> {
        Some(Box::new(self.lines()))
    }
}
