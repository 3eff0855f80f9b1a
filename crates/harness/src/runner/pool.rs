//! Shares the machine's cores and memory among searches.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{PoisonError, RwLock};

use rayon::ThreadPoolBuilder;
use searchlab_engine::{Cancel, Limits};

use crate::failure::{Exit, Failure, Result};
use crate::host::machine;

pub(crate) struct Pool {
    pub(crate) jobs: usize,
    /// What all searches together may hold.
    budget: u64,
    /// Read by searches that share the machine, written by one that needs it alone.
    machine: RwLock<()>,
}

/// Whether a search can share the machine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Company {
    Welcome,
    Alone,
}

impl Pool {
    /// By default, one job for each core. There are never more jobs than `tasks`.
    pub(crate) fn new(jobs: Option<usize>, tasks: usize) -> Self {
        Self::with_budget(
            jobs.unwrap_or_else(machine::cores).min(tasks).max(1),
            machine::search_budget(machine::memory()),
        )
    }

    fn with_budget(jobs: usize, budget: u64) -> Self {
        Self { jobs, budget, machine: RwLock::new(()) }
    }

    /// Calls `work` with each index and item, starting them in order. An error cancels the rest.
    pub(crate) fn for_each<T: Sync>(
        &self,
        items: &[T],
        cancel: &Cancel,
        work: impl Fn(usize, &T) -> Result<()> + Sync,
    ) -> Result<()> {
        let next = AtomicUsize::new(0);
        // Each thread takes its own items. No run is ever a task that another could steal while
        // its clock is going.
        let take_items = || loop {
            let index = next.fetch_add(1, Relaxed);
            let Some(item) = items.get(index).filter(|_| !cancel.is_cancelled()) else {
                return Ok(());
            };
            work(index, item).inspect_err(|_| cancel.cancel())?;
        };
        // A caller's own code, such as Python's, then stays on the caller's thread.
        if self.jobs == 1 {
            return take_items();
        }
        let threads = ThreadPoolBuilder::new().num_threads(self.jobs).stack_size(8 << 20).build();
        let threads = threads.map_err(|error| {
            Failure::new(Exit::Failed, format!("cannot start {} jobs: {error}", self.jobs))
        })?;
        threads.broadcast(|_| take_items()).into_iter().collect()
    }

    /// Runs a search within one job's share of the memory. If that proves too little, and its own
    /// limit allows more, it runs again with the machine to itself.
    pub(super) fn admit<T>(
        &self,
        limits: &Limits,
        company: Company,
        search: impl Fn(&Limits) -> T,
        ran_out: impl Fn(&T) -> bool,
    ) -> T {
        let asked = limits.memory.unwrap_or(u64::MAX);
        let (most, share) = (asked.min(self.budget), asked.min(self.budget / self.jobs as u64));
        if company == Company::Welcome && self.jobs > 1 {
            let _shared = self.machine.read().unwrap_or_else(PoisonError::into_inner);
            let result = search(&limits.clone().with_memory(share));
            if share == most || !ran_out(&result) {
                return result;
            }
        }
        let _alone = self.machine.write().unwrap_or_else(PoisonError::into_inner);
        search(&limits.clone().with_memory(most))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicU64;

    use super::*;

    #[test]
    fn searches_side_by_side_stay_within_the_budget_and_still_get_their_limit() {
        let pool = Pool::with_budget(4, 1000);
        let (held, peak) = (AtomicU64::new(0), AtomicU64::new(0));
        let needs: Vec<u64> = (0..40).map(|index| index * 25).collect();
        let work = |_, &need: &u64| {
            let search = |limits: &Limits| {
                let taken = need.min(limits.memory.unwrap());
                peak.fetch_max(held.fetch_add(taken, Relaxed) + taken, Relaxed);
                std::thread::sleep(std::time::Duration::from_millis(1));
                held.fetch_sub(taken, Relaxed);
                taken == need
            };
            let fitted = pool.admit(
                &Limits::default().with_memory(800),
                Company::Welcome,
                search,
                |fitted| !fitted,
            );
            assert_eq!(fitted, need <= 800);
            Ok(())
        };
        pool.for_each(&needs, &Cancel::default(), work).unwrap();
        assert!((800..=1000).contains(&peak.into_inner()));
    }
}
