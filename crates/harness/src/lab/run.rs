//! Runs a suite into a folder, and writes its report.

use std::collections::HashMap;
use std::path::PathBuf;

use searchlab_puzzles::Workshop;

use super::resume;
use crate::context::Context;
use crate::failure::{Result, refuse};
use crate::host::files::slug;
use crate::numbers::units::counted;
use crate::report::{Choice, Report};
use crate::results::{Drawing, Folder, Manifest, Origin, Results, RunStatus};
use crate::runner::{self, Attempts, Pool, Request, Timing};
use crate::suite::Kernels;
use crate::suite::limits::StatedLimits;
use crate::suite::{self, Experiment, Key, PlannedRun, Selection, Suite};

pub(crate) const FAILURES: &str = "failures";
const SUITE_FILE: &str = "suite.toml";
const MOST_FAILURES_SHOWN: usize = 20;

/// What to do about results that the folder already holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum OldResults {
    /// Fail, and leave them.
    #[default]
    Refuse,
    /// Run only what they lack.
    Resume,
    /// Replace them.
    Overwrite,
}

#[derive(Default)]
pub(crate) struct RunOrder {
    /// A built-in suite or a suite file.
    pub(crate) suite: String,
    /// The text of a suite that has no file, in its place. It is left in the folder.
    pub(crate) suite_text: Option<String>,
    pub(crate) out: Option<PathBuf>,
    pub(crate) old_results: OldResults,
    pub(crate) selection: Selection,
    pub(crate) kernels: Kernels,
    pub(crate) jobs: Option<usize>,
    pub(crate) limits: StatedLimits,
}

pub(crate) struct RunOutcome {
    pub(crate) folder: PathBuf,
    pub(crate) results: Results,
    /// The report's first tables and its findings, as text.
    pub(crate) summary: String,
}

impl RunOrder {
    /// Checks the suite and counts its runs.
    pub(crate) fn count(&self, context: &Context) -> Result<usize> {
        Ok(self.load(context)?.selected(&self.selection).count())
    }

    pub(crate) fn run(&self, context: &Context) -> Result<RunOutcome> {
        let suite = self.load(context)?;
        let folder = Folder::open(self.out.as_deref(), &*context.listener)?;
        let pool = Pool::new(self.jobs, suite.selected(&self.selection).count());
        if self.suite_text.is_some() {
            folder.require_ours(SUITE_FILE)?;
        }
        let origin = Origin::here(self.command(&folder), self.selection.clone(), pool.jobs);
        let mut results = self.starting_point(context, &folder, Manifest::new(origin, suite))?;
        let suite = results.manifest.suite.clone();
        if results.manifest.drawings.is_empty() {
            results.manifest.drawings = drawings(context, &suite, &pool);
        }
        let runs = resume::left_to_run(&suite, &mut results, &self.selection);
        let mut journal = folder.save(&results)?;
        self.suite_text.iter().try_for_each(|text| folder.write(SUITE_FILE, text.as_bytes()))?;
        context.listener.say(&format!(
            "{} to do, {} at a time, into {}",
            counted(runs.len(), "run"),
            pool.jobs,
            folder.path.display()
        ));

        // A row that is run again keeps what a user wrote in it.
        let places: HashMap<Key, usize> =
            results.rows.iter().map(|row| row.key.clone()).zip(0..).collect();
        let mut failures = Failures { context, folder: &folder, count: 0 };
        runner::run_all(context, &suite, runs.clone(), &pool, |mut row, fault| {
            fault.map_or(Ok(()), |fault| failures.note(&row.key, &fault))?;
            if let Some(&place) = places.get(&row.key) {
                row.annotations.clone_from(&results.rows[place].annotations);
                results.rows[place] = row.clone();
            } else {
                results.rows.push(row.clone());
            }
            journal.append(&row)
        })?;
        drop(journal);

        if !context.cancel.is_cancelled() {
            resume::note_memory(&mut results, &runs.iter().map(PlannedRun::key).collect());
        }
        results.sort();
        for (key, fault) in results.fail_disproved_claims() {
            failures.note(&key, &fault)?;
        }
        folder.save(&results)?;
        let mut report = Report::new(context, &results, &Choice::default())?;
        report.write(context, &folder)?;
        Ok(RunOutcome { folder: folder.path, results, summary: report.summary })
    }

