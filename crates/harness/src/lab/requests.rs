//! What to search an instance with, from the algorithms and heuristics that a user listed.

use searchlab_puzzles::Instance;

use crate::context::Context;
use crate::failure::{Result, refuse};
use crate::inputs::registry::lists::{self, Listed, ListedAlgorithm};
use crate::inputs::registry::{NamedPuzzle, Registry};
use crate::numbers::stats::grouped;
use crate::runner::Request;

/// Either list may be empty, or hold `all`.
#[derive(Clone, Default)]
pub(crate) struct Wish {
    pub(crate) algorithms: Vec<String>,
    pub(crate) heuristics: Vec<String>,
}

impl Wish {
    pub(crate) fn is_race(&self) -> bool {
        [&self.algorithms, &self.heuristics]
            .iter()
            .any(|names| names.len() > 1 || names.iter().any(|name| lists::is_all(name)))
    }

    pub(crate) fn algorithms(&self, context: &Context) -> Result<Vec<ListedAlgorithm<'_, String>>> {
        let registry = context.registry;
        let all: Vec<_> = registry.algorithms().map(|algorithm| (algorithm, None)).collect();
        let algorithms =
            lists::spell_out(&self.algorithms, &all, |name| registry.algorithm(name, &[]))?;
        if let ([Listed { item: (algorithm, implied), .. }], [heuristic]) =
            (&algorithms[..], &self.heuristics[..])
        {
            if let Some(implied) =
                implied.filter(|implied| !heuristic.eq_ignore_ascii_case(implied))
            {
                refuse!("this algorithm's name implies the heuristic {implied}, not {heuristic}");
            }
            if !algorithm.is_informed() {
                context.listener.warn(&format!(
                    "{} uses no heuristic, so {heuristic} has no effect",
                    algorithm.name()
                ));
            }
        }
        Ok(algorithms)
    }

    /// The set-ups for one instance. What was named must apply; `all` is all that does.
    pub(crate) fn requests(
        &self,
        registry: &Registry,
        algorithms: &[ListedAlgorithm<String>],
        puzzle: &NamedPuzzle,
        instance: &Instance,
    ) -> Result<Vec<Request>> {
        let known = puzzle.heuristics(instance);
        let usable = known.iter().filter(|info| info.obstacle.is_none() && !info.only_when_named);
        let all: Vec<_> = usable.map(|info| info.name).collect();
        let heuristics = lists::spell_out(&self.heuristics, &all, |name| {
            Ok(puzzle.heuristic(instance, name)?.name)
        })?;

        let mut requests = Vec::new();
        let mut add = |algorithm, heuristic: Option<&str>, must_apply| {
            let request = Request { algorithm, heuristic: heuristic.map(String::from) };
            match request.steps(registry, puzzle, instance) {
                Ok(_) => requests.push(request),
                Err(failure) if must_apply => return Err(failure),
                Err(_) => {}
            }
            Ok(())
        };
        // What the user left out, the puzzle's plan supplies.
        match (algorithms, &heuristics[..]) {
            ([], []) => add(None, None, true)?,
            ([], _) => {
                for repeats in grouped(&heuristics, |heuristic| heuristic.item) {
                    add(None, Some(repeats[0].item), true)?;
                }
            }
            _ => {
                for pair in lists::pairs(algorithms, &heuristics) {
                    add(Some(pair.algorithm), pair.heuristic, pair.algorithm_named.is_some())?;
                }
            }
        }
        Ok(requests)
    }
}
