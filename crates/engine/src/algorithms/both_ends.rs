//! Best-first search from both ends: the loop of MM and BAE*, which differ in their rule.

use super::prelude::*;
use crate::heuristic::PreciseTowardsStart;

/// What is known of a node, in the heuristic's units.
pub(super) struct Measures<'a> {
    pub(super) g: f64,
    pub(super) h: f64,
    /// The estimate back to the end that it came from.
    pub(super) h_back: &'a dyn Fn() -> f64,
}

/// A node has up to three scores, of which the first is its priority. None is below g.
pub(super) type Scores = [f64; 3];

pub(super) struct Rule {
    /// How many of the scores are used.
    pub(super) width: usize,
    pub(super) scores: fn(&Measures) -> Scores,
    /// The lowest f of a path that has not been found, given the lowest scores of each end.
    pub(super) least: fn([Scores; 2], &Facts) -> f64,
    /// Whether that holds for a heuristic.
    pub(super) proves: fn(&Facts) -> bool,
    /// Which end goes next, given those scores and the end that went last.
    pub(super) side: fn([Scores; 2], Side) -> Side,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    Unseen,
    Open,
    Closed,
}

/// The cheapest known path to a state from each end.
#[derive(Clone, Copy)]
struct Node<C, E> {
    /// Of its estimate towards the goals, once the forward end has reached it.
    memo: E,
    parents: [NodeId; 2],
    costs: [C; 2],
    visits: [Visit; 2],
}

impl<C: PathCost, E> Node<C, E> {
    fn unseen(memo: E) -> Self {
        Self { memo, parents: [0; 2], costs: [C::ZERO; 2], visits: [Visit::Unseen; 2] }
    }

    fn cost(&self, side: Side) -> Option<C> {
        (self.visits[side as usize] != Visit::Unseen).then_some(self.costs[side as usize])
    }
}

/// Nodes with their costs.
type Open<C> = Queue<(NodeId, C)>;

struct Search<'a, P: Problem> {
    problem: &'a P,
    rule: &'a Rule,
    towards_start: Option<PreciseTowardsStart<'a, P::State>>,
    table: Table<P::State, Node<P::Cost, P::Memo>>,
    /// For each end and each score.
    open: [[Open<P::Cost>; 3]; 2],
    /// The cost of the best path, and a state on it that both ends know.
    meeting: Option<(P::Cost, NodeId)>,
}

impl Rule {
    pub(super) fn search<P: Problem>(
        &self,
        problem: &P,
        undo: Undo,
        meter: &mut Meter,
    ) -> OrStop<Vec<P::Move>> {
        let facts = problem.facts();
        let start = problem.first_estimate(meter)?;
        let queues = |_| std::array::from_fn(|_| Queue::compact(Ties::Deep, facts));
        let mut search = Search {
            problem,
            rule: self,
            towards_start: problem.towards_start(),
            table: Table::new(),
            open: std::array::from_fn(queues),
            meeting: None,
        };
        search.add_roots(Side::Forward, &[problem.start()], start, meter)?;
        search.add_roots(Side::Backward, &problem.goals(), start, meter)?;
        let mut neighbours = Neighbours::new(problem, undo);
        let mut side = Side::Backward;
        while let Some(lowest) = search.lowest_scores(meter)? {
            let unfound = facts.least_cost((self.least)(lowest, facts));
            if search.meeting.is_some_and(|(best, _)| best.value() <= unfound) {
                break;
            }
            if (self.proves)(facts) {
                meter.prove(unfound);
            }
            side = (self.side)(lowest, side);
            search.expand_best(side, &mut neighbours, meter)?;
        }
        let (best, middle) = search.meeting.ok_or(Status::Unsolvable)?;
        if (self.proves)(facts) {
            meter.prove(best.value());
        }
        let [mut states, back] =
            [0, 1].map(|end| search.table.states_by(middle, |it| it.parents[end]));
        states.extend(back.into_iter().rev().skip(1));
        Ok(problem.moves_through(&states))
    }
}

