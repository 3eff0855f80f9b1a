//! Lets plotters draw on a canvas, which keeps text as text and can then take any format.

use std::cell::RefCell;
use std::convert::Infallible;
use std::iter::{Once, once};

use plotters::coord::Shift;
use plotters::element::{Drawable, PointCollection};
use plotters::prelude::*;
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingErrorKind,
};

use super::canvas::{Anchor, Canvas, INK, Rgb, Spot, rectangle};
use super::font::{FONT, register_font, text_width};

/// Plotters works in whole units, so it gets this many for each pixel.
const DETAIL: f64 = 10.0;

pub(super) type Area<'a> = DrawingArea<Backend<'a>, Shift>;
pub(super) type Drawn = Result<(), DrawingAreaErrorKind<Infallible>>;
type Painted = Result<(), DrawingErrorKind<Infallible>>;

pub(super) struct Backend<'a>(&'a RefCell<Canvas>);

/// Calls `draw` with the whole canvas as an area.
pub(super) fn plot(canvas: Canvas, draw: &dyn Fn(&Area, &RefCell<Canvas>) -> Drawn) -> Canvas {
    register_font();
    let canvas = RefCell::new(canvas);
    draw(&Backend(&canvas).into_drawing_area(), &canvas).expect("a canvas takes any shape");
    canvas.into_inner()
}

pub(super) fn units(pixels: f64) -> u32 {
    (pixels * DETAIL).round() as u32
}

pub(super) fn pen(Rgb(red, green, blue): Rgb, width: f64) -> ShapeStyle {
    Color::stroke_width(&RGBColor(red, green, blue), units(width))
}

pub(super) fn lettering(size: f64) -> TextStyle<'static> {
    (FONT, size * DETAIL).into_font().color(&RGBColor(INK.0, INK.1, INK.2))
}

fn spot((x, y): BackendCoord) -> Spot {
    (f64::from(x) / DETAIL, f64::from(y) / DETAIL)
}

/// `None` if it is clear.
fn colour(BackendColor { alpha, rgb: (red, green, blue) }: BackendColor) -> Option<Rgb> {
    (alpha > 0.0).then_some(Rgb(red, green, blue))
}

impl Backend<'_> {
    fn stroke(&self, spots: &[Spot], style: &impl BackendStyle) {
        if let Some(colour) = colour(style.color()) {
            self.0.borrow_mut().line(spots, colour, f64::from(style.stroke_width()) / DETAIL);
        }
    }
}

impl DrawingBackend for Backend<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        let (width, height) = self.0.borrow().size;
        (units(width), units(height))
    }

    fn ensure_prepared(&mut self) -> Painted {
        Ok(())
    }

    fn present(&mut self) -> Painted {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Painted {
        self.draw_rect((x, y), (x + 1, y + 1), &colour, true)
    }

    fn draw_line<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
    ) -> Painted {
        self.stroke(&[from, to].map(spot), style);
        Ok(())
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Painted {
        self.stroke(&path.into_iter().map(spot).collect::<Vec<_>>(), style);
        Ok(())
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
        is_filled: bool,
    ) -> Painted {
        let corners = rectangle(spot(from), spot(to));
        match colour(style.color()) {
            Some(colour) if is_filled => self.0.borrow_mut().area(corners, colour),
            _ => self.stroke(&[&corners, &corners[..1]].concat(), style),
        }
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        at: BackendCoord,
    ) -> Painted {
        let (x, y) = spot(at);
        let size = style.size() / DETAIL;
        let to_middle = match style.anchor().v_pos {
            VPos::Top => size / 2.0,
            VPos::Center => 0.0,
            VPos::Bottom => -size / 2.0,
        };
        let (at, anchor) = match (style.transform(), style.anchor().h_pos) {
            (FontTransform::None, HPos::Left) => ((x, y + to_middle), Anchor::Left),
            (FontTransform::None, HPos::Center) => ((x, y + to_middle), Anchor::Centre),
            (FontTransform::None, HPos::Right) => ((x, y + to_middle), Anchor::Right),
            _ => ((x + to_middle, y), Anchor::Upright),
        };
        if !text.is_empty() {
            self.0.borrow_mut().text(text, at, size, anchor);
        }
        Ok(())
    }

    fn estimate_text_size<S: BackendTextStyle>(
        &self,
        text: &str,
        style: &S,
    ) -> Result<(u32, u32), DrawingErrorKind<Infallible>> {
        Ok((text_width(text, style.size()) as u32, style.size() as u32))
    }
}

pub(super) type Sketcher<'a> = Box<dyn Fn(&mut Canvas, Spot) + 'a>;

/// An element whose place plotters works out, and which then draws itself there.
pub(super) struct Sketch<'a, C>(pub(super) C, pub(super) Sketcher<'a>);

impl<'b, C> PointCollection<'b, C> for &'b Sketch<'_, C> {
    type Point = &'b C;
    type IntoIter = Once<&'b C>;

    fn point_iter(self) -> Self::IntoIter {
        once(&self.0)
    }
}

impl<C> Drawable<Backend<'_>> for Sketch<'_, C> {
    fn draw<I: Iterator<Item = BackendCoord>>(
        &self,
        places: I,
        backend: &mut Backend,
        _: (u32, u32),
    ) -> Painted {
        places.for_each(|place| self.1(&mut backend.0.borrow_mut(), spot(place)));
        Ok(())
    }
}
