//! A problem in Python, as the engine and the harness see it.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use searchlab::engine::internal::{Precision, rounded};
use searchlab::engine::{Cost, Estimate, Heuristic, Puzzle};
use searchlab::puzzles::Notation;

use crate::halt::{Cause, Halt};
use crate::scale::{Scale, whole};
use crate::states::States;

/// As on a graph.
const HIGHEST_COST: f64 = 1e15;

/// The callbacks of `_problem.Adapted`.
#[derive(FromPyObject)]
pub(crate) struct Callbacks {
    pub(crate) name: String,
    size: String,
    initial: Py<PyAny>,
    children: Py<PyAny>,
    is_goal: Py<PyAny>,
    has_unit_costs: bool,
    /// Only of a problem whose moves can be undone.
    goals: Option<Vec<Py<PyAny>>>,
    pub(crate) heuristics: Vec<Guess>,
    size_of: Py<PyAny>,
    describe: Py<PyAny>,
}

/// A heuristic, with what the user declares of it. Without a function it is zero.
#[derive(FromPyObject)]
pub(crate) struct Guess {
    pub(crate) name: String,
    pub(crate) function: Option<Py<PyAny>>,
    pub(crate) admissible: bool,
    consistent: bool,
}

pub(crate) struct Problem {
    pub(crate) callbacks: Callbacks,
    pub(crate) scale: Scale,
}

