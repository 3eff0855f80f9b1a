//! The latest of the estimates that are too large to be kept with their nodes. A depth-first search
//! finds nearly all of them again, and so keeps its incremental updates.

/// So much stays in the processor's cache.
const BYTES: usize = 128 << 10;

pub(super) struct Recent<S, E> {
    slots: Vec<(S, E)>,
    next: u32,
}

impl<S: Clone + Eq, E: Copy> Recent<S, E> {
    const ROOM: u32 = BYTES.div_ceil(size_of::<(S, E)>() + 1).next_power_of_two() as u32;

    pub(super) fn new() -> Self {
        Self { slots: Vec::new(), next: 0 }
    }

    /// Returns where it is kept.
    #[inline(always)]
    pub(super) fn keep(&mut self, state: &S, estimate: E) -> u32 {
        let place = self.next;
        self.next = (place + 1) % Self::ROOM;
        match self.slots.get_mut(place as usize) {
            Some(slot) => *slot = (state.clone(), estimate),
            None => self.slots.push((state.clone(), estimate)),
        }
        place
    }

    /// The estimate of a state, which is worked out `afresh` if another has taken its place.
    #[inline(always)]
    pub(super) fn get(&mut self, place: u32, state: &S, afresh: impl FnOnce() -> E) -> E {
        let Some(slot) = self.slots.get_mut(place as usize) else { return afresh() };
        if slot.0 != *state {
            *slot = (state.clone(), afresh());
        }
        slot.1
    }
}
