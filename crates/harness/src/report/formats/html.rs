//! One page that needs no other file.

use super::TITLE;
use crate::report::document::{Block, Cell, Table};

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace(char::is_control, " ")
}

fn wrapped(tag: &str, texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    texts
        .into_iter()
        .map(|text| format!("<{tag}>{}</{tag}>", escape(text.as_ref())))
        .collect::<Vec<_>>()
        .concat()
}

/// `images` holds the SVG of each figure for a page and for a phone, in order.
pub(in crate::report) fn document(blocks: &[Block], images: &[[Vec<u8>; 2]]) -> String {
    let mut images =
        images.iter().map(|widths| String::from_utf8_lossy(&widths.concat()).into_owned());
    let (mut body, mut contents) = (Vec::new(), Vec::new());
    for (index, block) in blocks.iter().enumerate() {
        body.push(match block {
            Block::Section(title) | Block::Subsection(title) => {
                let (tag, title) =
                    (if matches!(block, Block::Section(_)) { "h2" } else { "h3" }, escape(title));
                contents.push(format!("<a class=\"{tag}\" href=\"#part-{index}\">{title}</a>"));
                format!("<{tag} id=\"part-{index}\">{title}</{tag}>")
            }
            Block::Paragraph(text) => wrapped("p", [text]),
            Block::Bullets(items) => format!("<ul>{}</ul>", wrapped("li", items)),
            Block::Command(command) => wrapped("pre", [command]),
            Block::Table(table) => table.to_html(),
            Block::Figure(figure) => format!(
                "<figure role=\"img\" aria-label=\"{}\">{}</figure>",
                escape(figure.title()),
                images.next().unwrap_or_default()
            ),
        });
    }
    let (style, script) = (include_str!("page.css"), include_str!("page.js"));
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<link rel=\"icon\" href=\"data:,\">\n\
         <title>{TITLE}</title>\n<style>\n{style}</style>\n</head>\n<body>\n<h1>{TITLE}</h1>\n\
         <details><summary>Contents</summary><nav>{}</nav></details>\n{}\n<script>\n{script}</script>\n</body>\n</html>\n",
        contents.join("\n"),
        body.join("\n")
    )
}

impl Table {
    fn to_html(&self) -> String {
        let class = |column| {
            if self.is_numeric(column) { " class=\"number\"" } else { "" }
        };
        let classes: Vec<&str> = (0..self.headings.len()).map(class).collect();
        let heading = |(text, class): (&String, &&str)| {
            format!("<th scope=\"col\"{class}><button>{}</button></th>", escape(text))
        };
        let cell = |(cell, class): (&Cell, &&str)| {
            let value =
                cell.value.map(|value| format!(" data-value=\"{value:.6e}\"")).unwrap_or_default();
            format!("<td{class}{value}>{}</td>", escape(&cell.text))
        };
        let row = |cells: &Vec<Cell>| {
            format!(
                "<tr>{}</tr>",
                cells.iter().zip(&classes).map(cell).collect::<Vec<_>>().concat()
            )
        };
        format!(
            "{}<div class=\"table\"><table>\n<thead><tr>{}</tr></thead>\n<tbody>\n{}\n</tbody></table></div>{}",
            wrapped("h4", [&self.caption]),
            self.headings.iter().zip(&classes).map(heading).collect::<Vec<_>>().concat(),
            self.rows.iter().map(row).collect::<Vec<_>>().join("\n"),
            wrapped("small", &self.notes)
        )
    }
}
