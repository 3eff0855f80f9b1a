//! A puzzle and one heuristic: the last dynamic call before a search.

use std::sync::Arc;

use searchlab_engine::internal::{self, AnyHeuristic, Performer, rounded};
use searchlab_engine::kernels::Kernel;
use searchlab_engine::{
    Algorithm, Audit, AuditError, Blind, Cost, Counts, Event, Explorer, Heuristic, Improvement,
    Limits, ObservedNode, Outcome, Puzzle, ReplayError, StateId, Status,
};

use super::playback::Position;
use crate::{Notation, Picture};

/// A state, seen without its type.
pub trait StateView {
    /// In the puzzle's notation.
    fn text(&self) -> String;
    /// As a board.
    fn picture(&self) -> Option<Picture>;
    /// Its place in the puzzle's scene.
    fn place(&self) -> usize;
}

struct View<'a, P: Notation>(&'a P, &'a P::State);

impl<P: Notation> StateView for View<'_, P> {
    fn text(&self) -> String {
        self.0.state_text(self.1)
    }

    fn picture(&self) -> Option<Picture> {
        self.0.picture(self.1)
    }

    fn place(&self) -> usize {
        self.0.place(self.1)
    }
}

/// An [observer](searchlab_engine::Observer) of any puzzle.
pub type Watcher<'a> = dyn FnMut(Event, &ObservedNode, &dyn StateView) + Send + 'a;

/// An algorithm written against [`Explorer`]. See [`searchlab_engine::explore`].
pub type OutsideAlgorithm = dyn Fn(&mut dyn Explorer) -> Result<Vec<StateId>, Status> + Send + Sync;

/// An instance with a heuristic that is built. Made by [`Instance::prepare`](super::Instance::prepare).
pub struct Searcher {
    pair: Box<dyn AnyPair>,
    uses_kernels: bool,
}

/// What a search found. The fields are those of [`Outcome`].
#[non_exhaustive]
pub struct Answer {
    /// How the search ended.
    pub status: Status,
    /// The solution's cost.
    pub cost: Option<Cost>,
    /// Whether no solution is cheaper, by proof.
    pub optimal: bool,
    /// A proven lower bound on the cost.
    pub bound: Option<Cost>,
    /// The work done.
    pub counts: Counts,
    /// For an anytime search, each of its solutions.
    pub improvements: Vec<Improvement>,
    /// The limit that ended an anytime search after it had a solution.
    pub stopped_by: Option<Status>,
    /// Whether a kernel ran.
    pub kernel: bool,
    /// The cost before it is rounded to a [`Cost`]. The two differ on a map whose costs 32 bits
    /// cannot hold.
    pub precise_cost: Option<f64>,
    /// The bound, likewise.
    pub precise_bound: Option<f64>,
    path: Box<dyn AnyPath>,
}

/// A heuristic with what is compiled for it alone.
pub(super) struct Compiled<P: Notation, H: 'static> {
    pub(super) heuristic: H,
    pub(super) kernels: &'static [Kernel<P, H>],
    /// The whole general path, unless the puzzle shares that with others.
    pub(super) general: Option<Search<P, H>>,
}

type Search<P, H> = fn(&P, &H, &Algorithm, &Limits) -> Outcome<<P as Puzzle>::Move>;

/// [`Compiled`], without the heuristic's type.
pub(super) trait AnyCompiled<P: Notation, F: Performer<P>>: Send + Sync {
    fn heuristic(&self) -> &dyn AnyHeuristic<P, F>;
    fn is_consistent(&self) -> bool;
    fn kernel(
        &self,
        puzzle: &P,
        algorithm: &Algorithm,
        limits: &Limits,
    ) -> Option<Outcome<P::Move>>;
    fn general(
        &self,
        puzzle: &P,
        algorithm: &Algorithm,
        limits: &Limits,
    ) -> Option<Outcome<P::Move>>;
}

impl<P: Notation, H: Heuristic<P> + Send, F: Performer<P>> AnyCompiled<P, F> for Compiled<P, H> {
    fn heuristic(&self) -> &dyn AnyHeuristic<P, F> {
        &self.heuristic
    }

    fn is_consistent(&self) -> bool {
        self.heuristic.is_consistent()
    }

    fn kernel(
        &self,
        puzzle: &P,
        algorithm: &Algorithm,
        limits: &Limits,
    ) -> Option<Outcome<P::Move>> {
        self.kernels.iter().find_map(|kernel| kernel(puzzle, &self.heuristic, algorithm, limits))
    }

