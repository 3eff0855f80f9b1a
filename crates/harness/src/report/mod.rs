//! Turns results into tables, charts and a page. It reads nothing but the results.

mod charts;
mod choice;
mod compose;
mod conditions;
mod contest;
mod depths;
mod document;
mod findings;
mod formats;
mod gather;
mod overview;
mod published;
mod state;
mod tables;
mod versus;

use std::collections::HashSet;

pub(crate) use choice::{Choice, WantedCharts};
use document::{Block, Section};
use rayon::ThreadPoolBuilder;
use rayon::prelude::*;

use crate::context::Context;
use crate::failure::{Exit, Failure, Result};
use crate::host::files::{self, slug};
use crate::render::draw::{Figure, ImageFormat, Width};
use crate::results::{Folder, HTML_FILE, MARKDOWN_FILE, Results};

const TABLE_FILES: (&str, &[&str]) = ("tables", &["md", "csv", "tex"]);
const FIGURE_FILES: (&str, &[&str]) = ("charts", &["svg", "png", "pdf", "csv"]);

/// A report that is not written yet.
pub(crate) struct Report {
    sections: Vec<Section>,
    /// Of the figures' files.
    width: Width,
    /// For the terminal.
    pub(crate) summary: String,
}

impl Report {
    pub(crate) fn new(context: &Context, results: &Results, choice: &Choice) -> Result<Self> {
        let (sections, summary) = compose::compose(context.registry, results, choice)?;
        Ok(Self { sections, width: choice.width, summary })
    }

    /// Once the work is cancelled, only SVG files are made of the figures, since the others take
    /// most of the time.
    pub(crate) fn write(&mut self, context: &Context, folder: &Folder) -> Result<()> {
        self.name_files(context, folder);
        // Rayon's global pool would not survive a fork, which is how Python starts its workers.
        let pool = ThreadPoolBuilder::new().build().map_err(|it| Failure::new(Exit::Failed, it))?;
        pool.install(|| self.write_files(context, folder))
    }

    fn write_files(&self, context: &Context, folder: &Folder) -> Result<()> {
        let page = formats::html::document(&self.sections)?;
        folder.remove_own(|name| name.starts_with("tables/") || name.starts_with("charts/"))?;
        folder.write(MARKDOWN_FILE, formats::markdown::document(&self.sections).as_bytes())?;
        folder.write(HTML_FILE, page.as_bytes())?;
        for table in document::blocks(&self.sections).filter_map(Block::table) {
            folder.write(&format!("tables/{}.md", table.slug), table.to_markdown().as_bytes())?;
            folder.write(&format!("tables/{}.csv", table.slug), &table.to_csv())?;
            folder.write(&format!("tables/{}.tex", table.slug), table.to_latex().as_bytes())?;
        }
        let figures: Vec<&Figure> =
            document::blocks(&self.sections).filter_map(Block::figure).collect();
        figures.par_iter().try_for_each(|figure| {
            let is_wanted = |format: &ImageFormat| {
                *format == ImageFormat::Svg || !context.cancel.is_cancelled()
            };
            if let Some(chart) = figure.chart() {
                folder.write(&format!("charts/{}.csv", figure.slug), &chart.to_csv())?;
            }
            ImageFormat::ALL.into_iter().filter(is_wanted).try_for_each(|format| {
                let image = files::signed(figure.render(format, self.width)?, format.marking());
                folder.write(&format!("charts/{}.{}", figure.slug, format.extension()), &image)
            })
        })
    }

    /// Makes each name safe as a file name, and unlike that of any other file in its folder: the
    /// report's, and the user's.
    fn name_files(&mut self, context: &Context, folder: &Folder) {
        let mut taken = HashSet::new();
        let blocks = self.sections.iter_mut().flat_map(|section| &mut section.blocks);
        for (name, (place, extensions)) in
            blocks.flat_map(|block| block.slugs().into_iter().zip([TABLE_FILES, FIGURE_FILES]))
        {
            let Some(name) = name else { continue };
            let (base, mut number) = (slug(name), 1);
            name.clone_from(&base);
            loop {
                let mut files =
                    extensions.iter().map(|extension| format!("{place}/{name}.{extension}"));
                match files.find(|file| !folder.is_free(file)) {
                    None if taken.insert((place, name.clone())) => break,
                    Some(file) if number == 1 => context.listener.warn(&format!(
                        "{} is not as searchlab wrote it, so it stays, and the report's own gets a number",
                        folder.path.join(file).display()
                    )),
                    _ => {}
                }
                number += 1;
                *name = format!("{base}-{number}");
            }
        }
    }
}
