//! The harness as a library: the work of the commands, with values in place of text.

mod benchmarks;
mod lab;
mod outcomes;
mod query;

pub use benchmarks::{Benchmark, benchmarks};
pub use lab::{Lab, SuiteSource};
pub use outcomes::{Audited, Compared, Reported, Run, Solved};
pub use query::{Query, SharedMap};
