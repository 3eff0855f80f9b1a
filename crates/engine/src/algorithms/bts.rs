//! Budgeted tree search (Helmert, Lattimore, Lelis, Orseau and Sturtevant, 2019).
//!
//! It is IDA* for as long as each pass doubles the work. When one does not, it looks for a limit
//! that does, by doubling the step and then halving the interval, with a budget for each try.

use std::ops::Range;

use super::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Bts(Undo);

/// A round is to take between these multiples of the work of the last.
const LEAST_GROWTH: u64 = 2;
const MOST_GROWTH: u64 = 8;
const NO_LIMIT: f64 = f64::INFINITY;

impl Method for Bts {
    const LISTING: Listing = Listing {
        names: &["bts"],
        title: "BTS",
        options: &["undo"],
        informed: true,
        summary: "iterative deepening that doubles its work",
        guarantee: Guarantee::IfAdmissible,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        Undo::of(name).map(Self)
    }

    fn discipline(&self) -> Discipline {
        Discipline::new(Discipline::PLAIN_F, &[Key::Deep], Arrival::Oldest).within(Limit::F)
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        let start = problem.first_estimate(meter)?;
        let lower = problem.facts().least_cost(start.value);
        let mut search = Search {
            problem,
            tree: Tree::new(problem, self.0, TreeNode::start(problem, start.memo, lower)),
            levels: Vec::new(),
            moves: Vec::new(),
            best: NO_LIMIT,
            lower,
            upper: NO_LIMIT,
        };
        let mut budget = 0;
        while !search.is_solved() {
            search.upper = NO_LIMIT;
            let wanted = budget * LEAST_GROWTH;
            let mut work = search.pass(search.lower, u64::MAX, meter)?;
            let mut step = 1.0;
            while !search.is_solved() && work < wanted && search.lower < search.upper {
                let limit =
                    if search.upper < NO_LIMIT { search.midpoint() } else { search.lower + step };
                step *= 2.0;
                work = search.pass(limit, budget * MOST_GROWTH, meter)?;
            }
            budget = work.max(wanted);
        }
        Ok(search.moves)
    }
}

struct Search<'a, P: Problem> {
    problem: &'a P,
    /// A node's value is the least that a solution through it costs.
    tree: Tree<'a, P, f64>,
    /// The nodes of each depth that are still to be visited.
    levels: Vec<Range<NodeId>>,
    /// The best solution, and its cost.
    moves: Vec<P::Move>,
    best: f64,
    /// No solution costs less.
    lower: f64,
    /// A pass to this limit is over budget.
    upper: f64,
}

impl<P: Problem> Search<'_, P> {
    fn is_solved(&self) -> bool {
        self.best <= self.lower
    }

    /// At or above the lower end of the interval, and below the upper one.
    fn midpoint(&self) -> f64 {
        match self.problem.facts().precision {
            Precision::Whole => self.lower.midpoint(self.upper - 1.0).floor(),
            Precision::Real => self.lower.midpoint(self.upper).min(self.upper.next_down()),
        }
    }

    /// Branch and bound within a limit, which narrows the interval. Returns the expansions, or 0 if
    /// they went over the budget.
    #[inline(never)]
    fn pass(&mut self, limit: f64, budget: u64, meter: &mut Meter) -> OrStop<u64> {
        let Self { problem, tree, levels, .. } = self;
        let facts = problem.facts();
        let before = meter.counts.expanded;
        note!(problem, Pass(Some(limit)));
        let mut highest_within = 0.0;
        let mut lowest_beyond = NO_LIMIT;
        levels.clear();
        meter.push(levels, 0..1)?;
        while self.best > self.lower
            && let Some(level) = levels.last_mut()
        {
            let Some(node) = level.next() else {
                levels.pop();
                continue;
            };
            let least = tree.value(node);
            if least >= self.best {
                note!(problem, Abandoned(tree.state(node), tree.cost(node).value()));
                continue;
            }
            highest_within = if least > highest_within { least } else { highest_within };
            if problem.is_goal(tree.state(node)) {
                self.best = tree.cost(node).value();
                self.moves = tree.moves_to(node);
                note!(problem, Solution(tree.state(node), self.best));
                continue;
            }
            if meter.counts.expanded - before == budget {
                self.upper = highest_within;
                return Ok(0);
            }
            tree.truncate(level.end);
            let children = tree.expand(node, meter, |f| {
                let least = facts.least_cost(f);
                if least > limit && least < lowest_beyond {
                    lowest_beyond = least;
                }
                (least <= limit).then_some(least)
            })?;
            let children = tree.without_free_cycles(children);
            if !children.is_empty() {
                for child in children.clone() {
                    note!(problem, Queued(tree.state(child), Turn::at_depth(levels.len(), 0)));
                }
                meter.hold(tree.len() as usize);
                meter.push(levels, children)?;
            }
        }
        if !self.is_solved() {
            self.lower = lowest_beyond.min(self.best);
        }
        if self.lower == NO_LIMIT {
            return Err(Status::Unsolvable);
        }
        if facts.is_admissible {
            meter.prove(self.lower);
        }
        Ok(meter.counts.expanded - before)
    }
}
