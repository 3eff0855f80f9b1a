//! Makes an instance from a puzzle, its heuristics and its kernels.

use std::marker::PhantomData;
use std::sync::Arc;

use searchlab_engine::internal::{OwnTypes, Performer, Plain, Words, search_typed};
use searchlab_engine::kernels::{self, Kernel};
use searchlab_engine::{Blind, Heuristic};

use super::cells::CellHeuristic;
use super::plan::{Attempt, Effort, HeuristicInfo};
use super::promises;
use super::ready::{Factory, Fallback, Instance};
use super::searcher::{Answer, Compiled, Searcher};
use crate::{Notation, SetupError, Workshop};

/// Gathers a puzzle's heuristics. Made by [`Instance::builder`].
pub struct InstanceBuilder<P: Notation, F = OwnTypes> {
    common: Arc<Common<P>>,
    instance: Instance,
    form: PhantomData<F>,
}

/// What all set-ups of an instance share.
struct Common<P: Notation> {
    puzzle: Arc<P>,
    uninformed: &'static [Kernel<P, Blind>],
    /// Whether the puzzle's promises are tried on a sample before each search.
    is_checked: bool,
}

fn compiled<F: Performer<P>, P: Notation, H: Heuristic<P>>(
    heuristic: H,
    kernels: &'static [Kernel<P, H>],
) -> Compiled<P, H> {
    Compiled {
        heuristic,
        kernels,
        general: if const { F::IS_SHARED } { None } else { Some(search_typed) },
    }
}

impl Instance {
    /// Begins an instance of `puzzle`. All algorithms are compiled for it and each of its heuristics.
    ///
    /// What it promises, such as inverses and ranks, is tried on some states near its start when a
    /// search is [prepared](Self::prepare).
    pub fn builder<P: Notation>(puzzle: P) -> InstanceBuilder<P> {
        InstanceBuilder::new(puzzle, &[kernels::offered], true)
    }

    /// [`builder`](Self::builder), for a puzzle on which a sample would have side effects.
    #[doc(hidden)]
    pub fn unchecked_builder<P: Notation>(puzzle: P) -> InstanceBuilder<P> {
        InstanceBuilder::new(puzzle, &[], false)
    }

    /// Begins an instance that shares the compiled algorithms with the other built-in puzzles, and
    /// has these kernels for uninformed search.
    pub(crate) fn builtin<P: Notation<State: Plain>>(
        puzzle: P,
        uninformed: &'static [Kernel<P, Blind>],
    ) -> InstanceBuilder<P, Words> {
        InstanceBuilder::new(puzzle, uninformed, false)
    }
}

impl<P: Notation, F: Performer<P>> InstanceBuilder<P, F> {
    #[inline(never)]
    fn new(puzzle: P, uninformed: &'static [Kernel<P, Blind>], is_checked: bool) -> Self {
        let common = Arc::new(Common { puzzle: Arc::new(puzzle), uninformed, is_checked });
        let own = Arc::clone(&common);
        let on_cells = move |heuristic: &CellHeuristic| {
            heuristic.searcher::<F, P>(&own.puzzle, compiled::<F, P, _>(Blind, uninformed))
        };
        let instance = Instance {
            puzzle: common.puzzle.clone(),
            heuristics: Vec::new(),
            blind: Self::factory(&common, |_, _| Ok(Blind), uninformed),
            on_cells: Box::new(on_cells),
            plan: Vec::new(),
            improver: None,
            written: None,
            fallback: None,
        };
        Self { common, instance, form: PhantomData }
    }

