//! The formats in which a figure is made.

mod pdf;
mod png;
mod svg;

use std::error::Error;
use std::path::Path;

use super::canvas::Canvas;
use crate::failure::{Result, refuse};
use crate::host::files::{Destination, Marking};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ImageFormat {
    Svg,
    Png,
    Pdf,
}

impl ImageFormat {
    pub(crate) const ALL: [Self; 3] = [Self::Svg, Self::Png, Self::Pdf];

    pub(crate) fn extension(self) -> &'static str {
        ["svg", "png", "pdf"][self as usize]
    }

    pub(crate) fn of(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default();
        match Self::ALL.into_iter().find(|it| extension.eq_ignore_ascii_case(it.extension())) {
            Some(format) => Ok(format),
            None => refuse!("{} must end in .svg, .png or .pdf", path.display()),
        }
    }

    pub(crate) fn marking(self) -> Marking {
        [Marking::Markup, Marking::Png, Marking::Pdf][self as usize]
    }

    /// For an image in the format that the path's extension names.
    pub(crate) fn destination(path: &Path) -> Result<Destination> {
        Destination::new(path.into(), Self::of(path)?.marking())
    }

    pub(super) fn encode(self, canvas: &Canvas) -> std::result::Result<Vec<u8>, Box<dyn Error>> {
        match self {
            Self::Svg => Ok(svg::encode(canvas).into_bytes()),
            Self::Png => png::encode(canvas),
            Self::Pdf => pdf::encode(canvas),
        }
    }
}
