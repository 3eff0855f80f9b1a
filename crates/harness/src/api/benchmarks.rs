//! A suite as searches for a benchmark library to time.

use std::collections::HashSet;
use std::error::Error;

use std::sync::OnceLock;
use std::time::Duration;

use searchlab_engine::{Cancel, Counts, Limits, Status};

use crate::context::Context;
use crate::inputs::NamedInstance;
use crate::inputs::registry::Registry;
use crate::render::draw;
use crate::suite::limits::StatedLimits;
use crate::suite::{self, Kernels, PlannedRun, Setup};

/// One set-up on one instance. Made by [`benchmarks`].
pub struct Benchmark<'a> {
    registry: &'a Registry,
    experiment: String,
    puzzle: String,
    instance: NamedInstance,
    setup: Setup,
    limits: Limits,
    kernels: Kernels,
    /// How its id ends, once a search has shown whether a limit cuts it short.
    ending: OnceLock<String>,
}

/// For each experiment, set-up and size of a built-in suite or a suite file, its first instance.
///
/// This also gives `plotters` its font, without which criterion cannot draw its plots.
pub fn benchmarks<'a>(
    registry: &'a Registry,
    suite: &str,
) -> Result<Vec<Benchmark<'a>>, Box<dyn Error>> {
    draw::register_font();
    let suite = suite::load(&Context::silent(registry), suite, StatedLimits::default())?;
    let mut seen = HashSet::new();
    let ours = suite
        .runs()
        .filter(|run| suite.solvers.iter().all(|solver| solver.name != run.setup.algorithm));
    let firsts =
        ours.filter(|run| seen.insert((&run.experiment.name, run.setup, &run.instance.size)));
    let benchmark = |run: PlannedRun| Benchmark {
        registry,
        experiment: run.experiment.name.clone(),
        puzzle: run.experiment.puzzle.clone(),
        instance: run.instance.clone(),
        setup: run.setup.clone(),
        limits: run.limits().limits(&Cancel::default()),
        kernels: run.experiment.kernels,
        ending: OnceLock::new(),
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

    /// `algorithm/heuristic/size`, with `none` for no heuristic. A search that a limit cuts short
    /// says so, as in `bfs/none/24/cut-at-200000-nodes`; to know that, it is run once.
    pub fn id(&self) -> String {
        if self.ending.get().is_none() {
            // A search that cannot be prepared is reported when it is to be timed.
            let _ = self.prepare();
        }
        let (heuristic, ending) = (
            self.setup.heuristic().unwrap_or("none"),
            self.ending.get().map_or("", String::as_str),
        );
        format!("{}/{heuristic}/{}{ending}", self.setup.algorithm, self.instance.size)
    }

    /// Builds the instance and the heuristic, and replays one solution. Returns the search alone.
    pub fn prepare(&self) -> Result<impl Fn() -> Counts, Box<dyn Error>> {
        let puzzle = self.registry.named_puzzle(&self.puzzle)?;
        let (algorithm, _) = self.registry.algorithm(&self.setup.algorithm, &[])?;
        let workshop = Context::silent(self.registry).workshop(Duration::MAX);
        let searcher =
            puzzle.prepare(&self.instance.build(&puzzle)?, self.setup.heuristic(), &workshop)?;
        let searcher = self.kernels.allowed_in(searcher);
        let search = move || algorithm.search(&searcher, &self.limits);
        if let Some(answer) = search() {
            self.ending.get_or_init(|| match answer.stopped_by.unwrap_or(answer.status) {
                Status::NodeLimit => {
                    format!("/cut-at-{}-nodes", self.limits.nodes.unwrap_or_default())
                }
                Status::TimeLimit => "/cut-at-time-limit".into(),
                Status::MemoryLimit => "/cut-at-memory-limit".into(),
                _ => String::new(),
            });
            answer.cost.map(|_| answer.replay()).transpose()?;
        }
        Ok(move || search().map(|answer| answer.counts).unwrap_or_default())
    }
}
