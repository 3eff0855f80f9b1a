//! The set of states seen by a search that never reopens one.

use super::marks::{Mark, Marks, walk_back};
use super::{Lookup, NodeId, Route, Table, Tag};
use crate::meter::{Meter, OrStop};
use crate::problem::{Facts, Problem, Rules};

/// A state's rank or its tag, whichever the set uses at the moment.
#[derive(Clone, Copy)]
pub(crate) struct Place(u64);

/// Starts as a table, and turns into two bits for each rank once the table grows comparably
/// large. So a short search in a huge space stays small, and so does a long one.
pub(crate) struct Visited<'a, P: Problem> {
    problem: &'a P,
    /// A route's cost is its depth.
    table: Table<P::State, Route<u32>>,
    marks: Option<Marks>,
    ranks: Option<u64>,
    len: usize,
}

impl<'a, P: Problem> Visited<'a, P> {
    /// The ranks by which [`Self::path`] can do without parents. A map keeps its parents, since
    /// its paths of equally many moves differ in cost.
    pub(crate) fn ranks_for_paths(facts: &Facts) -> Option<u64> {
        if facts.is_reversible && !facts.is_map { facts.rank_count } else { None }
    }

    /// Holds the start, as node 0. Without `ranks` it stays a table.
    pub(crate) fn new(problem: &'a P, ranks: Option<u64>, meter: &mut Meter) -> OrStop<Self> {
        let mut table = Table::new();
        table.add_root(&problem.start(), meter)?;
        Ok(Self { problem, table, marks: None, ranks, len: 1 })
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Also starts loading the memory that inserting the state will touch.
    #[inline(always)]
    pub(crate) fn place(&self, state: &P::State) -> Place {
        if let Some(marks) = &self.marks {
            let rank = self.problem.rank(state);
            marks.prefetch(rank);
            Place(rank)
        } else {
            Place(self.table.tag(state).0.into())
        }
    }

    /// Keeps only the items whose state is new, in their order, and adds those states at
    /// `depth`. `parts` gives an item's state and its parent's id, which becomes its own id.
    #[inline]
    pub(crate) fn keep_new<T>(
        &mut self,
        items: &mut Vec<(Place, T)>,
        depth: u32,
        parts: impl Fn(&mut T) -> (&P::State, &mut NodeId),
        meter: &mut Meter,
    ) -> OrStop<()> {
        let mut kept = 0;
        if let Some(marks) = &mut self.marks {
            let mark = Mark::of(depth);
            for index in 0..items.len() {
                // Whether a state is new is unpredictable, so no branch depends on it.
                let new = marks.insert(items[index].0.0, mark);
                items.swap(kept, index);
                kept += usize::from(new);
            }
        } else {
            for index in 0..items.len() {
                let (place, item) = &mut items[index];
                let (state, id) = parts(item);
                let route = Route { parent: *id, cost: depth };
                if let Lookup::New(new) =
                    self.table.add(Tag(place.0 as u32), state, route, meter)?
                {
                    *id = new;
                    items.swap(kept, index);
                    kept += 1;
                }
            }
            self.compact(meter)?;
        }
        items.truncate(kept);
        self.len += kept;
        Ok(())
    }

    /// A shortest path to a state. Holds if states were added breadth first and, with ranks, if
    /// the puzzle is reversible.
    pub(crate) fn path(&self, state: &P::State, id: NodeId, depth: u32) -> Vec<P::Move> {
        let Some(marks) = &self.marks else {
            return self.problem.moves_through(&self.table.states_to(id));
        };
        walk_back(self.problem, state, depth, &|rank| marks.get(rank))
    }

    pub(crate) fn free(mut self, meter: &mut Meter) {
        self.table.clear(meter);
        if self.marks.is_some() {
            meter.release::<u8>(Marks::bytes(self.ranks.unwrap_or(0)) as usize);
        }
    }

    fn compact(&mut self, meter: &mut Meter) -> OrStop<()> {
        let table_bytes = (self.table.len() * (size_of::<(P::State, Route<u32>)>() + 16)) as u64;
        let Some(ranks) = self.ranks.filter(|&ranks| Marks::bytes(ranks) <= table_bytes * 4) else {
            return Ok(());
        };
        let mut marks = Marks::new(ranks, meter)?;
        for id in 0..self.table.len() as NodeId {
            if id % 1024 == 1023 {
                meter.check_clock()?;
            }
            marks.insert(self.problem.rank(self.table.state(id)), Mark::of(self.table[id].cost));
        }
        self.table.clear(meter);
        self.marks = Some(marks);
        Ok(())
    }
}
