//! The rows of each experiment, gathered by set-up and instance.

use std::collections::{BTreeMap, HashMap};

use searchlab_engine::Algorithm;

use crate::numbers::amount::Amount;
use crate::numbers::stats::{geometric_mean, grouped, median};
use crate::numbers::units::{self, magnitude};
use crate::render::table::Cell;
use crate::results::{Manifest, Measurement, Row, RunStatus, Solution};
use crate::suite::limits::StatedLimits;
use crate::suite::{Experiment, Labels, Setup};

pub(super) struct ExperimentRuns<'a> {
    pub(super) name: &'a str,
    pub(super) puzzle: &'a str,
    /// As the suite has it, if it does.
    pub(super) planned: Option<&'a Experiment>,
    pub(super) labels: &'a Labels,
    pub(super) instances: Vec<InstanceFacts<'a>>,
    pub(super) setups: Vec<SetupRuns<'a>>,
    /// In rising order.
    pub(super) sizes: Vec<&'a str>,
}

pub(super) struct InstanceFacts<'a> {
    pub(super) name: &'a str,
    pub(super) size: &'a str,
    /// The cheapest solution that any run found.
    pub(super) best: Option<Amount>,
    /// The optimal number of moves, if it was made for that.
    pub(super) depth: Option<u32>,
}

pub(super) struct SetupRuns<'a> {
    pub(super) name: &'a Setup,
    pub(super) label: String,
    /// By instance.
    pub(super) runs: BTreeMap<usize, Run<'a>>,
    /// What its heuristic's tables and its other preparations took in all.
    pub(super) setup_seconds: f64,
}

/// The repeats of one set-up on one instance.
pub(super) struct Run<'a> {
    pub(super) experiment: &'a str,
    /// The user's label, or else the spelling.
    pub(super) name: String,
    /// Unless the suite does not list it.
    pub(super) limits: Option<StatedLimits>,
    /// Of the repeat that ended worst.
    pub(super) measured: &'a Measurement,
    pub(super) times: Vec<f64>,
    /// Of the first repeat of an anytime search.
    pub(super) solutions: &'a [Solution],
}

/// The longest set-up by puzzle, heuristic and size. A table is built once, for whichever run
/// comes first, but every set-up that uses it would need it on its own.
type Builds<'a> = HashMap<(&'a str, &'a str, &'a str), f64>;

/// Below this many seconds, the longest is only the one that the system interrupted.
const SHORTEST_BUILD: f64 = 0.01;

fn build_of(row: &Row) -> (&str, &str, &str) {
    (&row.key.puzzle, &row.key.setup.heuristic, &row.key.size)
}

pub(super) fn gather<'a>(
    rows: impl Iterator<Item = &'a Row>,
    Manifest { suite, machine_memory, .. }: &'a Manifest,
) -> Vec<ExperimentRuns<'a>> {
    let experiments = grouped(rows, |row| &row.key.experiment);
    let planned: HashMap<&str, &Experiment> =
        suite.experiments.iter().map(|it| (it.name.as_str(), it)).collect();
    let mut builds = Builds::new();

    for &row in
        experiments.iter().flatten().filter(|row| row.measured.setup_seconds > SHORTEST_BUILD)
    {
        let longest = builds.entry(build_of(row)).or_default();
        *longest = longest.max(row.measured.setup_seconds);
    }
    let gathered = |rows: &Vec<&'a Row>| {
        ExperimentRuns::new(
            rows,
            planned.get(rows[0].key.experiment.as_str()).copied(),
            &suite.labels,
            &builds,
            *machine_memory,
        )
    };
    experiments.iter().map(gathered).collect()
}

impl<'a> ExperimentRuns<'a> {
    fn new(
        rows: &[&'a Row],
        planned: Option<&'a Experiment>,
        labels: &'a Labels,
        builds: &Builds,
        machine_memory: Option<u64>,
    ) -> Self {
        let limits_of = |setup: &Setup| {
            let limits = planned?.limits_of(setup);
            let bytes = machine_memory.map(|memory| limits.memory_on(memory)).or(limits.bytes);
            Some(StatedLimits { bytes, ..limits })
        };
        let depths: HashMap<&String, u32> = planned
            .iter()
            .flat_map(|it| &it.instances)
            .filter_map(|it| Some((&it.name, it.depth?)))
            .collect();
        let by_instance = grouped(rows.iter().copied(), |row| &row.key.instance);
        let facts = |rows: &Vec<&'a Row>| InstanceFacts {
            name: &rows[0].key.instance,
            size: &rows[0].key.size,
            best: rows.iter().filter_map(|row| row.measured.cost).min(),
            depth: depths.get(&rows[0].key.instance).copied(),
        };
        let instances: Vec<InstanceFacts> = by_instance.iter().map(facts).collect();
        let numbered = by_instance
            .iter()
            .enumerate()
            .flat_map(|(instance, rows)| rows.iter().map(move |&row| (instance, row)));
        let setups = grouped(numbered, |(_, row)| &row.key.setup)
            .iter()
            .map(|rows| SetupRuns::new(rows, labels, builds, limits_of(&rows[0].1.key.setup)))
            .collect();
        let mut sizes: Vec<&str> = instances.iter().map(|instance| instance.size).collect();
        sizes.sort_by_cached_key(|&size| (magnitude(size), size));
        sizes.dedup();
        Self {
            name: &rows[0].key.experiment,
            puzzle: &rows[0].key.puzzle,
            planned,
            labels,
            instances,
            setups,
            sizes,
        }
    }

