//! Records searches of one instance, and checks someone's order of expansion.

mod marking;
mod tracing;

pub(crate) use marking::Marked;
pub(crate) use tracing::{MOST_STEPS, TraceOrder, Tracing};
