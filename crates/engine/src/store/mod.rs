//! Containers for states and nodes. Each tells the meter before it allocates.

mod chunks;
mod frontier;
mod hints;
mod marks;
mod table;
mod visited;

pub(crate) use chunks::Chunks;
pub(crate) use frontier::{Frontier, Priority};
pub use hints::prefetch;
pub(crate) use table::{Lookup, Node, NodeId, Table, Tag};
pub(crate) use visited::{Key, Visited};
