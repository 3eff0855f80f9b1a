//! The rules, for any number of boxes.

use super::area::{Area, Cell, Way};
use super::corrals;
use super::level::{Level, Position};

/// What costs 1, and so what a search steps by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Counted {
    #[default]
    Moves,
    /// One state then stands for all the cells that the player can walk to.
    Pushes,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Pruning {
    #[default]
    On,
    Off,
}

/// The player ends on `to`, having gone that `way` last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Step {
    pub(super) to: Cell,
    pub(super) way: Way,
    pub(super) is_push: bool,
}

pub(super) struct Game {
    pub(super) level: Level,
    pub(super) counted: Counted,
    pub(super) pruning: Pruning,
}

/// A state is the player's cell, and then the boxes' in rising order. Zeros may follow.
impl Game {
    #[inline(always)]
    pub(super) fn position<'a>(&self, state: &'a [Cell]) -> Position<'a> {
        Position { player: state[0], boxes: &state[1..=self.level.boxes.len()] }
    }

    pub(super) fn is_solved(&self, state: &[Cell]) -> bool {
        self.position(state).boxes == self.level.goals && !self.level.is_hopeless
    }

    /// The player's step from a cell, if nothing is in the way.
    pub(super) fn step(&self, boxes: &[Cell], from: Cell, way: Way) -> Option<Step> {
        let (to, floor) = (way.ahead_of(from), &self.level.floor);
        let (is_push, beyond) = (boxes.contains(&to), way.ahead_of(to));
        let is_legal = floor.has(to) && (!is_push || floor.has(beyond) && !boxes.contains(&beyond));
        is_legal.then_some(Step { to, way, is_push })
    }

    pub(super) fn moves(&self, state: &[Cell], pruning: Pruning, visit: &mut dyn FnMut(Step)) {
        let Position { player, boxes } = self.position(state);
        if self.counted == Counted::Moves {
            return Way::ALL
                .iter()
                .filter_map(|&way| self.step(boxes, player, way))
                .for_each(visit);
        }
        let free = self.level.floor.without(boxes);
        let reach = free.region(player);
        let (targets, pushed) = match pruning {
            Pruning::On => (&self.level.live, corrals::urgent(&self.level, boxes, &free, &reach)),
            Pruning::Off => (&free, u128::MAX),
        };
        for (index, &to) in boxes.iter().enumerate() {
            for way in Way::ALL.into_iter().filter(|_| pushed >> index & 1 == 1) {
                let beyond = way.ahead_of(to);
                if reach.has(way.behind(to)) && free.has(beyond) && targets.has(beyond) {
                    visit(Step { to, way, is_push: true });
                }
            }
        }
    }

    /// Leaves the player on the very cell that the step leads to.
    pub(super) fn play(&self, state: &mut [Cell], step: Step) {
        state[0] = step.to;
        if step.is_push {
            self.shift_box(state, step.to, step.way.ahead_of(step.to));
        }
    }

    fn shift_box(&self, state: &mut [Cell], from: Cell, to: Cell) {
        let boxes = &mut state[1..=self.level.boxes.len()];
        let mut index = boxes.iter().position(|&it| it == from).expect("a box is moved");
        while index > 0 && boxes[index - 1] > to {
            boxes[index] = boxes[index - 1];
            index -= 1;
        }
        while boxes.get(index + 1).is_some_and(|&next| next < to) {
            boxes[index] = boxes[index + 1];
            index += 1;
        }
        boxes[index] = to;
    }

    /// Where walking is free, moves the player to the one cell that stands for all within reach.
    pub(super) fn normalise(&self, state: &mut [Cell]) {
        if self.counted == Counted::Pushes {
            let Position { player, boxes } = self.position(state);
            state[0] = self.representative(&self.level.floor.without(boxes).region(player));
        }
    }

    /// The player's first cell stands for its region, so that the start is as the level has it.
    fn representative(&self, region: &Area) -> Cell {
        let first = self.level.player;
        if region.has(first) { first } else { region.cells().next().unwrap_or(first) }
    }

    /// Where the player can be once all boxes are on goals.
    pub(super) fn last_players(&self) -> Vec<Cell> {
        let free = self.level.floor.without(&self.level.goals);
        if self.counted == Counted::Moves {
            return free.cells().collect();
        }
        let (mut seen, mut players) = (Area::EMPTY, Vec::new());
        for cell in free.cells() {
            if !seen.has(cell) {
                seen.flood(cell, &free);
                players.push(self.representative(&free.region(cell)));
            }
        }
        players
    }

    /// Each is written to `before`, which is as long as a state.
    pub(super) fn predecessors(
        &self,
        state: &[Cell],
        before: &mut [Cell],
        visit: &mut dyn FnMut(&[Cell]),
    ) {
        let Position { player, boxes } = self.position(state);
        let free = self.level.floor.without(boxes);
        let mut back = |from: Cell, way: Way, pulls: bool| {
            if free.has(way.behind(from)) {
                before.copy_from_slice(state);
                before[0] = way.behind(from);
                if pulls {
                    self.shift_box(before, way.ahead_of(from), from);
                }
                self.normalise(before);
                visit(before);
            }
        };
        let reach = match self.counted {
            Counted::Moves => Area::from_iter([player]),
            Counted::Pushes => free.region(player),
        };
        for way in Way::ALL {
            if self.counted == Counted::Moves {
                back(player, way, false);
            }
            for from in boxes.iter().map(|&it| way.behind(it)).filter(|&it| reach.has(it)) {
                back(from, way, true);
            }
        }
    }
}
