//! A chart's content, and its numbers.

use super::axis::Axis;
use super::series::{Point, Series};
use crate::numbers::units;
use crate::render::table::csv;

pub(crate) struct Chart {
    pub(super) axes: [Axis; 2],
    pub(super) series: Vec<Series>,
    /// Whether both axes share one range, with the line on which x = y.
    pub(super) has_diagonal: bool,
    /// Stands below the legend.
    pub(super) note: String,
}

impl Chart {
    pub(crate) fn new(axes: [Axis; 2], mut series: Vec<Series>, note: String) -> Self {
        series.retain(|series| !series.points.is_empty());
        Self { axes, series, has_diagonal: false, note }
    }

    pub(crate) fn with_diagonal(self) -> Self {
        Self { has_diagonal: true, ..self }
    }

    /// Opens the note with what a figure without its title must still say.
    pub(crate) fn about(self, sentence: &str) -> Self {
        Self { note: format!("{sentence} {}", self.note), ..self }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.series.is_empty()
    }

    /// A row for each point.
    pub(crate) fn to_csv(&self) -> Vec<u8> {
        let [x, y] = self
            .axes
            .each_ref()
            .map(Axis::heading)
            .map(|it| if it.is_empty() { "row".into() } else { it });
        let headings = [
            "series",
            "spelling",
            &x,
            &y,
            "lowest",
            "highest",
            "x at least",
            "y at least",
            "point",
        ];
        let number = |axis: &Axis, value| {
            axis.names().map_or_else(|| units::plain(value), |_| axis.reading(value))
        };
        let mut rows = vec![headings.map(String::from)];
        for Series { label, setup, points, .. } in &self.series {
            rows.extend(points.iter().map(|Point { x, y, spread, at_least, name }| {
                let ends = spread.map(|ends| <[f64; 2]>::from(ends).map(units::plain));
                let [lowest, highest] = ends.unwrap_or_default();
                let (x, y) = (number(&self.axes[0], *x), number(&self.axes[1], *y));
                let [cut_x, cut_y] = at_least.map(|it| it.to_string());
                let name = name.clone().unwrap_or_default();
                [label.clone(), setup.clone(), x, y, lowest, highest, cut_x, cut_y, name]
            }));
        }
        csv::guarded_lines(rows)
    }

    /// What a reader is told who points at it.
    pub(super) fn values(&self, series: &Series, point: &Point) -> String {
        let value = |axis: usize, value: f64| {
            let hedge = if point.at_least[axis] { "at least " } else { "" };
            let Axis { title, .. } = &self.axes[axis];
            let colon = if title.is_empty() { "" } else { ": " };
            format!("{title}{colon}{hedge}{}", self.axes[axis].reading(value))
        };
        let range = point.spread.filter(|(low, high)| low < high);
        let range = range.map(|(low, high)| {
            format!("range: {} to {}", self.axes[1].reading(low), self.axes[1].reading(high))
        });
        let lines = [
            Some(series.label.clone()),
            point.name.clone(),
            Some(value(0, point.x)),
            Some(value(1, point.y)),
            range,
        ];
        lines.into_iter().flatten().collect::<Vec<_>>().join("\n")
    }
}
