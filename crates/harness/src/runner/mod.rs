//! Runs searches: one at a time with its clock, and many side by side.

mod attempts;
mod finished;
mod measure;
mod pool;
mod process;
mod solver;

use std::cmp::Reverse;
use std::sync::{Mutex, PoisonError};

pub(crate) use attempts::{Attempts, Chosen, Request};
pub(crate) use finished::Finished;
use measure::Subject;
pub(crate) use measure::{Timing, solution};
pub(crate) use pool::Pool;
use searchlab_puzzles::Workshop;

use crate::context::Context;
use crate::failure::Result;
use crate::host::listener::Activity;
use crate::inputs::registry::Registry;
use crate::numbers::amount::Amount;
use crate::numbers::units::magnitude;
use crate::results::Row;
use crate::suite::{PlannedRun, Suite};

/// Makes the runs and hands each row to `record` as soon as it is finished, with the cause if it
/// failed. A cancelled run gives no row. An error stops all runs.
pub(crate) fn run_all(
    context: &Context,
    suite: &Suite,
    mut runs: Vec<PlannedRun>,
    pool: &Pool,
    record: impl FnMut(Row, Option<String>) -> Result<()> + Send,
) -> Result<()> {
    // The repeats are rounds, so that a slow spell of the machine shows in their spread. Within a
    // round the likely longest runs start first, so that none is left to run alone at the end.
    // A search that needs the machine alone waits for all others to end, so those come last.
    let is_threaded = |run: &PlannedRun| {
        let algorithm = context.registry.algorithm(&run.setup.algorithm, &suite.solvers);
        algorithm.is_ok_and(|(algorithm, _)| algorithm.is_threaded())
    };
    runs.sort_by_cached_key(|run| {
        (
            is_threaded(run),
            run.experiment.alone,
            run.repeat,
            Reverse(run.limits().nodes.unwrap_or(u64::MAX)),
            Reverse(magnitude(&run.instance.size)),
        )
    });
    let shortest_limit = suite.experiments.iter().map(|it| it.limits.time()).min();
    let workshop = context.workshop(shortest_limit.unwrap_or_default());
    let activity = Activity::new(&*context.listener, "running", runs.len());
    // After a failed write the file may end in half a line, so nothing more is recorded.
    let record = Mutex::new(Some(record));
    let work = |_, run: &PlannedRun| {
        let key = run.key();
        activity.begin(&key.to_string());
        let Some(Finished { mut measured, fault, solutions, answer }) =
            run_one(context.registry, suite, run, pool, &workshop)?
        else {
            return Ok(());
        };
        if let Some((own_cost, answer)) = context.own_cost.as_ref().zip(answer) {
            // It fails only where the caller has cancelled the run.
            let Some(cost) = own_cost(&key.instance, &answer).map(Amount) else { return Ok(()) };
            measured.bound =
                measured.bound.map(|it| if measured.optimal { cost } else { it.min(cost) });
            measured.cost = Some(cost);
        }
        let mut record = record.lock().unwrap_or_else(PoisonError::into_inner);
        let recorded = record.as_mut().map_or(Ok(()), |record| {
            record(Row { key, measured, annotations: Vec::new(), solutions }, fault)
        });
        recorded.inspect_err(|_| *record = None)
    };
    let (together, alone) =
        runs.split_at(runs.partition_point(|run| !is_threaded(run) && !run.experiment.alone));
    pool.for_each(together, &context.cancel, work)?;
    // Cores differ in speed, so rivals that are timed alone must not take turns on two of them.
    Pool::new(Some(1), 1).for_each(alone, &context.cancel, work)
}

fn run_one(
    registry: &Registry,
    suite: &Suite,
    run: &PlannedRun,
    pool: &Pool,
    workshop: &Workshop,
) -> Result<Option<Finished>> {
    let puzzle = registry.named_puzzle(&run.experiment.puzzle)?;
    let instance = run.instance.build(&puzzle)?;
    let (algorithm, _) = registry.algorithm(&run.setup.algorithm, &suite.solvers)?;
    let subject = Subject {
        puzzle: &puzzle,
        instance: &instance,
        algorithm: &algorithm,
        heuristic: run.setup.heuristic(),
        map: run.instance.map.as_ref().and_then(|map| map.loaded().ok()?.paths.map.as_deref()),
        timing: if run.experiment.alone { Timing::Alone } else { Timing::Repeated },
        kernels: run.experiment.kernels,
    };
    Ok(subject.measure(&run.limits().limits(&workshop.cancel), pool, workshop).ok())
}
