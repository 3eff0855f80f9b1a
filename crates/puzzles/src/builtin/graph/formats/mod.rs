//! The files of graphs. Each format is known by its first lines.

mod degrees;
mod fields;
mod path_finder;
mod prolog;
pub(super) mod standard;
mod table;
mod tntp;

pub(super) use table::{coordinates, estimates, typed, typed_parts};

use super::network::Draft;
use super::options::Options;
use crate::InputError;
use crate::reading::Notes;

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Draft, InputError> {
    standard::read(text, options, notes)
        .or_else(|| path_finder::read(text))
        .or_else(|| tntp::read(text, options, notes))
        .or_else(|| prolog::read(text, options, notes))
        .unwrap_or_else(|| table::read(text, options, notes))
}
