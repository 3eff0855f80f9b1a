//! A canvas as PNG, painted by plotters.

use std::error::Error;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::render::draw::canvas::{Anchor, Canvas, Dashes, Rgb, Shape, Spot};
use crate::render::draw::font::{FONT, register_font};

pub(super) fn encode(canvas: &Canvas) -> Result<Vec<u8>, Box<dyn Error>> {
    register_font();
    // Plotters works in whole pixels, so it gets several for each of ours. A column needs more.
    let detail = if canvas.size.0 < 500.0 { 4.0 } else { 2.0 };
    let (width, height) = ((canvas.size.0 * detail) as u32, (canvas.size.1 * detail) as u32);
    let mut pixels = vec![u8::MAX; width as usize * height as usize * 3];
    let area = BitMapBackend::with_buffer(&mut pixels, (width, height)).into_drawing_area();
    canvas.shapes.iter().try_for_each(|shape| paint(&area, shape, detail))?;
    drop(area);
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fast);
    let per_metre = (detail * 96.0 / 0.0254) as u32;
    let density = png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter };
    encoder.set_pixel_dims(Some(density));
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    Ok(file)
}

fn paint(
    area: &DrawingArea<BitMapBackend, Shift>,
    shape: &Shape,
    detail: f64,
) -> Result<(), Box<dyn Error>> {
    let pixel = |(x, y): Spot| ((x * detail).round() as i32, (y * detail).round() as i32);
    let paint = |&Rgb(red, green, blue): &Rgb| RGBColor(red, green, blue);
    match shape {
        // Piece by piece, since plotters leaves holes where a thick line meets itself.
        Shape::Line { spots, colour, width, dashes } => {
            let stroke = paint(colour).stroke_width((width * detail).round().max(1.0) as u32);
            for ends in pieces(spots, dashes)
                .into_iter()
                .map(|ends| ends.map(pixel))
                .filter(|[from, to]| from != to)
            {
                area.draw(&PathElement::new(ends, stroke))?;
            }
        }
        Shape::Area { corners, colour } => {
            area.draw(&Polygon::new(
                corners.iter().copied().map(pixel).collect::<Vec<_>>(),
                paint(colour).filled(),
            ))?;
        }
        Shape::Disc { centre, radius, colour } => {
            area.draw(&Circle::new(
                pixel(*centre),
                (radius * detail).round() as i32,
                paint(colour).filled(),
            ))?;
        }
        Shape::Cells { origin, side, stretches, colour } => {
            let corner = |row: usize, column: usize| {
                pixel((origin.0 + column as f64 * side, origin.1 + row as f64 * side))
            };
            for it in stretches {
                let corners =
                    [corner(it.row, it.column), corner(it.row + 1, it.column + it.length)];
                area.draw(&Rectangle::new(corners, paint(colour).filled()))?;
            }
        }
        Shape::Text { text, at, size, anchor, colour } => {
            let font = (FONT, size * detail).into_font();
            let (font, side) = match anchor {
                Anchor::Left => (font, HPos::Left),
                Anchor::Centre => (font, HPos::Center),
                Anchor::Right => (font, HPos::Right),
                Anchor::Upright => (font.transform(FontTransform::Rotate270), HPos::Center),
            };
            let style = font.color(&paint(colour)).pos(Pos::new(side, VPos::Center));
            // Plotters sets text a little high.
            area.draw_text(text, &style, pixel((at.0, at.1 + size * 0.07)))?;
        }
        Shape::Open(_) | Shape::Close => {}
    }
    Ok(())
}

/// The straight pieces of a line, without its gaps.
fn pieces(spots: &[Spot], dashes: Dashes) -> Vec<[Spot; 2]> {
    let (mut pieces, mut dash, mut left) =
        (Vec::new(), 0, dashes.first().copied().unwrap_or(f64::MAX));
    for pair in spots.windows(2) {
        let (mut from, to) = (pair[0], pair[1]);
        loop {
            let length = (to.0 - from.0).hypot(to.1 - from.1);
            let share = if length > left { left / length } else { 1.0 };
            let end = (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share);
            pieces.extend((dash % 2 == 0).then_some([from, end]));
            if share >= 1.0 {
                left -= length;
                break;
            }
            dash += 1;
            (from, left) = (end, dashes[dash % dashes.len()]);
        }
    }
    pieces
}
