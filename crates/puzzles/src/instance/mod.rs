//! A puzzle with its heuristics, behind one type.

mod any_puzzle;
mod builder;
mod cells;
mod move_list;
mod plan;
mod playback;
pub(crate) mod promises;
mod ready;
mod searcher;

pub(crate) use any_puzzle::random_walk;
pub use builder::InstanceBuilder;
pub use cells::{CellEstimator, CellHeuristic, GoalCells};
pub use plan::{Attempt, Effort, HeuristicInfo};
pub use playback::{Playback, PlaybackEnd, Position};
pub use ready::Instance;
pub(crate) use ready::twelve_digits;
pub use searcher::{Answer, OutsideAlgorithm, Searcher, StateView, Watcher};
