//! A canvas as SVG, with its meanings for a page's script.

use crate::render::draw::canvas::{Anchor, Canvas, Meaning, Rgb, Shape, Spot, Stretch};
use crate::render::draw::font::{BASELINE, em};
use crate::render::table::html::escape;

pub(super) fn encode(canvas: &Canvas) -> String {
    let (width, height) = canvas.size;
    let shapes: Vec<String> = canvas.shapes.iter().map(element).collect();
    format!(
        "<svg width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" xmlns=\"http://www.w3.org/2000/svg\" \
         font-family=\"DejaVu Sans, Verdana, sans-serif\" stroke-linejoin=\"round\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{}\n</svg>\n",
        shapes.join("\n")
    )
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Line { spots, colour, width, dashes } => {
            let dashes: Vec<String> = dashes.iter().map(f64::to_string).collect();
            let dashes = if dashes.is_empty() {
                String::new()
            } else {
                format!(" stroke-dasharray=\"{}\"", dashes.join(" "))
            };
            format!(
                "<path d=\"M{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"{dashes}/>",
                list(spots),
                hex(*colour),
                short(*width)
            )
        }
        Shape::Area { corners, colour } => {
            format!("<path d=\"M{}z\" fill=\"{}\"/>", list(corners), hex(*colour))
        }
        Shape::Disc { centre, radius, colour } => circle(*centre, *radius, &hex(*colour)),
        Shape::Cells { origin, side, stretches, colour } => {
            let stretch = |Stretch { row, column, length }: &Stretch| {
                format!("M{column} {row}h{length}v1h-{length}z")
            };
            format!(
                "<path transform=\"translate({}) scale({side:.5})\" shape-rendering=\"crispEdges\" fill=\"{}\" d=\"{}\"/>",
                list(&[*origin]),
                hex(*colour),
                stretches.iter().map(stretch).collect::<String>()
            )
        }
        Shape::Text { text, at, size, anchor, colour } => {
            let (x, y, drop) = (short(at.0), short(at.1), em(*size) * BASELINE);
            let placing = match anchor {
                Anchor::Left => String::new(),
                Anchor::Centre => " text-anchor=\"middle\"".into(),
                Anchor::Right => " text-anchor=\"end\"".into(),
                Anchor::Upright => {
                    format!(" text-anchor=\"middle\" transform=\"rotate(-90 {x} {y})\"")
                }
            };
            format!(
                "<text x=\"{x}\" y=\"{}\" font-size=\"{}\" fill=\"{}\"{placing}>{}</text>",
                short(at.1 + drop),
                short(em(*size)),
                hex(*colour),
                xml(text)
            )
        }
        Shape::Open(Meaning::Setup(setup)) => format!("<g data-setup=\"{}\">", xml(setup)),
        Shape::Open(Meaning::Key(setup)) => {
            format!("<g class=\"key\" data-setup=\"{0}\"><title>{0}</title>", xml(setup))
        }
        // The clear disc makes a small marker easy to point at.
        Shape::Open(Meaning::Values(values, at)) => format!(
            "<g class=\"point\"><title>{}</title>{}",
            values.lines().map(xml).collect::<Vec<_>>().join("\n"),
            circle(*at, 8.0, "none").replace("/>", " pointer-events=\"all\"/>")
        ),
        Shape::Close => "</g>".into(),
    }
}

fn circle((x, y): Spot, radius: f64, fill: &str) -> String {
    format!(
        "<circle cx=\"{}\" cy=\"{}\" r=\"{}\" fill=\"{fill}\"/>",
        short(x),
        short(y),
        short(radius)
    )
}

/// XML has no way to write the last two characters.
fn xml(text: &str) -> String {
    escape(text).replace(['\u{fffe}', '\u{ffff}'], " ")
}

fn hex(Rgb(red, green, blue): Rgb) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn short(number: f64) -> f64 {
    (number * 10.0).round() / 10.0
}

fn list(spots: &[Spot]) -> String {
    spots.iter().map(|&(x, y)| format!("{} {}", short(x), short(y))).collect::<Vec<_>>().join(" ")
}
