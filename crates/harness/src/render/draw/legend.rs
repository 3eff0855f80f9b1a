//! The legend. It stands below the plot, so it never covers data.

use super::canvas::{Anchor, Canvas, Meaning, Spot};
use super::font::{fitted, text_width};

const TEXT_SIZE: f64 = 15.0;
const ROW_HEIGHT: f64 = 21.0;
const MARGIN: f64 = 12.0;

/// The places of some labels, each with room for a sample before it.
pub(super) struct Legend {
    rows: usize,
    columns: usize,
    column_width: f64,
    sample_width: f64,
}

impl Legend {
    pub(super) fn new<'a>(
        labels: impl Iterator<Item = &'a str>,
        sample_width: f64,
        width: f64,
    ) -> Self {
        let (widths, room): (Vec<f64>, _) =
            (labels.map(|label| text_width(label, TEXT_SIZE)).collect(), width - 2.0 * MARGIN);
        let column_width =
            (widths.iter().copied().fold(0.0, f64::max) + sample_width + 16.0).min(room);
        let columns = ((room / column_width) as usize).max(1);
        Self { rows: widths.len().div_ceil(columns), columns, column_width, sample_width }
    }

    pub(super) fn height(&self) -> f64 {
        self.rows as f64 * ROW_HEIGHT + 8.0
    }

    /// Writes the label with this index, and returns the centre of its sample.
    pub(super) fn label(&self, canvas: &mut Canvas, top: f64, index: usize, text: &str) -> Spot {
        let left = MARGIN + (index % self.columns) as f64 * self.column_width;
        let y = top + ((index / self.columns) as f64 + 0.5) * ROW_HEIGHT;
        let text = fitted(text, TEXT_SIZE, self.column_width - self.sample_width);
        canvas.text(&text, (left + self.sample_width, y), TEXT_SIZE, Anchor::Left);
        (left + self.sample_width / 2.0 - 4.0, y)
    }

    /// Like [`label`](Self::label), for a set-up that a reader can hide.
    pub(super) fn key(
        &self,
        canvas: &mut Canvas,
        top: f64,
        index: usize,
        [label, setup]: [&str; 2],
        sample: impl FnOnce(&mut Canvas, Spot),
    ) {
        canvas.group(Meaning::Key(setup.into()), |canvas| {
            let centre = self.label(canvas, top, index, label);
            sample(canvas, centre);
        });
    }
}
