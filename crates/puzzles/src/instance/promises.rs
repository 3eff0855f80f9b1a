//! Tries a puzzle's offers against its plain rules. A broken promise gives wrong answers in silence.

use std::collections::{HashMap, HashSet, VecDeque};

use searchlab_engine::{Estimate, Heuristic, Puzzle, Ranks};

use crate::Notation;

const SAMPLE: usize = 200;

/// The states nearest to the start, up to a goal: a search would make those too.
pub(super) fn check<P: Notation, H: Heuristic<P>>(puzzle: &P, heuristic: &H) -> Result<(), String> {
    if puzzle.is_unsolvable() {
        return Ok(());
    }
    let at = |state: &P::State, promise: &str| {
        format!("the puzzle breaks a promise at `{}`: {promise}", puzzle.state_text(state))
    };
    let goals = puzzle.goals();
    if let Some(goal) = goals.iter().flatten().find(|goal| !puzzle.is_goal(goal)) {
        return Err(at(goal, "`goals` lists it, but `is_goal` denies it"));
    }
    let mut queue = VecDeque::from([puzzle.start()]);
    let mut seen = HashSet::from([puzzle.start()]);
    let mut ranked = HashMap::new();
    while let Some(state) = queue.pop_front() {
        if puzzle.rank_count().is_some()
            && let Some(other) = ranked.insert(puzzle.rank(&state), state.clone())
        {
            let other = puzzle.state_text(&other);
            return Err(at(
                &state,
                &format!("it has a `rank_count`, but `{other}` has the same `rank`"),
            ));
        }
        if puzzle.is_goal(&state) {
            let is_unlisted = goals.is_some_and(|goals| !goals.contains(&state));
            return if is_unlisted {
                Err(at(&state, "it is a goal, but `goals` does not list it"))
            } else {
                Ok(())
            };
        }
        for step in moves_of(puzzle, &state) {
            let child = check_move(puzzle, heuristic, &state, step, goals.is_some()).map_err(
                |promise| {
                    at(
                        &state,
                        &format!("after the move `{}`, {promise}", puzzle.move_text(&state, step)),
                    )
                },
            )?;
            if seen.len() < SAMPLE && seen.insert(child.clone()) {
                queue.push_back(child);
            }
        }
    }
    Ok(())
}

/// Returns the child, or the promise that is broken.
pub(crate) fn check_move<P: Puzzle, H: Heuristic<P>>(
    puzzle: &P,
    heuristic: &H,
    parent: &P::State,
    step: P::Move,
    lists_goals: bool,
) -> Result<P::State, &'static str> {
    let child = puzzle.apply(parent, step);
    if puzzle.has_unit_costs() && puzzle.cost(step) != 1 {
        return Err("the cost is not 1, although it has unit costs");
    }
    if let Some(count) = puzzle.rank_count() {
        if puzzle.rank(&child) >= count {
            return Err("the `rank` is not below `rank_count`");
        }
        if P::RANKS != Ranks::OneWay && puzzle.unrank(puzzle.rank(&child)) != child {
            return Err("`unrank` does not undo `rank`");
        }
    } else if P::RANKS == Ranks::Explicit {
        return Err("there is no `rank_count`, although the ranks are explicit");
    }
    let value = |estimate: H::Estimate| (!estimate.is_dead_end()).then(|| estimate.value());
    let mut estimate = heuristic.estimate(puzzle, parent);
    if !estimate.is_dead_end() {
        heuristic.update(puzzle, &mut estimate, parent, step, &child);
        if value(estimate) != value(heuristic.estimate(puzzle, &child)) {
            return Err("the heuristic's `update` differs from its `estimate`");
        }
    }
    if puzzle.is_goal(&child) && !puzzle.is_reversible() && !lists_goals {
        return Ok(child);
    }
    let moves = moves_of(puzzle, &child);
    if puzzle.is_reversible() {
        let undo = puzzle.inverse(step);
        if !moves.contains(&undo) || puzzle.apply(&child, undo) != *parent {
            return Err("`inverse` does not lead back, although it `is_reversible`");
        }
    }
    let mut are_legal = true;
    puzzle.moves_after(&child, step, |step, legal| are_legal &= !legal || moves.contains(&step));
    if !are_legal {
        return Err("`moves_after` offers a move that `moves` does not");
    }
    let mut is_listed = !lists_goals;
    if lists_goals {
        puzzle.predecessors(&child, |before| is_listed |= before == *parent);
    }
    if is_listed {
        Ok(child)
    } else {
        Err("`predecessors` does not lead back, although it lists `goals`")
    }
}

pub(crate) fn moves_of<P: Puzzle>(puzzle: &P, state: &P::State) -> Vec<P::Move> {
    let mut moves = Vec::new();
    puzzle.moves(state, |step| moves.push(step));
    moves
}

#[cfg(test)]
mod tests {
    use searchlab_engine::Blind;

    use super::*;

    /// Counts from 0 to 9, and promises what it is told to without writing the rest.
    #[derive(Default)]
    struct Counter {
        is_reversible: bool,
        rank_count: Option<u64>,
        goals: Option<Vec<i8>>,
    }

    impl Puzzle for Counter {
        type State = i8;
        type Move = i8;

        fn start(&self) -> i8 {
            0
        }
        fn is_goal(&self, &number: &i8) -> bool {
            number == 9
        }
        fn moves(&self, _: &i8, visit: impl FnMut(i8)) {
            [1, -1].into_iter().for_each(visit);
        }
        fn apply(&self, number: &i8, step: i8) -> i8 {
            number + step
        }
        fn is_reversible(&self) -> bool {
            self.is_reversible
        }
        fn rank_count(&self) -> Option<u64> {
            self.rank_count
        }
        fn goals(&self) -> Option<Vec<i8>> {
            self.goals.clone()
        }
    }

    impl Notation for Counter {
        fn size(&self) -> String {
            "9".into()
        }
        fn state_text(&self, number: &i8) -> String {
            number.to_string()
        }
        fn move_text(&self, _: &i8, step: i8) -> String {
            format!("{step:+}")
        }
    }

    #[test]
    fn a_promise_without_its_method_is_caught() {
        let broken = |counter| check(&counter, &Blind).unwrap_err();
        let plain = Counter::default;
        assert_eq!(check(&Counter { goals: Some(vec![9]), ..plain() }, &Blind), Ok(()));
        assert!(broken(Counter { is_reversible: true, ..plain() }).contains("`inverse`"));
        assert!(broken(Counter { rank_count: Some(99), ..plain() }).contains("same `rank`"));
        assert!(broken(Counter { goals: Some(vec![8]), ..plain() }).contains("`is_goal`"));
    }
}
