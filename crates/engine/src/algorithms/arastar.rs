//! Anytime repairing A* (Likhachev, Gordon and Thrun, 2003): rounds of weighted A* with a falling
//! weight, each of which goes on from the last.
//!
//! Within a round no state is expanded twice. One that is reached more cheaply after its expansion
//! waits for the next round. Rounds at weight 1 go on until the solution is proved.

use super::prelude::*;
use crate::store::Layout;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct AraStar {
    weight: Weight,
    step: Weight,
    undo: Undo,
}

impl Method for AraStar {
    const LISTING: Listing = Listing {
        names: &["arastar", "ara*"],
        title: "ARA*",
        options: &["weight", "step", "undo"],
        informed: true,
        summary: "weighted A* again and again, with a falling weight",
        guarantee: Guarantee::InTheEndIfAdmissible,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        Ok(Self {
            weight: Weight::of(name, "weight", 1.0, 3.0)?,
            step: Weight::of(name, "step", 0.001, 0.25)?,
            undo: Undo::of(name)?,
        })
    }

    fn manner(&self) -> Manner {
        Manner { anytime: true, weight: Some(self.weight), ..Manner::default() }
    }

    fn discipline(&self) -> Discipline {
        const KEYS: &[Key] = &[Key::Ready("the next round"), Key::LowScore, Key::HighCost];
        Discipline::new(Score::Priority("g + the weight of the round × h"), KEYS, Arrival::Other)
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        let facts = problem.facts();
        let new = if facts.is_map {
            Queue::new(Ties::Fifo, Layout::Ladder)
        } else {
            Queue::compact(Ties::Fifo, facts)
        };
        let mut search = Search {
            problem,
            weight: self.weight,
            round: 1,
            table: Table::new(),
            open: Open { new, improved: Heap::new() },
            waiting: Vec::new(),
            best: f64::INFINITY,
            moves: None,
        };
        let mut neighbours = Neighbours::new(problem, self.undo);
        let mut rounds = || {
            search.add_start(meter)?;
            while search.reorder(meter)? {
                search.improve(&mut neighbours, meter)?;
                if search.is_done(meter) {
                    break;
                }
                search.weight =
                    Weight(search.weight.0.saturating_sub(self.step.0)).max(Weight::ONE);
                search.round += 1;
            }
            Ok(())
        };
        let end = rounds();
        meter.settle(search.moves, end)
    }
}

#[derive(Clone, Copy)]
struct Node<C, E> {
    parent: NodeId,
    cost: C,
    memo: E,
    /// In which it was last expanded; 0 if never.
    round: u32,
}

/// It is stale once its node has another cost.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry<C> {
    node: NodeId,
    cost: C,
}

/// By score, then the deeper node, then the one that was seen first. New nodes arrive in that last
/// order, so a plain queue holds them.
struct Open<C> {
    new: Queue<Entry<C>>,
    improved: Heap<(u64, u32, Entry<C>)>,
}

impl<C: PathCost> Open<C> {
    fn push(
        &mut self,
        score: u64,
        entry: Entry<C>,
        is_newest: bool,
        meter: &mut Meter,
    ) -> OrStop<()> {
        if is_newest {
            self.new.push(Priority { score, depth: entry.cost.depth() }, entry, meter)
        } else {
            self.improved.push((score, !entry.cost.depth(), entry), meter)
        }
    }

    /// Takes the best entry, unless its score is above `worst`.
    fn pop_up_to(&mut self, worst: u64, meter: &mut Meter) -> OrStop<Option<Entry<C>>> {
        if let Some(improved) = self.improved.peek().filter(|it| it.0 <= worst) {
            let new = self.new.least(|_| true, meter)?;
            if new.is_none_or(|(score, entry)| improved < (score, !entry.cost.depth(), entry)) {
                return Ok(self.improved.pop().map(|it| it.2));
            }
        }
        Ok(self.new.pop_up_to(worst, meter)?.map(|it| it.1))
    }
}

struct Search<'a, P: Problem> {
    problem: &'a P,
    weight: Weight,
    round: u32,
    table: Table<P::State, Node<P::Cost, P::Memo>>,
    open: Open<P::Cost>,
    /// The entries for the next round.
    waiting: Vec<Entry<P::Cost>>,
    /// The cost of the best solution, and its moves.
    best: f64,
    moves: Option<Vec<P::Move>>,
}

