//! Writes each name and cost of a graph where it covers the least of the others.

use std::ops::Range;

use crate::render::draw::canvas::{Anchor, Canvas, Rgb, Spot, WHITE, rectangle};
use crate::render::draw::font::text_width;

/// A box is its centre, and half its width and height.
pub(super) struct Labels {
    across: Range<f64>,
    boxes: Vec<(Spot, Spot)>,
}

/// The centres for a box beside a disc, from above it onwards.
pub(super) fn around((x, y): Spot, radius: f64, (wide, high): Spot) -> Vec<Spot> {
    let ways = [(0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1)];
    let centre = |(right, down): (i32, i32)| {
        let gap = if right * down == 0 { radius } else { 0.7 * radius };
        (x + f64::from(right) * (wide + gap), y + f64::from(down) * (high + gap))
    };
    ways.map(centre).into()
}

impl Labels {
    pub(super) fn new(across: Range<f64>) -> Self {
        Self { across, boxes: Vec::new() }
    }

    pub(super) fn block(&mut self, centre: Spot, half: Spot) {
        self.boxes.push((centre, half));
    }

    /// Writes on a white ground, at the first of the best `centres` for a box of its size.
    pub(super) fn write(
        &mut self,
        canvas: &mut Canvas,
        text: &str,
        (size, colour): (f64, Rgb),
        centres: impl FnOnce(Spot) -> Vec<Spot>,
    ) {
        let half @ (wide, high) = (text_width(text, size) / 2.0 + 1.0, size * 0.48);
        let covered = |&(x, y): &Spot| {
            let shared = |&(centre, other): &(Spot, Spot)| {
                let along = |gap: f64, one: f64, other: f64| {
                    (one + other - gap.abs()).clamp(0.0, 2.0 * one.min(other))
                };
                along(x - centre.0, wide, other.0) * along(y - centre.1, high, other.1)
            };
            let outside = (self.across.start - x + wide).max(x + wide - self.across.end).max(0.0);
            self.boxes.iter().map(shared).sum::<f64>() + 8.0 * outside * high
        };
        let best =
            centres(half).into_iter().min_by(|one, other| covered(one).total_cmp(&covered(other)));
        let Some((x, y)) = best else { return };
        canvas.area(rectangle((x - wide, y - high), (x + wide, y + high)), WHITE);
        canvas.coloured_text(text, (x, y), size, Anchor::Centre, colour);
        self.block((x, y), half);
    }
}
