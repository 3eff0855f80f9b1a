//! What can be known of set-ups before they are built.

/// A set-up to try when the user names none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// The algorithm's name, with its options.
    pub algorithm: &'static str,
    /// The heuristic, for an informed algorithm.
    pub heuristic: Option<&'static str>,
    /// When to give up and go on to the next attempt.
    pub effort: Effort,
}

/// How long an [`Attempt`] may last. Nodes, unlike seconds, make the choice repeatable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// This many expansions.
    Nodes(u64),
    /// This many expansions for each second of the time limit.
    NodesPerSecond(u64),
    /// Until a limit.
    Unbounded,
}

/// What is known of a heuristic before it is built.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HeuristicInfo {
    /// Its name, in lower case.
    pub name: &'static str,
    /// Whether it claims never to overestimate.
    pub admissible: bool,
    /// Whether its tables take so long to build that a user must ask for it.
    pub only_when_named: bool,
    /// Whether its values rest on choices that a reader could not repeat by hand. A trace then uses
    /// it only when it is named.
    #[doc(hidden)]
    pub is_opaque: bool,
    /// Why it does not apply to this instance, if it does not.
    pub obstacle: Option<&'static str>,
}
