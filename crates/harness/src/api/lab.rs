use std::path::{Path, PathBuf};
use std::sync::Arc;

use searchlab_engine::Limits;
use searchlab_puzzles::{Answer, Instance};

use super::outcomes::{Audited, Compared, Reported, Solved, runs};
use super::query::{Query, SharedMap};
use crate::context::Context;
use crate::failure::{Exit, Failure, Result, refuse};
use crate::host::listener::Listener;
use crate::inputs::maps::Shelf;
use crate::inputs::registry::Registry;
use crate::lab::audit::{self, AuditOrder};
use crate::lab::compare::{Absent, Markup, compare};
use crate::lab::report::ReportOrder;
use crate::lab::run::{OldResults, RunOrder};
use crate::lab::solve::SolveOrder;
use crate::lab::trace::{MOST_STEPS, TraceOrder};
use crate::suite::Kernels;
use crate::suite::limits::StatedLimits;
use crate::trace::Recording;

/// Does the work of the commands, and prints nothing.
///
/// ```
/// use searchlab::{Amount, Lab, Query, Registry};
///
/// let mut query = Query::new("tiles");
/// query.start = Some("3 1 2/4 5 6/7 8 0".into());
/// query.algorithms = vec!["bfs".into(), "astar".into()];
/// let answers = Lab::new(&Registry::builtin()).solve(&query)?;
/// assert!(answers.iter().all(|it| it.measured.cost == Some(Amount(16.0))));
/// # Ok::<(), searchlab::Failure>(())
/// ```
pub struct Lab<'a> {
    context: Context<'a>,
    limits: StatedLimits,
    jobs: Option<usize>,
    kernels: Kernels,
}

