use searchlab_engine::Puzzle;

use super::rules::{Rules, Step};
use super::terrain::{Terrain, WALL};
use crate::error::refuse;
use crate::reading::cells;
use crate::reading::lines::narrowed;
use crate::{Colour, Grid, InputError, Notation, Picture, Piece, Scene};

const NAMES: [&str; 8] = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];
const OTHER_NAMES: [&[&str]; 8] = [
    &["north", "up", "u"],
    &["northeast"],
    &["east", "right", "r"],
    &["southeast"],
    &["south", "down", "d"],
    &["southwest"],
    &["west", "left", "l"],
    &["northwest"],
];
/// A larger map does not fit a terminal.
const LARGEST_PICTURE: [u32; 2] = [40, 40];

fn way(word: &str) -> Option<usize> {
    (0..8).find(|&way| NAMES[way].eq_ignore_ascii_case(word) || OTHER_NAMES[way].contains(&word))
}

/// A cell of the map, written `x,y`. `role` is what to call it.
pub(super) fn parse_spot(
    terrain: &Terrain,
    text: &str,
    role: &str,
) -> Result<[u32; 2], InputError> {
    let text = narrowed(text);
    let numbers: Option<Vec<i64>> =
        cells::tokens(&text).take(3).map(|token| token.parse().ok()).collect();
    let Some(&[x, y]) = numbers.as_deref() else {
        refuse!(
            "the {role} is a cell, written x,y from 0,0 at the top left, not `{}`",
            cells::excerpt(&text)
        );
    };
    let Terrain { width, height, .. } = *terrain;
    if !(0..width.into()).contains(&x) || !(0..height.into()).contains(&y) {
        refuse!("the {role} {x},{y} is off the map, which is {width} wide and {height} high");
    }
    Ok([x as u32, y as u32])
}

impl Notation for Rules {
    fn size(&self) -> String {
        format!("{}x{}", self.terrain().height, self.terrain().width)
    }

    fn state_text(&self, &cell: &u32) -> String {
        let [x, y] = self.terrain().spot(cell);
        format!("{x},{y}")
    }

    fn move_text(&self, _: &u32, step: Step) -> String {
        NAMES[step.way()].into()
    }

    fn write_move(&self, _: &u32, step: Step, text: &mut String) {
        text.push_str(NAMES[step.way()]);
    }

    fn goal_text(&self) -> Option<String> {
        Some(self.goals.iter().map(|goal| self.state_text(goal)).collect::<Vec<_>>().join(";"))
    }

    fn picture(&self, &here: &u32) -> Option<Picture> {
        picture(self.terrain(), here, &self.goals)
    }

    fn scene(&self) -> Option<Scene> {
        Some(scene(self.terrain()))
    }

    fn place(&self, &cell: &u32) -> usize {
        let terrain = self.terrain();
        let [x, y] =
            terrain.spot(cell).map(|it| if terrain.has_thin_walls { 2 * it + 1 } else { it });
        (y * drawn_size(terrain)[0] + x) as usize
    }

    fn cells(&self, &cell: &u32, cells: &mut Vec<u16>) {
        cells.extend(self.terrain().spot(cell).map(|number| number as u16));
    }

    /// `RRDD` is four moves. `NE` stays one.
    fn move_words(&self, line: &str) -> Vec<String> {
        let is_run = |word: &str| {
            word.chars().all(|letter| "lrud".contains(letter))
                || self.terrain().moves == super::terrain::Moves::Four
                    && word.chars().all(|letter| "nesw".contains(letter))
        };
        let spell = |word: String| {
            if is_run(&word) { word.chars().map(String::from).collect() } else { vec![word] }
        };
        cells::words(line).into_iter().flat_map(spell).collect()
    }

    fn is_move_word(&self, word: &str) -> bool {
        way(word).is_some() || word.parse::<i64>().is_ok()
    }

    /// A way, or the cell that is entered.
    fn read_move(&self, cell: &u32, words: &[String]) -> Option<(Step, usize)> {
        let named = way(words.first()?);
        let entered = words.get(..2).map(|spot| spot.join(","));
        let mut found = None;
        self.moves(cell, |step| match named {
            Some(way) if way == step.way() => found = Some((step, 1)),
            None if entered == Some(self.state_text(&self.apply(cell, step))) => {
                found = Some((step, 2))
            }
            _ => {}
        });
        found
    }
}

pub(super) fn picture(terrain: &Terrain, here: u32, goals: &[u32]) -> Option<Picture> {
    let piece = |patch: Patch| match patch {
        Patch::Cell(cell) if cell == here => Some(Piece::new('S', Colour::Blue)),
        Patch::Cell(cell) if goals.contains(&cell) => Some(Piece::new('G', Colour::Red)),
        Patch::Cell(cell) if terrain.weights[cell as usize] != WALL => match &terrain.prices {
            Some(prices) => Some(Piece::new(prices.written(cell), Colour::Neutral)),
            None if terrain.is_uniform() => None,
            None => Some(Piece::new(terrain.weights[cell as usize], Colour::Neutral)),
        },
        Patch::Cell(_) | Patch::Wall => Some(Piece::new('#', Colour::Black)),
        Patch::Door => None,
    };
    let [columns, rows] = drawn_size(terrain);
    let is_small = columns <= LARGEST_PICTURE[0] && rows <= LARGEST_PICTURE[1];
    is_small.then(|| Picture::new(Grid::Square, columns as usize, patches(terrain).map(piece)))
}

/// A square of a drawing. Thin walls and their doors are drawn as large as cells.
#[derive(Clone, Copy)]
enum Patch {
    Cell(u32),
    Wall,
    Door,
}

/// Columns and rows.
fn drawn_size(terrain: &Terrain) -> [u32; 2] {
    [terrain.width, terrain.height]
        .map(|side| if terrain.has_thin_walls { 2 * side + 1 } else { side })
}

fn patches(terrain: &Terrain) -> impl Iterator<Item = Patch> {
    let [columns, rows] = drawn_size(terrain);
    let patch = move |x: u32, y: u32| {
        if !terrain.has_thin_walls {
            return Patch::Cell(terrain.cell(x, y));
        }
        let room = terrain.cell(x / 2, y / 2);
        let leads = |way: u8| terrain.legal[room as usize] >> way & 1 == 1;
        match (x % 2, y % 2) {
            _ if x + 1 == columns || y + 1 == rows => Patch::Wall,
            (1, 1) => Patch::Cell(room),
            (1, 0) if leads(0) => Patch::Door,
            (0, 1) if leads(6) => Patch::Door,
            _ => Patch::Wall,
        }
    };
    (0..rows).flat_map(move |y| (0..columns).map(move |x| patch(x, y)))
}

pub(super) fn scene(terrain: &Terrain) -> Scene {
    let cost = |patch: Patch| match patch {
        Patch::Cell(cell) if terrain.weights[cell as usize] != WALL => {
            let shade = terrain.prices.as_ref().map(|prices| prices.shade(cell));
            shade.or(Some(terrain.weights[cell as usize]))
        }
        Patch::Cell(_) | Patch::Wall => None,
        Patch::Door => Some(terrain.weight_range[0]),
    };
    let [columns, _] = drawn_size(terrain);
    Scene::Cells { columns: columns as usize, costs: patches(terrain).map(cost).collect() }
}
