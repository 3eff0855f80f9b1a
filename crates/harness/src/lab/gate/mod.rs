//! The regression gate: holds answers, counts and memory against a baseline.

mod baseline;
mod instructions;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use baseline::{Baseline, Entry, Instructions};
pub(crate) use instructions::run_counted;

use crate::context::Context;
use crate::failure::{Exit, Failure, Result, refuse};
use crate::host::files::{self, Occupant, decode, shell_word};
use crate::host::machine;
use crate::numbers::units::counted;
use crate::results::{self, Change, Direction, Manifest, Origin, Results, Row, sheet};
use crate::runner::{self, Pool};
use crate::suite::limits::StatedLimits;
use crate::suite::{self, Kernels, Key, PlannedRun, Selection, Suite};

pub(crate) const DEFAULT_SUITE: &str = "check";
pub(crate) const DEFAULT_BASELINE: &str = "bench-results/baseline.csv";
const INSTRUCTION_TOLERANCE: f64 = 1.03;

pub(crate) struct Gate {
    pub(crate) suite: String,
    pub(crate) baseline: PathBuf,
    /// Whether to count instructions too.
    pub(crate) instructions: bool,
    pub(crate) kernels: Kernels,
    pub(crate) jobs: Option<usize>,
}

#[derive(Default)]
pub(crate) struct Checked {
    pub(crate) runs: usize,
    /// How many of them had their instructions compared.
    pub(crate) counted: usize,
    pub(crate) changes: Vec<(Key, Change)>,
    /// Runs that a built-in suite has gained since the baseline was made.
    pub(crate) unchecked: usize,
    /// How many ended at a time or memory limit, so that their counts were not compared.
    pub(crate) at_limits: usize,
    /// The command that accepts the changes.
    pub(crate) update_command: String,
}

pub(crate) struct Updated {
    pub(crate) runs: usize,
    /// The baseline's runs that the suite does not have.
    pub(crate) dropped: Vec<Key>,
}

impl Gate {
    pub(crate) fn check(&self, context: &Context) -> Result<Checked> {
        let suite =
            suite::load(context, &self.suite, StatedLimits::default())?.within(self.kernels);
        let old = match Baseline::read(&self.baseline, &*context.listener) {
            Err(failure) => {
                refuse!("{failure}\nTo make a new baseline, run: {}", self.update_command())
            }
            Ok(old) => old.entries,
        };
        if self.instructions {
            instructions::require_valgrind()?;
            self.require_comparable_counts(context, &old)?;
        }
        let new = self.measure(context, &suite)?;
        let dropped = dropped(&old, &suite);
        let mut checked = Checked { update_command: self.update_command(), ..Checked::default() };
        if is_most(&dropped, &old) {
            checked.update_command += " --overwrite";
        }
        let presence = |old, new| Change::new("run", [Some(old), Some(new)], Direction::Worse);
        let before: HashMap<Key, &Entry> =
            old.iter().map(|entry| (entry.row.key.combination(), entry)).collect();
        let growth = Growth::new(&self.suite, &old);
        for entry in &new {
            let changes = match before.get(&entry.row.key) {
                Some(before) => self.changes(before, entry),
                None if growth.includes(&entry.row.key) => {
                    checked.unchecked += 1;
                    continue;
                }
                None => vec![presence("not in the baseline", "present")],
            };
            checked.runs += 1;
            checked.at_limits += usize::from(entry.row.measured.is_circumstantial());
            checked.counted += usize::from(entry.instructions.is_some());
            checked
                .changes
                .extend(changes.into_iter().map(|change| (entry.row.key.clone(), change)));
        }
        checked
            .changes
            .extend(dropped.into_iter().map(|key| (key, presence("present", "not in the suite"))));
        Ok(checked)
    }

    /// Rewrites the baseline. Without leave to `overwrite`, most of its runs must stay.
    pub(crate) fn update(&self, context: &Context, overwrite: bool) -> Result<Updated> {
        let suite =
            suite::load(context, &self.suite, StatedLimits::default())?.within(self.kernels);
        let old = self.replaceable_baseline(context, overwrite)?;
        let dropped = dropped(&old.entries, &suite);
        if is_most(&dropped, &old.entries) && !overwrite {
            refuse!(
                "{} holds {}, of which this suite lacks {}, such as {}. Name another file with --baseline, or add --overwrite to drop them",
                self.baseline.display(),
                counted(old.entries.len(), "run"),
                dropped.len(),
                dropped[0]
            );
        }
        if self.instructions {
            instructions::require_valgrind()?;
        }
        let mut entries = self.measure(context, &suite)?;
        let mut kept: HashMap<Key, Entry> =
            old.entries.into_iter().map(|entry| (entry.row.key.clone(), entry)).collect();
        for entry in &mut entries {
            if let Some(old) = kept.remove(&entry.row.key) {
                entry.row.annotations = old.row.annotations;
                if !self.instructions {
                    entry.instructions = old.instructions;
                }
            }
        }
        let runs = entries.len();
        Baseline { title: old.title, entries }.write(&self.baseline)?;
        Ok(Updated { runs, dropped })
    }

    fn replaceable_baseline(&self, context: &Context, overwrite: bool) -> Result<Baseline> {
        let is_baseline = |text: String| {
            sheet::has_our_header(&text) && text.to_lowercase().contains("instructions")
        };
        match files::occupant(&self.baseline) {
            Occupant::Nothing => Ok(Baseline::default()),
            Occupant::File(bytes) if decode::decode(&bytes).is_ok_and(is_baseline) => {
                match Baseline::read(&self.baseline, &*context.listener) {
                    Err(failure) if !overwrite => {
                        refuse!("{failure}\nTo replace it all the same, add --overwrite")
                    }
                    old => Ok(old.unwrap_or_default()),
                }
            }
            _ => refuse!(
                "{} is not a baseline, so it is not replaced; name another file with --baseline",
                self.baseline.display()
            ),
        }
    }

