//! Numbers Python's states, so that the engine handles only numbers.

use std::cell::{RefCell, RefMut};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use searchlab::engine::prefetch;

/// The size of one state in so many is measured, and stands for them all.
const SAMPLE_EVERY: usize = 256;
const BYTES_OF_AN_ENTRY: u64 = 40;

/// The fields of `_problem.Keeping`.
#[derive(FromPyObject)]
pub(crate) struct Keeping {
    /// What is hashed and compared, if not the state itself.
    key: Option<Py<PyAny>>,
    /// A state's bytes.
    size_of: Py<PyAny>,
}

#[derive(Default)]
pub(crate) struct States {
    table: RefCell<Table>,
    pub(crate) bytes: AtomicU64,
}

// SAFETY: the table is borrowed only by a thread that holds the interpreter's lock, which the stable
// ABI always has, and no Python code runs meanwhile. A mutex would slow every step.
unsafe impl Sync for States {}

struct Table {
    objects: Vec<Py<PyAny>>,
    /// Empty if states are their own keys.
    keys: Vec<Py<PyAny>>,
    /// With linear probing. Each is a tag and a number, and at most half are in use.
    slots: Vec<[u32; 2]>,
}

const FREE: u32 = u32::MAX;

impl Default for Table {
    fn default() -> Self {
        Self { objects: Vec::new(), keys: Vec::new(), slots: vec![[0, FREE]; 64] }
    }
}

impl Table {
    fn home(&self, tag: u32) -> usize {
        tag as usize & (self.slots.len() - 1)
    }

    /// The first slot that is free or has the tag, after `skipped` others that have it.
    fn probe(&self, tag: u32, mut skipped: usize) -> usize {
        let mut place = self.home(tag);
        while self.slots[place][1] != FREE && (self.slots[place][0] != tag || skipped > 0) {
            skipped -= usize::from(self.slots[place][0] == tag);
            place = (place + 1) & (self.slots.len() - 1);
        }
        place
    }

    fn grow(&mut self) {
        let larger = vec![[0, FREE]; 2 * self.slots.len()];
        for slot in
            std::mem::replace(&mut self.slots, larger).into_iter().filter(|it| it[1] != FREE)
        {
            let free = self.probe(slot[0], usize::MAX);
            self.slots[free] = slot;
        }
    }
}

/// A state on its way into the table.
pub(crate) struct Hashed<'py> {
    state: Bound<'py, PyAny>,
    key: Option<Bound<'py, PyAny>>,
    tag: u32,
}

impl States {
    fn table(&self, _: Python) -> RefMut<'_, Table> {
        self.table.borrow_mut()
    }

    pub(crate) fn object<'py>(&self, python: Python<'py>, number: u32) -> Bound<'py, PyAny> {
        let table = self.table(python);
        // Breadth-first search takes the states in the order of their numbers.
        if let Some(later) = table.objects.get(number as usize + 4) {
            // SAFETY: the pointer is not null, and an empty slice reads nothing.
            let object = unsafe { std::slice::from_raw_parts(later.as_ptr().cast::<u8>(), 0) };
            prefetch(object, 0);
            prefetch(object, 64);
        }
        table.objects[number as usize].bind(python).clone()
    }

    /// Also starts loading its slot.
    pub(crate) fn hashed<'py>(
        &self,
        state: Bound<'py, PyAny>,
        keeping: &Keeping,
    ) -> PyResult<Hashed<'py>> {
        let key =
            keeping.key.as_ref().map(|key| key.bind(state.py()).call1((&state,))).transpose()?;
        let subject = key.as_ref().unwrap_or(&state);
        let hash = subject.hash().map_err(|error| unhashable(subject, error))?;
        // A small integer is its own hash.
        let tag = ((hash as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32;
        let table = self.table(state.py());
        prefetch(&table.slots, table.home(tag));
        Ok(Hashed { state, key, tag })
    }

    pub(crate) fn number(&self, state: &Bound<PyAny>, keeping: &Keeping) -> PyResult<u32> {
        self.number_hashed(self.hashed(state.clone(), keeping)?, keeping)
    }

    pub(crate) fn number_hashed(&self, new: Hashed, keeping: &Keeping) -> PyResult<u32> {
        let (python, key) = (new.state.py(), new.key.as_ref().unwrap_or(&new.state));
        let mut unequal = 0;
        loop {
            let table = self.table(python);
            let place = table.probe(new.tag, unequal);
            let (number, slots) = (table.slots[place][1], table.slots.len());
            if number == FREE {
                drop(table);
                return self.add(place, new, keeping);
            }
            let known = if new.key.is_some() { &table.keys } else { &table.objects };
            let known = known[number as usize].bind(python).clone();
            drop(table);
            if known.is(key) || known.eq(key)? {
                return Ok(number);
            }
            // The comparison may have let another thread in.
            unequal = if self.table(python).slots.len() == slots { unequal + 1 } else { 0 };
        }
    }

    fn add(
        &self,
        place: usize,
        Hashed { state, key, tag }: Hashed,
        keeping: &Keeping,
    ) -> PyResult<u32> {
        let python = state.py();
        let mut table = self.table(python);
        let number = table.objects.len();
        let sample = number.is_multiple_of(SAMPLE_EVERY).then(|| state.clone());
        table.slots[place] = [tag, number as u32];
        table.objects.push(state.unbind());
        table.keys.extend(key.map(Bound::unbind));
        if 2 * table.objects.len() > table.slots.len() {
            table.grow();
        }
        drop(table);
        if let Some(sample) = sample {
            let bytes = keeping.size_of.call1(python, (sample,))?.extract::<u64>(python)?;
            self.bytes.fetch_add((bytes + BYTES_OF_AN_ENTRY) * SAMPLE_EVERY as u64, Relaxed);
        }
        Ok(number as u32)
    }
}

/// An error from within the user's own `__hash__` stays as it is.
fn unhashable(state: &Bound<PyAny>, error: PyErr) -> PyErr {
    if error.traceback(state.py()).is_some() || !error.is_instance_of::<PyTypeError>(state.py()) {
        return error;
    }
    let shown: String = format!("{state:?}").chars().take(200).collect();
    PyTypeError::new_err(format!(
        "a state must be hashable, but {shown} is not ({}); use tuples in place of lists and frozensets in place of sets, or pass a function that makes one as `key`",
        error.value(state.py())
    ))
}
