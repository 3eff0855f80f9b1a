//! The two sides of a rule, or the one of a goal.

use std::collections::HashMap;

use super::cells::Cells;
use super::words::{Word, Words};
use crate::InputError;
use crate::builtin::rules::rule::{Item, Part, Rule};
use crate::builtin::rules::values::Values;
use crate::error::refuse;
use crate::reading::cells::excerpt;

const KEYWORDS: [&str; 5] = ["=>", "goal", "label", "cost", "domain"];
const MOST_WARNINGS: usize = 5;

/// What becomes of the starred items on the left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stars {
    Ignored,
    Tested,
}

pub(super) struct Sides<'a> {
    cells: &'a Cells,
    left: Vec<Word<'a>>,
    /// Empty for a goal.
    right: Vec<Word<'a>>,
}

impl<'a> Sides<'a> {
    pub(super) fn goal(words: &mut Words<'a>, cells: &'a Cells) -> Result<Self, InputError> {
        Ok(Self { cells, left: side(words, cells, "goal")?, right: Vec::new() })
    }

    pub(super) fn read(words: &mut Words<'a>, cells: &'a Cells) -> Result<Self, InputError> {
        let left = side(words, cells, "left side")?;
        let arrow = words.expect("`=>`")?;
        if !arrow.is("=>") {
            return Err(arrow.fault(format!(
                "stands where `=>` should, after {} items from `{}` on line {}",
                cells.count(),
                excerpt(left[0].text),
                left[0].line
            )));
        }
        Ok(Self { cells, left, right: side(words, cells, "right side")? })
    }

    pub(super) fn left_text(&self) -> String {
        self.left.iter().map(|word| word.text).collect::<Vec<_>>().join(" ")
    }

    pub(super) fn has_stars(&self) -> bool {
        self.left.iter().any(|word| word.text.starts_with('*'))
    }

    pub(super) fn rule(&self, stars: Stars, suspects: &mut Suspects) -> Result<Rule, InputError> {
        let mut scope =
            Scope { cells: self.cells, ranges: Vec::new(), names: HashMap::new(), suspects };
        // A star binds nothing, so all else on the left comes first.
        let mut tested = Vec::with_capacity(self.left.len());
        for (cell, &word) in self.left.iter().enumerate() {
            let is_idle = word.text == "-" || word.text.starts_with('*');
            tested.push(if is_idle { None } else { Some(scope.tested(cell, word)?) });
        }
        for (cell, &word) in self.left.iter().enumerate() {
            if stars == Stars::Tested && word.text.starts_with('*') {
                tested[cell] = scope.known(cell, unstarred(word)?)?;
            }
        }
        let mut parts = Vec::new();
        for (cell, before) in tested.into_iter().enumerate() {
            let written = self.right.get(cell).filter(|word| word.text != "-");
            let after = written.map(|&word| scope.written(cell, unstarred(word)?)).transpose()?;
            if before.is_some() || after.is_some() {
                let before = before.unwrap_or_else(|| scope.any(cell));
                parts.push(Part { cell, before, after: after.unwrap_or(before) });
            }
        }
        Ok(Rule::new(parts, &scope.ranges, &self.cells.layout.sizes))
    }
}

fn side<'a>(words: &mut Words<'a>, cells: &Cells, name: &str) -> Result<Vec<Word<'a>>, InputError> {
    let mut side: Vec<Word> = Vec::with_capacity(cells.count());
    for cell in 0..cells.count() {
        let cause = || {
            let start =
                side.first().map(|it| format!(" from `{}` on line {}", excerpt(it.text), it.line));
            let (start, count) = (start.unwrap_or_default(), cells.count());
            format!("the {name}{start} has {cell} of the {count} items that the cells need")
        };
        let Some(word) = words.next() else {
            refuse!(line words.last_line, "the file ends, but {}", cause());
        };
        if KEYWORDS.iter().any(|it| word.is(it)) && cells.domain(cell).value(word.text).is_none() {
            return Err(word.fault(format!("comes too soon: {}", cause())));
        }
        if word.text.contains("=>") {
            return Err(word.fault("needs spaces around its `=>`"));
        }
        side.push(word);
    }
    Ok(side)
}

fn unstarred(word: Word) -> Result<Word, InputError> {
    match word.text.strip_prefix('*') {
        Some("" | "-") => Err(word.fault("needs a value or a variable right after the star")),
        Some(text) => Ok(Word { text, ..word }),
        None => Ok(word),
    }
}

