//! Tables for the terminal.

use super::Table;

impl Table {
    pub(crate) fn to_text(&self) -> String {
        let columns: Vec<(usize, bool)> = (0..self.headings.len())
            .map(|column| (self.width(column), self.is_numeric(column)))
            .collect();
        let line = |texts: Vec<&str>| {
            let pad = |(text, &(width, numeric)): (&str, _)| {
                if numeric { format!("{text:>width$}") } else { format!("{text:width$}") }
            };
            texts
                .into_iter()
                .zip(&columns)
                .map(pad)
                .collect::<Vec<_>>()
                .join("  ")
                .trim_end()
                .to_owned()
        };
        let rule: Vec<String> = columns.iter().map(|&(width, _)| "-".repeat(width)).collect();
        let mut lines = Vec::from_iter((!self.caption.is_empty()).then(|| self.caption.clone()));
        lines.extend([line(self.headings.iter().map(String::as_str).collect()), rule.join("  ")]);
        lines.extend(
            self.rows.iter().map(|row| line(row.iter().map(|cell| cell.text.as_str()).collect())),
        );
        lines.extend(self.notes.iter().cloned());
        lines.join("\n") + "\n"
    }
}
