//! The puzzles, heuristics and algorithms that names can refer to.

use std::sync::Arc;

use searchlab_engine::{Algorithm, Explorer, Limits, Name, NameError, StateId, Status};
use searchlab_puzzles::{
    Answer, CellHeuristic, Checkers, Family, Fractions, HeuristicInfo, Infexion, Instance, Knights,
    OutsideAlgorithm, Random, Searcher, SetupError, Statement, Tiles, Workshop,
};

use crate::failure::{Result, refuse};
use crate::suite::Solver;

/// Names that stand for an algorithm with a heuristic.
const PAIR_ALIASES: [(&str, &str, &str); 1] = [("cus2", "astar", "misplaced")];

/// Everything that the harness can run. What is added later wins over an equal name.
#[derive(Clone)]
pub struct Registry {
    families: Vec<Arc<dyn Family>>,
    heuristics: Vec<(&'static str, CellHeuristic)>,
    algorithms: Vec<Outside>,
}

/// An algorithm that a user added.
#[derive(Clone)]
pub(crate) struct Outside {
    name: &'static str,
    informed: bool,
    run: Arc<OutsideAlgorithm>,
}

/// Whatever can stand in the `algorithm` column.
#[derive(Clone)]
pub(crate) enum Method {
    Engine(Algorithm),
    Outside(Outside),
    Program(Solver),
}

impl Registry {
    /// The five puzzles and the engine's algorithms.
    pub fn builtin() -> Self {
        Self { families: Vec::new(), heuristics: Vec::new(), algorithms: Vec::new() }
            .puzzle(Checkers::default())
            .puzzle(Knights::default())
            .puzzle(Fractions::default())
            .puzzle(Tiles::default())
            .puzzle(Infexion::default())
    }

    /// Adds a puzzle.
    pub fn puzzle(mut self, family: impl Family + 'static) -> Self {
        self.families.retain(|other| other.name() != family.name());
        self.families.push(Arc::new(family));
        self
    }

    /// Adds a heuristic to the puzzle with this name.
    ///
    /// # Panics
    /// If there is no such puzzle.
    pub fn heuristic(mut self, puzzle: &'static str, heuristic: CellHeuristic) -> Self {
        assert!(
            self.families().any(|family| family.name() == puzzle),
            "no puzzle is named `{puzzle}`"
        );
        self.heuristics.retain(|(owner, other)| {
            (*owner, other.info().name) != (puzzle, heuristic.info().name)
        });
        self.heuristics.push((puzzle, heuristic));
        self
    }

