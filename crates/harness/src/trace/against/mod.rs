//! Holds someone's order of expansion against a trace.

mod answer;
mod difference;
mod order;

pub(crate) use difference::Difference;
pub(crate) use order::Order;