    fn factory<H: Heuristic<P> + Send + 'static>(
        common: &Arc<Common<P>>,
        build: impl Fn(&P, &Workshop) -> Result<H, SetupError> + Send + Sync + 'static,
        kernels: &'static [Kernel<P, H>],
    ) -> Factory {
        let common = Arc::clone(common);
        Box::new(move |workshop| {
            let heuristic = build(&common.puzzle, workshop)?;
            if const { !F::IS_SHARED } && common.is_checked {
                promises::check(&*common.puzzle, &heuristic).map_err(SetupError::BrokenPromise)?;
            }
            let informed = Box::new(compiled::<F, P, H>(heuristic, kernels));
            Ok(Searcher::new::<F, P>(
                &common.puzzle,
                informed,
                compiled::<F, P, _>(Blind, common.uninformed),
            ))
        })
    }

    /// Adds a heuristic, which is built only when it is used. Add the strongest last.
    pub fn heuristic<H>(self, name: &'static str, build: fn(&P) -> H) -> Self
    where
        H: Heuristic<P> + Send + 'static,
    {
        self.heuristic_with_tables(name, move |puzzle, _| Ok(build(puzzle)))
    }

    /// Adds a set-up to try, after those added before, when the user names none. Without any,
    /// that is A* with the last admissible heuristic.
    #[inline(never)]
    pub fn attempt(
        mut self,
        algorithm: &'static str,
        heuristic: Option<&'static str>,
        effort: Effort,
    ) -> Self {
        self.instance.plan.push(Attempt { algorithm, heuristic, effort });
        self
    }

    /// Names the anytime set-up that shortens a solution. Without one, that is ARA*.
    pub fn improver(mut self, algorithm: &'static str, heuristic: &'static str) -> Self {
        self.instance.improver =
            Some(Attempt { algorithm, heuristic: Some(heuristic), effort: Effort::Unbounded });
        self
    }

    /// See [`Fallback`].
    pub(crate) fn fallback(
        mut self,
        manner: &'static str,
        instance: impl Fn() -> Instance + Send + Sync + 'static,
    ) -> Self {
        let puzzle = Arc::clone(&self.common.puzzle);
        let adopt = Box::new(move |answer: Answer| answer.adopted_by(&puzzle));
        self.instance.fallback = Some(Fallback { manner, instance: Box::new(instance), adopt });
        self
    }

    /// The finished instance.
    #[inline(never)]
    pub fn build(self) -> Instance {
        if !self.instance.plan.is_empty() {
            return self.instance;
        }
        match self.instance.default_heuristic() {
            Some(name) => self.attempt("astar", Some(name), Effort::Unbounded).instance,
            None => self.attempt("uniform-cost", None, Effort::Unbounded).instance,
        }
    }

    /// Like [`heuristic`](Self::heuristic), for one that needs more than the puzzle to be built.
    pub fn heuristic_with_tables<H>(
        self,
        name: &'static str,
        build: impl Fn(&P, &Workshop) -> Result<H, SetupError> + Send + Sync + 'static,
    ) -> Self
    where
        H: Heuristic<P> + Send + 'static,
    {
        if const { F::IS_SHARED } {
            self.with_kernels(name, build, &[])
        } else {
            self.with_kernels(name, build, &[kernels::offered])
        }
    }

    /// Like [`heuristic_with_tables`](Self::heuristic_with_tables), with the kernels that are worth
    /// compiling for it.
    pub(crate) fn with_kernels<H: Heuristic<P> + Send + 'static>(
        self,
        name: &'static str,
        build: impl Fn(&P, &Workshop) -> Result<H, SetupError> + Send + Sync + 'static,
        kernels: &'static [Kernel<P, H>],
    ) -> Self {
        let factory = Self::factory(&self.common, build, kernels);
        self.add(name, H::ADMISSIBLE, factory)
    }

    #[inline(never)]
    fn add(mut self, name: &'static str, admissible: bool, factory: Factory) -> Self {
        let info = HeuristicInfo {
            name,
            admissible,
            only_when_named: false,
            is_opaque: false,
            obstacle: None,
        };
        self.instance.heuristics.push((info, factory));
        self
    }

    /// Lists an admissible heuristic that cannot even be compiled for this instance.
    pub(crate) fn missing_heuristic(self, name: &'static str, obstacle: &'static str) -> Self {
        self.add(name, true, Box::new(|_| Err(SetupError::NotCached)))
            .amend(|missing| missing.obstacle = Some(obstacle))
    }

    /// Changes what is known of the heuristic that was added last.
    pub fn amend(mut self, change: impl FnOnce(&mut HeuristicInfo)) -> Self {
        if let Some((info, _)) = self.instance.heuristics.last_mut() {
            change(info);
        }
        self
    }
}
