//! Best-first search that ends up with two bytes for each rank: its depth. Where moves cost 1 and
//! can be undone, that is enough to walk an optimal path backwards.

use crate::algorithms::best_first::{self, BestFirst, Closed, Open};
use crate::algorithms::prelude::*;
use crate::problem::Typed;
use crate::store::{prefetch, zeroed_table};
use crate::{Cost, Heuristic, Puzzle};

/// Begins with a table, and gives that up just before it would outgrow the depths.
pub(super) fn search<P: Puzzle, H: Heuristic<P>>(
    problem: &Typed<P, H>,
    search: BestFirst,
    meter: &mut Meter,
) -> OrStop<Vec<P::Move>> {
    let facts = problem.facts();
    let expands_cheapest_paths = facts.is_consistent
        && search.weights.h <= search.weights.g
        && search.goal_test == GoalTest::Expand;
    let ranks = facts.rank_count.unwrap_or(u64::MAX);
    let (mut open, start) = Open::new(problem, search, meter)?;
    if P::UNIT_COST && facts.is_reversible && ranks < 1 << 31 && expands_cheapest_paths {
        // While it grows, a table's old and new index together take 24 bytes for each old slot.
        let slots = (ranks as usize * size_of::<u16>()).div_ceil(24).next_power_of_two();
        open.capacity = slots.max(1 << 12) / 4 * 3 - 16;
    }
    let Some(mut next) = best_first::run(&mut open, start, meter)? else {
        return best_first::solution(&open, meter);
    };
    let mut open =
        open.by_rank(&mut next, |table| Depths::new(problem.pair.puzzle, table, meter))?;
    best_first::run(&mut open, next, meter)?;
    best_first::solution(&open, meter)
}

struct Depths {
    /// The complement of each depth, so that 0 is an unseen rank.
    merits: Vec<u16>,
    len: usize,
}

impl Depths {
    /// Takes over the nodes of a table.
    fn new<P: Puzzle>(
        puzzle: &P,
        table: Table<P::State, Route<Cost>>,
        meter: &mut Meter,
    ) -> OrStop<Self> {
        let nodes = table.into_nodes(meter);
        let mut merits = zeroed_table(puzzle.rank_count().unwrap_or(0) as usize, meter)?;
        let len = nodes.len();
        for index in 0..len {
            if index % 4096 == 4095 {
                meter.check_clock()?;
            }
            let (state, route) = &nodes[index];
            merits[puzzle.rank(state) as usize] = !(route.cost as u16);
        }
        nodes.free(meter);
        Ok(Self { merits, len })
    }
}

impl<P: Puzzle, H: Heuristic<P>> Closed<Typed<'_, P, H>> for Depths {
    #[inline(always)]
    fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    fn tag(&self, problem: &Typed<P, H>, state: &P::State) -> Tag {
        let rank = problem.pair.puzzle.rank(state);
        prefetch(&self.merits, rank as usize);
        Tag(rank as u32)
    }

    #[inline(always)]
    fn admit(
        &mut self,
        (Tag(id), _): (Tag, &P::State),
        route: Route<Cost>,
        _: bool,
        _: &mut Meter,
    ) -> OrStop<Option<NodeId>> {
        if route.cost >= u16::MAX.into() {
            return Err(Status::Overflow);
        }
        let known = &mut self.merits[id as usize];
        let merit = !(route.cost as u16);
        Ok((merit > *known).then(|| {
            self.len += usize::from(*known == 0);
            *known = merit;
            id
        }))
    }

    #[inline(always)]
    fn state(&self, problem: &Typed<P, H>, id: NodeId) -> P::State {
        problem.pair.puzzle.unrank(id.into())
    }

    #[inline(always)]
    fn cost(&self, id: NodeId) -> Cost {
        (!self.merits[id as usize]).into()
    }

    #[inline(always)]
    fn prefetch(&self, id: NodeId) {
        prefetch(&self.merits, id as usize);
    }

    fn states_to(&self, problem: &Typed<P, H>, id: NodeId) -> Vec<P::State> {
        let puzzle = problem.pair.puzzle;
        let merit = |state: &P::State| self.merits[puzzle.rank(state) as usize];
        let parent = |state: &P::State| {
            let mut parent = None;
            puzzle.predecessors(state, |neighbour| {
                if merit(&neighbour) > merit(state) {
                    parent.get_or_insert(neighbour);
                }
            });
            parent
        };
        let mut states: Vec<_> =
            std::iter::successors(Some(puzzle.unrank(id.into())), parent).collect();
        states.reverse();
        states
    }
}
