//! Heuristics for a puzzle whose state types are hidden.

use std::cell::RefCell;
use std::sync::Arc;

use searchlab_engine::internal::{Fraction, Performer};
use searchlab_engine::{Blind, DEAD_END, Heuristic};

use super::plan::HeuristicInfo;
use super::searcher::{Compiled, Searcher};
use crate::Notation;

/// How a [`CellHeuristic`] estimates, in the units of [`GoalCells::cost_scale`].
#[doc(hidden)]
pub trait CellEstimator: Send + Sync {
    /// Infinite at a dead end.
    fn estimate(&self, cells: &[u16]) -> f64;

    fn estimate_batch(&self, states: &[Vec<u16>]) -> Vec<f64> {
        states.iter().map(|cells| self.estimate(cells)).collect()
    }
}

struct Whole<E>(E);

impl<E: Fn(&[u16]) -> u32 + Send + Sync> CellEstimator for Whole<E> {
    fn estimate(&self, cells: &[u16]) -> f64 {
        match self.0(cells) {
            DEAD_END => f64::INFINITY,
            estimate => estimate.into(),
        }
    }
}

type Estimator = Box<dyn CellEstimator>;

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
    is_consistent: bool,
    /// See [`Heuristic::SCALE`].
    scale: u32,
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
        Self { scale: 1, ..Self::fractional(name, move |goal| Box::new(Whole(build(goal)))) }
    }

    /// Like [`new`](Self::new), for estimates with fractions.
    #[doc(hidden)]
    pub fn fractional(
        name: &'static str,
        build: impl Fn(&GoalCells) -> Estimator + Send + Sync + 'static,
    ) -> Self {
        let info = HeuristicInfo {
            name,
            admissible: false,
            only_when_named: false,
            is_opaque: false,
            obstacle: None,
        };
        Self { info, is_consistent: false, scale: Fraction::SCALE, build: Arc::new(build) }
    }

    /// Promises that no move lowers it by more than the move's cost, and that it is admissible.
    #[doc(hidden)]
    pub fn consistent(self) -> Self {
        Self { is_consistent: true, ..self.admissible() }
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
        let goal = GoalCells {
            goals: puzzle
                .goals()
                .unwrap_or_default()
                .iter()
                .map(|it| cells_of(&**puzzle, it))
                .collect(),
            columns: puzzle.picture(&puzzle.start()).map_or(1, |picture| picture.columns),
            cost_scale: puzzle.cost_scale(),
        };
        let heuristic = OnCells { estimator: (self.build)(&goal), declared: self.clone() };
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
    declared: CellHeuristic,
}

fn cells_of<P: Notation>(puzzle: &P, state: &P::State) -> Vec<u16> {
    let mut cells = Vec::new();
    puzzle.cells(state, &mut cells);
    cells
}

thread_local! {
    static CELLS: RefCell<Vec<u16>> = const { RefCell::new(Vec::new()) };
}

impl<P: Notation> Heuristic<P> for OnCells {
    type Estimate = Fraction;
    const ADMISSIBLE: bool = false;
    const BATCHES: bool = true;
    const INCREMENTAL: bool = false;

    #[inline(never)]
    fn estimate(&self, puzzle: &P, state: &P::State) -> Fraction {
        // The estimator may search too, so the buffer is not borrowed while it runs.
        let mut cells = CELLS.take();
        cells.clear();
        puzzle.cells(state, &mut cells);
        let estimate = self.estimator.estimate(&cells);
        CELLS.set(cells);
        Fraction::new(estimate, self.declared.scale, puzzle.precision())
    }

    fn estimate_batch(&self, puzzle: &P, states: &[P::State]) -> Vec<Fraction> {
        let mut all = Vec::new();
        for state in states {
            all.push(cells_of(puzzle, state));
        }
        Fraction::all(self.estimator.estimate_batch(&all), self.declared.scale, puzzle.precision())
    }

    fn scale(&self) -> u32 {
        self.declared.scale
    }

    fn is_admissible(&self) -> bool {
        self.declared.info.admissible
    }

    fn is_consistent(&self) -> bool {
        self.declared.is_consistent
    }
}
