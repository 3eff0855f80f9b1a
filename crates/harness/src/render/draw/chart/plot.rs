//! Draws a chart, which plotters lays out.

use std::cell::RefCell;

use plotters::prelude::*;

use super::data::Chart;
use super::marks::{self, Mark, draw_at_least};
use super::scale::Scale;
use super::series::{Origin, Point, Series, Stroke};
use crate::render::draw::backend::{Area, Backend, Drawn, Sketch, lettering, pen, plot, units};
use crate::render::draw::canvas::{Anchor, Canvas, GREY, INK, Meaning, Rgb, Shape, Spot};
use crate::render::draw::font::{self, fitted, heading, text_width};
use crate::render::draw::legend::{self, Key};
use crate::render::draw::width::Width;

const GRID: Rgb = Rgb(0xe2, 0xe2, 0xe2);
const MARGIN: f64 = 4.0;
/// A line of steps with more points than this marks only some.
const MOST_STEP_MARKERS: usize = 10;
const LIMIT_LABEL: &str = "at least: stopped at a limit";

type Plot<'a, 'b> = ChartContext<'a, Backend<'b>, Cartesian2d<Scale, Scale>>;

/// A chart on its way to one width.
struct Drawing<'a> {
    chart: &'a Chart,
    marks: Vec<Mark>,
    /// Of its text.
    size: f64,
    /// Of markers and lines.
    zoom: f64,
    /// Of the plot, without its labels.
    height: f64,
    width: f64,
}

impl Chart {
    pub(in crate::render::draw) fn draw(&self, title: Option<&str>, width: Width) -> Canvas {
        let size = width.text_size();
        let height = match self.axes[1].names() {
            Some(names) => names.len().max(3) as f64 * size * 1.7,
            None => (width.pixels() * 0.5).clamp(140.0, 330.0),
        };
        let marks = marks::assign(&self.series);
        let drawing =
            Drawing { chart: self, marks, size, zoom: size / 15.0, height, width: width.pixels() };
        let title = title.map(|title| heading(title, drawing.width - 2.0 * MARGIN));
        let above = title.as_ref().map_or(0.0, |(_, size)| size + 2.0);
        let canvas = Canvas::new(drawing.width, above + height + 4.0 * size + 2.0 * MARGIN);
        let canvas = plot(canvas, &|area, canvas| drawing.draw(area, canvas, title.as_ref()));
        let mut canvas = legend::append(canvas, &drawing.keys(), size);
        let small = size.min(12.5);
        for line in font::lines(&self.note, small, drawing.width - 12.0) {
            if !line.is_empty() {
                canvas.text(&line, (6.0, canvas.size.1 + small / 2.0), small, Anchor::Left);
                canvas.size.1 += (small * 1.2).ceil();
            }
        }
        canvas
    }
}