/// Where a suite is.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum SuiteSource<'a> {
    /// A built-in suite's name, or the path of a suite file.
    Named(&'a str),
    /// The text of a suite file, which the result folder gets as `suite.toml`.
    Text(&'a str),
}

struct Warnings<F>(F);

impl<F: Fn(&str) + Send + Sync> Listener for Warnings<F> {
    fn warn(&self, message: &str) {
        self.0(message);
    }

    fn note(&self, message: &str) {
        self.0(message);
    }
}

impl<'a> Lab<'a> {
    /// With the commands' default limits, and a search for each core.
    pub fn new(registry: &'a Registry) -> Self {
        Self {
            context: Context::silent(registry),
            limits: StatedLimits::default(),
            jobs: None,
            kernels: Kernels::On,
        }
    }

    /// The limits that are set replace the defaults and a suite's own. Their `cancel` stops any call.
    pub fn with_limits(mut self, limits: &Limits) -> Self {
        let seconds = limits.time.map(|time| time.as_secs_f64());
        self.limits = StatedLimits { seconds, bytes: limits.memory, nodes: limits.nodes };
        self.context.cancel = limits.cancel.clone();
        self
    }

    /// How many searches run at once. With one, they run on the caller's thread.
    pub fn with_jobs(self, jobs: usize) -> Self {
        Self { jobs: Some(jobs.max(1)), ..self }
    }

    /// Runs every search on the general path, as `--no-kernels` does.
    pub fn without_kernels(self) -> Self {
        Self { kernels: Kernels::Off, ..self }
    }

    /// Hears warnings, and what was assumed of a file, from any thread.
    pub fn with_warnings(mut self, hear: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.context.listener = Arc::new(Warnings(hear));
        self
    }

    /// In `run`, a solution costs what this says of it and its instance's name. With `None`, the
    /// run gives no row.
    #[doc(hidden)]
    pub fn with_own_costs(
        mut self,
        cost: impl Fn(&str, &Answer) -> Option<f64> + Send + Sync + 'static,
    ) -> Self {
        self.context.own_cost = Some(Arc::new(cost));
        self
    }

    /// Reads the query's `map_text` now, so that any number of later queries can share it.
    pub fn read_map(&self, query: &Query) -> Result<SharedMap> {
        let puzzle = self.context.registry.named_puzzle(&query.puzzle)?;
        match query.sources().named_map(&puzzle, &Shelf::default(), &*self.context.listener)? {
            Some(map) => Ok(SharedMap(map)),
            None => refuse!("the query has no map_text"),
        }
    }

    /// Reads and checks the query's instances.
    pub fn instances(&self, query: &Query) -> Result<Vec<Instance>> {
        let puzzle = self.context.registry.named_puzzle(&query.puzzle)?;
        query
            .sources()
            .load(&puzzle, &*self.context.listener)?
            .iter()
            .map(|named| named.build(&puzzle))
            .collect()
    }

    /// An answer for each instance and set-up, in their order.
    pub fn solve(&self, query: &Query) -> Result<Vec<Solved>> {
        let (puzzle, limits, jobs) = (query.puzzle.clone(), self.limits, self.jobs);
        let order = SolveOrder {
            puzzle,
            sources: query.sources(),
            wish: query.wish(),
            limits,
            jobs,
            kernels: self.kernels,
            ..SolveOrder::default()
        };
        let mut answers = Vec::new();
        order.prepare(&self.context)?.run(&self.for_one_call(), |mut solved| {
            for chosen in std::mem::take(&mut solved.runs) {
                let json = serde_json::to_string(&solved.json(&chosen))
                    .map_err(|error| Failure::new(Exit::Failed, error))?;
                let dispute = solved
                    .named
                    .statement
                    .optimum
                    .as_ref()
                    .and_then(|stated| chosen.run.measured.dispute_with(stated));
                answers.push(Solved {
                    measured: chosen.run.measured,
                    answer: chosen.run.answer,
                    fault: chosen.run.fault.or(dispute),
                    json,
                });
            }
            Ok(())
        })?;
        self.unless_cancelled(answers)
    }

    /// Judges the query's heuristic, or else all, on the whole state space of its one instance.
    pub fn audit(&self, query: &Query) -> Result<Vec<Audited>> {
        if query.heuristics.len() > 1 {
            refuse!("name one heuristic to audit, or none for all");
        }
        let (puzzle, heuristic) = (query.puzzle.clone(), query.heuristics.first().cloned());
        let (instance, all) = AuditOrder {
            puzzle,
            sources: query.sources(),
            heuristic,
            draw: None,
            limits: self.limits,
        }
        .run(&self.context)?;
        Ok(all
            .into_iter()
            .map(|it| Audited { json: audit::as_json(&instance, &it), audit: it.audit })
            .collect())
    }

    /// Records up to so many steps of each set-up on the query's one instance.
    pub fn trace(&self, query: &Query, steps: usize) -> Result<Recording> {
        if !(1..=MOST_STEPS).contains(&(steps as u64)) {
            refuse!("a trace has from 1 to {MOST_STEPS} steps");
        }
        let order = TraceOrder {
            puzzle: query.puzzle.clone(),
            sources: query.sources(),
            wish: query.wish(),
            steps: Some(steps),
            limits: self.limits,
            ..TraceOrder::default()
        };
        order.prepare(&self.context)?.record(None, false)
    }

    /// Runs a suite into a result folder, and writes its report. Without `out` the folder is a new
    /// one. Once cancelled, it fails, but the folder keeps the runs that were made.
    pub fn run(
        &self,
        suite: SuiteSource,
        out: Option<&Path>,
        old_results: OldResults,
    ) -> Result<Reported> {
        let (suite, suite_text) = match suite {
            SuiteSource::Named(name) => (name.into(), None),
            SuiteSource::Text(text) => (String::new(), Some(text.into())),
        };
        let order = RunOrder {
            suite,
            suite_text,
            out: out.map(Path::to_owned),
            old_results,
            jobs: self.jobs,
            kernels: self.kernels,
            limits: self.limits,
            ..RunOrder::default()
        };
        let done = order.run(&self.for_one_call())?;
        let contradictions = done.results.contradictions();
        self.unless_cancelled(Reported {
            folder: done.folder,
            runs: runs(done.results),
            summary: done.summary,
            contradictions,
        })
    }

    /// Writes the report of result folders into `out`, or else into the one folder or a new one.
    pub fn report(&self, folders: &[PathBuf], out: Option<&Path>) -> Result<Reported> {
        let done = ReportOrder {
            folders: folders.into(),
            out: out.map(Path::to_owned),
            ..ReportOrder::default()
        }
        .write(&self.context)?;
        self.unless_cancelled(Reported {
            folder: done.folder,
            runs: runs(done.results),
            summary: done.summary,
            contradictions: done.contradictions,
        })
    }

    /// Holds new results against old ones. Each is a result folder, or a folder of them.
    pub fn compare(&self, old: &Path, new: &Path) -> Result<Compared> {
        let listener = &*self.context.listener;
        let (text, verdict) =
            compare(old, new, listener)?.account(Absent::Fault, Markup::Plain, listener);
        Ok(Compared { verdict, text })
    }

    /// An error cancels the other searches of its call, and no later one.
    fn for_one_call(&self) -> Context<'a> {
        Context { cancel: self.context.cancel.child(), ..self.context.clone() }
    }

    fn unless_cancelled<T>(&self, outcome: T) -> Result<T> {
        if self.context.cancel.is_cancelled() {
            Err(Failure::new(Exit::Interrupted, "cancelled"))
        } else {
            Ok(outcome)
        }
    }
}
