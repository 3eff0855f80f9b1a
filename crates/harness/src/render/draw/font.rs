//! The one font of all figures, and the room that text takes in it.

use std::sync::{LazyLock, Once};

use plotters::style::FontStyle;
use ttf_parser::{Face, GlyphId};

use crate::render::wrap::wrapped;

pub(super) static FACE: LazyLock<Face> =
    LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).expect("the embedded font is valid"));

/// Its name in plotters.
pub(super) const FONT: &str = "sans-serif";

/// Gives plotters the font, so that it needs none from the system.
pub(crate) fn register_font() {
    static REGISTERED: Once = Once::new();
    REGISTERED.call_once(|| {
        let registered =
            plotters::style::register_font(FONT, FontStyle::Normal, dejavu::sans::regular());
        assert!(registered.is_ok(), "the embedded font is valid");
    });
}

/// How far the baseline lies below the middle of a line, in ems.
pub(super) const BASELINE: f64 = 0.35;

/// A text's size is the height of its line, which is more than an em.
pub(super) fn em(size: f64) -> f64 {
    size * f64::from(FACE.units_per_em()) / f64::from(FACE.height())
}

pub(super) fn glyph(letter: char) -> GlyphId {
    FACE.glyph_index(letter).unwrap_or_default()
}

/// In ems.
pub(super) fn advance(glyph: GlyphId) -> f64 {
    f64::from(FACE.glyph_hor_advance(glyph).unwrap_or(0)) / f64::from(FACE.units_per_em())
}

pub(super) fn text_width(text: &str, size: f64) -> f64 {
    text.chars().map(glyph).map(advance).sum::<f64>() * em(size)
}

/// The text, with its middle left out if it is wider than `room`.
pub(super) fn fitted(text: &str, size: f64, room: f64) -> String {
    if text_width(text, size) <= room {
        return text.into();
    }
    let letters: Vec<char> = text.chars().collect();
    let keeping = |kept: usize| -> String {
        let (head, tail) = (&letters[..kept.div_ceil(2)], &letters[letters.len() - kept / 2..]);
        head.iter().chain(&['…']).chain(tail).collect()
    };
    let mut shorter = (0..letters.len().min(200)).rev().map(keeping);
    shorter.find(|short| text_width(short, size) <= room).unwrap_or_default()
}

/// A title and its size, which is smaller if that makes it fit.
pub(super) fn heading(text: &str, room: f64) -> (String, f64) {
    let size = (19.0 * room / text_width(text, 19.0).max(1.0)).clamp(13.0, 19.0).floor();
    (fitted(text, size, room), size)
}

/// The text in lines that fit `room`.
pub(super) fn lines(text: &str, size: f64, room: f64) -> Vec<String> {
    let lines = wrapped(text, |line| text_width(line, size) <= room);
    lines.iter().map(|line| fitted(line, size, room)).collect()
}
