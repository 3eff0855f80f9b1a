//! Depth-first search. A state is marked when it is pushed, so the last successor goes first.
//! The other ways in which it is taught are in `variants`.

mod stack;
mod variants;

use stack::NodeStack;
pub(crate) use stack::{Pushed, Stack};
use variants::Variant;

use crate::algorithms::prelude::*;
use crate::store::Visited;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dfs {
    goal_test: GoalTest,
    undo: Undo,
    variant: Variant,
}

impl Method for Dfs {
    const LISTING: Listing = Listing {
        names: &["dfs"],
        title: "depth first",
        options: &["goal-test", "undo", "order", "mark", "depth"],
        informed: false,
        summary: "last in, first out",
        guarantee: Guarantee::None,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        Ok(Self {
            goal_test: GoalTest::of(name)?,
            undo: Undo::of(name)?,
            variant: Variant::of(name)?,
        })
    }

    fn discipline(&self) -> Discipline {
        self.variant.discipline()
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        if self.is_usual() {
            self.walk_nodes(problem, meter)
        } else {
            self.variant.search(problem, self.goal_test, self.undo, meter)
        }
    }
}

impl Dfs {
    pub(crate) fn is_usual(&self) -> bool {
        self.variant == Variant::USUAL
    }

    pub(crate) fn walk_nodes<P: Problem>(
        &self,
        problem: &P,
        meter: &mut Meter,
    ) -> OrStop<Vec<P::Move>> {
        self.walk(problem, NodeStack::new(), meter)
    }

    #[inline(never)]
    pub(crate) fn walk<P: Problem>(
        &self,
        problem: &P,
        mut stack: impl Stack<P>,
        meter: &mut Meter,
    ) -> OrStop<Vec<P::Move>> {
        let mut visited = Visited::new(problem, problem.facts().rank_count, meter)?;
        let mut successors = Successors::new(problem, self.undo);
        let mut children = Vec::new();
        let (mut state, mut last) = (problem.start(), None);
        let mut beyond = None;
        'search: while !problem.is_goal(&state) {
            for Child { state, step, .. } in successors.expand(&state, last, meter)? {
                if self.goal_test == GoalTest::Generate && problem.is_goal(&state) {
                    beyond = Some(step);
                    break 'search;
                }
                // The stack keeps the path, so the set needs no parents.
                children.push((visited.place(&state), Pushed::<P> { state, step, id: 0 }));
            }
            visited.keep_new(&mut children, 0, |child| (&child.state, &mut child.id), meter)?;
            meter.hold(visited.len());
            for (_, child) in &children {
                note!(problem, Admitted(&child.state, Turn::STACK));
            }
            let next = stack.next(&children, meter)?;
            children.clear();
            (state, last) = (next.0, Some(next.1));
        }
        visited.free(meter);
        stack.into_path(beyond, meter)
    }
}
