//! A puzzle with a heuristic, as every algorithm sees them.
//!
//! There are two kinds of [`Problem`]. A [`Typed`] one keeps the types of its puzzle and heuristic,
//! so the algorithms are compiled anew for it. An [`Erased`] one hides them behind one dynamic call
//! for all of a node's children, so all puzzles whose states are equally wide share one copy.

mod erased;
mod facts;
mod form;
mod guide;
mod interface;
mod pair;
mod recent;
mod rules;
mod typed;

pub(crate) use erased::Erased;
pub(crate) use facts::Facts;
#[cfg(feature = "words")]
pub(crate) use form::Small;
pub use form::{Form, OwnTypes};
pub use guide::AnyHeuristic;
pub(crate) use guide::Guides;
pub(crate) use interface::{ChildOf, Estimated, Problem};
pub(crate) use pair::Pair;
pub(crate) use rules::{Child, Rules};
pub(crate) use typed::Typed;
