//! Joins result folders: the shards of one suite, or whole runs of different experiments.

use std::collections::HashMap;
use std::path::PathBuf;

use super::{Manifest, Results, RunStatus};
use crate::failure::{Failure, Result};
use crate::host::listener::Listener;

/// Refuses with every folder that does not belong, not only the first.
pub(crate) fn merge(folders: &[PathBuf], listener: &dyn Listener) -> Result<Results> {
    let mut parts = folders
        .iter()
        .map(|folder| Ok((folder, Results::read(folder, listener)?)))
        .collect::<Result<Vec<_>>>()?;
    // The same folders give the same report in any order.
    parts.sort_by_key(|(_, part)| part.manifest.origin.selection.shard.map(|shard| shard.index));
    let stopped = parts.iter().filter(|(_, part)| part.has_status(RunStatus::MemoryLimit));
    let machine_memory = stopped.map(|(_, part)| part.manifest.machine_memory).min();
    let mut parts = parts.into_iter();
    let Some((first, mut merged)) = parts.next() else {
        return Err(Failure::input("no result folder was given"));
    };
    let mut owners: HashMap<_, _> =
        merged.rows.iter().map(|row| (row.key.clone(), first)).collect();
    merged.manifest.machine_memory = machine_memory.unwrap_or(merged.manifest.machine_memory);
    let mut faults = Vec::new();
    for (folder, Results { manifest, rows, .. }) in parts {
        let repeated = rows.iter().find_map(|row| Some((&row.key, *owners.get(&row.key)?)));
        let fault = misfit(&merged.manifest, &manifest, first).or_else(|| {
            repeated.map(|(key, owner)| {
                format!("has repeated runs: {key} is also in {}", owner.display())
            })
        });
        if let Some(fault) = fault {
            faults.push(format!("{} {fault}", folder.display()));
            continue;
        }
        if manifest.origin.revision != merged.manifest.origin.revision {
            listener.warn(&format!(
                "{} and {} come from different revisions",
                first.display(),
                folder.display()
            ));
        }
        owners.extend(rows.iter().map(|row| (row.key.clone(), folder)));
        merged.rows.extend(rows);
        absorb(&mut merged.manifest, manifest);
    }
    if faults.is_empty() {
        return Ok(merged);
    }
    faults.extend(
        merged
            .manifest
            .absent_shards()
            .into_iter()
            .map(|shard| format!("shard {shard} is missing")),
    );
    Err(Failure::input(format!("cannot merge:\n  {}", faults.join("\n  "))))
}

fn misfit(merged: &Manifest, other: &Manifest, first: &std::path::Path) -> Option<String> {
    let (ours, theirs) = (&merged.origin.selection, &other.origin.selection);
    let foreign =
        |how: String| Some(format!("is from another suite than {}: {how}", first.display()));
    if let Some(name) = merged.suite.changed_map(&other.suite) {
        return foreign(format!("the map {name} differs"));
    }
    if ours.shard.is_none() && theirs.shard.is_none() {
        let clashes = |it: &&crate::suite::Experiment| {
            merged.suite.experiment(&it.name).is_some_and(|ours| ours != *it)
        };
        return other
            .suite
            .experiments
            .iter()
            .find(clashes)
            .and_then(|it| foreign(format!("the experiment `{}` differs", it.name)));
    }
    if merged.suite != other.suite || ours.filter != theirs.filter {
        return foreign("the experiments or the filter differ".into());
    }
    if ours.shard.map(|shard| shard.count) != theirs.shard.map(|shard| shard.count) {
        return Some(format!("is split into another number of shards than {}", first.display()));
    }
    let mut shards = other.origins().filter_map(|origin| origin.selection.shard);
    let repeated =
        shards.find(|&shard| merged.origins().any(|origin| origin.selection.shard == Some(shard)));
    repeated.map(|shard| format!("is shard {shard}, which is repeated"))
}

fn absorb(merged: &mut Manifest, mut other: Manifest) {
    fn add_new<T: PartialEq>(ours: &mut Vec<T>, theirs: Vec<T>) {
        for item in theirs {
            if !ours.contains(&item) {
                ours.push(item);
            }
        }
    }
    if merged.suite != other.suite {
        for Manifest { origin, merged, suite, .. } in [&mut *merged, &mut other] {
            let names = || suite.experiments.iter().map(|it| it.name.clone()).collect();
            for origin in merged.iter_mut().chain([origin]) {
                origin.experiments.get_or_insert_with(names);
            }
        }
    }
    merged.merged.push(other.origin);
    merged.merged.extend(other.merged);
    if merged.suite != other.suite {
        add_new(&mut merged.suite.experiments, other.suite.experiments);
        add_new(&mut merged.suite.solvers, other.suite.solvers);
        add_new(&mut merged.suite.maps, other.suite.maps);
        merged.suite.labels.0.extend(other.suite.labels.0);
    }
    add_new(&mut merged.drawings, other.drawings);
}
