//! Any figure, as the bytes of an image file.

use super::{Chart, ImageFormat, MapFigure, Strip, TreeFigure, Width};
use crate::failure::{Exit, Failure, Result};
use crate::host::files::Destination;

pub(crate) struct Figure {
    /// Its file name, without the folder and the extension.
    pub(crate) slug: String,
    pub(crate) title: String,
    pub(crate) subject: Subject,
}

pub(crate) enum Subject {
    Chart(Chart),
    Strip(Strip),
    Map(MapFigure),
    Tree(TreeFigure),
}

impl Figure {
    pub(crate) fn new(slug: impl Into<String>, title: impl Into<String>, subject: Subject) -> Self {
        Self { slug: slug.into(), title: title.into(), subject }
    }

    pub(crate) fn chart(&self) -> Option<&Chart> {
        if let Subject::Chart(chart) = &self.subject { Some(chart) } else { None }
    }

    pub(crate) fn save(&self, destination: &Destination) -> Result<()> {
        destination.save(self.render(ImageFormat::of(&destination.path)?, Width::Screen)?)
    }

    pub(crate) fn render(&self, format: ImageFormat, width: Width) -> Result<Vec<u8>> {
        let title = self.title.as_str();
        let shown = width.has_titles().then_some(title);
        let canvas = match &self.subject {
            Subject::Chart(chart) => chart.draw(shown, width),
            Subject::Strip(strip) => strip.draw(shown, width.pixels()),
            Subject::Map(map) => map.draw(title, width.pixels()),
            Subject::Tree(tree) => tree.draw(title, width.pixels()),
        };
        format
            .encode(&canvas)
            .map_err(|error| Failure::new(Exit::Failed, format!("cannot draw `{title}`: {error}")))
    }
}
