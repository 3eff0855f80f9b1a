//! Lower bounds on the pushes that are left, and so on the moves.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use searchlab_engine::DEAD_END;

use super::area::{Area, Cell, Way};
use super::distances::{Distances, UNREACHABLE};
use super::game::Step;
use super::level::{Level, MOST_BOXES, Position};
use crate::builtin::assignment::Assignment;

/// The most cells of floor times boxes for which frozen boxes count as walls. Each set of them needs
/// a table of that size.
const LARGEST_WITH_WALLS: usize = 8192;
/// The most bytes of such tables that are kept.
const MOST_KEPT: usize = 16 << 20;

/// Both are one type, since each type adds to the build.
pub(super) enum Guide {
    /// For each cell, the pushes to the nearest goal.
    Nearest(Vec<u32>),
    Matching(Box<Mutex<Matching>>),
}

impl Guide {
    pub(super) fn nearest(level: &Level) -> Self {
        Self::Nearest(level.pushes_to_nearest_goal())
    }

    pub(super) fn matching(level: &Level) -> Self {
        Self::Matching(Box::new(Mutex::new(Matching::new(level))))
    }

    pub(super) fn of(&self, level: &Level, position: Position) -> u32 {
        match self {
            _ if level.is_hopeless => DEAD_END,
            Self::Nearest(pushes) => position
                .boxes
                .iter()
                .fold(0, |sum, &it| sum.saturating_add(pushes[usize::from(it)])),
            Self::Matching(matching) => {
                let mut matching = matching.lock().unwrap_or_else(PoisonError::into_inner);
                matching.afresh(level, position).map_or(DEAD_END, |it| it.value)
            }
        }
    }

    pub(super) fn after_push(
        &self,
        level: &Level,
        parent: Position,
        push: Step,
        child: Position,
    ) -> u32 {
        match self {
            _ if level.is_hopeless || !level.live.has(push.way.ahead_of(push.to)) => DEAD_END,
            Self::Nearest(_) => self.of(level, child),
            Self::Matching(matching) => {
                let mut matching = matching.lock().unwrap_or_else(PoisonError::into_inner);
                matching.after_push(level, parent, push, child).unwrap_or(DEAD_END)
            }
        }
    }
}

/// A bit for each goal on which a frozen box stands.
type Frozen = u128;

/// What it remembers only saves time: an estimate depends on nothing but its state.
pub(super) struct Matching {
    tables: HashMap<Frozen, Distances>,
    bytes: usize,
    frozen_are_walls: bool,
    /// The player and the boxes of the last parent, whose children come one after another.
    parent: Vec<Cell>,
    of_parent: Option<Matched>,
}

struct Matched {
    frozen: Frozen,
    assignment: Assignment<{ MOST_BOXES + 1 }>,
    value: u32,
}

fn estimate(total: i32) -> u32 {
    if total < UNREACHABLE { total.cast_unsigned() } else { DEAD_END }
}

impl Matching {
    fn new(level: &Level) -> Self {
        let frozen_are_walls =
            level.floor.cells().count() * level.goals.len() <= LARGEST_WITH_WALLS;
        let (tables, parent) = (HashMap::new(), Vec::new());
        let mut matching = Self { tables, bytes: 0, frozen_are_walls, parent, of_parent: None };
        matching.distances(level, 0);
        matching
    }

    fn distances(&mut self, level: &Level, frozen: Frozen) -> &Distances {
        if self.bytes > MOST_KEPT && !self.tables.contains_key(&frozen) {
            self.tables.clear();
            self.bytes = 0;
        }
        self.tables.entry(frozen).or_insert_with(|| {
            let goals = level.goals.iter().enumerate();
            let walls: Vec<Cell> =
                goals.filter(|it| frozen >> it.0 & 1 == 1).map(|it| *it.1).collect();
            let distances =
                Distances::new(&level.floor.without(&walls), level.height, &level.goals);
            self.bytes += distances.bytes();
            distances
        })
    }

    /// `None` if a box is frozen elsewhere than on a goal.
    fn frozen(&self, level: &Level, boxes: &[Cell]) -> Option<Frozen> {
        let (loose, mut frozen) = (loose_floor(level, boxes), 0);
        for cell in boxes.iter().filter(|&&it| !loose.has(it)) {
            frozen |= 1 << level.goals.binary_search(cell).ok()?;
        }
        Some(if self.frozen_are_walls { frozen } else { 0 })
    }

    fn afresh(&mut self, level: &Level, position: Position) -> Option<Matched> {
        let frozen = self.frozen(level, position.boxes)?;
        let distances = self.distances(level, frozen);
        let sides = position.boxes.iter().map(|&it| distances.side(it, position.player));
        let cost = |side, goal| distances.pushes(side, goal);
        let assignment = Assignment::cheapest(level.goals.len(), sides, cost);
        Some(Matched { frozen, value: estimate(assignment.total(cost)), assignment })
    }

    /// The player stays on the same side of every other box, so only one row of the costs changes.
    fn after_push(
        &mut self,
        level: &Level,
        parent: Position,
        push: Step,
        child: Position,
    ) -> Option<u32> {
        let frozen = self.frozen(level, child.boxes)?;
        if self.parent.split_first() != Some((&parent.player, parent.boxes)) {
            self.parent.clear();
            self.parent.push(parent.player);
            self.parent.extend(parent.boxes);
            self.of_parent = self.afresh(level, parent);
        }
        let Some(known) = self.of_parent.as_ref().filter(|it| it.frozen == frozen) else {
            return self.afresh(level, child).map(|it| it.value);
        };
        let mut assignment = known.assignment.clone();
        let distances = self.distances(level, frozen);
        let old = distances.side(push.to, parent.player);
        let new = distances.side(push.way.ahead_of(push.to), push.to);
        let cost = |side, goal| distances.pushes(side, goal);
        assignment.replace(old, new, cost);
        Some(estimate(assignment.total(cost)))
    }
}

/// The floor without its frozen boxes, which no solution can move. All boxes are taken as frozen,
/// and then those are freed that have room on two opposite sides.
fn loose_floor(level: &Level, boxes: &[Cell]) -> Area {
    let mut loose = level.floor.without(boxes);
    loop {
        let mut has_freed = false;
        for &cell in boxes {
            let can_go = |way: Way| {
                let ends = [way.behind(cell), way.ahead_of(cell)];
                ends.iter().all(|&it| loose.has(it)) && ends.iter().any(|&it| level.live.has(it))
            };
            if !loose.has(cell) && (can_go(Way::Left) || can_go(Way::Up)) {
                loose.insert(cell);
                has_freed = true;
            }
        }
        if !has_freed {
            return loose;
        }
    }
}
