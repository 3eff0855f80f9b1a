//! What a figure is laid out for. Shrinking one would make its text unreadable.

use crate::numbers::units::parse_inches;

const PIXELS_PER_INCH: f64 = 96.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Width {
    #[default]
    Screen,
    Phone,
    /// So many inches, in a document that gives it a caption.
    Paper(f64),
}

impl Width {
    pub(crate) fn paper(text: &str) -> Result<Self, String> {
        let inches = parse_inches(text).filter(|inches| (2.0..=20.0).contains(inches));
        inches.map(Self::Paper).ok_or_else(|| {
            format!("`{text}` is not a width from 2in to 20in, such as 3.3in, 8.4cm or 240pt")
        })
    }

    pub(super) fn pixels(self) -> f64 {
        match self {
            Self::Screen => 720.0,
            Self::Phone => 370.0,
            Self::Paper(inches) => (inches * PIXELS_PER_INCH * 10.0).floor() / 10.0,
        }
    }

    /// The height of a line of text. On paper the letters are 7.4 pt, and 9 pt across a page.
    pub(super) fn text_size(self) -> f64 {
        match self {
            Self::Screen => 15.0,
            Self::Phone => 13.0,
            Self::Paper(..5.0) => 11.5,
            Self::Paper(_) => 14.0,
        }
    }

    pub(super) fn has_titles(self) -> bool {
        !matches!(self, Self::Paper(_))
    }
}