impl<P: Problem> Search<'_, P> {
    fn add_roots(
        &mut self,
        side: Side,
        roots: &[P::State],
        start: Estimated<P::Memo>,
        meter: &mut Meter,
    ) -> OrStop<()> {
        note!(self.problem, Side(side));
        for root in roots {
            let id = self.table.insert(root, Node::unseen(start.memo), meter)?.id();
            if self.table[id].cost(side).is_none() {
                note!(self.problem, Root(root, Turn::STACK));
                let onward = (side == Side::Forward).then_some(start);
                self.reach(id, Route { parent: id, cost: P::Cost::ZERO }, onward, meter)?;
            }
        }
        meter.hold(self.table.len());
        Ok(())
    }

    /// `None` if an end has no node left.
    fn lowest_scores(&mut self, meter: &mut Meter) -> OrStop<Option<[Scores; 2]>> {
        let mut lowest = [[0.0; 3]; 2];
        for (end, queues) in self.open.iter_mut().enumerate() {
            let is_live = |&(id, cost): &(NodeId, P::Cost)| {
                self.table[id].visits[end] == Visit::Open && self.table[id].costs[end] == cost
            };
            for (queue, lowest) in queues[..self.rule.width].iter_mut().zip(&mut lowest[end]) {
                let Some((key, _)) = queue.least(is_live, meter)? else { return Ok(None) };
                *lowest = self.problem.facts().score(key);
            }
        }
        Ok(Some(lowest))
    }

    fn expand_best(
        &mut self,
        side: Side,
        neighbours: &mut Neighbours<P>,
        meter: &mut Meter,
    ) -> OrStop<()> {
        let end = side as usize;
        let (_, (node, cost)) = self.open[end][0].pop(meter)?.expect("it has a lowest score");
        self.table[node].visits[end] = Visit::Closed;
        let direction = [Direction::Forward, Direction::Backward][end];
        let Node { memo, parents, .. } = self.table[node];
        let parent = parents[end];
        for next in neighbours.expand(&self.table, [node, parent], direction, meter)? {
            let id = self.table.add(next.tag, &next.state, Node::unseen(memo), meter)?.id();
            if let Some(cost) = meter.extend(cost, next.cost)
                && self.table[id].cost(side).is_none_or(|known| cost.beats(known))
            {
                let onward = || next.estimate(self.problem, (self.table.state(node), &memo));
                let onward = (side == Side::Forward).then(onward);
                self.reach(id, Route { parent: node, cost }, onward, meter)?;
            }
        }
        meter.hold(self.table.len());
        Ok(())
    }

    /// Gives a node a new path from one end, and opens it there. From the forward end, it comes with
    /// its estimate.
    #[inline(never)]
    fn reach(
        &mut self,
        id: NodeId,
        Route { parent, cost }: Route<P::Cost>,
        onward: Option<Estimated<P::Memo>>,
        meter: &mut Meter,
    ) -> OrStop<()> {
        let problem = self.problem;
        let side = if onward.is_some() { Side::Forward } else { Side::Backward };
        let end = side as usize;
        let node = &mut self.table[id];
        node.memo = onward.map_or(node.memo, |estimate| estimate.memo);
        node.parents[end] = parent;
        node.costs[end] = cost;
        node.visits[end] = Visit::Open;
        if let Some(rest) = node.cost(side.other())
            && let Some(sum) = meter.extend(cost, rest)
            && self.meeting.is_none_or(|(best, _)| sum < best)
        {
            self.meeting = Some((sum, id));
        }
        let state = self.table.state(id);
        let estimate = |side| match side {
            Side::Forward => problem.estimate(state).value,
            Side::Backward => self.towards_start.as_ref().map_or(0.0, |estimate| estimate(state)),
        };
        let h = onward.map_or_else(|| estimate(side), |estimate| estimate.value);
        if h == f64::INFINITY {
            note!(problem, Pruned(state));
            return Ok(());
        }
        let h_back = &|| Some(estimate(side.other())).filter(|h| h.is_finite()).unwrap_or(0.0);
        let scores = (self.rule.scores)(&Measures { g: problem.facts().f(cost, 0.0), h, h_back });
        let keys = scores.map(|score| problem.facts().key(score));
        let rank = [keys[0], (!cost.depth()).into()];
        note!(problem, Admitted(state, Turn { rank, newest_first: true }));
        for (index, queue) in self.open[end][..self.rule.width].iter_mut().enumerate() {
            // Of the other scores only the lowest is wanted, so their ties do not matter.
            let depth = if index == 0 { cost.depth() } else { 0 };
            queue.push(Priority { score: keys[index], depth }, (id, cost), meter)?;
        }
        Ok(())
    }
}
