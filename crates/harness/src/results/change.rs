//! How the figures that repeat differ between two runs of one set-up on one instance.

use super::{Measurement, Row, RunStatus};
use crate::numbers::amount::Amount;
use crate::suite::Key;

/// How much memory may move without mention.
const MEMORY_TOLERANCE: f64 = 1.10;
/// How much a kernel may have saved on a short search, in results that do not say whether one ran.
const KERNEL_SAVING: f64 = 2.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    /// Also any change in a figure that must stay as it is.
    Worse,
    Better,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Change {
    pub(crate) field: &'static str,
    pub(crate) old: String,
    pub(crate) new: String,
    pub(crate) direction: Direction,
}

impl Change {
    pub(crate) fn new(
        field: &'static str,
        [old, new]: [Option<impl ToString>; 2],
        direction: Direction,
    ) -> Self {
        let [old, new] =
            [old, new].map(|value| value.map_or("none".into(), |value| value.to_string()));
        Self { field, old, new, direction }
    }

    /// For an amount of which less is better, and which may move by a factor of `tolerance`.
    pub(crate) fn beyond(
        tolerance: f64,
        field: &'static str,
        amounts: [Option<u64>; 2],
    ) -> Option<Self> {
        let direction = match amounts.map(|amount| amount.map(|amount| amount as f64)) {
            [Some(old), Some(new)] if new * tolerance < old => Direction::Better,
            [Some(old), Some(new)] if new <= old * tolerance => return None,
            [None, None] => return None,
            _ => Direction::Worse,
        };
        Some(Self::new(field, amounts, direction))
    }

    /// The run, the field, both values, and the change in percent if they are numbers.
    pub(crate) fn cells(&self, key: &Key) -> [String; 5] {
        let percent = match (self.old.parse::<f64>(), self.new.parse::<f64>()) {
            (Ok(old), Ok(new)) if old > 0.0 => format!("{:+.2}%", (new / old - 1.0) * 100.0),
            _ => String::new(),
        };
        let run =
            if key.repeat > 1 { format!("{key}, repeat {}", key.repeat) } else { key.to_string() };
        [run, self.field.into(), self.old.clone(), self.new.clone(), percent]
    }
}

pub(crate) fn changes(old_row: &Row, new_row: &Row) -> Vec<Change> {
    fn exact<T: PartialEq + ToString>(
        field: &'static str,
        values: [Option<T>; 2],
    ) -> Option<Change> {
        (values[0] != values[1]).then(|| Change::new(field, values, Direction::Worse))
    }
    let both @ [old, new] =
        [in_todays_terms(old_row.measured, &new_row.measured), new_row.measured];
    if old.is_circumstantial() && (new.is_circumstantial() || new.status == RunStatus::Solved) {
        return Vec::from_iter(after_a_limit(old, new));
    }
    let mut changes = vec![exact("status", both.map(|it| Some(it.status)))];
    if !old.is_circumstantial() && new.is_circumstantial() {
        changes.push(exact("stopped_by", both.map(|it| it.stopped_by)));
    }
    // How far several threads got at a limit depends on the machine, but a proof does not.
    if old_row.counts_repeat() && new_row.counts_repeat()
        || old.optimal
        || !new_row.is_anytime()
            && (new.optimal || old.stored.is_none() || old.status != new.status)
    {
        changes.extend([
            exact("cost", both.map(|it| it.cost)),
            exact("optimal", both.map(|it| Some(it.optimal))),
        ]);
    }
    if old_row.counts_repeat() && new_row.counts_repeat() {
        let direction = if new.bound > old.bound { Direction::Better } else { Direction::Worse };
        changes.extend([
            (old.bound != new.bound)
                .then(|| Change::new("bound", [old.bound, new.bound], direction)),
            exact("expanded", both.map(|it| it.expanded)),
            exact("generated", both.map(|it| it.generated)),
            Change::beyond(1.0, "stored", both.map(|it| it.stored)),
        ]);
        // An outside solver's memory is that of a whole process, and varies from run to run.
        let tolerance = match (old.kernel, new.kernel) {
            // A kernel may save memory, which is not lost by turning it off.
            (Some(old), Some(new)) if old != new => f64::INFINITY,
            (None, Some(false)) => KERNEL_SAVING,
            _ => MEMORY_TOLERANCE,
        };
        if new.stored.is_some() {
            changes.push(Change::beyond(tolerance, "peak_bytes", both.map(|it| it.peak_bytes)));
        }
    }
    changes.into_iter().flatten().collect()
}

/// How far a search gets in a given time depends on the machine. In a given memory it does not, so
/// there its solution must be no worse.
fn after_a_limit(old: Measurement, new: Measurement) -> Option<Change> {
    let limit = |it: Measurement| it.stopped_by.unwrap_or(it.status);
    let is_by_memory = [old, new].map(limit) == [RunStatus::MemoryLimit; 2];
    let is_dearer = old.cost.is_some_and(|old| new.cost.is_none_or(|new| old.is_below(new)));
    if is_dearer && (is_by_memory || new.optimal) {
        return Some(Change::new("cost", [old.cost, new.cost], Direction::Worse));
    }
    let endings = [old, new].map(|it| Some(limit(it)));
    (!new.is_circumstantial()).then(|| Change::new("status", endings, Direction::Better))
}

/// Format 1 called a cost that met its bound optimal only for some algorithms, and took an
/// outside claim of no solution as proved. Formats 1 and 2 held costs in 32 bits, and so in less memory.
/// Today's way to say the same is no change.
fn in_todays_terms(mut old: Measurement, new: &Measurement) -> Measurement {
    if old.cost == Some(Amount(0.0)) && new.optimal {
        old.bound = old.cost;
    }
    let is_rounded = |(old, new): (Amount, Amount)| old != new && old.is_rounding_of(new);
    if old.kernel.is_none() && old.cost.zip(new.cost).is_some_and(is_rounded) {
        (old.cost, old.bound, old.peak_bytes) = (new.cost, new.bound, new.peak_bytes);
    }
    old.optimal |= new.optimal && old.cost == old.bound;
    if (old.status, new.status) == (RunStatus::Unsolvable, RunStatus::ClaimedUnsolvable) {
        old.status = new.status;
    }
    old
}
