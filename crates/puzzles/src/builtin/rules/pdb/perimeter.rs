//! Finds the states of an abstraction that are nearest to a goal, by Dijkstra's algorithm.

use std::collections::BTreeMap;

use rayon::prelude::*;
use searchlab_engine::prefetch;

use super::site::{Distance, FARTHEST, Report};
use crate::SetupError;
use crate::builtin::rules::moves::Moves;

/// About so many predecessors are made at a time, by each task and by all.
const PER_TASK: usize = 1 << 12;
const PER_ROUND: usize = 1 << 18;
const EMPTY: u32 = u32::MAX;

pub(super) struct Perimeter {
    words: usize,
    states: Vec<u64>,
    pub(super) distances: Vec<Distance>,
    /// An open hash table of the states' numbers.
    slots: Vec<u32>,
    /// No other state is nearer than this; `None` if no other can reach a goal.
    pub(super) radius: Option<Distance>,
}

impl Perimeter {
    pub(super) fn bytes(words: usize, room: usize) -> usize {
        room * (words * size_of::<u64>() + size_of::<Distance>() + 6 * size_of::<u32>())
    }

    /// `backward` gives predecessors, at these `costs`. It stops when it has `room` states.
    pub(super) fn search(
        goals: &[Vec<u64>],
        (backward, costs): (&Moves, &[Distance]),
        (words, room): (usize, usize),
        report: Report,
    ) -> Result<Self, SetupError> {
        let slots = vec![EMPTY; (2 * room.max(goals.len()) + 1).next_power_of_two()];
        let mut found =
            Self { words, states: Vec::new(), distances: Vec::new(), slots, radius: None };
        let mut open = BTreeMap::<Distance, _>::from([(
            0,
            goals.iter().filter_map(|it| found.lower(it, 0)).collect::<Vec<_>>(),
        )]);
        let most_children = backward.fan_out().saturating_mul(costs.len()).max(1);
        let least_cost = costs.iter().copied().min().unwrap_or(0);
        while let Some((distance, layer)) = open.pop_first() {
            // All states up to this distance are known, unless some move is free.
            let radius = Some(distance.saturating_add(least_cost.min(1)).min(FARTHEST));
            if backward.fan_out() > PER_ROUND {
                return Ok(Self { radius, ..found });
            }
            for round in layer.chunks(PER_ROUND.div_ceil(most_children.min(256))) {
                report(found.distances.len())?;
                let tasks = round.par_chunks(PER_TASK.div_ceil(most_children));
                let made: Vec<_> =
                    tasks.map(|task| found.nearer(task, distance, (backward, costs))).collect();
                for (states, distances) in made {
                    for (state, distance) in states.chunks(words).zip(distances) {
                        if found.distances.len() >= room {
                            return Ok(Self { radius, ..found });
                        }
                        if let Some(number) = found.lower(state, distance) {
                            open.entry(distance).or_default().push(number);
                        }
                    }
                }
            }
        }
        Ok(found)
    }

    pub(super) fn state(&self, number: usize) -> &[u64] {
        &self.states[number * self.words..][..self.words]
    }

    fn home(&self, state: &[u64]) -> usize {
        let mix = |hash: u64, word: &u64| {
            (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let hash = state.iter().fold(0, mix);
        (mix(hash, &hash) >> 32) as usize & (self.slots.len() - 1)
    }

    /// The slot that holds a state, or else the one for it.
    fn slot(&self, state: &[u64]) -> usize {
        let mut slot = self.home(state);
        while self.slots[slot] != EMPTY && self.state(self.slots[slot] as usize) != state {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    /// The state's number, if the distance is the lowest so far.
    fn lower(&mut self, state: &[u64], distance: Distance) -> Option<u32> {
        let slot = self.slot(state);
        if self.slots[slot] == EMPTY {
            self.slots[slot] = self.distances.len() as u32;
            self.states.extend(state);
            self.distances.push(Distance::MAX);
        }
        let known = &mut self.distances[self.slots[slot] as usize];
        (distance < *known).then(|| *known = distance).map(|()| self.slots[slot])
    }

    /// The predecessors of some states that are nearer through them than is known.
    fn nearer(
        &self,
        numbers: &[u32],
        distance: Distance,
        (backward, costs): (&Moves, &[Distance]),
    ) -> (Vec<u64>, Vec<Distance>) {
        let (mut states, mut distances) = (Vec::new(), Vec::new());
        let mut room = vec![0; self.words];
        for &number in numbers.iter().filter(|&&it| self.distances[it as usize] == distance) {
            backward.children(self.state(number as usize), &mut room, &mut |rule, state| {
                prefetch(&self.slots, self.home(state));
                states.extend(state);
                distances.push(distance.saturating_add(costs[rule as usize]).min(FARTHEST));
            });
        }
        let mut nearer = (Vec::new(), Vec::new());
        for (state, distance) in states.chunks(self.words).zip(distances) {
            let known = self.distances.get(self.slots[self.slot(state)] as usize);
            if known.is_none_or(|&known| distance < known) {
                nearer.0.extend(state);
                nearer.1.push(distance);
            }
        }
        nearer
    }
}
