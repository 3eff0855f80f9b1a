//! A maze that is drawn in a PNG file, as the text that the reader of mazes takes.

use std::io::Cursor;

use png::{Decoder, Limits, Transformations};

use crate::failure::{Failure, Result, refuse};
use crate::numbers::units;

const MOST_PIXELS: u64 = 1 << 26;
/// A pixel whose channels lie further apart than this has a colour, and is no shade of grey.
const COLOURFUL: u32 = 96;
const GREYS: [&str; 4] = ["#", "dark", "pale", "."];

pub(super) const ASSUMPTION: &str = "each pixel is read as a cell: a black one as `#`, a white one as `.`, and any other as a word such as `dark`, `pale` or `red`";

pub(super) fn is_png(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x89PNG")
}

/// A line for each row of pixels, with commas between the cells if any is a word.
pub(super) fn as_text(bytes: &[u8]) -> Result<String> {
    let damaged = |error| Failure::input(format!("this PNG is damaged or cut short: {error}"));
    let mut decoder = Decoder::new_with_limits(Cursor::new(bytes), Limits::default());
    decoder.set_transformations(Transformations::normalize_to_color8());
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    if u64::from(width) * u64::from(height) > MOST_PIXELS {
        refuse!(
            "this picture has {width} by {height} pixels, and a map at most {} cells",
            units::count(MOST_PIXELS)
        );
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut pixels = vec![0; reader.output_buffer_size().unwrap_or_default()];
    let frame = reader.next_frame(&mut pixels).map_err(damaged)?;
    let (pixels, channels) = (&pixels[..frame.buffer_size()], frame.color_type.samples());
    let mut shades: Vec<&str> = Vec::new();
    for shade in pixels.chunks(channels).map(cell) {
        shades.extend(Some(shade).filter(|it| !shades.contains(it)));
    }
    // Of just two shades of grey, the darker is the wall. More need a role each.
    let greys: Vec<&str> = GREYS.into_iter().filter(|grey| shades.contains(grey)).collect();
    let symbol = |shade: &'static str| match greys[..] {
        [darker, _] if shade == darker => "#",
        [_, lighter] if shade == lighter => ".",
        _ => shade,
    };
    let has_words = shades.iter().any(|shade| symbol(shade).len() > 1);
    let mut text = String::new();
    for row in pixels.chunks(frame.line_size) {
        for (column, pixel) in row.chunks(channels).enumerate() {
            text.extend([if has_words && column > 0 { "," } else { "" }, symbol(cell(pixel))]);
        }
        text.push('\n');
    }
    Ok(text)
}

/// A pixel is grey or red, green and blue, perhaps with its opacity. It lies on white paper.
fn cell(pixel: &[u8]) -> &'static str {
    let (colour, opacity) = match *pixel {
        [grey] => ([grey; 3], 255),
        [grey, opacity] => ([grey; 3], opacity),
        [red, green, blue, opacity] => ([red, green, blue], opacity),
        _ => ([pixel[0], pixel[1], pixel[2]], 255),
    };
    let [red, green, blue] =
        colour.map(|part| 255 - u32::from(255 - part) * u32::from(opacity) / 255);
    let (least, most) = (red.min(green).min(blue), red.max(green).max(blue));
    if most - least <= COLOURFUL {
        return GREYS[[64, 144, 232].partition_point(|&limit| limit <= u32::midpoint(least, most))];
    }
    match [red, green, blue].map(|part| 2 * part > least + most) {
        [true, true, _] => "yellow",
        [true, _, true] => "magenta",
        [_, true, true] => "cyan",
        [true, ..] => "red",
        [_, true, _] => "green",
        _ => "blue",
    }
}
