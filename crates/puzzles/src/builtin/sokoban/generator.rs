//! Seeded levels. A random walk digs a room, and boxes are pulled off its goals, so each is solvable.

use super::area::{Area, Cell, SIDE, Way, cell, row_and_column};
use super::level::{self, BOX, Contents, GOAL, Level, MOST_BOXES, PLAYER, WALL};
use crate::error::refuse;
use crate::reading::cells::{dimensions, number};
use crate::{InputError, Random};

const SHORTEST_SIDE: usize = 5;
/// A fuller room leaves no way to pull.
const CELLS_PER_BOX: usize = 4;
/// Of so many rooms, that whose boxes got farthest is taken.
const TRIES: usize = 20;

fn usual_boxes(height: usize, width: usize) -> usize {
    (height + width - 5) / 4
}

/// `RxC`, and the number of boxes if that is not the usual one.
pub(super) fn size_text(level: &Level) -> String {
    let (height, width, boxes) = (level.height, level.width, level.boxes.len());
    let size = format!("{height}x{width}");
    if boxes == usual_boxes(height, width) { size } else { format!("{size}x{boxes}") }
}

fn parse_size(size: &str) -> Result<[usize; 3], InputError> {
    let with_boxes = size
        .rsplit_once(['x', 'X', '×'])
        .and_then(|(sides, boxes)| Some((dimensions(sides)?, Some(number(boxes.trim())?))));
    let Some(((height @ SHORTEST_SIDE..=SIDE, width @ SHORTEST_SIDE..=SIDE), boxes)) =
        with_boxes.or_else(|| Some((dimensions(size)?, None)))
    else {
        refuse!(
            "a sokoban size is RxC, from {SHORTEST_SIDE}x{SHORTEST_SIDE} to {SIDE}x{SIDE} with the walls, or RxCxB with B boxes, not `{size}`"
        );
    };
    let boxes = boxes.unwrap_or(usual_boxes(height, width));
    let most = ((height - 2) * (width - 2) / CELLS_PER_BOX).min(MOST_BOXES);
    if !(1..=most).contains(&boxes) {
        refuse!("a level of {height}x{width} is generated with 1 to {most} boxes, not {boxes}");
    }
    Ok([height, width, boxes])
}

pub(super) fn generate(size: &str, random: &mut Random) -> Result<String, InputError> {
    let [height, width, boxes] = parse_size(size)?;
    let mut best = Draft::new(height, width, boxes, random);
    let mut tries = 1;
    while tries < TRIES || best.spread() == 0 {
        best = std::cmp::max_by_key(Draft::new(height, width, boxes, random), best, Draft::spread);
        tries += 1;
    }
    let contents = |cell: Cell| -> Contents {
        let pieces = [
            (WALL, !best.floor.has(cell)),
            (GOAL, best.goals.contains(&cell)),
            (BOX, best.boxes.contains(&cell)),
            (PLAYER, best.player == cell),
        ];
        pieces.iter().filter(|it| it.1).map(|it| it.0).sum()
    };
    let cells: Vec<_> =
        (0..height * width).map(|it| contents(cell(it / width, it % width))).collect();
    Ok(level::written(&cells, width))
}

struct Draft {
    floor: Area,
    goals: Vec<Cell>,
    boxes: Vec<Cell>,
    player: Cell,
}

impl Draft {
    fn new(height: usize, width: usize, boxes: usize, random: &mut Random) -> Self {
        let floor = dig(height, width, random);
        let mut cells: Vec<Cell> = floor.cells().collect();
        random.shuffle(&mut cells);
        let goals = cells[..boxes].to_vec();
        let mut draft = Self { floor, boxes: goals.clone(), goals, player: cells[boxes] };
        for _ in 0..4 * boxes {
            draft.pull(random);
        }
        draft
    }

    /// Pulls some box a few cells along a line.
    fn pull(&mut self, random: &mut Random) {
        let free = self.floor.without(&self.boxes);
        let reach = free.region(self.player);
        let has_room = |cell: Cell, way: Way| {
            reach.has(way.ahead_of(cell)) && free.has(way.ahead_of(way.ahead_of(cell)))
        };
        let all = (0..self.boxes.len()).flat_map(|index| Way::ALL.map(|way| (index, way)));
        let pulls: Vec<_> = all.filter(|&(index, way)| has_room(self.boxes[index], way)).collect();
        let Some(&(index, way)) = pulls.get(random.below(pulls.len())) else { return };
        for _ in 0..=random.below(4) {
            if has_room(self.boxes[index], way) {
                self.boxes[index] = way.ahead_of(self.boxes[index]);
                self.player = way.ahead_of(self.boxes[index]);
            }
        }
    }

    /// The sum of each box's Manhattan distance to its nearest goal.
    fn spread(&self) -> usize {
        let apart = |one: Cell, other: Cell| {
            let (one, other) = (row_and_column(one), row_and_column(other));
            one.0.abs_diff(other.0) + one.1.abs_diff(other.1)
        };
        let nearest = |&cell: &Cell| self.goals.iter().map(|&goal| apart(cell, goal)).min();
        self.boxes.iter().filter_map(nearest).sum()
    }
}

/// Three quarters of what lies within the outer wall.
fn dig(height: usize, width: usize, random: &mut Random) -> Area {
    let (mut floor, mut here) = (Area::EMPTY, cell(height / 2, width / 2));
    let mut left = ((height - 2) * (width - 2) * 3).div_ceil(4);
    while left > 0 {
        left -= usize::from(!floor.has(here));
        floor.insert(here);
        let next = Way::ALL[random.below(4)].ahead_of(here);
        let (row, column) = row_and_column(next);
        if (1..height - 1).contains(&row) && (1..width - 1).contains(&column) {
            here = next;
        }
    }
    floor
}
