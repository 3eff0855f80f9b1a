use std::path::PathBuf;

use super::arguments::{Jobs, KernelFlag};
use super::console::conclude;
use crate::context::Context;
use crate::failure::{Exit, Result};
use crate::lab::gate::{Checked, DEFAULT_BASELINE, DEFAULT_SUITE, Gate, Updated};
use crate::numbers::units::counted;
use crate::render::table::{Cell, Table};
use crate::results::Direction;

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
    /// With --update, replace a baseline although most of its runs are not in the suite
    #[arg(long, requires = "update")]
    overwrite: bool,
    #[command(flatten)]
    kernels: KernelFlag,
    #[command(flatten)]
    jobs: Jobs,
}

impl Check {
    pub(super) fn run(self, context: &Context) -> Result<Exit> {
        let file = self.baseline.display().to_string();
        let gate = Gate {
            suite: self.suite,
            baseline: self.baseline,
            instructions: self.instructions,
            kernels: self.kernels.chosen(),
            jobs: self.jobs.jobs,
        };
        if !self.update {
            return judge(&gate.check(context)?, &file);
        }
        let Updated { runs, dropped } = gate.update(context, self.overwrite)?;
        if let Some(example) = dropped.first() {
            context.listener.warn(&format!(
                "{file} no longer holds {} that the suite lacks, such as {example}",
                counted(dropped.len(), "run")
            ));
        }
        conclude(&format!("wrote {} to {file}\n", counted(runs, "run")), Exit::Done)
    }
}

fn judge(checked: &Checked, file: &str) -> Result<Exit> {
    let Checked { runs, counted: hot, changes, unchecked, at_limits, update_command } = checked;
    let (losses, gains): (Vec<_>, Vec<_>) =
        changes.iter().partition(|(_, change)| change.direction == Direction::Worse);
    if losses.is_empty() {
        let mut text = format!("ok: {} match {file}", counted(*runs, "run"));
        text.extend((*hot > 0).then(|| format!(", {hot} of them also in instructions")));
        text.extend((*at_limits > 0).then(|| {
            format!(
                "\n{} ended at a time or memory limit, where counts are not compared",
                counted(*at_limits, "run")
            )
        }));
        text.extend(gains.first().map(|(key, change)| {
            format!(
                "\n{} got better, such as {} of {key}. To hold on to that, run: {update_command}",
                counted(gains.len(), "figure"),
                change.field
            )
        }));
        text.extend((*unchecked > 0).then(|| {
            format!("\nNot checked: {} that the built-in suite has gained. To add them, run: {update_command}", counted(*unchecked, "run"))
        }));
        return conclude(&(text + "\n"), Exit::Done);
    }
    let mut table = Table::bare(["Run", "Field", "Baseline", "Now", "Change"]);
    let shown = losses.iter().take(MOST_ROWS_SHOWN);
    table.rows = shown.map(|(key, change)| change.cells(key).map(Cell::text).into()).collect();
    let mut summary = format!("FAILED: {} from {file}", counted(losses.len(), "difference"));
    summary.extend(
        (losses.len() > MOST_ROWS_SHOWN)
            .then(|| format!(", of which the first {MOST_ROWS_SHOWN} are shown")),
    );
    conclude(
        &format!("{}\n{summary}.\nIf they are intended, run: {update_command}\n", table.to_text()),
        Exit::No,
    )
}