    fn general(
        &self,
        puzzle: &P,
        algorithm: &Algorithm,
        limits: &Limits,
    ) -> Option<Outcome<P::Move>> {
        Some(self.general?(puzzle, &self.heuristic, algorithm, limits))
    }
}

impl Searcher {
    /// Uninformed algorithms get `blind`.
    #[inline(never)]
    pub(super) fn new<F: Performer<P>, P: Notation>(
        puzzle: &Arc<P>,
        informed: Box<dyn AnyCompiled<P, F>>,
        blind: Compiled<P, Blind>,
    ) -> Self {
        Self {
            pair: Box::new(Pair { puzzle: Arc::clone(puzzle), informed, blind }),
            uses_kernels: true,
        }
    }

    /// Makes every search take the general path, on which times compare fairly.
    pub fn without_kernels(self) -> Self {
        Self { uses_kernels: false, ..self }
    }

    /// Runs one of the engine's algorithms, by a kernel if the puzzle has one for it.
    pub fn search(&self, algorithm: &Algorithm, limits: &Limits) -> Answer {
        self.pair.search(algorithm, limits, self.uses_kernels)
    }

    /// Like [`search`](Self::search), but [observed](searchlab_engine::observe).
    pub fn observe(&self, algorithm: &Algorithm, limits: &Limits, watcher: &mut Watcher) -> Answer {
        self.pair.observe(algorithm, limits, watcher)
    }

    /// Whether the heuristic promises to be consistent.
    pub fn promises_consistency(&self) -> bool {
        self.pair.is_consistent()
    }

    /// Runs an algorithm from outside the engine.
    pub fn explore(&self, algorithm: &OutsideAlgorithm, limits: &Limits) -> Answer {
        self.pair.explore(algorithm, limits)
    }

    /// Judges the heuristic on the whole state space.
    pub fn audit(&self, limits: &Limits) -> Result<Audit<Position>, AuditError> {
        self.pair.audit(limits)
    }
}

impl Answer {
    #[inline(never)]
    fn new<P: Notation>(puzzle: &Arc<P>, outcome: Outcome<P::Move>) -> Self {
        Self {
            status: outcome.status,
            cost: outcome.cost,
            optimal: outcome.optimal,
            bound: outcome.bound,
            counts: outcome.counts,
            improvements: outcome.improvements,
            stopped_by: outcome.stopped_by,
            kernel: outcome.kernel,
            precise_cost: outcome.precise_cost,
            precise_bound: outcome.precise_bound,
            path: Box::new(Path { puzzle: Arc::clone(puzzle), moves: outcome.moves }),
        }
    }

    /// The solution of a variant of `puzzle`, read as its own.
    pub(super) fn adopted_by<P: Notation>(self, puzzle: &Arc<P>) -> Option<Self> {
        let words = puzzle.move_words(&self.moves().collect::<Vec<_>>().join(" "));
        let (mut rest, mut state, mut moves) = (&words[..], puzzle.start(), Vec::new());
        while !rest.is_empty() {
            let (step, used) = puzzle.read_move(&state, rest)?;
            (rest, state) = (&rest[used..], puzzle.play(&state, step));
            moves.push(step);
        }
        let path = Box::new(Path { puzzle: Arc::clone(puzzle), moves });
        let cost = path.replay().ok()?;
        Some(Self {
            cost: Some(rounded(cost)),
            precise_cost: Some(cost),
            optimal: false,
            path,
            ..self
        })
    }

    /// Plays the solution by the plain rules and returns its cost.
    pub fn replay(&self) -> Result<Cost, ReplayError> {
        self.replay_precisely().map(rounded)
    }

    /// Like [`replay`](Self::replay), for the [`precise_cost`](Self::precise_cost).
    pub fn replay_precisely(&self) -> Result<f64, ReplayError> {
        self.path.replay()
    }

    /// The solution's moves, printed one by one: there can be millions.
    pub fn moves(&self) -> impl ExactSizeIterator<Item = String> + '_ {
        self.path.texts()
    }

    /// Visits the [`moves`](Self::moves), which is quicker than listing them.
    pub fn each_move(&self, visit: &mut dyn FnMut(&str)) {
        self.path.each_move(visit);
    }

    /// Visits the start, and the state after each move.
    pub fn each_state(&self, visit: &mut dyn FnMut(&dyn StateView)) {
        self.path.each_state(visit);
    }
}