impl Drawing<'_> {
    fn draw(&self, area: &Area, canvas: &RefCell<Canvas>, title: Option<&(String, f64)>) -> Drawn {
        let Self { chart, size, .. } = *self;
        let [x_axis, y_axis] = &chart.axes;
        let (x, y) = self.scales();
        let y_label = |&tick: &f64| fitted(&y_axis.label(tick), size, self.width * 0.5);
        let widest = y.ticks.iter().map(|it| text_width(&y_label(it), size)).fold(0.0, f64::max);
        let left = widest + size * if y_axis.title.is_empty() { 0.7 } else { 2.0 };
        let across = self.width - left - 2.0 * size;
        let room = if x_axis.names().is_some() { across / x.ticks.len() as f64 } else { across };
        let x_label = |&tick: &f64| fitted(&x_axis.label(tick), size, room - 2.0);

        let mut builder = ChartBuilder::on(area);
        if let Some((title, size)) = title {
            builder.caption(title, lettering(*size));
        }
        builder.margin(units(MARGIN)).margin_right(units(1.4 * size));
        builder.x_label_area_size(units(3.2 * size)).y_label_area_size(units(left));
        let mut plot = builder.build_cartesian_2d(x, y)?;
        let mut mesh = plot.configure_mesh();
        if x_axis.names().is_some() {
            mesh.disable_x_mesh();
        }
        mesh.bold_line_style(pen(GRID, 0.5))
            .axis_style(pen(INK, self.zoom))
            .set_all_tick_mark_size(units(size / 5.0))
            .label_style(lettering(size))
            .x_label_formatter(&x_label)
            .y_label_formatter(&y_label)
            .x_desc(fitted(&x_axis.title, size, across))
            .y_desc(fitted(&y_axis.title, size, self.height + size))
            .draw()?;
        if chart.has_diagonal {
            let (width, height) = plot.plotting_area().dim_in_pixel();
            let ends = [(0, height as i32), (width as i32, 0)];
            plot.plotting_area()
                .strip_coord_spec()
                .draw(&PathElement::new(ends, pen(GREY, 0.7)))?;
        }
        for (index, series) in chart.series.iter().enumerate() {
            canvas.borrow_mut().shapes.push(Shape::Open(Meaning::Setup(series.setup.clone())));
            self.draw_series(&mut plot, index)?;
            canvas.borrow_mut().shapes.push(Shape::Close);
        }
        Ok(())
    }

    fn scales(&self) -> (Scale, Scale) {
        let Chart { axes, series, has_diagonal, .. } = self.chart;
        let points = || series.iter().flat_map(|series| &series.points);
        let mut xs: Vec<f64> = points().map(|point| point.x).collect();
        let heights = |it: &Point| it.spread.into_iter().flat_map(<[f64; 2]>::from).chain([it.y]);
        let mut ys: Vec<f64> = points().flat_map(heights).collect();
        if *has_diagonal {
            xs.extend(&ys);
            ys.clone_from(&xs);
        }
        let across = ((self.width / self.size - 6.0) / 5.5).clamp(3.0, 8.0) as usize;
        let up = axes[1].names().map_or((self.height / self.size / 2.5) as usize, <[_]>::len);
        let scale = |axis: usize, values: &[f64], most: usize| {
            let scale = Scale::new(&axes[axis], values, most.max(3));
            let is_cut = |it: &Point| it.at_least[axis] || *has_diagonal && it.is_cut_short();
            if points().any(is_cut) { scale.with_headroom() } else { scale }
        };
        (scale(0, &xs, across), scale(1, &ys, up))
    }

    fn draw_series(&self, plot: &mut Plot, index: usize) -> Drawn {
        let Self { chart, zoom, .. } = *self;
        let (series, mark) = (&chart.series[index], self.marks[index]);
        // Within a category the series stand side by side, so that equal values stay visible.
        let spread = chart.axes[0].names().map_or(0.0, |it| if it.len() == 1 { 0.8 } else { 0.45 });
        let count = chart.series.len() as f64;
        let nudge = (index as f64 - (count - 1.0) / 2.0) * (spread / count).min(spread / 6.0);
        for line in series.lines() {
            let line = line.into_iter().map(|(x, y)| (x + nudge, y));
            match series.origin {
                Origin::Measured => {
                    plot.draw_series(LineSeries::new(line, pen(mark.colour, 1.5 * zoom)))
                }
                Origin::Published => {
                    let (dot, gap) = (units(1.5), units(3.0));
                    plot.draw_series(DashedLineSeries::new(line, dot, gap, pen(mark.colour, zoom)))
                }
            }?;
        }
        let range = |point: &Point| {
            let (low, high) = point.spread.filter(|(low, high)| low < high)?;
            let ends = [low, high].map(|y| (point.x + nudge, y));
            Some(PathElement::new(ends, pen(mark.colour, 0.5)))
        };
        plot.draw_series(series.points.iter().filter_map(range))?;
        let is_stepped = series.stroke == Stroke::Steps;
        let every = if is_stepped { series.points.len().div_ceil(MOST_STEP_MARKERS) } else { 1 };
        let marker = |(from_end, point): (usize, &Point)| {
            let (values, ways) = (chart.values(series, point), point.at_least);
            let draw = move |canvas: &mut Canvas, at: Spot| {
                canvas.group(Meaning::Values(values.clone(), at), |canvas| {
                    if ways.contains(&true) {
                        draw_at_least(canvas, at, ways, mark.colour, zoom);
                    }
                    if from_end % every == 0 {
                        mark.draw(canvas, at, zoom);
                    }
                });
            };
            Sketch((point.x + nudge, point.y), Box::new(draw))
        };
        plot.draw_series(series.points.iter().rev().enumerate().map(marker))?;
        Ok(())
    }

    fn keys(&self) -> Vec<Key<'_>> {
        let Self { chart, size, zoom, .. } = *self;
        let mut keys = Vec::new();
        for (Series { label, setup, stroke, .. }, &mark) in chart.series.iter().zip(&self.marks) {
            let sample = move |canvas: &mut Canvas, (x, y): Spot| {
                if *stroke != Stroke::None {
                    mark.draw_line(canvas, &[(x - size, y), (x + size, y)], zoom);
                }
                mark.draw(canvas, (x, y), zoom);
            };
            keys.push(Key { label, setup: Some(setup), sample: Box::new(sample) });
        }
        if chart.series.iter().flat_map(|series| &series.points).any(Point::is_cut_short) {
            let sample = move |canvas: &mut Canvas, (x, y): Spot| {
                draw_at_least(canvas, (x, y + size / 2.0), [false, true], INK, zoom)
            };
            keys.push(Key { label: LIMIT_LABEL, setup: None, sample: Box::new(sample) });
        }
        keys
    }
}
