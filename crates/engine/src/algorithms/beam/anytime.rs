//! Anytime beam search (Zhang, 1998): beams from the start, each wider than the last and pruned by
//! the best solution, until one drops nothing.
//!
//! Where moves cost 1 and can be undone, a state can only return within two layers, so older states
//! are forgotten. Only a parent and a move are kept of each.

use super::layers::{Candidate, CandidateOf, Joining, Layers, Member, Memory};
use crate::algorithms::prelude::*;
use crate::store::Chunks;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct AnytimeBeam {
    width: usize,
    /// Whether a beam is made as wide as the limits still allow, once their pace is known.
    fills_limits: bool,
    undo: Undo,
}

impl Method for AnytimeBeam {
    const LISTING: Listing = Listing {
        names: &["anytime-beam"],
        title: "anytime beam",
        options: &["width", "fill", "undo"],
        informed: true,
        summary: "beams of doubling width",
        guarantee: Guarantee::InTheEnd,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        Ok(Self {
            width: name.number("width", 1..=1_000_000_000)?.unwrap_or(1),
            fills_limits: options::is_on(name, "fill")?,
            undo: Undo::of(name)?,
        })
    }

    fn manner(&self) -> Manner {
        Manner { anytime: true, reads_clock: self.fills_limits, ..Manner::default() }
    }

    fn discipline(&self) -> Discipline {
        Discipline::new(Discipline::PLAIN_F, &[Key::Shallow], Arrival::Oldest).within(Limit::Width)
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        let memo = problem.first_estimate(meter)?.memo;
        let mut search = Search {
            problem,
            successors: Successors::new(problem, self.undo),
            recent: Recent {
                tables: [Table::new(), Table::new()],
                parents: 0,
                marks: Vec::new(),
                trail: Chunks::new(),
            },
            layers: Layers::new(),
            best: f64::INFINITY,
            moves: None,
        };
        let mut width = self.width;
        let end = loop {
            let before = meter.counts.expanded;
            match search.sweep(memo, width, meter) {
                Ok(false) => {}
                end => break end.map(drop),
            }
            let work = meter.counts.expanded - before;
            width = self.next_width(width, work, search.moves.is_some(), meter);
        };
        meter.settle(search.moves, end)
    }
}

/// For how many layers a beam may go without a new lowest estimate, and one more for each node of
/// its width.
const PATIENCE: usize = 100;

impl AnytimeBeam {
    fn next_width(&self, width: usize, work: u64, is_solved: bool, meter: &Meter) -> usize {
        // A wider beam is slower for each node, and a beam that is cut short is lost.
        let growth = meter.room() as f64 * 0.75 / work.max(1) as f64;
        if self.fills_limits && is_solved && growth < 40.0 {
            (width as f64 * growth).max(1.0) as usize
        } else {
            width.saturating_mul(2)
        }
    }
}

const NO_MARK: u32 = u32::MAX;

/// A candidate's parent is a place in the layer. A mark is the place of a move in the trail.
struct Recent<P: Problem> {
    /// The states of this and of the last two layers, or else all in the first.
    tables: [Table<P::State, Route<P::Cost>>; 2],
    /// Which table has the layer that was expanded last.
    parents: usize,
    /// The id and the mark of each of its members.
    marks: Vec<(NodeId, u32)>,
    /// Each kept move, with the mark of the one before it.
    trail: Chunks<(u32, P::Move)>,
}

impl<P: Problem> Recent<P> {
    fn restart(&mut self, problem: &P, meter: &mut Meter) -> OrStop<NodeId> {
        for table in &mut self.tables {
            table.clear(meter);
        }
        std::mem::replace(&mut self.trail, Chunks::new()).free(meter);
        self.tables[0].add_root(&problem.start(), meter)
    }

    fn forget_old_layers(&mut self) {
        self.tables.swap(0, 1);
        self.tables[0].empty();
        self.parents = 1;
    }

    fn moves_to(&self, mut mark: u32, last: P::Move) -> Vec<P::Move> {
        let mut moves = vec![last];
        while mark != NO_MARK {
            let (before, step) = self.trail[mark as usize];
            moves.push(step);
            mark = before;
        }
        moves.reverse();
        moves
    }
}

impl<P: Problem> Memory<P> for Recent<P> {
    fn parent(&self, place: NodeId) -> &P::State {
        self.tables[self.parents].state(self.marks[place as usize].0)
    }

    fn tag(&self, state: &P::State) -> Tag {
        let tag = self.tables[0].tag(state);
        self.tables[1].prefetch(tag);
        tag
    }

