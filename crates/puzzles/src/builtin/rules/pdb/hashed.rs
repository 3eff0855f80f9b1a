//! Databases for any abstraction: the largest of some hash tables.
//!
//! A table holds the states that are nearest to a goal, as many as the budget allows, and one
//! bound for all others (Anderson, Holte and Schaeffer, 2007). It keeps only their hashes. Where two
//! are equal the lower distance counts, so no estimate is too high.

use std::borrow::Cow;
use std::collections::HashMap;

use searchlab_engine::prefetch;

use super::merging;
use super::perimeter::Perimeter;
use super::site::{Distance, Needs, Report, Site, Subject, UNREACHED};
use crate::builtin::rules::abstraction::Abstraction;
use crate::builtin::rules::given::Given;
use crate::builtin::rules::layout::{Field, Layout};
use crate::builtin::rules::moves::Moves;
use crate::builtin::rules::rule::Rule;
use crate::builtin::rules::wording::grouped;
use crate::{Random, SetupError};

/// For one table of the usual budget.
const MOST_STATES: usize = 1 << 23;
const MOST_WORDS: usize = 1 << 25;
/// States times rules.
const MOST_TESTS: usize = 1 << 32;
const MOST_GOALS: usize = 1 << 20;
/// A slot has a hash above this many bits, and a distance in them.
const DISTANCE_BITS: u32 = Distance::BITS;
const EMPTY: u64 = u64::MAX;

pub(super) struct Hashed {
    tables: Vec<Table>,
    /// Each table in words.
    pub(super) account: Vec<String>,
}

struct Table {
    /// For each cell that is kept, the Zobrist key of each value's image.
    keys: Vec<(Field, Vec<u64>)>,
    /// A power of two of slots, and then one with the number of states and the bound for the rest.
    entries: Cow<'static, [u8]>,
}

impl Hashed {
    pub(super) fn chosen(site: &Site) -> Result<Self, SetupError> {
        let room = room(&site.subject.system.layout, site);
        Self::new(merging::abstractions(site.subject, room), site)
    }

    pub(super) fn given(all: &[Given], site: &Site) -> Result<Self, SetupError> {
        let named = |(given, number): (&Given, usize)| {
            (format!("abstraction {number}"), given.abstraction(site.subject.system))
        };
        Self::new(all.iter().zip(1..).map(named).collect(), site)
    }

    fn new(abstractions: Vec<(String, Abstraction)>, site: &Site) -> Result<Self, SetupError> {
        let mut hashed = Self { tables: Vec::new(), account: Vec::new() };
        for (name, abstraction) in abstractions {
            let Some(table) = Table::new(&abstraction, site)? else {
                hashed
                    .account
                    .push(format!("{name} (0 everywhere: there are too many goal states)"));
                continue;
            };
            let count = grouped((table.summary() >> DISTANCE_BITS) as usize);
            let is_whole = table.summary() as Distance == UNREACHED;
            let extent = if is_whole { "" } else { ", the nearest to a goal" };
            hashed.account.push(format!("{name} ({count} entries{extent})"));
            hashed.tables.push(table);
            if is_whole && name == merging::WHOLE {
                break;
            }
        }
        Ok(hashed)
    }

    pub(super) fn address_words(&self) -> usize {
        2 * self.tables.len()
    }

    #[inline(never)]
    pub(super) fn locate(&self, state: &[u64], hashes: &mut [u32]) {
        for (table, halves) in self.tables.iter().zip(hashes.as_chunks_mut::<2>().0) {
            let key = |(field, keys): &(Field, Vec<u64>)| keys[usize::from(field.get(state))];
            let hash = table.keys.iter().map(key).fold(0, |hash, key| hash ^ key);
            prefetch(table.slots(), hash as usize & (table.slots().len() - 1));
            *halves = [hash as u32, (hash >> 32) as u32];
        }
    }

    #[inline(never)]
    pub(super) fn read(&self, hashes: &[u32]) -> Option<u32> {
        let mut largest = 0;
        for (table, &[low, high]) in self.tables.iter().zip(hashes.as_chunks::<2>().0) {
            largest = table.distance(u64::from(high) << 32 | u64::from(low)).max(largest);
        }
        (largest != UNREACHED).then_some(largest.into())
    }
}

/// The most states for one table.
fn room(layout: &Layout, site: &Site) -> usize {
    let rules = site.subject.system.rules.len().max(1);
    site.budget.entries(MOST_STATES.min(MOST_WORDS / layout.words).min(MOST_TESTS / rules))
}

