//! A graph, with its costs in a scale that makes them whole if any can.

mod completion;

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::OnceLock;

use searchlab_engine::internal::{Precision, rounded};
use searchlab_engine::{Cost, Side};

use super::names::Names;
use crate::InputError;
use crate::builtin::landmarks::{Arcs, LazyLandmarks};
use crate::error::refuse;

const MOST_ARCS: usize = 100_000_000;
const MOST_DECIMALS: u32 = 9;
const HIGHEST_COST: f64 = 1e15;

#[derive(Clone, Copy)]
struct Edge {
    from: u32,
    to: u32,
    cost: f64,
}

/// A graph as a file has it.
#[derive(Default)]
pub(crate) struct Draft {
    /// The kind of file, to follow the word "directed": `edge list`, `DOT graph`.
    pub(super) form: &'static str,
    /// What each part of the file was taken for, under a short heading. The form, the size and the
    /// direction are added to these.
    pub(super) facts: Vec<(String, String)>,
    pub(super) names: Names,
    arcs: Vec<Edge>,
    /// How many of the last nodes the file only counts, and never names.
    pub(super) counted_nodes: usize,
    one_way_edges: usize,
    two_way_edges: usize,
    /// The most decimals that a cost needs.
    decimals: u32,
    pub(super) coordinates: Option<Vec<[f64; 2]>>,
    pub(super) start: Option<String>,
    pub(super) goal: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ways {
    One,
    Both,
}

fn is_whole(value: f64) -> bool {
    (value - value.round()).abs() <= value * 1e-14
}

impl Draft {
    pub(super) fn add(
        &mut self,
        [from, to]: [u32; 2],
        cost: f64,
        ways: Ways,
        line: usize,
    ) -> Result<(), InputError> {
        if cost < 0.0 {
            refuse!(line line, "the cost {cost} is negative");
        }
        if cost > HIGHEST_COST {
            refuse!(line line, "the cost {cost:e} is too high: a cost is at most {HIGHEST_COST:e}");
        }
        if self.arcs.len() >= MOST_ARCS {
            refuse!(line line, "a graph has at most {MOST_ARCS} arcs, and an edge that goes both ways is two");
        }
        while self.decimals <= MOST_DECIMALS && !is_whole(cost * 10_f64.powi(self.decimals as i32))
        {
            self.decimals += 1;
        }
        match ways {
            Ways::One => self.one_way_edges += 1,
            Ways::Both => self.two_way_edges += 1,
        }
        self.arcs.push(Edge { from, to, cost });
        if ways == Ways::Both && from != to {
            self.arcs.push(Edge { from: to, to: from, cost });
        }
        Ok(())
    }

    pub(super) fn fact(&mut self, heading: &str, text: impl Into<String>) {
        self.facts.push((heading.into(), text.into()));
    }

    /// For a name that each edge may repeat.
    pub(super) fn fact_once(&mut self, heading: &str, name: &str) {
        const MOST: usize = 50;
        if self.facts.len() < MOST
            && !self.facts.iter().any(|fact| fact.0 == heading && fact.1 == name)
        {
            self.fact(heading, name);
        }
    }

    /// The gist, and all facts.
    pub(super) fn description(&self) -> (String, Vec<(String, String)>) {
        let counted = |count: usize, noun: &str| {
            format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
        };
        let (one_way, two_way) = (self.one_way_edges, self.two_way_edges);
        let edges = counted(self.edge_count(), "edge");
        let size = format!("{} and {edges}", counted(self.names.len(), "node"));
        let (kind, direction) = match (one_way, two_way) {
            (0, 0) => ("an edgeless", "none, since there is no edge".into()),
            (0, _) => ("an undirected", "undirected".into()),
            (_, 0) => ("a directed", "directed".into()),
            _ => ("a partly directed", format!("one way on {one_way} of the {edges}")),
        };
        let gist = format!("{kind} {} of {size}", self.form);
        let common = [("form", self.form.into()), ("size", size), ("direction", direction)];
        let common = common.into_iter().map(|(heading, text)| (heading.into(), text));
        (gist, common.chain(self.facts.iter().cloned()).collect())
    }

    pub(super) fn edge_count(&self) -> usize {
        self.one_way_edges + self.two_way_edges
    }

    pub(super) fn arc_count(&self) -> usize {
        self.arcs.len()
    }
}

/// For each node, some values.
struct Lists<T> {
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    /// Each node's values keep their order.
    fn new(nodes: usize, pairs: &(impl Iterator<Item = (u32, T)> + Clone)) -> Self {
        let mut starts = vec![0; nodes + 2];
        pairs.clone().for_each(|(node, _)| starts[node as usize + 2] += 1);
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let mut values = vec![T::default(); starts[nodes + 1] as usize];
        for (node, value) in pairs.clone() {
            let next = &mut starts[node as usize + 1];
            values[*next as usize] = value;
            *next += 1;
        }
        starts.pop();
        Self { starts, values }
    }

