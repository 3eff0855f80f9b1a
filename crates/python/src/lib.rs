//! The native part of the Python package. `searchlab/_native.pyi` describes it.

#![cfg(feature = "bindings")]

mod calls;
mod family;
mod guess;
mod halt;
mod problem;
mod scale;
mod setting;
mod states;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::calls::{
        Recording, SharedMap, audit, compare, main, node_names, read_map, report, run, solve, trace,
    };
}
