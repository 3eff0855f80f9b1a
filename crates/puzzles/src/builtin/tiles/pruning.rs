//! The redundant sequences of slides: an earlier or a shorter one from the same cell has the same effect.

use std::collections::{BTreeMap, HashSet};
use std::sync::{Mutex, PoisonError};

use super::layout::Shape;
use super::packing::Packed;
use super::slide::Slide;
use crate::builtin::automaton::{Automaton, Sequences};

/// Sequences grow until there are this many, or until they are this long.
const MOST_SEQUENCES: usize = 1_000_000;
const LONGEST: usize = 20;
const WAYS: usize = 4;

pub(super) struct MovePruning(Automaton);

impl MovePruning {
    pub(super) fn of(shape: Shape) -> &'static Self {
        static KNOWN: Mutex<BTreeMap<[usize; 2], &MovePruning>> = Mutex::new(BTreeMap::new());
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let build = || Self(Automaton::new(Slides { shape, seen: Vec::new() }));
        known.entry([shape.rows, shape.columns]).or_insert_with(|| Box::leak(Box::new(build())))
    }

    /// A search starts in state 0 wherever the blank is, so the automaton's own count from 1.
    #[inline(always)]
    pub(super) fn after(&self, before: u32, slide: Slide) -> Option<u32> {
        let state = if before == 0 { slide.to() } else { before as usize - 1 };
        self.0.after(state, slide.way(), WAYS).map(|next| next + 1)
    }
}

struct Slides {
    shape: Shape,
    /// The boards so far, by the blank's first cell.
    seen: Vec<HashSet<u128>>,
}

struct Effect {
    board: u128,
    /// The blank's cells before and after.
    first: u8,
    last: u8,
}

impl Sequences for Slides {
    type Effect = Effect;

    fn letters(&self) -> usize {
        WAYS
    }

    fn empty(&mut self) -> Vec<Effect> {
        let with_blank_on = |cell: usize| {
            let mut tiles: Vec<u16> = (0..self.shape.cells() as u16).collect();
            tiles.swap(0, cell);
            Effect { board: u128::pack(&tiles), first: cell as u8, last: cell as u8 }
        };
        let all: Vec<Effect> = (0..self.shape.cells()).map(with_blank_on).collect();
        self.seen = all.iter().map(|empty| HashSet::from([empty.board])).collect();
        all
    }

    fn situation(&self, effect: &Effect) -> usize {
        effect.last.into()
    }

    fn extended(&self, &Effect { board, first, last }: &Effect, way: usize) -> Option<Effect> {
        let cell = self.shape.neighbours(last.into())[way]?;
        Some(Effect { board: board.slide(cell, last.into()), first, last: cell as u8 })
    }

    fn is_new(&mut self, effect: &Effect) -> bool {
        self.seen[usize::from(effect.first)].insert(effect.board)
    }

    fn goes_on(&self, length: usize, _: usize, all: usize) -> bool {
        length < LONGEST && all <= MOST_SEQUENCES
    }
}
