//! Registers Python's problems and heuristics with the harness.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};
use searchlab::puzzles::{Answer, Family, InputError, Instance, Random, Statement};

use crate::halt::{Halt, lock};
use crate::problem::{Guessing, Problem, Space};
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

/// A start is a problem's label.
#[derive(Clone)]
pub(crate) struct Problems {
    pub(crate) name: &'static str,
    pub(crate) all: Arc<[Arc<Problem>]>,
    pub(crate) halt: Arc<Halt>,
    pub(crate) shown: Arc<Py<PyDict>>,
    /// Of the instance that was built last, which is the one that is searched.
    pub(crate) latest: Arc<Mutex<Arc<States>>>,
}

impl Problems {
    /// The states of the latest solution: a problem's own, or a built-in puzzle's as text.
    pub(crate) fn path<'py>(&self, python: Python<'py>, answer: &Answer) -> Vec<Bound<'py, PyAny>> {
        let (states, mut path) = (Arc::clone(&lock(&self.latest)), Vec::new());
        answer.each_state(&mut |state| {
            path.push(if self.all.is_empty() {
                PyString::new(python, &state.text()).into_any()
            } else {
                states.object(python, state.place() as u32)
            });
        });
        path
    }
}

impl Family for Problems {
    fn name(&self) -> &'static str {
        self.name
    }

    fn sample_sizes(&self) -> &'static [&'static str] {
        &[]
    }

    fn instance(&self, start: &str, _: Option<&str>) -> Result<Instance, InputError> {
        let problem = self.all.iter().find(|problem| problem.callbacks.label == start);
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
