//! Checks that every puzzle's unit tests share.

use searchlab_engine::{Estimate, Heuristic, Puzzle};

use crate::Random;
use crate::instance::promises::{check_move, moves_of};

/// Walks at random. At each step the puzzle must keep its promises, and offer every move but the one
/// that undoes the last. An estimate that is updated all the way must equal a fresh one.
pub(crate) fn check_offers<P: Puzzle, H: Heuristic<P>>(puzzle: &P, heuristic: &H) {
    let seen = |estimate: H::Estimate| (!estimate.is_dead_end()).then(|| estimate.value());
    let lists_goals = puzzle.goals().is_some();
    let mut random = Random::new(1, 0);
    for _ in 0..10 {
        let mut state = puzzle.start();
        let mut estimate = heuristic.estimate(puzzle, &state);
        for _ in 0..200 {
            let moves = moves_of(puzzle, &state);
            let Some(&step) = moves.get(random.below(moves.len())) else {
                break;
            };
            let child = check_move(puzzle, heuristic, &state, step, lists_goals).unwrap();
            heuristic.update(puzzle, &mut estimate, &state, step, &child);
            assert_eq!(seen(estimate), seen(heuristic.estimate(puzzle, &child)));
            let undo = puzzle.is_reversible().then(|| puzzle.inverse(step));
            let mut onward = Vec::new();
            puzzle.moves_after(&child, step, |step, legal| onward.extend(legal.then_some(step)));
            let mut searched = Vec::new();
            puzzle.searched_moves(&child, |step| searched.push(step));
            assert!(searched.into_iter().filter(|&it| Some(it) != undo).eq(onward));
            assert!(puzzle.rank_count().is_none() || puzzle.rank(&child) != puzzle.rank(&state));
            state = child;
        }
    }
}
