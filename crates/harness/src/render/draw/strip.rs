//! A solution as a strip of boards, with the cells that each move changed marked.

use std::collections::BTreeSet;

use searchlab_puzzles::{Instance, Picture, Position};

use super::board::Geometry;
use super::canvas::{Anchor, Canvas};
use super::font::{fitted, heading, text_width};
use crate::numbers::units;

const MARGIN: f64 = 14.0;
const TITLE_HEIGHT: f64 = 40.0;
const CAPTION_HEIGHT: f64 = 20.0;
const CAPTION_SIZE: f64 = 14.0;

struct Panel {
    caption: String,
    position: Position,
    /// The board before the move.
    before: Option<Picture>,
}

pub(crate) struct Strip {
    /// How many moves it has, and shows.
    length: String,
    panels: Vec<Panel>,
}

impl Strip {
    /// `None` if the moves cannot be played. A long solution is sampled evenly.
    pub(crate) fn new(
        instance: &Instance,
        moves: impl ExactSizeIterator<Item = String>,
    ) -> Option<Self> {
        let count = moves.len();
        let cells = instance.start().picture.map_or(1, |picture| picture.cells.len());
        let boards = (count + 1).min(match cells {
            ..=16 => 32,
            17..=100 => 12,
            _ => 4,
        });
        let shown: BTreeSet<usize> =
            (0..boards).map(|index| index * count / (boards - 1).max(1)).collect();
        let (mut list, mut captions) = (String::new(), vec!["start".to_owned()]);
        for (text, number) in moves.zip(1..) {
            captions.extend(
                shown
                    .contains(&number)
                    .then(|| format!("move {}: {text}", units::count(number as u64))),
            );
            list.extend([&text, "\n"]);
        }
        let kept = instance
            .play(&list, &|number| shown.contains(&number) || shown.contains(&(number + 1)))
            .ok()?
            .kept;
        let after = |number: usize| {
            kept.iter().find(|(moves, _)| *moves == number).map(|(_, position)| position.clone())
        };
        let panel = |(&number, caption): (&usize, String)| {
            Some(Panel {
                caption,
                position: after(number)?,
                before: number.checked_sub(1).and_then(after).and_then(|position| position.picture),
            })
        };
        let sampled = if boards <= count {
            format!(", of which {} are shown", boards - 1)
        } else {
            String::new()
        };

        Some(Self {
            length: units::counted(count, "move") + &sampled,
            panels: shown.iter().zip(captions).map(panel).collect::<Option<_>>()?,
        })
    }

    pub(super) fn draw(&self, title: Option<&str>, page: f64) -> Canvas {
        let geometry = self.panels[0]
            .position
            .picture
            .as_ref()
            .map(|picture| Geometry::of(picture, page - 2.0 * MARGIN));
        let text_of = |panel: &Panel| {
            if geometry.is_some() { 0.0 } else { text_width(&panel.position.text, CAPTION_SIZE) }
        };
        let widest_text = self
            .panels
            .iter()
            .map(|panel| text_width(&panel.caption, CAPTION_SIZE).max(text_of(panel)))
            .fold(0.0, f64::max);
        let (board_width, board_height) =
            geometry.as_ref().map_or((0.0, CAPTION_HEIGHT), |geometry| geometry.size);
        let step = (
            board_width.max(widest_text.min(page - 2.0 * MARGIN)) + MARGIN,
            board_height + CAPTION_HEIGHT + MARGIN,
        );
        let across = (((page - MARGIN) / step.0) as usize).max(1);
        let width = page.max((step.0 + MARGIN).ceil());
        let top = if title.is_some() { TITLE_HEIGHT } else { 0.0 };
        let mut canvas =
            Canvas::new(width, top + self.panels.len().div_ceil(across) as f64 * step.1);
        if let Some(title) = title {
            let (title, size) =
                heading(&format!("{title} ({})", self.length), width - 2.0 * MARGIN);
            canvas.text(&title, (MARGIN, 20.0), size, Anchor::Left);
        }
        for (index, panel) in self.panels.iter().enumerate() {
            let (left, top) =
                (MARGIN + (index % across) as f64 * step.0, top + (index / across) as f64 * step.1);
            let mut write = |text: &str, top: f64| {
                canvas.text(
                    &fitted(text, CAPTION_SIZE, step.0 - 4.0),
                    (left, top + 9.0),
                    CAPTION_SIZE,
                    Anchor::Left,
                )
            };
            write(&panel.caption, top);
            match panel.position.picture.as_ref().zip(geometry.as_ref()) {
                Some((picture, geometry)) => geometry.draw(
                    &mut canvas,
                    (left, top + CAPTION_HEIGHT),
                    picture,
                    panel.before.as_ref(),
                ),
                None => write(&panel.position.text, top + CAPTION_HEIGHT),
            }
        }
        canvas
    }
}
