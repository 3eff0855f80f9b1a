//! The published figures, and how the results are held against them.

mod claims;
mod data;
mod eight_puzzle;
mod four_knights;
mod k_checkers;
mod probe;
mod verdicts;

pub(super) use claims::judge;
pub(super) use four_knights::four_knights;
pub(super) use k_checkers::k_checkers;
pub(super) use verdicts::{sections, sentence, tally};