    #[inline(always)]
    fn admit(
        &mut self,
        (tag, state): (Tag, &P::State),
        candidate: &CandidateOf<P>,
        meter: &mut Meter,
    ) -> OrStop<Option<NodeId>> {
        if self.tables[1].find(tag, state).is_some() {
            return Ok(None);
        }
        if self.trail.len() == NO_MARK as usize {
            return Err(Status::MemoryLimit);
        }
        let id = self.tables[0].improve(tag, state, candidate.route, meter)?;
        if id.is_some() {
            self.trail
                .push((self.marks[candidate.route.parent as usize].1, candidate.step), meter)?;
        }
        Ok(id)
    }
}

struct Search<'a, P: Problem> {
    problem: &'a P,
    successors: Successors<'a, P>,
    recent: Recent<P>,
    layers: Layers<P>,
    /// The cost of the best solution, and its moves.
    best: f64,
    moves: Option<Vec<P::Move>>,
}

impl<P: Problem> Search<'_, P> {
    /// One beam from the start. Says whether nothing is left to find.
    fn sweep(&mut self, memo: P::Memo, width: usize, meter: &mut Meter) -> OrStop<bool> {
        let problem = self.problem;
        let facts = problem.facts();
        note!(problem, Pass(Some(width as f64)));
        let id = self.recent.restart(problem, meter)?;
        if problem.is_goal(&problem.start()) {
            meter.improve(0.0);
            self.moves = Some(Vec::new());
            return Ok(true);
        }
        self.layers.begin(id, memo, meter)?;
        let mut depth = 0;
        let mut lowest = f64::INFINITY;
        let mut stalled = 0;
        let mut dropped = None;
        while !self.layers.members.is_empty() {
            depth += 1;
            let nearest = self.expand(depth, meter)?;
            stalled = if nearest < lowest { 0 } else { stalled + 1 };
            lowest = lowest.min(nearest);
            if depth % 2 == 0 && facts.has_unit_costs && facts.is_reversible {
                self.recent.forget_old_layers();
            }
            let is_stuck = dropped.is_some() && stalled > PATIENCE + width;
            let kept = (if is_stuck { 0 } else { width }, Joining::AsGenerated);
            let left = self.layers.advance(problem, &mut self.recent, kept, meter)?;
            meter.hold(self.recent.tables[0].len() + self.recent.tables[1].len());
            dropped = dropped.into_iter().chain(left).min();
        }
        let unseen = match dropped {
            None => f64::INFINITY,
            Some(score) if facts.is_admissible => facts.least_cost(facts.score(score)),
            Some(_) => 0.0,
        };
        let least = unseen.min(self.best);
        if least > 0.0 && least < f64::INFINITY {
            meter.prove(least);
        }
        Ok(dropped.is_none() || self.best <= 0.0 || meter.proves(self.best))
    }

    /// Offers the children of the layer, and returns their lowest estimate.
    fn expand(&mut self, depth: u64, meter: &mut Meter) -> OrStop<f64> {
        let Self { problem, successors, recent, layers, .. } = self;
        let facts = problem.facts();
        let mut nearest = f64::INFINITY;
        recent.parents = 0;
        recent.marks.clear();
        // Each member has put one move on the trail, but for the start, which so gets `NO_MARK`.
        let first_mark = (recent.trail.len() as u32).wrapping_sub(layers.members.len() as u32);
        for place in 0..layers.members.len() as u32 {
            let Member { id, cost, memo, last } = layers.members[place as usize];
            let mark = first_mark.wrapping_add(place);
            meter.push(&mut recent.marks, (id, mark))?;
            let parent = (recent.tables[0].state(id), &memo);
            for (child, estimate) in successors.expand_and_estimate(parent, last, meter)? {
                let sure = if facts.is_admissible { estimate.value } else { 0.0 };
                let is_hopeful = |&cost: &P::Cost| {
                    !estimate.is_dead_end() && facts.least_cost(facts.f(cost, sure)) < self.best
                };
                let Some(cost) = meter.extend(cost, child.cost).filter(is_hopeful) else {
                    note!(problem, Pruned(&child.state));
                    continue;
                };
                if problem.is_goal(&child.state) {
                    self.best = cost.value();
                    self.moves = Some(recent.moves_to(mark, child.step));
                    note!(problem, Solution(&child.state, self.best));
                    meter.improve(self.best);
                    continue;
                }
                nearest = if estimate.value < nearest { estimate.value } else { nearest };
                note!(problem, Queued(&child.state, Turn::by(depth, 0)));
                let route = Route { parent: place, cost };
                let candidate = Candidate { route, step: child.step, memo: estimate.memo };
                layers.offer(facts.key(facts.f(cost, estimate.value)), candidate, meter)?;
            }
        }
        Ok(nearest)
    }
}
