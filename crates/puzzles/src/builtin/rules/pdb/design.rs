//! Chooses which factors go into which database, and builds those.
//!
//! A candidate is a way to split the factors into patterns of any size. Each is tried with small
//! patterns, and judged by its mean on seeded sample states. The best are then built in full.

use super::dense::{Dense, Table};
use super::factors::{Factors, Name, Slots};
use super::fill;
use super::pattern::{Charge, Choice, Pattern};
use super::ranking::Digit;
use super::site::{Report, Site};
use super::splitting::{Splitter, Sum};
use crate::builtin::rules::wording::{grouped, ranges};
use crate::{Random, SetupError};

/// These limits are for one database of the usual budget.
const MOST_ENTRIES: usize = 1 << 26;
/// Its entries times the moves of a state, and times all moves.
const MOST_EDGES: usize = 1 << 30;
const MOST_TESTS: usize = 1 << 34;
/// With tokens, a search does the rest sooner than a larger table is built.
const SHARE_OF_SPACE: f64 = 0.6;
const ALWAYS_WORTH_IT: usize = 1 << 21;
/// All databases together may be this many times as large as one.
const FULL_TABLES: usize = 3;
const MOST_SUMS: usize = 4;
/// Each look-up needs a word for its address.
const MOST_TABLES: usize = 64;
const TRIAL_ENTRIES: usize = 1 << 16;
const SAMPLES: u64 = 1000;

struct Designer<'a> {
    factors: &'a Factors,
    site: &'a Site<'a>,
    samples: Vec<Slots>,
}

pub(super) fn tables(factors: Factors, site: &Site) -> Result<Dense, SetupError> {
    let samples = (0..SAMPLES).map(|index| sample(&factors, &mut Random::new(0, index))).collect();
    let designer = Designer { factors: &factors, site, samples };
    let room = designer.room();
    let all: Vec<usize> = (0..factors.all.len()).collect();
    let sums = if factors.entries(&all) <= room {
        vec![vec![Choice { factors: all, charge: Charge::All }]]
    } else {
        designer.best_sums(room)?
    };
    let mut tables = Vec::new();
    for sum in &sums {
        for (place, choice) in sum.iter().enumerate() {
            let pattern = Pattern::new(&factors, choice, site);
            let build = |report: Report| fill::entries(&pattern, report);
            let entries = site.table(&pattern, fill::needs(&pattern), &build)?;
            tables.push(Table::new(
                factors.ranking(&choice.factors),
                entries,
                place + 1 == sum.len(),
            ));
        }
    }
    let in_words =
        |sum: &Sum| sum.iter().map(|it| designer.in_words(it)).collect::<Vec<_>>().join(" + ");
    let account = sums.iter().map(in_words).collect();
    Ok(Dense { reader: factors.reader, tables, account })
}

