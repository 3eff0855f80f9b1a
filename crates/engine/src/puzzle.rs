use std::hash::Hash;
use std::sync::atomic::AtomicU64;

use crate::cost::Precision;
use crate::{Cost, Stages};

/// What more a puzzle promises about its [ranks](Puzzle::rank).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ranks {
    /// Nothing.
    OneWay,
    /// [`unrank`](Puzzle::unrank) works, no state has more than 32 moves, and no optimal path has
    /// 65,000. If moves cost 1 and can be undone, long searches then keep no states at all.
    TwoWay,
    /// `unrank` works, and there are fewer than 2³¹ ranks, as on a map. Best-first search then
    /// uses an array from the start, which each thread keeps for its next search. It may call
    /// `apply`, `cost` and `rank` for the padding of `moves_after`, and ignores what they give.
    Explicit,
}

/// One search problem: a start, the rules and a goal test.
///
/// Only two types and four methods are required. The other items are offers, which make searches
/// faster or make more algorithms apply.
///
/// | for | write |
/// |---|---|
/// | **any search** | [`State`](Self::State), [`Move`](Self::Move), [`start`](Self::start), [`is_goal`](Self::is_goal), [`moves`](Self::moves), [`apply`](Self::apply) |
/// | moves that all cost 1 | [`UNIT_COST`](Self::UNIT_COST) or [`has_unit_costs`](Self::has_unit_costs) |
/// | other costs | [`cost`](Self::cost), [`cost_scale`](Self::cost_scale) |
/// | fewer nodes | [`is_reversible`](Self::is_reversible) with [`inverse`](Self::inverse); [`searched_moves`](Self::searched_moves), [`is_unsolvable`](Self::is_unsolvable) |
/// | searches from both ends | [`goals`](Self::goals), [`predecessors`](Self::predecessors), [`moves_into`](Self::moves_into) |
/// | arrays in place of hash tables | [`rank_count`](Self::rank_count), [`rank`](Self::rank), [`unrank`](Self::unrank), [`RANKS`](Self::RANKS) |
/// | faster depth-first searches | [`moves_after`](Self::moves_after), [`history`](Self::history) |
/// | one algorithm | [`jumps`](Self::jumps) for `jps`, [`stages`](Self::stages) for `line-by-line` |
pub trait Puzzle: Sync {
    /// A position. Keep it small and free of heap data: it is cloned for every node, and memory
    /// limits count only its inline size.
    type State: Clone + Eq + Hash + Send + Sync;
    /// A step from one state to another.
    type Move: Copy + Eq + Send + Sync;

    /// Promises that every move costs 1, so that the fewest moves are provably the cheapest.
    const UNIT_COST: bool = false;

    /// What more the ranks allow.
    const RANKS: Ranks = Ranks::OneWay;

    /// Whether any instance offers a [`history`](Self::history). Without this, none is asked
    /// for one.
    const HISTORY: bool = false;

    /// Whether a search goes on in 64 bits where 32 do not hold its costs.
    #[doc(hidden)]
    const PRECISE_COSTS: bool = false;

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

    /// How many units of [`Cost`] make a cost of 1 in the puzzle's own terms. More than 1 gives
    /// costs with fractions whose sums are still exact. Searches count in the small units.
    fn cost_scale(&self) -> u32 {
        1
    }

    /// Like [`UNIT_COST`](Self::UNIT_COST), where that depends on the instance.
    #[inline]
    fn has_unit_costs(&self) -> bool {
        Self::UNIT_COST
    }

