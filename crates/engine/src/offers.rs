//! The larger offers that a puzzle or a heuristic can make to one algorithm.

use crate::Cost;

/// An estimate of the cost from the start to a state, in the heuristic's units.
pub type TowardsStart<'a, S> = Box<dyn Fn(&S) -> u64 + Send + Sync + 'a>;

/// A solution in stages. Each is a small search over sketches: numbers that hold only what the
/// stage is about, such as the cells of one tile and the blank.
pub trait Stages<S, M> {
    /// Sets up the next stage, and returns its first sketch. `None` at the goal.
    fn begin(&mut self) -> Option<u64>;

    /// How far a sketch is from the stage's end, at which this is 0.
    fn estimate(&self, sketch: u64) -> Cost;

    /// Visits the sketches one step on, each with a price for the step.
    fn neighbours(&self, sketch: u64, visit: &mut dyn FnMut(u64, Cost));

    /// The move in `state` that a step stands for, if it needs one.
    fn real_move(&self, state: &S, from: u64, to: u64) -> Option<M>;

    /// Takes a step for good.
    fn follow(&mut self, from: u64, to: u64);
}

/// A map whose cells are ranks, and whose steps are the same everywhere. Each step can be undone at
/// the same cost, which is not 0.
#[derive(Clone, Copy)]
pub struct Lattice<'a> {
    /// For each cell, a bit for each way in which a step may go. They are tried from the lowest.
    pub legal: &'a [u8],
    /// What each way adds to a rank, wrapping.
    pub offsets: [u32; 8],
    /// Of a step in an even way, and in an odd one.
    pub costs: [Cost; 2],
}

/// IDA* nodes of a puzzle with unit costs, side by side so that vector instructions fit them.
pub struct Lane<T> {
    /// The packed states.
    pub states: T,
    /// For each state, its parent's place in its batch in the lowest byte. The rest is the
    /// offer's own, and holds at least the last move and how far g + h is below the limit.
    pub marks: T,
}

/// The children of one batch of IDA* nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Brood {
    /// The children made.
    pub generated: usize,
    /// Those within the limit.
    pub kept: usize,
    /// The lowest bit that is set says the least by which a child exceeded the limit.
    pub excesses: u32,
}

/// Expands many IDA* nodes at once, exactly as `moves_after`, `apply` and `update` would.
pub trait Lanes<S, M>: Sync {
    /// The packed state and the mark of a node whose g + h is `slack` below the limit.
    fn pack(&self, state: &S, last: M, slack: Cost) -> (u64, u64);

    /// The last move in a mark.
    fn last(&self, mark: u64) -> M;

    /// The place of the first goal among packed states.
    fn find_goal(&self, states: &[u64]) -> Option<usize>;

    /// Writes the children within the limit, in their order. There is room for three of each
    /// parent and eight more.
    fn expand(&self, parents: Lane<&[u64]>, children: Lane<&mut [u64]>) -> Brood;
}
