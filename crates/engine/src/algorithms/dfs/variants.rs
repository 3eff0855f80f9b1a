//! Depth-first search in the other ways that courses teach it.

use crate::algorithms::prelude::*;

/// Which successor is tried first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum First {
    Last,
    First,
}

/// From when a state is not entered again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mark {
    Push,
    Expand,
    /// Only while it is on the path.
    Path,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Variant {
    first: First,
    mark: Mark,
    depth: Option<u32>,
}

struct Entry {
    node: NodeId,
    depth: u32,
    cost: f64,
}

impl Variant {
    pub(super) const USUAL: Self = Self { first: First::Last, mark: Mark::Push, depth: None };

    pub(super) fn of(name: &Name) -> Result<Self, NameError> {
        let depth = name.number("depth", 0..=u32::MAX)?;
        let mut marks = [("push", Mark::Push), ("expand", Mark::Expand), ("path", Mark::Path)];
        // With other marks, a state that was first met deep down hides a solution within the limit.
        marks.rotate_right(usize::from(depth.is_some()));
        let first = name.choice("order", &[("last", First::Last), ("first", First::First)])?;
        Ok(Self { first, mark: name.choice("mark", &marks)?, depth })
    }

    pub(super) fn discipline(self) -> Discipline {
        let score = if self.depth.is_some() { Score::Depth } else { Score::Cost };
        let order = match self.first {
            First::Last => Discipline::new(score, &[], Arrival::Newest),
            First::First => Discipline::new(score, &[Key::Deep], Arrival::Oldest),
        };
        Discipline { limit: self.depth.map(Limit::FixedDepth), ..order }
    }

    #[inline(never)]
    pub(super) fn search<P: Problem>(
        self,
        problem: &P,
        goal_test: GoalTest,
        undo: Undo,
        meter: &mut Meter,
    ) -> OrStop<Vec<P::Move>> {
        let mut marked = Table::new();
        let mut neighbours = Neighbours::new(problem, undo);
        let mut path = Vec::new();
        let mut stack = Vec::new();
        let mut dry = Status::Unsolvable;
        let start = marked.insert(&problem.start(), false, meter)?.id();
        meter.push(&mut stack, Entry { node: start, depth: 0, cost: 0.0 })?;
        'search: loop {
            let Entry { node, depth, cost } = stack.pop().ok_or(dry)?;
            for &left in &path[depth as usize..] {
                marked[left] = self.mark != Mark::Path;
            }
            path.truncate(depth as usize);
            if self.mark == Mark::Expand && marked[node] {
                note!(problem, Stale(marked.state(node), cost));
                continue;
            }
            let parent = path.last().copied().unwrap_or(node);
            meter.push(&mut path, node)?;
            if problem.is_goal(marked.state(node)) {
                break;
            }
            if Some(depth) == self.depth {
                note!(problem, Abandoned(marked.state(node), cost));
                path.pop();
                dry = Status::Exhausted;
                continue;
            }
            marked[node] = true;
            let siblings = stack.len();
            for next in neighbours.expand(&marked, [node, parent], Direction::Forward, meter)? {
                let child = marked.insert(&next.state, false, meter)?.id();
                meter.hold(marked.len());
                if goal_test == GoalTest::Generate && problem.is_goal(&next.state) {
                    path.push(child);
                    break 'search;
                }
                if !marked[child] {
                    marked[child] = self.mark == Mark::Push;
                    let newest_first = self.first == First::Last;
                    let turn = Turn { newest_first, ..Turn::at_depth(depth as usize + 1, 0) };
                    note!(problem, Queued(&next.state, turn));
                    let cost = cost + next.cost.value();
                    meter.push(&mut stack, Entry { node: child, depth: depth + 1, cost })?;
                }
            }
            if self.first == First::First {
                stack[siblings..].reverse();
            }
        }
        let states: Vec<P::State> = path.iter().map(|&node| marked.state(node).clone()).collect();
        Ok(problem.moves_through(&states))
    }
}
