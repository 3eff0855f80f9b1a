//! A solution as a strip of boards, with the cells that each move changed marked.

use std::collections::BTreeSet;

use searchlab_puzzles::{Colour, Grid, Instance, Picture, Piece, Position};

use super::canvas::{Anchor, Canvas, INK, Rgb, Spot, WHITE};
use super::font::{fitted, heading, text_width};
use super::style::ring;
use crate::numbers::units;

const MARGIN: f64 = 14.0;
const TITLE_HEIGHT: f64 = 40.0;
const CAPTION_HEIGHT: f64 = 20.0;
const CAPTION_SIZE: f64 = 14.0;
const MARK: Rgb = Rgb(0xe6, 0x9f, 0x00);
/// A single row that is longer than this wraps.
const LONGEST_ROW: usize = 56;

struct Panel {
    caption: String,
    position: Position,
    /// The board before the move.
    before: Option<Picture>,
}

pub(crate) struct Strip {
    /// How many moves it has, and shows.
    length: String,
    panels: Vec<Panel>,
}

/// The size of a board on the canvas.
struct Geometry {
    columns: usize,
    cell: f64,
    row_height: f64,
    /// How far each row lies to the right of the one above.
    slant: f64,
    size: Spot,
}

impl Strip {
    /// `None` if the moves cannot be played. A long solution is sampled evenly.
    pub(crate) fn new(
        instance: &Instance,
        moves: impl ExactSizeIterator<Item = String>,
    ) -> Option<Self> {
        let count = moves.len();
        let cells = instance.start().picture.map_or(1, |picture| picture.cells.len());
        let boards = (count + 1).min(match cells {
            ..=16 => 32,
            17..=100 => 12,
            _ => 4,
        });
        let shown: BTreeSet<usize> =
            (0..boards).map(|index| index * count / (boards - 1).max(1)).collect();
        let (mut list, mut captions) = (String::new(), vec!["start".to_owned()]);
        for (text, number) in moves.zip(1..) {
            captions.extend(
                shown
                    .contains(&number)
                    .then(|| format!("move {}: {text}", units::count(number as u64))),
            );
            list.extend([&text, "\n"]);
        }
        let kept = instance
            .play(&list, &|number| shown.contains(&number) || shown.contains(&(number + 1)))
            .ok()?
            .kept;
        let after = |number: usize| {
            kept.iter().find(|(moves, _)| *moves == number).map(|(_, position)| position.clone())
        };
        let panel = |(&number, caption): (&usize, String)| {
            Some(Panel {
                caption,
                position: after(number)?,
                before: number.checked_sub(1).and_then(after).and_then(|position| position.picture),
            })
        };
        let sampled = if boards <= count {
            format!(", of which {} are shown", boards - 1)
        } else {
            String::new()
        };

        Some(Self {
            length: units::counted(count, "move") + &sampled,
            panels: shown.iter().zip(captions).map(panel).collect::<Option<_>>()?,
        })
    }

    pub(super) fn draw(&self, title: Option<&str>, page: f64) -> Canvas {
        let geometry =
            self.panels[0].position.picture.as_ref().map(|picture| Geometry::of(picture, page));
        let text_of = |panel: &Panel| {
            if geometry.is_some() { 0.0 } else { text_width(&panel.position.text, CAPTION_SIZE) }
        };
        let widest_text = self
            .panels
            .iter()
            .map(|panel| text_width(&panel.caption, CAPTION_SIZE).max(text_of(panel)))
            .fold(0.0, f64::max);
        let (board_width, board_height) =
            geometry.as_ref().map_or((0.0, CAPTION_HEIGHT), |geometry| geometry.size);
        let step = (
            board_width.max(widest_text.min(page - 2.0 * MARGIN)) + MARGIN,
            board_height + CAPTION_HEIGHT + MARGIN,
        );
        let across = (((page - MARGIN) / step.0) as usize).max(1);
        let width = page.max((step.0 + MARGIN).ceil());
        let top = if title.is_some() { TITLE_HEIGHT } else { 0.0 };
        let mut canvas =
            Canvas::new(width, top + self.panels.len().div_ceil(across) as f64 * step.1);
        if let Some(title) = title {
            let (title, size) =
                heading(&format!("{title} ({})", self.length), width - 2.0 * MARGIN);
            canvas.text(&title, (MARGIN, 20.0), size, Anchor::Left);
        }
        for (index, panel) in self.panels.iter().enumerate() {
            let (left, top) =
                (MARGIN + (index % across) as f64 * step.0, top + (index / across) as f64 * step.1);
            let mut write = |text: &str, top: f64| {
                canvas.text(
                    &fitted(text, CAPTION_SIZE, step.0 - 4.0),
                    (left, top + 9.0),
                    CAPTION_SIZE,
                    Anchor::Left,
                )
            };
            write(&panel.caption, top);
            match panel.position.picture.as_ref().zip(geometry.as_ref()) {
                Some((picture, geometry)) => geometry.draw(
                    &mut canvas,
                    (left, top + CAPTION_HEIGHT),
                    picture,
                    panel.before.as_ref(),
                ),
                None => write(&panel.position.text, top + CAPTION_HEIGHT),
            }
        }
        canvas
    }
}

