//! A board, with the cells that a move has changed marked.

use searchlab_puzzles::{Colour, Grid, Picture, Piece};

use super::canvas::{Anchor, Canvas, INK, Rgb, Spot, WHITE};
use super::font::text_width;
use super::style::ring;

const MARK: Rgb = Rgb(0xe6, 0x9f, 0x00);
/// A single row that is longer than this wraps.
const LONGEST_ROW: usize = 56;

/// The size of a board on the canvas.
pub(super) struct Geometry {
    columns: usize,
    cell: f64,
    row_height: f64,
    /// How far each row lies to the right of the one above.
    slant: f64,
    pub(super) size: Spot,
}

impl Geometry {
    /// As large as fits a `width`, within reason.
    pub(super) fn of(picture: &Picture, width: f64) -> Self {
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
        let cell = (width / columns as f64).min(largest).max(smallest);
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

    pub(super) fn draw(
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
