//! Finding, decoding and writing files.

pub(crate) mod decode;
mod destination;
mod encodings;
mod gzip;
mod names;
mod patterns;
mod signature;
mod writing;

pub(crate) use destination::{Destination, numbered};
pub(crate) use names::{shell_word, slug};
pub(crate) use patterns::{expanded, matching};
pub(crate) use signature::{Marking, is_ours, signed};
pub(crate) use writing::{DRAFT_PREFIX, Durability, Occupant, occupant, write_atomically};