fn zobrist_keys(layout: &Layout) -> Vec<Vec<u64>> {
    let mut random = Random::new(0, 0);
    let mut key = |_| (0..4).fold(0, |key, _| key << 16 | random.below(1 << 16) as u64);
    layout.sizes.iter().map(|&size| (0..size).map(&mut key).collect()).collect()
}

impl Table {
    /// `None` if the goal states are too many to start from.
    fn new(abstraction: &Abstraction, site: &Site) -> Result<Option<Self>, SetupError> {
        let (Subject { system, task, .. }, layout) = (site.subject, &abstraction.layout);
        let most_goals = MOST_GOALS.min(MOST_WORDS / layout.cells());
        let Some(goals) = task.goal_states(system, abstraction, most_goals) else {
            return Ok(None);
        };
        let goals: Vec<Vec<u64>> = goals.iter().map(|goal| layout.pack(goal)).collect();
        let (rules, costs) = backward_rules(abstraction, site);
        let all_states = match abstraction.stock(system, &task.start) {
            Some(stock) => merging::arrangements(&stock),
            None => layout.sizes.iter().map(|&size| size as f64).product(),
        };
        let room = room(layout, site).min(all_states.ceil().min(1e12) as usize + 1);
        let keys = zobrist_keys(layout);
        let build = |report: Report| {
            let backward = (&Moves::new(&rules, layout), &costs[..]);
            let perimeter = Perimeter::search(&goals, backward, (layout.words, room), report)?;
            Ok(entries(&perimeter, layout, &keys))
        };
        let needs =
            Needs { entries: room, bytes: Perimeter::bytes(layout.words, room) + 16 * room };
        let entries = site.table(&(&layout.sizes, &goals, &rules, &costs, room), needs, &build)?;
        let own_keys = |(place, &cell): (usize, &usize)| {
            let images = abstraction.images(place).iter();
            (system.layout.fields[cell], images.map(|&it| keys[place][usize::from(it)]).collect())
        };
        Ok(Some(Self {
            keys: abstraction.cells.iter().enumerate().map(own_keys).collect(),
            entries,
        }))
    }

    fn slots(&self) -> &[[u8; 8]] {
        self.entries[..self.entries.len() - 8].as_chunks().0
    }

    fn summary(&self) -> u64 {
        self.entries.last_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes))
    }

    fn distance(&self, hash: u64) -> Distance {
        let slots = self.slots();
        let mut lowest = self.summary() as Distance;
        let mut place = hash as usize;
        loop {
            let slot = u64::from_le_bytes(slots[place & (slots.len() - 1)]);
            if slot == EMPTY {
                return lowest;
            }
            if (slot ^ hash) >> DISTANCE_BITS == 0 {
                lowest = lowest.min(slot as Distance);
            }
            place = place.wrapping_add(1);
        }
    }
}

/// Each image that changes anything, once, at its least cost.
fn backward_rules(abstraction: &Abstraction, site: &Site) -> (Vec<Rule>, Vec<Distance>) {
    let system = site.subject.system;
    let (mut rules, mut costs) = (Vec::new(), Vec::<Distance>::new());
    let mut places = HashMap::new();
    for (rule, &cost) in system.reversed.iter().zip(&system.costs) {
        let image = abstraction.rule(rule);
        if image.changes().next().is_some() {
            let place = *places.entry(image.clone()).or_insert(rules.len());
            if place == rules.len() {
                rules.push(image);
                costs.push(UNREACHED);
            }
            costs[place] = costs[place].min(site.distance(cost));
        }
    }
    (rules, costs)
}

fn entries(perimeter: &Perimeter, layout: &Layout, keys: &[Vec<u64>]) -> Vec<u8> {
    let bound = perimeter.radius.unwrap_or(UNREACHED);
    let within = || perimeter.distances.iter().enumerate().filter(|&(_, &it)| it < bound);
    let count = within().count();
    let size = (count + count / 2 + 1).next_power_of_two();
    let mut slots = vec![EMPTY.to_le_bytes(); size];
    for (number, &distance) in within() {
        let key = |(field, keys): (&Field, &Vec<u64>)| {
            keys[usize::from(field.get(perimeter.state(number)))]
        };
        let hash = layout.fields.iter().zip(keys).map(key).fold(0, |hash, key| hash ^ key);
        let mut place = hash as usize & (size - 1);
        while slots[place] != EMPTY.to_le_bytes() {
            place = (place + 1) & (size - 1);
        }
        slots[place] = (hash >> DISTANCE_BITS << DISTANCE_BITS | u64::from(distance)).to_le_bytes();
    }
    slots.reserve_exact(1);
    slots.push(((count as u64) << DISTANCE_BITS | u64::from(bound)).to_le_bytes());
    slots.into_flattened()
}
