//! Beam searches: breadth first, but a layer keeps only its best few states by g + h.

mod anytime;
mod layers;
mod plain;

pub(crate) use anytime::AnytimeBeam;
pub(crate) use plain::Beam;
