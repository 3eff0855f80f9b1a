//! State-space search with exact counts and limits that hold.
//!
//! Implement [`Puzzle`], pick an [`Algorithm`] by name and call [`search`]:
//!
//! ```
//! use searchlab_engine::{Blind, Limits, Puzzle, Status, search};
//!
//! /// Reach 100 from 1 by adding one or doubling.
//! struct Hundred;
//!
//! impl Puzzle for Hundred {
//!     type State = u32;
//!     type Move = u32;
//!
//!     fn start(&self) -> u32 { 1 }
//!     fn is_goal(&self, &number: &u32) -> bool { number == 100 }
//!     fn moves(&self, &number: &u32, visit: impl FnMut(u32)) {
//!         [1, number].into_iter().for_each(visit);
//!     }
//!     fn apply(&self, &number: &u32, added: u32) -> u32 { number + added }
//! }
//!
//! let outcome = search(&Hundred, &Blind, &"uniform-cost".parse()?, &Limits::default());
//! assert_eq!(outcome.status, Status::Solved);
//! assert_eq!((outcome.cost, outcome.optimal), (Some(8), true));
//! # Ok::<(), searchlab_engine::NameError>(())
//! ```

mod algorithm;
mod algorithms;
mod audit;
mod calls;
mod conduct;
mod cost;
mod discipline;
mod explorer;
mod fraction;
mod general;
mod heuristic;
#[doc(hidden)]
pub mod kernels;
mod limits;
mod meter;
mod name;
mod neighbours;
mod note;
mod observe;
mod offers;
mod options;
mod outcome;
mod problem;
mod puzzle;
mod replay;
mod store;
mod successors;
mod threads;
mod tree;
#[cfg(feature = "words")]
mod words;

pub use algorithm::Algorithm;
pub use audit::{Audit, AuditError, Flaw, Sample};
pub use calls::{audit, explore, observe, search};
pub use cost::Cost;
pub use explorer::{Explorer, StateId, Step};
pub use heuristic::{Blind, DEAD_END, Estimate, Heuristic};
pub use limits::{Cancel, Limits, OnImprovement};
pub use name::{Name, NameError};
pub use note::Side;
pub use observe::{Event, ObservedNode, Observer};
pub use offers::{Brood, Lane, Lanes, Stages, TowardsStart};
pub use outcome::{Counts, Improvement, Outcome, Status};
pub use puzzle::{Puzzle, Ranks};
pub use replay::{ReplayError, replay};
pub use store::prefetch;

/// For the crates of this workspace. None of it is promised.
#[doc(hidden)]
pub mod internal {
    pub use crate::cost::{Precision, rounded};
    pub use crate::discipline::{Arrival, Discipline, Key, Limit, Score};
    pub use crate::fraction::Fraction;
    pub use crate::general::{Performer, search_typed};
    pub use crate::heuristic::{PreciseTowardsStart, Prospect, Ticket};
    pub use crate::offers::Lattice;
    pub use crate::problem::{AnyHeuristic, Form, OwnTypes};
    pub use crate::replay::replay_precisely;
    #[cfg(feature = "words")]
    pub use crate::words::{Plain, Width, Words};
}
