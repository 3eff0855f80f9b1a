use searchlab_engine::Puzzle;
use searchlab_engine::internal::Plain;

use crate::ranking::members;

const JUMPS: [(isize, isize); 8] =
    [(2, 1), (1, 2), (-1, 2), (-2, 1), (-2, -1), (-1, -2), (1, -2), (2, -1)];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Turns {
    /// White moves first, the sides alternate, and nobody passes.
    #[default]
    Alternate,
    Free,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u64)]
pub(super) enum Side {
    White,
    Black,
}

impl Side {
    pub(super) const BOTH: [Self; 2] = [Self::White, Self::Black];

    fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }
}

/// Each side's squares, one bit each in reading order.
pub(super) type Placement = [u64; 2];

/// A board as it is written.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    /// The rows and the columns.
    pub(super) shape: (usize, usize),
    pub(super) knights: Placement,
    /// The squares on which no knight may land.
    pub(super) holes: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Board {
    white: u64,
    black: u64,
    /// Always white when turns are free.
    turn: Side,
}

// SAFETY: it is three words.
unsafe impl Plain for Board {
    type Words = [u64; 3];
}

impl Board {
    fn new([white, black]: Placement, turn: Side) -> Self {
        Self { white, black, turn }
    }

    #[inline]
    pub(super) fn placement(&self) -> Placement {
        [self.white, self.black]
    }

    #[inline]
    pub(super) fn side_on(&self, square: usize) -> Option<Side> {
        Side::BOTH.into_iter().find(|&side| self.placement()[side as usize] >> square & 1 == 1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Jump {
    pub(super) from: u8,
    pub(super) to: u8,
}

pub(super) struct Rules {
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) goal: Placement,
    pub(super) holes: u64,
    /// The squares that a knight reaches from each square, in the order that they are tried.
    pub(super) targets: Vec<Vec<u8>>,
    start: Placement,
    turns: Turns,
}

impl Rules {
    pub(super) fn new(start: Layout, goal: Placement, turns: Turns) -> Self {
        let Layout { shape: (rows, columns), knights: start, holes } = start;
        let target = |square: usize, (down, right)| {
            let row = (square / columns).checked_add_signed(down).filter(|&row| row < rows)?;
            let column =
                (square % columns).checked_add_signed(right).filter(|&column| column < columns)?;
            Some((row * columns + column) as u8).filter(|&target| holes >> target & 1 == 0)
        };
        let targets = |square| JUMPS.into_iter().filter_map(|jump| target(square, jump)).collect();
        Self {
            rows,
            columns,
            goal,
            holes,
            targets: (0..rows * columns).map(targets).collect(),
            start,
            turns,
        }
    }

    /// The way back, from the goal to the start.
    pub(super) fn reversed(&self) -> Self {
        Self { goal: self.start, start: self.goal, targets: self.targets.clone(), ..*self }
    }

    pub(super) fn goal_board(&self) -> Board {
        Board::new(self.goal, Side::White)
    }
}

impl Puzzle for Rules {
    type State = Board;
    type Move = Jump;
    const UNIT_COST: bool = true;

    fn start(&self) -> Board {
        Board::new(self.start, Side::White)
    }

    #[inline]
    fn is_goal(&self, board: &Board) -> bool {
        board.placement() == self.goal
    }

    #[inline]
    fn moves(&self, board: &Board, mut visit: impl FnMut(Jump)) {
        let occupied = board.white | board.black;
        let movers = match self.turns {
            Turns::Alternate => board.placement()[board.turn as usize],
            Turns::Free => occupied,
        };
        for from in members(movers) {
            for &to in &self.targets[from] {
                if occupied >> to & 1 == 0 {
                    visit(Jump { from: from as u8, to });
                }
            }
        }
    }

    #[inline]
    fn apply(&self, board: &Board, jump: Jump) -> Board {
        let change = 1 << jump.from | 1 << jump.to;
        let moved = |side: u64| side ^ (change * (side >> jump.from & 1));
        let turn = if self.turns == Turns::Free { board.turn } else { board.turn.other() };
        Board::new(board.placement().map(moved), turn)
    }

    fn is_unsolvable(&self) -> bool {
        self.start.map(u64::count_ones) != self.goal.map(u64::count_ones)
    }

    /// When the sides alternate, a move cannot be taken back at once.
    #[inline]
    fn is_reversible(&self) -> bool {
        self.turns == Turns::Free
    }

    #[inline]
    fn inverse(&self, jump: Jump) -> Jump {
        Jump { from: jump.to, to: jump.from }
    }

    fn goals(&self) -> Option<Vec<Board>> {
        let sides = if self.turns == Turns::Free { &Side::BOTH[..1] } else { &Side::BOTH };
        Some(sides.iter().map(|&turn| Board::new(self.goal, turn)).collect())
    }

    /// The side that moved last jumps back, and has the turn again.
    fn predecessors(&self, board: &Board, mut visit: impl FnMut(Board)) {
        let turn = if self.turns == Turns::Free { board.turn } else { board.turn.other() };
        let board = Board { turn, ..*board };
        self.moves(&board, |jump| visit(Board { turn, ..self.apply(&board, jump) }));
    }
}