/// The variables of one rule.
struct Scope<'a> {
    cells: &'a Cells,
    ranges: Vec<Values>,
    /// By domain, and by name in lower case.
    names: HashMap<(usize, String), Item>,
    suspects: &'a mut Suspects,
}

impl Scope<'_> {
    fn among(&mut self, range: Values) -> Item {
        self.ranges.push(range);
        Item::Variable(self.ranges.len() as u32 - 1)
    }

    fn any(&mut self, cell: usize) -> Item {
        self.among(Values::all(self.cells.domain(cell).size()))
    }

    fn key(&self, cell: usize, word: Word) -> (usize, String) {
        (self.cells.domain_of[cell], word.text.to_lowercase())
    }

    /// A value, or several with bars between; `None` for a variable.
    fn values(&mut self, cell: usize, word: Word) -> Result<Option<Item>, InputError> {
        let domain = self.cells.domain(cell);
        if let Some(value) = domain.value(word.text) {
            return Ok(Some(Item::Value(value)));
        }
        if !word.text.contains('|') {
            return Ok(None);
        }
        let value = |text: &str| {
            domain.value(text).ok_or_else(|| {
                word.fault(format!(
                    "lists `{}`, but cell {} holds one of {}",
                    excerpt(text),
                    cell + 1,
                    domain.listed()
                ))
            })
        };
        Ok(Some(self.among(word.text.split('|').map(value).collect::<Result<_, _>>()?)))
    }

    fn variable(&mut self, cell: usize, word: Word) -> Item {
        let key = self.key(cell, word);
        if let Some(&known) = self.names.get(&key) {
            return known;
        }
        self.suspects.examine(word, cell, self.cells);
        let variable = self.any(cell);
        self.names.insert(key, variable);
        variable
    }

    fn tested(&mut self, cell: usize, word: Word) -> Result<Item, InputError> {
        Ok(self.values(cell, word)?.unwrap_or_else(|| self.variable(cell, word)))
    }

    /// What a star says of a cell. Of a variable that is not bound, it says nothing.
    fn known(&mut self, cell: usize, word: Word) -> Result<Option<Item>, InputError> {
        Ok(self.values(cell, word)?.or_else(|| self.names.get(&self.key(cell, word)).copied()))
    }

    fn written(&mut self, cell: usize, word: Word) -> Result<Item, InputError> {
        match self.values(cell, word)? {
            Some(Item::Variable(_)) => Err(word.fault(
                "is a choice of values, which only the left side can have; write a rule for each",
            )),
            Some(value) => Ok(value),
            None => Ok(self.variable(cell, word)),
        }
    }
}

/// Variables that look like mistyped values, which would match everything.
#[derive(Default)]
pub(super) struct Suspects {
    /// By domain and word, with the line and the warning if there is one.
    examined: HashMap<(String, String), Option<(usize, String)>>,
}

impl Suspects {
    fn examine(&mut self, word: Word, cell: usize, cells: &Cells) {
        let (lower, domain) = (word.text.to_lowercase(), cells.domain(cell));
        self.examined.entry((domain.name.clone(), lower.clone())).or_insert_with(|| {
            let is_near = |value: &String| {
                let is_word = value.len() > 2 && value.chars().all(char::is_alphabetic);
                is_word && lower.len() > 2 && strsim::osa_distance(&lower, &value.to_lowercase()) == 1
            };
            let is_odd = !lower.starts_with(|it: char| it.is_alphabetic() || "_?$".contains(it))
                || lower.ends_with(',')
                // Single letters are too common as variables.
                || lower.len() > 1 && cells.domains.iter().any(|it| it.value(word.text).is_some());
            let warning = format!(
                "line {}: `{}` is read as a variable, which stands for any value; cell {} holds one of {}",
                word.line,
                excerpt(word.text),
                cell + 1,
                domain.listed()
            );
            (is_odd || lower.len() < 64 && domain.words.iter().any(is_near))
                .then_some((word.line, warning))
        });
    }

    pub(super) fn warnings(self) -> Vec<String> {
        let mut all: Vec<_> = self.examined.into_values().flatten().collect();
        all.sort_unstable();
        all.into_iter().take(MOST_WARNINGS).map(|(_, warning)| warning).collect()
    }
}