    pub(super) fn is_published(&self) -> bool {
        self.planned.is_some_and(|planned| planned.published)
    }

    /// A solution's cost over the best known.
    pub(super) fn cost_ratio(&self, instance: usize, run: &Run) -> Option<f64> {
        let (cost, best) = run.measured.cost.zip(self.instances[instance].best)?;
        Some(if best.0 > 0.0 { cost.0 / best.0 } else { cost.0.max(1.0) })
    }

    pub(super) fn runs_where<'s>(
        &self,
        setup: &'s SetupRuns<'a>,
        accepts: impl Fn(&InstanceFacts) -> bool,
    ) -> Vec<&'s Run<'a>> {
        setup
            .runs
            .iter()
            .filter(|(instance, _)| accepts(&self.instances[**instance]))
            .map(|(_, run)| run)
            .collect()
    }

    /// The geometric mean over the instances that the set-up solved.
    pub(super) fn mean_cost_ratio(&self, setup: &SetupRuns) -> Option<f64> {
        let ratios =
            setup.runs.iter().filter_map(|(&instance, run)| self.cost_ratio(instance, run));
        geometric_mean(&ratios.collect::<Vec<_>>())
    }

    /// The set-ups, with those first that solved most and then took the least time.
    pub(super) fn ranking(&self) -> Vec<&SetupRuns<'a>> {
        let merit = |setup: &&SetupRuns| {
            (std::cmp::Reverse(setup.solved()), setup.total_seconds().to_bits())
        };
        let mut ranking: Vec<&SetupRuns> = self.setups.iter().collect();
        ranking.sort_by_cached_key(merit);
        ranking
    }
}

impl<'a> SetupRuns<'a> {
    fn new(
        rows: &[(usize, &'a Row)],
        labels: &Labels,
        builds: &Builds,
        limits: Option<StatedLimits>,
    ) -> Self {
        let setup = &rows[0].1.key.setup;
        let mut runs = BTreeMap::new();
        for &(instance, Row { measured, solutions, .. }) in rows {
            let run = runs.entry(instance).or_insert_with(|| Run {
                experiment: &rows[0].1.key.experiment,
                name: labels.0.get(&setup.to_string()).cloned().unwrap_or(setup.to_string()),
                limits,
                measured,
                times: Vec::new(),
                solutions,
            });
            run.times.push(measured.seconds);
            if measured.status > run.measured.status {
                run.measured = measured;
            }
        }
        let of_size = |rows: &Vec<&(usize, &Row)>| {
            let own = grouped(rows.iter().copied(), |(instance, _)| *instance).into_iter();
            let own: Vec<f64> = own
                .filter_map(|repeats| {
                    median(repeats.iter().map(|(_, row)| row.measured.setup_seconds))
                })
                .collect();
            let (longest, build) =
                (own.iter().copied().fold(0.0, f64::max), builds.get(&build_of(rows[0].1)));
            own.iter().sum::<f64>() + build.map_or(0.0, |build| (build - longest).max(0.0))
        };
        let setup_seconds = grouped(rows, |(_, row)| &row.key.size).iter().map(of_size).sum();
        Self { name: setup, label: labels.setup(setup), runs, setup_seconds }
    }

    /// Opens its row in a table.
    pub(super) fn cell(&self) -> Cell {
        Cell::setup(&self.label, &self.name.to_string())
    }

    pub(super) fn solved(&self) -> usize {
        self.runs.values().filter(|run| run.is_solved()).count()
    }

    pub(super) fn proved(&self) -> usize {
        self.runs.values().filter(|run| run.is_solved() && run.measured.optimal).count()
    }

    /// Whether its algorithm seeks proofs, and every solution that it gave has one.
    pub(super) fn is_prover(&self) -> bool {
        self.proved() == self.solved() && self.seeks_proofs()
    }

    pub(super) fn seeks_proofs(&self) -> bool {
        let algorithm = self.name.algorithm.parse::<Algorithm>();
        self.proved() > 0 && algorithm.is_ok_and(|algorithm| algorithm.seeks_optimum())
    }

    pub(super) fn used_kernel(&self) -> bool {
        self.runs.values().any(|run| run.measured.kernel == Some(true))
    }

    /// The searches and their set-up.
    pub(super) fn total_seconds(&self) -> f64 {
        self.runs.values().map(Run::seconds).sum::<f64>().abs() + self.setup_seconds
    }
}

impl Run<'_> {
    pub(super) fn is_solved(&self) -> bool {
        self.measured.status == RunStatus::Solved
    }

    /// Whether it ended without an answer, so that its counts are only a beginning.
    pub(super) fn is_cut_short(&self) -> bool {
        self.measured.status > RunStatus::ClaimedUnsolvable
    }

    /// Whether it would have gone on, as an anytime search may after a solution.
    pub(super) fn is_unfinished(&self) -> bool {
        self.is_cut_short() || self.measured.stopped_by.is_some()
    }

    /// The median of the repeats.
    pub(super) fn seconds(&self) -> f64 {
        median(self.times.iter().copied()).unwrap_or(0.0)
    }

    pub(super) fn expanded(&self) -> Option<f64> {
        self.measured.expanded.map(|count| count as f64)
    }

    /// The status, and for a limit where it was reached.
    pub(super) fn ending(&self) -> String {
        match (self.measured.status, self.measured.expanded) {
            (
                status @ (RunStatus::NodeLimit | RunStatus::TimeLimit | RunStatus::MemoryLimit),
                Some(count),
            ) => {
                format!("{status} at {}", units::count(count))
            }
            (status, _) => status.to_string(),
        }
    }
}
