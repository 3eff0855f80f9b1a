//! An instance that is ready to be searched.

use std::sync::Arc;

use searchlab_engine::internal::Precision;
use searchlab_engine::{Algorithm, Cost, NameError};

use super::any_puzzle::AnyPuzzle;
use super::cells::CellHeuristic;
use super::plan::{Attempt, Effort, HeuristicInfo};
use super::playback::{Playback, Position};
use super::searcher::{Answer, Searcher};
use crate::{InputError, Random, Scene, SetupError, Workshop};

pub(super) type Factory = Box<dyn Fn(&Workshop) -> Result<Searcher, SetupError> + Send + Sync>;

/// Hides the rounding errors of adding fractions. A whole number stays as it is.
pub(crate) fn twelve_digits(sum: f64) -> f64 {
    if sum.fract() == 0.0 { sum } else { format!("{sum:.11e}").parse().unwrap_or(sum) }
}

/// One start and goal of some puzzle, ready to be searched.
pub struct Instance {
    pub(super) puzzle: Arc<dyn AnyPuzzle>,
    pub(super) heuristics: Vec<(HeuristicInfo, Factory)>,
    pub(super) blind: Factory,
    pub(super) on_cells: Box<dyn Fn(&CellHeuristic) -> Searcher + Send + Sync>,
    pub(super) plan: Vec<Attempt>,
    pub(super) improver: Option<Attempt>,
    /// The start with its own map, if it has one.
    pub(super) written: Option<String>,
    pub(super) fallback: Option<Fallback>,
}

/// A variant of an instance that is quicker to solve, and whose solutions are its own too. A bound
/// on the variant's cost also holds for it.
pub struct Fallback {
    /// How the variant is solved, such as `by pushes`.
    pub manner: &'static str,
    /// Builds the variant.
    pub instance: Box<dyn Fn() -> Instance + Send + Sync>,
    /// The variant's solution as the instance's own. `None` if it does not replay.
    pub adopt: Box<dyn Fn(Answer) -> Option<Answer> + Send + Sync>,
}

impl Instance {
    /// The start.
    pub fn start(&self) -> Position {
        self.puzzle.start_position()
    }

    /// The start as text. It is quicker than [`start`](Self::start), which also draws it.
    pub fn start_text(&self) -> String {
        self.puzzle.start_text()
    }

    /// The start as its family reads it back, which for a typed map holds the whole map.
    pub fn written_start(&self) -> String {
        self.written.clone().unwrap_or_else(|| self.start_text())
    }

    /// Sets [`written_start`](Self::written_start), where the start's own text does not say enough.
    pub fn written_as(self, start: &str) -> Self {
        Self { written: Some(start.into()), ..self }
    }

    /// A cost in the puzzle's own units: exact if its scale is a power of ten, and else rounded to
    /// four decimals.
    pub fn amount(&self, cost: Cost) -> f64 {
        self.precise_amount(cost.into())
    }

    /// Like [`amount`](Self::amount), for a [precise cost](super::Answer::precise_cost). A sum of
    /// costs that are not exact keeps twelve digits, which hides the rounding errors of adding them.
    pub fn precise_amount(&self, cost: f64) -> f64 {
        let scale = self.cost_scale();
        let amount = cost / f64::from(scale);
        match self.puzzle.cost_precision() {
            Precision::Real => twelve_digits(amount),
            Precision::Whole if 10_u32.pow(scale.ilog10()) == scale => amount,
            Precision::Whole => (amount * 1e4).round() / 1e4,
        }
    }

    /// See [`Puzzle::cost_scale`](searchlab_engine::Puzzle::cost_scale).
    pub fn cost_scale(&self) -> u32 {
        self.puzzle.scale().max(1)
    }

    /// The map on which it lies, with the places of its goals.
    pub fn scene(&self) -> Option<(Scene, Vec<usize>)> {
        self.puzzle.scene_with_goals()
    }

    /// The start's place in the [`scene`](Self::scene).
    #[doc(hidden)]
    pub fn start_place(&self) -> usize {
        self.puzzle.start_place()
    }

