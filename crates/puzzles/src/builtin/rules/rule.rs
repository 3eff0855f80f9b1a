//! A rule, in a form that reads the same in both directions.
//!
//! Each cell that matters has an item before the move and one after it. So a rule runs backwards by
//! swapping the two, and equal rules are equal values.

use super::values::Values;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Item {
    Value(u8),
    /// An index into the rule's ranges.
    Variable(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Part {
    pub(super) cell: usize,
    pub(super) before: Item,
    pub(super) after: Item,
}

/// What a rule writes into a cell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Source {
    Value(u8),
    /// What this cell held before.
    Cell(usize),
    /// Any value of a variable that nothing binds.
    Choice(u32),
}

/// A goal is a rule that changes nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Rule {
    /// In the order of the cells.
    pub(super) parts: Vec<Part>,
    /// The values that each variable may take: at least two.
    pub(super) ranges: Vec<Values>,
}

impl Rule {
    /// Brings a rule into its normal form. `sizes` are those of the cells' domains, and the range of
    /// no variable is empty.
    pub(super) fn new(mut parts: Vec<Part>, ranges: &[Values], sizes: &[usize]) -> Self {
        let mut uses = vec![0_u32; ranges.len()];
        for item in parts.iter_mut().flat_map(|part| [&mut part.before, &mut part.after]) {
            if let Item::Variable(variable) = *item {
                uses[variable as usize] += 1;
                *item = ranges[variable as usize].only().map_or(*item, Item::Value);
            }
        }
        parts.retain(|part| match part.before {
            Item::Value(_) => sizes[part.cell] > 1,
            Item::Variable(it) => {
                part.after != part.before
                    || uses[it as usize] > 2
                    || ranges[it as usize].len() < sizes[part.cell]
            }
        });
        let mut numbers = vec![None; ranges.len()];
        let mut kept = Vec::new();
        for item in parts.iter_mut().flat_map(|part| [&mut part.before, &mut part.after]) {
            if let Item::Variable(variable) = item {
                *variable = *numbers[*variable as usize].get_or_insert_with(|| {
                    kept.push(ranges[*variable as usize]);
                    kept.len() as u32 - 1
                });
            }
        }
        Self { parts, ranges: kept }
    }

    /// The goal that is just this state.
    pub(super) fn of_state(values: &[u8], sizes: &[usize]) -> Self {
        let part =
            |(cell, &value)| Part { cell, before: Item::Value(value), after: Item::Value(value) };
        Self::new(values.iter().enumerate().map(part).collect(), &[], sizes)
    }

    pub(super) fn reversed(&self, sizes: &[usize]) -> Self {
        let swapped = |part: &Part| Part { before: part.after, after: part.before, ..*part };
        Self::new(self.parts.iter().map(swapped).collect(), &self.ranges, sizes)
    }

    pub(super) fn range(&self, item: Item) -> Values {
        match item {
            Item::Value(value) => Values::from_iter([value]),
            Item::Variable(variable) => self.ranges[variable as usize],
        }
    }

    pub(super) fn part(&self, cell: usize) -> Option<&Part> {
        self.parts.binary_search_by_key(&cell, |part| part.cell).ok().map(|at| &self.parts[at])
    }

    pub(super) fn changes(&self) -> impl Iterator<Item = &Part> {
        self.parts.iter().filter(|part| part.before != part.after)
    }

    /// The cells that may not hold every value, each with those that it may.
    pub(super) fn tests(&self, sizes: &[usize]) -> Vec<(usize, Values)> {
        let all = self.parts.iter().map(|part| (part.cell, self.range(part.before)));
        all.filter(|(cell, range)| range.len() < sizes[*cell]).collect()
    }

    /// For each variable, the first cell that binds it.
    fn origins(&self) -> Vec<Option<usize>> {
        let mut origins = vec![None; self.ranges.len()];
        for part in &self.parts {
            if let Item::Variable(variable) = part.before {
                origins[variable as usize].get_or_insert(part.cell);
            }
        }
        origins
    }

    /// The pairs of cells that must hold the same value.
    pub(super) fn equalities(&self) -> Vec<[usize; 2]> {
        let origins = self.origins();
        let pair = |part: &Part| match part.before {
            Item::Variable(variable) => Some([origins[variable as usize]?, part.cell]),
            Item::Value(_) => None,
        };
        self.parts.iter().filter_map(pair).filter(|[first, cell]| first != cell).collect()
    }

    pub(super) fn writes(&self) -> Vec<(usize, Source)> {
        let origins = self.origins();
        let source = |item| match item {
            Item::Value(value) => Source::Value(value),
            Item::Variable(it) => origins[it as usize].map_or(Source::Choice(it), Source::Cell),
        };
        self.changes().map(|part| (part.cell, source(part.after))).collect()
    }

    /// The variables that nothing binds.
    pub(super) fn choices(&self) -> Vec<usize> {
        let origins = self.origins();
        (0..origins.len()).filter(|&variable| origins[variable].is_none()).collect()
    }

    /// In how many ways some variables can be given values.
    pub(super) fn ways(&self, variables: &[usize]) -> usize {
        variables.iter().fold(1, |ways, &it| ways.saturating_mul(self.ranges[it].len()))
    }

    /// A rule for each of those ways.
    pub(super) fn grounded(&self, variables: &[usize], sizes: &[usize]) -> Vec<Self> {
        let with_values = |mut way: usize| {
            let mut ranges = self.ranges.clone();
            for &variable in variables.iter().rev() {
                let range = self.ranges[variable];
                ranges[variable] = range.iter().skip(way % range.len()).take(1).collect();
                way /= range.len();
            }
            Self::new(self.parts.clone(), &ranges, sizes)
        };
        (0..self.ways(variables)).map(with_values).collect()
    }

    /// From which cell to which each value goes, if the rule only permutes. `domains` are the cells'.
    pub(super) fn permutation(&self, domains: &[usize]) -> Option<Vec<[usize; 2]>> {
        let sorted = |item: fn(&Part) -> Item| {
            let mut all: Vec<_> =
                self.changes().map(|it| ((domains[it.cell], item(it)), it.cell)).collect();
            all.sort_unstable();
            all
        };
        let pairs = sorted(|part| part.before).into_iter().zip(sorted(|part| part.after));
        pairs.map(|((taken, from), (put, to))| (taken == put).then_some([from, to])).collect()
    }
}
