use std::fmt::{self, Display};

use crate::cost::rounded;
use crate::{Cost, Puzzle};

/// Why a list of moves is no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReplayError {
    /// The move at this index, counted from 0, is not legal.
    Illegal(usize),
    /// The moves are legal but do not end at a goal.
    NotAtGoal,
    /// The total cost overflows.
    Overflow,
    /// The move at this index does not cost 1, although the puzzle promises that.
    NotUnitCost(usize),
}

/// Plays `moves` from the start by the plain rules, using none of the puzzle's offers, and
/// returns their cost.
pub fn replay<P: Puzzle>(puzzle: &P, moves: &[P::Move]) -> Result<Cost, ReplayError> {
    replay_precisely(puzzle, moves).map(rounded)
}

/// [`replay`] before its cost is rounded.
pub fn replay_precisely<P: Puzzle>(puzzle: &P, moves: &[P::Move]) -> Result<f64, ReplayError> {
    let mut state = puzzle.start();
    for (index, &step) in moves.iter().enumerate() {
        let mut legal = false;
        puzzle.moves(&state, |candidate| legal |= candidate == step);
        if !legal {
            return Err(ReplayError::Illegal(index));
        }
        if P::UNIT_COST && puzzle.cost(step) != 1 {
            return Err(ReplayError::NotUnitCost(index));
        }
        state = puzzle.apply(&state, step);
    }
    let cost = price(puzzle, moves).ok_or(ReplayError::Overflow)?;
    if puzzle.is_goal(&state) { Ok(cost) } else { Err(ReplayError::NotAtGoal) }
}

/// What the moves cost together; `None` if the puzzle has no room for that.
pub(crate) fn price<P: Puzzle>(puzzle: &P, moves: &[P::Move]) -> Option<f64> {
    if P::PRECISE_COSTS {
        return Some(moves.iter().fold(0.0, |sum, &step| sum + puzzle.precise_cost(step)));
    }
    let sum: u64 = moves.iter().map(|&step| u64::from(puzzle.cost(step))).sum();
    Cost::try_from(sum).ok().map(f64::from)
}

impl Display for ReplayError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Illegal(index) => write!(out, "move {} is illegal", index + 1),
            Self::NotAtGoal => write!(out, "the moves do not reach the goal"),
            Self::Overflow => write!(out, "the cost overflows"),
            Self::NotUnitCost(index) => {
                write!(out, "move {} does not cost 1, as the puzzle promises", index + 1)
            }
        }
    }
}

impl std::error::Error for ReplayError {}
