use crate::Cost;

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
// As a byte it would split the values that share a `Result` with it into misaligned pieces.
#[repr(u64)]
pub enum Status {
    /// It found a solution.
    Solved,
    /// It proved that there is none.
    Unsolvable,
    /// It ran dry after discarding states, which proves nothing.
    Exhausted,
    /// It reached [`Limits::nodes`](crate::Limits::nodes).
    NodeLimit,
    /// It reached [`Limits::time`](crate::Limits::time).
    TimeLimit,
    /// It reached [`Limits::memory`](crate::Limits::memory).
    MemoryLimit,
    /// It was cancelled.
    Cancelled,
    /// Any solution that it could have found costs more than a [`Cost`] can hold.
    Overflow,
    /// The algorithm needs something that the puzzle does not offer.
    Unsupported,
}

/// The work that a search did. On one thread, counts repeat exactly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Nodes whose successors were produced.
    pub expanded: u64,
    /// Successors produced, duplicates included.
    pub generated: u64,
    /// The most states held at once.
    pub stored: u64,
    /// The most memory held at once.
    pub peak_bytes: u64,
}

/// A solution that an anytime search found, cheaper than all before it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Improvement {
    /// Its cost.
    pub cost: Cost,
    /// The lower bound that was proved by then.
    pub bound: Option<Cost>,
    /// The expansions until then.
    pub expanded: u64,
    /// The time until then.
    pub seconds: f64,
    /// The cost before it is rounded to a [`Cost`].
    pub precise_cost: f64,
    /// The bound, likewise.
    pub precise_bound: Option<f64>,
}

/// What a search found, and what it took.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome<M> {
    /// How it ended.
    pub status: Status,
    /// The solution; empty without one.
    pub moves: Vec<M>,
    /// The solution's cost.
    pub cost: Option<Cost>,
    /// Whether the algorithm and the heuristic prove that no solution is cheaper.
    pub optimal: bool,
    /// A proven lower bound on the cost of any solution, also at a limit.
    pub bound: Option<Cost>,
    /// The work done.
    pub counts: Counts,
    /// For an anytime search, each of its solutions.
    pub improvements: Vec<Improvement>,
    /// The limit that ended an anytime search after it had a solution.
    pub stopped_by: Option<Status>,
    /// Whether a kernel ran: code that is specialised for this algorithm and this kind of puzzle.
    pub kernel: bool,
    #[doc(hidden)]
    pub precise_cost: Option<f64>,
    #[doc(hidden)]
    pub precise_bound: Option<f64>,
}
