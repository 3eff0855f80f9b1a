//! What the readers of all forms of a table share.

use super::cells::{Cells, Separator};
use crate::builtin::graph::formats::fields::is_end;
use crate::builtin::graph::network::{Draft, Ways};
use crate::builtin::graph::options::Options;
use crate::reading::cells::excerpt;
use crate::reading::labels::words;
use crate::reading::{Line, Notes};

/// How many lines are looked at to tell what a column holds.
pub(super) const SAMPLE: usize = 1000;

/// Lines that can be read again, so that none needs to be kept.
pub(super) trait Lines<'a>: Iterator<Item = Line<'a>> + Clone {}

impl<'a, T: Iterator<Item = Line<'a>> + Clone> Lines<'a> for T {}

/// A table that is being read.
pub(super) struct Table<'t> {
    pub(super) draft: Draft,
    pub(super) separator: Separator,
    pub(super) options: &'t Options,
    /// The direction that the user gave, or else a comment or a title.
    pub(super) ways: Option<Ways>,
    pub(super) notes: &'t mut Notes,
}

impl Table<'_> {
    pub(super) fn sample<'a>(&self, lines: impl Lines<'a>) -> Vec<Cells<'a>> {
        lines
            .take_while(|&line| !is_end(line))
            .take(SAMPLE)
            .map(|line| self.separator.cells(line.text))
            .collect()
    }

    /// Gives its role to a line that holds no edge.
    pub(super) fn set_aside(&mut self, line: Line, role: &str) {
        let text = excerpt(line.text.trim());
        self.notes.add(line.number, &format!("`{text}` is taken as {role}, and not as an edge"));
        self.draft.fact(&format!("line {}", line.number), format!("`{text}` is {role}"));
        self.heed_direction(line);
    }

    pub(super) fn heed_direction(&mut self, line: Line) {
        let words = words(line.text);
        let is_any = |place: usize, wanted: &[&str]| {
            words.get(place).is_some_and(|word| wanted.contains(&word.as_str()))
        };
        let says = |wanted: &[&str]| (0..words.len()).find(|&place| is_any(place, wanted));
        let Some(place) = says(&["directed", "digraph", "asym"]) else {
            self.ways = self.ways.or(says(&["undirected"]).map(|_| Ways::Both));
            return;
        };
        let is_denied = says(&["undirected"]).is_some()
            || is_any(place.wrapping_sub(1), &["not", "non", "un", "bi"])
            || is_any(place + 1, &["no", "false"]);
        if self.ways.is_none() && !is_denied {
            self.ways = Some(Ways::One);
            self.notes.add(line.number, "the graph is taken as directed, as this line says; the option directed=no says the opposite");
        }
    }

    /// For forms that list each node's own arcs, and so are undirected only if they are symmetric.
    pub(super) fn settle_direction(&mut self, line: usize) {
        if self.ways.is_none() && !self.draft.pair_arcs() {
            self.notes.add(line, "not every edge has an equal one back, so the graph is taken as directed; with the option directed=no each goes both ways");
        }
    }
}
