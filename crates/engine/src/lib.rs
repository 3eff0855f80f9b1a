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
mod explorer;
mod heuristic;
mod limits;
mod meter;
mod name;
mod outcome;
mod puzzle;
mod replay;
mod store;
mod successors;

pub use algorithm::Algorithm;
pub use algorithms::search;
pub use audit::{Audit, AuditError, Flaw, Sample, audit};
pub use explorer::{Explorer, StateId, Step, explore};
pub use heuristic::{Blind, DEAD_END, Estimate, Heuristic};
pub use limits::{Cancel, Limits};
pub use name::{Name, NameError};
pub use outcome::{Counts, Outcome, Status};
pub use puzzle::{Cost, Puzzle};
pub use replay::{ReplayError, replay};
pub use store::prefetch;
