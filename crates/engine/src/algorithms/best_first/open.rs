//! The open list of best-first search, which never gives out a duplicate.
//!
//! A child is looked up in the closed list either early, when it is pushed, or late, when it is
//! popped. The first keeps duplicates out of the queue. The second spares a cache miss for each
//! child that is never popped. The list does whichever pays, by the share of duplicates that it has
//! met. While it looks up late, it pops a few equally good entries ahead, so that their misses
//! overlap. Both choices decide the order of ties, and so the counts.

use std::collections::VecDeque;

use super::closed::Closed;
use super::entries::{Entries, Entry, EntryOf, OWN};
use super::evaluation::BestFirst;
use crate::algorithms::prelude::*;
use crate::store::FAR_NODES;

/// A table this small stays in the cache, so looking up early costs nothing.
const CACHED_NODES: usize = 1 << 14;
/// How many late look-ups are under way at once.
const AHEAD: usize = 8;

/// An entry whose turn has come. In this order, its fields are read back as they were written.
#[repr(C)]
struct Popped<P: Problem> {
    score: u64,
    entry: EntryOf<P>,
    memo: Option<P::Memo>,
    state: P::State,
    /// For a state that is yet to be looked up.
    tag: Tag,
}

/// A node to expand.
pub(crate) struct Node<P: Problem> {
    pub(crate) id: NodeId,
    pub(crate) state: P::State,
    pub(crate) cost: P::Cost,
    memo: P::Memo,
    last: Option<P::Move>,
}

pub(crate) struct Solution<P: Problem> {
    pub(super) node: NodeId,
    /// The move from that node to the goal, if that was tested when generated.
    pub(super) beyond: Option<P::Move>,
    pub(super) cost: P::Cost,
}

pub(crate) struct Open<'a, P: Problem, C> {
    pub(crate) problem: &'a P,
    pub(super) search: BestFirst,
    pub(super) closed: C,
    pub(super) best: Option<Solution<P>>,
    /// How many states the closed list may hold.
    pub(crate) capacity: usize,
    queue: Entries<P>,
    ahead: VecDeque<Popped<P>>,
    /// `None` only while a node is being expanded.
    scratch: Option<Box<Scratch<'a, P>>>,
    is_early: bool,
    /// The highest score of a node that was popped.
    score: u64,
    duplicates: u64,
    /// How many entries have no node in the closed list yet.
    unlisted: usize,
}

struct Scratch<'a, P: Problem> {
    successors: Successors<'a, P>,
    tagged: Vec<(ChildOf<P>, Tag)>,
}

impl<'a, P: Problem> Open<'a, P, Table<P::State, Route<P::Cost>>> {
    /// An empty list, and the start.
    pub(crate) fn new(
        problem: &'a P,
        search: BestFirst,
        meter: &mut Meter,
    ) -> OrStop<(Self, Node<P>)> {
        let memo = problem.first_estimate(meter)?.memo;
        let state = problem.start();
        let mut closed = Table::new();
        let id = closed.add_root(&state, meter)?;
        let successors = Successors::new(problem, search.undo);
        let open = Self {
            problem,
            search,
            closed,
            best: None,
            capacity: usize::MAX,
            queue: Entries::new(problem, search.ties),
            ahead: VecDeque::new(),
            scratch: Some(Box::new(Scratch { successors, tagged: Vec::new() })),
            is_early: true,
            score: 0,
            duplicates: 0,
            unlisted: 0,
        };
        Ok((open, Node { id, state, cost: P::Cost::ZERO, memo, last: None }))
    }

    /// The same search with another closed list, in which a state's id and tag are its rank.
    pub(crate) fn by_rank<C>(
        mut self,
        next: &mut Node<P>,
        convert: impl FnOnce(Table<P::State, Route<P::Cost>>) -> OrStop<C>,
    ) -> OrStop<Open<'a, P, C>> {
        let rank = |id: NodeId| self.problem.rank(self.closed.state(id)) as NodeId;
        let relink =
            |entry: &mut EntryOf<P>| entry.link = rank(entry.link & !OWN) | entry.link & OWN;
        next.id = rank(next.id);
        for popped in &mut self.ahead {
            popped.tag = Tag(self.problem.rank(&popped.state) as u32);
            relink(&mut popped.entry);
        }
        self.queue.change_each(relink);
        let Self { problem, search, best, queue, ahead, scratch, .. } = self;
        let Self { is_early, score, duplicates, unlisted, .. } = self;
        let closed = convert(self.closed)?;
        let capacity = usize::MAX;
        Ok(Open {
            problem,
            search,
            closed,
            best,
            capacity,
            queue,
            ahead,
            scratch,
            is_early,
            score,
            duplicates,
            unlisted,
        })
    }
}

