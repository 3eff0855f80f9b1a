//! The puzzles, a folder each: its rules, heuristics and notation, and its family in `mod.rs`.
//! The files beside them serve several puzzles.

mod assignment;
mod automaton;
mod cache;
mod checkers;
mod fractions;
mod graph;
mod grid;
mod infexion;
mod knights;
mod landmarks;
mod mirror;
mod pancakes;
mod rules;
mod sokoban;
mod tiles;

pub use checkers::Checkers;
pub use fractions::Fractions;
pub use graph::Graphs;
pub use grid::Grids;
pub use infexion::Infexion;
pub use knights::Knights;
pub use pancakes::Pancakes;
pub use rules::RuleFiles;
pub use sokoban::Sokoban;
pub use tiles::Tiles;
