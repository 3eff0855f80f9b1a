//! Runs one piece of work on several threads, within one set of limits.

use std::sync::{Mutex, PoisonError};

use crate::meter::{Meter, OrStop};

/// Who keeps the threads within the node limit.
#[derive(Clone, Copy)]
pub(crate) enum Nodes {
    /// The caller, who has given them no more work than it allows.
    Allotted,
    /// Each has an equal share.
    Shared,
}

/// Calls `work` on `count` threads at once, each with a share of the memory that is left, and adds
/// up their counts. The caller holds `held` states meanwhile, and must claim what memory it keeps.
///
/// Returns any solution, or else the limit that stopped a thread.
pub(crate) fn on_threads<T: Send>(
    count: usize,
    nodes: Nodes,
    held: usize,
    meter: &mut Meter,
    work: &(dyn Fn(&mut Meter) -> OrStop<Option<T>> + Sync),
) -> OrStop<Option<T>> {
    let result = Mutex::new(Ok(None));
    spawn(count, nodes, held, meter, &|meter| {
        let end = work(meter);
        let mut result = result.lock().unwrap_or_else(PoisonError::into_inner);
        if matches!(end, Ok(Some(_))) || matches!(*result, Ok(None)) {
            *result = end;
        }
    });
    result.into_inner().unwrap_or_else(PoisonError::into_inner)
}

/// Without type parameters, because the code that starts a thread is large.
fn spawn(
    count: usize,
    nodes: Nodes,
    held: usize,
    meter: &mut Meter,
    work: &(dyn Fn(&mut Meter) + Sync),
) {
    let run = |index| {
        let mut own = match nodes {
            Nodes::Allotted => meter.share_memory(count),
            Nodes::Shared => meter.share(index, count),
        };
        work(&mut own);
        own
    };
    let meters: Vec<Meter> = std::thread::scope(|scope| {
        let helpers: Vec<_> = (1..count).map(|index| scope.spawn(move || run(index))).collect();
        let first = run(0);
        let others = helpers
            .into_iter()
            .map(|helper| helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        others.chain([first]).collect()
    });
    meter.join(&meters, held);
}
