//! Pattern databases for any rules.
//!
//! Most puzzles fall into small *factors*: the place of one piece, or what a few cells hold. A
//! database then covers the product of some factors, with a byte for each state (`dense`), and
//! `design` chooses which. Any other abstraction gets a `hashed` table of the states that are
//! nearest to a goal.

mod dense;
mod design;
mod factors;
mod fill;
mod groups;
mod hashed;
mod merging;
mod pattern;
mod perimeter;
mod ranking;
mod site;
mod splitting;
mod tokens;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use dense::Dense;
use factors::{Factors, Outline};
use hashed::Hashed;
use searchlab_engine::{Cost, DEAD_END};
use site::Site;
pub(super) use site::{Budget, Subject};

use super::abstraction::Abstraction;
use super::given::Given;
use super::goals::Stock;
use super::rule::Rule;
use crate::{SetupError, Workshop};

/// Enough for the addresses in all tables of one heuristic.
const MOST_ADDRESS_WORDS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Wanted {
    Chosen(Budget),
    Given,
}

/// The databases that the instances of one system have needed so far.
#[derive(Default)]
pub(super) struct Library(Mutex<HashMap<Key, Arc<Databases>>>);

/// All that databases depend on, beside the rules.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    wanted: Wanted,
    goals: Vec<Rule>,
    outline: Option<Outline>,
    /// What each orbit holds, if the rules only permute.
    stocks: Vec<Option<Stock>>,
}

impl Library {
    pub(super) fn databases(
        &self,
        subject: Subject,
        wanted: Wanted,
        given: &[Given],
        workshop: &Workshop,
    ) -> Result<Arc<Databases>, SetupError> {
        let Subject { system, task, .. } = subject;
        let stock =
            |orbit: &Vec<usize>| Abstraction::projection(system, orbit).stock(system, &task.start);
        let key = Key {
            wanted,
            goals: task.goals.patterns.clone(),
            outline: if wanted == Wanted::Given { None } else { outline(subject) },
            stocks: system.permutations.iter().flat_map(|_| &system.orbits).map(stock).collect(),
        };
        // Held during a build, so that other searches wait for the tables.
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if !known.contains_key(&key) {
            let site = Site::new(subject, wanted.budget(), workshop);
            let factors = key.outline.as_ref().and_then(|outline| factors(outline, subject));
            let tables = match (wanted, factors) {
                (Wanted::Given, _) => Tables::Hashed(Hashed::given(given, &site)?),
                (_, Some(factors)) => Tables::Dense(design::tables(factors, &site)?),
                (_, None) => Tables::Hashed(Hashed::chosen(&site)?),
            };
            let databases = Arc::new(Databases { tables, unit: site.unit });
            databases.tell(wanted, workshop);
            return Ok(Arc::clone(known.entry(key).or_insert(databases)));
        }
        Ok(Arc::clone(&known[&key]))
    }
}

impl Wanted {
    fn budget(self) -> Budget {
        match self {
            Self::Chosen(budget) => budget,
            Self::Given => Budget::Large,
        }
    }
}

/// Dropping cells suits a puzzle in which values stay near their place. Where they travel far, the
/// pieces are followed, if they can be told apart.
fn outline(subject: Subject) -> Option<Outline> {
    const FEWEST_PLACES: usize = 5;
    let system = subject.system;
    let do_values_travel =
        system.permutations.is_some() && system.orbits.iter().any(|it| it.len() >= FEWEST_PLACES);
    match do_values_travel.then(|| tokens::outline(subject)).flatten() {
        Some(tokens) => Some(Outline::Tokens(tokens)),
        None if system.is_shuffle() => None,
        None => Some(Outline::Groups(groups::outline(subject))),
    }
}

fn factors(outline: &Outline, subject: Subject) -> Option<Factors> {
    match outline {
        Outline::Tokens(tokens) => tokens::factors(tokens, subject),
        Outline::Groups(groups) => groups::factors(groups, subject),
    }
}

pub(super) struct Databases {
    tables: Tables,
    /// The cost that an entry of 1 stands for.
    unit: Cost,
}

enum Tables {
    Dense(Dense),
    Hashed(Hashed),
}

impl Databases {
    #[inline(always)]
    pub(super) fn address_words(&self) -> usize {
        match &self.tables {
            Tables::Dense(dense) => dense.address_words(),
            Tables::Hashed(hashed) => hashed.address_words(),
        }
    }

    /// Notes where a state's entries lie, and starts loading them.
    #[inline(always)]
    pub(super) fn locate(&self, state: &[u64], addresses: &mut [u32]) {
        match &self.tables {
            Tables::Dense(dense) => dense.locate(state, addresses),
            Tables::Hashed(hashed) => hashed.locate(state, addresses),
        }
    }

    #[inline(always)]
    pub(super) fn read(&self, addresses: &[u32]) -> Cost {
        let units = match &self.tables {
            Tables::Dense(dense) => dense.read(addresses),
            Tables::Hashed(hashed) => hashed.read(addresses),
        };
        units.map_or(DEAD_END, |units| units.saturating_mul(self.unit).min(DEAD_END - 1))
    }

    #[inline(never)]
    pub(super) fn estimate(&self, state: &[u64]) -> Cost {
        let mut addresses = [0; MOST_ADDRESS_WORDS];
        self.locate(state, &mut addresses);
        self.read(&addresses)
    }

    /// Two states may share the hash of an entry, which then is too low for one of them.
    pub(super) fn is_consistent(&self) -> bool {
        matches!(self.tables, Tables::Dense(_))
    }

    fn tell(&self, wanted: Wanted, workshop: &Workshop) {
        let name = match wanted {
            Wanted::Chosen(Budget::Large) => "pdb-large",
            Wanted::Chosen(_) => "pdb",
            Wanted::Given => "given",
        };
        let account = match &self.tables {
            Tables::Dense(dense) => &dense.account,
            Tables::Hashed(hashed) => &hashed.account,
        };
        let message = match &account[..] {
            [] => format!("{name} found no useful abstraction, and is 0"),
            [only] => format!("{name} looks up {only}"),
            all => format!("{name} is the largest of these look-ups:\n  {}", all.join("\n  ")),
        };
        if let Some(progress) = &workshop.progress {
            progress.note(&message);
        }
    }
}
