//! A search, recorded step by step, and the forms in which it is shown.

mod against;
mod figures;
mod json;
mod output;
mod player;
mod posthoc;
mod reason;
mod record;
mod search;
mod steps;
mod table;
mod wording;

pub(crate) use against::{Difference, Order};
pub use output::Recording;
pub(crate) use output::TraceFormat;
pub(crate) use search::{Ending, Extent, Trace};
pub(crate) use table::Filling;
