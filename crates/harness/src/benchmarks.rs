//! A suite as searches for a benchmark library to time.

use std::collections::HashSet;
use std::error::Error;

use searchlab_engine::{Cancel, Counts, Limits};

use crate::registry::Registry;
use crate::suite::{Allowance, Case, Setup, Suite};
use crate::{console, report};

/// One set-up on one instance. Made by [`benchmarks`].
pub struct Benchmark<'a> {
    registry: &'a Registry,
    experiment: String,
    puzzle: String,
    case: Case,
    setup: Setup,
    limits: Limits,
}

/// For each experiment, set-up and size of a built-in suite or a suite file, its first instance.
///
/// This also gives `plotters` its font, without which criterion cannot draw its plots.
pub fn benchmarks<'a>(
    registry: &'a Registry,
    suite: &str,
) -> Result<Vec<Benchmark<'a>>, Box<dyn Error>> {
    report::register_font();
    let suite = Suite::load(registry, suite, Allowance::default())?;
    let mut seen = HashSet::new();
    let ours = suite
        .jobs()
        .filter(|job| suite.solvers.iter().all(|solver| solver.name != job.setup.algorithm));
    let firsts = ours.filter(|job| seen.insert((&job.experiment.name, job.setup, &job.case.size)));
    let benchmark = |job: crate::suite::Job| Benchmark {
        registry,
        experiment: job.experiment.name.clone(),
        puzzle: job.experiment.puzzle.clone(),
        case: job.case.clone(),
        setup: job.setup.clone(),
        limits: job.experiment.limits.limits(&Cancel::default()),
    };
    Ok(firsts.map(benchmark).collect())
}

impl Benchmark<'_> {
    /// The puzzle, after the experiment's name if that is another: `knights`, `my-boards/tiles`.
    pub fn group(&self) -> String {
        if self.experiment == self.puzzle {
            self.puzzle.clone()
        } else {
            format!("{}/{}", self.experiment, self.puzzle)
        }
    }

    /// `algorithm/heuristic/size`, with `none` for no heuristic.
    pub fn id(&self) -> String {
        format!(
            "{}/{}/{}",
            self.setup.algorithm,
            self.setup.heuristic().unwrap_or("none"),
            self.case.size
        )
    }

    /// Builds the instance and the heuristic, and replays one solution. Returns the search alone.
    pub fn prepare(&self) -> Result<impl Fn() -> Counts, Box<dyn Error>> {
        let kind = self.registry.kind(&self.puzzle)?;
        let instance = self.case.instance(&kind)?;
        let (method, _) = self.registry.method(&self.setup.algorithm, &[])?;
        let searcher = kind.prepare(
            &instance,
            self.setup.heuristic(),
            &console::workshop(&self.limits.cancel),
        )?;
        let search = move || method.search(&searcher, &self.limits);
        if let Some(solved) = search().filter(|answer| answer.cost.is_some()) {
            solved.replay()?;
        }
        Ok(move || search().map(|answer| answer.counts).unwrap_or_default())
    }
}
