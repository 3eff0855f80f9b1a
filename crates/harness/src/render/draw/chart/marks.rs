//! The colour and the marker of each series. The colours are mostly Okabe and Ito's, which stay apart
//! under colour blindness and show on a dark page; the markers keep series apart in grey too.

use searchlab_engine::Algorithm;

use super::series::{Origin, Series};
use crate::render::draw::canvas::{Canvas, Rgb, Spot};
use crate::render::draw::style::ring;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Marker {
    /// Its corners, and how many twenty-fourths of a turn the first is from the top.
    Polygon(u8, u8),
    Star(u8),
}

/// In the order of [`Algorithm::all`].
const LOOKS: [(u32, Marker); 10] = [
    (0x00_72_b2, Marker::Polygon(4, 3)),
    (0xe6_9f_00, Marker::Polygon(3, 12)),
    (0x88_88_89, Marker::Star(4)),
    (0x56_b4_e9, Marker::Polygon(4, 0)),
    (0x00_9e_73, Marker::Polygon(3, 0)),
    (0xcc_79_a7, Marker::Polygon(3, 6)),
    (0xd5_5e_00, Marker::Polygon(16, 0)),
    (0x7b_5f_d0, Marker::Polygon(5, 0)),
    (0x99_99_33, Marker::Polygon(3, 18)),
    (0xa0_63_52, Marker::Star(5)),
];
/// The order in which the others are given out, the most distinct first.
const SPARES: [usize; 10] = [0, 4, 6, 7, 1, 5, 3, 8, 9, 2];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Mark {
    pub(super) colour: Rgb,
    marker: Marker,
    origin: Origin,
}

/// A mark for each series, unlike all others. An algorithm keeps its usual one if that is free, and a
/// published series is the hollow form of the measured one.
pub(super) fn assign(series: &[Series]) -> Vec<Mark> {
    let usual = |setup: &str| {
        let name = setup.split([':', ' ']).next()?;
        Some(Algorithm::all().position(|algorithm| algorithm.name() == name)? % LOOKS.len())
    };
    let mut slots = Vec::<(&str, usize)>::new();
    let slot_of =
        |slots: &[(&str, usize)], setup: &str| Some(slots.iter().find(|it| it.0 == setup)?.1);
    for is_first_round in [true, false] {
        for Series { setup, .. } in series {
            let is_free = |slot: &usize| slots.iter().all(|taken| taken.1 != *slot);
            let slot = if is_first_round {
                usual(setup).filter(is_free)
            } else {
                SPARES.into_iter().chain(LOOKS.len()..series.len()).find(is_free)
            };
            if let (None, Some(slot)) = (slot_of(&slots, setup), slot) {
                slots.push((setup, slot));
            }
        }
    }
    let mark = |series: &Series| {
        let slot = slot_of(&slots, &series.setup).unwrap_or(0);
        let [_, red, green, blue] = LOOKS[slot % LOOKS.len()].0.to_be_bytes();
        let marker = LOOKS[(slot + slot / LOOKS.len()) % LOOKS.len()].1;
        Mark { colour: Rgb(red, green, blue), marker, origin: series.origin }
    };
    series.iter().map(mark).collect()
}

impl Mark {
    pub(super) fn draw(self, canvas: &mut Canvas, at: Spot, zoom: f64) {
        // A hollow marker is larger, so that an equal value of ours shows inside it.
        let size = zoom * if self.origin == Origin::Published { 1.7 } else { 1.0 };
        let corners = match self.marker {
            Marker::Polygon(corners, turn) => {
                let radius = 4.0 + 6.0 / f64::from(corners);
                ring(at, &[radius * size], corners, f64::from(turn) / 24.0)
            }
            Marker::Star(points) => ring(at, &[7.0 * size, 3.0 * size], points, 0.0),
        };
        match self.origin {
            Origin::Measured => canvas.area(corners, self.colour),
            Origin::Published => canvas.outline(&corners, self.colour, zoom),
        }
    }

    pub(super) fn draw_line(self, canvas: &mut Canvas, spots: &[Spot], zoom: f64) {
        match self.origin {
            Origin::Measured => canvas.line(spots, self.colour, 1.5 * zoom),
            Origin::Published => canvas.dashed(spots, self.colour, zoom, &[1.5, 3.0]),
        }
    }
}

/// An arrow from the value of a run that was cut short, towards the true one.
pub(super) fn draw_at_least(
    canvas: &mut Canvas,
    (x, y): Spot,
    ways: [bool; 2],
    colour: Rgb,
    zoom: f64,
) {
    let [right, up] = ways.map(|is_cut| f64::from(u8::from(is_cut)) * (9.0 + 11.0 * zoom));
    canvas.arrow((x, y), (x + right, y - up), colour, zoom);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::draw::chart::series::Stroke;

    fn marks(setups: &[&str]) -> Vec<Mark> {
        let series = |setup: &&str| Series::new(setup, setup, Stroke::Line, Vec::new());
        assign(&setups.iter().map(series).collect::<Vec<_>>())
    }

    #[test]
    fn no_two_series_share_a_colour_or_a_marker() {
        let all = marks(&["astar + a", "astar + b", "astar:ties=fifo + a", "bfs", "bae", "mine"]);
        for (index, one) in all.iter().enumerate() {
            assert!(
                all[..index].iter().all(|it| it.colour != one.colour && it.marker != one.marker)
            );
        }
    }

    #[test]
    fn an_algorithm_keeps_its_mark_where_that_is_free() {
        assert!(marks(&["mine", "bfs", "astar + a"])[1..] == marks(&["bfs", "astar + b"]));
    }
}
