//! The state table: nodes in the order of their arrival, behind an open-addressing index.

use std::hash::{BuildHasher, Hash};
use std::ops::{Index, IndexMut};

use foldhash::quality::FixedState;

use super::{Chunks, hints};
use crate::Status;
use crate::cost::PathCost;
use crate::meter::{Meter, OrStop};

/// A node's place in the order of arrival. The top bit is never set.
pub(crate) type NodeId = u32;

/// A table this large has outgrown the outer caches, so that a duplicate's node is worth a prefetch.
pub(crate) const FAR_NODES: usize = 1 << 18;
const MOST_NODES: usize = i32::MAX as usize;
const FIRST_SLOTS: usize = 128;

/// The best known path to a state, which is all that most searches keep of it.
#[derive(Clone, Copy)]
pub(crate) struct Route<C> {
    /// A root is its own parent.
    pub(crate) parent: NodeId,
    pub(crate) cost: C,
}

/// A state's hash. Its top bits choose the slot, so growing the index is one sequential pass
/// that reads no state.
#[derive(Clone, Copy)]
pub(crate) struct Tag(pub(crate) u32);

impl Tag {
    #[inline(always)]
    pub(crate) fn of(state: &impl Hash) -> Self {
        Self((FixedState::default().hash_one(state) >> 32) as u32)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Lookup {
    New(NodeId),
    Known(NodeId),
}

impl Lookup {
    pub(crate) fn id(self) -> NodeId {
        let (Self::New(id) | Self::Known(id)) = self;
        id
    }
}

/// States, each with a value. Indexing by an id gives the value.
pub(crate) struct Table<S, V> {
    /// A tag in the high half and a node's id + 1 in the low half; 0 is an empty slot.
    slots: Vec<u64>,
    nodes: Chunks<(S, V)>,
}

impl<S: Clone + Eq + Hash, V> Table<S, V> {
    pub(crate) fn new() -> Self {
        Self { slots: Vec::new(), nodes: Chunks::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline(always)]
    pub(crate) fn state(&self, id: NodeId) -> &S {
        &self.nodes[id as usize].0
    }

    /// A state's tag. Also starts loading its slot, so that the misses of several look-ups overlap.
    #[inline(always)]
    pub(crate) fn tag(&self, state: &S) -> Tag {
        let tag = Tag::of(state);
        self.prefetch(tag);
        tag
    }

    /// Adds the state with a value, unless it is known.
    #[inline(always)]
    pub(crate) fn add(
        &mut self,
        tag: Tag,
        state: &S,
        value: V,
        meter: &mut Meter,
    ) -> OrStop<Lookup> {
        if self.len() * 4 >= self.slots.len() * 3 {
            self.slots = doubled(&self.slots, meter)?;
        }
        match self.probe(tag, state) {
            Ok(id) => Ok(Lookup::Known(id)),
            Err(_) if self.len() == MOST_NODES => Err(Status::MemoryLimit),
            Err(slot) => {
                self.nodes.push((state.clone(), value), meter)?;
                self.slots[slot] = u64::from(tag.0) << 32 | self.len() as u64;
                Ok(Lookup::New(self.len() as NodeId - 1))
            }
        }
    }

    /// [`Self::add`] for code that is not worth a copy of it.
    #[inline(never)]
    pub(crate) fn insert(&mut self, state: &S, value: V, meter: &mut Meter) -> OrStop<Lookup> {
        self.add(Tag::of(state), state, value, meter)
    }

    #[inline]
    pub(crate) fn find(&self, tag: Tag, state: &S) -> Option<NodeId> {
        if self.slots.is_empty() { None } else { self.probe(tag, state).ok() }
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, tag: Tag) {
        hints::prefetch(&self.slots, home(tag, self.slots.len()));
    }

    #[inline(always)]
    pub(crate) fn prefetch_node(&self, id: NodeId) {
        self.nodes.prefetch(id as usize);
    }

    /// Starts loading the node that a look-up will compare, if that is in one of its first slots.
    #[inline(always)]
    pub(crate) fn prefetch_match(&self, tag: Tag) {
        let home = home(tag, self.slots.len());
        let id = |slot: usize| {
            let entry = self.slots[slot & (self.slots.len() - 1)];
            std::hint::select_unpredictable((entry >> 32) as u32 == tag.0, entry as NodeId, 0)
        };
        self.prefetch_node(id(home).max(id(home + 1)).saturating_sub(1));
    }

    /// The states from a root to a node, by the `parent` in each value.
    pub(crate) fn states_by(&self, mut id: NodeId, parent: impl Fn(&V) -> NodeId) -> Vec<S> {
        let mut states = vec![self.state(id).clone()];
        while parent(&self[id]) != id {
            id = parent(&self[id]);
            states.push(self.state(id).clone());
        }
        states.reverse();
        states
    }

    /// Forgets all nodes, and keeps their room.
    pub(crate) fn empty(&mut self) {
        self.slots.fill(0);
        self.nodes.empty();
    }

    pub(crate) fn clear(&mut self, meter: &mut Meter) {
        std::mem::replace(self, Self::new()).into_nodes(meter).free(meter);
    }

    pub(crate) fn into_nodes(self, meter: &mut Meter) -> Chunks<(S, V)> {
        meter.release::<u64>(self.slots.len());
        self.nodes
    }

    /// The state's node, or else the empty slot where it belongs.
    #[inline(always)]
    fn probe(&self, tag: Tag, state: &S) -> Result<NodeId, usize> {
        let mut slot = home(tag, self.slots.len());
        loop {
            let entry = self.slots[slot];
            if entry == 0 {
                return Err(slot);
            }
            let id = entry as NodeId - 1;
            if (entry >> 32) as u32 == tag.0 && self.state(id) == state {
                return Ok(id);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }
}

impl<S: Clone + Eq + Hash, C: PathCost> Table<S, Route<C>> {
    pub(crate) fn add_root(&mut self, state: &S, meter: &mut Meter) -> OrStop<NodeId> {
        let route = Route { parent: self.len() as NodeId, cost: C::ZERO };
        Ok(self.insert(state, route, meter)?.id())
    }

    /// Adds the state if it is new, or takes its route if that is cheaper.
    #[inline(always)]
    pub(crate) fn improve(
        &mut self,
        tag: Tag,
        state: &S,
        route: Route<C>,
        meter: &mut Meter,
    ) -> OrStop<Option<NodeId>> {
        Ok(match self.add(tag, state, route, meter)? {
            Lookup::New(id) => Some(id),
            Lookup::Known(id) => self.reroute(id, route).then_some(id),
        })
    }

    /// Gives a node another route if that is cheaper, and says whether it was.
    #[inline(always)]
    pub(crate) fn reroute(&mut self, id: NodeId, route: Route<C>) -> bool {
        let known = &mut self[id];
        let is_cheaper = route.cost.beats(known.cost);
        if is_cheaper {
            *known = route;
        }
        is_cheaper
    }

    /// The states from a root to a node.
    pub(crate) fn states_to(&self, id: NodeId) -> Vec<S> {
        self.states_by(id, |route| route.parent)
    }
}

#[inline]
fn home(tag: Tag, slots: usize) -> usize {
    ((u64::from(tag.0) * slots as u64) >> 32) as usize
}

#[cold]
fn doubled(old: &[u64], meter: &mut Meter) -> OrStop<Vec<u64>> {
    let len = (old.len() * 2).max(FIRST_SLOTS);
    let mut slots = hints::zeroed_table(len, meter)?;
    for (stretch, index) in old.chunks(256).zip(0_usize..) {
        if index.is_multiple_of(256) {
            meter.check_clock()?;
        }
        // Gathered first, since no branch could guess which slots are empty.
        let (mut entries, mut count) = ([0; 256], 0);
        for &entry in stretch {
            entries[count % 256] = entry;
            count += usize::from(entry != 0);
        }
        for &entry in &entries[..count] {
            let mut slot = home(Tag((entry >> 32) as u32), len);
            while slots[slot] != 0 {
                slot = (slot + 1) & (len - 1);
            }
            slots[slot] = entry;
        }
    }
    meter.release::<u64>(old.len());
    Ok(slots)
}

impl<S, V> Index<NodeId> for Table<S, V> {
    type Output = V;

    #[inline(always)]
    fn index(&self, id: NodeId) -> &V {
        &self.nodes[id as usize].1
    }
}

impl<S, V> IndexMut<NodeId> for Table<S, V> {
    #[inline(always)]
    fn index_mut(&mut self, id: NodeId) -> &mut V {
        &mut self.nodes[id as usize].1
    }
}
