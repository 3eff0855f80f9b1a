//! A chart of points and lines.

use super::axis::{Axis, Scale};
use super::canvas::{Anchor, Canvas, GREY, INK, Meaning, Rgb, Spot};
use super::font::{fitted, heading, text_width};
use super::legend::Legend;
use super::series::{Point, Series, Stroke};
use super::style::draw_at_least;

const PLOT_TOP: f64 = 44.0;
const PLOT_BOTTOM: f64 = 374.0;
const LEGEND_TOP: f64 = PLOT_BOTTOM + 58.0;
const TICK_SIZE: f64 = 15.0;
const LABEL_SIZE: f64 = 16.0;
const GRID: Rgb = Rgb(0xe2, 0xe2, 0xe2);
/// A line of steps with more points than this marks only some.
const MOST_STEP_MARKERS: usize = 10;
const LIMIT_LABEL: &str = "at least: stopped at a limit";

pub(crate) struct Chart {
    axes: [Axis; 2],
    series: Vec<Series>,
    /// Whether both axes share one range, with the line on which x = y.
    diagonal: bool,
}

/// The plot's place on the canvas.
struct Frame {
    left: f64,
    right: f64,
    x: Scale,
    y: Scale,
}

impl Frame {
    fn spot(&self, x: f64, y: f64) -> Spot {
        (
            self.left + self.x.share(x) * (self.right - self.left),
            PLOT_BOTTOM - self.y.share(y) * (PLOT_BOTTOM - PLOT_TOP),
        )
    }
}

impl Chart {
    pub(crate) fn new(axes: [Axis; 2], mut series: Vec<Series>) -> Self {
        series.retain(|series| !series.points.is_empty());
        Self { axes, series, diagonal: false }
    }

    pub(crate) fn with_diagonal(self) -> Self {
        Self { diagonal: true, ..self }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.series.is_empty()
    }

    pub(super) fn draw(&self, title: &str, width: f64) -> Canvas {
        let has_limits = self
            .series
            .iter()
            .flat_map(|series| &series.points)
            .any(|point| point.at_least.contains(&true));
        let labels = self.series.iter().map(|series| series.label.as_str());
        let legend = Legend::new(labels.chain(has_limits.then_some(LIMIT_LABEL)), 52.0, width);
        let mut canvas = Canvas::new(width, LEGEND_TOP + legend.height());
        let (title, size) = heading(title, width - 16.0);
        canvas.text(&title, (width / 2.0, 20.0), size, Anchor::Centre);
        let frame = self.frame(width - 28.0);
        self.draw_axes(&mut canvas, &frame);
        if self.diagonal {
            canvas.dashed(
                &[(frame.left, PLOT_BOTTOM), (frame.right, PLOT_TOP)],
                GREY,
                1.0,
                &[6.0, 4.0],
            );
        }
        for (index, Series { label, setup, style, stroke, .. }) in self.series.iter().enumerate() {
            canvas.group(Meaning::Setup(setup.clone()), |canvas| {
                self.draw_series(canvas, &frame, index)
            });
            legend.key(&mut canvas, LEGEND_TOP, index, [label, setup], |canvas, (x, y)| {
                if *stroke != Stroke::None {
                    style.draw_line(canvas, &[(x - 22.0, y), (x + 22.0, y)], self.variant(index));
                }
                style.draw_marker(canvas, (x, y), self.variant(index));
            });
        }
        if has_limits {
            let (x, y) = legend.label(&mut canvas, LEGEND_TOP, self.series.len(), LIMIT_LABEL);
            draw_at_least(&mut canvas, (x, y + 8.0), [false, true], INK);
        }
        canvas
    }

    /// How many earlier series have the same style.
    fn variant(&self, index: usize) -> usize {
        self.series[..index].iter().filter(|other| other.style == self.series[index].style).count()
    }

    fn frame(&self, right: f64) -> Frame {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let mut xs: Vec<f64> = points().map(|point| point.x).collect();
        let mut ys: Vec<f64> = points()
            .flat_map(|point| point.spread.into_iter().flat_map(<[f64; 2]>::from).chain([point.y]))
            .collect();
        if self.diagonal {
            xs.extend(&ys);
            ys.clone_from(&xs);
        }
        let y = self.axes[1].fit(&ys);
        let widest =
            y.ticks.iter().map(|(_, label)| text_width(label, TICK_SIZE)).fold(0.0, f64::max);
        Frame { left: widest + 46.0, right, x: self.axes[0].fit(&xs), y }
    }

