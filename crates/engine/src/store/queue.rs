//! The priority queue of every best-first search: buckets for small scores, and else a heap. On a
//! map scores are large and the frontier is thin, which suits a ladder.

use std::collections::VecDeque;

use super::ladder::{Ladder, Priority};
use crate::Status;
use crate::meter::{Meter, OrStop};
use crate::options::Ties;
use crate::problem::Facts;

/// Scores below this have buckets. Beyond it scores are sparse, as with fractional heuristics.
const BUCKET_SCORES: u64 = 1024;
const SHORT: usize = 4096;

/// The buckets of one score, by depth.
struct Layer<T> {
    buckets: Vec<VecDeque<T>>,
    /// Buckets from here on are empty.
    end: usize,
}

/// All give the same order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    /// The depth must be at most the score. Large scores go to a heap.
    Buckets,
    /// Quicker than a heap, in twice the memory.
    Ladder,
    Heap,
}

pub(crate) struct Queue<T> {
    ties: Ties,
    layout: Layout,
    /// What a heap turns into once it is long.
    later: Layout,
    layers: Vec<Layer<T>>,
    /// Layers before this one are empty.
    lowest: usize,
    others: Ladder<T>,
    len: usize,
}

impl<T: Copy> Queue<T> {
    pub(crate) fn new(ties: Ties, layout: Layout) -> Self {
        let others = Ladder::new(ties);
        Self { ties, layout, later: layout, layers: Vec::new(), lowest: 0, others, len: 0 }
    }

    /// For a search with several queues or rounds, whose empty buckets would outweigh a few entries.
    /// It is a heap while it is short, and stays one where costs differ.
    pub(crate) fn compact(ties: Ties, facts: &Facts) -> Self {
        let later =
            if facts.has_unit_costs && !facts.is_map { Layout::Buckets } else { Layout::Heap };
        Self { later, ..Self::new(ties, Layout::Heap) }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, priority: Priority, value: T, meter: &mut Meter) -> OrStop<()> {
        self.len += 1;
        let score = priority.score.try_into().unwrap_or(usize::MAX);
        let depth = priority.depth as usize;
        if let Some(layer) = self.layers.get_mut(score)
            && let Some(bucket) = layer.buckets.get_mut(depth)
            && bucket.len() < bucket.capacity()
        {
            bucket.push_back(value);
            layer.end = layer.end.max(depth + 1);
            self.lowest = self.lowest.min(score);
            return Ok(());
        }
        // If the call borrowed `value` itself, it would take a slow way through memory to a bucket too.
        self.push_elsewhere((priority, value), meter)
    }

    /// Takes the best value with its score, unless that is above `worst`.
    #[inline(always)]
    pub(crate) fn pop_up_to(&mut self, worst: u64, meter: &mut Meter) -> OrStop<Option<(u64, T)>> {
        let ties = self.ties;
        let best = match self.best_bucket(meter) {
            Some((score, _)) if score > worst => None,
            Some((score, bucket)) => {
                let value = if ties == Ties::Deep { bucket.pop_back() } else { bucket.pop_front() };
                value.map(|value| (score, value))
            }
            None => self.pop_other(worst, meter)?,
        };
        self.len -= usize::from(best.is_some());
        Ok(best)
    }

    pub(crate) fn pop(&mut self, meter: &mut Meter) -> OrStop<Option<(u64, T)>> {
        self.pop_up_to(u64::MAX, meter)
    }

    /// Drops values until the best is one that `is_live` accepts, and shows that with its score.
    #[inline]
    pub(crate) fn least(
        &mut self,
        is_live: impl Fn(&T) -> bool,
        meter: &mut Meter,
    ) -> OrStop<Option<(u64, T)>> {
        loop {
            match self.peek(meter)? {
                Some((_, value)) if !is_live(&value) => self.pop(meter)?,
                best => return Ok(best),
            };
        }
    }

    fn peek(&mut self, meter: &mut Meter) -> OrStop<Option<(u64, T)>> {
        match self.best_bucket(meter) {
            Some((score, _)) => Ok(self.upcoming(0).map(|&value| (score, value))),
            None => self.others.peek(meter),
        }
    }

    /// The value `ahead` places behind the next one, if that is in the same bucket.
    #[inline]
    pub(crate) fn upcoming(&self, ahead: usize) -> Option<&T> {
        let layer = self.layers.get(self.lowest)?;
        let bucket = layer.buckets.get(layer.end.wrapping_sub(1))?;
        match self.ties {
            Ties::Deep => bucket.get(bucket.len().wrapping_sub(ahead + 1)),
            _ => bucket.get(ahead),
        }
    }

    /// Frees the buckets of an empty queue, whose next scores will be others.
    pub(crate) fn shrink(&mut self, meter: &mut Meter) {
        for Layer { buckets, .. } in self.layers.drain(..) {
            meter.release::<T>(buckets.iter().map(VecDeque::capacity).sum());
            meter.free(buckets);
        }
        self.lowest = 0;
    }

