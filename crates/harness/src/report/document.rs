//! A report's content, before it takes a format. All text is plain text.

use crate::render::draw::Figure;
use crate::render::table::Table;

pub(super) const TITLE: &str = "searchlab report";

/// What a reader opens at a time.
pub(super) struct Section {
    /// The heading under which it stands with others.
    pub(super) part: Option<&'static str>,
    pub(super) title: String,
    pub(super) blocks: Vec<Block>,
}

pub(super) enum Block {
    Heading(String),
    Paragraph(String),
    Bullets(Vec<String>),
    Command(String),
    Table(Table),
    Figure(Figure),
    /// Side by side, where there is room.
    Illustrated(Table, Figure),
}

impl Block {
    pub(super) fn table(&self) -> Option<&Table> {
        if let Self::Table(table) | Self::Illustrated(table, _) = self { Some(table) } else { None }
    }

    pub(super) fn figure(&self) -> Option<&Figure> {
        if let Self::Figure(figure) | Self::Illustrated(_, figure) = self {
            Some(figure)
        } else {
            None
        }
    }

    /// The file names of its table and of its figure.
    pub(super) fn slugs(&mut self) -> [Option<&mut String>; 2] {
        match self {
            Self::Table(table) => [Some(&mut table.slug), None],
            Self::Figure(figure) => [None, Some(&mut figure.slug)],
            Self::Illustrated(table, figure) => [Some(&mut table.slug), Some(&mut figure.slug)],
            _ => [None, None],
        }
    }
}

pub(super) fn blocks(sections: &[Section]) -> impl Iterator<Item = &Block> {
    sections.iter().flat_map(|section| &section.blocks)
}
