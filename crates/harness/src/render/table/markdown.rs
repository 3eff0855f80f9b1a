use super::Table;

pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        match letter {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => {
                escaped.extend(['\\', letter])
            }
            _ if letter.is_control() => escaped.push(' '),
            _ => escaped.push(letter),
        }
    }
    escaped
}

/// Text that opens a line, where `-` or `1.` would start a list.
pub(crate) fn escape_line(text: &str) -> String {
    let mut escaped = escape(text);
    let digits = escaped.bytes().take_while(u8::is_ascii_digit).count();
    if escaped[digits..].starts_with(if digits == 0 { ['-', '+'] } else { ['.', ')'] }) {
        escaped.insert(digits, '\\');
    }
    escaped
}

impl Table {
    pub(crate) fn to_markdown(&self) -> String {
        let line = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
        let rule = (0..self.headings.len())
            .map(|column| if self.is_numeric(column) { "--:" } else { "---" }.to_owned());
        let mut lines = vec![
            line(self.headings.iter().map(|heading| escape(heading)).collect()),
            line(rule.collect()),
        ];
        lines.extend(
            self.rows.iter().map(|row| line(row.iter().map(|cell| escape(&cell.text)).collect())),
        );
        let mut parts = Vec::from_iter(
            (!self.caption.is_empty()).then(|| format!("**{}**", escape(&self.caption))),
        );
        parts.push(lines.join("\n"));
        parts.extend(self.notes.iter().map(|note| escape_line(note)));
        parts.join("\n\n") + "\n"
    }
}
