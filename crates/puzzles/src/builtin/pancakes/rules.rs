use searchlab_engine::{Estimate, Heuristic, Puzzle, TowardsStart};

use crate::ranking::{arrangement_count, arrangement_rank};
use crate::{Colour, Grid, Notation, Picture, Piece};

/// From the top, each pancake as its place in the goal. The plate and all below it keep their places.
pub(super) type Stack<const ROOM: usize> = [u8; ROOM];

pub(super) struct Rules<const ROOM: usize> {
    start: Stack<ROOM>,
    /// The pancakes of the goal, by their sizes.
    goal: Vec<f64>,
}

fn in_order<const ROOM: usize>() -> Stack<ROOM> {
    std::array::from_fn(|place| place as u8)
}

impl<const ROOM: usize> Rules<ROOM> {
    /// There must be room for the plate too.
    pub(super) fn new(start: &[f64], goal: Vec<f64>) -> Self {
        let mut stack = in_order();
        for (slot, pancake) in stack.iter_mut().zip(start) {
            *slot =
                goal.iter().position(|other| other.total_cmp(pancake).is_eq()).unwrap_or(0) as u8;
        }
        Self { start: stack, goal }
    }

    fn written(&self, stack: &Stack<ROOM>) -> impl Iterator<Item = f64> {
        stack[..self.goal.len()].iter().map(|&place| self.goal[usize::from(place)])
    }

    fn count_smaller(&self, size: f64) -> usize {
        self.goal.iter().filter(|&&other| other < size).count()
    }
}

impl<const ROOM: usize> Puzzle for Rules<ROOM> {
    type State = Stack<ROOM>;
    /// How many pancakes are flipped.
    type Move = u8;
    const UNIT_COST: bool = true;

    fn start(&self) -> Stack<ROOM> {
        self.start
    }

    #[inline]
    fn is_goal(&self, stack: &Stack<ROOM>) -> bool {
        stack[0] == 0 && *stack == in_order()
    }

    #[inline]
    fn moves(&self, _: &Stack<ROOM>, mut visit: impl FnMut(u8)) {
        for last in 1..self.goal.len() {
            visit(last as u8 + 1);
        }
    }

    #[inline(always)]
    fn apply(&self, stack: &Stack<ROOM>, count: u8) -> Stack<ROOM> {
        flipped(stack, count.into())
    }

    fn is_reversible(&self) -> bool {
        true
    }

    fn rank_count(&self) -> Option<u64> {
        let count = self.goal.len();
        (count <= 12).then(|| arrangement_count(count, count))
    }

    fn rank(&self, stack: &Stack<ROOM>) -> u64 {
        arrangement_rank(
            self.goal.len(),
            stack[..self.goal.len()].iter().map(|&place| place.into()),
        )
    }

    fn goals(&self) -> Option<Vec<Stack<ROOM>>> {
        Some(vec![in_order()])
    }
}

/// A flip within the first sixteen takes no loop.
#[inline(always)]
fn flipped<const ROOM: usize>(stack: &Stack<ROOM>, count: usize) -> Stack<ROOM> {
    let mut next = *stack;
    match next.first_chunk_mut::<16>().filter(|_| count <= 16) {
        Some(top) => {
            let (word, unmoved) = (u128::from_le_bytes(*top), 8 * (16 - count as u32));
            *top = (word & !(u128::MAX >> unmoved) | word.swap_bytes() >> unmoved).to_le_bytes();
        }
        None => next[..count].reverse(),
    }
    next
}

fn joined(pancakes: impl Iterator<Item = f64>) -> String {
    pancakes.map(|pancake| pancake.to_string()).collect::<Vec<_>>().join(" ")
}

impl<const ROOM: usize> Notation for Rules<ROOM> {
    fn size(&self) -> String {
        self.goal.len().to_string()
    }

    fn state_text(&self, stack: &Stack<ROOM>) -> String {
        joined(self.written(stack))
    }

    fn move_text(&self, _: &Stack<ROOM>, count: u8) -> String {
        count.to_string()
    }

    fn goal_text(&self) -> Option<String> {
        Some(joined(self.goal.iter().copied()))
    }

    fn picture(&self, stack: &Stack<ROOM>) -> Option<Picture> {
        let pieces = self.written(stack).map(|pancake| Some(Piece::new(pancake, Colour::Neutral)));
        Some(Picture::new(Grid::Square, self.goal.len(), pieces))
    }

    /// The sizes; or, if a cell cannot hold them, their ranks from 1.
    fn cells(&self, stack: &Stack<ROOM>, cells: &mut Vec<u16>) {
        let fit = self.goal.iter().all(|&size| size.fract() == 0.0 && size <= u16::MAX.into());
        let cell = |size: f64| if fit { size as u16 } else { self.count_smaller(size) as u16 + 1 };
        cells.extend(self.written(stack).map(cell));
    }

    fn is_move_word(&self, word: &str) -> bool {
        word.parse::<i64>().is_ok()
    }
}

/// Helmert's gap heuristic: the neighbours, the plate included, that are none in the goal.
pub(super) struct Gaps {
    /// For each pancake, whether gaps at it count.
    counts: [bool; 256],
}

#[derive(Clone, Copy)]
pub(super) struct Flips(u8);

impl Estimate for Flips {
    #[inline(always)]
    fn value(&self) -> u64 {
        self.0.into()
    }
}

impl Gaps {
    pub(super) fn ignoring<const ROOM: usize>(rules: &Rules<ROOM>, smallest: u8) -> Self {
        Self {
            counts: std::array::from_fn(|place| {
                rules
                    .goal
                    .get(place)
                    .is_none_or(|&size| rules.count_smaller(size) >= smallest.into())
            }),
        }
    }

    /// `place` says where a pancake belongs.
    #[inline(always)]
    fn gap(&self, one: u8, other: u8, place: impl Fn(u8) -> u8) -> u8 {
        u8::from(
            (place(one).abs_diff(place(other)) > 1)
                & self.counts[usize::from(one)]
                & self.counts[usize::from(other)],
        )
    }

    fn total(&self, with_plate: &[u8], place: impl Fn(u8) -> u8 + Copy) -> u8 {
        with_plate.windows(2).map(|pair| self.gap(pair[0], pair[1], place)).sum()
    }
}

impl<const ROOM: usize> Heuristic<Rules<ROOM>> for Gaps {
    type Estimate = Flips;
    const ADMISSIBLE: bool = true;

    fn estimate(&self, rules: &Rules<ROOM>, stack: &Stack<ROOM>) -> Flips {
        Flips(self.total(&stack[..=rules.goal.len()], |pancake| pancake))
    }

    #[inline(always)]
    fn update(
        &self,
        _: &Rules<ROOM>,
        flips: &mut Flips,
        parent: &Stack<ROOM>,
        count: u8,
        _: &Stack<ROOM>,
    ) {
        let with_next = |place: u8| {
            self.gap(parent[usize::from(place)], parent[usize::from(count)], |pancake| pancake)
        };
        flips.0 = flips.0 - with_next(count - 1) + with_next(0);
    }

    fn is_consistent(&self) -> bool {
        true
    }

    fn towards_start<'a>(
        &'a self,
        rules: &'a Rules<ROOM>,
    ) -> Option<TowardsStart<'a, Stack<ROOM>>> {
        let mut places = [0; 256];
        (0..ROOM).for_each(|place| places[usize::from(rules.start[place])] = place as u8);
        Some(Box::new(move |stack| {
            self.total(&stack[..=rules.goal.len()], |pancake| places[usize::from(pancake)]).into()
        }))
    }
}