impl<P: Problem, C: Closed<P>> Open<'_, P, C> {
    #[inline(always)]
    pub(super) fn is_full(&self) -> bool {
        self.closed.len() >= self.capacity
    }

    /// Takes the path to a node, and perhaps one more move, as the best solution.
    #[cold]
    pub(super) fn accept(&mut self, node: NodeId, beyond: Option<P::Move>, cost: P::Cost) {
        self.best = Some(Solution { node, beyond, cost });
    }

    #[inline(always)]
    pub(super) fn push_children(&mut self, parent: &Node<P>, meter: &mut Meter) -> OrStop<()> {
        let mut scratch = self.scratch.take().expect("one node is expanded at a time");
        if self.is_early {
            self.push_early(parent, &mut scratch, meter)?;
        } else {
            self.push_late(parent, &mut scratch.successors, meter)?;
        }
        self.scratch = Some(scratch);
        meter.hold(self.closed.len() + self.unlisted);
        Ok(())
    }

    #[inline(always)]
    fn push_early(
        &mut self,
        parent: &Node<P>,
        scratch: &mut Scratch<P>,
        meter: &mut Meter,
    ) -> OrStop<()> {
        let problem = self.problem;
        let Scratch { successors, tagged } = scratch;
        let with_tag = |child: ChildOf<P>| {
            let tag = self.closed.tag(problem, &child.state);
            (child, tag)
        };
        tagged.clear();
        if self.search.jumps {
            for jump in successors.jumps(&parent.state, parent.last, meter)? {
                tagged.push(with_tag(jump.clone()));
            }
        } else {
            for child in successors.expand(&parent.state, parent.last, meter)? {
                tagged.push(with_tag(child));
            }
        }
        for (child, tag) in &*tagged {
            let Some(cost) = self.cost_if_wanted(parent, child, meter) else { continue };
            let route = Route { parent: parent.id, cost };
            let Some(id) = self.admit((*tag, &child.state), route, meter)? else { continue };
            let estimate = if self.search.jumps {
                problem.estimate(&child.state)
            } else {
                problem.update((&parent.state, &parent.memo), child.step, &child.state)
            };
            self.push(child, id | OWN, cost, estimate, meter)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn push_late(
        &mut self,
        parent: &Node<P>,
        successors: &mut Successors<P>,
        meter: &mut Meter,
    ) -> OrStop<()> {
        let estimated = (&parent.state, &parent.memo);
        for (child, estimate) in successors.expand_and_estimate(estimated, parent.last, meter)? {
            if let Some(cost) = self.cost_if_wanted(parent, &child, meter) {
                self.push(&child, parent.id, cost, estimate, meter)?;
            }
        }
        Ok(())
    }

    /// The cost of the path to a child, unless that is too high or is taken as a solution.
    #[inline(always)]
    fn cost_if_wanted(
        &mut self,
        parent: &Node<P>,
        child: &ChildOf<P>,
        meter: &mut Meter,
    ) -> Option<P::Cost> {
        let cost = meter.extend(parent.cost, child.cost);
        let Some(cost) = cost.filter(|&cost| !self.is_beaten(cost)) else {
            note!(self.problem, Pruned(&child.state));
            return None;
        };
        if self.search.goal_test == GoalTest::Generate && self.problem.is_goal(&child.state) {
            note!(self.problem, Solution(&child.state, cost.value()));
            self.accept(parent.id, Some(child.step), cost);
            return None;
        }
        Some(cost)
    }

    #[inline(always)]
    fn push(
        &mut self,
        child: &ChildOf<P>,
        link: NodeId,
        cost: P::Cost,
        estimate: Estimated<P::Memo>,
        meter: &mut Meter,
    ) -> OrStop<()> {
        let problem = self.problem;
        if estimate.is_dead_end() {
            note!(problem, Pruned(&child.state));
            return Ok(());
        }
        let name_rank = || problem.name_rank(&child.state);
        let priority = self.search.priority(problem.facts(), cost, estimate.value, name_rank);
        if link & OWN == 0 {
            self.unlisted += 1;
            note!(problem, Queued(&child.state, self.search.turn(priority)));
        } else {
            note!(problem, Admitted(&child.state, self.search.turn(priority)));
        }
        self.queue.push(priority, Entry { link, cost, last: child.step }, estimate.memo, meter)
    }

    /// Takes entries until one is worth expanding.
    #[inline(always)]
    pub(super) fn pop(&mut self, meter: &mut Meter) -> OrStop<Option<Node<P>>> {
        let problem = self.problem;
        while let Some(Popped { score, entry, memo, state, tag }) = self.pop_entry(meter)? {
            let Entry { link, cost, last } = entry;
            if self.queue.len() % 4096 == 4095 {
                meter.check_clock()?;
            }
            self.unlisted -= usize::from(link & OWN == 0);
            if self.is_beaten(cost) {
                note!(problem, Abandoned(&state, cost.value()));
                continue;
            }
            let id = if link & OWN == 0 {
                self.admit((tag, &state), Route { parent: link, cost }, meter)?
            } else {
                (self.closed.cost(link & !OWN) == cost).then_some(link & !OWN)
            };
            let Some(id) = id else {
                note!(problem, Stale(&state, cost.value()));
                continue;
            };
            if score > self.score {
                self.score = score;
                self.search.prove_by_score(problem.facts(), score, meter);
            }
            self.is_early = self.closed.len() < CACHED_NODES
                || self.duplicates * 4 > meter.counts.generated
                || problem.facts().is_map;
            let memo = memo.unwrap_or_else(|| problem.restore(&state));
            return Ok(Some(Node { id, state, cost, memo, last: Some(last) }));
        }
        Ok(None)
    }

    /// While look-ups are late, this pops ahead the entries that score no worse than the first.
    #[inline(always)]
    fn pop_entry(&mut self, meter: &mut Meter) -> OrStop<Option<Popped<P>>> {
        let problem = self.problem;
        // Popping ahead only reorders ties, unless a child tends to score better than its parent.
        let pops_ahead = !self.is_early
            && problem.facts().is_admissible
            && self.search.weights.h <= self.search.weights.g
            && self.search.ties != Ties::Name;
        while self.ahead.len() < if pops_ahead { AHEAD } else { 1 } {
            let worst = self.ahead.front().map_or(u64::MAX, |first| first.score);
            let Some((score, entry, memo)) = self.queue.pop_up_to(worst, meter)? else { break };
            if let Some(later) = self.queue.upcoming(3) {
                self.closed.prefetch(later);
            }
            let mut state = self.closed.state(problem, entry.link & !OWN);
            let mut tag = Tag(0);
            if entry.link & OWN == 0 {
                state = problem.apply(&state, entry.last).state;
                tag = self.closed.tag(problem, &state);
            }
            if !pops_ahead {
                return Ok(Some(Popped { score, entry, memo, state, tag }));
            }
            self.ahead.push_back(Popped { score, entry, memo, state, tag });
        }
        if self.closed.len() > FAR_NODES
            && let Some(soon) = self.ahead.get(AHEAD / 2)
        {
            self.closed.prefetch_match(soon.tag);
        }
        Ok(self.ahead.pop_front())
    }

    #[inline(always)]
    fn admit(
        &mut self,
        state: (Tag, &P::State),
        route: Route<P::Cost>,
        meter: &mut Meter,
    ) -> OrStop<Option<NodeId>> {
        let admitted = self.closed.admit(state, route, self.search.reopens(), meter)?;
        self.duplicates += u64::from(admitted.is_none());
        Ok(admitted)
    }

    #[inline(always)]
    fn is_beaten(&self, cost: P::Cost) -> bool {
        self.best.as_ref().is_some_and(|best| cost >= best.cost)
    }
}
