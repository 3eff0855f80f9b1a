//! Lower bounds on a tour, from the true distances to each goal.

use searchlab_engine::{Cost, DEAD_END, Heuristic, Side};

use super::puzzle::{MOST_GOALS, Tour, goals_left};
use crate::builtin::grid::rules::{Rules, Step};
use crate::builtin::landmarks::whole_distances;
use crate::{SetupError, Workshop};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bound {
    /// The way to the farthest goal.
    Farthest,
    /// The way to the nearest goal, and a minimum spanning tree of all.
    SpanningTree,
}

pub(super) struct Guide {
    bound: Bound,
    goals: usize,
    /// For each cell and goal.
    to_goals: Vec<Cost>,
    /// For each two goals, the cheaper way.
    between: Vec<Cost>,
}

/// A sum that is cut off is still a lower bound.
fn sum(one: Cost, other: Cost) -> Cost {
    if one.max(other) == DEAD_END { DEAD_END } else { one.saturating_add(other).min(DEAD_END - 1) }
}

impl Guide {
    pub(super) fn new(
        bound: Bound,
        rules: &Rules,
        workshop: &Workshop,
    ) -> Result<Self, SetupError> {
        let (terrain, goals) = (rules.terrain(), rules.goals.len());
        let bytes = (terrain.legal.len() * goals * size_of::<Cost>()) as u64;
        if workshop.memory.is_some_and(|memory| bytes > memory) {
            let size = bytes >> 20;
            let cause = format!(
                "the distances to {goals} goals take {size} MiB, which is over the limit on memory"
            );
            return Err(SetupError::TooLarge(cause));
        }
        let mut to_goals = vec![0; terrain.legal.len() * goals];
        for (goal, &cell) in rules.goals.iter().enumerate() {
            let distances =
                whole_distances(terrain, (cell, Side::Backward), 1.0, &workshop.cancel)?;
            to_goals.chunks_mut(goals).zip(distances).for_each(|(row, it)| row[goal] = it);
        }
        let way = |from: usize, to: usize| to_goals[rules.goals[from] as usize * goals + to];
        let pairs = (0..goals).flat_map(|one| (0..goals).map(move |other| (one, other)));
        let between = pairs.map(|(one, other)| way(one, other).min(way(other, one))).collect();
        Ok(Self { bound, goals, to_goals, between })
    }

    fn distances<'a>(&'a self, state: &'a [u32]) -> impl Iterator<Item = Cost> + 'a {
        let row = &self.to_goals[state[0] as usize * self.goals..];
        goals_left(state).map(|goal| row[goal])
    }

    fn nearest(&self, state: &[u32]) -> Cost {
        self.distances(state).min().unwrap_or(0)
    }

    /// By Prim's algorithm.
    fn spanning_tree(&self, state: &[u32]) -> Cost {
        // Each goal outside the tree, after its distance from the tree.
        let (mut outside, mut count) = ([(DEAD_END, 0_u16); MOST_GOALS], 0);
        for goal in goals_left(state) {
            outside[count].1 = goal as u16;
            count += 1;
        }
        let (mut total, mut next) = (0, 0);
        for count in (1..count).rev() {
            let row = &self.between[usize::from(outside[next].1) * self.goals..];
            outside[next] = outside[count];
            let mut least = (DEAD_END, 0);
            for (place, (distance, goal)) in outside[..count].iter_mut().enumerate() {
                *distance = row[usize::from(*goal)].min(*distance);
                least = least.min((*distance, place));
            }
            (total, next) = (sum(total, least.0), least.1);
        }
        total
    }

    fn of(&self, state: &[u32]) -> Cost {
        match self.bound {
            Bound::Farthest => self.distances(state).max().unwrap_or(0),
            Bound::SpanningTree => sum(self.nearest(state), self.spanning_tree(state)),
        }
    }

    /// Most steps enter no new goal, and so leave the tree as it is.
    fn after_step(&self, estimate: Cost, parent: &[u32], child: &[u32]) -> Cost {
        if self.bound == Bound::SpanningTree && parent[1..] == child[1..] && estimate < DEAD_END - 1
        {
            return sum(estimate - self.nearest(parent), self.nearest(child));
        }
        self.of(child)
    }
}

impl<const N: usize> Heuristic<Tour<N>> for Guide {
    type Estimate = u32;
    const ADMISSIBLE: bool = true;

    fn estimate(&self, _: &Tour<N>, state: &[u32; N]) -> u32 {
        self.of(state)
    }

    fn update(
        &self,
        _: &Tour<N>,
        estimate: &mut u32,
        parent: &[u32; N],
        _: Step,
        child: &[u32; N],
    ) {
        *estimate = self.after_step(*estimate, parent, child);
    }

    fn is_consistent(&self) -> bool {
        true
    }
}
