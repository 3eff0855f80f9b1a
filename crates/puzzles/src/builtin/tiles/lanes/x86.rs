//! The lanes in AVX2 and in AVX-512.

#[allow(clippy::wildcard_imports, reason = "they are dozens, and all named alike")]
use std::arch::x86_64::*;
use std::mem::transmute;

use searchlab_engine::{Brood, Lane};

use super::rows::{CHANGE, Row, Rows, SHIFT, excesses};

/// For each set of dropped lanes, the halves of the others in order.
static PACKINGS: [[u32; 8]; 16] = {
    let (mut packings, mut pair) = ([[0; 8]; 16], 0_u32);
    while pair < 64 {
        let (dropped, lane) = (pair / 4, pair % 4);
        let place = (!dropped & ((1 << lane) - 1)).count_ones() as usize;
        (packings[dropped as usize][2 * place], packings[dropped as usize][2 * place + 1]) =
            (2 * lane, 2 * lane + 1);
        pair += 1;
    }
    packings
};

/// # Safety
/// `children` must have room for three of each parent, and eight more.
#[target_feature(enable = "avx2,popcnt")]
pub(super) unsafe fn avx2(
    rows: &Rows,
    parents: &Lane<&[u64]>,
    children: &mut Lane<&mut [u64]>,
) -> Brood {
    let all = |value: u64| _mm256_set1_epi64x(value as i64);
    // SAFETY: both types are 32 bytes of plain bits.
    let each = |values: [u64; 4]| unsafe { transmute::<[u64; 4], __m256i>(values) };
    let (mut generated, mut kept, mut nearest, mut place) = (0, 0, all(0), all(0));
    for (&state, &mark) in parents.states.iter().zip(parents.marks) {
        let (row, state) = (rows.after(mark), all(state));
        let from = _mm256_and_si256(each(row.words), all(SHIFT));
        let tile = _mm256_and_si256(_mm256_srlv_epi64(state, from), all(15));
        let child = _mm256_xor_si256(
            _mm256_xor_si256(state, _mm256_sllv_epi64(tile, from)),
            _mm256_sllv_epi64(tile, each(row.to)),
        );
        let change = _mm256_srlv_epi64(each(row.words), _mm256_add_epi64(tile, tile));
        let mark = _mm256_sub_epi64(
            _mm256_add_epi64(_mm256_blend_epi16(all(mark), place, 0b1_0001), each(row.turns)),
            _mm256_and_si256(change, all(CHANGE)),
        );
        let dropped = _mm256_movemask_pd(_mm256_castsi256_pd(mark)) as usize % 16;
        // SAFETY: a parent keeps at most three children, so four lanes from `kept` are within the room.
        unsafe {
            let packing = transmute::<[u32; 8], __m256i>(PACKINGS[dropped]);
            _mm256_storeu_si256(
                children.states.as_mut_ptr().add(kept).cast(),
                _mm256_permutevar8x32_epi32(child, packing),
            );
            _mm256_storeu_si256(
                children.marks.as_mut_ptr().add(kept).cast(),
                _mm256_permutevar8x32_epi32(mark, packing),
            );
        }
        generated += row.slides;
        kept += 4 - dropped.count_ones() as usize;
        nearest = _mm256_max_epu32(nearest, mark);
        place = _mm256_add_epi64(place, all(1));
    }
    // SAFETY: both types are 32 bytes of plain bits.
    let nearest = unsafe { transmute::<__m256i, [u64; 4]>(nearest) }.into_iter().fold(0, u64::max);
    Brood { generated, kept, excesses: excesses(nearest) }
}

/// Two parents at a time.
///
/// # Safety
/// `children` must have room for three of each parent, and eight more.
#[target_feature(enable = "avx512f,avx512vl,popcnt")]
pub(super) unsafe fn avx512(
    rows: &Rows,
    parents: &Lane<&[u64]>,
    children: &mut Lane<&mut [u64]>,
) -> Brood {
    let all = |value: u64| _mm512_set1_epi64(value as i64);
    // SAFETY: both types are 32 bytes of plain bits.
    let each = |values: [u64; 4]| unsafe { transmute::<[u64; 4], __m256i>(values) };
    let halves = _mm512_set_epi64(1, 1, 1, 1, 0, 0, 0, 0);
    let (mut generated, mut kept, mut nearest, mut place) = (0, 0, all(0), halves);
    let mut expand = |states: [u64; 2], marks: [u64; 2], [one, other]: [&Row; 2]| {
        let both = |field: fn(&Row) -> [u64; 4]| {
            _mm512_inserti64x4(_mm512_castsi256_si512(each(field(one))), each(field(other)), 1)
        };
        let spread = |[one, other]: [u64; 2]| _mm512_mask_blend_epi64(0xf0, all(one), all(other));
        let (state, words) = (spread(states), both(|it| it.words));
        let from = _mm512_and_si512(words, all(SHIFT));
        let tile = _mm512_and_si512(_mm512_srlv_epi64(state, from), all(15));
        let child = _mm512_xor_si512(
            _mm512_xor_si512(state, _mm512_sllv_epi64(tile, from)),
            _mm512_sllv_epi64(tile, both(|it| it.to)),
        );
        let change = _mm512_srlv_epi64(words, _mm512_add_epi64(tile, tile));
        let placed = _mm512_or_si512(_mm512_and_si512(spread(marks), all(!0xffff)), place);
        let mark = _mm512_sub_epi64(
            _mm512_add_epi64(placed, both(|it| it.turns)),
            _mm512_and_si512(change, all(CHANGE)),
        );
        let within = _mm512_cmpge_epi64_mask(mark, all(0));
        // SAFETY: a parent keeps at most three children, so eight lanes from `kept` are within the room.
        unsafe {
            _mm512_storeu_si512(
                children.states.as_mut_ptr().add(kept).cast(),
                _mm512_maskz_compress_epi64(within, child),
            );
            _mm512_storeu_si512(
                children.marks.as_mut_ptr().add(kept).cast(),
                _mm512_maskz_compress_epi64(within, mark),
            );
        }
        generated += one.slides + other.slides;
        kept += within.count_ones() as usize;
        nearest = _mm512_max_epu64(nearest, mark);
        place = _mm512_add_epi64(place, all(2));
    };
    let ((states, odd_state), (marks, odd_mark)) =
        (parents.states.as_chunks(), parents.marks.as_chunks());
    for (&states, &marks) in states.iter().zip(marks) {
        expand(states, marks, [rows.after(marks[0]), rows.after(marks[1])]);
    }
    if let (&[state], &[mark]) = (odd_state, odd_mark) {
        expand([state; 2], [mark; 2], [rows.after(mark), &Row::EMPTY]);
    }
    let nearest = _mm512_reduce_max_epu64(nearest);
    Brood { generated, kept, excesses: excesses(nearest) }
}
