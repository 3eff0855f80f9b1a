mod baseline;
mod instructions;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use baseline::Entry;
pub(super) use instructions::run_counted;

use super::{Jobs, conclude};
use crate::failure::{Exit, Failure, Result, refuse};
use crate::registry::Registry;
use crate::report::{Cell, Table, shell_word};
use crate::results::{Change, Key, Manifest, Origin, Results, Row};
use crate::runner::{self, Pool};
use crate::suite::{Allowance, Job, Selection, Suite};
use crate::units::counted;
use crate::{console, machine};

const DEFAULT_SUITE: &str = "check";
const DEFAULT_BASELINE: &str = "bench-results/baseline.csv";
/// How much more memory, and how many more instructions, still pass.
const MEMORY_TOLERANCE: f64 = 0.10;
const INSTRUCTION_TOLERANCE: f64 = 0.03;
const MOST_ROWS_SHOWN: usize = 30;

/// The regression gate: compare answers, counts and memory with a baseline
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab check --instructions
  searchlab check my-suite.toml --baseline my-baseline.csv --update")]
pub(super) struct Check {
    /// A built-in suite or a suite file
    #[arg(default_value = DEFAULT_SUITE)]
    suite: String,
    /// The baseline
    #[arg(long, value_name = "FILE", default_value = DEFAULT_BASELINE)]
    baseline: PathBuf,
    /// Also count the instructions of the hot searches under callgrind, and fail past +3%
    #[arg(long)]
    instructions: bool,
    /// Rewrite the baseline with what this build does
    #[arg(long)]
    update: bool,
    #[command(flatten)]
    jobs: Jobs,
}

impl Check {
    pub(super) fn run(&self, registry: &Registry) -> Result<Exit> {
        let suite = Suite::load(registry, &self.suite, Allowance::default())?;
        let old = match baseline::read(&self.baseline) {
            Err(failure) if !self.update => {
                refuse!("{failure}\nTo make a new baseline, run: {}", self.update_command())
            }
            old => old.unwrap_or_default(),
        };
        if self.instructions {
            instructions::require_valgrind()?;
            if !self.update {
                self.require_comparable_counts(&old)?;
            }
        }
        let cancel = console::catch_interrupts();
        let jobs: Vec<Job> = suite.jobs().filter(|job| job.repeat == 1).collect();
        let pool = Pool::new(self.jobs.jobs, jobs.len());
        let mut results = Results {
            manifest: Manifest::new(
                Origin::here(Vec::new(), Selection::default(), pool.jobs),
                suite.clone(),
            ),
            rows: Vec::new(),
        };
        let mut faults = Vec::new();
        runner::run_jobs(registry, &suite, jobs, &pool, &cancel, |row, fault| {
            faults.extend(fault.map(|fault| format!("{}: {fault}", row.key)));
            results.rows.push(row);
            Ok(())
        })?;
        results.sort();
        let mut counts = if self.instructions {
            instructions::count(&suite, &results.rows, &pool, &cancel)?
        } else {
            HashMap::new()
        };
        if cancel.is_cancelled() {
            return Ok(Exit::Interrupted);
        }
        faults.extend(
            results
                .fail_disproved_claims()
                .into_iter()
                .map(|(key, fault)| format!("{key}: {fault}")),
        );
        faults.extend(results.contradictions());
        if !faults.is_empty() {
            return Err(Failure::new(
                Exit::Failed,
                format!("these runs failed:\n  {}", faults.join("\n  ")),
            ));
        }
        let entry = |row: Row| Entry {
            instructions: counts.remove(&row.key).map(|count| (count, machine::COMPILER.into())),
            row,
        };
        let new: Vec<Entry> = results.rows.into_iter().map(entry).collect();
        if self.update { self.rewrite(&old, new) } else { self.judge(&old, &new) }
    }

    fn require_comparable_counts(&self, old: &[Entry]) -> Result<()> {
        let (file, update) = (self.baseline.display(), self.update_command());
        let mut compilers = old
            .iter()
            .filter_map(|entry| entry.instructions.as_ref())
            .map(|(_, compiler)| compiler)
            .peekable();
        if compilers.peek().is_none() {
            refuse!("{file} holds no instruction counts. To add them, run: {update}");
        }
        if let Some(other) = compilers.find(|compiler| *compiler != machine::COMPILER) {
            refuse!(
                "{file} holds instruction counts from another compiler: `{other}`, and this is `{}`. Build with that one, or run: {update}",
                machine::COMPILER
            );
        }
        Ok(())
    }

