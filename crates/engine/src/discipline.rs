//! An algorithm's queue discipline: what decides the node that it takes next. A trace shows just
//! that, and takes its reasons from it.

/// The number that stands beside each node of the frontier.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Score {
    /// g.
    Cost,
    /// The moves from the root.
    Depth,
    /// g and h, with these weights.
    F([f64; 2]),
    /// f, or what a subtree that was left has shown it to be at least.
    BackedUp,
    /// The algorithm's own, with its formula.
    Priority(&'static str),
}

/// One test in the choice between two nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// A node that must wait comes last. The text says what it waits for.
    Ready(&'static str),
    /// The lower [`Score`].
    LowScore,
    /// The lower h.
    LowEstimate,
    /// The higher g.
    HighCost,
    /// The greater depth.
    Deep,
    /// The lesser depth.
    Shallow,
    /// The name that is first in the alphabet.
    Name,
}

/// What decides once all keys tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrival {
    /// The node that entered the frontier first.
    Oldest,
    /// The one that entered it last.
    Newest,
    /// Nothing that a reader could follow.
    Other,
}

/// What bounds a pass, or a subtree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The highest f that is expanded.
    F,
    /// The greatest depth.
    Depth,
    /// The greatest depth of a search with one pass. A node there is taken, but not expanded.
    FixedDepth(u32),
    /// The most nodes of a layer.
    Width,
    /// The lowest score of any other node in the frontier.
    Alternative,
}

/// See the module.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Discipline {
    /// What the frontier shows.
    pub score: Score,
    /// In the order in which they are tried.
    pub keys: &'static [Key],
    /// For what those leave.
    pub arrival: Arrival,
    /// If it has one.
    pub limit: Option<Limit>,
    /// For a search from both ends, which of them goes next.
    pub ends: Option<&'static str>,
}

impl Discipline {
    pub(crate) const PLAIN_F: Score = Score::F([1.0, 1.0]);

    pub(crate) const fn new(score: Score, keys: &'static [Key], arrival: Arrival) -> Self {
        Self { score, keys, arrival, limit: None, ends: None }
    }

    pub(crate) const fn within(self, limit: Limit) -> Self {
        Self { limit: Some(limit), ..self }
    }

    pub(crate) const fn with_two_ends(self, rule: &'static str) -> Self {
        Self { ends: Some(rule), ..self }
    }
}
