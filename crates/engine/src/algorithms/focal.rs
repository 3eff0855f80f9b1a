//! Focal search (Pearl and Kim, 1982): of the nodes whose g + h is within `weight` times the lowest,
//! the one with the lowest h goes first.

use super::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Focal {
    weight: Weight,
    undo: Undo,
}

impl Method for Focal {
    const LISTING: Listing = Listing {
        names: &["focal"],
        title: "focal search",
        options: &["weight", "undo"],
        informed: true,
        summary: "lowest h within weight × the lowest g + h",
        guarantee: Guarantee::WithinWeight,
    };

    fn new(name: &Name) -> Result<Self, NameError> {
        Ok(Self { weight: Weight::of(name, "weight", 1.0, 2.0)?, undo: Undo::of(name)? })
    }

    fn manner(&self) -> Manner {
        Manner { weight: Some(self.weight), ..Manner::default() }
    }

    fn discipline(&self) -> Discipline {
        const KEYS: &[Key] = &[
            Key::Ready("the weight times the lowest f to reach its own"),
            Key::LowEstimate,
            Key::LowScore,
        ];
        Discipline::new(Discipline::PLAIN_F, KEYS, Arrival::Other)
    }

    fn search<P: Problem>(&self, problem: &P, meter: &mut Meter) -> OrStop<Vec<P::Move>> {
        let facts = problem.facts();
        let start = problem.first_estimate(meter)?;
        let mut table = Table::new();
        let root = Node { parent: 0, cost: P::Cost::ZERO, memo: start.memo, is_open: true };
        table.insert(&problem.start(), root, meter)?;
        let mut lists = Lists::new(facts);
        lists.push(problem, table.state(0), Entry::of(0, &root), start, meter)?;
        let mut neighbours = Neighbours::new(problem, self.undo);
        let mut lowest = 0;
        loop {
            let is_live = |it: &Entry<_>| table[it.node].is_open && table[it.node].cost == it.cost;
            lowest = lists.open.least(is_live, meter)?.ok_or(Status::Unsolvable)?.0.max(lowest);
            facts.prove(facts.score(lowest), meter);
            let threshold = self.weight.times(facts.score(lowest), facts.precision);
            while let Some((f, (h, serial, entry))) =
                lists.waiting.pop_up_to(facts.key(threshold).max(lowest), meter)?
            {
                if is_live(&entry) {
                    let cost = entry.cost.value();
                    note!(problem, Requeued(table.state(entry.node), cost, Turn::by(h, f)));
                    lists.focal.push((h, f, serial, entry), meter)?;
                }
            }
            let (.., Entry { node, .. }) =
                lists.focal.least(|it| is_live(&it.3)).ok_or(Status::Unsolvable)?;
            let state = table.state(node).clone();
            if problem.is_goal(&state) {
                return Ok(problem.moves_through(&table.states_by(node, |it| it.parent)));
            }
            table[node].is_open = false;
            let Node { parent, cost, memo, .. } = table[node];
            for next in neighbours.expand(&table, [node, parent], Direction::Forward, meter)? {
                let Some(cost) = meter.extend(cost, next.cost) else { continue };
                let child = Node { parent: node, cost, memo, is_open: true };
                let id = match table.add(next.tag, &next.state, child, meter)? {
                    Lookup::Known(id) if !cost.beats(table[id].cost) => continue,
                    found => found.id(),
                };
                let estimate = next.estimate(problem, (&state, &memo));
                table[id] = Node { memo: estimate.memo, ..child };
                lists.push(problem, &next.state, Entry::of(id, &child), estimate, meter)?;
            }
            meter.hold(table.len());
        }
    }
}

#[derive(Clone, Copy)]
struct Node<C, E> {
    parent: NodeId,
    cost: C,
    memo: E,
    is_open: bool,
}

/// It is stale once its node is expanded or has another cost.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry<C> {
    node: NodeId,
    cost: C,
}

impl<C: Copy> Entry<C> {
    fn of<E>(node: NodeId, &Node { cost, .. }: &Node<C, E>) -> Self {
        Self { node, cost }
    }
}

struct Lists<C> {
    /// Every entry, by f.
    open: Queue<Entry<C>>,
    /// Those beyond the threshold, by f, each with its h and its serial number.
    waiting: Queue<(u64, u32, Entry<C>)>,
    /// The others, by h, f and serial number.
    focal: Heap<(u64, u64, u32, Entry<C>)>,
    pushes: u32,
}

impl<C: PathCost> Lists<C> {
    fn new(facts: &Facts) -> Self {
        let open = Queue::compact(Ties::Deep, facts);
        Self { open, waiting: Queue::compact(Ties::Fifo, facts), focal: Heap::new(), pushes: 0 }
    }

    fn push<P: Problem>(
        &mut self,
        problem: &P,
        state: &P::State,
        entry: Entry<C>,
        estimate: Estimated<P::Memo>,
        meter: &mut Meter,
    ) -> OrStop<()> {
        if estimate.is_dead_end() {
            note!(problem, Pruned(state));
            return Ok(());
        }
        let facts = problem.facts();
        let priority = Priority { score: facts.key(facts.f(entry.cost, estimate.value)), depth: 0 };
        note!(problem, Admitted(state, Turn::by(u64::MAX, priority.score)));
        self.pushes = self.pushes.wrapping_add(1);
        self.open.push(priority, entry, meter)?;
        self.waiting.push(priority, (facts.key(estimate.value), self.pushes, entry), meter)
    }
}
