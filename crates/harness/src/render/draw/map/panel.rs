//! One search's part of the figure.

use crate::render::draw::canvas::{Canvas, Rgb, Spot};
use crate::render::draw::style::ring;

pub(super) const TALLEST: f64 = 720.0;
pub(super) const WALL: Rgb = Rgb(0x44, 0x44, 0x44);

/// Places in a scene.
#[derive(Default)]
pub(crate) struct Exploration {
    pub(crate) caption: String,
    pub(crate) expanded: Vec<usize>,
    pub(crate) frontier: Vec<usize>,
    /// From the start.
    pub(crate) path: Vec<usize>,
}

pub(super) struct Panel<'a> {
    pub(super) origin: Spot,
    pub(super) room: f64,
    pub(super) search: &'a Exploration,
    pub(super) goals: &'a [usize],
}

pub(super) fn mark_ends(
    canvas: &mut Canvas,
    start: Option<Spot>,
    goals: impl Iterator<Item = Spot>,
    radius: f64,
) {
    if let Some(start) = start {
        canvas.disc(start, radius, Rgb(0x00, 0x9e, 0x73));
    }
    goals.for_each(|goal| {
        canvas.area(ring(goal, &[radius * 1.5, radius * 0.65], 5, 0.0), Rgb(0xaa, 0x22, 0x88))
    });
}
