//! Draws charts and solutions with plotters, as SVG or PNG, with a font of its own.

mod axis;
mod canvas;
mod chart;
mod legend;
mod strip;
mod style;

use std::path::Path;

pub(crate) use axis::{Axis, Unit};
use canvas::Canvas;
pub(crate) use canvas::register_font;
pub(crate) use chart::{Chart, Point, Series, Stroke};
pub(crate) use strip::Strip;
pub(crate) use style::{Style, Styles};

use crate::failure::{Exit, Failure, Result, refuse};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ImageFormat {
    Svg,
    Png,
}

impl ImageFormat {
    pub(crate) fn of(path: &Path) -> Result<Self> {
        match path
            .extension()
            .map(|extension| extension.to_string_lossy().to_lowercase())
            .as_deref()
        {
            Some("svg") => Ok(Self::Svg),
            Some("png") => Ok(Self::Png),
            _ => refuse!("{} must end in .svg or .png", path.display()),
        }
    }
}

/// What a figure is laid out for. Shrinking one for a phone would make its text unreadable.
#[derive(Clone, Copy)]
pub(super) enum Width {
    Page = 720,
    Phone = 370,
}

impl Width {
    fn pixels(self) -> f64 {
        f64::from(self as u16)
    }
}

pub(crate) enum Figure {
    Chart(Chart),
    Strip(Strip),
}

impl Figure {
    pub(super) fn title(&self) -> &str {
        match self {
            Self::Chart(Chart { title, .. }) | Self::Strip(Strip { title, .. }) => title,
        }
    }

    pub(super) fn slug(&self) -> &str {
        match self {
            Self::Chart(Chart { slug, .. }) | Self::Strip(Strip { slug, .. }) => slug,
        }
    }

    pub(super) fn slug_mut(&mut self) -> &mut String {
        match self {
            Self::Chart(Chart { slug, .. }) | Self::Strip(Strip { slug, .. }) => slug,
        }
    }

    /// Writes the format that the path's extension names.
    pub(crate) fn save(&self, path: &Path) -> Result<()> {
        std::fs::write(path, self.render(ImageFormat::of(path)?, Width::Page)?)
            .map_err(|error| Failure::writing(path, error))
    }

    pub(super) fn render(&self, format: ImageFormat, width: Width) -> Result<Vec<u8>> {
        let canvas: Canvas = match self {
            Self::Chart(chart) => chart.draw(width),
            Self::Strip(strip) => strip.draw(width),
        };
        let image = match format {
            ImageFormat::Svg => canvas.to_svg(),
            ImageFormat::Png => canvas.to_png(),
        };
        image.map_err(|error| {
            Failure::new(Exit::Failed, format!("cannot draw `{}`: {error}", self.title()))
        })
    }
}