    fn draw_axes(&self, canvas: &mut Canvas, frame: &Frame) {
        let width = frame.right - frame.left;
        for (tick, label) in &frame.y.ticks {
            let (_, y) = frame.spot(0.0, *tick);
            canvas.line(&[(frame.left, y), (frame.right, y)], GRID, 0.5);
            canvas.text(label, (frame.left - 7.0, y), TICK_SIZE, Anchor::Right);
        }
        // Where labels would touch, names are shortened and numbers are left out.
        let room = self.axes[0]
            .category_count()
            .map_or(width, |_| width / frame.x.ticks.len() as f64 - 4.0);
        let widest =
            frame.x.ticks.iter().map(|(_, label)| text_width(label, TICK_SIZE)).fold(1.0, f64::max);
        let (size, mut free) = ((TICK_SIZE * room / widest).clamp(11.0, TICK_SIZE).floor(), 0.0);
        for (tick, label) in &frame.x.ticks {
            let ((x, _), label) = (frame.spot(*tick, 0.0), fitted(label, size, room.max(40.0)));
            if self.axes[0].category_count().is_none() {
                canvas.line(&[(x, PLOT_TOP), (x, PLOT_BOTTOM)], GRID, 0.5);
            }
            canvas.line(&[(x, PLOT_BOTTOM), (x, PLOT_BOTTOM + 4.0)], INK, 0.5);
            let half = text_width(&label, size) / 2.0;
            if x - half >= free {
                canvas.text(&label, (x, PLOT_BOTTOM + 15.0), size, Anchor::Centre);
                free = x + half + 3.0;
            }
        }
        canvas.line(&[(frame.left, PLOT_TOP), (frame.left, PLOT_BOTTOM)], INK, 1.0);
        canvas.line(&[(frame.left, PLOT_BOTTOM), (frame.right, PLOT_BOTTOM)], INK, 1.0);
        let [x, y] = &self.axes;
        canvas.text(
            &fitted(&x.title, LABEL_SIZE, width),
            (frame.left + width / 2.0, PLOT_BOTTOM + 38.0),
            LABEL_SIZE,
            Anchor::Centre,
        );
        canvas.text(
            &fitted(&y.title, LABEL_SIZE, PLOT_BOTTOM - PLOT_TOP + 20.0),
            (17.0, PLOT_TOP.midpoint(PLOT_BOTTOM)),
            LABEL_SIZE,
            Anchor::Upright,
        );
    }

    fn draw_series(&self, canvas: &mut Canvas, frame: &Frame, index: usize) {
        let (Series { label, style, stroke, points, .. }, variant) =
            (&self.series[index], self.variant(index));
        // Within a category the series stand side by side, so that equal values stay visible.
        let step = self.axes[0].category_count().map_or(0.0, |count| {
            ((frame.right - frame.left) / count as f64 * 0.6 / self.series.len() as f64)
                .min(if count == 1 { 80.0 } else { 10.0 })
        });
        let nudge = (index as f64 - (self.series.len() - 1) as f64 / 2.0) * step;
        let spot = |x, y| {
            let (x, y) = frame.spot(x, y);
            (x + nudge, y)
        };
        let spots: Vec<Spot> = points.iter().map(|point| spot(point.x, point.y)).collect();
        match stroke {
            Stroke::None => {}
            Stroke::Line => {
                // A line that falls to a limit would suggest that the work went down.
                let mut rest = &spots[..];
                for piece in points.chunk_by(|one, next| !next.at_least[1] || next.y >= one.y) {
                    style.draw_line(
                        canvas,
                        rest.split_off(..piece.len()).unwrap_or_default(),
                        variant,
                    );
                }
            }
            Stroke::Steps => {
                let mut corners: Vec<Spot> =
                    spots.windows(2).flat_map(|pair| [pair[0], (pair[1].0, pair[0].1)]).collect();
                corners.extend(
                    spots.last().into_iter().flat_map(|&last| [last, (frame.right, last.1)]),
                );
                style.draw_line(canvas, &corners, variant);
            }
        }
        let every =
            if *stroke == Stroke::Steps { points.len().div_ceil(MOST_STEP_MARKERS) } else { 1 };
        for (point, &at) in points.iter().zip(&spots).rev().step_by(every) {
            if let Some((low, high)) = point.spread.filter(|(low, high)| low < high) {
                let ends = [spot(point.x, low), spot(point.x, high)];
                canvas.line(&ends, style.colour, 0.5);
                for (x, y) in ends {
                    canvas.line(&[(x - 3.0, y), (x + 3.0, y)], style.colour, 0.5);
                }
            }
            canvas.group(Meaning::Values(self.values(label, point), at), |canvas| {
                if point.at_least.contains(&true) {
                    draw_at_least(canvas, at, point.at_least, style.colour);
                } else {
                    style.draw_marker(canvas, at, variant);
                }
            });
        }
    }

    /// What a reader is told who points at it.
    fn values(&self, label: &str, point: &Point) -> String {
        let value = |axis: usize, value: f64| {
            let hedge = if point.at_least[axis] { "at least " } else { "" };
            format!("{}: {hedge}{}", self.axes[axis].title, self.axes[axis].reading(value))
        };
        let range = point.spread.filter(|(low, high)| low < high);
        let range = range.map(|(low, high)| {
            format!("range: {} to {}", self.axes[1].reading(low), self.axes[1].reading(high))
        });
        let lines = [
            Some(label.into()),
            point.name.clone(),
            Some(value(0, point.x)),
            Some(value(1, point.y)),
            range,
        ];
        lines.into_iter().flatten().collect::<Vec<_>>().join("\n")
    }
}