    #[inline(always)]
    fn places(&self, node: u32) -> Range<u32> {
        self.starts[node as usize]..self.starts[node as usize + 1]
    }

    fn of(&self, node: u32) -> &[T] {
        let places = self.places(node);
        &self.values[places.start as usize..places.end as usize]
    }

    fn nodes(&self) -> Range<u32> {
        0..self.starts.len() as u32 - 1
    }
}

/// The order of a node's successors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    File,
    Name,
}

/// An arc, by its place among all arcs.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Hop(u32);

pub(super) struct Network {
    pub(super) names: Names,
    /// Where each arc leads, and its cost in 32 bits.
    arcs: Lists<(u32, Cost)>,
    /// Each arc's cost, unless 32 bits hold them all.
    precise_costs: Option<Vec<f64>>,
    /// The way back along each arc, unless the graph is directed.
    inverses: Vec<Hop>,
    /// If it is, the arcs into each node, with where they come from.
    arcs_into: OnceLock<Lists<(u32, Hop)>>,
    pub(super) is_directed: bool,
    pub(super) scale: u32,
    pub(super) has_unit_costs: bool,
    pub(super) coordinates: Option<Vec<[f64; 2]>>,
    /// The least cost for a length of 1 on any arc.
    pub(super) cost_of_length: OnceLock<f64>,
    pub(super) estimates: Option<Vec<f64>>,
    pub(super) landmarks: LazyLandmarks,
}

impl Network {
    pub(super) fn new(draft: Draft, order: Order) -> Self {
        let decimals = fitting_decimals(&draft);
        let scale = 10_u32.pow(decimals);
        let is_directed = draft.one_way_edges > 0;
        let Draft { names, arcs, coordinates, .. } = draft;
        let is_exact =
            decimals == draft.decimals && arcs.iter().all(|arc| arc.cost < Cost::MAX.into());
        let scaled = |arc: &Edge| (arc.from, (arc.to, arc.cost * f64::from(scale)));
        let mut lists = Lists::new(names.len(), &arcs.iter().map(scaled));
        drop(arcs);
        keep_cheapest(&mut lists);
        for ends in lists.starts.windows(2).filter(|_| order == Order::Name) {
            lists.values[ends[0] as usize..ends[1] as usize].sort_by_key(|&(to, _)| names.rank(to));
        }
        let values: Vec<_> = lists.values.iter().map(|&(to, cost)| (to, rounded(cost))).collect();
        let mut network = Self {
            has_unit_costs: is_exact && values.iter().all(|&(_, cost)| cost == 1),
            names,
            precise_costs: (!is_exact)
                .then(|| lists.values.iter().map(|&(_, cost)| cost).collect()),
            arcs: Lists { starts: lists.starts, values },
            inverses: Vec::new(),
            arcs_into: OnceLock::new(),
            is_directed,
            scale,
            coordinates,
            cost_of_length: OnceLock::new(),
            estimates: None,
            landmarks: LazyLandmarks::default(),
        };
        if !is_directed {
            network.inverses = network.find_inverses();
        }
        network
    }

    pub(super) fn precision(&self) -> Precision {
        if self.precise_costs.is_some() { Precision::Real } else { Precision::Whole }
    }

    #[inline(always)]
    pub(super) fn hops(&self, from: u32) -> impl Iterator<Item = Hop> + Clone + use<> {
        self.arcs.places(from).map(Hop)
    }

    #[inline(always)]
    pub(super) fn end(&self, hop: Hop) -> u32 {
        self.arcs.values[hop.0 as usize].0
    }

    #[inline(always)]
    pub(super) fn cost(&self, hop: Hop) -> Cost {
        self.arcs.values[hop.0 as usize].1
    }

    #[inline(always)]
    pub(super) fn precise_cost(&self, hop: Hop) -> f64 {
        self.precise_costs.as_ref().map_or_else(|| self.cost(hop).into(), |all| all[hop.0 as usize])
    }

    /// `None` if the graph is directed.
    #[inline(always)]
    pub(super) fn inverse(&self, hop: Hop) -> Option<Hop> {
        self.inverses.get(hop.0 as usize).copied()
    }

    /// From, to and cost.
    pub(super) fn all_arcs(&self) -> impl Iterator<Item = (u32, u32, f64)> {
        self.all_hops().map(|(from, hop)| (from, self.end(hop), self.precise_cost(hop)))
    }

