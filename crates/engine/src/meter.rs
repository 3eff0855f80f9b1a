//! Counts a search's work and enforces its limits.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::cost::{PathCost, Precision, rounded};
use crate::{Cost, Counts, Improvement, Limits, Outcome, Status};

/// The clock is read about this often, however slow or fast an expansion is.
const CHECK_PERIOD: Duration = Duration::from_micros(500);
const BYTES_FREED_PER_NANOSECOND: u64 = 40;
const LONGEST_STRIDE: u64 = 1 << 14;

/// A value, or the status that ends the search without a solution.
pub(crate) type OrStop<T> = Result<T, Status>;

/// It is public only because hidden traits name it.
pub struct Meter<'a> {
    pub(crate) counts: Counts,
    limits: &'a Limits,
    node_limit: u64,
    memory_limit: u64,
    started: Instant,
    last_check: Duration,
    next_check: u64,
    stride: u64,
    bytes: u64,
    held_by_puzzle: Option<&'a AtomicU64>,
    bound: Option<f64>,
    overflowed: bool,
    stops_at_overflow: bool,
    improvements: Vec<Improvement>,
    stopped_by: Option<Status>,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(limits: &'a Limits) -> Self {
        Self {
            counts: Counts::default(),
            limits,
            node_limit: limits.nodes.unwrap_or(u64::MAX),
            memory_limit: limits.memory.unwrap_or(u64::MAX),
            started: Instant::now(),
            last_check: Duration::ZERO,
            next_check: 0,
            stride: 1,
            bytes: 0,
            held_by_puzzle: None,
            bound: None,
            overflowed: false,
            stops_at_overflow: false,
            improvements: Vec::new(),
            stopped_by: None,
        }
    }

    pub(crate) fn beside(self, held_by_puzzle: Option<&'a AtomicU64>) -> Self {
        Self { held_by_puzzle, ..self }
    }

    /// Counts an expansion, unless a limit forbids it.
    #[inline]
    pub(crate) fn expand(&mut self) -> OrStop<()> {
        self.allow(1)?;
        self.counts.expanded += 1;
        Ok(())
    }

    /// How many of `wanted` expansions the limits allow; at least one. The caller counts them.
    #[inline]
    pub(crate) fn allow(&mut self, wanted: usize) -> OrStop<usize> {
        if self.counts.expanded >= self.next_check {
            self.check_limits()?;
        }
        Ok((self.node_limit - self.counts.expanded).min(wanted as u64) as usize)
    }

    #[cold]
    fn check_limits(&mut self) -> OrStop<()> {
        if self.counts.expanded >= self.node_limit {
            return Err(Status::NodeLimit);
        }
        if self.overflowed && self.stops_at_overflow {
            return Err(Status::Overflow);
        }
        let now = self.check_clock()?;
        self.stride = if now.saturating_sub(self.last_check) < CHECK_PERIOD {
            (self.stride * 4).min(LONGEST_STRIDE)
        } else {
            self.stride.div_ceil(2)
        };
        self.last_check = now;
        self.next_check = (self.counts.expanded + self.stride).min(self.node_limit);
        Ok(())
    }

    /// Whether the node limit allows this many expansions in all.
    pub(crate) fn can_reach(&self, expanded: u64) -> bool {
        expanded <= self.node_limit
    }

    /// For long stretches of work that expand nothing.
    pub(crate) fn check_clock(&self) -> OrStop<Duration> {
        if self.limits.cancel.is_cancelled() {
            return Err(Status::Cancelled);
        }
        if self
            .held_by_puzzle
            .zip(self.limits.memory)
            .is_some_and(|(held, limit)| held.load(Relaxed) + self.bytes > limit)
        {
            return Err(Status::MemoryLimit);
        }
        let elapsed = self.started.elapsed();
        // Freeing the tables takes time too, and is part of the search.
        let freeing = Duration::from_nanos(self.bytes / BYTES_FREED_PER_NANOSECOND);
        if self.limits.time.is_some_and(|limit| elapsed + freeing.min(limit / 50) >= limit) {
            return Err(Status::TimeLimit);
        }
        Ok(elapsed)
    }

    /// Call before allocating `count` values of `T`.
    #[inline]
    pub(crate) fn claim<T>(&mut self, count: usize) -> OrStop<()> {
        self.claim_bytes(count as u64 * size_of::<T>() as u64)
    }

    fn claim_bytes(&mut self, bytes: u64) -> OrStop<()> {
        if bytes > self.free_bytes() {
            return Err(Status::MemoryLimit);
        }
        self.bytes += bytes;
        self.counts.peak_bytes = self.counts.peak_bytes.max(self.bytes);
        Ok(())
    }

    /// How many more bytes may be claimed.
    pub(crate) fn free_bytes(&self) -> u64 {
        self.memory_limit - self.bytes
    }

    /// Call after freeing `count` values of `T`.
    #[inline]
    pub(crate) fn release<T>(&mut self, count: usize) {
        self.bytes -= count as u64 * size_of::<T>() as u64;
    }

    /// Drops a vector that [`Self::push`] filled.
    pub(crate) fn free<T>(&mut self, values: Vec<T>) {
        self.release::<T>(values.capacity());
        drop(values);
    }

    /// Accounts for the growth of a full buffer of values of this size, and says how many more
    /// to reserve.
    #[cold]
    pub(crate) fn grow(&mut self, capacity: usize, size: usize) -> OrStop<usize> {
        let more = if capacity < 1024 { capacity.max(8) } else { capacity / 2 };
        self.claim_bytes((capacity + more) as u64 * size as u64)?;
        self.bytes -= capacity as u64 * size as u64;
        Ok(more)
    }

    /// `Vec::push` within the memory limit.
    #[inline(always)]
    pub(crate) fn push<T>(&mut self, values: &mut Vec<T>, value: T) -> OrStop<()> {
        if values.len() == values.capacity() {
            self.enlarge(values)?;
        }
        // SAFETY: there is room for one more, since `enlarge` adds at least eight.
        unsafe {
            values.as_mut_ptr().add(values.len()).write(value);
            values.set_len(values.len() + 1);
        }
        Ok(())
    }

    #[cold]
    fn enlarge<T>(&mut self, values: &mut Vec<T>) -> OrStop<()> {
        let more = self.grow(values.capacity(), size_of::<T>())?;
        if values.try_reserve_exact(more).is_ok() { Ok(()) } else { Err(Status::MemoryLimit) }
    }

    /// Notes how many states are held now.
    #[inline]
    pub(crate) fn hold(&mut self, states: usize) {
        self.counts.stored = self.counts.stored.max(states as u64);
    }

    /// Notes that no solution costs less than `bound`.
    #[inline]
    pub(crate) fn prove(&mut self, bound: f64) {
        if self.bound < Some(bound) {
            self.bound = Some(bound);
        }
    }

    /// Whether a solution of this cost is known to be optimal.
    pub(crate) fn proves(&self, cost: f64) -> bool {
        self.bound >= Some(cost)
    }

    /// Records a better solution of an anytime search.
    pub(crate) fn improve(&mut self, cost: f64) {
        let improvement = Improvement {
            cost: rounded(cost),
            bound: self.bound.map(|bound| bound as Cost),
            precise_cost: cost,
            precise_bound: self.bound,
            expanded: self.counts.expanded,
            seconds: self.started.elapsed().as_secs_f64(),
        };
        self.limits.on_improvement.iter().for_each(|hear| hear.0(&improvement));
        self.improvements.push(improvement);
    }

    /// The result of an anytime search: its best solution, however it came to `end`.
    pub(crate) fn settle<T>(&mut self, best: Option<T>, end: OrStop<()>) -> OrStop<T> {
        self.stopped_by = end.err().filter(|_| best.is_some());
        best.ok_or(end.err().unwrap_or(Status::Unsolvable))
    }

    /// How many more expansions the limits are likely to allow, at the pace so far.
    pub(crate) fn room(&self) -> u64 {
        let (done, elapsed) = (self.counts.expanded, self.started.elapsed());
        let in_time = self.limits.time.map_or(f64::MAX, |limit| {
            done as f64 * limit.saturating_sub(elapsed).div_duration_f64(elapsed)
        });
        (in_time as u64).min(self.node_limit - done)
    }

    /// The cost of a path after one more move. A path whose cost overflows is to be dropped.
    #[inline(always)]
    pub(crate) fn extend<C: PathCost>(&mut self, path: C, step: C) -> Option<C> {
        let sum = path.plus(step);
        if sum.is_none() {
            self.overflowed = true;
            self.next_check = 0;
        }
        sum
    }

    /// Runs a search with narrow costs, which an overflow ends at once. Gives `None` if one did,
    /// and then forgets all but the time.
    pub(crate) fn unless_overflow<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.stops_at_overflow = true;
        let result = search(self);
        if self.overflowed {
            *self = self.fork(self.node_limit, self.memory_limit);
            self.stops_at_overflow = false;
            self.hold(1);
            return None;
        }
        Some(result)
    }

    fn fork(&self, node_limit: u64, memory_limit: u64) -> Self {
        Self {
            node_limit,
            memory_limit,
            started: self.started,
            stops_at_overflow: self.stops_at_overflow,
            ..Self::new(self.limits).beside(self.held_by_puzzle)
        }
    }

    /// A meter for helper `index` of `count`, with its share of the nodes and bytes that are left.
    pub(crate) fn share(&self, index: usize, count: usize) -> Self {
        let nodes = self.node_limit - self.counts.expanded;
        let own = nodes / count as u64 + u64::from((index as u64) < nodes % count as u64);
        Self { node_limit: own, ..self.share_memory(count) }
    }

    /// Likewise, for a helper whose nodes the caller has limited.
    pub(crate) fn share_memory(&self, count: usize) -> Self {
        self.fork(u64::MAX, self.free_bytes() / count as u64)
    }

    /// Adds the work of helpers that ran at the same time, beside `held` states.
    pub(crate) fn join(&mut self, helpers: &[Self], held: usize) {
        let sum = |count: fn(&Counts) -> u64| helpers.iter().map(|h| count(&h.counts)).sum::<u64>();
        self.counts.expanded += sum(|counts| counts.expanded);
        self.counts.generated += sum(|counts| counts.generated);
        self.hold(held + sum(|counts| counts.stored) as usize);
        let bytes = self.bytes + sum(|counts| counts.peak_bytes);
        self.counts.peak_bytes = self.counts.peak_bytes.max(bytes);
        self.overflowed |= helpers.iter().any(|helper| helper.overflowed);
    }

    /// Forgets all that was proved.
    pub(crate) fn doubt(&mut self) {
        self.bound = None;
    }

    /// Turns a solution's cost, or the status of a search without one, into the public result.
    pub(crate) fn finish<M>(
        self,
        moves: Vec<M>,
        end: OrStop<f64>,
        precision: Precision,
    ) -> Outcome<M> {
        let status = match end {
            Ok(_) => Status::Solved,
            Err(Status::Unsolvable) if self.overflowed => Status::Overflow,
            Err(status) => status,
        };
        let cost = end.ok();
        let is_met =
            |cost: f64| self.bound.is_some_and(|it| (it - cost).abs() <= precision.slack(cost));
        // Nothing costs less than nothing, whatever found it.
        let optimal = cost.is_some_and(|cost| cost <= 0.0 || is_met(cost));
        let bound = match status {
            Status::Unsolvable => None,
            _ if optimal => cost,
            _ => self.bound,
        };
        let held = self.held_by_puzzle.map_or(0, |held| held.load(Relaxed));
        Outcome {
            status,
            moves,
            cost: cost.map(rounded),
            optimal,
            bound: bound.map(|bound| if optimal { rounded(bound) } else { bound as Cost }),
            counts: Counts { peak_bytes: self.counts.peak_bytes + held, ..self.counts },
            improvements: self.improvements,
            stopped_by: self.stopped_by,
            kernel: false,
            precise_cost: cost,
            precise_bound: bound,
        }
    }
}
