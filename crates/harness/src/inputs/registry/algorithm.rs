//! The engine's algorithms, a user's own, and outside programs, behind one type.

use std::path::PathBuf;
use std::sync::Arc;

use searchlab_engine::{Algorithm, Limits};
use searchlab_puzzles::{Answer, OutsideAlgorithm, Searcher};
use serde::{Deserialize, Serialize};

/// A suite that leaves a list out gets the built-in names of the first release, for good, so that
/// its baseline holds when searchlab gains others.
#[rustfmt::skip]
const FIRST_ALGORITHMS: [&str; 13] = [
    "bfs", "dfs", "random", "uniform-cost", "branch-and-bound", "greedy", "astar", "idastar", "iddfs",
    "dfbnb", "weighted-astar", "beam", "bidirectional",
];

/// An algorithm that a user added.
#[derive(Clone)]
pub(crate) struct Outside {
    pub(super) name: &'static str,
    pub(super) informed: bool,
    pub(super) run: Arc<OutsideAlgorithm>,
}

/// A program of the user's.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Solver {
    pub(crate) name: String,
    pub(crate) command: Vec<String>,
    /// The suite file's folder, in which the program starts.
    #[serde(skip)]
    pub(crate) folder: PathBuf,
}

/// A suite is the same suite wherever its file lies.
impl PartialEq for Solver {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, &self.command) == (&other.name, &other.command)
    }
}

/// Whatever can stand in the `algorithm` column.
#[derive(Clone)]
pub(crate) enum AnyAlgorithm {
    Engine(Algorithm),
    Outside(Outside),
    Program(Solver),
}

impl AnyAlgorithm {
    pub(crate) fn name(&self) -> String {
        match self {
            Self::Engine(algorithm) => algorithm.to_string(),
            Self::Outside(outside) => outside.name.into(),
            Self::Program(solver) => solver.name.clone(),
        }
    }

    /// Without options.
    pub(crate) fn base_name(&self) -> String {
        if let Self::Engine(algorithm) = self { algorithm.name().into() } else { self.name() }
    }

    pub(crate) fn is_informed(&self) -> bool {
        match self {
            Self::Engine(algorithm) => algorithm.is_informed(),
            Self::Outside(outside) => outside.informed,
            Self::Program(_) => false,
        }
    }

    /// The search alone. `None` for an outside solver, which needs no searcher.
    pub(crate) fn search(&self, searcher: &Searcher, limits: &Limits) -> Option<Answer> {
        match self {
            Self::Engine(algorithm) => Some(searcher.search(algorithm, limits)),
            Self::Outside(outside) => Some(searcher.explore(&*outside.run, limits)),
            Self::Program(_) => None,
        }
    }

    /// Whether a suite that names no algorithms gets this one.
    pub(crate) fn is_listed_by_default(&self) -> bool {
        !matches!(self, Self::Engine(algorithm) if !FIRST_ALGORITHMS.contains(&algorithm.name()))
    }

    pub(crate) fn is_anytime(&self) -> bool {
        matches!(self, Self::Engine(algorithm) if algorithm.is_anytime())
    }

    pub(crate) fn is_threaded(&self) -> bool {
        matches!(self, Self::Engine(algorithm) if algorithm.threads() > 1)
    }
}