    /// A running count of the bytes that the puzzle itself holds for its states, which then count
    /// towards the memory limit.
    fn held_bytes(&self) -> Option<&AtomicU64> {
        None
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

    /// Visits the moves that a search tries, which by default are all. An override may leave some
    /// out, if an optimal path from `state` begins with one that is left. Replays and audits see all.
    #[inline(always)]
    fn searched_moves(&self, state: &Self::State, visit: impl FnMut(Self::Move)) {
        self.moves(state, visit);
    }

    /// Offers the [searched moves](Self::searched_moves) of a state that was reached by `last`,
    /// without the one that undoes it.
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
        self.searched_moves(state, |step| {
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

    /// The state of a rank. Called only if [`RANKS`](Self::RANKS) promises it.
    fn unrank(&self, _rank: u64) -> Self::State {
        self.start()
    }

    /// The state's place in the alphabetical order of all states' names, for `ties=name`.
    fn name_rank(&self, _state: &Self::State) -> Option<u32> {
        None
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

    /// Like [`predecessors`](Self::predecessors), with the cost of each move. The default finds
    /// that by the inverse, or else among the predecessor's moves.
    fn moves_into(&self, state: &Self::State, mut visit: impl FnMut(Self::State, Cost)) {
        if self.is_reversible() {
            return self.moves(state, |step| {
                visit(self.apply(state, step), self.cost(self.inverse(step)))
            });
        }
        self.predecessors(state, |from| {
            self.moves(&from, |step| {
                if self.apply(&from, step) == *state {
                    visit(from.clone(), self.cost(step));
                }
            });
        });
    }

    /// Whether [`jumps`](Self::jumps) and [`jump_moves`](Self::jump_moves) work, for `jps`. The ranks
    /// must be [explicit](Ranks::Explicit).
    fn offers_jumps(&self) -> bool {
        false
    }

    /// Visits the far states that are worth a stop after a jump that ended with `last`, each with
    /// its cost and its last move. Some optimal path must be made of such jumps.
    fn jumps(
        &self,
        _state: &Self::State,
        _last: Option<Self::Move>,
        _visit: impl FnMut(Self::State, Cost, Self::Move),
    ) {
    }

    /// Appends the moves of a jump.
    fn jump_moves(&self, _from: &Self::State, _to: &Self::State, _moves: &mut Vec<Self::Move>) {}

    /// Whether [`history`](Self::history) works, for `idastar:prune=yes`.
    fn offers_history(&self) -> bool {
        false
    }

    /// The next state of a move-pruning automaton, which starts in state 0. `None` if `step` ends a
    /// redundant sequence of moves. Some optimal path must have no such sequence.
    /// It is also asked about the padding of [`moves_after`](Self::moves_after).
    fn history(&self, _before: u32, _step: Self::Move) -> Option<u32> {
        Some(0)
    }

    /// The same moves, for the kernel of maps.
    #[doc(hidden)]
    #[inline(always)]
    fn lattice(&self) -> Option<crate::offers::Lattice<'_>> {
        None
    }

    /// A way to the goal through small searches, for `line-by-line`.
    fn stages(&self) -> Option<Box<dyn Stages<Self::State, Self::Move> + '_>> {
        None
    }

    /// A search has found no move where it had one before, or where a predecessor promised one.
    /// A puzzle that has ended the search by other means may return any move.
    #[doc(hidden)]
    fn missing_move(&self, _from: &Self::State, _to: &Self::State) -> Self::Move {
        panic!("the puzzle's moves, inverses and predecessors disagree")
    }

    /// What its costs need, if it has [`PRECISE_COSTS`](Self::PRECISE_COSTS).
    #[doc(hidden)]
    #[inline(always)]
    fn precision(&self) -> Precision {
        Precision::Whole
    }

    /// [`cost`](Self::cost) before it is rounded.
    #[doc(hidden)]
    #[inline(always)]
    fn precise_cost(&self, step: Self::Move) -> f64 {
        self.cost(step).into()
    }

    /// [`moves_into`](Self::moves_into) before its costs are rounded.
    #[doc(hidden)]
    fn precise_moves_into(&self, state: &Self::State, mut visit: impl FnMut(Self::State, f64)) {
        self.moves_into(state, |from, cost| visit(from, cost.into()));
    }
}
