//! A start and its goals.

use std::sync::Arc;

use super::abstraction::Abstraction;
use super::goals;
use super::moves::Moves;
use super::rule::Rule;
use super::system::System;

pub(super) struct Goals {
    pub(super) patterns: Vec<Rule>,
    pub(super) test: Moves,
}

impl Goals {
    #[inline]
    pub(super) fn hold_in(&self, state: &[u64]) -> bool {
        let mut is_goal = false;
        self.test.applicable(state, |_| is_goal = true);
        is_goal
    }
}

pub(super) struct Task {
    pub(super) start: Vec<u8>,
    pub(super) goals: Arc<Goals>,
}

impl Task {
    /// The images of the goal states, but for some that the start cannot reach. `None` if there are
    /// more than `most`.
    pub(super) fn goal_states(
        &self,
        system: &System,
        abstraction: &Abstraction,
        most: usize,
    ) -> Option<Vec<Vec<u8>>> {
        let images: Vec<Rule> = self.goals.patterns.iter().map(|it| abstraction.rule(it)).collect();
        let cells = (&abstraction.layout.sizes[..], &abstraction.domains()[..]);
        goals::states(&images, cells, abstraction.stock(system, &self.start), most)
    }
}
