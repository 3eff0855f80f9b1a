//! Puzzles, maps and graphs for `searchlab-engine`, and the traits that give any puzzle a name, a notation
//! and a generator.
//!
//! A [`Family`] turns text into an [`Instance`]. The instance hides the packed state that suits
//! its size, so callers need no type parameters.
//!
//! ```
//! use searchlab_engine::Limits;
//! use searchlab_puzzles::{Family, Tiles, Workshop};
//!
//! let instance = Tiles::default().instance("8 6 7/2 5 4/3 0 1", None)?;
//! let searcher = instance.prepare(Some("manhattan"), &Workshop::default())?;
//! let answer = searcher.search(&"astar".parse()?, &Limits::default());
//! assert_eq!(answer.replay()?, 31);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod builtin;
mod error;
mod family;
mod instance;
mod map;
mod notation;
mod picture;
mod random;
mod ranking;
mod reading;
mod statement;
#[cfg(test)]
mod testing;
mod workshop;

pub use builtin::{
    Checkers, Fractions, Graphs, Grids, Infexion, Knights, Pancakes, RuleFiles, Sokoban, Tiles,
};
pub use error::{InputError, MapPart};
pub use family::Family;
pub use instance::{
    Answer, Attempt, CellEstimator, CellHeuristic, Effort, GoalCells, HeuristicInfo, Instance,
    InstanceBuilder, OutsideAlgorithm, Playback, PlaybackEnd, Position, Searcher, StateView,
    Watcher,
};
pub use map::{Map, MapFiles, Scene};
pub use notation::Notation;
pub use picture::{Colour, Grid, Picture, Piece};
pub use random::Random;
pub use reading::{Contents, Reading};
pub use statement::{Dimensions, Statement};
pub use workshop::{Progress, SetupError, Workshop};

#[doc(hidden)]
pub const OPT_LEVEL: &str = env!("OPT_LEVEL");
