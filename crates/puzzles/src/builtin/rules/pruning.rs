//! The redundant sequences of rules. A sequence is itself a rule, which is found by unification.

use std::collections::HashMap;

use searchlab_engine::Cost;

use super::rule::{Item, Part, Rule, Source};
use super::values::Values;
use crate::builtin::automaton::{Automaton, Sequences};

/// Sequences grow by a move while that makes no more than this many.
const MOST_SEQUENCES: usize = 100_000;
const LONGEST: usize = 12;
/// A sequence is held against no more than this many with the same writes.
const MOST_RIVALS: usize = 64;

/// No rule may have a choice.
pub(super) fn automaton(rules: &[Rule], costs: &[Cost], sizes: &[usize]) -> Automaton {
    Automaton::new(Macros { rules, costs, sizes, by_writes: HashMap::new() })
}

/// The cells that a rule changes, and where each gets its value.
type Writes = Vec<(usize, Source)>;

struct Macros<'a> {
    rules: &'a [Rule],
    costs: &'a [Cost],
    sizes: &'a [usize],
    by_writes: HashMap<Writes, Vec<(Rule, u64)>>,
}

impl Sequences for Macros<'_> {
    /// The rule that does the same, and the cost.
    type Effect = (Rule, u64);

    fn letters(&self) -> usize {
        self.rules.len()
    }

    fn empty(&mut self) -> Vec<Self::Effect> {
        let empty = (Rule::default(), 0);
        self.is_new(&empty);
        vec![empty]
    }

    fn situation(&self, _: &Self::Effect) -> usize {
        0
    }

    fn extended(&self, (rule, cost): &Self::Effect, letter: usize) -> Option<Self::Effect> {
        let both = joined(rule, &self.rules[letter], self.sizes)?;
        Some((both, cost + u64::from(self.costs[letter])))
    }

    fn is_new(&mut self, effect @ (rule, cost): &Self::Effect) -> bool {
        let rivals = self.by_writes.entry(rule.writes()).or_default();
        let is_new = !rivals
            .iter()
            .any(|(rival, price)| price <= cost && applies_wherever(rival, rule, self.sizes));
        if is_new && rivals.len() < MOST_RIVALS {
            rivals.push(effect.clone());
        }
        is_new
    }

    fn goes_on(&self, length: usize, longest: usize, _: usize) -> bool {
        length < LONGEST && longest * self.rules.len() <= MOST_SEQUENCES
    }
}

/// Whether `wide` applies to every state that `narrow` applies to.
fn applies_wherever(wide: &Rule, narrow: &Rule, sizes: &[usize]) -> bool {
    let held = |cell| narrow.part(cell).map(|part| part.before);
    let passes = |&(cell, values): &(usize, Values)| {
        held(cell).is_some_and(|item| narrow.range(item).is_within(values))
    };
    let are_equal = |&[one, other]: &[usize; 2]| held(one).is_some() && held(one) == held(other);
    wide.tests(sizes).iter().all(passes) && wide.equalities().iter().all(are_equal)
}

/// One rule after another; `None` if no state allows that.
fn joined(first: &Rule, second: &Rule, sizes: &[usize]) -> Option<Rule> {
    let mut bindings = Bindings::new([&first.ranges[..], &second.ranges].concat());
    let renamed = |item| match item {
        Item::Variable(variable) => Item::Variable(variable + first.ranges.len() as u32),
        value @ Item::Value(_) => value,
    };
    let mut parts = first.parts.clone();
    for part in &second.parts {
        let (before, after) = (renamed(part.before), renamed(part.after));
        match parts.binary_search_by_key(&part.cell, |it| it.cell) {
            Ok(place) => {
                bindings.unify(std::mem::replace(&mut parts[place].after, after), before)?
            }
            Err(place) => parts.insert(place, Part { cell: part.cell, before, after }),
        }
    }
    for part in &mut parts {
        (part.before, part.after) = (bindings.resolve(part.before), bindings.resolve(part.after));
    }
    Some(Rule::new(parts, &bindings.ranges, sizes))
}

struct Bindings {
    ranges: Vec<Values>,
    /// What each variable has turned out to be.
    meanings: Vec<Option<Item>>,
}

impl Bindings {
    fn new(ranges: Vec<Values>) -> Self {
        Self { meanings: vec![None; ranges.len()], ranges }
    }

    fn resolve(&self, mut item: Item) -> Item {
        while let Item::Variable(variable) = item
            && let Some(meaning) = self.meanings[variable as usize]
        {
            item = meaning;
        }
        item
    }

    /// `None` if the two can never be equal.
    fn unify(&mut self, one: Item, other: Item) -> Option<()> {
        let (variable, meaning) = match (self.resolve(one), self.resolve(other)) {
            (one, other) if one == other => return Some(()),
            (Item::Variable(variable), item) | (item, Item::Variable(variable)) => (variable, item),
            _ => return None,
        };
        self.meanings[variable as usize] = Some(meaning);
        let range = self.ranges[variable as usize];
        match meaning {
            Item::Value(value) => range.contains(value).then_some(()),
            Item::Variable(other) => {
                let common = &mut self.ranges[other as usize];
                *common = *common & range;
                (common.len() > 0).then_some(())
            }
        }
    }
}
