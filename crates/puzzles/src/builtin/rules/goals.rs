//! The states that goals describe.

use std::collections::{BTreeMap, BTreeSet};

use super::rule::{Item, Rule};
use super::values::Values;
use crate::Random;

/// How many cells of a domain hold a value. Rules that only permute do not change that.
pub(super) type Stock = BTreeMap<(usize, u8), usize>;

/// Some cells that must hold one value, and the values that it may be.
struct Slot {
    cells: Vec<usize>,
    range: Values,
}

/// The narrowest first.
fn slots(goal: &Rule, sizes: &[usize]) -> Vec<Slot> {
    let mut all: Vec<Slot> =
        goal.ranges.iter().map(|&range| Slot { cells: Vec::new(), range }).collect();
    for (cell, &size) in sizes.iter().enumerate() {
        match goal.part(cell).map(|part| part.before) {
            Some(Item::Variable(variable)) => all[variable as usize].cells.push(cell),
            Some(value) => all.push(Slot { cells: vec![cell], range: goal.range(value) }),
            None => all.push(Slot { cells: vec![cell], range: Values::all(size) }),
        }
    }
    all.sort_by_key(|slot| slot.range.len());
    all
}

/// The goal states that can be made of a stock, if there is one; `None` if there are more than
/// `most`, or if they are too hard to find.
pub(super) fn states(
    goals: &[Rule],
    (sizes, domains): (&[usize], &[usize]),
    stock: Option<Stock>,
    most: usize,
) -> Option<Vec<Vec<u8>>> {
    let mut listing = Listing {
        domains,
        stock,
        state: vec![0; sizes.len()],
        found: BTreeSet::new(),
        most,
        steps_left: (most + goals.len()) * (sizes.len() + 1),
    };
    for goal in goals {
        let slots = slots(goal, sizes);
        let ways = slots.iter().fold(1_usize, |ways, slot| ways.saturating_mul(slot.range.len()));
        if listing.stock.is_none() && ways > most {
            return None;
        }
        listing.fill(&slots)?;
    }
    Some(listing.found.into_iter().collect())
}

struct Listing<'a> {
    domains: &'a [usize],
    stock: Option<Stock>,
    state: Vec<u8>,
    found: BTreeSet<Vec<u8>>,
    most: usize,
    steps_left: usize,
}

impl Listing<'_> {
    fn fill(&mut self, slots: &[Slot]) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let Some((Slot { cells, range }, rest)) = slots.split_first() else {
            self.found.insert(self.state.clone());
            return (self.found.len() <= self.most).then_some(());
        };
        for value in range.iter() {
            let key = (self.domains[cells[0]], value);
            let held = self.stock.as_ref().map(|stock| stock.get(&key).copied().unwrap_or(0));
            if held.is_some_and(|held| held < cells.len()) {
                continue;
            }
            for &cell in cells {
                self.state[cell] = value;
            }
            self.set_stock(key, held.map(|held| held - cells.len()));
            self.fill(rest)?;
            self.set_stock(key, held);
        }
        Some(())
    }

    fn set_stock(&mut self, key: (usize, u8), count: Option<usize>) {
        if let Some((stock, count)) = self.stock.as_mut().zip(count) {
            stock.insert(key, count);
        }
    }
}

/// One state of a goal. An open cell gets a value that its domain's other cells lack, while there
/// is one, so that a puzzle which permutes has each piece once.
pub(super) fn any_state(
    goal: &Rule,
    (sizes, domains): (&[usize], &[usize]),
    random: &mut Random,
) -> Vec<u8> {
    let mut state = vec![0; sizes.len()];
    let mut used = BTreeSet::new();
    for Slot { cells, range } in slots(goal, sizes) {
        let domain = domains[cells[0]];
        let mut values: Vec<u8> =
            range.iter().filter(|&it| !used.contains(&(domain, it))).collect();
        if values.is_empty() {
            values.extend(range.iter());
        }
        let value = values[random.below(values.len())];
        used.insert((domain, value));
        for cell in cells {
            state[cell] = value;
        }
    }
    state
}
