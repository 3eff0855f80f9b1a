//! Ways to split the factors into patterns of a given size.

use super::factors::Factors;
use super::pattern::{Charge, Choice};

/// The databases that are added up.
pub(super) type Sum = Vec<Choice>;

pub(super) struct Candidate {
    /// The factors but the keys, in the order in which they are taken.
    order: Vec<usize>,
    /// Whether a pattern gathers the factors that many moves involve together. A database knows
    /// only how its own factors hinder each other.
    is_compact: bool,
    pub(super) is_additive: bool,
}

pub(super) struct Splitter<'a> {
    factors: &'a Factors,
    keys: Vec<usize>,
    /// For two factors, how many moves involve both.
    ties: Vec<Vec<usize>>,
}

impl<'a> Splitter<'a> {
    /// The keys leave most of a database's `room` to other factors.
    pub(super) fn new(factors: &'a Factors, room: usize) -> Self {
        let count = factors.all.len();
        let mut ties = vec![vec![0; count]; count];
        for involved in &factors.involved {
            for &one in involved {
                for &other in involved {
                    ties[one][other] += usize::from(one != other);
                }
            }
        }
        let mut keys: Vec<usize> = (0..count).filter(|&it| factors.all[it].is_key).collect();
        while factors.entries(&keys).saturating_pow(2) > room {
            keys.pop();
        }
        Self { factors, keys, ties }
    }

    pub(super) fn candidates(&self) -> Vec<Candidate> {
        let forward: Vec<usize> =
            (0..self.ties.len()).filter(|it| !self.keys.contains(it)).collect();
        let backward = forward.iter().rev().copied().collect();
        let (first, second) = forward.split_at(forward.len() / 2);
        let mut all = Vec::new();
        for order in [forward.clone(), backward, [second, first].concat()] {
            for (is_additive, is_compact) in
                [(false, false), (false, true), (true, false), (true, true)]
            {
                // The order of a file says little of which pieces meet.
                if is_compact || !is_additive || !self.factors.are_tokens() {
                    all.push(Candidate { order: order.clone(), is_compact, is_additive });
                }
            }
        }
        all
    }

    /// A candidate's patterns, each of up to `room` entries: in one sum, or each by itself. Where a
    /// sum would have more entries than `in_all`, its patterns are smaller.
    pub(super) fn sums(&self, candidate: &Candidate, mut room: usize, in_all: usize) -> Vec<Sum> {
        const MOST_ALONE: usize = 4;
        if !candidate.is_additive {
            let alone = |own: Vec<usize>| vec![self.choice(own, Charge::All)];
            return self
                .patterns(candidate, room)
                .into_iter()
                .take(MOST_ALONE)
                .map(alone)
                .collect();
        }
        let mut patterns = self.patterns(candidate, room);
        while room > 1 && patterns.iter().map(|own| self.entries(own)).sum::<usize>() > in_all {
            room /= 2;
            patterns = self.patterns(candidate, room);
        }
        while candidate.is_compact && self.swap(&mut patterns) {}
        let charged = |(place, own)| {
            self.choice(own, Charge::From(if place == 0 { 0 } else { self.keys.len() }))
        };
        vec![patterns.into_iter().enumerate().map(charged).collect()]
    }

    fn choice(&self, mut own: Vec<usize>, charge: Charge) -> Choice {
        own.sort_unstable();
        Choice { factors: [&self.keys[..], &own].concat(), charge }
    }

    /// Of a database for the keys and these factors.
    fn entries(&self, own: &[usize]) -> usize {
        self.factors.entries(&[&self.keys[..], own].concat())
    }

    fn tie(&self, factor: usize, pattern: &[usize]) -> usize {
        pattern.iter().map(|&member| self.ties[member][factor]).sum()
    }

    /// Without the keys. Each grows from a factor that some goal is about. Unless they are to be
    /// added they may overlap, so that the last is full too.
    fn patterns(&self, candidate: &Candidate, room: usize) -> Vec<Vec<usize>> {
        let is_in_a_goal = |factor: &usize| self.factors.all[*factor].is_in_a_goal();
        let mut unused = candidate.order.clone();
        let mut patterns = Vec::new();
        loop {
            let mut pattern = match unused.iter().position(is_in_a_goal) {
                Some(seed) => vec![unused.remove(seed)],
                None if patterns.is_empty() => Vec::new(),
                None => return patterns,
            };
            self.grow(&mut pattern, &mut unused, candidate, room);
            if !candidate.is_additive {
                let used = candidate.order.iter().rev().filter(|it| !pattern.contains(it));
                let mut used = used.copied().collect();
                self.grow(&mut pattern, &mut used, candidate, room);
            }
            patterns.push(pattern);
        }
    }

    fn grow(
        &self,
        pattern: &mut Vec<usize>,
        stock: &mut Vec<usize>,
        candidate: &Candidate,
        room: usize,
    ) {
        loop {
            let tie = |factor| if candidate.is_compact { self.tie(factor, pattern) } else { 0 };
            // Of equals, the first wins.
            match (0..stock.len()).rev().max_by_key(|&place| tie(stock[place])) {
                Some(next) if self.entries(&[&pattern[..], &[stock[next]]].concat()) <= room => {
                    pattern.push(stock.remove(next))
                }
                _ => return,
            }
        }
    }

    /// Exchanges two factors of one kind, if that puts more ties within patterns.
    fn swap(&self, patterns: &mut [Vec<usize>]) -> bool {
        let seats =
            |(number, own): (usize, &Vec<usize>)| (0..own.len()).map(move |it| (number, it));
        let seats: Vec<(usize, usize)> = patterns.iter().enumerate().flat_map(seats).collect();
        for &(here, seat) in &seats {
            for &(there, other_seat) in seats.iter().filter(|&&(there, _)| there > here) {
                let (one, other) = (patterns[here][seat], patterns[there][other_seat]);
                let now = self.tie(one, &patterns[here]) + self.tie(other, &patterns[there]);
                let then = self.tie(one, &patterns[there]) + self.tie(other, &patterns[here]);
                let are_alike = self.factors.all[one].digit == self.factors.all[other].digit;
                if are_alike && then > now + 2 * self.ties[one][other] {
                    (patterns[here][seat], patterns[there][other_seat]) = (other, one);
                    return true;
                }
            }
        }
        false
    }
}
