//! Decides whether a folder's results can be gone on with, and what they lack.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use crate::failure::{Result, refuse};
use crate::host::listener::Listener;
use crate::host::machine;
use crate::results::{Manifest, Origin, Results, Row, RunStatus};
use crate::suite::{self, Key, PlannedRun, Selection, Suite};

/// The old results, made ready to take the rows of the run that `new` describes.
pub(super) fn adopt(
    mut old: Results,
    new: Manifest,
    folder: &Path,
    listener: &dyn Listener,
) -> Result<Results> {
    let (manifest, place) = (&mut old.manifest, folder.display());
    if manifest.suite == new.suite {
        // Equal, but only this one knows where its files and solvers are.
        manifest.suite = new.suite;
    } else if is_earlier_edition(&manifest.origin, &new.origin) {
        listener.warn(&format!("this built-in suite has changed since {place} was begun; it is completed as it was then"));
    } else if let Some(name) = manifest.suite.changed_map(&new.suite) {
        refuse!(
            "{name}, or a file that goes with it, has changed since {place} was begun; use another folder, or --overwrite"
        );
    } else {
        let changed =
            new.suite.experiments.iter().find(|it| manifest.suite.experiment(&it.name) != Some(it));
        let what = changed.map_or("its experiments or solvers differ".into(), |it| {
            format!("the experiment `{}` is new or has changed", it.name)
        });
        refuse!(
            "{place} holds results of another suite: {what}; use another folder, or --overwrite"
        );
    }
    if manifest.origin.selection.shard != new.origin.selection.shard {
        refuse!("{place} holds another shard of this suite; use another folder");
    }
    let is_alike = manifest.origin.has_build_and_machine_of(&new.origin);
    if !is_alike {
        listener.warn(&format!(
            "{place} was begun with another build or machine; the report names both"
        ));
    }
    // What was asked for before is still wanted, so a filter can only add to it.
    let is_asked = |origin: &Origin| {
        origin.selection.filter.is_none() || origin.selection == new.origin.selection
    };
    if new.origin.selection.filter.is_none() {
        manifest.origin.selection.filter = None;
        manifest.origin.command.clone_from(&new.origin.command);
    }
    if !is_alike || !manifest.origins().any(is_asked) {
        manifest.merged.push(new.origin);
    }
    if old.sort() > 0 {
        refuse!(
            "{place} holds rows that its suite does not have, such as {}",
            old.rows[old.rows.len() - 1].key
        );
    }
    // A row that was run again stands twice until its run has ended, the newer one last.
    old.rows.dedup_by(|later, earlier| {
        let is_same_run = later.key == earlier.key;
        if is_same_run && earlier.measured.status == RunStatus::MemoryLimit {
            earlier.measured = later.measured;
            earlier.solutions.clone_from(&later.solutions);
        }
        is_same_run
    });
    Ok(old)
}

/// Whether both ran one built-in suite with the same limits, but in different releases.
fn is_earlier_edition(old: &Origin, new: &Origin) -> bool {
    let meaning = |origin: &Origin| -> Vec<String> {
        let words = origin.command.iter().skip(2).map(|word| word.to_lowercase());
        words
            .filter(|word| !word.starts_with("--filter=") && !word.starts_with("--jobs="))
            .collect()
    };
    let words = meaning(new);
    old.revision != new.revision
        && meaning(old) == words
        && words.first().is_some_and(|name| suite::is_builtin(name))
}

/// The selected runs that have no row, or that ran out of memory and can have more now.
pub(super) fn left_to_run<'a>(
    suite: &'a Suite,
    results: &mut Results,
    selection: &Selection,
) -> Vec<PlannedRun<'a>> {
    let (before, now) = (results.manifest.machine_memory, machine::memory());
    let rows: HashMap<&Key, &Row> = results.rows.iter().map(|row| (&row.key, row)).collect();
    let is_done = |run: &PlannedRun| {
        rows.get(&run.key()).is_some_and(|Row { measured, .. }| {
            let limits = run.experiment.limits;
            // Format 1 did not record it, but a search stops well above a quarter of its memory.
            let had = before.map_or(measured.peak_bytes.unwrap_or(0).saturating_mul(4), |before| {
                limits.memory_on(before)
            });
            // Machines of one kind differ by a few pages.
            measured.status != RunStatus::MemoryLimit
                || limits.memory_on(now) <= had.saturating_add(had / 20)
        })
    };
    // A shard keeps its share of the whole, which a filter can only narrow.
    let split = if results.manifest.origin.selection.filter.is_none() {
        &results.manifest.origin.selection
    } else {
        selection
    };
    let left = suite
        .selected(split)
        .filter(|run| run.matches(selection.filter.as_deref()) && !is_done(run))
        .collect();
    let stopped_before = before.filter(|_| results.has_status(RunStatus::MemoryLimit));
    results.manifest.machine_memory = Some(stopped_before.map_or(now, |before| before.min(now)));
    left
}

/// Once every row that ran out of memory is from this machine, only its memory counts.
pub(super) fn note_memory(results: &mut Results, just_run: &HashSet<Key>) {
    let mut stopped =
        results.rows.iter().filter(|row| row.measured.status == RunStatus::MemoryLimit);
    if stopped.all(|row| just_run.contains(&row.key)) {
        results.manifest.machine_memory = Some(machine::memory());
    }
}
