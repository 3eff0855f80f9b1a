//! Does one call's work: with the user's problems registered, under Ctrl-C, and again if rescaled.

use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use searchlab::engine::Limits;
use searchlab::puzzles::Answer;
use searchlab::{Failure, Lab, Registry};

use crate::family::{Problems, lasting};
use crate::guess::{Guess, on_cells};
use crate::halt::{Halt, lock};
use crate::problem::{Callbacks, Problem};
use crate::scale::Scale;

const SIGNAL_PERIOD: Duration = Duration::from_millis(20);
const BAD_INPUT: u8 = 2;

/// The fields of `_setting.Setting`.
#[derive(FromPyObject)]
pub(crate) struct Setting {
    /// Without its options.
    family: String,
    problems: Vec<Callbacks>,
    /// For a built-in puzzle.
    heuristics: Vec<Guess>,
    /// Whether an algorithm has threads of its own.
    is_threaded: bool,
    seconds: Option<f64>,
    bytes: Option<u64>,
    nodes: Option<u64>,
    jobs: Option<usize>,
    kernels: bool,
    /// Of a solution in a run, from its instance's name and its states.
    own_cost: Option<Py<PyAny>>,
    warn: Py<PyAny>,
}

pub(crate) fn raised(failure: &Failure) -> PyErr {
    let kind = if failure.exit_code() == BAD_INPUT {
        PyValueError::new_err
    } else {
        PyRuntimeError::new_err
    };
    kind(in_keywords(&failure.to_string()))
}

/// A message names the command's flags. Here they are keywords.
fn in_keywords(message: &str) -> String {
    const KEYWORDS: [&str; 17] = [
        "abstractions",
        "algorithm",
        "coordinates",
        "count",
        "estimates",
        "goal",
        "heuristic",
        "jobs",
        "map",
        "memory_limit",
        "node_limit",
        "out",
        "rules",
        "size",
        "start",
        "steps",
        "time_limit",
    ];
    let mut message = message.replace("--abstraction", "--abstractions");
    for keyword in KEYWORDS {
        message =
            message.replace(&format!("--{}", keyword.replace('_', "-")), &format!("`{keyword}`"));
    }
    for switch in ["overwrite", "resume"] {
        message = message.replace(&format!("--{switch}"), &format!("`{switch}=True`"));
    }
    message.replace("--no-kernels", "`kernels=False`")
}

impl Setting {
    pub(crate) fn work<T: Send>(
        self,
        python: Python,
        mut work: impl FnMut(&Lab) -> Result<T, Failure> + Send,
    ) -> PyResult<(T, Problems)> {
        let Self {
            family,
            problems,
            heuristics,
            is_threaded,
            seconds,
            bytes,
            nodes,
            jobs,
            kernels,
            own_cost,
            warn,
        } = self;
        let calls_python = !problems.is_empty() || !heuristics.is_empty();
        let all: Arc<[_]> = problems
            .into_iter()
            .map(|callbacks| Arc::new(Problem { callbacks, scale: Scale::new() }))
            .collect();
        let heuristics: Vec<_> = heuristics.into_iter().map(Arc::new).collect();
        let mut limits = Limits::default();
        (limits.time, limits.memory, limits.nodes) = (
            seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
            bytes,
            nodes,
        );
        loop {
            let (halt, shown, warnings) = (
                Arc::new(Halt::default()),
                Arc::new(PyDict::new(python).unbind()),
                Arc::new(Mutex::new(Vec::new())),
            );
            let problems = Problems {
                name: lasting(&family),
                all: Arc::clone(&all),
                halt: Arc::clone(&halt),
                shown,
                latest: Arc::default(),
            };
            let mut registry = Registry::builtin();
            if !all.is_empty() {
                registry = registry.puzzle(problems.clone());
            } else if registry.families().any(|known| known.name() == family) {
                registry = heuristics.iter().fold(registry, |registry, guess| {
                    registry.heuristic(problems.name, on_cells(lasting(&guess.name), guess, &halt))
                });
            }
            limits.cancel = halt.cancel.clone();
            let heard = Arc::clone(&warnings);
            let mut lab = Lab::new(&registry)
                .with_limits(&limits)
                .with_warnings(move |text| lock(&heard).push(in_keywords(text)));
            if let Some(jobs) = calls_python.then_some(1).or(jobs) {
                lab = lab.with_jobs(jobs);
            }
            if let Some(own_cost) = &own_cost {
                lab = lab.with_own_costs(pricing(own_cost.clone_ref(python), problems.clone()));
            }
            if !kernels {
                lab = lab.without_kernels();
            }
            // Callbacks are quickest if this thread keeps the interpreter's lock.
            let outcome = if calls_python && !is_threaded {
                work(&lab)
            } else {
                unlocked(python, &halt, || work(&lab))
            };
            if !halt.conclude()? {
                let warnings = std::mem::take(&mut *lock(&warnings));
                warnings.iter().try_for_each(|warning| warn.call1(python, (warning,)).map(drop))?;
                return Ok((outcome.map_err(|failure| raised(&failure))?, problems));
            }
        }
    }
}

fn pricing(own_cost: Py<PyAny>, problems: Problems) -> impl Fn(&str, &Answer) -> Option<f64> {
    move |name, answer| {
        let ask = |python: Python| {
            own_cost.call1(python, (name, problems.path(python, answer)))?.extract::<f64>(python)
        };
        problems.halt.guard(|| Ok(Python::attach(ask)?))
    }
}

/// Works on another thread, while this one watches for signals.
fn unlocked<T: Send>(python: Python, halt: &Halt, work: impl FnOnce() -> T + Send) -> T {
    python.detach(|| {
        std::thread::scope(|scope| {
            let (running, ended) = mpsc::channel::<()>();
            let worker = scope.spawn(move || {
                let _running = running;
                work()
            });
            while ended.recv_timeout(SIGNAL_PERIOD) == Err(mpsc::RecvTimeoutError::Timeout) {
                halt.guard(|| Python::attach(|python| Ok(python.check_signals()?)));
            }
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    })
}
