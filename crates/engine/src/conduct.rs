//! What surrounds every search: the checks before it, the width of its costs, and its outcome.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::cost::Precision;
use crate::meter::{Meter, OrStop};
use crate::replay::price;
use crate::{Limits, Outcome, Puzzle, Status};

/// Whether a search stores costs as [`Cost`](crate::Cost) or as [`Wide`](crate::cost::Wide).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CostWidth {
    Narrow,
    Wide,
}

/// Evaluates `$search` with the type `$cost` of a [`CostWidth`]. The wide one is compiled only for a
/// puzzle that can need it.
macro_rules! with_costs {
    ($puzzle:ty, $width:expr, $cost:ident => $search:expr) => {
        if const { <$puzzle>::PRECISE_COSTS } && $width == $crate::conduct::CostWidth::Wide {
            type $cost = $crate::cost::Wide;
            $search
        } else {
            type $cost = $crate::Cost;
            $search
        }
    };
}

pub(crate) use with_costs;

pub(crate) type Search<'a, M> = dyn FnMut(CostWidth, &mut Meter) -> OrStop<Vec<M>> + 'a;

/// Whole costs are tried in 32 bits, which take less memory, unless `first` is wide. If a sum then
/// overflows, the search begins again.
#[inline(never)]
pub(crate) fn conduct<P: Puzzle>(
    puzzle: &P,
    has_guessed: &AtomicBool,
    limits: &Limits,
    first: CostWidth,
    search: &mut Search<P::Move>,
) -> Outcome<P::Move> {
    if puzzle.is_unsolvable() {
        return ended(Status::Unsolvable, limits);
    }
    let mut meter = Meter::new(limits).beside(puzzle.held_bytes());
    meter.hold(1);
    let narrow = if !P::PRECISE_COSTS {
        Some(search(CostWidth::Narrow, &mut meter))
    } else if first == CostWidth::Narrow && puzzle.precision() == Precision::Whole {
        meter.unless_overflow(|meter| search(CostWidth::Narrow, meter))
    } else {
        None
    };
    let mut result = narrow.unwrap_or_else(|| search(CostWidth::Wide, &mut meter));
    if has_guessed.load(Relaxed) {
        meter.doubt();
        result =
            result.map_err(|end| if end == Status::Unsolvable { Status::Exhausted } else { end });
    }
    let cost = result
        .as_ref()
        .map_err(|&end| end)
        .and_then(|it| price(puzzle, it).ok_or(Status::Overflow));
    let moves = result.ok().filter(|_| cost.is_ok()).unwrap_or_default();
    meter.finish(moves, cost, puzzle.precision())
}

/// The outcome of a search that never began.
pub(crate) fn ended<M>(status: Status, limits: &Limits) -> Outcome<M> {
    Meter::new(limits).finish(Vec::new(), Err(status), Precision::Whole)
}
