//! What the algorithms tell an observer.

/// The end from which a search grows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Side {
    /// From the start.
    #[default]
    Forward,
    /// From the goals.
    Backward,
}

impl Side {
    pub(crate) fn other(self) -> Self {
        if self == Self::Forward { Self::Backward } else { Self::Forward }
    }
}

/// When a node is to be taken: the lowest rank first, and equal ones by their arrival.
#[derive(Clone, Copy)]
pub(crate) struct Turn {
    pub(crate) rank: [u64; 2],
    pub(crate) newest_first: bool,
}

impl Turn {
    pub(crate) const QUEUE: Self = Self { rank: [0; 2], newest_first: false };
    pub(crate) const STACK: Self = Self { newest_first: true, ..Self::QUEUE };

    pub(crate) fn by(first: u64, second: u64) -> Self {
        Self { rank: [first, second], ..Self::QUEUE }
    }

    /// Layer after layer. A score that is the bits of an `f64` loses its last digits to the depth.
    pub(crate) fn in_layer(depth: u64, score: u64, tie: u64) -> Self {
        Self::by(depth << 44 | if score >> 44 == 0 { score } else { score >> 19 }, tie)
    }

    /// Deeper nodes first.
    pub(crate) fn at_depth(depth: usize, place: u64) -> Self {
        Self::by(!(depth as u64), place)
    }
}

/// A child about which nothing is said before the next expansion was a duplicate.
#[derive(Clone, Copy)]
pub(crate) enum Note<S> {
    /// The frontier is emptied, and the search begins again with this limit or width.
    Pass(Option<f64>),
    /// What follows is about this end.
    Side(Side),
    /// A node without a parent enters the frontier.
    Root(S, Turn),
    Expanded(S),
    /// Further children are those of the parent of the node being expanded.
    Retreat,
    /// A child, with the cost from its parent.
    Generated(S, f64),
    /// A child enters the frontier, beside any node of the same state.
    Queued(S, Turn),
    /// A child enters the frontier, in place of any node of the same state.
    Admitted(S, Turn),
    /// A child is not worth keeping.
    Pruned(S),
    /// The node being expanded enters the frontier again.
    BackedUp(Turn),
    /// The node of this cost gets another turn.
    Requeued(S, f64, Turn),
    /// The node of this cost leaves the frontier as a duplicate.
    Stale(S, f64),
    /// The node of this cost leaves the frontier as not worth keeping.
    Abandoned(S, f64),
    /// The node of this cost is a better solution.
    Solution(S, f64),
    /// The search is over, with its goal and cost if it has a solution.
    End(Option<(S, f64)>),
}

impl<S> Note<S> {
    /// The same note with another name for its state.
    pub(crate) fn map<T>(self, rename: impl FnOnce(S) -> T) -> Note<T> {
        match self {
            Self::Pass(limit) => Note::Pass(limit),
            Self::Side(side) => Note::Side(side),
            Self::Retreat => Note::Retreat,
            Self::BackedUp(turn) => Note::BackedUp(turn),
            Self::Root(it, turn) => Note::Root(rename(it), turn),
            Self::Expanded(it) => Note::Expanded(rename(it)),
            Self::Generated(it, cost) => Note::Generated(rename(it), cost),
            Self::Queued(it, turn) => Note::Queued(rename(it), turn),
            Self::Admitted(it, turn) => Note::Admitted(rename(it), turn),
            Self::Pruned(it) => Note::Pruned(rename(it)),
            Self::Requeued(it, cost, turn) => Note::Requeued(rename(it), cost, turn),
            Self::Stale(it, cost) => Note::Stale(rename(it), cost),
            Self::Abandoned(it, cost) => Note::Abandoned(rename(it), cost),
            Self::Solution(it, cost) => Note::Solution(rename(it), cost),
            Self::End(solution) => Note::End(solution.map(|(it, cost)| (rename(it), cost))),
        }
    }
}

/// Tells a problem's observer a note, which is not even worked out if there is none.
macro_rules! note {
    ($problem:expr, $($note:tt)+) => {
        if $problem.is_observed() {
            $problem.note($crate::note::Note::$($note)+);
        }
    };
}

pub(crate) use note;