    fn measure(&self, context: &Context, suite: &Suite) -> Result<Vec<Entry>> {
        let runs: Vec<PlannedRun> = suite.runs().filter(|run| run.repeat == 1).collect();
        let pool = Pool::new(self.jobs, runs.len());
        let origin = Origin::here(Vec::new(), Selection::default(), pool.jobs);
        let (mut results, mut faults) =
            (Results::new(Manifest::new(origin, suite.clone())), Vec::new());
        runner::run_all(context, suite, runs, &pool, |row, fault| {
            faults.extend(fault.map(|fault| (row.key.clone(), fault)));
            results.rows.push(row);
            Ok(())
        })?;
        results.sort();
        let mut counts = if self.instructions {
            instructions::count(context, suite, &results.rows, &pool)?
        } else {
            HashMap::new()
        };
        if context.cancel.is_cancelled() {
            return Err(Failure::new(Exit::Interrupted, ""));
        }
        faults.extend(results.fail_disproved_claims());
        let faults = faults.into_iter().map(|(key, fault)| format!("{key}: {fault}"));
        let faults: Vec<String> = faults.chain(results.contradictions()).collect();
        if !faults.is_empty() {
            return Err(Failure::new(
                Exit::Failed,
                format!("these runs failed:\n  {}", faults.join("\n  ")),
            ));
        }
        let entry = |row: Row| Entry { instructions: counts.remove(&row.key), row };
        Ok(results.rows.into_iter().map(entry).collect())
    }

    fn require_comparable_counts(&self, context: &Context, old: &[Entry]) -> Result<()> {
        let (file, update, libc) =
            (self.baseline.display(), self.update_command(), machine::c_library());
        let counts = || old.iter().filter_map(|entry| entry.instructions.as_ref());
        if counts().next().is_none() {
            refuse!("{file} holds no instruction counts. To add them, run: {update}");
        }
        if let Some(other) = counts().find(|count| count.compiler != machine::compiler()) {
            refuse!(
                "{file} holds instruction counts from another compiler: `{}`, and this is `{}`. Build with that one, or run: {update}",
                other.compiler,
                machine::compiler()
            );
        }
        match counts().map(|count| count.own.as_ref().map(|(_, libc)| libc)).find(|other| *other != Some(&libc)) {
            Some(Some(other)) => context.listener.warn(&format!(
                "{file} was counted with {other}, and this is {libc}, so instructions inside the C library are left out"
            )),
            Some(None) => context.listener.warn(&format!(
                "{file} does not say which C library it was counted with, and another moves a short search's count by several percent. To record it, run: {update}"
            )),
            None => {}
        }
        Ok(())
    }

    fn changes(&self, old: &Entry, new: &Entry) -> Vec<Change> {
        let mut changes = results::changes(&old.row, &new.row);
        // A kernel promises the general path's nodes, but not its memory or its instructions.
        if self.kernels == Kernels::Off && old.row.measured.kernel != Some(false) {
            changes.retain(|change| change.field != "peak_bytes");
            return changes;
        }
        let counts = [&old.instructions, &new.instructions].map(Option::as_ref);
        let compared = match counts.map(|count| count?.own.as_ref()) {
            [Some((old, old_libc)), Some((new, libc))] if old_libc != libc => {
                [Some(*old), Some(*new)]
            }
            _ => counts.map(|count| count.map(|count: &Instructions| count.total)),
        };
        changes.extend(
            Change::beyond(INSTRUCTION_TOLERANCE, "instructions", compared)
                .filter(|_| self.instructions),
        );
        changes
    }

    fn update_command(&self) -> String {
        let mut words = vec!["searchlab check".to_owned()];
        words.extend((self.suite != DEFAULT_SUITE).then(|| shell_word(&self.suite)));
        let is_named = self.baseline != Path::new(DEFAULT_BASELINE);
        words.extend(
            is_named
                .then(|| format!("--baseline {}", shell_word(&self.baseline.to_string_lossy()))),
        );
        words.extend(self.instructions.then(|| "--instructions".into()));
        words.extend((self.kernels == Kernels::Off).then(|| "--no-kernels".into()));
        words.join(" ") + " --update"
    }
}

fn dropped(old: &[Entry], suite: &Suite) -> Vec<Key> {
    let planned: HashSet<Key> =
        suite.runs().filter(|run| run.repeat == 1).map(|run| run.key()).collect();
    old.iter()
        .map(|entry| entry.row.key.combination())
        .filter(|key| !planned.contains(key))
        .collect()
}

fn is_most(dropped: &[Key], old: &[Entry]) -> bool {
    dropped.len() * 2 > old.len()
}

/// A built-in suite grows with each release, which must not fail a user's gate. An experiment,
/// algorithm or heuristic of which the baseline has never heard is such growth.
struct Growth<'a> {
    known: Option<HashSet<&'a str>>,
}

impl<'a> Growth<'a> {
    fn new(suite: &str, old: &'a [Entry]) -> Self {
        let names = old.iter().flat_map(|entry| Self::names(&entry.row.key));
        Self { known: suite::is_builtin(suite).then(|| names.collect()) }
    }

    fn names(key: &Key) -> [&str; 3] {
        [&key.experiment, &key.setup.algorithm, &key.setup.heuristic]
    }

    fn includes(&self, key: &Key) -> bool {
        self.known
            .as_ref()
            .is_some_and(|known| Self::names(key).iter().any(|name| !known.contains(name)))
    }
}
