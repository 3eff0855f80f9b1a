//! Tables for the terminal.

use super::{Table, narrowed};
use crate::render::wrap::within;

impl Table {
    pub(crate) fn to_text(&self) -> String {
        self.to_text_within(usize::MAX)
    }

    /// Breaks cells and notes into lines, so that it fits `room` characters.
    pub(crate) fn to_text_within(&self, room: usize) -> String {
        // A long heading gives way before any cell does.
        let mut headless = self.clone();
        headless.headings.fill(String::new());
        let words = self.word_widths();
        let cells: Vec<usize> =
            headless.widths().iter().zip(&words).map(|(a, b)| *a.max(b)).collect();
        let widths = narrowed(narrowed(self.widths(), &cells, room), &words, room);
        let is_numeric: Vec<bool> = (0..widths.len()).map(|it| self.is_numeric(it)).collect();
        let row = |texts: Vec<&str>| -> Vec<String> {
            let cells: Vec<_> =
                texts.iter().zip(&widths).map(|(it, &room)| within(it, room)).collect();
            let line = |line: usize| {
                let pad = |(column, cell): (usize, &Vec<String>)| {
                    let (text, width) = (cell.get(line).map_or("", String::as_str), widths[column]);
                    if is_numeric[column] {
                        format!("{text:>width$}")
                    } else {
                        format!("{text:width$}")
                    }
                };
                cells.iter().enumerate().map(pad).collect::<Vec<_>>().join("  ").trim_end().into()
            };
            (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
        };
        let mut lines =
            if self.caption.is_empty() { Vec::new() } else { within(&self.caption, room) };
        lines.extend(row(self.headings.iter().map(String::as_str).collect()));
        lines.push(widths.iter().map(|&width| "-".repeat(width)).collect::<Vec<_>>().join("  "));
        for cells in &self.rows {
            lines.extend(row(cells.iter().map(|cell| cell.text.as_str()).collect()));
        }
        lines.extend(self.notes.iter().flat_map(|note| within(note, room)));
        lines.join("\n") + "\n"
    }
}
