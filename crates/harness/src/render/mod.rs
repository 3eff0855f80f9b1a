//! Figures and tables in each of their formats, for reports, traces and commands alike.

pub(crate) mod draw;
pub(crate) mod table;
pub(crate) mod wrap;
