//! Hints to the processor and the kernel. They change speed, never results.

use crate::meter::{Meter, OrStop};

/// Starts loading `values[index]` into the cache. Any index is harmless.
#[inline]
pub fn prefetch<T>(values: &[T], index: usize) {
    let address = values.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, whatever the address, and x86-64 always has SSE.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// Asks for huge pages behind a buffer: random look-ups in a large one are bound by TLB misses.
#[cfg(target_os = "linux")]
pub(super) fn use_huge_pages(start: *mut u8, bytes: usize) {
    const HUGE_PAGE: usize = 2 << 20;
    let skipped = start.align_offset(HUGE_PAGE);
    let bytes = bytes.saturating_sub(skipped);
    if bytes >= HUGE_PAGE {
        let whole_pages = bytes - bytes % HUGE_PAGE;
        // SAFETY: this advice leaves the contents of any memory alone.
        unsafe {
            libc::madvise(start.wrapping_add(skipped).cast(), whole_pages, libc::MADV_HUGEPAGE)
        };
    }
}

#[cfg(not(target_os = "linux"))]
pub(super) fn use_huge_pages(_: *mut u8, _: usize) {}

/// A zeroed table for random look-ups.
pub(crate) fn zeroed_table<T: Clone + Default>(words: usize, meter: &mut Meter) -> OrStop<Vec<T>> {
    // Below 32 MiB, glibc hands out used memory, which is stuck with small pages. Asking for more
    // gets a fresh mapping, and the part that is never touched costs nothing.
    const WORTH_HUGE_PAGES: usize = 4 << 20;
    const ALWAYS_FRESH: usize = 32 << 20;
    meter.claim::<T>(words)?;
    let is_padded = cfg!(target_env = "gnu")
        && words * size_of::<T>() >= WORTH_HUGE_PAGES
        && meter.free_bytes() >= 4 * ALWAYS_FRESH as u64;
    let padded = if is_padded { words.max(ALWAYS_FRESH / size_of::<T>()) } else { words };
    let mut table = vec![T::default(); padded];
    use_huge_pages(table.as_mut_ptr().cast(), padded * size_of::<T>());
    table.truncate(words);
    Ok(table)
}
