//! Rules that are compiled for packed states.

use super::index::Index;
use super::layout::{Field, Layout};
use super::rule::{Rule, Source};
use crate::Random;

/// A rule is named by its place in the list that was compiled.
pub(super) struct Moves {
    index: Index,
    rules: Vec<Compiled>,
    has_equalities: bool,
}

struct Compiled {
    equalities: Vec<[Field; 2]>,
    shifts: Vec<Shift>,
    /// For each variable that nothing binds, its values and its cells.
    choices: Vec<(Vec<u8>, Vec<Field>)>,
}

/// Fills some cells of one word. All values that move equally far go in one rotation, so a rule
/// that permutes is a short shuffle.
struct Shift {
    from: usize,
    to: usize,
    rotation: u32,
    copied: u64,
    constants: u64,
    kept: u64,
}

impl Moves {
    pub(super) fn new(rules: &[Rule], layout: &Layout) -> Self {
        let tests: Vec<_> = rules.iter().map(|rule| rule.tests(&layout.sizes)).collect();
        let rules: Vec<_> = rules.iter().map(|rule| Compiled::new(rule, layout)).collect();
        let has_equalities = rules.iter().any(|rule| !rule.equalities.is_empty());
        Self { index: Index::new(&tests, layout), rules, has_equalities }
    }

    #[inline(always)]
    pub(super) fn applicable(&self, state: &[u64], mut visit: impl FnMut(u32)) {
        self.index.passing(state, &mut |rule| {
            let holds = |[one, other]: &[Field; 2]| one.get(state) == other.get(state);
            if !self.has_equalities || self.rules[rule as usize].equalities.iter().all(holds) {
                visit(rule);
            }
        });
    }

    /// `child` comes as a copy of `state`. The cells of a choice are left as they are.
    #[inline(always)]
    pub(super) fn apply(&self, rule: u32, state: &[u64], child: &mut [u64]) {
        for shift in &self.rules[rule as usize].shifts {
            let copy = state[shift.from].rotate_left(shift.rotation) & shift.copied;
            child[shift.to] = child[shift.to] & shift.kept | shift.constants | copy;
        }
    }

    /// Visits every child of a state, with its rule. `child` is room for one.
    pub(super) fn children(
        &self,
        state: &[u64],
        child: &mut [u64],
        visit: &mut dyn FnMut(u32, &[u64]),
    ) {
        self.applicable(state, |rule| {
            child.copy_from_slice(state);
            self.apply(rule, state, child);
            choose(&self.rules[rule as usize].choices, child, &mut |child| visit(rule, child));
        });
    }

    /// The most children that one rule gives one state.
    pub(super) fn fan_out(&self) -> usize {
        let ways = |rule: &Compiled| {
            rule.choices.iter().fold(1_usize, |ways, (values, _)| ways.saturating_mul(values.len()))
        };
        self.rules.iter().map(ways).max().unwrap_or(1)
    }

    /// Makes random moves. Returns whether there were enough of them.
    pub(super) fn walk(&self, state: &mut [u64], length: usize, random: &mut Random) -> bool {
        let mut rules = Vec::new();
        let mut before = state.to_vec();
        for _ in 0..length {
            rules.clear();
            self.applicable(state, |rule| rules.push(rule));
            let Some(&rule) = rules.get(random.below(rules.len())) else { return false };
            before.copy_from_slice(state);
            self.apply(rule, &before, state);
            for (values, fields) in &self.rules[rule as usize].choices {
                let value = values[random.below(values.len())];
                for field in fields {
                    field.set(state, value);
                }
            }
        }
        true
    }
}

fn choose(choices: &[(Vec<u8>, Vec<Field>)], child: &mut [u64], visit: &mut dyn FnMut(&[u64])) {
    let Some(((values, fields), rest)) = choices.split_first() else { return visit(child) };
    for &value in values {
        for field in fields {
            field.set(child, value);
        }
        choose(rest, child, visit);
    }
}

impl Compiled {
    fn new(rule: &Rule, layout: &Layout) -> Self {
        let writes = rule.writes();
        let mut shifts = Vec::new();
        for &(cell, source) in &writes {
            if let Source::Cell(origin) = source {
                let (from, to) = (layout.fields[origin], layout.fields[cell]);
                let rotation = u32::from(to.shift.wrapping_sub(from.shift) % 64);
                shift_into(&mut shifts, to, Some((from.word.into(), rotation))).copied |= to.bits();
            }
        }
        for &(cell, source) in &writes {
            if let Source::Value(value) = source {
                let to = layout.fields[cell];
                shift_into(&mut shifts, to, None).constants |= u64::from(value) << to.shift;
            }
        }
        let choice = |variable: usize| {
            let cells = writes.iter().filter(|(_, it)| *it == Source::Choice(variable as u32));
            let fields = cells.map(|&(cell, _)| layout.fields[cell]).collect();
            (rule.ranges[variable].iter().collect(), fields)
        };
        let fields = |cells: [usize; 2]| cells.map(|cell| layout.fields[cell]);
        Self {
            equalities: rule.equalities().into_iter().map(fields).collect(),
            shifts,
            choices: rule.choices().into_iter().map(choice).collect(),
        }
    }
}

/// The shift that is to fill a field, from a word by a rotation. A constant can join any.
fn shift_into(shifts: &mut Vec<Shift>, field: Field, source: Option<(usize, u32)>) -> &mut Shift {
    let to = usize::from(field.word);
    let suits = |it: &Shift| it.to == to && source.is_none_or(|own| own == (it.from, it.rotation));
    let place = shifts.iter().position(suits).unwrap_or_else(|| {
        let (from, rotation) = source.unwrap_or((to, 0));
        shifts.push(Shift { from, to, rotation, copied: 0, constants: 0, kept: u64::MAX });
        shifts.len() - 1
    });
    shifts[place].kept &= !field.bits();
    &mut shifts[place]
}
