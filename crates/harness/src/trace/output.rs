//! The searches of one instance, and the files that are made of them.

use std::path::{Path, PathBuf};

use searchlab_puzzles::Scene;

use super::figures::{map_figure, tree_figure};
use super::player::player;
use super::posthoc::posthoc;
use super::search::Trace;
use super::table::{CSV_OPENING, Filling};
use crate::failure::{Result, refuse};
use crate::host::files::{self, Destination, Marking};
use crate::render::draw::ImageFormat;

/// The characters of a frontier on a terminal, and in a document.
const PRINTED_ROOM: usize = 160;
const DOCUMENT_ROOM: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TraceFormat {
    Markdown,
    Csv,
    Latex,
    Posthoc,
    Player,
    Image(ImageFormat),
}

/// Searches of one instance, step by step. It prints as their tables.
pub struct Recording {
    pub(crate) title: String,
    /// With the places of its goals. Without it, the search trees are drawn.
    pub(crate) scene: Option<(Scene, Vec<usize>)>,
    pub(crate) traces: Vec<Trace>,
    pub(crate) filling: Filling,
}

impl TraceFormat {
    pub(crate) fn of(path: &Path) -> Result<Self> {
        Ok(match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "md" => Self::Markdown,
            "csv" => Self::Csv,
            "tex" => Self::Latex,
            "json" if path.to_string_lossy().to_lowercase().ends_with(".trace.json") => {
                Self::Posthoc
            }
            "html" | "htm" => Self::Player,
            _ => match ImageFormat::of(path) {
                Ok(format) => Self::Image(format),
                Err(_) => refuse!(
                    "{} must end in .md, .csv, .tex, .svg, .png, .pdf, .trace.json or .html",
                    path.display()
                ),
            },
        })
    }

    pub(crate) fn is_table(self) -> bool {
        matches!(self, Self::Markdown | Self::Csv | Self::Latex)
    }

    fn marking(self) -> Marking {
        match self {
            Self::Markdown | Self::Player => Marking::Markup,
            Self::Csv => Marking::None,
            Self::Latex => Marking::Latex,
            Self::Posthoc => Marking::Json,
            Self::Image(format) => format.marking(),
        }
    }
}

impl Recording {
    /// About how many bytes its tables take while they are set out, with whole frontiers.
    pub(crate) fn bytes_in_full(&self) -> u64 {
        const COPIES: usize = 6;
        let mut bytes = 0;
        for trace in &self.traces {
            let entry = trace.states.first().map_or(0, |state| state.text.len()) + 8;
            let mut widest = 0;
            trace.for_each_step(|step| widest = widest.max(step.frontier.entries().len()));
            bytes += COPIES * entry * widest * trace.taken.len();
        }
        bytes as u64
    }

    /// One offline page of HTML that plays the searches side by side.
    pub fn player(&self) -> String {
        player(&self.title, self.scene.as_ref(), &self.traces)
    }

    /// Writes an object for each step, as `trace --json` does.
    pub fn write_json(&self, out: &mut impl std::io::Write) -> std::io::Result<()> {
        self.traces.iter().try_for_each(|trace| trace.write_json(out))
    }

    /// Writes what the extension says, as `trace --out` does, and returns the files. A player and a
    /// map show all searches; other files are numbered.
    pub fn save(&self, path: &Path) -> Result<Vec<PathBuf>> {
        self.save_over(path, false)
    }

    /// `overwrite` allows an earlier table in CSV to be replaced.
    pub(crate) fn save_over(&self, path: &Path, overwrite: bool) -> Result<Vec<PathBuf>> {
        let format = TraceFormat::of(path)?;
        let map = self.scene.as_ref().filter(|_| matches!(format, TraceFormat::Image(_)));
        let count =
            if format == TraceFormat::Player || map.is_some() { 1 } else { self.traces.len() };
        let destinations = files::numbered(path, count)
            .map(|path| Destination::new(path, format.marking()))
            .collect::<Result<Vec<_>>>()?;
        let is_earlier_table = |old: &[u8]| overwrite && old.starts_with(CSV_OPENING.as_bytes());
        for (destination, one) in destinations.iter().zip(&self.traces) {
            match (format, map) {
                (TraceFormat::Markdown, _) => {
                    destination.save(one.table(DOCUMENT_ROOM, self.filling).to_markdown().into())
                }
                (TraceFormat::Latex, _) => {
                    destination.save(one.table(DOCUMENT_ROOM, self.filling).to_latex().into())
                }
                (TraceFormat::Csv, _) => destination.stream(
                    &|out| one.write_csv(out, DOCUMENT_ROOM, self.filling),
                    is_earlier_table,
                ),
                (TraceFormat::Posthoc, _) => {
                    destination.save(posthoc(one, self.scene.as_ref().map(|(scene, _)| scene)))
                }
                (TraceFormat::Player, _) => destination.save(self.player().into()),
                (TraceFormat::Image(_), Some((scene, goals))) => {
                    map_figure(&self.title, scene.clone(), goals.clone(), &self.traces)
                        .save(destination)
                }
                (TraceFormat::Image(_), None) => tree_figure(one).save(destination),
            }?;
        }
        Ok(destinations.into_iter().map(|destination| destination.path).collect())
    }
}

impl std::fmt::Display for Recording {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        writeln!(out, "{}", self.title)?;
        self.traces.iter().try_for_each(|trace| {
            write!(out, "\n{}", trace.table(PRINTED_ROOM, self.filling).to_text())
        })
    }
}
