//! A whole state space, with every state's true distance to a goal.

use crate::Status;
use crate::cost::PathCost;
use crate::meter::{Meter, OrStop};
use crate::neighbours::{Direction, Neighbours};
use crate::options::Undo;
use crate::problem::{Problem, Rules};
use crate::store::{Chunks, Heap, NodeId, Table};

const NO_EDGE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Vertex {
    pub(super) depth: u32,
    pub(super) is_goal: bool,
    /// Infinite where no goal can be reached.
    pub(super) distance: f64,
    last_edge_into: u32,
}

/// A move into a state, linked to the previous move into the same state.
struct Edge {
    from: NodeId,
    previous: u32,
    cost: f64,
}

/// It holds no states, so the code that judges it is compiled once.
pub(super) struct Graph {
    /// In breadth-first order.
    vertices: Chunks<Vertex>,
    edges: Chunks<Edge>,
}

impl Graph {
    /// Walks everything that `roots` reach. Moves are recorded, so none needs an inverse.
    pub(super) fn walk<P: Problem>(
        problem: &P,
        roots: &[P::State],
        meter: &mut Meter,
    ) -> OrStop<(Self, Table<P::State, ()>)> {
        let mut graph = Self { vertices: Chunks::new(), edges: Chunks::new() };
        let mut table = Table::new();
        let mut neighbours = Neighbours::new(problem, Undo::Keep);
        for root in roots {
            let id = table.insert(root, (), meter)?.id();
            graph.meet(id, 0, &|| problem.is_goal(root), meter)?;
        }
        let mut from = 0;
        while (from as usize) < table.len() {
            let depth = graph.vertex(from).depth + 1;
            let direction = Direction::ForwardByAllMoves;
            for next in neighbours.expand(&table, [from, from], direction, meter)? {
                let to = table.insert(&next.state, (), meter)?.id();
                graph.meet(to, depth, &|| problem.is_goal(&next.state), meter)?;
                graph.join(from, to, next.cost.value(), meter)?;
            }
            from += 1;
            // Every state seen must be expanded, so a space that is too large shows early.
            if !meter.can_reach(table.len() as u64) {
                return Err(Status::NodeLimit);
            }
        }
        let highest = if P::Cost::IS_WIDE { f64::MAX } else { crate::Cost::MAX.into() };
        graph.find_distances(highest, meter)?;
        Ok((graph, table))
    }

    pub(super) fn ids(&self) -> std::ops::Range<NodeId> {
        0..self.vertices.len() as NodeId
    }

    pub(super) fn vertex(&self, id: NodeId) -> Vertex {
        self.vertices[id as usize]
    }

    /// The origin and the cost of each move into a state.
    pub(super) fn moves_into(&self, id: NodeId) -> impl Iterator<Item = (NodeId, f64)> {
        let edge = |index: u32| (index != NO_EDGE).then(|| &self.edges[index as usize]);
        let last = edge(self.vertex(id).last_edge_into);
        std::iter::successors(last, move |it| edge(it.previous)).map(|it| (it.from, it.cost))
    }

    fn meet(
        &mut self,
        id: NodeId,
        depth: u32,
        is_goal: &dyn Fn() -> bool,
        meter: &mut Meter,
    ) -> OrStop<()> {
        if (id as usize) < self.vertices.len() {
            return Ok(());
        }
        let vertex =
            Vertex { depth, is_goal: is_goal(), distance: f64::INFINITY, last_edge_into: NO_EDGE };
        self.vertices.push(vertex, meter)
    }

    fn join(&mut self, from: NodeId, to: NodeId, cost: f64, meter: &mut Meter) -> OrStop<()> {
        if self.edges.len() == NO_EDGE as usize {
            return Err(Status::MemoryLimit);
        }
        let last = &mut self.vertices[to as usize].last_edge_into;
        let previous = std::mem::replace(last, self.edges.len() as u32);
        self.edges.push(Edge { from, previous, cost }, meter)
    }

    /// Dijkstra's algorithm, backwards from all goals at once.
    fn find_distances(&mut self, highest: f64, meter: &mut Meter) -> OrStop<()> {
        let mut queue = Heap::new();
        for id in self.ids() {
            if self.vertex(id).is_goal {
                self.vertices[id as usize].distance = 0.0;
                queue.push((0, id), meter)?;
            }
        }
        let mut moves = Vec::new();
        while let Some((bits, id)) = queue.pop() {
            if id % 4096 == 0 {
                meter.check_clock()?;
            }
            if self.vertex(id).distance.to_bits() == bits {
                moves.extend(self.moves_into(id));
            }
            for (from, cost) in moves.drain(..) {
                let through = f64::from_bits(bits) + cost;
                if through > highest {
                    return Err(Status::Overflow);
                }
                if through < self.vertex(from).distance {
                    self.vertices[from as usize].distance = through;
                    queue.push((through.to_bits(), from), meter)?;
                }
            }
        }
        Ok(())
    }
}
