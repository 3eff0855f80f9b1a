//! Random search: expands any node of the frontier, each as likely as the next.

use super::prelude::*;
use crate::store::Chunks;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Random {
    seed: u64,
    goal_test: GoalTest,
    undo: Undo,
}

impl Method for Random {
    const LISTING: Listing = Listing {
        names: &["random", "cus1"],
        title: "random",
        options: &["seed", "goal-test", "undo"],
        informed: false,
        summary: "any frontier node",
        guarantee: Guarantee::None,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        let seed = name.number("seed", 0..=u64::MAX)?.unwrap_or(1);
        Ok(Self { seed, goal_test: GoalTest::of(name)?, undo: Undo::of(name)? })
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        let mut random = SplitMix64(self.seed);
        let mut successors = Successors::new(problem, self.undo);
        let mut table = Table::new();
        let mut frontier = Chunks::new();
        // The start is drawn like any other node, though it is the only one.
        random.below(1);
        let mut next = Some((table.add_root(&problem.start(), meter)?, None));
        while let Some((parent, last)) = next {
            let state = table.state(parent).clone();
            if problem.is_goal(&state) {
                return Ok(problem.moves_through(&table.states_to(parent)));
            }
            for child in successors.expand(&state, last, meter)? {
                if self.goal_test == GoalTest::Generate && problem.is_goal(&child.state) {
                    let mut moves = problem.moves_through(&table.states_to(parent));
                    moves.push(child.step);
                    return Ok(moves);
                }
                let route = Route { parent, cost: 0 };
                if let Lookup::New(id) = table.insert(&child.state, route, meter)? {
                    note!(problem, Admitted(&child.state, Turn::QUEUE));
                    frontier.push((id, child.step), meter)?;
                }
            }
            meter.hold(table.len());
            next = frontier.swap_remove(random.below(frontier.len())).map(|it| (it.0, Some(it.1)));
        }
        Err(Status::Unsolvable)
    }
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
