//! What a lane needs to know, worked out for each slide that may follow each slide.
//!
//! A mark has the parent's place in bits 0 to 15, then the last slide's edge, and from bit 32 the
//! slack. A child's mark is its parent's with a sum added, so it is negative beyond the limit.

pub(super) const EDGE: u32 = 16;
pub(super) const SLACK: u32 = 32;
pub(super) const SHIFT: u64 = 63;
/// Where a change of f lies, once it is shifted to the slack.
pub(super) const CHANGE: u64 = 3 << SLACK;

/// The slides after one slide, a lane for each.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(super) struct Row {
    /// The shift of the cell that the tile leaves. From bit 32, two bits for each tile: by how much
    /// f rises if that one slides.
    pub(super) words: [u64; 4],
    /// The shift of the blank's cell.
    pub(super) to: [u64; 4],
    /// What turns the last edge into this one.
    pub(super) turns: [u64; 4],
    pub(super) slides: usize,
}

impl Row {
    /// A lane without a slide takes so much slack that its child is never kept.
    pub(super) const EMPTY: Self =
        Self { words: [0; 4], to: [0; 4], turns: [3 << 62; 4], slides: 0 };
}

pub(super) struct Rows(pub(super) [Row; 64]);

impl Rows {
    #[inline(always)]
    pub(super) fn after(&self, mark: u64) -> &Row {
        &self.0[edge(mark)]
    }
}

#[inline(always)]
pub(super) fn edge(mark: u64) -> usize {
    (mark >> EDGE) as usize % 64
}

/// Without its sign, the mark whose slack is least below zero is the highest.
#[inline(always)]
pub(super) fn excesses(highest_mark: u64) -> u32 {
    1_u32.unbounded_shl(((highest_mark >> SLACK) as u32).wrapping_neg()) & !1
}
