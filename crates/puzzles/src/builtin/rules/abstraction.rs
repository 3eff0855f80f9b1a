//! A coarser view of states, which merges values and drops cells.
//!
//! Each move has an image in that view, so no path is shorter than its image.

use std::collections::BTreeSet;

use super::goals::Stock;
use super::layout::Layout;
use super::moves::Moves;
use super::rule::{Item, Part, Rule};
use super::system::System;
use super::values::Values;

pub(super) struct Abstraction {
    /// The cells that are kept, in rising order.
    pub(super) cells: Vec<usize>,
    /// For each of them, its domain and the image of each value. The images count from 0.
    images: Vec<(usize, Vec<u8>)>,
    pub(super) layout: Layout,
}

impl Abstraction {
    /// Values of one domain are merged if `class` gives the same for them.
    pub(super) fn new(system: &System, cells: Vec<usize>, class: &dyn Fn(usize, u8) -> u8) -> Self {
        let images_in = |&cell: &usize| {
            let domain = system.domain_of[cell];
            let mut classes = Vec::new();
            let image = |value: usize| {
                let class = class(domain, value as u8);
                if !classes.contains(&class) {
                    classes.push(class);
                }
                classes.iter().take_while(|&&other| other != class).count() as u8
            };
            (domain, (0..system.layout.sizes[cell]).map(image).collect::<Vec<_>>())
        };
        let images: Vec<_> = cells.iter().map(images_in).collect();
        let size = |(_, images): &(_, Vec<u8>)| images.iter().copied().collect::<Values>().len();
        Self { layout: Layout::new(images.iter().map(size).collect()), cells, images }
    }

    pub(super) fn projection(system: &System, cells: &[usize]) -> Self {
        Self::new(system, cells.to_vec(), &|_, value| value)
    }

    /// The image of each value of the kept cell at `place`.
    pub(super) fn images(&self, place: usize) -> &[u8] {
        &self.images[place].1
    }

    pub(super) fn domains(&self) -> Vec<usize> {
        self.images.iter().map(|&(domain, _)| domain).collect()
    }

    pub(super) fn values(&self, state: &[u8]) -> Vec<u8> {
        let image = |(place, &cell): (_, &usize)| self.images(place)[usize::from(state[cell])];
        self.cells.iter().enumerate().map(image).collect()
    }

    /// What the kept cells hold in all, if no move changes that.
    pub(super) fn stock(&self, system: &System, state: &[u8]) -> Option<Stock> {
        let is_kept = |cell: &usize| self.cells.binary_search(cell).is_ok();
        let is_whole = |orbit: &Vec<usize>| orbit.iter().all(is_kept) || !orbit.iter().any(is_kept);
        if system.permutations.is_none() || !system.orbits.iter().all(is_whole) {
            return None;
        }
        let mut stock = Stock::new();
        for held in self.domains().into_iter().zip(self.values(state)) {
            *stock.entry(held).or_default() += 1;
        }
        Some(stock)
    }

    /// A value that comes from a dropped cell becomes a choice.
    pub(super) fn rule(&self, rule: &Rule) -> Rule {
        let mut ranges = rule.ranges.clone();
        let mut parts = Vec::new();
        for part in &rule.parts {
            let Ok(cell) = self.cells.binary_search(&part.cell) else { continue };
            let image = |value: u8| self.images(cell)[usize::from(value)];
            let [before, after] = [part.before, part.after].map(|item| match item {
                Item::Value(value) => Item::Value(image(value)),
                Item::Variable(variable) => {
                    ranges[variable as usize] = rule.range(item).iter().map(image).collect();
                    item
                }
            });
            parts.push(Part { cell, before, after });
        }
        Rule::new(parts, &ranges, &self.layout.sizes)
    }

    /// Compiles the image of each rule.
    pub(super) fn moves<'a>(&self, rules: impl IntoIterator<Item = &'a Rule>) -> Moves {
        Moves::new(&rules.into_iter().map(|rule| self.rule(rule)).collect::<Vec<_>>(), &self.layout)
    }
}

/// Some cells, with the rules that change them.
pub(super) struct Projection {
    pub(super) abstraction: Abstraction,
    moves: Moves,
}

impl Projection {
    pub(super) fn new(system: &System, cells: &[usize]) -> Self {
        let abstraction = Abstraction::projection(system, cells);
        let changes_one = |rule: &&Rule| rule.changes().any(|part| cells.contains(&part.cell));
        Self { moves: abstraction.moves(system.rules.iter().filter(changes_one)), abstraction }
    }

    /// All that the cells can come to hold, packed and in a fixed order; `None` if there are more than `most`.
    pub(super) fn reachable(&self, start: &[u8], most: usize) -> Option<Vec<Vec<u64>>> {
        if self.moves.fan_out() > most {
            return None;
        }
        let mut child = self.abstraction.layout.pack(&self.abstraction.values(start));
        let mut seen = BTreeSet::from([child.clone()]);
        let mut open = vec![child.clone()];
        while let Some(state) = open.pop() {
            self.moves.children(&state, &mut child, &mut |_, child| {
                if !seen.contains(child) {
                    seen.insert(child.to_vec());
                    open.push(child.to_vec());
                }
            });
            if seen.len() > most {
                return None;
            }
        }
        Some(seen.into_iter().collect())
    }
}
