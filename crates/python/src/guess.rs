//! Calls a heuristic in Python, on a problem's states or on a built-in puzzle's cells.

use std::sync::Arc;

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};
use searchlab::puzzles::{CellEstimator, CellHeuristic, GoalCells};

use crate::halt::Halt;

/// The fields of `_heuristics.Guess`.
#[derive(FromPyObject)]
pub(crate) struct Guess {
    pub(crate) name: String,
    pub(crate) function: Option<Py<PyAny>>,
    is_batched: bool,
    pub(crate) admissible: bool,
    pub(crate) consistent: bool,
}

/// A number from 0 up, or infinity.
pub(crate) fn amount(
    value: &Bound<PyAny>,
    what: &str,
    about: impl Fn() -> String,
) -> PyResult<f64> {
    match value.extract::<f64>() {
        Ok(amount) if amount >= 0.0 => Ok(amount),
        Ok(_) => Err(PyValueError::new_err(format!(
            "{what} cannot be negative or nan, but that of {} is {value:?}",
            about()
        ))),
        Err(_) => Err(PyTypeError::new_err(format!(
            "{what} must be a number, but that of {} is {value:?}",
            about()
        ))),
    }
}

impl Guess {
    pub(crate) fn of_one(&self, function: &Py<PyAny>, state: &Bound<PyAny>) -> PyResult<f64> {
        let python = state.py();
        if self.is_batched {
            return Ok(self.of_all(python, function, vec![state.clone()])?[0]);
        }
        amount(&function.bind(python).call1((state,))?, "an estimate", || format!("{state:?}"))
    }

    /// The package sees to it that a batch gives a list of the right length.
    pub(crate) fn of_all<'py>(
        &self,
        python: Python<'py>,
        function: &Py<PyAny>,
        states: Vec<Bound<'py, PyAny>>,
    ) -> PyResult<Vec<f64>> {
        python.check_signals()?;
        if !self.is_batched {
            return states.iter().map(|state| self.of_one(function, state)).collect();
        }
        let estimates = function.bind(python).call1((PyList::new(python, &states)?,))?;
        let pairs = estimates.cast_into::<PyList>()?.into_iter().zip(states);
        pairs.map(|(it, state)| amount(&it, "an estimate", || format!("{state:?}"))).collect()
    }
}

/// One instance's view of a heuristic for a built-in puzzle. After a failure, all is a dead end.
struct OnCells {
    guess: Arc<Guess>,
    function: Option<Py<PyAny>>,
    halt: Arc<Halt>,
    scale: f64,
}

impl OnCells {
    fn ask<T>(&self, question: impl FnOnce(Python, &Py<PyAny>) -> PyResult<T>) -> Option<T> {
        let function = self.function.as_ref()?;
        self.halt.guard(|| Ok(Python::attach(|python| question(python, function))?))
    }
}

impl CellEstimator for OnCells {
    fn estimate(&self, cells: &[u16]) -> f64 {
        let estimate = self.ask(|python, function| {
            python.check_signals()?;
            self.guess.of_one(function, PyTuple::new(python, cells)?.as_any())
        });
        estimate.unwrap_or(f64::INFINITY) * self.scale
    }

    fn estimate_batch(&self, states: &[Vec<u16>]) -> Vec<f64> {
        let estimates = self.ask(|python, function| {
            let tuples = states.iter().map(|cells| Ok(PyTuple::new(python, cells)?.into_any()));
            self.guess.of_all(python, function, tuples.collect::<PyResult<_>>()?)
        });
        let estimates = estimates.unwrap_or_else(|| vec![f64::INFINITY; states.len()]);
        estimates.into_iter().map(|estimate| estimate * self.scale).collect()
    }
}

/// For a built-in puzzle, `function` takes the cells in a row and those of each goal. It returns the
/// function that estimates.
pub(crate) fn on_cells(name: &'static str, guess: &Arc<Guess>, halt: &Arc<Halt>) -> CellHeuristic {
    let (own, halt) = (Arc::clone(guess), Arc::clone(halt));
    let heuristic = CellHeuristic::fractional(name, move |goal: &GoalCells| {
        let bind = |it: &Py<PyAny>| {
            halt.guard(|| {
                Ok(Python::attach(|python| it.call1(python, (goal.columns, &goal.goals)))?)
            })
        };
        Box::new(OnCells {
            guess: Arc::clone(&own),
            function: own.function.as_ref().and_then(bind),
            halt: Arc::clone(&halt),
            scale: goal.cost_scale.into(),
        })
    });
    match (guess.consistent, guess.admissible) {
        (true, _) => heuristic.consistent(),
        (false, true) => heuristic.admissible(),
        (false, false) => heuristic,
    }
}