    /// Adds an algorithm that runs once with each heuristic. It returns the states from the start
    /// to a goal, as for [`explore`](searchlab_engine::explore).
    pub fn informed_algorithm<A>(self, name: &'static str, run: A) -> Self
    where
        A: Fn(&mut dyn Explorer) -> std::result::Result<Vec<StateId>, Status>
            + Send
            + Sync
            + 'static,
    {
        self.outside(Outside { name, informed: true, run: Arc::new(run) })
    }

    /// Adds an algorithm that uses no heuristic.
    pub fn uninformed_algorithm<A>(self, name: &'static str, run: A) -> Self
    where
        A: Fn(&mut dyn Explorer) -> std::result::Result<Vec<StateId>, Status>
            + Send
            + Sync
            + 'static,
    {
        self.outside(Outside { name, informed: false, run: Arc::new(run) })
    }

    fn outside(mut self, algorithm: Outside) -> Self {
        self.algorithms.retain(|other| other.name != algorithm.name);
        self.algorithms.push(algorithm);
        self
    }

    pub(crate) fn families(&self) -> impl Iterator<Item = &dyn Family> {
        self.families.iter().map(|family| &**family)
    }

    /// Every algorithm with its default options.
    pub(crate) fn methods(&self) -> impl Iterator<Item = Method> {
        let replaced = |algorithm: &Algorithm| {
            self.algorithms.iter().any(|outside| outside.name == algorithm.name())
        };
        let engine =
            Algorithm::all().filter(move |algorithm| !replaced(algorithm)).map(Method::Engine);
        engine.chain(self.algorithms.iter().cloned().map(Method::Outside))
    }

    /// The algorithm that a name means, and the heuristic if the name implies one.
    pub(crate) fn method(
        &self,
        text: &str,
        solvers: &[Solver],
    ) -> Result<(Method, Option<&'static str>)> {
        if let Some(solver) =
            solvers.iter().find(|solver| solver.name.to_lowercase() == text.trim().to_lowercase())
        {
            return Ok((Method::Program(solver.clone()), None));
        }
        let name: Name = text.parse()?;
        if let Some(outside) =
            self.algorithms.iter().find(|outside| outside.name.eq_ignore_ascii_case(name.base()))
        {
            name.allow(&[])?;
            return Ok((Method::Outside(outside.clone()), None));
        }
        if let Some((alias, algorithm, heuristic)) =
            PAIR_ALIASES.into_iter().find(|(alias, ..)| *alias == name.base())
        {
            return Ok((
                Method::Engine(name.to_string().replacen(alias, algorithm, 1).parse()?),
                Some(heuristic),
            ));
        }
        if name.base().parse::<Algorithm>().is_err() {
            let valid = self
                .methods()
                .map(|method| method.name())
                .chain(solvers.iter().map(|solver| solver.name.clone()));
            return Err(NameError::unknown("algorithm", name.base(), valid).into());
        }
        Ok((Method::Engine(text.parse()?), None))
    }

    pub(crate) fn kind(&self, text: &str) -> Result<Kind> {
        let name: Name = text.parse()?;
        let Some(family) =
            self.families.iter().find(|family| family.name().eq_ignore_ascii_case(name.base()))
        else {
            return Err(NameError::unknown(
                "puzzle",
                name.base(),
                self.families().map(Family::name),
            )
            .into());
        };
        let added = self.heuristics.iter().filter(|(puzzle, _)| *puzzle == family.name());
        Ok(Kind {
            name: name.to_string(),
            family: family.configure(&name)?.unwrap_or_else(|| Arc::clone(family)),
            added: added.map(|(_, heuristic)| heuristic.clone()).collect(),
        })
    }
}

impl Method {
    pub(crate) fn name(&self) -> String {
        match self {
            Self::Engine(algorithm) => algorithm.to_string(),
            Self::Outside(outside) => outside.name.into(),
            Self::Program(solver) => solver.name.clone(),
        }
    }

    pub(crate) fn is_informed(&self) -> bool {
        match self {
            Self::Engine(algorithm) => algorithm.is_informed(),
            Self::Outside(outside) => outside.informed,
            Self::Program(_) => false,
        }
    }

    /// The search alone. `None` for an outside solver, which needs no searcher.
    pub(crate) fn search(&self, searcher: &Searcher, limits: &Limits) -> Option<Answer> {
        match self {
            Self::Engine(algorithm) => Some(searcher.search(algorithm, limits)),
            Self::Outside(outside) => Some(searcher.explore(&*outside.run, limits)),
            Self::Program(_) => None,
        }
    }

    pub(crate) fn is_threaded(&self) -> bool {
        matches!(self, Self::Engine(algorithm) if algorithm.threads() > 1)
    }
}

/// A puzzle with its options, and the heuristics that a user added to it.
pub(crate) struct Kind {
    pub(crate) name: String,
    pub(crate) family: Arc<dyn Family>,
    added: Vec<CellHeuristic>,
}

impl Kind {
    pub(crate) fn heuristics(&self, instance: &Instance) -> Vec<HeuristicInfo> {
        let added = || self.added.iter().map(CellHeuristic::info);
        let own = instance.heuristics().filter(|own| added().all(|other| other.name != own.name));
        own.chain(added()).cloned().collect()
    }

    pub(crate) fn heuristic(&self, instance: &Instance, name: &str) -> Result<HeuristicInfo> {
        let all = self.heuristics(instance);
        let found = all.iter().find(|info| info.name.eq_ignore_ascii_case(name.trim())).cloned();
        found.ok_or_else(|| {
            NameError::unknown(
                &format!("{} heuristic", self.family.name()),
                name,
                all.iter().map(|info| info.name),
            )
            .into()
        })
    }

    /// Refuses a set-up that cannot run on the instance.
    pub(crate) fn admit(
        &self,
        instance: &Instance,
        method: &Method,
        heuristic: Option<&str>,
    ) -> Result<()> {
        if let Method::Engine(algorithm) = method
            && !instance.supports(algorithm)
        {
            refuse!(
                "{algorithm} needs goals that can be listed and moves that can be reversed, which {} does not have",
                self.name
            );
        }
        if let Some(name) = heuristic
            && let Some(obstacle) = self.heuristic(instance, name)?.obstacle
        {
            refuse!("{name} {obstacle}");
        }
        Ok(())
    }

    pub(crate) fn prepare(
        &self,
        instance: &Instance,
        heuristic: Option<&str>,
        workshop: &Workshop,
    ) -> std::result::Result<Searcher, SetupError> {
        match self.added.iter().find(|added| Some(added.info().name) == heuristic) {
            Some(added) => Ok(instance.prepare_with(added)),
            None => instance.prepare(heuristic, workshop),
        }
    }

    /// Seeded instance `index`, counted from 0.
    pub(crate) fn seeded(&self, size: &str, seed: u64, index: u64) -> Result<Statement> {
        Ok(self.family.generate(size, &mut Random::new(seed, index))?)
    }
}
