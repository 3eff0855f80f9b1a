//! Finds the rules whose tests a state passes, without trying them one by one.
//!
//! Up to 64 rules share a block, in which a table for each byte of the state says which of them
//! that byte allows. Many rules are first split by the value that they test in some cell.

use super::layout::{Field, Layout};
use super::values::Values;

/// Up to this many rules are not split, and so keep their order.
const MOST_UNSPLIT: usize = 256;
const FEWEST_WORTH_A_SWITCH: usize = 16;

/// The cells that a rule tests, each with the values that pass.
pub(super) type Tests = Vec<(usize, Values)>;

pub(super) struct Index {
    blocks: Vec<Block>,
    /// A cell, and the rules for each of its values.
    switches: Vec<(Field, Vec<Index>)>,
}

struct Block {
    rules: Vec<u32>,
    /// Some neighbouring cells, and for each content of theirs a bit for each rule that it allows.
    probes: Vec<(Field, Vec<u64>)>,
}

impl Index {
    pub(super) fn new(tests: &[Tests], layout: &Layout) -> Self {
        let all = (0..tests.len() as u32).collect();
        Self::of(all, tests, layout, &mut vec![false; layout.cells()])
    }

    /// `is_known` marks the cells that the switches above have read.
    fn of(rules: Vec<u32>, tests: &[Tests], layout: &Layout, is_known: &mut [bool]) -> Self {
        let (rest, by_cell) = split(rules, tests, is_known);
        let blocks = rest.chunks(64).map(|it| Block::new(it, tests, layout, is_known)).collect();
        let mut switches = Vec::new();
        for (cell, rules) in by_cell.iter().enumerate().filter(|(_, rules)| !rules.is_empty()) {
            let mut cases = vec![Vec::new(); layout.sizes[cell]];
            for &(value, rule) in rules {
                cases[usize::from(value)].push(rule);
            }
            is_known[cell] = true;
            let cases = cases.into_iter().map(|it| Self::of(it, tests, layout, is_known)).collect();
            is_known[cell] = false;
            switches.push((layout.fields[cell], cases));
        }
        Self { blocks, switches }
    }

    #[inline(always)]
    pub(super) fn passing(&self, state: &[u64], visit: &mut impl FnMut(u32)) {
        for block in &self.blocks {
            let mut allowed = u64::MAX >> (64 - block.rules.len());
            for (field, table) in &block.probes {
                allowed &= table[usize::from(field.get(state))];
            }
            while allowed != 0 {
                visit(block.rules[allowed.trailing_zeros() as usize]);
                allowed &= allowed - 1;
            }
        }
        if !self.switches.is_empty() {
            self.passing_below(state, visit);
        }
    }

    #[inline(never)]
    fn passing_below(&self, state: &[u64], mut visit: &mut dyn FnMut(u32)) {
        for (field, cases) in &self.switches {
            cases[usize::from(field.get(state))].passing(state, &mut visit);
        }
    }
}

/// Files each rule, with its value, under the most popular of the cells that it tests for one value.
/// The rules that are left come first.
fn split(rules: Vec<u32>, tests: &[Tests], is_known: &[bool]) -> (Vec<u32>, Vec<Vec<(u8, u32)>>) {
    if rules.len() <= MOST_UNSPLIT {
        return (rules, Vec::new());
    }
    let exact = |rule: u32| {
        let open = tests[rule as usize].iter().filter(|(cell, _)| !is_known[*cell]);
        open.filter_map(|(cell, values)| Some((*cell, values.only()?)))
    };
    let mut popularity = vec![0; is_known.len()];
    for (cell, _) in rules.iter().flat_map(|&rule| exact(rule)) {
        popularity[cell] += 1;
    }
    let mut rest = Vec::new();
    let mut by_cell = vec![Vec::new(); is_known.len()];
    for rule in rules {
        match exact(rule).max_by_key(|&(cell, _)| popularity[cell]) {
            Some((cell, value)) if popularity[cell] >= FEWEST_WORTH_A_SWITCH => {
                by_cell[cell].push((value, rule))
            }
            _ => rest.push(rule),
        }
    }
    (rest, by_cell)
}

impl Block {
    fn new(rules: &[u32], tests: &[Tests], layout: &Layout, is_known: &[bool]) -> Self {
        let mut all = Vec::new();
        for (bit, &rule) in rules.iter().enumerate() {
            let open = tests[rule as usize].iter().filter(|(cell, _)| !is_known[*cell]);
            all.extend(open.map(|&(cell, values)| (layout.fields[cell], values, bit)));
        }
        all.sort_by_key(|(field, ..)| (field.word, field.shift));
        let mut probes = Vec::new();
        let mut rest = &all[..];
        while let Some(&(first, ..)) = rest.first() {
            let fits = |field: Field| field.word == first.word && field.end() <= first.shift + 8;
            let near;
            (near, rest) = rest.split_at(rest.partition_point(|&(field, ..)| fits(field)));
            let bits = near[near.len() - 1].0.end() - first.shift;
            let mut table = vec![u64::MAX; 1 << bits];
            for (content, allowed) in table.iter_mut().enumerate() {
                for &(field, values, bit) in near {
                    let value = (content >> (field.shift - first.shift)) as u8 & field.mask;
                    *allowed &= !(u64::from(!values.contains(value)) << bit);
                }
            }
            probes.push((Field { mask: u8::MAX >> (8 - bits), ..first }, table));
        }
        Self { rules: rules.to_vec(), probes }
    }
}