impl Geometry {
    fn of(picture: &Picture, page: f64) -> Self {
        let is_long_row = picture.columns > LONGEST_ROW && picture.cells.len() == picture.columns;
        let columns = if is_long_row { 40 } else { picture.columns };
        let rows = picture.cells.len().div_ceil(columns).max(1) as f64;
        let letters = picture
            .cells
            .iter()
            .flatten()
            .map(|piece| piece.label.chars().count())
            .max()
            .unwrap_or(1);
        let (smallest, largest) =
            (6.0 + 6.0 * letters.min(4) as f64, if columns > 4 { 22.0 } else { 30.0 });
        let cell = ((page - 2.0 * MARGIN) / columns as f64).min(largest).max(smallest);
        let (cell, row_height, slant) =
            if picture.grid == Grid::Hex { (21.0, 21.0 * 0.866, 10.5) } else { (cell, cell, 0.0) };
        Self {
            columns,
            cell,
            row_height,
            slant,
            size: (
                columns as f64 * cell + (rows - 1.0) * slant,
                (rows - 1.0) * row_height + cell + 2.0,
            ),
        }
    }

    fn draw(
        &self,
        canvas: &mut Canvas,
        (left, top): Spot,
        picture: &Picture,
        before: Option<&Picture>,
    ) {
        let centre = |index: usize| {
            let (row, column) = ((index / self.columns) as f64, (index % self.columns) as f64);
            (
                left + (column + 0.5) * self.cell + row * self.slant,
                top + self.cell / 2.0 + row * self.row_height,
            )
        };
        let corners = |index: usize, inset: f64| match picture.grid {
            Grid::Hex => ring(centre(index), &[(self.cell - inset) * 0.577], 6, 0.0),
            _ => ring(centre(index), &[(self.cell - inset) * 0.707], 4, 0.125),
        };
        for (index, cell) in picture.cells.iter().enumerate() {
            let (fill, ink) = colours(cell.as_ref());
            canvas.area(corners(index, 1.5), fill);
            if let Some(piece) = cell {
                if fill == WHITE {
                    canvas.outline(&corners(index, 2.0), INK, 0.5);
                }
                let size = (self.cell * 0.62)
                    .min(self.cell * 0.8 * 16.0 / text_width(&piece.label, 16.0).max(1.0));
                canvas.coloured_text(&piece.label, centre(index), size, Anchor::Centre, ink);
            }
        }
        let changed = before
            .into_iter()
            .flat_map(|before| before.cells.iter().zip(&picture.cells).enumerate())
            .filter(|(_, (old, new))| old != new);
        for (index, _) in changed {
            canvas.outline(&corners(index, 2.0), MARK, 2.5);
        }
    }
}

/// The fill and the ink.
fn colours(piece: Option<&Piece>) -> (Rgb, Rgb) {
    match piece.map(|piece| piece.colour) {
        None => (Rgb(0xee, 0xee, 0xee), INK),
        Some(Colour::Black) => (INK, WHITE),
        Some(Colour::White) => (WHITE, INK),
        Some(Colour::Red) => (Rgb(0xc2, 0x3b, 0x14), WHITE),
        Some(Colour::Blue) => (Rgb(0x00, 0x72, 0xb2), WHITE),
        Some(_) => (Rgb(0xbf, 0xdd, 0xf2), INK),
    }
}
