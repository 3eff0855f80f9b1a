//! Move pruning: finds the sequences of moves that are redundant, because an earlier or a shorter
//! one has the same effect (Taylor and Korf, 1993; Burch and Holte, 2011).
//!
//! The first shortest optimal path in dictionary order holds no such sequence, so a search may skip
//! them all. An automaton recognises them, as in Aho and Corasick's string search.

const NONE: u32 = u32::MAX;

/// What sequences of moves do in one puzzle. A move is a letter, from 0.
pub(super) trait Sequences {
    /// What a sequence needs and does.
    type Effect;

    fn letters(&self) -> usize;

    /// The empty sequence, once for each situation in which the letters mean something else.
    fn empty(&mut self) -> Vec<Self::Effect>;

    /// Which of those situations a sequence ends in.
    fn situation(&self, effect: &Self::Effect) -> usize;

    /// `None` if the letter can never follow.
    fn extended(&self, effect: &Self::Effect, letter: usize) -> Option<Self::Effect>;

    /// Whether no sequence that was asked about before makes this one redundant.
    fn is_new(&mut self, effect: &Self::Effect) -> bool;

    /// Whether to extend the `longest` sequences, which have this `length`, out of `all`.
    fn goes_on(&self, length: usize, longest: usize, all: usize) -> bool;
}

/// Its first states are those of the empty sequences, in their order.
pub(super) struct Automaton {
    /// For each state, the state after each letter.
    next: Vec<u32>,
}

/// A sequence in which no part is redundant.
struct Sequence<E> {
    effect: E,
    /// Without its last move, and without its first.
    prefix: u32,
    suffix: u32,
    /// Whether it is the beginning of a redundant sequence.
    is_state: bool,
}

impl Automaton {
    pub(super) fn new<S: Sequences>(mut puzzle: S) -> Self {
        let (all, longer) = sequences(&mut puzzle);
        // Each sequence stands for its longest suffix that is a state.
        let mut states = Vec::with_capacity(all.len());
        let mut count = 0;
        for sequence in &all {
            states.push(if sequence.is_state { count } else { states[sequence.suffix as usize] });
            count += u32::from(sequence.is_state);
        }
        let mut next = Vec::new();
        for (sequence, row) in all.iter().zip(longer.chunks(puzzle.letters().max(1))) {
            if sequence.is_state {
                next.extend(row.iter().map(|&it| states.get(it as usize).copied().unwrap_or(NONE)));
            }
        }
        Self { next }
    }

    /// The next state; `None` if the letter ends a redundant sequence.
    #[inline(always)]
    pub(super) fn after(&self, state: usize, letter: usize, letters: usize) -> Option<u32> {
        Some(self.next[state * letters + letter]).filter(|&next| next != NONE)
    }
}

/// By length, and for one situation and length in dictionary order. With them comes, for each one
/// that was extended and each letter, the longer sequence.
fn sequences<S: Sequences>(puzzle: &mut S) -> (Vec<Sequence<S::Effect>>, Vec<u32>) {
    let empty = |effect| Sequence { effect, prefix: NONE, suffix: NONE, is_state: true };
    let mut all: Vec<_> = puzzle.empty().into_iter().map(empty).collect();
    let letters = puzzle.letters();
    let mut longer = Vec::new();
    let mut layer = 0..all.len();
    for length in 1.. {
        longer.resize(layer.end * letters, NONE);
        for (index, letter) in layer.clone().flat_map(|it| (0..letters).map(move |next| (it, next)))
        {
            let shorter = all[index].suffix as usize;
            if length > 1 && longer[shorter * letters + letter] == NONE {
                continue;
            }
            let Some(effect) = puzzle.extended(&all[index].effect, letter) else { continue };
            if puzzle.is_new(&effect) {
                let suffix = match length {
                    1 => puzzle.situation(&effect) as u32,
                    _ => longer[shorter * letters + letter],
                };
                longer[index * letters + letter] = all.len() as u32;
                all.push(Sequence { effect, prefix: index as u32, suffix, is_state: false });
            } else {
                let mut beginning = index;
                while !std::mem::replace(&mut all[beginning].is_state, true) {
                    beginning = all[beginning].prefix as usize;
                }
            }
        }
        layer = layer.end..all.len();
        if layer.is_empty() || !puzzle.goes_on(length, layer.len(), all.len()) {
            break;
        }
    }
    (all, longer)
}
