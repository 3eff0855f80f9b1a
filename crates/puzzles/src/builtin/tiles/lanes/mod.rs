//! IDA* in vector lanes, for one blank on at most sixteen cells and a sum of one term for each tile.
//!
//! A node takes four lanes, one for each slide that may follow its last. A lane makes its child
//! with shifts, and finds the change of g + h in a word with two bits for each tile. Then the
//! children within the limit are packed onto the stack.

mod rows;
#[cfg(target_arch = "x86_64")]
mod x86;

use rows::{CHANGE, EDGE, Row, Rows, SHIFT, SLACK, edge, excesses};
use searchlab_engine::{Brood, Cost, Lane, Lanes};

use super::packing::Packed;
use super::slide::Slide;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    /// Those that this processor has, the best last.
    fn available() -> Vec<Self> {
        #[cfg(target_arch = "x86_64")]
        let vectors = [
            (Self::Avx2, is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt")),
            (
                Self::Avx512,
                is_x86_feature_detected!("avx512f")
                    && is_x86_feature_detected!("avx512vl")
                    && is_x86_feature_detected!("popcnt"),
            ),
        ];
        #[cfg(not(target_arch = "x86_64"))]
        let vectors = [];
        [(Self::Portable, true)]
            .into_iter()
            .chain(vectors)
            .filter_map(|(set, has)| has.then_some(set))
            .collect()
    }
}

pub(super) struct TileLanes {
    rows: Box<Rows>,
    slides: [Slide; 64],
    goal: u64,
    instructions: Instructions,
}

impl TileLanes {
    /// `slides` are those into each cell, and `change` is what one adds to h for a tile.
    pub(super) fn new(
        slides: &[Vec<Slide>],
        goal: u64,
        change: &dyn Fn(Slide, usize) -> i32,
    ) -> Self {
        let instructions = Instructions::available().pop().unwrap_or(Instructions::Portable);
        let (mut rows, mut by_edge) = (Box::new(Rows([Row::EMPTY; 64])), [Slide::default(); 64]);
        let mut changes = [0; 64];
        for &slide in slides.iter().flatten() {
            let of_tile = |tile| ((1 + change(slide, tile)) as u64) << SLACK << (2 * tile);
            (changes[slide.edge()], by_edge[slide.edge()]) = ((0..16).map(of_tile).sum(), slide);
        }
        for last in slides.iter().flatten() {
            let row = &mut rows.0[last.edge()];
            let onward = slides[last.from()].iter().filter(|&&slide| slide != last.reversed());
            for (lane, slide) in onward.enumerate() {
                row.words[lane] = changes[slide.edge()] | (4 * slide.from() as u64);
                row.to[lane] = 4 * slide.to() as u64;
                row.turns[lane] = (slide.edge() as u64).wrapping_sub(last.edge() as u64) << EDGE;
                row.slides += 1;
            }
        }
        Self { rows, slides: by_edge, goal, instructions }
    }

    fn portably(&self, parents: &Lane<&[u64]>, children: &mut Lane<&mut [u64]>) -> Brood {
        let (mut brood, mut nearest) = (Brood::default(), 0);
        for (place, (&state, &mark)) in parents.states.iter().zip(parents.marks).enumerate() {
            let (row, placed) = (self.rows.after(mark), mark >> EDGE << EDGE | place as u64);
            for lane in 0..3 {
                let from = row.words[lane] & SHIFT;
                let tile = state >> from & 15;
                let change = row.words[lane] >> (2 * tile) & CHANGE;
                let mark = placed.wrapping_add(row.turns[lane]).wrapping_sub(change);
                children.states[brood.kept] = state ^ tile << from ^ tile << row.to[0];
                children.marks[brood.kept] = mark;
                brood.kept += usize::from(mark.cast_signed() >= 0);
                nearest = nearest.max(mark);
            }
            brood.generated += row.slides;
        }
        Brood { excesses: excesses(nearest), ..brood }
    }
}

impl<P: Packed> Lanes<P, Slide> for TileLanes {
    fn pack(&self, board: &P, last: Slide, slack: Cost) -> (u64, u64) {
        (board.word(), u64::from(slack) << SLACK | (last.edge() as u64) << EDGE)
    }

    fn last(&self, mark: u64) -> Slide {
        self.slides[edge(mark)]
    }

    fn find_goal(&self, states: &[u64]) -> Option<usize> {
        states.iter().position(|&state| state == self.goal)
    }

    fn expand(&self, parents: Lane<&[u64]>, mut children: Lane<&mut [u64]>) -> Brood {
        let room = children.states.len().min(children.marks.len());
        assert!(
            parents.states.len() == parents.marks.len() && room >= 3 * parents.states.len() + 8
        );
        match self.instructions {
            Instructions::Portable => self.portably(&parents, &mut children),
            // SAFETY: `instructions` is one that the processor has, and the room was just checked.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { x86::avx2(&self.rows, &parents, &mut children) },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { x86::avx512(&self.rows, &parents, &mut children) },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::builtin::tiles::layout::Shape;

    #[test]
    fn every_instruction_set_makes_the_same_children() {
        let (shape, mut random) = (Shape { rows: 4, columns: 4 }, Random::new(1, 0));
        let into = |to| {
            shape
                .neighbours(to)
                .into_iter()
                .enumerate()
                .filter_map(|(way, from)| Some(Slide::new(from?, to, way)))
                .collect()
        };
        let slides: Vec<Vec<Slide>> = (0..16).map(into).collect();
        let mut lanes =
            TileLanes::new(&slides, 7, &|slide, tile| ((slide.edge() * 5 + tile) % 3) as i32 - 1);
        for count in 1..=128 {
            let node = |_| {
                let (state, last) =
                    (random.below(usize::MAX) as u64, slides[random.below(16)][random.below(2)]);
                lanes.pack(&state, last, random.below(4) as u32)
            };
            let (mut states, marks): (Vec<u64>, Vec<u64>) = (0..count).map(node).unzip();
            states[random.below(count)] = 6 + count as u64 % 2;
            let mut results = Instructions::available().into_iter().map(|instructions| {
                lanes.instructions = instructions;
                let (mut new_states, mut new_marks) =
                    (vec![0; 3 * count + 8], vec![0; 3 * count + 8]);
                let lanes: &dyn Lanes<u64, Slide> = &lanes;
                let brood = lanes.expand(
                    Lane { states: &states, marks: &marks },
                    Lane { states: &mut new_states, marks: &mut new_marks },
                );
                (
                    (brood.generated, brood.excesses.trailing_zeros()),
                    new_states[..brood.kept].to_vec(),
                    new_marks[..brood.kept].to_vec(),
                    lanes.find_goal(&states),
                )
            });
            let portable = results.next().unwrap();
            results.for_each(|other| assert_eq!(other, portable));
        }
    }
}
