//! A map or a graph, with what one search or several explored of it.

mod cells;
mod graph;
mod labels;
mod panel;

use graph::MOST_NAMED;
pub(crate) use panel::Exploration;
use panel::{Panel, mark_ends};
use searchlab_puzzles::Scene;

use super::backend::Sketcher;
use super::canvas::{Anchor, Canvas, Spot, rectangle};
use super::font::{fitted, heading};
use super::layout::GraphLayout;
use super::legend::{self, Key};
use super::style::Role;

const MARGIN: f64 = 14.0;
const TITLE_HEIGHT: f64 = 40.0;
const CAPTION_HEIGHT: f64 = 24.0;

pub(crate) struct MapFigure {
    pub(crate) scene: Scene,
    pub(crate) goals: Vec<usize>,
    /// For each node of a graph, or else empty.
    pub(crate) estimates: Vec<f64>,
    /// Drawn side by side.
    pub(crate) searches: Vec<Exploration>,
}

impl MapFigure {
    pub(super) fn draw(&self, title: &str, width: f64) -> Canvas {
        let layout = self.layout();
        let has_names =
            layout.as_ref().is_some_and(|layout| (12..=MOST_NAMED).contains(&layout.spots.len()));
        let across = if self.searches.len() > 1 && width > 500.0 && !has_names { 2 } else { 1 };
        let room = (width - MARGIN) / across as f64 - MARGIN;
        let caption_height = if self.searches.iter().all(|search| search.caption.is_empty()) {
            0.0
        } else {
            CAPTION_HEIGHT
        };
        let (mut canvas, mut top) = (Canvas::new(width, 0.0), TITLE_HEIGHT);
        let (title, size) = heading(title, width - 2.0 * MARGIN);
        canvas.text(&title, (MARGIN, 20.0), size, Anchor::Left);
        for row in self.searches.chunks(across) {
            let mut height = 0.0;
            for (search, index) in row.iter().zip(0..) {
                let left = MARGIN + f64::from(index) * (room + MARGIN);
                canvas.text(
                    &fitted(&search.caption, 15.0, room),
                    (left, top + 9.0),
                    15.0,
                    Anchor::Left,
                );
                let panel = Panel {
                    origin: (left, top + caption_height),
                    room,
                    search,
                    goals: &self.goals,
                };
                height = match (&self.scene, &layout) {
                    (Scene::Cells { columns, costs }, _) => {
                        panel.cells(&mut canvas, *columns, costs)
                    }
                    (Scene::Graph { names, .. }, Some(layout)) => {
                        panel.graph(&mut canvas, (names, &self.estimates), layout)
                    }
                    _ => 0.0,
                };
            }
            top += caption_height + height + MARGIN;
        }
        canvas.size.1 = top.ceil();
        legend::append(canvas, &self.keys(), 15.0)
    }

    fn layout(&self) -> Option<GraphLayout> {
        let Scene::Graph { names, coordinates, arcs } = &self.scene else { return None };
        let all = |part: fn(&Exploration) -> &Vec<usize>| self.searches.iter().flat_map(part);
        let focus = all(|it| &it.path)
            .chain(&self.goals)
            .chain(all(|it| &it.expanded))
            .chain(all(|it| &it.frontier));
        Some(GraphLayout::new(
            names.len(),
            coordinates.as_deref(),
            arcs,
            &focus.copied().collect::<Vec<_>>(),
        ))
    }

    fn keys(&self) -> Vec<Key<'static>> {
        let is_search = self.searches.iter().any(|search| !search.expanded.is_empty());
        let longest_path = self.searches.iter().map(|search| search.path.len()).max();
        let roles = match longest_path {
            _ if is_search => &[Role::Path, Role::Expanded, Role::Frontier][..],
            Some(2..) => &[Role::Path],
            Some(1) => &[],
            _ => return Vec::new(),
        };
        let key = |label, sample: Sketcher<'static>| Key { label, setup: None, sample };
        let mut keys = vec![
            key("start", Box::new(|canvas, at| mark_ends(canvas, Some(at), [].into_iter(), 6.0))),
            key("goal", Box::new(|canvas, at| mark_ends(canvas, None, [at].into_iter(), 6.0))),
        ];
        for &role in roles {
            let half = if role == Role::Path { 1.5 } else { 7.0 };
            let patch = move |canvas: &mut Canvas, (x, y): Spot| {
                canvas.area(rectangle((x - 7.0, y - half), (x + 7.0, y + half)), role.colour())
            };
            keys.push(key(role.name(), Box::new(patch)));
        }
        keys
    }
}
