//! An algorithm by its name.

use std::fmt::{self, Display};
use std::str::FromStr;

use crate::algorithms::{AnyMethod, Guarantee, LISTINGS, Listing};
use crate::discipline::Discipline;
use crate::options::Weight;
use crate::{Name, NameError, Puzzle};

/// A search algorithm with its options, parsed from a name such as `astar:ties=fifo`.
///
/// It prints as it was spelled, in lower case and with an alias resolved. Two algorithms are
/// equal if they search alike, however they are spelled.
#[derive(Clone, Debug)]
pub struct Algorithm {
    listing: &'static Listing,
    spelling: Name,
    method: AnyMethod,
}

impl Algorithm {
    /// Every algorithm, with its default options.
    pub fn all() -> impl Iterator<Item = Self> {
        LISTINGS.iter().filter_map(|(listing, _)| listing.names[0].parse().ok())
    }

    /// The name without options.
    pub fn name(&self) -> &'static str {
        self.listing.names[0]
    }

    /// Other names that mean the same.
    pub fn aliases(&self) -> &'static [&'static str] {
        &self.listing.names[1..]
    }

    /// The options that it takes.
    pub fn option_names(&self) -> &'static [&'static str] {
        self.listing.options
    }

    /// What it does, in a few words.
    pub fn summary(&self) -> &'static str {
        self.listing.summary
    }

    /// Its name in prose, such as "A*".
    pub fn title(&self) -> &'static str {
        self.listing.title
    }

    /// What can be said of its solution, in a few words.
    pub fn guarantee(&self) -> &'static str {
        self.promise().in_words()
    }

    /// Whether it is made to prove an optimum, on a puzzle and with a heuristic that allow that.
    /// Another may prove one by luck.
    pub fn seeks_optimum(&self) -> bool {
        match self.promise() {
            Guarantee::None | Guarantee::Solution => false,
            Guarantee::WithinWeight => self.weight() <= Some(1.0),
            _ => true,
        }
    }

    fn promise(&self) -> Guarantee {
        self.method.manner().guarantee.unwrap_or(self.listing.guarantee)
    }

    /// Whether it consults the heuristic.
    pub fn is_informed(&self) -> bool {
        self.listing.informed
    }

    /// Whether it goes on after a solution, and gives its best one at a limit.
    pub fn is_anytime(&self) -> bool {
        self.method.manner().anytime
    }

    /// Its option `weight`, if it has one.
    pub fn weight(&self) -> Option<f64> {
        self.method.manner().weight.map(Weight::value)
    }

    /// What decides the node that it takes next.
    #[doc(hidden)]
    pub fn discipline(&self) -> Discipline {
        self.method.discipline()
    }

    /// How many threads one search uses.
    pub fn threads(&self) -> usize {
        self.method.manner().threads.unwrap_or(1)
    }

    /// Whether its counts are the same in every run that ends with an answer or at the node limit.
    pub fn counts_repeat(&self) -> bool {
        self.threads() == 1 && !self.method.manner().reads_clock
    }

    /// Whether the puzzle offers all that the algorithm needs.
    pub fn supports(&self, puzzle: &impl Puzzle) -> bool {
        self.lack(puzzle).is_none()
    }

    /// In words, what the algorithm needs that the puzzle does not offer.
    #[inline(never)]
    pub fn lack(&self, puzzle: &impl Puzzle) -> Option<&'static str> {
        let needs = self.method.manner().needs;
        needs.iter().find(|need| !need.is_met_by(puzzle)).map(|need| need.in_words())
    }

    pub(crate) fn method(&self) -> &AnyMethod {
        &self.method
    }
}

impl FromStr for Algorithm {
    type Err = NameError;

    fn from_str(text: &str) -> Result<Self, NameError> {
        let mut name: Name = text.parse()?;
        let Some((listing, new)) = LISTINGS.iter().find(|(it, _)| it.names.contains(&name.base()))
        else {
            let valid = LISTINGS.iter().map(|(listing, _)| listing.names[0]);
            return Err(NameError::unknown("algorithm", name.base(), valid));
        };
        listing.names[0].clone_into(&mut name.base);
        name.allow(listing.options)?;
        Ok(Self { listing, method: new(&name)?, spelling: name })
    }
}

impl PartialEq for Algorithm {
    fn eq(&self, other: &Self) -> bool {
        self.method == other.method
    }
}

impl Eq for Algorithm {}

impl Display for Algorithm {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.spelling.fmt(out)
    }
}