impl Designer<'_> {
    /// The most entries for one database.
    fn room(&self) -> usize {
        const SAMPLES_FOR_BRANCHING: usize = 16;
        let Factors { all, rules, .. } = self.factors;
        let applies = |rule: usize, sample: &Slots| {
            all.iter()
                .zip(sample)
                .all(|(it, &value)| it.steps_of(rule)[usize::from(value)].next().is_some())
        };
        let moves = |sample| (0..rules.len()).filter(|&rule| applies(rule, sample)).count();
        let moves: usize = self.samples[..SAMPLES_FOR_BRANCHING].iter().map(moves).sum();
        let branching = moves.div_ceil(SAMPLES_FOR_BRANCHING).max(1);
        let mut room =
            MOST_ENTRIES.min(MOST_EDGES / branching).min(MOST_TESTS / rules.len().max(1));
        if self.factors.are_tokens() {
            let space = self.factors.entries(&(0..all.len()).collect::<Vec<_>>()) as f64;
            room = room.min(ALWAYS_WORTH_IT.max(space.powf(SHARE_OF_SPACE) as usize));
        }
        self.site.budget.entries(room.max(TRIAL_ENTRIES))
    }

    /// Takes the candidate that adds most to the mean, while any does and the budget lasts.
    fn best_sums(&self, room: usize) -> Result<Vec<Sum>, SetupError> {
        let mut trials = Vec::new();
        let mut tried = Vec::new();
        let splitter = Splitter::new(self.factors, room);
        for candidate in splitter.candidates() {
            let small = splitter.sums(&candidate, TRIAL_ENTRIES.min(room), usize::MAX);
            if !tried.contains(&small) {
                trials.push((self.estimates(&small)?, candidate));
                tried.push(small);
            }
        }
        let mut best = vec![0; self.samples.len()];
        let mut sums: Vec<Sum> = Vec::new();
        let mut left = FULL_TABLES * room;
        loop {
            let gain = |own: &[u32]| -> u64 {
                own.iter().zip(&best).map(|(own, best)| u64::from(own.saturating_sub(*best))).sum()
            };
            // Of equals, the first wins.
            let winner = (0..trials.len()).rev().max_by_key(|&it| gain(&trials[it].0));
            let Some(winner) = winner.filter(|&it| sums.is_empty() || gain(&trials[it].0) > 0)
            else {
                return Ok(sums);
            };
            let (estimates, candidate) = trials.remove(winner);
            // Where adding wins, it wins by more with full patterns.
            trials.retain(|(_, other)| other.is_additive == candidate.is_additive);
            best.iter_mut().zip(estimates).for_each(|(best, own)| *best = own.max(*best));
            for sum in splitter.sums(&candidate, room, FULL_TABLES * room) {
                let entries: usize = sum.iter().map(|it| self.factors.entries(&it.factors)).sum();
                let tables = sums.iter().map(Vec::len).sum::<usize>() + sum.len();
                let fits = entries <= left && sums.len() < MOST_SUMS && tables <= MOST_TABLES;
                if fits && !sums.contains(&sum) {
                    left -= entries;
                    sums.push(sum);
                }
            }
        }
    }

    /// The largest of some sums for each sample. A dead end counts as 0, since a sample may be one
    /// that no start can reach.
    fn estimates(&self, sums: &[Sum]) -> Result<Vec<u32>, SetupError> {
        let mut largest = vec![0; self.samples.len()];
        for sum in sums {
            let mut totals = vec![0; self.samples.len()];
            for choice in sum {
                let pattern = Pattern::new(self.factors, choice, self.site);
                let entries = self.site.small_table(&|report| fill::entries(&pattern, report))?;
                let table = Table::new(self.factors.ranking(&choice.factors), entries, true);
                for (total, sample) in totals.iter_mut().zip(&self.samples) {
                    *total += table.look_up(sample).unwrap_or(0);
                }
            }
            largest.iter_mut().zip(totals).for_each(|(it, total)| *it = total.max(*it));
        }
        Ok(largest)
    }

    fn in_words(&self, choice: &Choice) -> String {
        let (mut tokens, mut cells) = (Vec::new(), Vec::<usize>::new());
        for &factor in &choice.factors {
            match &self.factors.all[factor].name {
                Name::Token(name) => tokens.push(name.as_str()),
                Name::Cells(own) => cells.extend(own),
            }
        }
        cells.sort_unstable();
        let subject = match (tokens.is_empty(), cells.is_empty()) {
            (true, true) => "no cell, since none can change".into(),
            (true, false) => ranges(&cells),
            (false, _) => format!("the places of {}", tokens.join(" ")),
        };
        format!("{subject} ({} entries)", grouped(self.factors.entries(&choice.factors)))
    }
}

/// Any values of the factors, each as likely as the next.
fn sample(factors: &Factors, random: &mut Random) -> Slots {
    let mut slots: Slots = [0; _];
    let mut taken = 0_u64;
    for (slot, factor) in slots.iter_mut().zip(&factors.all) {
        let digit = match factor.digit {
            Digit::Place(places) => Digit::Place(places & !taken),
            content @ Digit::Content(_) => content,
        };
        let values = digit.values();
        *slot = values[random.below(values.len())].into();
        taken |= 1 << (*slot % 64);
    }
    slots
}