    /// Changes each value where it lies. Not for a ladder.
    pub(crate) fn change_each(&mut self, mut change: impl FnMut(&mut T)) {
        self.layers.iter_mut().flat_map(|layer| &mut layer.buckets).flatten().for_each(&mut change);
        self.others.change_heap(change);
    }

    #[inline(always)]
    fn best_bucket(&mut self, meter: &mut Meter) -> Option<(u64, &mut VecDeque<T>)> {
        if self.upcoming(0).is_none() {
            self.pass_empty_buckets(meter);
        }
        let layer = self.layers.get_mut(self.lowest)?;
        Some((self.lowest as u64, layer.buckets.get_mut(layer.end.wrapping_sub(1))?))
    }

    #[inline]
    fn pass_empty_buckets(&mut self, meter: &mut Meter) {
        while let Some(layer) = self.layers.get_mut(self.lowest) {
            while let Some(bucket) = layer.buckets.get_mut(layer.end.wrapping_sub(1)) {
                if !bucket.is_empty() {
                    return;
                }
                // Small buckets refill all the time; a large one that ran empty is done.
                if bucket.capacity() > 1024 {
                    meter.release::<T>(std::mem::take(bucket).capacity());
                }
                layer.end -= 1;
            }
            self.lowest += 1;
        }
    }

    #[inline(never)]
    fn pop_other(&mut self, worst: u64, meter: &mut Meter) -> OrStop<Option<(u64, T)>> {
        self.others.pop(worst, |_| true, meter)
    }

    /// Among the others, or in a bucket that must first grow.
    #[inline(never)]
    fn push_elsewhere(
        &mut self,
        (priority, value): (Priority, T),
        meter: &mut Meter,
    ) -> OrStop<()> {
        if self.layout != self.later && self.len > SHORT {
            self.spread_out(meter)?;
        }
        match self.layout {
            Layout::Ladder => return self.others.push(priority, value, meter),
            Layout::Buckets if priority.score < BUCKET_SCORES => {}
            _ => return self.others.push_to_heap(priority, value, meter),
        }
        let (score, depth) = (priority.score as usize, priority.depth as usize);
        while self.layers.len() <= score {
            meter.push(&mut self.layers, Layer { buckets: Vec::new(), end: 0 })?;
        }
        let Layer { buckets, end } = &mut self.layers[score];
        while buckets.len() <= depth {
            meter.push(buckets, VecDeque::new())?;
        }
        if buckets[depth].len() == buckets[depth].capacity() {
            let more = meter.grow(buckets[depth].capacity(), size_of::<T>())?;
            buckets[depth].try_reserve_exact(more).or(Err(Status::MemoryLimit))?;
        }
        buckets[depth].push_back(value);
        *end = (*end).max(depth + 1);
        self.lowest = self.lowest.min(score);
        Ok(())
    }

    #[cold]
    fn spread_out(&mut self, meter: &mut Meter) -> OrStop<()> {
        self.layout = self.later;
        let mut entries = self.others.take_heap(meter);
        if self.ties == Ties::Deep {
            entries.reverse();
        }
        entries.into_iter().try_for_each(|entry| self.push_elsewhere(entry, meter))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;

    #[test]
    fn entries_leave_a_ladder_in_the_same_order_as_buckets() {
        let limits = Limits::default();
        let meter = &mut Meter::new(&limits);
        let mut seed = 1_u64;
        let mut below = |bound: u64| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 11) % bound
        };
        for (ties, spread) in [(Ties::Deep, 5), (Ties::Fifo, 3000), (Ties::Deep, 1 << 50)] {
            let [mut ladder, mut buckets] =
                [Layout::Ladder, Layout::Buckets].map(|it| Queue::new(ties, it));
            let mut floor = 0;
            for index in 0..30_000 {
                if below(5) < if index < 15_000 { 3 } else { 1 } {
                    let score = floor / (1 + below(50) / 49) + below(spread);
                    let priority = Priority { score, depth: below(score.min(3) + 1) as u32 };
                    ladder.push(priority, index, meter).unwrap();
                    buckets.push(priority, index, meter).unwrap();
                } else {
                    assert_eq!(ladder.peek(meter), buckets.peek(meter));
                    let worst = if below(4) == 0 { floor } else { u64::MAX };
                    let best = ladder.pop_up_to(worst, meter).unwrap();
                    assert_eq!(best, buckets.pop_up_to(worst, meter).unwrap());
                    floor = best.map_or(floor, |(score, _)| score);
                }
            }
        }
    }

    #[test]
    fn scores_may_keep_falling_as_in_greedy_search() {
        let limits = Limits::default();
        let meter = &mut Meter::new(&limits);
        let mut ladder = Queue::new(Ties::Deep, Layout::Ladder);
        ladder.push(Priority { score: 1000, depth: 0 }, 1000, meter).unwrap();
        ladder.pop(meter).unwrap();
        for score in (500..600).chain([700]) {
            ladder.push(Priority { score, depth: 0 }, score, meter).unwrap();
        }
        let order = std::iter::from_fn(|| ladder.pop(meter).unwrap()).map(|(_, value)| value);
        assert!(order.eq((500..600).chain([700])));
    }
}
