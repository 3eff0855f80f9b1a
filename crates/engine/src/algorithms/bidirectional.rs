//! Bidirectional breadth-first search: the end with the smaller layer advances by one layer.
//!
//! While the two ends have not met, every path is longer than their depths together. So the
//! first meeting is on a shortest path.

use std::ops::Range;

use super::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Bidirectional(Undo);

impl Method for Bidirectional {
    const LISTING: Listing = Listing {
        names: &["bidirectional"],
        title: "bidirectional",
        options: &["undo"],
        informed: false,
        summary: "breadth first from both ends",
        guarantee: Guarantee::FewestMoves,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        Undo::of(name).map(Self)
    }

    fn manner(&self) -> Manner {
        Manner { needs: &[Need::Goals], ..Manner::default() }
    }

    fn discipline(&self) -> Discipline {
        Discipline::new(Score::Depth, &[], Arrival::Oldest).with_two_ends(
            "the one with the smaller frontier, or else the forward one, expands a whole layer",
        )
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        let start = problem.start();
        let mut forward = End::new(problem, Side::Forward, meter)?;
        let mut backward = End::new(problem, Side::Backward, meter)?;
        let mut neighbours = Neighbours::new(problem, self.0);
        // Also where moves cannot be undone: a parent is in the table, whatever leads back to it.
        neighbours.skips_parent = self.0 == Undo::Skip;
        let mut meeting = backward.table.find(Tag::of(&start), &start).map(|goal| [0, goal]);
        let mut depth = 0.0;
        let [near, far] = loop {
            if let Some(meeting) = meeting {
                break meeting;
            }
            depth += 1.0;
            if problem.facts().has_unit_costs {
                meter.prove(depth);
            }
            meeting = if forward.layer.len() <= backward.layer.len() {
                forward.advance(&backward, &mut neighbours, meter)?
            } else {
                backward.advance(&forward, &mut neighbours, meter)?.map(|[far, near]| [near, far])
            };
        };
        let mut states = forward.table.states_to(near);
        states.extend(backward.table.states_to(far).into_iter().rev().skip(1));
        Ok(problem.moves_through(&states))
    }
}

/// One end. The table holds nodes in breadth-first order, so a layer is a range of it.
struct End<'a, P: Problem> {
    problem: &'a P,
    direction: Direction,
    table: Table<P::State, Route<u32>>,
    layer: Range<NodeId>,
}

impl<'a, P: Problem> End<'a, P> {
    fn new(problem: &'a P, side: Side, meter: &mut Meter) -> OrStop<Self> {
        let (roots, direction) = match side {
            Side::Forward => (vec![problem.start()], Direction::Forward),
            Side::Backward => (problem.goals(), Direction::BackwardWithoutCosts),
        };
        let mut table = Table::new();
        note!(problem, Side(side));
        for root in &roots {
            note!(problem, Root(root, Turn::QUEUE));
            table.add_root(root, meter)?;
        }
        Ok(Self { problem, direction, layer: 0..table.len() as NodeId, table })
    }

    /// Expands a layer. Returns the first state that both ends hold: its id here, then there.
    #[inline(never)]
    fn advance(
        &mut self,
        other: &Self,
        neighbours: &mut Neighbours<P>,
        meter: &mut Meter,
    ) -> OrStop<Option<[NodeId; 2]>> {
        if self.layer.is_empty() {
            return Err(Status::Unsolvable);
        }
        for node in self.layer.clone() {
            let parent = self.table[node].parent;
            for next in neighbours.expand(&self.table, [node, parent], self.direction, meter)? {
                other.table.prefetch(next.tag);
                let route = Route { parent: node, cost: 0 };
                if let Lookup::New(id) = self.table.add(next.tag, &next.state, route, meter)? {
                    note!(self.problem, Admitted(&next.state, Turn::QUEUE));
                    meter.hold(self.table.len() + other.table.len());
                    if let Some(there) = other.table.find(next.tag, &next.state) {
                        return Ok(Some([id, there]));
                    }
                }
            }
        }
        self.layer = self.layer.end..self.table.len() as NodeId;
        Ok(None)
    }
}
