//! Draws charts, solutions and searches as SVG, PNG or PDF, with a font of its own.

mod backend;
mod board;
mod canvas;
mod chart;
mod figure;
mod font;
mod formats;
mod layout;
mod legend;
mod map;
mod strip;
mod style;
mod tree;
mod width;

pub(crate) use chart::{Axis, Chart, Point, Series, Stroke, Unit};
pub(crate) use figure::{Figure, Subject};
pub(crate) use font::register_font;
pub(crate) use formats::ImageFormat;
pub(crate) use layout::{GraphLayout, tree_places};
pub(crate) use map::{Exploration, MapFigure};
pub(crate) use strip::Strip;
pub(crate) use style::Role;
pub(crate) use tree::{TreeFigure, TreeNode};
pub(crate) use width::Width;
