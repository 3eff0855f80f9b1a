//! Runs searches: one at a time with its clock, and many side by side.

mod attempts;
mod measure;
mod pool;
mod process;
mod solver;

use std::cmp::Reverse;
use std::sync::{Mutex, PoisonError};

pub(crate) use attempts::{Chosen, Request};
use measure::{Finished, Subject};
pub(crate) use pool::Pool;
use searchlab_engine::Cancel;
use searchlab_puzzles::Workshop;

use crate::console;
use crate::failure::Result;
use crate::registry::Registry;
use crate::results::Row;
use crate::suite::{Job, Suite};

/// Runs the jobs and hands each row to `record` as soon as it is finished, with the cause if it
/// failed. A cancelled run gives no row. An error stops all runs.
pub(crate) fn run_jobs(
    registry: &Registry,
    suite: &Suite,
    mut jobs: Vec<Job>,
    pool: &Pool,
    cancel: &Cancel,
    record: impl FnMut(Row, Option<String>) -> Result<()> + Send,
) -> Result<()> {
    // The repeats are rounds, so that a slow spell of the machine shows in their spread. Within a
    // round the likely longest runs start first, so that none is left to run alone at the end.
    // A search on several threads waits for all others to end, so those come last.
    let is_threaded = |job: &Job| {
        registry
            .method(&job.setup.algorithm, &suite.solvers)
            .is_ok_and(|(method, _)| method.is_threaded())
    };
    jobs.sort_by_cached_key(|job| {
        (
            is_threaded(job),
            job.repeat,
            Reverse(job.experiment.limits.nodes.unwrap_or(u64::MAX)),
            Reverse(magnitude(&job.case.size)),
        )
    });
    let workshop = console::workshop(cancel);
    let bar = console::progress_bar(jobs.len() as u64, "{pos}/{len}");
    // After a failed write the file may end in half a line, so nothing more is recorded.
    let record = Mutex::new(Some(record));
    pool.for_each(&jobs, cancel, |_, job| {
        let key = job.key();
        bar.set_message(key.to_string());
        let Some(Finished { measured, fault, .. }) =
            run_job(registry, suite, job, pool, &workshop)?
        else {
            return Ok(());
        };
        bar.inc(1);
        let mut record = record.lock().unwrap_or_else(PoisonError::into_inner);
        let recorded =
            record.as_mut().map_or(Ok(()), |record| record(Row { key, measured }, fault));
        recorded.inspect_err(|_| *record = None)
    })
}

fn run_job(
    registry: &Registry,
    suite: &Suite,
    job: &Job,
    pool: &Pool,
    workshop: &Workshop,
) -> Result<Option<Finished>> {
    let kind = registry.kind(&job.experiment.puzzle)?;
    let instance = job.case.instance(&kind)?;
    let (method, _) = registry.method(&job.setup.algorithm, &suite.solvers)?;
    let subject = Subject {
        kind: &kind,
        instance: &instance,
        method: &method,
        heuristic: job.setup.heuristic(),
    };
    Ok(subject.measure(&job.experiment.limits.limits(&workshop.cancel), pool, workshop).ok())
}

/// The product of the numbers in a size, which orders `3x3` before `3x4` and `6` before `12`.
pub(crate) fn magnitude(size: &str) -> u64 {
    size.split(|letter: char| !letter.is_ascii_digit())
        .filter_map(|number| number.parse().ok())
        .fold(1, u64::saturating_mul)
}