    /// The goal in the puzzle's notation, if instances have one.
    pub fn goal(&self) -> Option<String> {
        self.puzzle.goal()
    }

    /// The size, as `--size` takes it.
    pub fn size(&self) -> String {
        self.puzzle.size_text()
    }

    /// Whether the goal is known to be out of reach without searching.
    pub fn is_unsolvable(&self) -> bool {
        self.puzzle.known_unsolvable()
    }

    /// Whether the puzzle offers all that the algorithm needs.
    pub fn supports(&self, algorithm: &Algorithm) -> bool {
        self.lack(algorithm).is_none()
    }

    /// In words, what the algorithm needs that the puzzle does not offer.
    pub fn lack(&self, algorithm: &Algorithm) -> Option<&'static str> {
        self.puzzle.lack(algorithm)
    }

    /// The anytime set-up that shortens a solution, if there is a heuristic for one.
    pub fn improver(&self) -> Option<Attempt> {
        let usual = |name| Attempt {
            algorithm: "arastar",
            heuristic: Some(name),
            effort: Effort::Unbounded,
        };
        self.improver.or_else(|| self.default_heuristic().map(usual))
    }

    /// The states at 0, 1, 2… moves from a goal, up to `depth` or until there are more than `most`.
    /// An empty layer ends the space. `None` if goals cannot be listed.
    pub fn layers(&self, depth: usize, most: usize) -> Option<Vec<Vec<String>>> {
        self.puzzle.layers(depth, most)
    }

    /// The puzzle's heuristics, also those that do not apply to this instance.
    pub fn heuristics(&self) -> impl DoubleEndedIterator<Item = &HeuristicInfo> {
        self.heuristics.iter().map(|(info, _)| info)
    }

    /// The strongest admissible heuristic that applies and is quick to build.
    pub fn default_heuristic(&self) -> Option<&'static str> {
        let fits = |info: &&HeuristicInfo| {
            info.admissible && !info.only_when_named && info.obstacle.is_none()
        };
        self.heuristics().rfind(fits).map(|info| info.name)
    }

    /// What to solve in its place if its [`plan`](Self::plan) finds no solution.
    #[doc(hidden)]
    pub fn fallback(&self) -> Option<&Fallback> {
        self.fallback.as_ref()
    }

    /// The set-ups to try in turn when the user names none.
    pub fn plan(&self) -> &[Attempt] {
        &self.plan
    }

    /// Builds a heuristic, or none for uninformed search.
    pub fn prepare(
        &self,
        heuristic: Option<&str>,
        workshop: &Workshop,
    ) -> Result<Searcher, SetupError> {
        let Some(name) = heuristic else {
            return (self.blind)(workshop);
        };
        let unavailable = |cause: String| Err(SetupError::Unavailable(cause));
        match self.heuristics.iter().find(|(info, _)| info.name == name) {
            Some((HeuristicInfo { obstacle: Some(obstacle), .. }, _)) => {
                unavailable(format!("{name} {obstacle}"))
            }
            Some((_, factory)) => factory(workshop),
            None => unavailable(
                NameError::unknown("heuristic", name, self.heuristics().map(|info| info.name))
                    .to_string(),
            ),
        }
    }

    /// Builds a heuristic that was written without knowing the puzzle's types.
    pub fn prepare_with(&self, heuristic: &CellHeuristic) -> Searcher {
        (self.on_cells)(heuristic)
    }

    /// Plays a list of moves, keeping the positions after those move counts that `keep` accepts.
    pub fn play(&self, moves: &str, keep: &dyn Fn(usize) -> bool) -> Result<Playback, InputError> {
        self.puzzle.playback(moves, keep)
    }

    /// A start that is `moves` random moves from a goal, none undoing the last. `None` if moves
    /// cannot be reversed or goals cannot be listed.
    pub fn scramble(&self, moves: u64, random: &mut Random) -> Option<String> {
        self.puzzle.scramble(moves, random)
    }
}
