//! A whole state space, with every state's true distance to a goal.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::explorer::list_successors;
use crate::meter::{Meter, OrStop};
use crate::store::{Chunks, NodeId, Table};
use crate::{Cost, Puzzle, Status};

const NO_EDGE: u32 = u32::MAX;

/// A move into a state, linked to the previous move into the same state.
struct Edge {
    from: NodeId,
    cost: Cost,
    previous: u32,
}

pub(super) struct Graph<S> {
    /// In breadth-first order, with each node's depth as its cost.
    pub(super) table: Table<S>,
    /// `None` where no goal can be reached.
    pub(super) distances: Vec<Option<Cost>>,
    edges: Chunks<Edge>,
    last_edge_into: Vec<u32>,
}

impl<S: Clone + Eq + std::hash::Hash> Graph<S> {
    /// Walks everything that `roots` reach. Moves are recorded, so none needs an inverse.
    pub(super) fn walk<P: Puzzle<State = S>>(
        puzzle: &P,
        roots: Vec<S>,
        meter: &mut Meter,
    ) -> OrStop<Self> {
        let (mut table, mut edges, mut last_edge_into) = (Table::new(), Chunks::new(), Vec::new());
        for root in roots {
            table.add_root(root, meter)?;
        }
        let mut from = 0;
        while (from as usize) < table.len() {
            let record = |to: NodeId, cost, meter: &mut Meter| {
                while last_edge_into.len() <= to as usize {
                    meter.push(&mut last_edge_into, NO_EDGE)?;
                }
                if edges.len() == NO_EDGE as usize {
                    return Err(Status::MemoryLimit);
                }
                let previous =
                    std::mem::replace(&mut last_edge_into[to as usize], edges.len() as u32);
                edges.push(Edge { from, cost, previous }, meter)
            };
            list_successors(puzzle, &mut table, from, record, meter)?;
            from += 1;
            // Every state seen must be expanded, so a space that is too large shows early.
            if !meter.can_reach(table.len() as u64) {
                return Err(Status::NodeLimit);
            }
        }
        let mut graph = Self { table, distances: Vec::new(), edges, last_edge_into };
        graph.distances = graph.distances_to_goals(puzzle, meter)?;
        Ok(graph)
    }

    pub(super) fn ids(&self) -> std::ops::Range<NodeId> {
        0..self.table.len() as NodeId
    }

    /// The origin and the cost of each move into a state.
    pub(super) fn moves_into(&self, id: NodeId) -> impl Iterator<Item = (NodeId, Cost)> {
        let edge = |index: u32| (index != NO_EDGE).then(|| &self.edges[index as usize]);
        let last = self.last_edge_into.get(id as usize).and_then(|&index| edge(index));
        std::iter::successors(last, move |it| edge(it.previous)).map(|it| (it.from, it.cost))
    }

    /// Dijkstra's algorithm, backwards from all goals at once.
    fn distances_to_goals<P: Puzzle<State = S>>(
        &self,
        puzzle: &P,
        meter: &mut Meter,
    ) -> OrStop<Vec<Option<Cost>>> {
        // Room for the distances and the queue.
        meter.claim::<[u32; 4]>(self.table.len())?;
        let goal_distance = |id| puzzle.is_goal(&self.table[id].state).then_some(0);
        let mut distances: Vec<Option<Cost>> = self.ids().map(goal_distance).collect();
        let goals = self.ids().filter(|&id| distances[id as usize].is_some());
        let mut queue: BinaryHeap<_> = goals.map(|id| Reverse((0, id))).collect();
        while let Some(Reverse((distance, id))) = queue.pop() {
            if id % 4096 == 0 {
                meter.check_clock()?;
            }
            if distances[id as usize] != Some(distance) {
                continue;
            }
            for (from, cost) in self.moves_into(id) {
                let through = distance.checked_add(cost).ok_or(Status::Overflow)?;
                if distances[from as usize].is_none_or(|known| through < known) {
                    distances[from as usize] = Some(through);
                    queue.push(Reverse((through, from)));
                }
            }
        }
        Ok(distances)
    }
}
