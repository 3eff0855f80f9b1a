//! A page that links the files of its tables and charts.

use crate::render::draw::Figure;
use crate::render::table::Table;
use crate::render::table::markdown::{escape, escape_line};
use crate::report::document::{Block, Section, TITLE};

pub(in crate::report) fn document(sections: &[Section]) -> String {
    let (mut parts, mut part) = (vec![format!("# {TITLE}")], None);
    for section in sections {
        let is_new = std::mem::replace(&mut part, section.part) != section.part;
        parts.extend(part.filter(|_| is_new).map(|part| format!("## {part}")));
        parts.push(format!(
            "{} {}",
            if part.is_some() { "###" } else { "##" },
            escape(&section.title)
        ));
        parts.extend(section.blocks.iter().map(block));
    }
    parts.join("\n\n") + "\n"
}

fn block(block: &Block) -> String {
    let linked = |table: &Table| {
        format!(
            "{}\n[Markdown](tables/{1}.md) · [CSV](tables/{1}.csv) · [LaTeX](tables/{1}.tex)",
            table.to_markdown(),
            table.slug
        )
    };
    let image =
        |figure: &Figure| format!("![{}](charts/{}.svg)", escape(&figure.title), figure.slug);
    match block {
        Block::Heading(title) => format!("### {}", escape(title)),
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
        Block::Table(table) => linked(table),
        Block::Figure(figure) => image(figure),
        Block::Illustrated(table, figure) => format!("{}\n\n{}", linked(table), image(figure)),
    }
}
