//! A binary heap within the memory limit.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::Status;
use crate::meter::{Meter, OrStop};

/// The least value goes first.
pub(crate) struct Heap<T>(BinaryHeap<Reverse<T>>);

impl<T: Ord + Copy> Heap<T> {
    pub(crate) fn new() -> Self {
        Self(BinaryHeap::new())
    }

    pub(crate) fn push(&mut self, value: T, meter: &mut Meter) -> OrStop<()> {
        if self.0.len() == self.0.capacity() {
            let more = meter.grow(self.0.capacity(), size_of::<T>())?;
            self.0.try_reserve_exact(more).or(Err(Status::MemoryLimit))?;
        }
        self.0.push(Reverse(value));
        Ok(())
    }

    #[inline]
    pub(crate) fn peek(&self) -> Option<T> {
        self.0.peek().map(|least| least.0)
    }

    pub(crate) fn pop(&mut self) -> Option<T> {
        self.0.pop().map(|least| least.0)
    }

    /// Drops values until the least is one that `is_live` accepts, and shows that.
    pub(crate) fn least(&mut self, is_live: impl Fn(&T) -> bool) -> Option<T> {
        while !is_live(&self.peek()?) {
            self.0.pop();
        }
        self.peek()
    }

    /// Changes each value, but not their order.
    pub(crate) fn change_each(&mut self, change: impl FnMut(&mut T)) {
        let mut values = std::mem::take(&mut self.0).into_vec();
        values.iter_mut().map(|value| &mut value.0).for_each(change);
        self.0 = values.into();
    }

    pub(crate) fn free(self, meter: &mut Meter) {
        meter.release::<T>(self.0.capacity());
    }
}
