//! Iterative-deepening A* (Korf, 1985): depth-first passes, each to a higher limit on g + h.
//!
//! `lazy` is a pass as the textbook has it. `walk` visits the same nodes faster, in batches.

mod lazy;
mod parallel;
mod pass;
mod stack;
mod walk;

use std::sync::atomic::AtomicBool;

use pass::WIDEST_BATCH;
pub(crate) use pass::{Branch, Pass};
pub(crate) use stack::Stack;
use stack::TreeStack;
use walk::Walker;

use crate::algorithms::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct IdaStar {
    threads: usize,
    undo: Undo,
    batch: usize,
    prune: bool,
    counts_moves: bool,
    pub(crate) avoids_path: bool,
}

impl Method for IdaStar {
    const LISTING: Listing = Listing {
        names: &["idastar", "ida*"],
        title: "IDA*",
        options: &["threads", "undo", "batch", "prune"],
        informed: true,
        summary: "iterative deepening on g + h",
        guarantee: Guarantee::IfAdmissible,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        let threads = options::threads(name)?;
        let undo = Undo::of(name)?;
        let prune = options::is_on(name, "prune")?;
        let batch = name.number("batch", 1..=WIDEST_BATCH)?.unwrap_or(WIDEST_BATCH);
        if prune && undo == Undo::Keep {
            return Err(NameError(
                "prune=yes skips undoing moves, so it cannot go with undo=keep".into(),
            ));
        }
        if batch == 1 && threads > 1 {
            return Err(NameError(
                "batch=1 makes one child at a time, so it cannot go with threads".into(),
            ));
        }
        Ok(Self { threads, undo, batch, prune, counts_moves: false, avoids_path: false })
    }

    fn manner(&self) -> Manner {
        let needs: &[Need] = if self.prune { &[Need::MovePruning] } else { &[] };
        Manner { needs, threads: Some(self.threads), ..Manner::default() }
    }

    fn discipline(&self) -> Discipline {
        Discipline::new(Discipline::PLAIN_F, &[Key::Deep], Arrival::Oldest).within(Limit::F)
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        self.deepen::<P, TreeStack<P>>(problem, meter)
    }
}

/// Until a search has expanded this many nodes, starting threads costs more than it gains.
const WORTH_THREADS: u64 = 10_000;

impl IdaStar {
    /// The same search on depth, as if every move cost 1.
    pub(super) fn counting_moves(self, avoids_path: bool) -> Self {
        Self { counts_moves: true, avoids_path, ..self }
    }

    #[inline(never)]
    pub(crate) fn deepen<'a, P: Problem, S: Stack<'a, P>>(
        &self,
        problem: &'a P,
        meter: &mut Meter,
    ) -> OrStop<Vec<P::Move>> {
        let facts = problem.facts();
        let root = Branch::root(problem).ok_or(Status::Unsolvable)?;
        let mut walker = Walker::<S>::new(problem, self.undo);
        let mut limit = facts.round_up(root.f);
        loop {
            if facts.has_unit_costs || !self.counts_moves {
                facts.prove(limit, meter);
            }
            note!(problem, Pass(Some(limit / facts.scale)));
            let mut pass = Pass {
                problem,
                undo: self.undo,
                prunes: self.prune,
                counts_moves: self.counts_moves,
                avoids_path: self.avoids_path,
                batch: pass::batch_after(meter.counts.expanded).min(self.batch),
                limit,
                lowest_beyond: f64::INFINITY,
            };
            let found = if self.batch == 1 {
                lazy::walk(&mut pass, &root, meter)?
            } else if self.threads > 1 && meter.counts.expanded >= WORTH_THREADS {
                parallel::walk::<P, S>(&mut pass, &root, self.threads, meter)?
            } else {
                walker.walk(&mut pass, &root, &AtomicBool::new(false), meter)?
            };
            if let Some(path) = found {
                return Ok(path);
            }
            if pass.lowest_beyond == f64::INFINITY {
                return Err(Status::Unsolvable);
            }
            limit = facts.round_up(pass.lowest_beyond);
        }
    }
}
