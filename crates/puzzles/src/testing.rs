//! Checks that every puzzle's unit tests share.

use searchlab_engine::{Estimate, Heuristic, Puzzle};

use crate::Random;

/// Walks at random. At each step the puzzle's offers must agree with its plain rules, and the
/// incremental estimate with a fresh one.
pub(crate) fn check_offers<P: Puzzle, H: Heuristic<P>>(puzzle: &P, heuristic: &H) {
    let seen = |estimate: H::Estimate| (!estimate.is_dead_end()).then(|| estimate.value());
    let mut random = Random::new(1, 0);
    for _ in 0..10 {
        let mut state = puzzle.start();
        let mut estimate = heuristic.estimate(puzzle, &state);
        let mut moves = moves_of(puzzle, &state);
        for _ in 0..200 {
            let Some(&step) = moves.get(random.below(moves.len())) else {
                break;
            };
            let child = puzzle.apply(&state, step);
            heuristic.update(puzzle, &mut estimate, &state, step, &child);
            assert_eq!(seen(estimate), seen(heuristic.estimate(puzzle, &child)));

            moves = moves_of(puzzle, &child);
            let undo = puzzle.is_reversible().then(|| puzzle.inverse(step));
            assert!(undo.is_none_or(|undo| moves.contains(&undo) && puzzle.apply(&child, undo) == state));
            let mut onward = Vec::new();
            puzzle.moves_after(&child, step, |step, legal| onward.extend(legal.then_some(step)));
            assert!(
                onward.into_iter().eq(moves.iter().copied().filter(|&step| Some(step) != undo))
            );
            assert!(
                puzzle.rank_count().is_none_or(|count| puzzle.rank(&child) < count
                    && puzzle.rank(&child) != puzzle.rank(&state))
            );
            state = child;
        }
    }
}

fn moves_of<P: Puzzle>(puzzle: &P, state: &P::State) -> Vec<P::Move> {
    let mut moves = Vec::new();
    puzzle.moves(state, |step| moves.push(step));
    moves
}
