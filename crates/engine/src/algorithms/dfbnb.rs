//! Depth-first branch and bound: the most promising child first, pruned by g + h against the
//! best solution so far.
//!
//! In a space with cycles a first dive can wander for millions of moves. So a table drops paths
//! that reach a state no more cheaply than before, and until there is a solution a provisional
//! bound stands in for one. It rises by half whenever it proves too low.

use super::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dfbnb {
    undo: Undo,
    anytime: bool,
}

impl Method for Dfbnb {
    const LISTING: Listing = Listing {
        names: &["dfbnb"],
        title: "DFBnB",
        options: &["undo", "anytime"],
        informed: true,
        summary: "depth first, pruned by g + h",
        guarantee: Guarantee::IfAdmissible,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        Ok(Self { undo: Undo::of(name)?, anytime: options::is_on(name, "anytime")? })
    }

    fn manner(&self) -> Manner {
        Manner { anytime: self.anytime, ..Manner::default() }
    }

    fn discipline(&self) -> Discipline {
        Discipline::new(Discipline::PLAIN_F, &[Key::Deep, Key::LowScore], Arrival::Newest)
            .within(Limit::F)
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        let mut best = None;
        let end = self.passes(problem, &mut best, meter);
        if !self.anytime {
            end?;
        }
        meter.settle(best.map(|(_, moves)| moves), end)
    }
}

#[derive(Clone, Copy)]
struct Entry<M, E, C> {
    id: NodeId,
    cost: C,
    /// g + h, as a cost.
    least: C,
    memo: E,
    last: M,
}

impl<M, E, C> Entry<M, E, C> {
    /// Only the start has no last move, and it never lies on the stack.
    fn taken(self) -> Entry<Option<M>, E, C> {
        let Self { id, cost, least, memo, last } = self;
        Entry { id, cost, least, memo, last: Some(last) }
    }
}

/// The worst first, so that the best is on top of the stack. Equal ones keep their order.
fn sort_falling(ranking: &mut [(f64, usize)]) {
    ranking.sort_by(|one, other| other.0.total_cmp(&one.0));
}

impl Dfbnb {
    fn passes<P: Problem>(
        &self,
        problem: &P,
        best: &mut Option<(P::Cost, Vec<P::Move>)>,
        meter: &mut Meter,
    ) -> OrStop<()> {
        let facts = problem.facts();
        let Estimated { value, memo } = problem.first_estimate(meter)?;
        let mut successors = Successors::new(problem, self.undo);
        let mut table = Table::new();
        let mut stack = Vec::new();
        let (mut children, mut ranking) = (Vec::new(), Vec::new());
        let mut lowest = P::Cost::nearest(facts.least_cost(value));
        loop {
            let raised = lowest.value() * 1.5;
            let provisional =
                if facts.precision == Precision::Whole { raised.floor() } else { raised };
            note!(problem, Pass(Some(provisional)));
            let mut cut_off = None::<P::Cost>;
            let id = table.add_root(&problem.start(), meter)?;
            let mut start =
                Some(Entry { id, cost: P::Cost::ZERO, least: lowest, memo, last: None });
            while let Some(node) = start.take().or_else(|| stack.pop().map(Entry::taken)) {
                let Route { cost: cheapest, .. }: Route<P::Cost> = table[node.id];
                let state = table.state(node.id).clone();
                let is_beaten = best.as_ref().is_some_and(|(cost, _)| !node.least.beats(*cost));
                if is_beaten || node.cost > cheapest {
                    note!(problem, Abandoned(&state, node.cost.value()));
                    continue;
                }
                if node.least.value() > provisional {
                    note!(problem, Abandoned(&state, node.cost.value()));
                    cut_off = Some(cut_off.map_or(node.least, |least| least.min(node.least)));
                    continue;
                }
                if problem.is_goal(&state) {
                    note!(problem, Solution(&state, node.cost.value()));
                    if self.anytime {
                        meter.improve(node.cost.value());
                    }
                    *best = Some((node.cost, problem.moves_through(&table.states_to(node.id))));
                    continue;
                }
                for child in successors.expand(&state, node.last, meter)? {
                    let Some(cost) = meter.extend(node.cost, child.cost) else { continue };
                    let route = Route { parent: node.id, cost };
                    let tag = Tag::of(&child.state);
                    let Some(id) = table.improve(tag, &child.state, route, meter)? else {
                        continue;
                    };
                    let estimate = problem.update((&state, &node.memo), child.step, &child.state);
                    if estimate.is_dead_end() {
                        note!(problem, Pruned(&child.state));
                        continue;
                    }
                    let f = facts.f(cost, estimate.value);
                    let least = P::Cost::nearest(facts.least_cost(f));
                    ranking.push((f, children.len()));
                    children.push(Entry { id, cost, least, memo: estimate.memo, last: child.step });
                }
                sort_falling(&mut ranking);
                for &(_, place) in &ranking {
                    note!(problem, Admitted(table.state(children[place].id), Turn::STACK));
                    meter.push(&mut stack, children[place])?;
                }
                ranking.clear();
                children.clear();
                meter.hold(table.len());
            }
            let Some(next) = best.as_ref().map(|(cost, _)| *cost).or(cut_off) else {
                return Ok(());
            };
            lowest = next;
            if facts.is_admissible {
                meter.prove(lowest.value());
            }
            if best.is_some() {
                return Ok(());
            }
            table.clear(meter);
        }
    }
}