    /// Visits where each arc into a node comes from, with an arc of the same cost.
    pub(super) fn each_arc_into(&self, node: u32, mut visit: impl FnMut(u32, Hop)) {
        if self.is_directed {
            self.arcs_into
                .get_or_init(|| self.turned())
                .of(node)
                .iter()
                .for_each(|&(from, hop)| visit(from, hop));
        } else {
            self.hops(node).for_each(|hop| visit(self.end(hop), hop));
        }
    }

    fn all_hops(&self) -> impl Iterator<Item = (u32, Hop)> + Clone {
        self.arcs.nodes().flat_map(|from| self.hops(from).map(move |hop| (from, hop)))
    }

    fn turned(&self) -> Lists<(u32, Hop)> {
        Lists::new(
            self.names.len(),
            &self.all_hops().map(|(from, hop)| (self.end(hop), (from, hop))),
        )
    }

    fn find_inverses(&self) -> Vec<Hop> {
        let turned = self.turned();
        let mut inverses = vec![Hop::default(); self.arcs.values.len()];
        let mut hop_to = vec![Hop::default(); self.names.len()];
        for node in self.arcs.nodes() {
            self.hops(node).for_each(|hop| hop_to[self.end(hop) as usize] = hop);
            for &(from, hop) in turned.of(node) {
                inverses[hop.0 as usize] = hop_to[from as usize];
            }
        }
        inverses
    }
}

/// Of parallel arcs, the cheapest takes the place of the first.
fn keep_cheapest(lists: &mut Lists<(u32, f64)>) {
    let (mut places, mut kept) = (vec![usize::MAX; lists.starts.len()], 0);
    for node in 0..lists.starts.len() - 1 {
        let old = lists.starts[node] as usize..lists.starts[node + 1] as usize;
        let first = kept;
        lists.starts[node] = first as u32;
        for index in old {
            let (to, cost) = lists.values[index];
            let place = &mut places[to as usize];
            if (first..kept).contains(place) {
                lists.values[*place].1 = lists.values[*place].1.min(cost);
            } else {
                (lists.values[kept], *place) = ((to, cost), kept);
                kept += 1;
            }
        }
    }
    lists.values.truncate(kept);
    lists.starts.last_mut().into_iter().for_each(|end| *end = kept as u32);
}

/// As many as the costs have, if long paths then still fit 32 bits.
fn fitting_decimals(draft: &Draft) -> u32 {
    if draft.decimals == 0 {
        return 0;
    }
    let longest = long_path(draft);
    let fits = |decimals: &u32| longest * 10_f64.powi(*decimals as i32) < Cost::MAX.into();
    (0..=draft.decimals.min(MOST_DECIMALS)).rev().find(fits).unwrap_or(0)
}

/// On a small graph no path without a cycle costs more. On a large one, hardly a cheapest path does.
fn long_path(draft: &Draft) -> f64 {
    let lists =
        Lists::new(draft.names.len(), &draft.arcs.iter().map(|arc| (arc.from, (arc.to, arc.cost))));
    let dearest = |node| lists.of(node).iter().map(|&(_, cost)| cost).fold(0.0, f64::max);
    let (mut seen, mut queue, mut deepest) =
        (vec![false; draft.names.len()], VecDeque::new(), 0.0_f64);
    for root in lists.nodes() {
        queue.extend((!std::mem::replace(&mut seen[root as usize], true)).then_some((root, 0.0)));
        while let Some((node, depth)) = queue.pop_front() {
            deepest = deepest.max(depth + dearest(node));
            let unseen = lists
                .of(node)
                .iter()
                .filter(|(to, _)| !std::mem::replace(&mut seen[*to as usize], true));
            queue.extend(unseen.map(|&(to, cost)| (to, depth + cost)));
        }
    }
    let any_path: f64 = lists.nodes().map(dearest).sum::<f64>() + deepest;
    if draft.names.len() <= 1000 { any_path } else { any_path.min(16.0 * deepest) }
}

impl Arcs for Network {
    fn places(&self) -> usize {
        self.names.len()
    }

    fn is_symmetric(&self) -> bool {
        !self.is_directed
    }

    /// A power of two, so that scaling is exact.
    fn landmark_unit(&self, farthest: f64) -> f64 {
        let is_fitting = self.precision() == Precision::Whole && farthest < Cost::MAX.into();
        if is_fitting || farthest < f64::MIN_POSITIVE * 1e20 {
            return 1.0;
        }
        (4.0 * farthest / f64::from(Cost::MAX)).log2().ceil().exp2()
    }

    fn each_arc(&self, node: u32, side: Side, visit: &mut dyn FnMut(u32, f64)) {
        let mut visit = |other, hop| visit(other, self.precise_cost(hop));
        match side {
            Side::Forward => self.hops(node).for_each(|hop| visit(self.end(hop), hop)),
            Side::Backward => self.each_arc_into(node, visit),
        }
    }
}
