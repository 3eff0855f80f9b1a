//! Random search: expands any node of the frontier, each as likely as the next.

use crate::algorithm::{GoalTest, Options};
use crate::meter::{Meter, OrStop};
use crate::store::{Chunks, Lookup, Node, Table, Tag};
use crate::successors::Successors;
use crate::{Puzzle, Status};

pub(super) fn search<P: Puzzle>(
    puzzle: &P,
    options: &Options,
    meter: &mut Meter,
) -> OrStop<Vec<P::Move>> {
    let mut random = SplitMix64(options.seed);
    let mut successors = Successors::new(puzzle, options.undo);
    let mut table = Table::new();
    let mut frontier = Chunks::new();
    frontier.push((table.add_root(puzzle.start(), meter)?, None), meter)?;
    while let Some((parent, last)) = frontier.swap_remove(random.below(frontier.len())) {
        let state = table[parent].state.clone();
        if puzzle.is_goal(&state) {
            return Ok(table.path(puzzle, parent));
        }
        for &step in successors.expand(&state, last, meter)? {
            let state = puzzle.apply(&state, step);
            if options.goal_test == GoalTest::Generate && puzzle.is_goal(&state) {
                return Ok(table.path_beyond(puzzle, parent, step));
            }
            if let Lookup::New(id) =
                table.add(Tag::of(&state), Node { state, parent, cost: 0 }, meter)?
            {
                frontier.push((id, Some(step)), meter)?;
            }
        }
        meter.hold(table.len());
    }
    Err(Status::Unsolvable)
}

/// A fixed generator, so that a seed gives the same counts in every release.
struct SplitMix64(u64);

impl SplitMix64 {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0;
        bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((u128::from(bits ^ bits >> 31) * bound as u128) >> 64) as usize
    }
}
