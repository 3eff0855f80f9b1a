//! Five puzzles for `searchlab-engine`, and the traits that give any puzzle a name, a notation
//! and a generator.
//!
//! A [`Family`] turns text into an [`Instance`]. The instance hides the packed state that suits
//! its size, so callers need no type parameters while every search is still compiled for its
//! own puzzle and heuristic.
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

mod checkers;
mod error;
mod family;
mod fractions;
mod infexion;
mod instance;
mod knights;
mod notation;
mod picture;
mod random;
mod ranking;
#[cfg(test)]
mod testing;
mod text;
mod tiles;
mod workshop;

pub use checkers::Checkers;
pub use error::InputError;
pub use family::{Attempt, Dimensions, Effort, Family, Statement};
pub use fractions::Fractions;
pub use infexion::Infexion;
pub use instance::{
    Answer, CellHeuristic, GoalCells, HeuristicInfo, Instance, InstanceBuilder, OutsideAlgorithm,
    Playback, PlaybackEnd, Position, Searcher,
};
pub use knights::Knights;
pub use notation::Notation;
pub use picture::{Colour, Grid, Picture, Piece};
pub use random::Random;
pub use tiles::Tiles;
pub use workshop::{Progress, SetupError, Workshop};
