//! Best-first search in batches, as neural networks want it (Agostinelli and others, 2019):
//! it expands the best few nodes together, and estimates all their children in one call.
//!
//! A goal is taken only as the first of a batch, when no node scores lower. So the guarantee is that
//! of one node at a time.

use super::evaluation::BestFirst;
use crate::algorithms::prelude::*;

/// It is stale once its node has another cost.
#[derive(Clone, Copy)]
struct Entry<M, C> {
    node: NodeId,
    cost: C,
    last: Option<M>,
}

type EntryOf<P> = Entry<<P as Problem>::Move, <P as Problem>::Cost>;

struct Search<'a, P: Problem> {
    problem: &'a P,
    options: BestFirst,
    table: Table<P::State, Route<P::Cost>>,
    open: Queue<EntryOf<P>>,
    /// The children that wait for their estimates, and their states.
    waiting: Vec<EntryOf<P>>,
    states: Vec<P::State>,
}

#[inline(never)]
pub(super) fn search<P: Problem>(
    options: BestFirst,
    problem: &P,
    meter: &mut Meter,
) -> OrStop<Vec<P::Move>> {
    problem.first_estimate(meter)?;
    let (table, open) = (Table::new(), Queue::compact(options.ties, problem.facts()));
    let mut search =
        Search { problem, options, table, open, waiting: Vec::new(), states: Vec::new() };
    let root = search.table.add_root(&problem.start(), meter)?;
    let mut batch = vec![Entry { node: root, cost: P::Cost::ZERO, last: None }];
    let mut successors = Successors::new(problem, options.undo);
    while !problem.is_goal(search.table.state(batch[0].node)) {
        for &entry in &batch {
            search.expand(entry, &mut successors, meter)?;
            // An observer is to see each node's children before the next node.
            if problem.is_observed() {
                search.queue_children(meter)?;
            }
        }
        search.queue_children(meter)?;
        meter.check_clock()?;
        search.pop_batch(&mut batch, meter)?;
    }
    Ok(problem.moves_through(&search.table.states_to(batch[0].node)))
}

impl<P: Problem> Search<'_, P> {
    fn expand(
        &mut self,
        Entry { node, cost, last }: EntryOf<P>,
        successors: &mut Successors<P>,
        meter: &mut Meter,
    ) -> OrStop<()> {
        if self.table[node].cost != cost {
            return Ok(());
        }
        let state = self.table.state(node).clone();
        for child in successors.expand(&state, last, meter)? {
            let Some(cost) = meter.extend(cost, child.cost) else { continue };
            let route = Route { parent: node, cost };
            let node = match self.table.insert(&child.state, route, meter)? {
                Lookup::Known(id) if !cost.beats(self.table[id].cost) => continue,
                found => found.id(),
            };
            self.table[node] = route;
            meter.push(&mut self.waiting, Entry { node, cost, last: Some(child.step) })?;
            meter.push(&mut self.states, child.state)?;
        }
        meter.hold(self.table.len());
        Ok(())
    }

    fn queue_children(&mut self, meter: &mut Meter) -> OrStop<()> {
        let problem = self.problem;
        let estimates = problem.estimate_batch(&self.states);
        for ((entry, state), h) in self.waiting.drain(..).zip(self.states.drain(..)).zip(estimates)
        {
            if h == f64::INFINITY {
                note!(problem, Pruned(&state));
                continue;
            }
            let name_rank = || problem.name_rank(&state);
            let priority = self.options.priority(problem.facts(), entry.cost, h, name_rank);
            note!(problem, Admitted(&state, self.options.turn(priority)));
            self.open.push(priority, entry, meter)?;
        }
        Ok(())
    }

    /// A batch is one goal, or else it ends before the first.
    fn pop_batch(&mut self, batch: &mut Vec<EntryOf<P>>, meter: &mut Meter) -> OrStop<()> {
        let Self { problem, options, table, open, .. } = self;
        batch.clear();
        while batch.len() < options.batch as usize {
            let is_live = |entry: &EntryOf<P>| table[entry.node].cost == entry.cost;
            let Some((score, entry)) = open.least(is_live, meter)? else { break };
            let is_goal = problem.is_goal(table.state(entry.node));
            if batch.is_empty() {
                options.prove_by_score(problem.facts(), score, meter);
            } else if is_goal {
                break;
            }
            open.pop(meter)?;
            batch.push(entry);
            if is_goal {
                break;
            }
        }
        if batch.is_empty() { Err(Status::Unsolvable) } else { Ok(()) }
    }
}
