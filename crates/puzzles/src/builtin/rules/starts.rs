//! Seeded starts. They are found backwards from a goal, so each is solvable: even if the stars are
//! wrong, each step undoes a legal move.

use std::collections::HashSet;

use super::goals;
use super::system::System;
use super::task::Goals;
use crate::Random;

/// Enough to mix a tower of ten discs.
const LONG_WALK: usize = 20_000;
const BEAM_WIDTH: usize = 128;
const BEAM_DEPTH: usize = 200;

type Packed = Vec<u64>;

pub(super) fn random(system: &System, goals: &Goals, random: &mut Random) -> Vec<u8> {
    let mut state = any_goal(system, goals, random);
    // Where each move changes some parity, both get their turn.
    let is_mixed = system.backward.walk(&mut state, LONG_WALK + random.below(2), random);
    if !is_mixed || goals.hold_in(&state) {
        state = by_beam(system, goals, random);
    }
    system.layout.unpack(&state)
}

fn any_goal(system: &System, goals: &Goals, random: &mut Random) -> Packed {
    let goal = &goals.patterns[random.below(goals.patterns.len())];
    system.layout.pack(&goals::any_state(goal, (&system.layout.sizes, &system.domain_of), random))
}

/// Where moves cannot be undone, one walk soon meets a state without predecessors. Many walks that
/// avoid each other and the goals get further. The start is from the deeper half of their layers.
fn by_beam(system: &System, goals: &Goals, random: &mut Random) -> Packed {
    let mut layer: Vec<Packed> = (0..BEAM_WIDTH).map(|_| any_goal(system, goals, random)).collect();
    let (mut seen, mut samples) = (HashSet::new(), Vec::new());
    while !layer.is_empty() && samples.len() < BEAM_DEPTH {
        samples.push(layer[random.below(layer.len())].clone());
        let mut next = Vec::new();
        for parent in layer.iter().cycle().take(4 * BEAM_WIDTH) {
            let mut state = parent.clone();
            let has_moved = next.len() < BEAM_WIDTH && system.backward.walk(&mut state, 1, random);
            if has_moved && !goals.hold_in(&state) && seen.insert(state.clone()) {
                next.push(state);
            }
        }
        layer = next;
    }
    samples.swap_remove(samples.len() - 1 - random.below(samples.len() / 2))
}
