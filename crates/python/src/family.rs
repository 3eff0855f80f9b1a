//! Registers Python's problems and heuristics with the harness.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use searchlab::engine::DEAD_END;
use searchlab::puzzles::{CellHeuristic, Family, InputError, Instance, Random, Statement};

use crate::halt::{Halt, lock};
use crate::problem::{Guess, Guessing, Problem, Space, amount};
use crate::scale::whole;
use crate::states::States;

/// The harness keeps names for good, so each is leaked once.
pub(crate) fn lasting(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut names = lock(&NAMES);
    names.get(name).copied().unwrap_or_else(|| {
        let name = &*name.to_owned().leak();
        names.insert(name);
        name
    })
}

/// A start is a problem's name.
#[derive(Clone)]
pub(crate) struct Problems {
    pub(crate) name: &'static str,
    pub(crate) all: Arc<[Arc<Problem>]>,
    pub(crate) halt: Arc<Halt>,
    pub(crate) shown: Arc<Py<PyDict>>,
    /// Of the instance that was built last, which is the one that is searched.
    pub(crate) latest: Arc<Mutex<Arc<States>>>,
}

impl Family for Problems {
    fn name(&self) -> &'static str {
        self.name
    }

    fn sample_sizes(&self) -> &'static [&'static str] {
        &[]
    }

    fn instance(&self, start: &str, _: Option<&str>) -> Result<Instance, InputError> {
        let problem = self.all.iter().find(|problem| problem.callbacks.name == start);
        let problem =
            problem.ok_or_else(|| InputError::new(format!("no problem is named `{start}`")))?;
        let space =
            Space::new(Arc::clone(problem), Arc::clone(&self.halt), Arc::clone(&self.shown))
                .map_err(|error| {
                    self.halt.stop(error.into());
                    InputError::new("the initial state is not hashable")
                })?;
        let earlier = std::mem::replace(&mut *lock(&self.latest), Arc::clone(&space.states));
        drop(earlier);
        let mut builder = Instance::unchecked_builder(space);
        for (index, guess) in problem.callbacks.heuristics.iter().enumerate() {
            let problem = Arc::clone(problem);
            builder = builder
                .heuristic_with_tables(lasting(&guess.name), move |_, _| {
                    Ok(Guessing(Arc::clone(&problem), index))
                })
                .amend(|info| info.admissible = guess.admissible);
        }
        Ok(builder.build().written_as(start))
    }

    fn generate(&self, _: &str, _: &mut Random) -> Result<Statement, InputError> {
        Err(InputError::new("problems from Python have no sizes"))
    }
}

/// A heuristic for a built-in puzzle, whose function takes a tuple of cells and how many are in a row.
pub(crate) fn on_cells(guess: &Arc<Guess>, halt: &Arc<Halt>) -> CellHeuristic {
    let (own, halt) = (Arc::clone(guess), Arc::clone(halt));
    let heuristic = CellHeuristic::new(lasting(&guess.name), move |goal| {
        let (guess, halt) = (Arc::clone(&own), Arc::clone(&halt));
        let (scale, columns) = (f64::from(goal.cost_scale), goal.columns);
        move |cells: &[u16]| {
            let Some(function) = &guess.function else { return 0 };
            let call = |python: Python| {
                python.check_signals()?;
                amount(
                    &function.bind(python).call1((PyTuple::new(python, cells)?, columns))?,
                    "an estimate",
                    || format!("{cells:?}"),
                )
            };
            match halt.guard(|| Ok(Python::attach(call)? * scale)) {
                Some(units) if units.is_finite() => {
                    (whole(units).unwrap_or(units) as u32).min(DEAD_END - 1)
                }
                _ => DEAD_END,
            }
        }
    });
    if guess.admissible { heuristic.admissible() } else { heuristic }
}
