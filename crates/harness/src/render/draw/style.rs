//! Shapes and colours that several kinds of figure share.

use std::f64::consts::TAU;

use super::canvas::{Rgb, Spot};

/// The corners of a regular polygon, or of a star if `radii` differ.
pub(super) fn ring(centre: Spot, radii: &[f64], corners: u8, turn: f64) -> Vec<Spot> {
    let count = usize::from(corners) * radii.len();
    let corner = |index: usize| {
        let (sine, cosine) = (TAU * (turn + index as f64 / count as f64)).sin_cos();
        let radius = radii[index % radii.len()];
        (centre.0 + radius * sine, centre.1 - radius * cosine)
    };
    (0..count).map(corner).collect()
}

/// What a node is to a search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Path,
    Expanded,
    Frontier,
    Dropped,
}

impl Role {
    pub(super) fn name(self) -> &'static str {
        ["path", "expanded", "frontier", "not kept"][self as usize]
    }

    pub(super) fn colour(self) -> Rgb {
        [Rgb(0xd5, 0x5e, 0x00), Rgb(0xa9, 0xd4, 0xf0), Rgb(0xf7, 0xd0, 0x60), Rgb(0xe8, 0xe8, 0xe8)]
            [self as usize]
    }
}