    fn load(&self, context: &Context) -> Result<Suite> {
        let suite = match &self.suite_text {
            Some(text) => suite::load_text(context, text, self.limits)?,
            None => suite::load(context, &self.suite, self.limits)?,
        };
        let filter = self.selection.filter.as_deref();
        if !suite.runs().any(|run| run.matches(filter)) {
            refuse!("no run matches the filter `{}`", filter.unwrap_or_default());
        }
        Ok(suite.within(self.kernels))
    }

    /// Empty results, or the folder's if they are to be resumed.
    fn starting_point(
        &self,
        context: &Context,
        folder: &Folder,
        manifest: Manifest,
    ) -> Result<Results> {
        let listener = &*context.listener;
        if self.old_results == OldResults::Resume
            && let Some(old) = folder.unfinished_results(listener)?
        {
            return resume::adopt(old, manifest, &folder.path, listener);
        }
        if folder.holds_results() && self.old_results != OldResults::Overwrite {
            refuse!(
                "{} already holds results; add --resume to complete them or --overwrite to replace them",
                folder.path.display()
            );
        }
        folder.discard_results()?;
        Ok(Results::new(manifest))
    }

    /// The command that repeats the whole run in a new folder.
    fn command(&self, folder: &Folder) -> Vec<String> {
        let left =
            self.suite_text.as_ref().map(|_| folder.path.join(SUITE_FILE).display().to_string());
        let options = [
            ("--filter", self.selection.filter.clone()),
            ("--jobs", self.jobs.map(|jobs| jobs.to_string())),
            ("--time-limit", self.limits.seconds.map(|seconds| format!("{seconds}s"))),
            ("--memory-limit", self.limits.bytes.map(|bytes| bytes.to_string())),
            ("--node-limit", self.limits.nodes.map(|nodes| nodes.to_string())),
        ];
        let options =
            options.into_iter().filter_map(|(flag, value)| Some(format!("{flag}={}", value?)));
        ["searchlab", "run", left.as_ref().unwrap_or(&self.suite)]
            .map(String::from)
            .into_iter()
            .chain(options)
            .chain((self.kernels == Kernels::Off).then(|| "--no-kernels".into()))
            .collect()
    }
}

impl RunOutcome {
    pub(crate) fn failed(&self) -> usize {
        self.results.rows.iter().filter(|row| row.measured.status == RunStatus::Failed).count()
    }
}

struct Failures<'a> {
    context: &'a Context<'a>,
    folder: &'a Folder,
    count: usize,
}

impl Failures<'_> {
    /// Keeps the whole cause in a file, and tells its first line.
    fn note(&mut self, key: &Key, fault: &str) -> Result<()> {
        let base = format!("{FAILURES}/{}", slug(&format!("{key} {}", key.repeat)));
        let (mut name, mut number) = (format!("{base}.txt"), 1);
        while self.folder.path.join(&name).symlink_metadata().is_ok() {
            number += 1;
            name = format!("{base}-{}.txt", self.count + number);
        }
        self.count += 1;
        if self.count <= MOST_FAILURES_SHOWN {
            self.context
                .listener
                .say(&format!("failed: {key}: {}", fault.lines().next().unwrap_or_default()));
        }
        self.folder.write(&name, format!("{key}, repeat {}\n{fault}\n", key.repeat).as_bytes())
    }
}

/// A quickly found solution of each published puzzle's first instance. The manifest keeps its
/// moves, so that a report never has to search.
fn drawings(context: &Context, suite: &Suite, pool: &Pool) -> Vec<Drawing> {
    let mut seen = std::collections::HashSet::new();
    let firsts = suite
        .experiments
        .iter()
        .filter(|it| it.published && seen.insert(it.puzzle.split(':').next()));
    let drawing = |experiment: &Experiment| {
        let puzzle = context.registry.named_puzzle(&experiment.puzzle).ok()?;
        let first = experiment.instances.first()?;
        let limits = StatedLimits { nodes: Some(100_000), ..StatedLimits::default() }
            .limits(&context.cancel);
        // Without a cache the choice of set-up is the same on every machine.
        let mut workshop = Workshop::default();
        workshop.cached_only = true;
        let instance = &first.build(&puzzle).ok()?;
        let attempts = Attempts {
            registry: context.registry,
            puzzle: &puzzle,
            instance,
            limits: &limits,
            pool,
            workshop: &workshop,
            timing: Timing::Once,
            kernels: Kernels::On,
        };
        let chosen = attempts.solve(&Request::default());
        Some(Drawing {
            experiment: experiment.name.clone(),
            instance: first.name.clone(),
            moves: chosen.ok()?.run.answer?.moves().collect(),
        })
    };
    firsts.filter_map(drawing).collect()
}
