//! A list of shapes, before it takes a format.

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Rgb(pub(super) u8, pub(super) u8, pub(super) u8);

pub(super) const INK: Rgb = Rgb(0x22, 0x22, 0x22);
pub(super) const GREY: Rgb = Rgb(0x88, 0x88, 0x88);
pub(super) const WHITE: Rgb = Rgb(0xff, 0xff, 0xff);

pub(super) type Spot = (f64, f64);
/// The lengths of dashes and gaps in turn. An empty one is a solid line.
pub(super) type Dashes = &'static [f64];

#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Left,
    Centre,
    Right,
    /// Centred, and read from the bottom up.
    Upright,
}

/// Neighbouring cells of one row.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) length: usize,
}

/// What a page may know about some shapes.
pub(super) enum Meaning {
    /// They show a set-up, spelled so.
    Setup(String),
    /// They name one in a legend.
    Key(String),
    /// They are a point with these values.
    Values(String, Spot),
}

pub(super) enum Shape {
    Line { spots: Vec<Spot>, colour: Rgb, width: f64, dashes: Dashes },
    Area { corners: Vec<Spot>, colour: Rgb },
    Disc { centre: Spot, radius: f64, colour: Rgb },
    Cells { origin: Spot, side: f64, stretches: Vec<Stretch>, colour: Rgb },
    Text { text: String, at: Spot, size: f64, anchor: Anchor, colour: Rgb },
    Open(Meaning),
    Close,
}

pub(super) struct Canvas {
    pub(super) size: Spot,
    pub(super) shapes: Vec<Shape>,
}

impl Canvas {
    pub(super) fn new(width: f64, height: f64) -> Self {
        Self { size: (width, height.ceil()), shapes: Vec::new() }
    }

    pub(super) fn line(&mut self, spots: &[Spot], colour: Rgb, width: f64) {
        self.dashed(spots, colour, width, &[]);
    }

    pub(super) fn dashed(&mut self, spots: &[Spot], colour: Rgb, width: f64, dashes: Dashes) {
        if spots.len() > 1 {
            self.shapes.push(Shape::Line { spots: spots.to_vec(), colour, width, dashes });
        }
    }

    /// With its tip at `to`.
    pub(super) fn arrow(&mut self, from: Spot, to: Spot, colour: Rgb, width: f64) {
        let length = (to.0 - from.0).hypot(to.1 - from.1).max(1e-9);
        let (x, y) = ((to.0 - from.0) / length, (to.1 - from.1) / length);
        let behind =
            |back: f64, aside: f64| (to.0 - x * back - y * aside, to.1 - y * back + x * aside);
        self.line(&[from, behind(5.0, 0.0)], colour, width);
        self.area(
            vec![to, behind(7.0, 3.0 + width / 2.0), behind(7.0, -3.0 - width / 2.0)],
            colour,
        );
    }

    pub(super) fn area(&mut self, corners: Vec<Spot>, colour: Rgb) {
        self.shapes.push(Shape::Area { corners, colour });
    }

    pub(super) fn outline(&mut self, corners: &[Spot], colour: Rgb, width: f64) {
        self.line(&[corners, &corners[..2]].concat(), colour, width);
    }

    pub(super) fn disc(&mut self, centre: Spot, radius: f64, colour: Rgb) {
        self.shapes.push(Shape::Disc { centre, radius, colour });
    }

    pub(super) fn text(&mut self, text: &str, at: Spot, size: f64, anchor: Anchor) {
        self.coloured_text(text, at, size, anchor, INK);
    }

    pub(super) fn coloured_text(
        &mut self,
        text: &str,
        at: Spot,
        size: f64,
        anchor: Anchor,
        colour: Rgb,
    ) {
        let text = text.replace(char::is_control, " ");
        self.shapes.push(Shape::Text { text, at, size, anchor, colour });
    }

    pub(super) fn group(&mut self, meaning: Meaning, draw: impl FnOnce(&mut Self)) {
        self.shapes.push(Shape::Open(meaning));
        draw(self);
        self.shapes.push(Shape::Close);
    }
}

/// The corners of the rectangle between two opposite ones.
pub(super) fn rectangle((left, top): Spot, (right, bottom): Spot) -> Vec<Spot> {
    vec![(left, top), (right, top), (right, bottom), (left, bottom)]
}
