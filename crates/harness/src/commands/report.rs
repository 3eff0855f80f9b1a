use std::collections::HashSet;
use std::path::PathBuf;

use super::conclude;
use crate::console;
use crate::failure::{Exit, Result, refuse};
use crate::registry::Registry;
use crate::report::{self, Choice};
use crate::results::{self, Folder, Results};
use crate::units::counted;

/// Rebuild the tables and charts of result folders, merging several
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab report results
  searchlab report results --experiment tiles --algorithm astar,idastar --out figure
  searchlab report results/shard-* --out merged")]
pub(super) struct Report {
    /// Folders that `run` wrote
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,
    /// Where to write [default: the one folder, or for several a new one under bench-results/runs]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Replace other results in that folder
    #[arg(long)]
    overwrite: bool,
    #[command(flatten)]
    choice: Choice,
}

impl Report {
    pub(super) fn run(&self, registry: &Registry) -> Result<Exit> {
        let mut results = results::merge(&self.folders)?;
        self.choice.check(&results.rows)?;
        if let unknown @ 1.. = results.sort() {
            let example = &results.rows[results.rows.len() - 1].key;
            console::warn(format!(
                "run.json does not list {}, such as {example}; a spreadsheet may have changed a name",
                counted(unknown, "row")
            ));
        }
        for (key, fault) in results.fail_disproved_claims() {
            console::say(format!("failed: {key}: {fault}"));
        }
        let absent = results.manifest.absent_shards();
        if !absent.is_empty() {
            console::warn(format!("these shards are missing: {}", absent.join(", ")));
        }
        let only = self.folders.first().filter(|_| self.folders.len() == 1);
        let cancel = console::catch_interrupts();
        let folder = Folder::open(self.out.as_ref().or(only).map(PathBuf::as_path))?;
        if only.is_none_or(|only| only.canonicalize().ok() != folder.path.canonicalize().ok()) {
            self.make_room(&folder, &results)?;
            folder.save(&results)?;
        }
        let summary = report::write(registry, &results, &self.choice, &folder, &cancel)?;
        console::say(format!("report: {}", folder.path.join("report.html").display()));
        let exit = if results.contradictions().is_empty() { Exit::Done } else { Exit::Failed };
        conclude(&summary, if cancel.is_cancelled() { Exit::Interrupted } else { exit })
    }

    /// Without the flag, results are replaced only by ones that hold every row of theirs.
    fn make_room(&self, folder: &Folder, results: &Results) -> Result<()> {
        if folder.holds_results() && !self.overwrite {
            let new: HashSet<_> =
                results.rows.iter().map(|row| (&row.key, row.measured.seconds.to_bits())).collect();
            let is_kept = |old: Results| {
                old.rows.iter().all(|row| new.contains(&(&row.key, row.measured.seconds.to_bits())))
            };
            if !Results::read(&folder.path).is_ok_and(is_kept) {
                refuse!(
                    "{} already holds other results; add --overwrite to replace them",
                    folder.path.display()
                );
            }
        }
        Ok(())
    }
}
