//! A canvas as one page of PDF. Text stays text, in the part of the font that it needs.

use std::collections::BTreeMap;
use std::error::Error;

use flate2::Compression;
use flate2::read::ZlibEncoder;
use pdf_writer::types::{
    CidFontType, FontFlags, LineCapStyle, LineJoinStyle, SystemInfo, UnicodeCmap,
};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str};
use subsetter::GlyphRemapper;

use crate::render::draw::canvas::{Anchor, Canvas, Rgb, Shape, Spot};
use crate::render::draw::font::{self, BASELINE, FACE};

/// A pixel is a 96th of an inch, and a point a 72nd.
const POINTS_PER_PIXEL: f32 = 0.75;
const FONT: Name = Name(b"F");
const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// The letters used so far, by their numbers in the subset.
#[derive(Default)]
struct Letters {
    numbers: GlyphRemapper,
    used: BTreeMap<u16, char>,
}

pub(super) fn encode(canvas: &Canvas) -> Result<Vec<u8>, Box<dyn Error>> {
    let [catalog, pages, page, contents, font] = [1, 2, 3, 4, 5].map(Ref::new);
    let [width, height] = <[f64; 2]>::from(canvas.size).map(|side| side as f32 * POINTS_PER_PIXEL);
    let (mut content, mut letters) = (Content::new(), Letters::default());
    content.transform([POINTS_PER_PIXEL, 0.0, 0.0, -POINTS_PER_PIXEL, 0.0, height]);
    content.set_line_join(LineJoinStyle::RoundJoin);
    canvas.shapes.iter().for_each(|shape| paint(&mut content, &mut letters, shape));

    let mut pdf = Pdf::new();
    // The newest that every pdflatex includes without a warning.
    pdf.set_version(1, 4);
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    let mut page = pdf.page(page);
    page.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(contents);
    page.resources().fonts().pair(FONT, font);
    page.finish();
    packed(&mut pdf, contents, &content.finish());
    embed(&mut pdf, font, &letters)?;
    Ok(pdf.finish())
}

fn paint(content: &mut Content, letters: &mut Letters, shape: &Shape) {
    let shares =
        |&Rgb(red, green, blue): &Rgb| [red, green, blue].map(|part| f32::from(part) / 255.0);
    let fill = |content: &mut Content, colour| {
        let [red, green, blue] = shares(colour);
        content.set_fill_rgb(red, green, blue);
    };
    let stroke = |content: &mut Content, spots: &[Spot], colour, width: f64| {
        let [red, green, blue] = shares(colour);
        content.set_stroke_rgb(red, green, blue).set_line_width(width as f32);
        path(content, spots).stroke();
    };
    content.save_state();
    match shape {
        Shape::Line { spots, colour, width, dashes } => {
            stroke(
                content.set_dash_pattern(dashes.iter().map(|&length| length as f32), 0.0),
                spots,
                colour,
                *width,
            );
        }
        Shape::Area { corners, colour } => {
            fill(content, colour);
            path(content, corners).fill_nonzero();
        }
        // A line of no length with round ends.
        Shape::Disc { centre, radius, colour } => {
            stroke(
                content.set_line_cap(LineCapStyle::RoundCap),
                &[*centre, (centre.0 + 0.01, centre.1)],
                colour,
                2.0 * radius,
            );
        }
        Shape::Cells { origin, side, stretches, colour } => {
            fill(
                content.transform([*side, 0.0, 0.0, *side, origin.0, origin.1].map(|it| it as f32)),
                colour,
            );
            for it in stretches {
                content.rect(it.column as f32, it.row as f32, it.length as f32, 1.0);
            }
            content.fill_nonzero();
        }
        Shape::Text { text, at: (x, y), size, anchor, colour } => {
            let (width, drop) = (font::text_width(text, *size), font::em(*size) * BASELINE);
            let matrix = match anchor {
                Anchor::Left => [1.0, 0.0, 0.0, -1.0, *x, y + drop],
                Anchor::Centre => [1.0, 0.0, 0.0, -1.0, x - width / 2.0, y + drop],
                Anchor::Right => [1.0, 0.0, 0.0, -1.0, x - width, y + drop],
                Anchor::Upright => [0.0, -1.0, -1.0, 0.0, x + drop, y + width / 2.0],
            };
            let codes: Vec<u8> =
                text.chars().flat_map(|letter| letters.number(letter).to_be_bytes()).collect();
            fill(content, colour);
            content
                .begin_text()
                .set_font(FONT, font::em(*size) as f32)
                .set_text_matrix(matrix.map(|it| it as f32));
            content.show(Str(&codes)).end_text();
        }
        Shape::Open(_) | Shape::Close => {}
    }
    content.restore_state();
}

