//! Each algorithm's colour and marker. The colours are Okabe and Ito's and Paul Tol's, which
//! stay apart under colour blindness; the markers keep lines apart in grey too.

use std::collections::HashMap;
use std::f64::consts::TAU;

use searchlab_engine::Algorithm;

use super::canvas::{Canvas, Dashes, Rgb, Spot, WHITE};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Marker {
    Disc,
    /// Its corners, and how many twenty-fourths of a turn the first is from the top.
    Polygon(u8, u8),
    Star(u8),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Style {
    pub(super) colour: Rgb,
    marker: Marker,
    /// A published value is drawn hollow, and joined by dots.
    is_published: bool,
}

const fn style(colour: u32, marker: Marker) -> Style {
    let [_, red, green, blue] = colour.to_be_bytes();
    Style { colour: Rgb(red, green, blue), marker, is_published: false }
}

/// In the order of [`Algorithm::all`], and then some for other algorithms.
#[expect(clippy::unreadable_literal, reason = "colours are written as in CSS")]
const STYLES: [Style; 26] = [
    style(0x0072b2, Marker::Polygon(4, 3)),
    style(0xe69f00, Marker::Polygon(3, 12)),
    style(0x888888, Marker::Star(4)),
    style(0x56b4e9, Marker::Polygon(4, 0)),
    style(0x009e73, Marker::Polygon(3, 0)),
    style(0xcc79a7, Marker::Polygon(3, 6)),
    style(0xd55e00, Marker::Disc),
    style(0x332288, Marker::Star(5)),
    style(0x882255, Marker::Polygon(3, 18)),
    style(0x117733, Marker::Polygon(5, 0)),
    style(0x999933, Marker::Star(6)),
    style(0x44aa99, Marker::Star(3)),
    style(0x000000, Marker::Polygon(6, 0)),
    style(0xaa4499, Marker::Polygon(5, 12)),
    style(0x661100, Marker::Star(8)),
    style(0x6699cc, Marker::Polygon(6, 2)),
    style(0xcc6677, Marker::Star(7)),
    style(0x004488, Marker::Polygon(3, 3)),
    style(0x997700, Marker::Polygon(4, 1)),
    style(0xee3377, Marker::Polygon(3, 9)),
    style(0x0077bb, Marker::Star(9)),
    style(0x555555, Marker::Polygon(3, 15)),
    style(0xee7733, Marker::Polygon(4, 5)),
    style(0x009988, Marker::Polygon(3, 21)),
    style(0x994455, Marker::Polygon(5, 6)),
    style(0x225522, Marker::Star(10)),
];

/// The styles of the algorithms in some results. Options do not change a style.
pub(crate) struct Styles(HashMap<String, Style>);

fn base(algorithm: &str) -> &str {
    algorithm.split(':').next().unwrap_or(algorithm)
}

impl Styles {
    pub(crate) fn new<'a>(algorithms: impl Iterator<Item = &'a str>) -> Self {
        let mut styles: HashMap<String, Style> =
            Algorithm::all().map(|algorithm| algorithm.name().into()).zip(STYLES).collect();
        let mut spare = STYLES[styles.len().min(STYLES.len() - 1)..].iter().cycle();
        for name in algorithms.map(base) {
            if !styles.contains_key(name) {
                styles.extend(spare.next().map(|&style| (name.into(), style)));
            }
        }
        Self(styles)
    }

    pub(crate) fn of(&self, algorithm: &str) -> Style {
        self.0.get(base(algorithm)).copied().unwrap_or(STYLES[0])
    }
}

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

impl Style {
    /// For data that belongs to no algorithm.
    pub(crate) fn nth(index: usize) -> Self {
        STYLES[index % STYLES.len()]
    }

    pub(crate) fn published(self) -> Self {
        Self { is_published: true, ..self }
    }

    /// Further series of one algorithm in one chart get a ring, a white centre, or both.
    pub(super) fn draw_marker(self, canvas: &mut Canvas, at: Spot, variant: usize) {
        // A hollow marker is larger, so that an equal value of ours shows inside it.
        let zoom = if self.is_published { 1.7 } else { 1.0 };
        let corners = match self.marker {
            Marker::Disc => ring(at, &[4.5 * zoom], 16, 0.0),
            Marker::Polygon(corners, turn) => ring(
                at,
                &[if corners == 3 { 6.0 } else { 5.5 } * zoom],
                corners,
                f64::from(turn) / 24.0,
            ),
            Marker::Star(points) => ring(at, &[7.0 * zoom, 3.0 * zoom], points, 0.0),
        };
        if self.is_published {
            return canvas.outline(&corners, self.colour, 1.0);
        }
        if variant & 2 != 0 {
            canvas.outline(&ring(at, &[7.5], 16, 0.0), self.colour, 1.0);
        }
        canvas.area(corners, self.colour);
        if variant & 1 != 0 {
            canvas.disc(at, 2.0, WHITE);
        }
    }

    /// Further lines of one algorithm are dashed.
    pub(super) fn draw_line(self, canvas: &mut Canvas, spots: &[Spot], variant: usize) {
        const PATTERNS: [Dashes; 6] =
            [&[], &[8.0, 5.0], &[3.0, 3.0], &[11.0, 4.0, 2.5, 4.0], &[16.0, 6.0], &[5.0, 9.0]];
        if self.is_published {
            canvas.dashed(
                spots,
                self.colour,
                1.0,
                if variant == 0 { &[1.5, 4.0] } else { &[1.5, 3.0, 1.5, 9.0] },
            );
        } else {
            canvas.dashed(spots, self.colour, 1.5, PATTERNS[variant % PATTERNS.len()]);
        }
    }
}

/// The marker of a run that was cut short: an arrow from its value towards the true one.
pub(super) fn draw_at_least(
    canvas: &mut Canvas,
    (x, y): Spot,
    [rightwards, upwards]: [bool; 2],
    colour: Rgb,
) {
    let (right, up) = (f64::from(u8::from(rightwards)), f64::from(u8::from(upwards)));
    canvas.line(&[(x - 5.0 * up, y - 5.0 * right), (x + 5.0 * up, y + 5.0 * right)], colour, 1.5);
    canvas.arrow((x, y), (x + 16.0 * right, y - 16.0 * up), colour, 1.5);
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
        ["path", "expanded", "frontier", "dropped"][self as usize]
    }

    pub(super) fn colour(self) -> Rgb {
        [Rgb(0xd5, 0x5e, 0x00), Rgb(0xa9, 0xd4, 0xf0), Rgb(0xf7, 0xd0, 0x60), Rgb(0xe8, 0xe8, 0xe8)]
            [self as usize]
    }
}