impl<P: Problem> Search<'_, P> {
    fn add_start(&mut self, meter: &mut Meter) -> OrStop<()> {
        let state = self.problem.start();
        let estimate = self.problem.estimate(&state);
        let root = Node { parent: 0, cost: P::Cost::ZERO, memo: estimate.memo, round: 0 };
        let entry = Entry { node: self.table.insert(&state, root, meter)?.id(), cost: root.cost };
        if self.is_wanted(&state, entry, estimate.value, meter) {
            meter.push(&mut self.waiting, entry)?;
        }
        Ok(())
    }

    /// After a round at weight 1 that left nothing waiting, no entry is worth ordering again.
    fn is_done(&self, meter: &mut Meter) -> bool {
        let is_done = self.weight == Weight::ONE
            && self.waiting.is_empty()
            && self.moves.is_some()
            && !self.problem.is_observed();
        if is_done && self.problem.facts().is_admissible {
            meter.prove(self.best);
        }
        is_done
    }

    /// One round: expands until no entry scores below the best solution.
    #[inline(never)]
    fn improve(&mut self, neighbours: &mut Neighbours<P>, meter: &mut Meter) -> OrStop<()> {
        let problem = self.problem;
        let facts = problem.facts();
        while let Some(worst) = facts.key(self.best * facts.scale).checked_sub(1)
            && let Some(Entry { node, cost }) = self.open.pop_up_to(worst, meter)?
        {
            if let Some(later) = self.open.new.upcoming(3) {
                self.table.prefetch_node(later.node);
            }
            if self.table[node].cost != cost {
                continue;
            }
            self.table[node].round = self.round;
            let Node { parent, memo, .. } = self.table[node];
            let state = self.table.state(node).clone();
            for next in neighbours.expand(&self.table, [node, parent], Direction::Forward, meter)? {
                let Some(cost) = meter.extend(cost, next.cost) else { continue };
                let child = Node { parent: node, cost, memo, round: 0 };
                let found = self.table.add(next.tag, &next.state, child, meter)?;
                let known = &mut self.table[found.id()];
                let is_new = matches!(found, Lookup::New(_));
                if !is_new && !cost.beats(known.cost) {
                    continue;
                }
                let estimate = next.estimate(problem, (&state, &memo));
                *known = Node { memo: estimate.memo, round: known.round, ..child };
                let must_wait = known.round == self.round;
                let entry = Entry { node: found.id(), cost };
                if !self.is_wanted(&next.state, entry, estimate.value, meter) {
                    continue;
                }
                if must_wait {
                    note!(problem, Admitted(&next.state, Turn::by(u64::MAX, 0)));
                    meter.push(&mut self.waiting, entry)?;
                } else {
                    let score = self.score(cost, estimate.value);
                    note!(problem, Admitted(&next.state, entry.turn(score)));
                    self.open.push(score, entry, is_new, meter)?;
                }
            }
            meter.hold(self.table.len());
        }
        Ok(())
    }

    /// Whether a node that has a new cost can lead to a better solution. A goal is taken at once.
    #[inline(always)]
    fn is_wanted(
        &mut self,
        state: &P::State,
        entry: Entry<P::Cost>,
        h: f64,
        meter: &mut Meter,
    ) -> bool {
        if self.problem.is_goal(state) && entry.cost.value() < self.best {
            self.accept(entry, meter);
            return false;
        }
        let is_promising = self.least(entry.cost, h) < self.best;
        if !is_promising {
            note!(self.problem, Pruned(state));
        }
        is_promising
    }

    /// The path costs less than its entry if an ancestor has since been reached more cheaply.
    #[cold]
    fn accept(&mut self, goal: Entry<P::Cost>, meter: &mut Meter) {
        let states = self.table.states_by(goal.node, |node| node.parent);
        let moves = self.problem.moves_through(&states);
        let costs =
            states.iter().zip(&moves).map(|(state, &step)| self.problem.apply(state, step).cost);
        self.best = costs.fold(0.0, |sum, cost| sum + cost.value());
        self.moves = Some(moves);
        note!(self.problem, Solution(self.table.state(goal.node), goal.cost.value()));
        meter.improve(self.best);
    }

    /// Orders all entries for a new weight, proves what they show, and says whether any is left.
    fn reorder(&mut self, meter: &mut Meter) -> OrStop<bool> {
        let problem = self.problem;
        while let Some(entry) = self.open.pop_up_to(u64::MAX, meter)? {
            meter.push(&mut self.waiting, entry)?;
        }
        self.open.new.shrink(meter);
        sort(&mut self.waiting);
        let mut lowest = self.best;
        for index in 0..self.waiting.len() {
            if index % 4096 == 4095 {
                meter.check_clock()?;
            }
            let entry @ Entry { node, cost } = self.waiting[index];
            let state = self.table.state(node);
            let h = if self.table[node].cost == cost {
                problem.recall(state, &self.table[node].memo)
            } else {
                f64::INFINITY
            };
            if self.least(cost, h) >= self.best {
                note!(problem, Abandoned(state, cost.value()));
                continue;
            }
            lowest = lowest.min(self.least(cost, h));
            let score = self.score(cost, h);
            note!(problem, Requeued(state, cost.value(), entry.turn(score)));
            self.open.push(score, entry, true, meter)?;
        }
        self.waiting.clear();
        if problem.facts().is_admissible && lowest < f64::INFINITY {
            meter.prove(lowest);
        }
        Ok(self.open.new.len() > 0)
    }

    #[inline(always)]
    fn least(&self, g: P::Cost, h: f64) -> f64 {
        self.problem.facts().least_cost(self.problem.facts().f(g, h))
    }

    #[inline(always)]
    fn score(&self, g: P::Cost, h: f64) -> u64 {
        let facts = self.problem.facts();
        let h = if self.weight == Weight::ONE { h } else { self.weight.times(h, facts.precision) };
        facts.key(facts.f(g, h))
    }
}

impl<C: PathCost> Entry<C> {
    fn turn(self, score: u64) -> Turn {
        Turn::by(score, u64::from(!self.cost.depth()) << 32 | u64::from(self.node))
    }
}

/// Apart, so that the large code of a sort is not compiled for each problem.
#[inline(never)]
fn sort<C: Ord>(entries: &mut [Entry<C>]) {
    entries.sort_unstable();
}
