//! The data of a chart.

use super::style::Style;

#[derive(Clone, Default)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
    /// The lowest and the highest of the values behind `y`.
    pub(crate) spread: Option<(f64, f64)>,
    /// For x and y, whether a limit cut the run short, so that the true value lies higher.
    pub(crate) at_least: [bool; 2],
    /// Such as its instance.
    pub(crate) name: Option<String>,
}

impl Point {
    pub(crate) fn at(x: f64, y: f64) -> Self {
        Self { x, y, ..Self::default() }
    }

    pub(crate) fn or_higher(self, is_cut_short: bool) -> Self {
        Self { at_least: [false, is_cut_short], ..self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stroke {
    None,
    Line,
    Steps,
}

pub(crate) struct Series {
    pub(crate) label: String,
    /// The spelling of the set-up that it shows, by which a reader can hide it.
    pub(crate) setup: String,
    pub(crate) style: Style,
    pub(crate) stroke: Stroke,
    pub(crate) points: Vec<Point>,
}
