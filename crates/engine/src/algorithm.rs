//! The algorithms' names and options.

use std::fmt::{self, Display};
use std::str::FromStr;

use crate::{Name, NameError, Puzzle};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Bfs,
    Dfs,
    Random,
    UniformCost,
    BranchAndBound,
    Greedy,
    AStar,
    IdaStar,
    Iddfs,
    Dfbnb,
    WeightedAStar,
    Beam,
    Bidirectional,
}

/// When a node is tested for being a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GoalTest {
    Expand,
    Generate,
}

/// Whether the move that undoes the last one is produced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Undo {
    Skip,
    Keep,
}

/// Which of two nodes of equal priority goes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ties {
    Deep,
    Fifo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Options {
    pub(crate) goal_test: GoalTest,
    pub(crate) undo: Undo,
    pub(crate) ties: Ties,
    pub(crate) seed: u64,
    pub(crate) weight_per_mille: u64,
    pub(crate) width: usize,
    pub(crate) threads: usize,
}

#[derive(Debug, PartialEq, Eq)]
struct Listing {
    method: Method,
    /// The name, then its aliases.
    names: &'static [&'static str],
    options: &'static [&'static str],
    summary: &'static str,
}

#[rustfmt::skip]
static LISTINGS: [Listing; 13] = [
    Listing { method: Method::Bfs, names: &["bfs"], options: &["goal-test", "undo"], summary: "first in, first out" },
    Listing { method: Method::Dfs, names: &["dfs"], options: &["goal-test", "undo"], summary: "last in, first out" },
    Listing { method: Method::Random, names: &["random", "cus1"], options: &["seed", "goal-test", "undo"], summary: "any frontier node" },
    Listing { method: Method::UniformCost, names: &["uniform-cost", "dijkstra"], options: &["goal-test", "undo", "ties"], summary: "cheapest path first" },
    Listing { method: Method::BranchAndBound, names: &["branch-and-bound", "bnb"], options: &["goal-test", "undo", "ties"], summary: "cheapest first, pruned by the best solution" },
    Listing { method: Method::Greedy, names: &["greedy", "gbfs"], options: &["goal-test", "undo", "ties"], summary: "lowest h" },
    Listing { method: Method::AStar, names: &["astar", "as", "a*"], options: &["goal-test", "undo", "ties"], summary: "lowest g + h" },
    Listing { method: Method::IdaStar, names: &["idastar", "ida*"], options: &["threads", "undo"], summary: "iterative deepening on g + h" },
    Listing { method: Method::Iddfs, names: &["iddfs"], options: &["undo"], summary: "iterative deepening on depth" },
    Listing { method: Method::Dfbnb, names: &["dfbnb"], options: &["undo"], summary: "depth first, pruned by g + h" },
    Listing { method: Method::WeightedAStar, names: &["weighted-astar"], options: &["weight", "goal-test", "undo", "ties"], summary: "lowest g + weight × h" },
    Listing { method: Method::Beam, names: &["beam"], options: &["width", "goal-test", "undo"], summary: "the best `width` nodes of each layer" },
    Listing { method: Method::Bidirectional, names: &["bidirectional"], options: &["undo"], summary: "breadth first from both ends" },
];

/// A search algorithm with its options, parsed from a name such as `astar:ties=fifo`.
///
/// It prints as it was spelled, in lower case and with an alias resolved. Two algorithms are
/// equal if they search alike, however they are spelled.
#[derive(Clone, Debug)]
pub struct Algorithm {
    listing: &'static Listing,
    spelling: Name,
    pub(crate) options: Options,
}

impl Algorithm {
    /// Every algorithm, with its default options.
    pub fn all() -> impl Iterator<Item = Self> {
        LISTINGS.iter().filter_map(|listing| listing.names[0].parse().ok())
    }

    /// The name without options.
    pub fn name(&self) -> &'static str {
        self.listing.names[0]
    }

    /// Other names that mean the same.
    pub fn aliases(&self) -> &'static [&'static str] {
        &self.listing.names[1..]
    }

    /// The options that it takes.
    pub fn option_names(&self) -> &'static [&'static str] {
        self.listing.options
    }

    /// What it does, in a few words.
    pub fn summary(&self) -> &'static str {
        self.listing.summary
    }

    /// Whether it consults the heuristic.
    pub fn is_informed(&self) -> bool {
        use Method::{AStar, Beam, Dfbnb, Greedy, IdaStar, WeightedAStar};
        matches!(self.method(), Greedy | AStar | IdaStar | Dfbnb | WeightedAStar | Beam)
    }

    /// How many threads one search uses.
    pub fn threads(&self) -> usize {
        self.options.threads
    }

    /// Whether the puzzle offers all that the algorithm needs.
    pub fn supports(&self, puzzle: &impl Puzzle) -> bool {
        self.method() != Method::Bidirectional || puzzle.goals().is_some()
    }

    pub(crate) fn method(&self) -> Method {
        self.listing.method
    }
}

impl FromStr for Algorithm {
    type Err = NameError;

    fn from_str(text: &str) -> Result<Self, NameError> {
        let mut name: Name = text.parse()?;
        let Some(listing) = LISTINGS.iter().find(|it| it.names.contains(&name.base())) else {
            let valid = LISTINGS.iter().map(|listing| listing.names[0]);
            return Err(NameError::unknown("algorithm", name.base(), valid));
        };
        listing.names[0].clone_into(&mut name.base);
        name.allow(listing.options)?;
        let weight: f64 = name.number("weight", 0.0..=1000.0)?.unwrap_or(2.0);
        let options = Options {
            goal_test: name.choice(
                "goal-test",
                &[("expand", GoalTest::Expand), ("generate", GoalTest::Generate)],
            )?,
            undo: name.choice("undo", &[("skip", Undo::Skip), ("keep", Undo::Keep)])?,
            ties: name.choice("ties", &[("deep", Ties::Deep), ("fifo", Ties::Fifo)])?,
            seed: name.number("seed", 0..=u64::MAX)?.unwrap_or(1),
            weight_per_mille: (weight * 1000.0).round() as u64,
            width: name.number("width", 1..=1_000_000_000)?.unwrap_or(1000),
            threads: name.number("threads", 1..=1024)?.unwrap_or(1),
        };
        Ok(Self { listing, spelling: name, options })
    }
}

impl PartialEq for Algorithm {
    fn eq(&self, other: &Self) -> bool {
        (self.method(), self.options) == (other.method(), other.options)
    }
}

impl Eq for Algorithm {}

impl Display for Algorithm {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.spelling.fmt(out)
    }
}
