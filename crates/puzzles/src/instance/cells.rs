//! Heuristics for a puzzle whose state types are hidden.

use std::cell::RefCell;
use std::sync::Arc;

use searchlab_engine::internal::Performer;
use searchlab_engine::{Blind, Heuristic};

use super::plan::HeuristicInfo;
use super::searcher::{Compiled, Searcher};
use crate::Notation;

type Estimator = Box<dyn Fn(&[u16]) -> u32 + Send + Sync>;

/// What a [`CellHeuristic`] learns of an instance before it estimates.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GoalCells {
    /// The cells of each goal state; none if goals cannot be listed.
    pub goals: Vec<Vec<u16>>,
    /// The number of cells in a row.
    pub columns: usize,
    /// An estimate of this much is a cost of 1. It is 1 unless costs have fractions.
    pub cost_scale: u32,
}

/// A heuristic that sees a state as one number for each cell, in reading order.
///
/// | puzzle | number |
/// |---|---|
/// | tiles | the tile; 0 for a blank |
/// | checkers | 1 red, 2 the gap, 3 black |
/// | knights | 0 empty, 1 white, 2 black, 3 a hole |
/// | fractions | the digit; 0 for the bar |
/// | infexion | 0 empty; a red stack's power; 8 plus a blue stack's power |
/// | pancakes | the pancake, from the top |
/// | rules | the place of the cell's value in its domain, from 0 |
/// | grid, maze | only two: x and y |
/// | the same with `visit=all` | x and y; then those of each goal that is left |
/// | sokoban | the sum of 1 for a wall, 2 for a goal, 4 for a box and 8 for the player |
/// | graph | only two: the node's number in the order of the file, as its low and high 16 bits |
///
/// Unpacking each state takes time, so compare it with built-in heuristics by nodes first.
#[derive(Clone)]
pub struct CellHeuristic {
    info: HeuristicInfo,
    build: Arc<dyn Fn(&GoalCells) -> Estimator + Send + Sync>,
}

impl CellHeuristic {
    /// `build` runs once for an instance, and returns the function that estimates a state.
    pub fn new<E>(
        name: &'static str,
        build: impl Fn(&GoalCells) -> E + Send + Sync + 'static,
    ) -> Self
    where
        E: Fn(&[u16]) -> u32 + Send + Sync + 'static,
    {
        let info =
            HeuristicInfo { name, admissible: false, only_when_named: false, obstacle: None };
        Self { info, build: Arc::new(move |goal| Box::new(build(goal))) }
    }

    /// Promises that it never overestimates, so that answers can be marked optimal.
    pub fn admissible(mut self) -> Self {
        self.info.admissible = true;
        self
    }

    /// Its name and its claim.
    pub fn info(&self) -> &HeuristicInfo {
        &self.info
    }

    pub(super) fn searcher<F: Performer<P>, P: Notation>(
        &self,
        puzzle: &Arc<P>,
        blind: Compiled<P, Blind>,
    ) -> Searcher {
        let cells_of = |state| {
            let mut cells = Vec::new();
            puzzle.cells(&state, &mut cells);
            cells
        };
        let goal = GoalCells {
            goals: puzzle.goals().unwrap_or_default().into_iter().map(cells_of).collect(),
            columns: puzzle.picture(&puzzle.start()).map_or(1, |picture| picture.columns),
            cost_scale: puzzle.cost_scale(),
        };
        let heuristic =
            OnCells { estimator: (self.build)(&goal), is_admissible: self.info.admissible };
        // Its estimates take a dynamic call anyway, so no search is compiled for it.
        Searcher::new::<F, P>(
            puzzle,
            Box::new(Compiled { heuristic, kernels: &[], general: None }),
            blind,
        )
    }
}

struct OnCells {
    estimator: Estimator,
    is_admissible: bool,
}

thread_local! {
    static CELLS: RefCell<Vec<u16>> = const { RefCell::new(Vec::new()) };
}

impl<P: Notation> Heuristic<P> for OnCells {
    type Estimate = u32;
    const ADMISSIBLE: bool = false;

    #[inline(never)]
    fn estimate(&self, puzzle: &P, state: &P::State) -> u32 {
        CELLS.with_borrow_mut(|cells| {
            cells.clear();
            puzzle.cells(state, cells);
            (self.estimator)(cells)
        })
    }

    fn is_admissible(&self) -> bool {
        self.is_admissible
    }
}
