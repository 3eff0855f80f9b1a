//! The work behind each command. It takes plain values, returns values, and prints nothing.

pub(crate) mod audit;
pub(crate) mod compare;
pub(crate) mod gate;
pub(crate) mod generate;
pub(crate) mod report;
pub(crate) mod requests;
mod resume;
pub(crate) mod run;
pub(crate) mod show;
pub(crate) mod solve;
pub(crate) mod trace;
pub(crate) mod verify;
