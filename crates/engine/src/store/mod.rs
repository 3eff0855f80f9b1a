//! Containers for states and nodes. Each tells the meter before it allocates.

mod chunks;
mod heap;
mod hints;
mod ladder;
mod marks;
mod queue;
mod shared;
mod table;
mod visited;

pub(crate) use chunks::Chunks;
pub(crate) use heap::Heap;
pub use hints::prefetch;
pub(crate) use hints::zeroed_table;
pub(crate) use ladder::{Ladder, Priority};
pub(crate) use queue::{Layout, Queue};
pub(crate) use shared::SharedSet;
pub(crate) use table::{FAR_NODES, Lookup, NodeId, Route, Table, Tag};
pub(crate) use visited::{Place, Visited};
