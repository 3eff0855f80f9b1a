//! Finds the sequences of slides that are redundant: an earlier or a shorter one from the same cell
//! has the same effect (Taylor and Korf, 1993).
//!
//! The first shortest path in dictionary order holds no such sequence, so a search may skip them
//! all. An automaton recognises them, as in Aho and Corasick's string search.

use std::collections::{BTreeMap, HashSet};
use std::sync::{Mutex, PoisonError};

use super::layout::Shape;
use super::packing::Packed;
use super::slide::Slide;

/// Sequences grow until there are this many, or until they are this long.
const MOST_SEQUENCES: usize = 1_000_000;
const LONGEST: usize = 20;
const NONE: u32 = u32::MAX;

pub(super) struct MovePruning {
    /// For each state, the state after each way of the blank. The start is 0, and the state of no
    /// slides with the blank on a cell is that cell + 1.
    next: Vec<[u32; 4]>,
}

/// A sequence in which no part is redundant.
struct Sequence {
    board: u128,
    /// The blank's cells before and after it.
    ends: [u8; 2],
    /// Without its last slide, and without its first.
    prefix: u32,
    suffix: u32,
    longer: [u32; 4],
    /// Whether it is the beginning of a redundant sequence.
    is_state: bool,
}

impl MovePruning {
    pub(super) fn of(shape: Shape) -> &'static Self {
        static KNOWN: Mutex<BTreeMap<[usize; 2], &MovePruning>> = Mutex::new(BTreeMap::new());
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        known
            .entry([shape.rows, shape.columns])
            .or_insert_with(|| Box::leak(Box::new(Self::new(&sequences(shape)))))
    }

    #[inline(always)]
    pub(super) fn after(&self, before: u32, slide: Slide) -> Option<u32> {
        let state = if before == 0 { slide.to() + 1 } else { before as usize };
        Some(self.next[state][slide.way()]).filter(|&next| next != NONE)
    }

    fn new(sequences: &[Sequence]) -> Self {
        // Each sequence stands for its longest suffix that is a state.
        let (mut states, mut count) = (Vec::with_capacity(sequences.len()), 0);
        for sequence in sequences {
            count += u32::from(sequence.is_state);
            states.push(if sequence.is_state { count } else { states[sequence.suffix as usize] });
        }
        let row = |sequence: &Sequence| {
            sequence.longer.map(|longer| states.get(longer as usize).copied().unwrap_or(NONE))
        };
        Self {
            next: [[NONE; 4]]
                .into_iter()
                .chain(sequences.iter().filter(|it| it.is_state).map(row))
                .collect(),
        }
    }
}

/// By length, and for one cell and length in dictionary order.
fn sequences(shape: Shape) -> Vec<Sequence> {
    let empty = |cell: usize| {
        let mut tiles: Vec<u16> = (0..shape.cells() as u16).collect();
        tiles.swap(0, cell);
        Sequence {
            board: u128::pack(&tiles),
            ends: [cell as u8; 2],
            prefix: NONE,
            suffix: NONE,
            longer: [NONE; 4],
            is_state: true,
        }
    };
    let mut all: Vec<Sequence> = (0..shape.cells()).map(empty).collect();
    let mut seen: Vec<HashSet<u128>> =
        all.iter().map(|empty| HashSet::from([empty.board])).collect();
    let mut layer = 0..all.len();
    for _ in 0..LONGEST {
        for index in layer.clone() {
            let Sequence { board, ends: [first, last], suffix, .. } = all[index];
            for (way, cell) in shape.neighbours(last.into()).into_iter().enumerate() {
                let Some(cell) = cell else { continue };
                let suffix =
                    all.get(suffix as usize).map_or(cell as u32, |shorter| shorter.longer[way]);
                let board = board.slide(cell, last.into());
                if suffix == NONE {
                    continue;
                }
                if seen[usize::from(first)].insert(board) {
                    all[index].longer[way] = all.len() as u32;
                    all.push(Sequence {
                        board,
                        ends: [first, cell as u8],
                        prefix: index as u32,
                        suffix,
                        longer: [NONE; 4],
                        is_state: false,
                    });
                    continue;
                }
                let mut beginning = index;
                while !std::mem::replace(&mut all[beginning].is_state, true) {
                    beginning = all[beginning].prefix as usize;
                }
            }
        }
        layer = layer.end..all.len();
        if all.len() > MOST_SEQUENCES {
            break;
        }
    }
    all
}
