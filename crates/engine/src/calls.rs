//! The four things that can be done with a puzzle and a heuristic.

use crate::general::{Performer, search_typed};
use crate::problem::OwnTypes;
use crate::{
    Algorithm, Audit, AuditError, Explorer, Heuristic, Limits, Observer, Outcome, Puzzle, StateId,
    Status, kernels,
};

/// Searches for a path from the puzzle's start to a goal.
///
/// An uninformed algorithm ignores the heuristic; [`Blind`](crate::Blind) will do. The moves are
/// not replayed here: [`replay`](crate::replay()) does that.
pub fn search<P: Puzzle, H: Heuristic<P>>(
    puzzle: &P,
    heuristic: &H,
    algorithm: &Algorithm,
    limits: &Limits,
) -> Outcome<P::Move> {
    kernels::offered(puzzle, heuristic, algorithm, limits)
        .unwrap_or_else(|| search_typed(puzzle, heuristic, algorithm, limits))
}

/// Like [`search`], with the same nodes in the same order, but watched.
///
/// It is many times slower and keeps every node, so give it a node limit. A search on several
/// threads is [unsupported](crate::Status::Unsupported).
///
/// ```
/// # use searchlab_engine::*;
/// # struct Ten;
/// # impl Puzzle for Ten {
/// #     type State = u32;
/// #     type Move = u32;
/// #     fn start(&self) -> u32 { 1 }
/// #     fn is_goal(&self, &number: &u32) -> bool { number == 10 }
/// #     fn moves(&self, &number: &u32, visit: impl FnMut(u32)) { [1, number].into_iter().for_each(visit) }
/// #     fn apply(&self, &number: &u32, added: u32) -> u32 { number + added }
/// # }
/// let mut order = Vec::new();
/// let mut observer = |event, _: &ObservedNode, &state: &u32| {
///     order.extend((event == Event::Expanded).then_some(state));
/// };
/// observe(&Ten, &Blind, &"bfs".parse()?, &Limits::default(), &mut observer);
/// assert_eq!(order[..5], [1, 2, 3, 4, 6]);
/// # Ok::<(), NameError>(())
/// ```
pub fn observe<P: Puzzle, H: Heuristic<P>>(
    puzzle: &P,
    heuristic: &H,
    algorithm: &Algorithm,
    limits: &Limits,
    observer: &mut dyn Observer<P::State>,
) -> Outcome<P::Move> {
    OwnTypes::observe(puzzle, heuristic, algorithm, limits, observer)
}

/// Runs `algorithm`, which returns the states from the start to a goal, or the status that it
/// ended with. Its answer is marked optimal only if it costs nothing.
///
/// # Panics
/// If a returned state is not a successor of the one before it.
pub fn explore<P: Puzzle, H: Heuristic<P>>(
    puzzle: &P,
    heuristic: &H,
    algorithm: impl FnOnce(&mut dyn Explorer) -> Result<Vec<StateId>, Status>,
    limits: &Limits,
) -> Outcome<P::Move> {
    let mut algorithm = Some(algorithm);
    let once = &mut |explorer: &mut dyn Explorer| algorithm.take().expect("it runs once")(explorer);
    OwnTypes::explore(puzzle, heuristic, once, limits)
}

/// Walks every state that the start reaches, finds its true distance to a goal, and judges the
/// heuristic by that. The node limit bounds the number of states.
///
/// If the start is known to be unsolvable, the walk begins at the listed goals instead.
pub fn audit<P: Puzzle, H: Heuristic<P>>(
    puzzle: &P,
    heuristic: &H,
    limits: &Limits,
) -> Result<Audit<P::State>, AuditError> {
    OwnTypes::audit(puzzle, heuristic, limits, &Clone::clone)
}
