use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;

use searchlab_engine::Cancel;

use super::{Jobs, conclude};
use crate::console;
use crate::failure::{Exit, Result, refuse};
use crate::registry::Registry;
use crate::report::{self, Choice};
use crate::results::{Drawing, Folder, Key, Manifest, Origin, Results, Verdict};
use crate::runner::{self, Pool, Request};
use crate::suite::{Allowance, Job, Selection, Suite};
use crate::units::counted;

const FAILURES: &str = "failures";
const MOST_FAILURES_SHOWN: usize = 20;

/// Run a suite, then write its report
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab run
  searchlab run smoke --filter knights --jobs 1
  searchlab run my-suite.toml --out results --resume

A suite file with [[solver]] entries runs the programs that it names.")]
pub(super) struct Run {
    /// A built-in suite (see `list`) or a suite file
    #[arg(default_value = "standard")]
    suite: String,
    /// The result folder [default: a new one under bench-results/runs]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Run only what the folder lacks
    #[arg(long)]
    resume: bool,
    /// Replace the folder's results
    #[arg(long, conflicts_with = "resume")]
    overwrite: bool,
    /// Check the suite and print the number of runs, without running them
    #[arg(long = "dry-run")]
    only_count: bool,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    limits: Allowance,
}

impl Run {
    pub(super) fn run(&self, registry: &Registry) -> Result<Exit> {
        let suite = Suite::load(registry, &self.suite, self.limits)?;
        if suite.selected(&Selection { shard: None, ..self.selection.clone() }).next().is_none() {
            refuse!(
                "no run matches the filter `{}`",
                self.selection.filter.as_deref().unwrap_or_default()
            );
        }
        let planned = suite.selected(&self.selection).count();
        if self.only_count {
            return conclude(&format!("{}\n", counted(planned, "run")), Exit::Done);
        }
        let cancel = console::catch_interrupts();
        let folder = Folder::open(self.out.as_deref())?;
        let pool = Pool::new(self.jobs.jobs, planned);
        let mut results = self.starting_point(&folder, &suite, &pool)?;
        if results.manifest.drawings.is_empty() {
            results.manifest.drawings = drawings(registry, &suite, &pool, &cancel);
        }
        folder.save(&results)?;

        let done: HashSet<&Key> = results.rows.iter().map(|row| &row.key).collect();
        let jobs: Vec<Job> =
            suite.selected(&self.selection).filter(|job| !done.contains(&job.key())).collect();
        drop(done);
        console::say(format!(
            "{} to do, {} at a time, into {}",
            counted(jobs.len(), "run"),
            pool.jobs,
            folder.path.display()
        ));
        let mut journal = folder.journal()?;
        let mut failures = 0;
        runner::run_jobs(registry, &suite, jobs, &pool, &cancel, |row, fault| {
            fault.map_or(Ok(()), |fault| note_failure(&folder, &row.key, &fault, &mut failures))?;
            journal.append(&row)?;
            results.rows.push(row);
            Ok(())
        })?;
        drop(journal);

        results.sort();
        for (key, fault) in results.fail_disproved_claims() {
            note_failure(&folder, &key, &fault, &mut failures)?;
        }
        folder.save(&results)?;
        let summary = report::write(registry, &results, &Choice::default(), &folder, &cancel)?;
        let exit = conclude(&summary, verdict(&results, &folder))?;
        console::say(format!("report: {}", folder.path.join("report.html").display()));
        if cancel.is_cancelled() {
            console::say(format!(
                "interrupted; to go on, add --out {} --resume",
                report::shell_word(&folder.path.to_string_lossy())
            ));
            return Ok(Exit::Interrupted);
        }
        Ok(exit)
    }

