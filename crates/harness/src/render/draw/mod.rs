//! Draws charts, solutions and searches as SVG, PNG or PDF, with a font of its own.

mod axis;
mod canvas;
mod chart;
mod figure;
mod font;
mod formats;
mod layout;
mod legend;
mod map;
mod series;
mod strip;
mod style;
mod tree;

pub(crate) use axis::{Axis, Unit};
pub(crate) use chart::Chart;
pub(crate) use figure::{Figure, Subject};
pub(crate) use formats::{ImageFormat, Width, register_font};
pub(crate) use layout::{GraphLayout, tree_places};
pub(crate) use map::{Exploration, MapFigure};
pub(crate) use series::{Point, Series, Stroke};
pub(crate) use strip::Strip;
pub(crate) use style::{Role, Style, Styles};
pub(crate) use tree::{TreeFigure, TreeNode};
