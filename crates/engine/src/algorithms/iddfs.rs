//! Iterative deepening on depth: IDA* without a heuristic, on a puzzle whose moves all cost 1.

use super::idastar;
use crate::algorithm::Options;
use crate::meter::{Meter, OrStop};
use crate::{Heuristic, Puzzle};

pub(super) fn search<P: Puzzle>(
    puzzle: &P,
    options: &Options,
    meter: &mut Meter,
) -> OrStop<Vec<P::Move>> {
    idastar::search(&CountMoves(puzzle), &NoEstimate, options, meter)
}

struct CountMoves<'a, P>(&'a P);

impl<P: Puzzle> Puzzle for CountMoves<'_, P> {
    type State = P::State;
    type Move = P::Move;
    const UNIT_COST: bool = true;

    fn start(&self) -> P::State {
        self.0.start()
    }

    #[inline]
    fn is_goal(&self, state: &P::State) -> bool {
        self.0.is_goal(state)
    }

    #[inline]
    fn moves(&self, state: &P::State, visit: impl FnMut(P::Move)) {
        self.0.moves(state, visit);
    }

    #[inline]
    fn apply(&self, state: &P::State, step: P::Move) -> P::State {
        self.0.apply(state, step)
    }

    #[inline]
    fn moves_after(&self, state: &P::State, last: P::Move, offer: impl FnMut(P::Move, bool)) {
        self.0.moves_after(state, last, offer);
    }
}

struct NoEstimate;

impl<P: Puzzle> Heuristic<CountMoves<'_, P>> for NoEstimate {
    type Estimate = crate::Blind;
    /// A bound on the number of moves bounds the real cost only if those are the same.
    const ADMISSIBLE: bool = P::UNIT_COST;

    #[inline]
    fn estimate(&self, _: &CountMoves<P>, _: &P::State) -> crate::Blind {
        crate::Blind
    }
}
