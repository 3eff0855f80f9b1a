use std::hash::Hash;

/// The cost of a move or a path. Sums are checked: see [`Status::Overflow`](crate::Status).
pub type Cost = u32;

/// One search problem: a start, the rules and a goal test.
///
/// Four methods are required. The others are offers that make searches faster or make more
/// algorithms apply.
pub trait Puzzle: Sync {
    /// A position. Keep it small and free of heap data: it is cloned for every node, and memory
    /// limits count only its inline size.
    type State: Clone + Eq + Hash + Send + Sync;
    /// A step from one state to another.
    type Move: Copy + Eq + Send + Sync;

    /// Promises that every move costs 1, so that the fewest moves are provably the cheapest.
    const UNIT_COST: bool = false;

    /// Where the search begins.
    fn start(&self) -> Self::State;

    /// Whether `state` solves the puzzle.
    fn is_goal(&self, state: &Self::State) -> bool;

    /// Visits each legal move. The order must be fixed, because node counts depend on it.
    fn moves(&self, state: &Self::State, visit: impl FnMut(Self::Move));

    /// The state after a legal move.
    fn apply(&self, state: &Self::State, step: Self::Move) -> Self::State;

    /// What a move costs. Zero is allowed.
    fn cost(&self, _step: Self::Move) -> Cost {
        1
    }

    /// Whether the goal is known to be out of reach without searching.
    fn is_unsolvable(&self) -> bool {
        false
    }

    /// Promises that [`inverse`](Self::inverse) undoes every move.
    fn is_reversible(&self) -> bool {
        false
    }

    /// The move that undoes `step`. Called only if the puzzle is reversible.
    fn inverse(&self, step: Self::Move) -> Self::Move {
        step
    }

    /// Offers the moves of a state that was reached by `last`, without the one that undoes it.
    ///
    /// An override may pad the list to a fixed length with offers flagged `false`, which are
    /// ignored. A loop of fixed length has no branch to mispredict.
    #[inline]
    fn moves_after(
        &self,
        state: &Self::State,
        last: Self::Move,
        mut offer: impl FnMut(Self::Move, bool),
    ) {
        let undo = self.is_reversible().then(|| self.inverse(last));
        self.moves(state, |step| {
            if Some(step) != undo {
                offer(step, true);
            }
        });
    }

    /// How many values [`rank`](Self::rank) can take, if states can be numbered densely.
    /// Breadth-first and depth-first search then need two bits for a state.
    fn rank_count(&self) -> Option<u64> {
        None
    }

    /// A number below [`rank_count`](Self::rank_count) that no other state has.
    fn rank(&self, _state: &Self::State) -> u64 {
        0
    }

    /// Every goal state, if they can be listed and [`predecessors`](Self::predecessors) works.
    /// Bidirectional search needs this.
    fn goals(&self) -> Option<Vec<Self::State>> {
        None
    }

    /// Visits each state that has a move to `state`. The default suits a reversible puzzle.
    fn predecessors(&self, state: &Self::State, mut visit: impl FnMut(Self::State)) {
        self.moves(state, |step| visit(self.apply(state, step)));
    }
}
