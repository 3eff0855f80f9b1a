use searchlab_engine::Puzzle;
use searchlab_engine::internal::Plain;

use super::geometry::{ALL, CELLS, DIRECTIONS, RAYS};
use crate::ranking::members;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Red,
    Blue,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stack {
    pub(super) side: Side,
    pub(super) power: usize,
}

/// Powers in binary, one set of cells for each digit, so that a spread adds to all its cells at once.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Board {
    ones: u64,
    twos: u64,
    fours: u64,
    pub(super) blue: u64,
}

// SAFETY: it is four words.
unsafe impl Plain for Board {
    type Words = [u64; 4];
}

impl Board {
    #[inline]
    pub(super) fn occupied(&self) -> u64 {
        self.ones | self.twos | self.fours
    }

    #[inline]
    pub(super) fn red(&self) -> u64 {
        self.occupied() & !self.blue
    }

    /// The stacks that vanish when they are hit.
    #[inline]
    pub(super) fn sixes(&self) -> u64 {
        self.twos & self.fours
    }

    #[inline]
    pub(super) fn power(&self, cell: usize) -> usize {
        (self.ones >> cell & 1 | (self.twos >> cell & 1) << 1 | (self.fours >> cell & 1) << 2)
            as usize
    }

    #[inline]
    pub(super) fn total_power(&self, cells: u64) -> u32 {
        let count = |digit: u64| (digit & cells).count_ones();
        count(self.ones) + 2 * count(self.twos) + 4 * count(self.fours)
    }

    pub(super) fn stack(&self, cell: usize) -> Option<Stack> {
        let side = if self.blue >> cell & 1 == 1 { Side::Blue } else { Side::Red };
        Some(Stack { side, power: self.power(cell) }).filter(|stack| stack.power > 0)
    }

    /// Puts a stack on an empty cell.
    pub(super) fn place(&mut self, cell: usize, Stack { side, power }: Stack) {
        let digit = |shift: usize| (power as u64 >> shift & 1) << cell;
        self.ones |= digit(0);
        self.twos |= digit(1);
        self.fours |= digit(2);
        self.blue |= u64::from(side == Side::Blue) << cell;
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Spread { cell: u8, direction: u8 },
    Spawn { cell: u8 },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Spawning {
    #[default]
    Forbidden,
    Allowed,
}

pub(super) struct Rules {
    pub(super) start: Board,
    pub(super) spawning: Spawning,
}

impl Puzzle for Rules {
    type State = Board;
    type Move = Action;
    const UNIT_COST: bool = true;

    fn start(&self) -> Board {
        self.start
    }

    #[inline]
    fn is_goal(&self, board: &Board) -> bool {
        board.blue == 0
    }

    #[inline]
    fn moves(&self, board: &Board, mut visit: impl FnMut(Action)) {
        for cell in members(board.red()) {
            for direction in 0..DIRECTIONS.len() as u8 {
                visit(Action::Spread { cell: cell as u8, direction });
            }
        }
        if self.spawning == Spawning::Allowed && board.total_power(ALL) < CELLS as u32 {
            members(ALL & !board.occupied())
                .for_each(|cell| visit(Action::Spawn { cell: cell as u8 }));
        }
    }

    #[inline]
    fn apply(&self, board: &Board, action: Action) -> Board {
        match action {
            Action::Spawn { cell } => Board { ones: board.ones | 1 << cell, ..*board },
            Action::Spread { cell, direction } => {
                let hit = RAYS[usize::from(cell)][usize::from(direction)][board.power(cell.into())];
                let kept = !(1 << cell | hit & board.sixes());
                let carry = board.ones & hit;
                Board {
                    ones: (board.ones ^ hit) & kept,
                    twos: (board.twos ^ carry) & kept,
                    fours: (board.fours ^ board.twos & carry) & kept,
                    blue: board.blue & !hit,
                }
            }
        }
    }
}
