//! Costs, times, sizes and counts: how they are read, printed and averaged.

pub(crate) mod amount;
pub(crate) mod stats;
pub(crate) mod units;
