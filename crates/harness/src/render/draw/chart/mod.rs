//! Charts of points and lines.

mod axis;
mod data;
mod marks;
mod plot;
mod scale;
mod series;

pub(crate) use axis::{Axis, Unit};
pub(crate) use data::Chart;
pub(crate) use series::{Point, Series, Stroke};
