//! The puzzles, heuristics and algorithms that names can refer to.

mod algorithm;
pub(crate) mod lists;
mod puzzle;

use std::sync::Arc;

use algorithm::Outside;
pub(crate) use algorithm::{AnyAlgorithm, Solver};
pub(crate) use puzzle::NamedPuzzle;
use searchlab_engine::{Algorithm, Explorer, Name, NameError, StateId, Status};
use searchlab_puzzles::{
    CellHeuristic, Checkers, Family, Fractions, Graphs, Grids, Infexion, Knights, Pancakes,
    RuleFiles, Sokoban, Tiles,
};

use crate::failure::Result;

/// Names that stand for an algorithm with a heuristic.
const PAIR_ALIASES: [(&str, &str, &str); 1] = [("cus2", "astar", "misplaced")];

/// Everything that the harness can run. What is added later wins over an equal name.
#[derive(Clone)]
pub struct Registry {
    families: Vec<Arc<dyn Family>>,
    /// The names of the puzzles that a user added, perhaps in place of a built-in one.
    outside_puzzles: Vec<&'static str>,
    heuristics: Vec<(&'static str, CellHeuristic)>,
    algorithms: Vec<Outside>,
}

const TILE_ALIASES: [&str; 7] =
    ["8-puzzle", "8puzzle", "15-puzzle", "15puzzle", "24-puzzle", "n-puzzle", "npuzzle"];

impl Registry {
    /// The built-in puzzles and the engine's algorithms.
    pub fn builtin() -> Self {
        let families: Vec<Arc<dyn Family>> = vec![
            Arc::new(Checkers::default()),
            Arc::new(Knights::default()),
            Arc::new(Fractions::default()),
            Arc::new(Tiles::default()),
            Arc::new(Infexion::default()),
            Arc::new(Pancakes::default()),
            Arc::new(Grids::grid()),
            Arc::new(Grids::maze()),
            Arc::new(Graphs::default()),
            Arc::new(RuleFiles::default()),
            Arc::new(Sokoban::default()),
        ];
        Self {
            families,
            outside_puzzles: Vec::new(),
            heuristics: Vec::new(),
            algorithms: Vec::new(),
        }
    }

    /// Adds a puzzle.
    pub fn puzzle(mut self, family: impl Family + 'static) -> Self {
        self.families.retain(|other| other.name() != family.name());
        self.outside_puzzles.push(family.name());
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

    /// The puzzles.
    pub fn families(&self) -> impl Iterator<Item = &dyn Family> {
        self.families.iter().map(|family| &**family)
    }

    /// Every algorithm with its default options.
    pub(crate) fn algorithms(&self) -> impl Iterator<Item = AnyAlgorithm> {
        let replaced = |algorithm: &Algorithm| {
            self.algorithms.iter().any(|outside| outside.name == algorithm.name())
        };
        let engine = Algorithm::all()
            .filter(move |algorithm| !replaced(algorithm))
            .map(AnyAlgorithm::Engine);
        engine.chain(self.algorithms.iter().cloned().map(AnyAlgorithm::Outside))
    }

    /// The algorithm that a name means, and the heuristic if the name implies one.
    pub(crate) fn algorithm(
        &self,
        text: &str,
        solvers: &[Solver],
    ) -> Result<(AnyAlgorithm, Option<&'static str>)> {
        if let Some(solver) =
            solvers.iter().find(|solver| solver.name.to_lowercase() == text.trim().to_lowercase())
        {
            return Ok((AnyAlgorithm::Program(solver.clone()), None));
        }
        let name: Name = text.parse()?;
        if let Some(outside) =
            self.algorithms.iter().find(|outside| outside.name.eq_ignore_ascii_case(name.base()))
        {
            name.allow(&[])?;
            return Ok((AnyAlgorithm::Outside(outside.clone()), None));
        }
        if let Some((alias, algorithm, heuristic)) =
            PAIR_ALIASES.into_iter().find(|(alias, ..)| *alias == name.base())
        {
            return Ok((
                AnyAlgorithm::Engine(name.to_string().replacen(alias, algorithm, 1).parse()?),
                Some(heuristic),
            ));
        }
        if name.base().parse::<Algorithm>().is_err() {
            let valid = self
                .algorithms()
                .map(|algorithm| algorithm.name())
                .chain(solvers.iter().map(|solver| solver.name.clone()));
            return Err(NameError::unknown("algorithm", name.base(), valid).into());
        }
        Ok((AnyAlgorithm::Engine(text.parse()?), None))
    }

    pub(crate) fn named_puzzle(&self, text: &str) -> Result<NamedPuzzle> {
        let mut name: Name = text.parse()?;
        let is_known = self.families().any(|family| family.name() == name.base());
        if !is_known && TILE_ALIASES.contains(&name.base()) {
            name = name.to_string().replacen(name.base(), "tiles", 1).parse()?;
        }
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
        Ok(NamedPuzzle {
            name: name.spelling(family.verbatim_options()),
            family: family.configure(&name)?.unwrap_or_else(|| Arc::clone(family)),
            is_builtin: !self.outside_puzzles.contains(&family.name()),
            added: added.map(|(_, heuristic)| heuristic.clone()).collect(),
        })
    }
}
