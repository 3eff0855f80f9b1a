//! The head of a rule file: its domains and cells. It also reads and writes states.

use super::words::{Word, Words};
use crate::InputError;
use crate::builtin::rules::domain::Domain;
use crate::builtin::rules::layout::Layout;
use crate::error::refuse;
use crate::reading::cells::{excerpt, tokens};

const MOST_CELLS: usize = 2048;
const MOST_VALUES: usize = 256;

pub(in crate::builtin::rules) struct Cells {
    pub(in crate::builtin::rules) domains: Vec<Domain>,
    /// Each cell's place in `domains`.
    pub(in crate::builtin::rules) domain_of: Vec<usize>,
    pub(in crate::builtin::rules) layout: Layout,
}

impl Cells {
    pub(super) fn read(words: &mut Words) -> Result<Self, InputError> {
        let mut domains = Vec::new();
        while words.skip_keyword("domain") {
            domains.push(declared(words, &domains)?);
        }
        let count = number(words.expect("the number of cells")?, "number of cells", MOST_CELLS)?;
        let mut domain_of = Vec::new();
        for cell in 1..=count {
            let word = words.expect(&format!("the domain of cell {cell}"))?;
            let known = domains.iter().position(|domain| domain.is_named(word.text));
            domain_of.push(known.unwrap_or(domains.len()));
            if known.is_none() {
                domains.push(numbered(word).ok_or_else(|| word.fault(format!(
                    "is no domain, but cell {cell} of {count} needs one: the name of a DOMAIN, a number k up to {MOST_VALUES} for the values 0 to k-1, or kN for 1 to k"
                )))?);
            }
        }
        let layout = Layout::new(domain_of.iter().map(|&it| domains[it].size()).collect());
        Ok(Self { domains, domain_of, layout })
    }

    pub(in crate::builtin::rules) fn count(&self) -> usize {
        self.domain_of.len()
    }

    pub(in crate::builtin::rules) fn domain(&self, cell: usize) -> &Domain {
        &self.domains[self.domain_of[cell]]
    }

    /// Values with spaces between, or as a list or in rows.
    pub(in crate::builtin::rules) fn state(&self, text: &str) -> Result<Vec<u8>, InputError> {
        let loose = || tokens(text).flat_map(|it| it.split('/')).filter(|it| !it.is_empty());
        let letters = || text.trim().split_inclusive(|_| true).collect::<Vec<_>>();
        self.values(&text.split_whitespace().collect::<Vec<_>>())
            .or_else(|_| self.values(&loose().collect::<Vec<_>>()))
            .or_else(|error| self.values(&letters()).map_err(|_| error))
    }

    fn values(&self, words: &[&str]) -> Result<Vec<u8>, InputError> {
        if words.len() != self.count() {
            refuse!(
                "a state has a value for each of the {} cells, but `{}` has {}",
                self.count(),
                excerpt(&words.join(" ")),
                words.len()
            );
        }
        let value = |(cell, word): (usize, &&str)| match self.domain(cell).value(word) {
            Some(value) => Ok(value),
            None => refuse!(
                "`{}` is no value of cell {}, which holds one of {}",
                excerpt(word),
                cell + 1,
                self.domain(cell).listed()
            ),
        };
        words.iter().enumerate().map(value).collect()
    }

    pub(in crate::builtin::rules) fn text(&self, values: &[u8]) -> String {
        let word = |(cell, &value)| self.domain(cell).words[usize::from(value)].as_str();
        values.iter().enumerate().map(word).collect::<Vec<_>>().join(" ")
    }
}

fn number(word: Word, what: &str, most: usize) -> Result<usize, InputError> {
    let number = word.text.parse().ok().filter(|number| (1..=most).contains(number));
    number.ok_or_else(|| word.fault(format!("is no {what}: that is a number from 1 to {most}")))
}

fn declared(words: &mut Words, earlier: &[Domain]) -> Result<Domain, InputError> {
    let name = words.expect("the name of a domain")?;
    if earlier.iter().any(|domain| domain.is_named(name.text)) {
        return Err(name.fault("is the name of two domains"));
    }
    let size = number(words.expect("the size of a domain")?, "size of a domain", MOST_VALUES)?;
    let mut values: Vec<String> = Vec::new();
    for _ in 0..size {
        let word = words.expect("a value of the domain")?;
        let is_reserved = ["-", "=>", "domain"].iter().any(|it| word.is(it));
        if is_reserved || word.text.starts_with('*') || word.text.contains("->") {
            return Err(word.fault(format!(
                "cannot be a value, and the domain `{}` has only {} of its {size} before it",
                excerpt(name.text),
                values.len()
            )));
        }
        if values.iter().any(|value| value.to_lowercase() == word.text.to_lowercase()) {
            return Err(word.fault(format!(
                "stands twice among the {size} values of `{}`; letter case means nothing",
                excerpt(name.text)
            )));
        }
        values.push(word.text.into());
    }
    Ok(Domain::new(name.text, values))
}

/// `4` has the values 0 to 3, and `4N` has 1 to 4.
fn numbered(word: Word) -> Option<Domain> {
    let (size, first) = word.text.strip_suffix(['n', 'N']).map_or((word.text, 0), |it| (it, 1));
    let size = size.parse().ok().filter(|size| (1..=MOST_VALUES).contains(size))?;
    Some(Domain::new(word.text, (first..first + size).map(|it| it.to_string()).collect()))
}
