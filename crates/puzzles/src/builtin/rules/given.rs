//! Reads a user's abstraction, in the words of PSVN's `abstractor`.

use std::collections::BTreeMap;

use super::abstraction::Abstraction;
use super::psvn::{Cells, Word, Words};
use super::system::System;
use crate::InputError;
use crate::error::refuse;
use crate::reading::cells::excerpt;

#[derive(Default)]
pub(super) struct Given {
    /// What a value of a domain becomes.
    maps: BTreeMap<(usize, u8), u8>,
    dropped: Vec<usize>,
}

impl Given {
    pub(super) fn read(text: &str, cells: &Cells) -> Result<Self, InputError> {
        let mut given = Self::default();
        let mut words = Words::new(text);
        while let Some(command) = words.next() {
            if command.is("map") {
                given.read_map(&mut words, cells)?;
            } else if command.is("project") {
                let (word, count) = (words.expect("a cell")?, cells.count());
                let cell = word.text.parse().ok().filter(|cell| (1..=count).contains(cell));
                let cause = || word.fault(format!("is no cell: they count from 1 to {count}"));
                given.dropped.push(cell.ok_or_else(cause)? - 1);
            } else {
                return Err(command.fault("begins neither `map DOMAIN FROM TO` nor `project CELL`"));
            }
        }
        if (0..cells.count()).all(|cell| given.dropped.contains(&cell)) {
            refuse!(line 1, "the abstraction drops every cell");
        }
        Ok(given)
    }

    fn read_map(&mut self, words: &mut Words, cells: &Cells) -> Result<(), InputError> {
        let name = words.expect("a domain")?;
        let Some(place) = cells.domains.iter().position(|it| it.is_named(name.text)) else {
            let names: Vec<String> = cells.domains.iter().map(|it| excerpt(&it.name)).collect();
            return Err(
                name.fault(format!("is no domain of the rules; they have {}", names.join(", ")))
            );
        };
        let domain = &cells.domains[place];
        let value = |word: Word| {
            let cause =
                || word.fault(format!("is none of the domain's values, {}", domain.listed()));
            domain.value(word.text).ok_or_else(cause)
        };
        let from = words.expect("the value to map")?;
        let to = value(words.expect("what the value is mapped to")?)?;
        if self.maps.insert((place, value(from)?), to).is_some_and(|earlier| earlier != to) {
            return Err(from.fault("is mapped to two different values"));
        }
        Ok(())
    }

    pub(super) fn abstraction(&self, system: &System) -> Abstraction {
        let kept = (0..system.layout.cells()).filter(|cell| !self.dropped.contains(cell));
        let class = |domain, value| self.maps.get(&(domain, value)).copied().unwrap_or(value);
        Abstraction::new(system, kept.collect(), &class)
    }
}
