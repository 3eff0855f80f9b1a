//! A problem in Python, as the engine and the harness see it.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use searchlab::engine::internal::{Fraction, Precision, rounded};
use searchlab::engine::{Cost, Heuristic, Puzzle};
use searchlab::puzzles::Notation;

use crate::guess::{Guess, amount};
use crate::halt::{Cause, Halt};
use crate::scale::Scale;
use crate::states::{Hashed, Keeping, States};

/// As on a graph.
const HIGHEST_COST: f64 = 1e15;

/// The callbacks of `_problem.Adapted`.
#[derive(FromPyObject)]
pub(crate) struct Callbacks {
    /// What a suite calls its start.
    pub(crate) label: String,
    size: String,
    initial: Py<PyAny>,
    /// Lists each child, and after each its cost unless all are 1.
    children: Py<PyAny>,
    is_goal: Py<PyAny>,
    has_unit_costs: bool,
    /// Only of a problem whose moves can be undone.
    goals: Option<Vec<Py<PyAny>>>,
    pub(crate) heuristics: Vec<Guess>,
    keeping: Keeping,
    describe: Py<PyAny>,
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

impl Space {
    pub(crate) fn new(
        problem: Arc<Problem>,
        halt: Arc<Halt>,
        shown: Arc<Py<PyDict>>,
    ) -> PyResult<Self> {
        let (states, Callbacks { initial, keeping, .. }) = (States::default(), &problem.callbacks);
        let start = Python::attach(|python| states.number(initial.bind(python), keeping))?;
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

    fn steps(&self, from: u32, mut visit: impl FnMut(Step)) {
        self.ask(from, |it, state| {
            state.py().check_signals()?;
            let listed = it.children.bind(state.py()).call1((&state,))?;
            let mut items = listed.cast_into::<PyList>().map_err(PyErr::from)?.into_iter();
            // Each child is looked up only once the next is hashed, which hides the wait for memory.
            let mut waiting = None;
            let mut look_up = |child: Option<(Hashed, u64)>| -> PyResult<()> {
                if let Some((child, cost)) = child {
                    visit(Step { from, to: self.states.number_hashed(child, &it.keeping)?, cost });
                }
                Ok(())
            };
            while let Some(next) = items.next() {
                let cost = match (!it.has_unit_costs).then(|| items.next()).flatten() {
                    Some(cost) => step_cost(&cost, &state, &next)?,
                    None => 1.0,
                };
                // An action of infinite cost cannot be taken.
                if cost.is_finite() {
                    let cost = self.problem.scale.units(cost)?.to_bits();
                    look_up(waiting.replace((self.states.hashed(next, &it.keeping)?, cost)))?;
                }
            }
            Ok(look_up(waiting)?)
        });
    }
}

fn step_cost(cost: &Bound<PyAny>, from: &Bound<PyAny>, to: &Bound<PyAny>) -> PyResult<f64> {
    let cost = amount(cost, "a cost", || format!("the action from {from:?} to {to:?}"))?;
    if cost.is_finite() && cost > HIGHEST_COST {
        let cause =
            format!("a cost is at most {HIGHEST_COST:e}, but one from {from:?} is {cost:e}");
        return Err(PyOverflowError::new_err(cause));
    }
    Ok(cost)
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
        self.steps(state, visit);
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

    fn missing_move(&self, &from: &u32, &to: &u32) -> Step {
        self.ask(from, |it, state| -> Result<(), Cause> {
            let next = self.states.object(state.py(), to);
            let promise = if it.goals.is_some() { ", and `reversible` promises a way back from each" } else { "" };
            Err(PyValueError::new_err(format!(
                "the search counted on a move from {state:?} to {next:?}, but there is none now; a state must always have equal successors{promise}"
            ))
            .into())
        });
        Step { from, to, cost: 0 }
    }

    fn goals(&self) -> Option<Vec<u32>> {
        let Callbacks { goals, keeping, .. } = &self.problem.callbacks;
        let number = |goal: &Py<PyAny>| {
            self.halt.guard(|| {
                Ok(Python::attach(|python| self.states.number(goal.bind(python), keeping))?)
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

/// One of a problem's heuristics, by its index.
pub(crate) struct Guessing(pub(crate) Arc<Problem>, pub(crate) usize);

impl Guessing {
    fn guess(&self) -> &Guess {
        &self.0.callbacks.heuristics[self.1]
    }
}

impl Heuristic<Space> for Guessing {
    type Estimate = Fraction;
    const ADMISSIBLE: bool = false;
    const BATCHES: bool = true;
    const SCALE: u32 = Fraction::SCALE;

    fn estimate(&self, space: &Space, &state: &u32) -> Fraction {
        let guess = self.guess();
        let estimate = guess.function.as_ref().map_or(Some(0.0), |function| {
            space.ask(state, |_, state| Ok(guess.of_one(function, &state)?))
        });
        let units = estimate.unwrap_or(f64::INFINITY) * f64::from(space.cost_scale());
        Fraction::new(units, Self::SCALE, space.precision())
    }

    fn estimate_batch(&self, space: &Space, states: &[u32]) -> Vec<Fraction> {
        let guess = self.guess();
        let all = |python: Python| {
            let states = states.iter().map(|&state| space.states.object(python, state)).collect();
            guess
                .function
                .as_ref()
                .map(|function| guess.of_all(python, function, states))
                .transpose()
        };
        let units = match space.halt.guard(|| Ok(Python::attach(all)?)) {
            Some(Some(all)) => all.iter().map(|it| it * f64::from(space.cost_scale())).collect(),
            Some(None) => vec![0.0; states.len()],
            None => vec![f64::INFINITY; states.len()],
        };
        Fraction::all(units, Self::SCALE, space.precision())
    }

    fn is_admissible(&self) -> bool {
        self.guess().admissible
    }

    fn is_consistent(&self) -> bool {
        self.guess().consistent
    }
}
