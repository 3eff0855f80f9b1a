//! A panel of cells.

use std::collections::HashMap;

use super::panel::{Panel, TALLEST, WALL, mark_ends};
use crate::render::draw::canvas::{Anchor, Canvas, GREY, Rgb, Shape, Stretch, WHITE, rectangle};
use crate::render::draw::style::Role;

const LARGEST_CELL: f64 = 28.0;
/// A map with more cells in a row is drawn in blocks of several.
const MOST_COLUMNS: usize = 700;

impl Panel<'_> {
    /// Returns its height.
    pub(super) fn cells(&self, canvas: &mut Canvas, columns: usize, costs: &[Option<u8>]) -> f64 {
        let (rows, (left, top)) = (costs.len() / columns, self.origin);
        let cell = (self.room / columns as f64).min(TALLEST / rows as f64).min(LARGEST_CELL);
        let block = columns.max(rows).div_ceil(MOST_COLUMNS);
        let (cheapest, dearest) = costs
            .iter()
            .flatten()
            .fold((u8::MAX, 0), |(low, high), &cost| (low.min(cost), high.max(cost)));
        let roles: HashMap<(usize, usize), Role> = {
            let blocks = |places: &[usize], role| {
                places
                    .iter()
                    .map(|place| ((place / columns / block, place % columns / block), role))
                    .collect::<Vec<_>>()
            };
            blocks(&self.search.expanded, Role::Expanded)
                .into_iter()
                .chain(blocks(&self.search.frontier, Role::Frontier))
                .collect()
        };
        let colour = |row: usize, column: usize| {
            let (cost, role) =
                (costs[row * block * columns + column * block], roles.get(&(row, column)));
            let Rgb(red, green, blue) =
                role.map_or(if cost.is_some() { WHITE } else { WALL }, |role| role.colour());
            let dearness = cost.map_or(0.0, |cost| {
                f64::from(cost - cheapest) / f64::from((dearest - cheapest).max(1))
            });
            let darkened = |part: u8| (f64::from(part) * (1.0 - 0.35 * dearness)) as u8;
            Rgb(darkened(red), darkened(green), darkened(blue))
        };
        let mut layers: Vec<(Rgb, Vec<Stretch>)> = Vec::new();
        for row in 0..rows.div_ceil(block) {
            let (colours, mut column): (Vec<Rgb>, _) =
                ((0..columns.div_ceil(block)).map(|column| colour(row, column)).collect(), 0);
            for run in colours.chunk_by(Rgb::eq) {
                let stretch = Stretch { row, column, length: run.len() };
                match layers.iter_mut().find(|(colour, _)| *colour == run[0]) {
                    Some((_, stretches)) => stretches.push(stretch),
                    None => layers.push((run[0], vec![stretch])),
                }
                column += run.len();
            }
        }
        let side = cell * block as f64;
        let layers = layers.into_iter().filter(|(colour, _)| *colour != WHITE);
        canvas.shapes.extend(layers.map(|(colour, stretches)| Shape::Cells {
            origin: self.origin,
            side,
            stretches,
            colour,
        }));
        canvas.outline(
            &rectangle(self.origin, (left + columns as f64 * cell, top + rows as f64 * cell)),
            GREY,
            0.5,
        );
        let centre = |&place: &usize| {
            (
                left + ((place % columns) as f64 + 0.5) * cell,
                top + ((place / columns) as f64 + 0.5) * cell,
            )
        };
        canvas.line(
            &self.search.path.iter().map(centre).collect::<Vec<_>>(),
            Role::Path.colour(),
            (cell / 4.0).clamp(1.5, 4.0),
        );
        if cheapest < dearest && cell >= 16.0 {
            for (place, cost) in costs.iter().enumerate() {
                let digit = cost.map(|cost| cost.to_string()).unwrap_or_default();
                canvas.text(&digit, centre(&place), cell * 0.55, Anchor::Centre);
            }
        }
        mark_ends(
            canvas,
            self.search.path.first().map(centre),
            self.goals.iter().map(centre),
            (cell * 0.35).max(4.5),
        );
        rows as f64 * cell
    }
}