/// One search's view of a problem.
pub(crate) struct Space {
    problem: Arc<Problem>,
    halt: Arc<Halt>,
    pub(crate) states: Arc<States>,
    /// Each state that was shown, by its text.
    shown: Arc<Py<PyDict>>,
    start: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Step {
    from: u32,
    to: u32,
    /// The bits of an `f64`.
    cost: u64,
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

impl Space {
    pub(crate) fn new(
        problem: Arc<Problem>,
        halt: Arc<Halt>,
        shown: Arc<Py<PyDict>>,
    ) -> PyResult<Self> {
        let (states, Callbacks { initial, size_of, .. }) = (States::default(), &problem.callbacks);
        let start = Python::attach(|python| states.number(initial.bind(python), size_of))?;
        Ok(Self { problem, halt, states: Arc::new(states), shown, start })
    }

    fn ask<T>(
        &self,
        state: u32,
        question: impl FnOnce(&Callbacks, Bound<PyAny>) -> Result<T, Cause>,
    ) -> Option<T> {
        self.halt.guard(|| {
            Python::attach(|python| {
                question(&self.problem.callbacks, self.states.object(python, state))
            })
        })
    }

    fn steps(&self, from: u32) -> Option<Vec<Step>> {
        self.ask(from, |Callbacks { children, size_of, .. }, state| {
            state.py().check_signals()?;
            let listed = children
                .bind(state.py())
                .call1((&state,))?
                .cast_into::<PyList>()
                .map_err(PyErr::from)?;
            let (mut steps, mut items) = (Vec::with_capacity(listed.len() / 2), listed.into_iter());
            while let Some((next, cost)) = items.next().zip(items.next()) {
                let cost =
                    amount(&cost, "a cost", || format!("the action from {state:?} to {next:?}"))?;
                if cost.is_finite() && cost > HIGHEST_COST {
                    let cause = format!(
                        "a cost is at most {HIGHEST_COST:e}, but one from {state:?} is {cost:e}"
                    );
                    return Err(PyOverflowError::new_err(cause).into());
                }
                // An action of infinite cost cannot be taken.
                if cost.is_finite() {
                    steps.push(Step {
                        from,
                        to: self.states.number(&next, size_of)?,
                        cost: self.problem.scale.units(cost)?.to_bits(),
                    });
                }
            }
            Ok(steps)
        })
    }
}

impl Puzzle for Space {
    type State = u32;
    type Move = Step;
    const PRECISE_COSTS: bool = true;

    fn start(&self) -> u32 {
        self.start
    }

    fn is_goal(&self, &state: &u32) -> bool {
        self.ask(state, |it, state| Ok(it.is_goal.bind(state.py()).call1((state,))?.is_truthy()?))
            .unwrap_or(false)
    }

    fn moves(&self, &state: &u32, visit: impl FnMut(Step)) {
        self.steps(state).into_iter().flatten().for_each(visit);
    }

    fn apply(&self, _: &u32, step: Step) -> u32 {
        step.to
    }

    fn cost(&self, step: Step) -> Cost {
        rounded(self.precise_cost(step))
    }

    fn precise_cost(&self, step: Step) -> f64 {
        f64::from_bits(step.cost)
    }

    fn precision(&self) -> Precision {
        self.problem.scale.precision()
    }

    /// Only a problem whose moves can be undone is searched backwards.
    fn precise_moves_into(&self, state: &u32, mut visit: impl FnMut(u32, f64)) {
        self.moves(state, |step| visit(step.to, self.precise_cost(step)));
    }

    fn cost_scale(&self) -> u32 {
        self.problem.scale.get()
    }

    fn has_unit_costs(&self) -> bool {
        self.problem.callbacks.has_unit_costs
    }

    fn held_bytes(&self) -> Option<&AtomicU64> {
        Some(&self.states.bytes)
    }

    fn is_reversible(&self) -> bool {
        self.problem.callbacks.goals.is_some()
    }

    fn inverse(&self, Step { from, to, cost }: Step) -> Step {
        Step { from: to, to: from, cost }
    }

    fn goals(&self) -> Option<Vec<u32>> {
        let Callbacks { goals, size_of, .. } = &self.problem.callbacks;
        let number = |goal: &Py<PyAny>| {
            self.halt.guard(|| {
                Ok(Python::attach(|python| self.states.number(goal.bind(python), size_of))?)
            })
        };
        Some(goals.as_ref()?.iter().filter_map(number).collect())
    }
}

impl Notation for Space {
    fn size(&self) -> String {
        self.problem.callbacks.size.clone()
    }

    fn state_text(&self, &state: &u32) -> String {
        let text = self.ask(state, |it, state| {
            let text = it.describe.bind(state.py()).call1((&state,))?;
            self.shown.bind(state.py()).set_item(&text, state)?;
            Ok(text.extract()?)
        });
        text.unwrap_or_default()
    }

    /// The package finds the actions again from the states.
    fn move_text(&self, _: &u32, step: Step) -> String {
        step.to.to_string()
    }

    fn place(&self, &state: &u32) -> usize {
        state as usize
    }
}

/// So that a whole score stays exact.
const HIGHEST_ESTIMATE: f64 = 4e15;

/// One of a problem's heuristics, by its index.
pub(crate) struct Guessing(pub(crate) Arc<Problem>, pub(crate) usize);

/// Infinite at a dead end.
#[derive(Clone, Copy)]
pub(crate) struct Value(f64);

impl Estimate for Value {
    fn value(&self) -> u64 {
        self.0 as u64
    }

    fn precise(&self) -> f64 {
        self.0
    }

    fn is_dead_end(&self) -> bool {
        self.0.is_infinite()
    }
}

impl Guessing {
    fn guess(&self) -> &Guess {
        &self.0.callbacks.heuristics[self.1]
    }
}

impl Heuristic<Space> for Guessing {
    type Estimate = Value;
    const ADMISSIBLE: bool = false;
    const SCALE: u32 = 10_000;

    fn estimate(&self, space: &Space, &state: &u32) -> Value {
        let Some(function) = &self.guess().function else { return Value(0.0) };
        let estimate = space.ask(state, |_, state| {
            Ok(amount(&function.bind(state.py()).call1((&state,))?, "an estimate", || {
                format!("{state:?}")
            })?)
        });
        let Some(estimate) = estimate.filter(|it| it.is_finite()) else {
            return Value(f64::INFINITY);
        };
        let units = estimate * f64::from(space.cost_scale()) * f64::from(Self::SCALE);
        Value(match space.precision() {
            Precision::Whole => whole(units.min(HIGHEST_ESTIMATE)).unwrap_or(units.floor()),
            Precision::Real => units.min(f64::MAX),
        })
    }

    fn is_admissible(&self) -> bool {
        self.guess().admissible
    }

    fn is_consistent(&self) -> bool {
        self.guess().consistent
    }
}