trait AnyPair: Send + Sync {
    fn is_consistent(&self) -> bool;
    fn observe(&self, algorithm: &Algorithm, limits: &Limits, watcher: &mut Watcher) -> Answer;
    fn search(&self, algorithm: &Algorithm, limits: &Limits, uses_kernels: bool) -> Answer;
    fn explore(&self, algorithm: &OutsideAlgorithm, limits: &Limits) -> Answer;
    fn audit(&self, limits: &Limits) -> Result<Audit<Position>, AuditError>;
}

struct Pair<P: Notation, F: Performer<P>> {
    puzzle: Arc<P>,
    informed: Box<dyn AnyCompiled<P, F>>,
    blind: Compiled<P, Blind>,
}

impl<P: Notation, F: Performer<P>> AnyPair for Pair<P, F> {
    fn is_consistent(&self) -> bool {
        self.informed.is_consistent()
    }

    fn observe(&self, algorithm: &Algorithm, limits: &Limits, watcher: &mut Watcher) -> Answer {
        let puzzle = &*self.puzzle;
        let observer = &mut |event, node: &ObservedNode, state: &P::State| {
            watcher(event, node, &View(puzzle, state))
        };
        let outcome = F::observe(puzzle, self.informed.heuristic(), algorithm, limits, observer);
        Answer::new(&self.puzzle, outcome)
    }

    fn search(&self, algorithm: &Algorithm, limits: &Limits, uses_kernels: bool) -> Answer {
        let puzzle = &*self.puzzle;
        let compiled = if algorithm.is_informed() { &*self.informed } else { &self.blind };
        let by_kernel =
            if uses_kernels { compiled.kernel(puzzle, algorithm, limits) } else { None };
        let outcome = by_kernel
            .or_else(|| compiled.general(puzzle, algorithm, limits))
            .unwrap_or_else(|| F::search(puzzle, compiled.heuristic(), algorithm, limits));
        Answer::new(&self.puzzle, outcome)
    }

    fn explore(&self, algorithm: &OutsideAlgorithm, limits: &Limits) -> Answer {
        let algorithm = &mut |explorer: &mut dyn Explorer| algorithm(explorer);
        let outcome = F::explore(&*self.puzzle, self.informed.heuristic(), algorithm, limits);
        Answer::new(&self.puzzle, outcome)
    }

    fn audit(&self, limits: &Limits) -> Result<Audit<Position>, AuditError> {
        let show = &|state: &P::State| Position::of(&*self.puzzle, state);
        F::audit(&*self.puzzle, self.informed.heuristic(), limits, show)
    }
}

trait AnyPath: Send + Sync {
    fn each_move(&self, visit: &mut dyn FnMut(&str));
    fn each_state(&self, visit: &mut dyn FnMut(&dyn StateView));
    fn replay(&self) -> Result<f64, ReplayError>;
    fn texts(&self) -> Box<dyn ExactSizeIterator<Item = String> + '_>;
}

struct Path<P: Notation> {
    puzzle: Arc<P>,
    moves: Vec<P::Move>,
}

impl<P: Notation> AnyPath for Path<P> {
    fn each_move(&self, visit: &mut dyn FnMut(&str)) {
        let (mut state, mut text) = (self.puzzle.start(), String::new());
        for &step in &self.moves {
            text.clear();
            self.puzzle.write_move(&state, step, &mut text);
            visit(&text);
            state = self.puzzle.play(&state, step);
        }
    }
    fn each_state(&self, visit: &mut dyn FnMut(&dyn StateView)) {
        let mut state = self.puzzle.start();
        visit(&View(&*self.puzzle, &state));
        for &step in &self.moves {
            state = self.puzzle.play(&state, step);
            visit(&View(&*self.puzzle, &state));
        }
    }
    fn replay(&self) -> Result<f64, ReplayError> {
        internal::replay_precisely(&*self.puzzle, &self.moves)
    }

    fn texts(&self) -> Box<dyn ExactSizeIterator<Item = String> + '_> {
        let mut state = self.puzzle.start();
        Box::new(self.moves.iter().map(move |&step| {
            let text = self.puzzle.move_text(&state, step);
            state = self.puzzle.play(&state, step);
            text
        }))
    }
}
