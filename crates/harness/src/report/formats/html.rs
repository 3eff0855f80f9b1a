//! One page that needs no other file.

use rayon::prelude::*;

use crate::failure::Result;
use crate::host::files::slug;
use crate::render::draw::{Figure, ImageFormat, Width};
use crate::render::table::html::{escape, page, wrapped};
use crate::report::document::{Block, Section, TITLE};

pub(in crate::report) fn document(sections: &[Section]) -> Result<String> {
    let (mut contents, mut body, mut ids, mut part) = (Vec::new(), Vec::new(), Vec::new(), None);
    for section in sections {
        let base = slug(&section.title);
        let id = if ids.contains(&base) { format!("{base}_{}", ids.len()) } else { base };
        if std::mem::replace(&mut part, section.part) != section.part {
            contents.push(format!("<strong>{}</strong>", section.part.unwrap_or_default()));
        }
        let title = escape(&section.title);
        let blocks = section.blocks.par_iter().map(block).collect::<Result<Vec<_>>>()?;
        contents.push(format!("<a href=\"#{id}\">{title}</a>"));
        body.push(format!(
            "<section id=\"{id}\">\n<h2>{title}</h2>\n{}\n</section>",
            blocks.join("\n")
        ));
        ids.push(id);
    }
    let body = format!(
        "<header><h1>{TITLE}</h1><details open><summary>Contents</summary><nav>\n{}\n</nav></details></header>\n<main>\n{}\n</main>",
        contents.join("\n"),
        body.join("\n")
    );
    Ok(page(TITLE, include_str!("page.css"), &body, include_str!("page.js")))
}

fn block(block: &Block) -> Result<String> {
    Ok(match block {
        Block::Heading(title) => wrapped("h3", [title]),
        Block::Paragraph(text) => wrapped("p", [text]),
        Block::Bullets(items) => format!("<ul>{}</ul>", wrapped("li", items)),
        Block::Command(command) => wrapped("pre", [command]),
        Block::Table(table) => table.to_html(),
        Block::Figure(figure) => image(figure)?,
        Block::Illustrated(table, figure) => {
            format!("<div class=\"pair\"><div>{}</div>{}</div>", table.to_html(), image(figure)?)
        }
    })
}

/// For a page and for a phone; the style sheet shows one.
fn image(figure: &Figure) -> Result<String> {
    let both = [
        figure.render(ImageFormat::Svg, Width::Screen)?,
        figure.render(ImageFormat::Svg, Width::Phone)?,
    ];
    Ok(format!(
        "<figure{} role=\"img\" aria-label=\"{}\">{}</figure>",
        figure.chart().map_or("", |_| " class=\"chart\""),
        escape(&figure.title),
        String::from_utf8_lossy(&both.concat())
    ))
}
