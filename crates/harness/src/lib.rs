//! The searchlab harness: suites, result folders, reports and the performance gate.
//!
//! A [`Lab`] does the work of the commands and returns values.
//!
//! To run the whole command line on a puzzle, a heuristic or an algorithm of your own, add it to
//! a [`Registry`] and hand that to [`main`]:
//!
//! ```no_run
//! use searchlab::{Registry, puzzles::CellHeuristic};
//!
//! fn main() -> std::process::ExitCode {
//!     let zero = CellHeuristic::new("zero", |_goal| |_cells: &[u16]| 0).admissible();
//!     searchlab::main(&Registry::builtin().heuristic("tiles", zero))
//! }
//! ```

// The two ways in, and the work that both call.
mod api;
mod commands;
mod lab;

// The way to a chart: suite → runner → results → report. A trace follows one search instead.
mod report;
mod results;
mod runner;
mod suite;
mod trace;

// What those stand on.
mod context;
mod failure;
mod host;
mod inputs;
mod numbers;
mod render;

pub use api::{
    Audited, Benchmark, Compared, Lab, Query, Reported, Run, SharedMap, Solved, SuiteSource,
    benchmarks,
};
pub use commands::{main, main_with};
pub use failure::Failure;
pub use inputs::registry::Registry;
pub use lab::compare::Verdict;
pub use lab::run::OldResults;
pub use numbers::amount::Amount;
pub use results::{Measurement, RunStatus};
pub use searchlab_engine as engine;
pub use searchlab_puzzles as puzzles;
pub use trace::Recording;
