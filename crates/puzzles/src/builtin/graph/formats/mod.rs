//! The files of graphs. Each format is known by its first lines.

mod edges;
mod fields;
mod path_finder;
pub(super) mod standard;
mod values;

pub(super) use edges::{typed, typed_parts};
pub(super) use values::{coordinates, estimates};

use super::network::{Draft, Ways};
use super::options::Options;
use crate::InputError;
use crate::reading::Notes;

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Draft, InputError> {
    standard::read(text, options, notes)
        .or_else(|| path_finder::read(text))
        .unwrap_or_else(|| edges::read(text, options.ways.unwrap_or(Ways::Both), notes))
}