    /// Empty results, or the folder's if they are to be resumed.
    fn starting_point(&self, folder: &Folder, suite: &Suite, pool: &Pool) -> Result<Results> {
        let place = folder.path.display();
        let origin = Origin::here(self.command(), self.selection.clone(), pool.jobs);
        let old = if self.resume { folder.unfinished_results()? } else { None };
        let Some(mut results) = old else {
            if folder.holds_results() && !self.overwrite {
                refuse!(
                    "{place} already holds results; add --resume to complete them or --overwrite to replace them"
                );
            }
            if folder.holds_results() {
                // There may be none.
                let _ = fs::remove_dir_all(folder.path.join(FAILURES));
            }
            folder.discard_results()?;
            return Ok(Results {
                manifest: Manifest::new(origin, suite.clone()),
                rows: Vec::new(),
            });
        };
        let manifest = &mut results.manifest;
        if manifest.suite != *suite {
            let changed = suite
                .experiments
                .iter()
                .find(|new| manifest.suite.experiment(&new.name) != Some(new));
            let what = changed.map_or("its experiments or solvers differ".into(), |new| {
                format!("the experiment `{}` is new or has changed", new.name)
            });
            refuse!(
                "{place} holds results of another suite: {what}; use another folder, or --overwrite"
            );
        }
        if manifest.origin.selection.shard != self.selection.shard {
            refuse!("{place} holds another shard of this suite; use another folder");
        }
        if !manifest.origin.has_build_and_machine_of(&origin) {
            console::warn(format!(
                "{place} was begun with another build or machine; the report names both"
            ));
            manifest.merged.push(origin.clone());
        }
        (manifest.origin.selection, manifest.origin.command) = (origin.selection, origin.command);
        if results.sort() > 0 {
            refuse!(
                "{place} holds rows that its suite does not have, such as {}",
                results.rows[results.rows.len() - 1].key
            );
        }
        results.rows.dedup_by(|one, other| one.key == other.key);
        Ok(results)
    }

    /// The command that repeats the whole run in a new folder.
    fn command(&self) -> Vec<String> {
        let options = [
            ("--filter", self.selection.filter.clone()),
            ("--jobs", self.jobs.jobs.map(|jobs| jobs.to_string())),
            ("--time-limit", self.limits.seconds.map(|seconds| format!("{seconds}s"))),
            ("--memory-limit", self.limits.bytes.map(|bytes| bytes.to_string())),
            ("--node-limit", self.limits.nodes.map(|nodes| nodes.to_string())),
        ];
        let options =
            options.into_iter().filter_map(|(flag, value)| Some(format!("{flag}={}", value?)));
        ["searchlab", "run", &self.suite].map(String::from).into_iter().chain(options).collect()
    }
}

/// Keeps the whole cause in a file, and shows its first line.
fn note_failure(folder: &Folder, key: &Key, fault: &str, count: &mut usize) -> Result<()> {
    let base = format!("{FAILURES}/{}", report::slug(&format!("{key} {}", key.repeat)));
    let (mut name, mut number) = (format!("{base}.txt"), 1);
    while folder.path.join(&name).exists() {
        number += 1;
        name = format!("{base}-{}.txt", *count + number);
    }
    *count += 1;
    if *count <= MOST_FAILURES_SHOWN {
        console::say(format!("failed: {key}: {}", fault.lines().next().unwrap_or_default()));
    }
    folder.write(&name, format!("{key}, repeat {}\n{fault}\n", key.repeat).as_bytes())
}

fn verdict(results: &Results, folder: &Folder) -> Exit {
    let contradictions = results.contradictions();
    for contradiction in contradictions.iter().take(MOST_FAILURES_SHOWN) {
        console::say(format!("error: the answers disagree: {contradiction}"));
    }
    let failed = results.rows.iter().filter(|row| row.measured.status == Verdict::Failed).count();
    if failed > 0 {
        console::say(format!(
            "error: {} failed; the causes are in {}",
            counted(failed, "run"),
            folder.path.join(FAILURES).display()
        ));
    }
    if failed > 0 || !contradictions.is_empty() { Exit::Failed } else { Exit::Done }
}

/// A quickly found solution of each published puzzle's first instance. The manifest keeps its
/// moves, so that a report never has to search.
fn drawings(registry: &Registry, suite: &Suite, pool: &Pool, cancel: &Cancel) -> Vec<Drawing> {
    let mut seen = HashSet::new();
    let firsts = suite
        .experiments
        .iter()
        .filter(|it| it.published && seen.insert(it.puzzle.split(':').next()));
    let drawing = |experiment: &crate::suite::Experiment| {
        let (kind, case) = (registry.kind(&experiment.puzzle).ok()?, experiment.instances.first()?);
        let instance = case.instance(&kind).ok()?;
        let limits = Allowance { nodes: Some(100_000), ..Allowance::default() }.limits(cancel);
        // Without a cache the choice of set-up is the same on every machine.
        let mut workshop = searchlab_puzzles::Workshop::default();
        workshop.cached_only = true;
        let answer = Request::default()
            .solve(registry, &kind, &instance, &limits, pool, &workshop)
            .ok()?
            .run
            .answer?;
        Some(Drawing {
            experiment: experiment.name.clone(),
            instance: case.name.clone(),
            moves: answer.moves().collect(),
        })
    };
    firsts.filter_map(drawing).collect()
}
