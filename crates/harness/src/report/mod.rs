//! Turns results into tables, charts and a page. It reads nothing but the results.

mod charts;
mod compose;
mod document;
pub(crate) mod draw;
mod findings;
mod formats;
mod published;
mod study;
mod tables;

use std::collections::HashSet;
use std::fs;

pub(crate) use compose::shell_word;
use document::Block;
pub(crate) use document::{Cell, Table, slug};
pub(crate) use draw::register_font;
use draw::{Figure, ImageFormat, Width};
pub(crate) use formats::markdown::escape as escape_markdown;
use rayon::prelude::*;
use searchlab_engine::{Cancel, NameError};
pub(crate) use study::{grouped, mean};

use crate::failure::{Result, refuse};
use crate::registry::Registry;
use crate::results::{Folder, Key, Results, Row};

const MARKDOWN_FILE: &str = "report.md";
/// The most tables to print on the terminal.
const MOST_PRINTED: usize = 10;

/// Which rows a report is about. An empty list means all.
#[derive(Default, clap::Args)]
pub(crate) struct Choice {
    /// Only these experiments
    #[arg(long, value_name = "NAME", visible_alias = "experiments")]
    experiment: Vec<String>,
    /// Only these algorithms; a name without options includes its variants
    #[arg(long, value_name = "NAME", value_delimiter = ',', visible_alias = "algorithms")]
    algorithm: Vec<String>,
    /// Only these heuristics, beside the uninformed algorithms
    #[arg(long, value_name = "NAME", value_delimiter = ',', visible_alias = "heuristics")]
    heuristic: Vec<String>,
}

/// Whether a name that the user gave selects one in the results.
fn selects(wanted: &str, name: &str) -> bool {
    let canonical = wanted
        .parse::<searchlab_engine::Algorithm>()
        .map_or_else(|_| wanted.to_lowercase(), |algorithm| algorithm.to_string());
    let name = name.to_lowercase();
    name == wanted.to_lowercase()
        || name == canonical
        || name.strip_prefix(&canonical).is_some_and(|options| options.starts_with(':'))
}

impl Choice {
    fn includes(&self, key: &Key) -> bool {
        let passes = |wanted: &[String], name: &str| {
            wanted.is_empty()
                || name.is_empty()
                || wanted.iter().any(|wanted| selects(wanted, name))
        };
        passes(&self.experiment, &key.experiment)
            && passes(&self.algorithm, &key.setup.algorithm)
            && passes(&self.heuristic, &key.setup.heuristic)
    }

    /// Refuses a name that selects nothing.
    pub(crate) fn check(&self, rows: &[Row]) -> Result<()> {
        let check = |kind: &str, wanted: &[String], column: fn(&Key) -> &String| {
            let groups = grouped(
                rows.iter().map(|row| column(&row.key)).filter(|name| !name.is_empty()),
                |&name| name,
            );
            let names = || groups.iter().map(|group| group[0]);
            let unknown = wanted.iter().find(|wanted| !names().any(|name| selects(wanted, name)));
            unknown
                .map_or(Ok(()), |unknown| Err(NameError::unknown(kind, unknown, names().take(100))))
        };
        check("experiment", &self.experiment, |key| &key.experiment)?;
        check("algorithm", &self.algorithm, |key| &key.setup.algorithm)?;
        check("heuristic", &self.heuristic, |key| &key.setup.heuristic)?;
        if !rows.is_empty() && !rows.iter().any(|row| self.includes(&row.key)) {
            refuse!("no run matches all of the selection");
        }
        Ok(())
    }
}

/// Writes the report and returns its summary for the terminal. Once `hurry` is set, the PNG
/// files are left out, since they take most of the time.
pub(crate) fn write(
    registry: &Registry,
    results: &Results,
    choice: &Choice,
    folder: &Folder,
    hurry: &Cancel,
) -> Result<String> {
    let blocks = compose::compose(registry, results, choice);
    remove_old_files(folder);
    let figures: Vec<&Figure> = blocks
        .iter()
        .filter_map(|block| if let Block::Figure(figure) = block { Some(figure) } else { None })
        .collect();
    let both_widths = |figure: &&Figure| {
        Ok([
            figure.render(ImageFormat::Svg, Width::Page)?,
            figure.render(ImageFormat::Svg, Width::Phone)?,
        ])
    };
    let images = figures.par_iter().map(both_widths).collect::<Result<Vec<_>>>()?;
    folder.write(MARKDOWN_FILE, formats::markdown::document(&blocks).as_bytes())?;
    folder.write("report.html", formats::html::document(&blocks, &images).as_bytes())?;
    for table in tables_of(&blocks) {
        folder.write(&format!("tables/{}.md", table.slug), table.to_markdown().as_bytes())?;
        folder.write(&format!("tables/{}.csv", table.slug), &table.to_csv())?;
        folder.write(&format!("tables/{}.tex", table.slug), table.to_latex().as_bytes())?;
    }
    figures.par_iter().zip(&images).try_for_each(|(figure, [svg, _])| {
        folder.write(&format!("charts/{}.svg", figure.slug()), svg)?;
        if hurry.is_cancelled() {
            Ok(())
        } else {
            folder.write(
                &format!("charts/{}.png", figure.slug()),
                &figure.render(ImageFormat::Png, Width::Page)?,
            )
        }
    })?;
    Ok(summary(&blocks))
}

fn tables_of(blocks: &[Block]) -> impl Iterator<Item = &Table> {
    blocks.iter().filter_map(
        |block| {
            if let Block::Table(table) = block { Some(table) } else { None }
        },
    )
}

/// The tables of the first section that has any, then the findings.
fn summary(blocks: &[Block]) -> String {
    let mut sections = blocks.split(|block| matches!(block, Block::Section(_)));
    let first = sections.find(|section| tables_of(section).next().is_some()).unwrap_or_default();
    let mut parts: Vec<String> = tables_of(first).take(MOST_PRINTED).map(Table::to_text).collect();
    if let Some(Block::Bullets(findings)) = blocks.get(1) {
        parts.push(findings.iter().flat_map(|finding| ["- ", finding, "\n"]).collect());
    }
    parts.join("\n")
}

/// Removes the tables and charts that the last report links to, and no file of the user's.
fn remove_old_files(folder: &Folder) {
    let old = fs::read_to_string(folder.path.join(MARKDOWN_FILE)).unwrap_or_default();
    let links: HashSet<&str> =
        old.split("](").filter_map(|rest| Some(rest.split_once(')')?.0)).collect();
    for link in links {
        let Some((kind @ ("tables" | "charts"), name)) = link.split_once('/') else {
            continue;
        };
        let stem = name.split('.').next().unwrap_or_default();
        if stem.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '-') {
            for extension in ["md", "csv", "tex", "svg", "png"] {
                // Most of these do not exist, and a stale file does no harm.
                let _ = fs::remove_file(folder.path.join(format!("{kind}/{stem}.{extension}")));
            }
        }
    }
}
