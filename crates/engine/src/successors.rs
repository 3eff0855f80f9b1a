use crate::Puzzle;
use crate::algorithm::Undo;
use crate::meter::{Meter, OrStop};

/// Produces and counts the moves of one node after another, in a buffer that is used again.
pub(crate) struct Successors<'a, P: Puzzle> {
    puzzle: &'a P,
    undo: Undo,
    moves: Vec<P::Move>,
}

impl<'a, P: Puzzle> Successors<'a, P> {
    pub(crate) fn new(puzzle: &'a P, undo: Undo) -> Self {
        Self {
            puzzle,
            undo,
            moves: Vec::with_capacity(16),
        }
    }

    /// Expands `state`, which was reached by `last`.
    #[inline]
    pub(crate) fn expand(
        &mut self,
        state: &P::State,
        last: Option<P::Move>,
        meter: &mut Meter,
    ) -> OrStop<&[P::Move]> {
        meter.expand()?;
        let moves = &mut self.moves;
        moves.clear();
        match last {
            Some(last) if self.undo == Undo::Skip => {
                self.puzzle.moves_after(state, last, |step, legal| {
                    moves.push(step);
                    moves.truncate(moves.len() - usize::from(!legal));
                });
            }
            _ => self.puzzle.moves(state, |step| moves.push(step)),
        }
        meter.counts.generated += moves.len() as u64;
        Ok(moves)
    }
}

/// The cheapest moves that lead through `states`, of which each is a successor of the last.
/// Finding them again is cheaper than storing a move with every node.
pub(crate) fn moves_through<'s, P: Puzzle<State: 's>>(
    puzzle: &P,
    states: impl IntoIterator<Item = &'s P::State>,
) -> Vec<P::Move> {
    let mut states = states.into_iter();
    let Some(mut from) = states.next() else {
        return Vec::new();
    };
    let connect = |to| {
        let mut best: Option<P::Move> = None;
        puzzle.moves(from, |step| {
            let cheaper = best.is_none_or(|best| puzzle.cost(step) < puzzle.cost(best));
            if cheaper && &puzzle.apply(from, step) == to {
                best = Some(step);
            }
        });
        from = to;
        best.expect("the puzzle's moves, inverses and predecessors agree")
    };
    states.map(connect).collect()
}