    /// Instruction counts that were not measured again are kept.
    fn rewrite(&self, old: &[Entry], mut new: Vec<Entry>) -> Result<Exit> {
        if !self.instructions {
            let kept: HashMap<&Key, _> =
                old.iter().map(|entry| (&entry.row.key, &entry.instructions)).collect();
            for entry in &mut new {
                entry.instructions = kept.get(&entry.row.key).and_then(|&count| count.clone());
            }
        }
        baseline::write(&self.baseline, &new)?;
        conclude(
            &format!("wrote {} to {}\n", counted(new.len(), "run"), self.baseline.display()),
            Exit::Done,
        )
    }

    fn judge(&self, old: &[Entry], new: &[Entry]) -> Result<Exit> {
        let mut unmatched: HashMap<Key, &Entry> =
            old.iter().map(|entry| (entry.row.key.combination(), entry)).collect();
        let presence =
            |old: &str, new: &str| Change { field: "run", old: old.into(), new: new.into() };
        let (mut failures, mut gains): (Vec<(&Key, Change)>, _) = (Vec::new(), 0);
        for entry in new {
            let changes = match unmatched.remove(&entry.row.key) {
                Some(before) => self.changes(before, entry, &mut gains),
                None => vec![presence("not in the baseline", "present")],
            };
            failures.extend(changes.into_iter().map(|change| (&entry.row.key, change)));
        }
        let gone = old.iter().filter(|entry| unmatched.contains_key(&entry.row.key.combination()));
        failures
            .extend(gone.map(|entry| (&entry.row.key, presence("present", "not in the suite"))));
        let file = self.baseline.display();
        if failures.is_empty() {
            let hot = new.iter().filter(|entry| entry.instructions.is_some()).count();
            let mut text = format!("ok: {} match {file}", counted(new.len(), "run"));
            text.extend((hot > 0).then(|| format!(", {hot} of them also in instructions")));
            text.extend((gains > 0).then(|| {
                format!(
                    "\n{gains} got more than 3% cheaper. To hold on to that, run: {}",
                    self.update_command()
                )
            }));
            return conclude(&(text + "\n"), Exit::Done);
        }
        let mut table =
            Table::new(String::new(), "", ["Run", "Field", "Baseline", "Now", "Change"]);
        let row = |(key, change): &(&Key, Change)| change.cells(key).map(Cell::text).into();
        table.rows = failures.iter().take(MOST_ROWS_SHOWN).map(row).collect();
        let more = if failures.len() > MOST_ROWS_SHOWN {
            format!(", of which the first {MOST_ROWS_SHOWN} are shown")
        } else {
            String::new()
        };
        let summary =
            format!("FAILED: {} from {file}{more}", counted(failures.len(), "difference"));
        conclude(
            &format!(
                "{}\n{summary}.\nIf they are intended, run: {}\n",
                table.to_text(),
                self.update_command()
            ),
            Exit::No,
        )
    }

    fn changes(&self, old: &Entry, new: &Entry, gains: &mut usize) -> Vec<Change> {
        let mut changes = new.row.changes_since(&old.row);
        let change = |field, old: Option<u64>, new: Option<u64>| {
            let [old, new] =
                [old, new].map(|count| count.map_or("none".into(), |count| count.to_string()));
            Change { field, old, new }
        };
        let growth = |old: Option<u64>, new: Option<u64>| {
            Some(new?.max(1) as f64 / old?.max(1) as f64 - 1.0)
        };
        // An outside solver's memory is that of a whole process, and varies from run to run.
        let (before, now) = (old.row.measured.peak_bytes, new.row.measured.peak_bytes);
        let is_exact = new.row.counts_repeat() && new.row.measured.stored.is_some();
        if is_exact && growth(before, now).is_none_or(|growth| growth.abs() > MEMORY_TOLERANCE) {
            changes.push(change("peak_bytes", before, now));
        }
        let [before, now] =
            [old, new].map(|entry| entry.instructions.as_ref().map(|&(count, _)| count));
        match growth(before, now) {
            Some(growth) if growth <= INSTRUCTION_TOLERANCE => {
                *gains += usize::from(growth < -INSTRUCTION_TOLERANCE)
            }
            _ if self.instructions && before != now => {
                changes.push(change("instructions", before, now))
            }
            _ => {}
        }
        changes
    }

    fn update_command(&self) -> String {
        let mut words = vec!["searchlab check".to_owned()];
        words.extend((self.suite != DEFAULT_SUITE).then(|| shell_word(&self.suite)));
        words.extend(
            (self.baseline != Path::new(DEFAULT_BASELINE))
                .then(|| format!("--baseline {}", shell_word(&self.baseline.to_string_lossy()))),
        );
        words.extend(self.instructions.then(|| "--instructions".into()));
        words.join(" ") + " --update"
    }
}
