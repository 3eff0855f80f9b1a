//! What every database is built with: the instance, a budget, and a place to keep it.

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hash, Hasher};

use searchlab_engine::Cost;

use crate::builtin::cache;
use crate::builtin::rules::psvn::Cells;
use crate::builtin::rules::system::System;
use crate::builtin::rules::task::Task;
use crate::builtin::rules::wording::grouped;
use crate::{SetupError, Workshop};

/// Raise this whenever entries change their meaning or their place.
const VERSION: u32 = 1;
/// A smaller table is built sooner than it is found on a disk.
const FEWEST_CACHED: usize = 1 << 16;

/// A distance in a table, in the site's units. Those beyond the farthest are cut to it.
pub(super) type Distance = u16;
pub(super) const UNREACHED: Distance = Distance::MAX;
pub(super) const FARTHEST: Distance = UNREACHED - 1;

/// Budgets count entries and never seconds, so that every machine chooses the same.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::builtin::rules) enum Budget {
    Usual,
    Large,
    /// So many entries for a table, to make even a small puzzle need abstractions.
    #[cfg(test)]
    Entries(usize),
}

impl Budget {
    /// The entries for a table, given those of the usual budget.
    pub(super) fn entries(self, usual: usize) -> usize {
        match self {
            Self::Usual => usual,
            Self::Large => 4 * usual,
            #[cfg(test)]
            Self::Entries(entries) => entries,
        }
    }
}

#[derive(Clone, Copy)]
pub(in crate::builtin::rules) struct Subject<'a> {
    pub(in crate::builtin::rules) cells: &'a Cells,
    pub(in crate::builtin::rules) system: &'a System,
    pub(in crate::builtin::rules) task: &'a Task,
}

pub(super) struct Site<'a> {
    pub(super) subject: Subject<'a>,
    pub(super) budget: Budget,
    pub(super) unit: Cost,
    workshop: &'a Workshop,
}

/// What a build will take at most.
#[derive(Clone, Copy)]
pub(super) struct Needs {
    pub(super) entries: usize,
    pub(super) bytes: usize,
}

/// Says how many entries are filled, and fails if the build is cancelled.
pub(super) type Report<'a> = &'a (dyn Fn(usize) -> Result<(), SetupError> + Sync);
type Build<'a> = &'a (dyn Fn(Report) -> Result<Vec<u8>, SetupError> + Sync);

impl<'a> Site<'a> {
    pub(super) fn new(subject: Subject<'a>, budget: Budget, workshop: &'a Workshop) -> Self {
        Self { subject, budget, unit: unit(&subject.system.costs), workshop }
    }

    /// Rounding each move's cost down keeps a table admissible and consistent.
    pub(super) fn distance(&self, cost: Cost) -> Distance {
        (cost / self.unit).min(FARTHEST.into()) as Distance
    }

    /// The entries of the table that `definition` describes in full.
    pub(super) fn table(
        &self,
        definition: &dyn Definition,
        needs: Needs,
        build: Build,
    ) -> Result<Cow<'static, [u8]>, SetupError> {
        let Workshop { progress, memory, .. } = self.workshop;
        if needs.entries < FEWEST_CACHED {
            return self.small_table(build);
        }
        let tell = |done: usize| {
            let (done, total) = (done as u64, needs.entries as u64);
            if let Some(progress) = progress {
                progress.advance("pattern database", done, total);
            }
        };
        let name = format!("rules-v{VERSION}-{:032x}.pdb", definition.fingerprint());
        let entries = cache::table(&name, self.workshop, &|| {
            if let Some(memory) = memory.filter(|&memory| needs.bytes as u64 > memory) {
                return Err(SetupError::TooLarge(format!(
                    "building a pattern database of up to {} entries takes about {} MiB, and only {} MiB may be used",
                    grouped(needs.entries),
                    grouped(needs.bytes >> 20),
                    grouped(memory as usize >> 20)
                )));
            }
            let entries = build(&|done| {
                tell(done.min(needs.entries - 1));
                self.go_on()
            });
            tell(needs.entries);
            entries
        });
        entries.map(Cow::Borrowed)
    }

    /// A table that is not worth keeping.
    pub(super) fn small_table(&self, build: Build) -> Result<Cow<'static, [u8]>, SetupError> {
        cache::on_all_cores(&|| build(&|_| self.go_on())).map(Cow::Owned)
    }

    fn go_on(&self) -> Result<(), SetupError> {
        if self.workshop.cancel.is_cancelled() { Err(SetupError::Cancelled) } else { Ok(()) }
    }
}

pub(super) trait Definition {
    fn fingerprint(&self) -> u128;
}

impl<T: Hash> Definition for T {
    fn fingerprint(&self) -> u128 {
        let mut hasher = DefaultHasher::new();
        self.hash(&mut hasher);
        let first = hasher.finish();
        hasher.write_u64(first);
        u128::from(first) << 64 | u128::from(hasher.finish())
    }
}

/// The greatest common divisor of the costs, unless a typical move would then take so many units
/// that a distance could not hold a long path.
fn unit(costs: &[Cost]) -> Cost {
    const MOST_PER_MOVE: Cost = 500;
    fn divisor(one: Cost, other: Cost) -> Cost {
        if other == 0 { one } else { divisor(other, one % other) }
    }
    let mut costs: Vec<Cost> = costs.iter().copied().filter(|&cost| cost > 0).collect();
    costs.sort_unstable();
    let median = costs.get(costs.len() / 2).copied().unwrap_or(1);
    costs.into_iter().fold(0, divisor).max(median.div_ceil(MOST_PER_MOVE))
}