fn path<'a>(content: &'a mut Content, spots: &[Spot]) -> &'a mut Content {
    for (index, &(x, y)) in spots.iter().enumerate() {
        let draw = if index == 0 { Content::move_to } else { Content::line_to };
        draw(content, x as f32, y as f32);
    }
    content
}

impl Letters {
    fn number(&mut self, letter: char) -> u16 {
        let number = self.numbers.remap(font::glyph(letter).0);
        self.used.entry(number).or_insert(letter);
        number
    }
}

fn embed(pdf: &mut Pdf, id: Ref, letters: &Letters) -> Result<(), Box<dyn Error>> {
    let [glyphs, descriptor, file, meanings] =
        [1, 2, 3, 4].map(|offset| Ref::new(id.get() + offset));
    let subset = subsetter::subset(dejavu::sans::regular(), 0, &letters.numbers)
        .map_err(|error| error.to_string())?;
    // Two subsets in one document need different tags.
    let sum = crc32fast::hash(&subset);
    let tag: String =
        (0..6).map(|place| char::from(b'A' + (sum >> (4 * place) & 15) as u8)).collect();
    let name = format!("{tag}+DejaVuSans");
    let name = Name(name.as_bytes());
    pdf.type0_font(id)
        .base_font(name)
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(glyphs)
        .to_unicode(meanings);

    let mut font = pdf.cid_font(glyphs);
    font.subtype(CidFontType::Type2)
        .base_font(name)
        .system_info(IDENTITY)
        .font_descriptor(descriptor);
    font.cid_to_gid_map_predefined(Name(b"Identity"));
    let width = |old| (font::advance(ttf_parser::GlyphId(old)) * 1000.0) as f32;
    font.widths().consecutive(0, letters.numbers.remapped_gids().map(width));
    font.finish();

    let scaled = |units: i16| f32::from(units) * 1000.0 / f32::from(FACE.units_per_em());
    let bounds = FACE.global_bounding_box();
    pdf.font_descriptor(descriptor)
        .name(name)
        .flags(FontFlags::SYMBOLIC)
        .bbox(Rect::new(
            scaled(bounds.x_min),
            scaled(bounds.y_min),
            scaled(bounds.x_max),
            scaled(bounds.y_max),
        ))
        .italic_angle(0.0)
        .ascent(scaled(FACE.ascender()))
        .descent(scaled(FACE.descender()))
        .cap_height(729.0)
        .stem_v(80.0)
        .font_file2(file);
    packed(pdf, file, &subset);

    let mut map = UnicodeCmap::new(Name(b"Letters"), IDENTITY);
    letters.used.iter().for_each(|(&number, &letter)| map.pair(number, letter));
    packed(pdf, meanings, &map.finish());
    Ok(())
}

fn packed(pdf: &mut Pdf, id: Ref, bytes: &[u8]) {
    let mut packed = Vec::new();
    match std::io::copy(&mut ZlibEncoder::new(bytes, Compression::default()), &mut packed) {
        Ok(_) => _ = pdf.stream(id, &packed).filter(Filter::FlateDecode),
        Err(_) => _ = pdf.stream(id, bytes),
    }
}
