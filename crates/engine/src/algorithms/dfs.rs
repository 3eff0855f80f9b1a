//! Depth-first search. A state is marked when it is pushed, so the last successor goes first.

use crate::algorithm::{GoalTest, Options};
use crate::meter::{Meter, OrStop};
use crate::store::{Chunks, NodeId, Visited};
use crate::successors::Successors;
use crate::{Puzzle, Status};

struct Entry<P: Puzzle> {
    state: P::State,
    last: P::Move,
    /// The length of the path before `last`.
    depth: u32,
}

pub(super) fn search<P: Puzzle>(
    puzzle: &P,
    options: &Options,
    meter: &mut Meter,
) -> OrStop<Vec<P::Move>> {
    let mut visited = Visited::new(puzzle, puzzle.rank_count(), meter)?;
    let mut successors = Successors::new(puzzle, options.undo);
    let mut stack: Chunks<Entry<P>> = Chunks::new();
    let mut children = Vec::new();
    let mut path = Vec::new();
    let mut state = puzzle.start();
    while !puzzle.is_goal(&state) {
        let depth = u32::try_from(path.len()).or(Err(Status::Overflow))?;
        for &last in successors.expand(&state, path.last().copied(), meter)? {
            let state = puzzle.apply(&state, last);
            if options.goal_test == GoalTest::Generate && puzzle.is_goal(&state) {
                meter.push(&mut path, last)?;
                return Ok(path);
            }
            // The path is kept here, so the set needs no parents.
            let no_parent: NodeId = 0;
            children.push((visited.key(&state), (Entry::<P> { state, last, depth }, no_parent)));
        }
        visited.keep_new(&mut children, 0, |(entry, id)| (&entry.state, id), meter)?;
        meter.hold(visited.len());
        for (_, (entry, _)) in children.drain(..) {
            stack.push(entry, meter)?;
        }
        let next = stack.pop().ok_or(Status::Unsolvable)?;
        path.truncate(next.depth as usize);
        meter.push(&mut path, next.last)?;
        state = next.state;
    }
    Ok(path)
}
