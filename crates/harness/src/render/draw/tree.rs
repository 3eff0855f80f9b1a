//! A search tree. A large one is drawn without its labels.

use searchlab_puzzles::Picture;

use super::board::Geometry;
use super::canvas::{Anchor, Canvas, GREY, INK, Spot, WHITE, rectangle};
use super::font::{fitted, heading, text_width};
use super::layout::tree_places;
use super::legend::{self, Key};
use super::style::Role;

const MARGIN: f64 = 14.0;
const TITLE_HEIGHT: f64 = 44.0;
const TEXT_SIZE: f64 = 13.0;
const LINE_HEIGHT: f64 = 14.0;
const BOARD_WIDTH: f64 = 48.0;
const WIDEST_LABEL: f64 = 200.0;
/// The longest side of a figure with labels.
const LONGEST_SIDE: f64 = 4500.0;
const ROLES: [Role; 4] = [Role::Path, Role::Expanded, Role::Frontier, Role::Dropped];

pub(crate) struct TreeNode {
    /// An earlier node.
    pub(crate) parent: Option<usize>,
    /// It stands above the lines.
    pub(crate) board: Option<Picture>,
    pub(crate) lines: Vec<String>,
    /// The steps at which it was taken.
    pub(crate) steps: Vec<usize>,
    pub(crate) role: Role,
}

pub(crate) struct TreeFigure(pub(crate) Vec<TreeNode>);

impl TreeFigure {
    pub(super) fn draw(&self, title: &str, page: f64) -> Canvas {
        let nodes = &self.0;
        let places = tree_places(&nodes.iter().map(|node| node.parent).collect::<Vec<_>>());
        let columns = places.iter().map(|(column, _)| column + 1.0).fold(1.0, f64::max);
        let levels = places.iter().map(|(_, depth)| depth + 1).max().unwrap_or(1) as f64;
        let widest = nodes
            .iter()
            .flat_map(|node| &node.lines)
            .map(|line| text_width(line, TEXT_SIZE))
            .fold(0.0, f64::max);
        let lines = nodes.iter().map(|node| node.lines.len()).max().unwrap_or(0);
        let board = nodes.first().and_then(TreeNode::geometry).map_or((0.0, 0.0), |it| it.size);
        let frame = (
            widest.min(WIDEST_LABEL).max(board.0) + 10.0,
            board.1 + lines as f64 * LINE_HEIGHT + 8.0,
        );
        let roomy = (frame.0 + 10.0, frame.1 + 34.0);
        let frame = (columns * roomy.0 <= LONGEST_SIDE && levels * roomy.1 <= LONGEST_SIDE)
            .then_some(frame);
        let step = if frame.is_some() {
            roomy
        } else {
            ((2.0 * page / columns).min(12.0), (page / levels).min(40.0))
        };
        let width = page.max(columns * step.0 + 2.0 * MARGIN).ceil();
        let mut canvas = Canvas::new(width, TITLE_HEIGHT + levels * step.1);
        let (title, size) = heading(title, width - 2.0 * MARGIN);
        canvas.text(&title, (MARGIN, 20.0), size, Anchor::Left);

        let left = (width - columns * step.0) / 2.0;
        let centre = |node: usize| {
            (
                left + (places[node].0 + 0.5) * step.0,
                TITLE_HEIGHT + (places[node].1 as f64 + 0.5) * step.1,
            )
        };
        let half = frame.map_or(0.0, |(_, height)| height / 2.0);
        // The path comes last, so that nothing covers it.
        let mut order: Vec<usize> = (0..nodes.len()).collect();
        order.sort_by_key(|&node| nodes[node].role == Role::Path);
        for &node in &order {
            let Some(parent) = nodes[node].parent else { continue };
            let ((from, to), is_path) =
                ((centre(parent), centre(node)), nodes[node].role == Role::Path);
            let (colour, thickness) =
                if is_path { (Role::Path.colour(), 2.0) } else { (GREY, 0.6) };
            canvas.line(&[(from.0, from.1 + half), (to.0, to.1 - half)], colour, thickness);
        }
        for node in order {
            match frame {
                Some(frame) => nodes[node].draw(&mut canvas, centre(node), frame),
                None => canvas.disc(
                    centre(node),
                    (step.0 / 2.0).clamp(1.5, 4.0),
                    nodes[node].role.colour(),
                ),
            }
        }
        let key = |role: Role| Key {
            label: role.name(),
            setup: None,
            sample: Box::new(move |canvas, (x, y)| {
                draw_frame(canvas, &rectangle((x - 7.0, y - 7.0), (x + 7.0, y + 7.0)), role)
            }),
        };
        let mut keys = Vec::from(ROLES.map(key));
        keys.extend(frame.map(|_| Key {
            label: "taken at step",
            setup: None,
            sample: Box::new(|canvas, at| draw_step(canvas, 1, at)),
        }));
        legend::append(canvas, &keys, 15.0)
    }
}

impl TreeNode {
    fn geometry(&self) -> Option<Geometry> {
        self.board.as_ref().map(|board| Geometry::of(board, BOARD_WIDTH))
    }

    fn draw(&self, canvas: &mut Canvas, (x, y): Spot, (width, height): Spot) {
        let corner = (x - width / 2.0, y - height / 2.0);
        draw_frame(canvas, &rectangle(corner, (corner.0 + width, corner.1 + height)), self.role);
        let mut top = corner.1 + 4.0;
        if let Some((board, geometry)) = self.board.as_ref().zip(self.geometry()) {
            geometry.draw(canvas, (x - geometry.size.0 / 2.0, top + 1.0), board, None);
            top += geometry.size.1 + 1.0;
        }
        for (line, index) in self.lines.iter().zip(0..) {
            let at = (x, top + (f64::from(index) + 0.5) * LINE_HEIGHT);
            canvas.text(&fitted(line, TEXT_SIZE, WIDEST_LABEL), at, TEXT_SIZE, Anchor::Centre);
        }
        // The first and the last, of a node that was taken again.
        let again = self.steps.last().filter(|_| self.steps.len() > 1);
        let sides = [corner.0 + 4.0, corner.0 + width - 4.0];
        for (&step, x) in self.steps.first().into_iter().chain(again).zip(sides) {
            draw_step(canvas, step, (x, corner.1 - 5.0));
        }
    }
}

fn draw_step(canvas: &mut Canvas, step: usize, at: Spot) {
    canvas.disc(at, 9.0, INK);
    let size = if step < 100 { 12.0 } else { 9.0 };
    canvas.coloured_text(&step.to_string(), at, size, Anchor::Centre, WHITE);
}

fn draw_frame(canvas: &mut Canvas, corners: &[Spot], role: Role) {
    let is_path = role == Role::Path;
    canvas.area(corners.to_vec(), if is_path { Role::Expanded } else { role }.colour());
    canvas.outline(
        corners,
        if is_path { role.colour() } else { GREY },
        if is_path { 2.0 } else { 0.5 },
    );
}
