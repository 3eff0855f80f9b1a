//! What lies outside the program: the machine, its files, and whoever listens.

pub(crate) mod files;
pub(crate) mod listener;
pub(crate) mod machine;
