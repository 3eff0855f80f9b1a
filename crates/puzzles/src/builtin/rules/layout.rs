//! Packs a state into words, with as few bits for each cell as its values need.

/// Where some bits of a state lie. They never span two words.
#[derive(Clone, Copy)]
pub(super) struct Field {
    pub(super) word: u16,
    pub(super) shift: u8,
    pub(super) mask: u8,
}

impl Field {
    #[inline(always)]
    pub(super) fn get(self, state: &[u64]) -> u8 {
        (state[usize::from(self.word)] >> self.shift) as u8 & self.mask
    }

    #[inline]
    pub(super) fn set(self, state: &mut [u64], value: u8) {
        let word = &mut state[usize::from(self.word)];
        *word = *word & !self.bits() | u64::from(value) << self.shift;
    }

    /// Its bits within its word.
    pub(super) fn bits(self) -> u64 {
        u64::from(self.mask) << self.shift
    }

    /// The bit after its last.
    pub(super) fn end(self) -> u8 {
        self.shift + self.mask.count_ones() as u8
    }
}

#[derive(Clone)]
pub(super) struct Layout {
    /// How many values each cell can hold.
    pub(super) sizes: Vec<usize>,
    pub(super) fields: Vec<Field>,
    pub(super) words: usize,
}

impl Layout {
    pub(super) fn new(sizes: Vec<usize>) -> Self {
        let mut fields = Vec::new();
        let (mut word, mut shift) = (0, 0);
        for size in &sizes {
            let bits = size.next_power_of_two().ilog2().max(1) as u8;
            if shift + bits > 64 {
                (word, shift) = (word + 1, 0);
            }
            fields.push(Field { word, shift, mask: u8::MAX >> (8 - bits) });
            shift += bits;
        }
        Self { sizes, fields, words: usize::from(word) + 1 }
    }

    pub(super) fn cells(&self) -> usize {
        self.sizes.len()
    }

    pub(super) fn pack(&self, values: &[u8]) -> Vec<u64> {
        let mut state = vec![0; self.words];
        for (field, &value) in self.fields.iter().zip(values) {
            field.set(&mut state, value);
        }
        state
    }

    pub(super) fn unpack(&self, state: &[u64]) -> Vec<u8> {
        self.fields.iter().map(|field| field.get(state)).collect()
    }
}
