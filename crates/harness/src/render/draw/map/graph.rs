//! A panel of nodes and edges.

use std::collections::HashMap;

use super::labels::{Labels, around};
use super::panel::{Exploration, Panel, TALLEST, WALL, mark_ends};
use crate::numbers::units;
use crate::render::draw::canvas::{Canvas, GREY, INK, Rgb, Spot, WHITE};
use crate::render::draw::font::fitted;
use crate::render::draw::layout::GraphLayout;
use crate::render::draw::style::Role;

/// The most nodes whose names and costs are written.
pub(super) const MOST_NAMED: usize = 60;
const ROAD: Rgb = Rgb(0xb0, 0xb0, 0xb0);

impl Exploration {
    fn roles(&self) -> HashMap<usize, Role> {
        let expanded = self.expanded.iter().map(|&place| (place, Role::Expanded));
        expanded.chain(self.frontier.iter().map(|&place| (place, Role::Frontier))).collect()
    }
}

impl Panel<'_> {
    /// Returns its height.
    pub(super) fn graph(
        &self,
        canvas: &mut Canvas,
        (names, estimates): (&[String], &[f64]),
        layout: &GraphLayout,
    ) -> f64 {
        let is_named = layout.spots.len() <= MOST_NAMED;
        let (radius, inset, size) = if is_named {
            (7.0, (40.0, 26.0), if self.room > 400.0 { 14.0 } else { 11.0 })
        } else {
            (2.0, (8.0, 8.0), 0.0)
        };
        let [wide, high] = layout.size().map(|side| side.max(1e-9));
        let largest = 130.0 * (layout.spots.len() as f64).sqrt();
        let scale = ((self.room - 2.0 * inset.0) / wide)
            .min((self.room.min(TALLEST) * 0.85) / high)
            .min(largest);
        let spot = |node: &usize| {
            layout.spots.get(node).map(|[x, y]| {
                (self.origin.0 + inset.0 + x * scale, self.origin.1 + inset.1 + y * scale)
            })
        };
        let edges = || {
            layout.edges.iter().filter_map(|edge| Some((edge, spot(&edge.from)?, spot(&edge.to)?)))
        };
        let along = |from: Spot, to: Spot, share: f64| {
            (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share)
        };
        edges().for_each(|(_, from, to)| {
            canvas.line(&[from, to], ROAD, if is_named { 1.2 } else { 0.5 })
        });
        let (roles, mut nodes) = (self.search.roles(), layout.spots.keys().collect::<Vec<_>>());
        nodes.sort_unstable();
        let draw_path = |canvas: &mut Canvas| {
            for ends in self.search.path.windows(2) {
                canvas.line(
                    &ends.iter().filter_map(spot).collect::<Vec<_>>(),
                    Role::Path.colour(),
                    if is_named { 3.5 } else { 2.0 },
                );
            }
        };
        let mut labels = Labels::new(self.origin.0..self.origin.0 + self.room);
        if is_named {
            for at in nodes.iter().filter_map(|node| spot(node)) {
                labels.block(at, (radius + 2.0, radius + 2.0));
            }
            draw_path(canvas);
            for (edge, from, to) in edges() {
                let reach = 1.0 - radius / (to.0 - from.0).hypot(to.1 - from.1).max(radius);
                if edge.is_one_way {
                    canvas.arrow(along(from, to, reach - 0.01), along(from, to, reach), GREY, 1.2);
                }
                // Nearer its end, so that the two ways between two nodes keep their costs apart.
                let middle = if edge.is_one_way { 0.65 } else { 0.5 };
                let spots =
                    |_| [0.0, -0.12, 0.12].map(|shift| along(from, to, middle + shift)).into();
                labels.write(canvas, &units::exact(edge.cost), (size - 2.0, WALL), spots);
            }
        }
        for (_, from, to) in edges().filter(|_| is_named) {
            (1..10).for_each(|tenth| {
                labels.block(along(from, to, f64::from(tenth) / 10.0), (1.5, 1.5))
            });
        }
        for (node, at) in nodes.into_iter().filter_map(|node| Some((node, spot(node)?))) {
            let fill = roles.get(node).map(|role| role.colour());
            if is_named {
                canvas.disc(at, radius + 1.0, INK);
                let estimate = estimates.get(*node).map(|&h| format!(" ({})", units::exact(h)));
                let name = fitted(&names[*node], size, 2.0 * inset.0 + 20.0)
                    + &estimate.unwrap_or_default();
                labels.write(canvas, &name, (size, INK), |half| around(at, radius + 2.0, half));
            }
            fill.or(is_named.then_some(WHITE))
                .into_iter()
                .for_each(|fill| canvas.disc(at, radius, fill));
        }
        if !is_named {
            draw_path(canvas);
        }
        mark_ends(
            canvas,
            self.search.path.first().and_then(spot),
            self.goals.iter().filter_map(spot),
            4.5,
        );
        high * scale + 2.0 * inset.1
    }
}
