//! Chooses abstractions for rules that do not fall into factors, such as a cube's stickers.

use std::collections::BTreeSet;

use super::site::Subject;
use crate::builtin::rules::abstraction::Abstraction;
use crate::builtin::rules::goals::Stock;
use crate::builtin::rules::rule::Rule;
use crate::builtin::rules::wording::ranges;

/// What the abstraction that loses nothing is called.
pub(super) const WHOLE: &str = "whole states";
/// Beside the table of whole states.
const MOST_OTHERS: usize = 2;

/// A value of a domain.
type Piece = (usize, u8);

/// Each with its description. The first loses nothing, but may hold only the states near a goal.
/// The others are for the states beyond.
pub(super) fn abstractions(subject: Subject, room: usize) -> Vec<(String, Abstraction)> {
    let Subject { cells, system, task } = subject;
    let all: Vec<usize> = (0..cells.count()).collect();
    let whole = Abstraction::projection(system, &all);
    let Some(stock) = whole.stock(system, &task.start) else {
        let mut orbits: Vec<&Vec<usize>> = system.orbits.iter().filter(|it| it.len() > 1).collect();
        orbits.sort_by_key(|orbit| std::cmp::Reverse(orbit.len()));
        let others = orbits.into_iter().filter(|it| it.len() < all.len()).take(MOST_OTHERS);
        let others = others.map(|orbit| (ranges(orbit), Abstraction::projection(system, orbit)));
        return std::iter::once((WHOLE.into(), whole)).chain(others).collect();
    };
    let keeping = |kept: &BTreeSet<Piece>| {
        let class = |domain: usize, value: u8| {
            let is_merged = |&other: &u8| !kept.contains(&(domain, other));
            if is_merged(&value) { (0..=value).find(is_merged).unwrap_or(value) } else { value }
        };
        Abstraction::new(system, all.clone(), &class)
    };
    let fits = |kept: &BTreeSet<Piece>| {
        keeping(kept).stock(system, &task.start).is_some_and(|it| arrangements(&it) <= room as f64)
    };
    let tested = named_in(&system.rules, subject, &stock);
    let wanted = named_in(&task.goals.patterns, subject, &stock);
    let named: BTreeSet<Piece> = tested.union(&wanted).copied().collect();
    let has_equalities =
        system.rules.iter().chain(&task.goals.patterns).any(|it| !it.equalities().is_empty());
    let mut chosen = vec![(WHOLE.into(), if has_equalities { whole } else { keeping(&named) })];
    if fits(&named) {
        return chosen;
    }
    let keys = if fits(&tested) { tested } else { BTreeSet::new() };
    let mut rest = named.difference(&keys).copied().peekable();
    while chosen.len() <= MOST_OTHERS && rest.peek().is_some() {
        let mut kept = keys.clone();
        while let Some(piece) =
            rest.next_if(|&it| fits(&kept.iter().copied().chain([it]).collect()))
        {
            kept.insert(piece);
        }
        if kept == keys {
            rest.next();
            continue;
        }
        let word =
            |&(domain, value): &Piece| cells.domains[domain].words[usize::from(value)].as_str();
        let words: Vec<&str> = kept.iter().map(word).collect();
        chosen.push((format!("the places of {}", words.join(" ")), keeping(&kept)));
    }
    chosen
}

/// The pieces that some test tells from others.
fn named_in(rules: &[Rule], Subject { system, .. }: Subject, stock: &Stock) -> BTreeSet<Piece> {
    let mut named = BTreeSet::new();
    for (cell, values) in rules.iter().flat_map(|rule| rule.tests(&system.layout.sizes)) {
        named.extend(values.iter().map(|value| (system.domain_of[cell], value)));
    }
    named.retain(|piece| stock.contains_key(piece));
    named
}

/// In how many ways the pieces of a stock can lie.
pub(super) fn arrangements(stock: &Stock) -> f64 {
    let mut ways = 1.0;
    let mut placed = (0, 0);
    for (&(domain, _), &count) in stock {
        if placed.0 != domain {
            placed = (domain, 0);
        }
        for alike in 1..=count {
            placed.1 += 1;
            ways *= f64::from(placed.1) / alike as f64;
        }
    }
    ways
}
