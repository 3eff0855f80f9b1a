//! States as plain words, so that all puzzles whose states are equally wide share the algorithms.

use std::hash::{Hash, Hasher};

use crate::Puzzle;
use crate::general::{Performer, Task};
use crate::meter::{Meter, OrStop};
use crate::problem::{Form, Small};

/// A state that is nothing but its bytes.
///
/// # Safety
/// Neither it nor its `Words` may have padding. Equal states should have equal bytes.
pub unsafe trait Plain: Copy {
    /// Integers of the same size, and no less aligned.
    type Words: Width;
}

/// The words of a state. For each such type, all algorithms are compiled once, in this crate.
pub trait Width: Copy + Eq + Send + Sync + 'static {
    /// See [`Form::Memo`].
    type Memo: Copy + Send + Sync;

    /// See [`Performer::perform`].
    fn perform(
        task: Task<Packed<Self>, Small<u32>, Self::Memo>,
        meter: &mut Meter,
    ) -> OrStop<Vec<Small<u32>>>;
}

macro_rules! widths {
    ($($($words:ty),+ => memo: $memo:ty, precise: $precise:literal;)+) => {$($(
        impl Width for $words {
            type Memo = $memo;

            #[inline(never)]
            fn perform(task: Task<Packed<Self>, Small<u32>, $memo>, meter: &mut Meter) -> OrStop<Vec<Small<u32>>> {
                task.perform::<$precise>(meter)
            }
        }
    )+)+};
}

// The first is for maps, whose heuristics are not incremental and whose costs may be wide.
widths! {
    u32 => memo: (), precise: true;
    [u64; 1], u128, [u64; 3], [u64; 4], [u64; 8], [u64; 32], [u64; 256] => memo: u32, precise: false;
}

macro_rules! plain {
    ($($state:ty => $words:ty),+) => {$(
        // SAFETY: integers and arrays of them have no padding.
        unsafe impl Plain for $state {
            type Words = $words;
        }
    )+};
}

plain!(u32 => u32, u64 => [u64; 1], u128 => u128, [u8; 32] => [u64; 4], [u8; 64] => [u64; 8]);
plain!([u32; 4] => u128, [u32; 16] => [u64; 8]);
plain!([u16; 8] => u128, [u16; 32] => [u64; 8], [u16; 128] => [u64; 32]);
plain!([u8; 256] => [u64; 32], [u16; 1024] => [u64; 256]);

/// [`Plain`] states as words, and moves as four bytes.
pub struct Words;

/// The bytes of a [`Plain`] state.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Packed<W>(W);

impl<W> Hash for Packed<W> {
    #[inline(always)]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        // SAFETY: `W` has no padding, so all of its bytes are initialised.
        let bytes =
            unsafe { std::slice::from_raw_parts((&raw const *self).cast(), size_of::<W>()) };
        hasher.write(bytes);
    }
}

impl<P: Puzzle<State: Plain>> Form<P> for Words {
    type State = Packed<<P::State as Plain>::Words>;
    type Move = Small<u32>;
    type Memo = <<P::State as Plain>::Words as Width>::Memo;
    const IS_SHARED: bool = true;

    #[inline(always)]
    fn pack(state: P::State) -> Self::State {
        const { assert!(size_of::<P::State>() == size_of::<Self::State>()) };
        // SAFETY: the sizes are equal, and the state has no padding.
        unsafe { std::mem::transmute_copy(&state) }
    }

    #[inline(always)]
    fn state(packed: &Self::State) -> &P::State {
        const { assert!(align_of::<P::State>() <= align_of::<Self::State>()) };
        // SAFETY: a search sees one puzzle, so `pack` made these bytes from such a state.
        unsafe { &*(&raw const *packed).cast() }
    }

    #[inline(always)]
    fn pack_move(step: P::Move) -> Small<u32> {
        const { assert!(Small::<u32>::fits::<P::Move>()) };
        Small::new(step)
    }

    #[inline(always)]
    fn step(packed: Small<u32>) -> P::Move {
        // SAFETY: a search sees one puzzle, so `pack_move` made it from such a move.
        unsafe { packed.get() }
    }
}

impl<P: Puzzle<State: Plain>> Performer<P> for Words {
    fn perform(
        task: Task<Self::State, Small<u32>, Self::Memo>,
        meter: &mut Meter,
    ) -> OrStop<Vec<Small<u32>>> {
        Width::perform(task, meter)
    }
}
