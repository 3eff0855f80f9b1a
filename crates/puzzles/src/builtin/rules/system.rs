//! The rules of a file as a search uses them, with what can be told from them alone.

use std::collections::HashMap;
use std::sync::OnceLock;

use searchlab_engine::Cost;

use super::layout::Layout;
use super::moves::Moves;
use super::pruning;
use super::psvn::{RuleFile, WrittenRule};
use super::rule::{Rule, Source};
use crate::builtin::automaton::Automaton;

/// A move is a place in `rules`.
pub(super) struct System {
    pub(super) layout: Layout,
    pub(super) domain_of: Vec<usize>,
    /// None has a choice: a rule of the file that has one stands here once for each child.
    pub(super) rules: Vec<Rule>,
    /// For each rule, its place in the file.
    pub(super) written: Vec<usize>,
    pub(super) costs: Vec<Cost>,
    pub(super) has_unit_costs: bool,
    pub(super) forward: Moves,
    pub(super) reversed: Vec<Rule>,
    pub(super) backward: Moves,
    /// The rule that undoes each, if all have one.
    pub(super) inverses: Option<Vec<u32>>,
    /// From which cell to which each rule takes values, if all only permute.
    pub(super) permutations: Option<Vec<Vec<[usize; 2]>>>,
    /// The sets of cells among which values travel.
    pub(super) orbits: Vec<Vec<usize>>,
    /// The sets of cells that change together. Each is made of whole orbits, if all rules permute.
    pub(super) clusters: Vec<Vec<usize>>,
    pruning: OnceLock<Automaton>,
}

impl System {
    pub(super) fn new(file: &RuleFile, reading: fn(&WrittenRule) -> &Rule) -> Self {
        let (layout, domain_of) = (file.cells.layout.clone(), file.cells.domain_of.clone());
        let (mut rules, mut written) = (Vec::new(), Vec::new());
        for (place, rule) in file.rules.iter().map(reading).enumerate() {
            rules.extend(rule.grounded(&rule.choices(), &layout.sizes));
            written.resize(rules.len(), place);
        }
        let costs: Vec<Cost> = written.iter().map(|&place| file.rules[place].cost).collect();
        let reversed: Vec<Rule> = rules.iter().map(|rule| rule.reversed(&layout.sizes)).collect();
        let permutations: Option<Vec<_>> =
            rules.iter().map(|rule| rule.permutation(&domain_of)).collect();
        let travels = match &permutations {
            Some(permutations) => permutations.concat(),
            None => rules.iter().flat_map(copies).collect(),
        };
        let together: Vec<_> = rules.iter().flat_map(changed_together).collect();
        Self {
            has_unit_costs: costs.iter().all(|&cost| cost == 1),
            forward: Moves::new(&rules, &layout),
            backward: Moves::new(&reversed, &layout),
            inverses: inverses(&rules, &reversed),
            orbits: components(layout.cells(), &travels),
            clusters: components(layout.cells(), &together),
            pruning: OnceLock::new(),
            layout,
            domain_of,
            rules,
            written,
            costs,
            reversed,
            permutations,
        }
    }

    #[inline(always)]
    pub(super) fn pruning(&self) -> &Automaton {
        self.pruning
            .get_or_init(|| pruning::automaton(&self.rules, &self.costs, &self.layout.sizes))
    }

    /// Whether it permutes many cells among each other, like a cube or sliding tiles. Few paths
    /// then lead to one state, and solutions are short.
    pub(super) fn is_shuffle(&self) -> bool {
        const FEWEST_CELLS: usize = 9;
        self.permutations.is_some() && self.orbits.iter().any(|it| it.len() >= FEWEST_CELLS)
    }
}

fn copies(rule: &Rule) -> impl Iterator<Item = [usize; 2]> {
    rule.writes().into_iter().filter_map(|(to, source)| match source {
        Source::Cell(from) => Some([from, to]),
        _ => None,
    })
}

fn changed_together(rule: &Rule) -> impl Iterator<Item = [usize; 2]> {
    rule.changes().zip(rule.changes().skip(1)).map(|(one, next)| [one.cell, next.cell])
}

fn inverses(rules: &[Rule], reversed: &[Rule]) -> Option<Vec<u32>> {
    let mut places = HashMap::new();
    for (rule, place) in rules.iter().zip(0..) {
        places.entry(rule).or_insert(place);
    }
    reversed.iter().map(|rule| places.get(rule).copied()).collect()
}

/// The sets of cells that some links connect, in the order of their first cells.
fn components(cells: usize, links: &[[usize; 2]]) -> Vec<Vec<usize>> {
    let mut first: Vec<usize> = (0..cells).collect();
    for &[one, other] in links {
        let (low, high) = (first[one].min(first[other]), first[one].max(first[other]));
        if low != high {
            first.iter_mut().filter(|it| **it == high).for_each(|it| *it = low);
        }
    }
    let mut all = vec![Vec::new(); cells];
    for (cell, &first) in first.iter().enumerate() {
        all[first].push(cell);
    }
    all.retain(|component| !component.is_empty());
    all
}
