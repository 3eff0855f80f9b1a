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
        Self { puzzle, undo, moves: Vec::with_capacity(16) }
    }

    /// Expands `state`, which was reached by `last`.
    #[inline(always)]
    pub(crate) fn expand(
        &mut self,
        state: &P::State,
        last: Option<P::Move>,
        meter: &mut Meter,
    ) -> OrStop<&[P::Move]> {
        meter.expand()?;
        let mut count = usize::MAX;
        if let Some(last) = last
            && self.undo == Undo::Skip
        {
            let (moves, mut legal_moves) = (&mut self.moves[..], 0);
            self.puzzle.moves_after(state, last, |step, legal| {
                if let Some(slot) = moves.get_mut(legal_moves) {
                    *slot = step;
                }
                legal_moves += usize::from(legal);
            });
            count = legal_moves;
        }
        if count > self.moves.len() {
            count = self.list_slowly(state, last);
        }
        meter.counts.generated += count as u64;
        Ok(&self.moves[..count])
    }

    /// For the start, for `undo=keep`, and when the buffer must grow.
    #[inline(never)]
    fn list_slowly(&mut self, state: &P::State, last: Option<P::Move>) -> usize {
        let (moves, mut count) = (&mut self.moves, 0);
        let mut add = |step, legal: bool| {
            match moves.get_mut(count) {
                Some(slot) => *slot = step,
                None => moves.push(step),
            }
            count += usize::from(legal);
        };
        match last {
            Some(last) if self.undo == Undo::Skip => self.puzzle.moves_after(state, last, add),
            _ => self.puzzle.moves(state, |step| add(step, true)),
        }
        count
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
