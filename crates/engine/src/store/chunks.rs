use std::ops::{Index, IndexMut};

use super::hints;
use crate::Status;
use crate::meter::{Meter, OrStop};

const CHUNK_BYTES: usize = 16 << 20;

/// A vector that grows a chunk at a time, so that it never holds two copies of much data.
pub(crate) struct Chunks<T> {
    chunks: Vec<Vec<T>>,
    len: usize,
}

impl<T> Chunks<T> {
    const SHIFT: u32 = (CHUNK_BYTES / size_of::<T>().next_power_of_two() + 1).ilog2();
    const CHUNK: usize = 1 << Self::SHIFT;

    pub(crate) fn new() -> Self {
        Self { chunks: Vec::new(), len: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, value: T, meter: &mut Meter) -> OrStop<()> {
        let index = self.len >> Self::SHIFT;
        if self.chunks.get(index).is_none_or(|chunk| chunk.len() == chunk.capacity()) {
            self.grow(index, meter)?;
        }
        meter.push(&mut self.chunks[index], value)?;
        self.len += 1;
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        self.chunks[self.len >> Self::SHIFT].pop()
    }

    /// Removes a value and puts the last one in its place.
    pub(crate) fn swap_remove(&mut self, index: usize) -> Option<T> {
        let last = self.pop()?;
        Some(if index == self.len { last } else { std::mem::replace(&mut self[index], last) })
    }

    #[inline]
    pub(super) fn prefetch(&self, index: usize) {
        hints::prefetch(&self.chunks[index >> Self::SHIFT], index & (Self::CHUNK - 1));
    }

    pub(super) fn empty(&mut self) {
        for chunk in &mut self.chunks {
            chunk.clear();
        }
        self.len = 0;
    }

    pub(crate) fn free(self, meter: &mut Meter) {
        for chunk in &self.chunks {
            meter.release::<T>(chunk.capacity());
        }
    }

    #[cold]
    fn grow(&mut self, index: usize, meter: &mut Meter) -> OrStop<()> {
        if index == self.chunks.len() {
            self.chunks.push(Vec::new());
        }
        if size_of::<T>() == 0 {
            return Ok(());
        }
        let chunk = &mut self.chunks[index];
        let old = chunk.capacity();
        // The first chunk starts small, to keep tiny searches tiny.
        let new = if index == 0 { (old * 2).max(64).min(Self::CHUNK) } else { Self::CHUNK };
        meter.claim::<T>(new)?;
        chunk.try_reserve_exact(new - old).or(Err(Status::MemoryLimit))?;
        meter.release::<T>(old);
        hints::use_huge_pages(chunk.as_mut_ptr().cast(), new * size_of::<T>());
        Ok(())
    }
}

impl<T> Index<usize> for Chunks<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        &self.chunks[index >> Self::SHIFT][index & (Self::CHUNK - 1)]
    }
}

impl<T> IndexMut<usize> for Chunks<T> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut T {
        &mut self.chunks[index >> Self::SHIFT][index & (Self::CHUNK - 1)]
    }
}
