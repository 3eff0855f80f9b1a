//! What a reader tells the user about a map's file.

use crate::Map;
use crate::builtin::grid::terrain::Marked;
use crate::reading::cells::excerpt;
use crate::reading::{Line, Notes};

/// A longer list is cut short.
const MOST_LISTED: usize = 12;

#[derive(Default)]
pub(crate) struct Account {
    /// Such as `a Moving AI map`.
    pub(super) form: &'static str,
    pub(super) notes: Notes,
    symbols: Vec<(String, String)>,
    left_out: Vec<String>,
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(MOST_LISTED);
    let mut shown: Vec<String> = items.take(MOST_LISTED).collect();
    if more > 0 {
        shown.push(format!("and {more} more"));
    }
    if shown.is_empty() { "none".into() } else { shown.join("; ") }
}

impl Account {
    pub(super) fn symbol(&mut self, heading: String, role: &str, count: usize) {
        self.symbols.push((heading, format!("{role}, {}", counted(count, "cell"))));
    }

    pub(super) fn leave_out(&mut self, what: &str) {
        self.left_out.push(what.into());
    }

    pub(super) fn leave_out_line(&mut self, line: Line, what: &str) {
        self.left_out.push(format!(
            "line {}, {what}: `{}`",
            line.number,
            excerpt(line.text.trim())
        ));
    }

    /// Fills in all that a map says of itself.
    pub(crate) fn describe(self, marked: &Marked, map: &mut Map) {
        let written = |[x, y]: &[usize; 2]| format!("{x},{y}");
        let size = format!("{} wide and {} high", marked.width, marked.height());
        let walls = counted(marked.wall_count(), "wall");
        map.start = marked.start.as_ref().map(written);
        if !marked.goals.is_empty() {
            map.goal = Some(marked.goals.iter().map(written).collect::<Vec<_>>().join(";"));
        }
        map.gist = format!("{}, {size}, with {walls}", self.form);
        map.facts = vec![("form".into(), self.form.into()), ("size".into(), size)];
        map.facts.extend(self.symbols);
        map.facts.extend([
            ("start".into(), listed(marked.start.iter().map(written))),
            ("goals".into(), listed(marked.goals.iter().map(written))),
            ("left out".into(), listed(self.left_out.into_iter())),
        ]);
        map.assumptions = self.notes.into_texts();
    }
}
