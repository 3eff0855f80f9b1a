use super::TITLE;
use crate::report::document::{Block, Table};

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
fn escape_line(text: &str) -> String {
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

pub(in crate::report) fn document(blocks: &[Block]) -> String {
    let part = |block: &Block| match block {
        Block::Section(title) => format!("## {}", escape(title)),
        Block::Subsection(title) => format!("### {}", escape(title)),
        Block::Paragraph(text) => escape_line(text),
        Block::Bullets(items) => items
            .iter()
            .map(|item| format!("- {}", escape_line(item)))
            .collect::<Vec<_>>()
            .join("\n"),
        Block::Command(command) => {
            let fence = "`".repeat(3 + command.matches('`').count());
            format!("{fence}sh\n{command}\n{fence}")
        }
        Block::Table(table) => format!(
            "{}\n[Markdown](tables/{1}.md) · [CSV](tables/{1}.csv) · [LaTeX](tables/{1}.tex)",
            table.to_markdown(),
            table.slug
        ),
        Block::Figure(figure) => {
            format!("![{}](charts/{}.svg)", escape(figure.title()), figure.slug())
        }
    };
    std::iter::once(format!("# {TITLE}"))
        .chain(blocks.iter().map(part))
        .collect::<Vec<_>>()
        .join("\n\n")
        + "\n"
}
