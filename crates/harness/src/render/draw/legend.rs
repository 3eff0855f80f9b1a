//! The legend. It stands below a figure, so it never covers data.

use plotters::prelude::*;

use super::backend::{Area, Drawn, Sketch, Sketcher, lettering, plot, units};
use super::canvas::{Canvas, Meaning, Shape};
use super::font::{fitted, text_width};

const MARGIN: f64 = 6.0;

pub(super) struct Key<'a> {
    pub(super) label: &'a str,
    /// The set-up that a reader hides with it.
    pub(super) setup: Option<&'a str>,
    /// Draws around a centre, at most a line's height to each side.
    pub(super) sample: Sketcher<'a>,
}

/// Lengthens the canvas by the keys, in as many columns as fit. `size` is that of their text.
pub(super) fn append(mut canvas: Canvas, keys: &[Key], size: f64) -> Canvas {
    let (top, room) = (canvas.size.1, canvas.size.0 - 2.0 * MARGIN);
    let sample_width = 2.6 * size;
    let widest = keys.iter().map(|key| text_width(key.label, size)).fold(0.0, f64::max);
    let columns = ((room / (widest + sample_width + size)) as usize).clamp(1, keys.len().max(1));
    let column_width = (room / columns as f64).min(widest + sample_width + 2.0 * size);
    let row_height = 1.4 * size;
    canvas.size.1 += (keys.len().div_ceil(columns) as f64 * row_height + MARGIN).ceil();
    plot(canvas, &|area, canvas| {
        for (index, key) in keys.iter().enumerate() {
            let left = MARGIN + (index % columns) as f64 * column_width;
            let corner = (units(left), units(top + (index / columns) as f64 * row_height));
            let cell = area.clone().shrink(corner, (units(column_width), units(row_height)));
            let opening = key.setup.map(|setup| Shape::Open(Meaning::Key(setup.into())));
            canvas.borrow_mut().shapes.extend(opening);
            key.draw(&cell, &fitted(key.label, size, column_width - sample_width), size)?;
            canvas.borrow_mut().shapes.extend(key.setup.map(|_| Shape::Close));
        }
        Ok(())
    })
}

impl Key<'_> {
    /// Plotters lists a chart's series in one column inside it. So each key gets an empty chart.
    fn draw(&self, cell: &Area, label: &str, size: f64) -> Drawn {
        let mut chart = ChartBuilder::on(cell).build_cartesian_2d(0.0..1.0, 0.0..1.0)?;
        let centred = |(x, y)| Sketch((x + units(1.1 * size) as i32, y), Box::new(&*self.sample));
        chart.draw_series::<_, Pixel<_>, Pixel<_>, _>([])?.label(label).legend(centred);
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::MiddleLeft)
            .margin(0)
            .legend_area_size(units(2.6 * size))
            .label_font(lettering(size))
            .draw()
    }
}
