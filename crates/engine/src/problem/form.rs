//! The form in which a search holds a puzzle's states and moves.

use std::hash::Hash;
use std::mem::MaybeUninit;

use crate::Puzzle;

/// How a puzzle's states and moves are held.
pub trait Form<P: Puzzle>: 'static {
    /// A state in this form.
    type State: Clone + Eq + Hash + Send + Sync;
    /// A move in this form.
    type Move: Copy + Send + Sync;
    /// An integer as large as the estimates that are kept with a node.
    type Memo: Copy + Send + Sync;
    /// Whether other puzzles have the same form, and so can share the compiled algorithms.
    const IS_SHARED: bool;

    /// Puts a state into the form.
    fn pack(state: P::State) -> Self::State;
    /// Undoes [`pack`](Self::pack).
    fn state(packed: &Self::State) -> &P::State;
    /// Puts a move into the form.
    fn pack_move(step: P::Move) -> Self::Move;
    /// Undoes [`pack_move`](Self::pack_move).
    fn step(packed: Self::Move) -> P::Move;

    /// Undoes it for a whole path.
    fn steps(packed: Vec<Self::Move>) -> Vec<P::Move> {
        packed.into_iter().map(Self::step).collect()
    }
}

/// States and moves as the puzzle has them.
pub struct OwnTypes;

impl<P: Puzzle> Form<P> for OwnTypes {
    type State = P::State;
    type Move = P::Move;
    type Memo = u32;
    const IS_SHARED: bool = false;

    #[inline(always)]
    fn pack(state: P::State) -> P::State {
        state
    }

    #[inline(always)]
    fn state(state: &P::State) -> &P::State {
        state
    }

    #[inline(always)]
    fn pack_move(step: P::Move) -> P::Move {
        step
    }

    #[inline(always)]
    fn step(step: P::Move) -> P::Move {
        step
    }
}

/// A value no larger than a `B`, whose type only the adapter that wrote it knows.
#[derive(Clone, Copy)]
pub struct Small<B: Copy>(MaybeUninit<B>);

impl<B: Copy> Small<B> {
    pub(super) const NOTHING: Self = Self(MaybeUninit::zeroed());

    pub(crate) const fn fits<T>() -> bool {
        size_of::<T>() <= size_of::<Self>()
    }

    #[inline(always)]
    pub(crate) fn new<T: Copy>(value: T) -> Self {
        assert!(Self::fits::<T>());
        let mut small = Self::NOTHING;
        // SAFETY: the value fits.
        unsafe { small.0.as_mut_ptr().cast::<T>().write_unaligned(value) };
        small
    }

    /// # Safety
    /// It must have been made from a `T`.
    #[inline(always)]
    pub(crate) unsafe fn get<T: Copy>(self) -> T {
        // SAFETY: `new` wrote a `T` here.
        unsafe { self.0.as_ptr().cast::<T>().read_unaligned() }
    }
}
