//! Reads an order of expansion as people write it.

use std::collections::{HashMap, HashSet};

use searchlab_engine::NameError;
use searchlab_puzzles::Scene;

use crate::failure::{Failure, Result, refuse};
use crate::trace::record::Trace;

/// States, spelled as a trace spells them where it has them.
pub(crate) struct Order(pub(super) Vec<String>);

/// Punctuation only parts words, so `(3, 4)` is `3,4`, and a board may be typed in rows.
fn words(text: &str) -> Vec<&str> {
    let parts =
        text.split(|letter: char| letter.is_whitespace() || ",;/()[]{}\"'|->→⇒".contains(letter));
    parts.filter(|word| !word.is_empty()).collect()
}

/// Spellings by their words. Letter case matters only where it tells two apart.
struct Names<'a> {
    exact: HashSet<&'a str>,
    by_words: HashMap<String, Option<&'a str>>,
    longest: usize,
}

impl<'a> Names<'a> {
    fn new(names: impl Iterator<Item = &'a str>) -> Self {
        let (exact, mut by_words, mut longest): (HashSet<&str>, _, _) =
            (names.collect(), HashMap::new(), 1);
        for &name in &exact {
            longest = longest.max(words(name).len());
            by_words
                .entry(words(name).join(" ").to_lowercase())
                .and_modify(|ambiguous| *ambiguous = None)
                .or_insert(Some(name));
        }
        Self { exact, by_words, longest }
    }

    /// The longest name that the words open with, and how many it takes.
    fn opening(&self, words: &[&str]) -> Option<(&'a str, usize)> {
        (1..=self.longest.min(words.len())).rev().find_map(|count| {
            let text = words[..count].join(" ");
            let find = |text: &str| {
                self.exact
                    .get(text)
                    .copied()
                    .or_else(|| *self.by_words.get(&text.to_lowercase())?)
            };
            Some((find(&text).or_else(|| find(text.strip_suffix('.')?))?, count))
        })
    }
}

/// Without a number such as `3.` or a label such as `Order:`.
fn unlabelled(line: &str) -> &str {
    let rest = line.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let numbered =
        rest.strip_prefix(". ").or(rest.strip_prefix(") ")).filter(|_| rest.len() < line.len());
    let labelled =
        line.split_once(": ").map(|(_, rest)| rest).or(line.ends_with(':').then_some(""));
    numbered.or(labelled).unwrap_or(line)
}

impl Order {
    /// A bound on the number of states in a text.
    pub(crate) fn most_in(text: &str) -> usize {
        text.chars().filter(|letter| !letter.is_whitespace()).count().min(words(text).len() + 1000)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn read(
        file: &str,
        text: &str,
        trace: &Trace,
        scene: Option<&Scene>,
    ) -> Result<Self> {
        let states = match scene {
            Some(Scene::Graph { names, .. }) => {
                nodes(file, text, &Names::new(names.iter().map(String::as_str)))?
            }
            _ => boards(file, text, trace)?,
        };
        if states.is_empty() {
            refuse!("{file} holds no state; list the states in the order of their expansion");
        }
        Ok(Self(states))
    }
}

fn nodes(file: &str, text: &str, names: &Names) -> Result<Vec<String>> {
    let mut nodes = Vec::new();
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        if let Some(&name) = [line, unlabelled(line)].iter().find_map(|line| names.exact.get(line))
        {
            nodes.push(name.to_owned());
            continue;
        }
        let pieces =
            unlabelled(line).split([',', ';', '→', '>', '\t']).filter(|_| !line.starts_with('#'));
        for mut rest in pieces.map(words) {
            while let Some(&word) = rest.first() {
                let letters = || {
                    word.split_inclusive(|_| true)
                        .map(|letter| Some(names.opening(&[letter])?.0))
                        .collect()
                };
                let found = names
                    .opening(&rest)
                    .map(|(name, count)| (vec![name], count))
                    .or_else(|| Option::zip(letters(), Some(1)));
                let Some((found, count)) = found else {
                    let mut known: Vec<&str> = names
                        .exact
                        .iter()
                        .copied()
                        .filter(|name| names.exact.len() < 30 || name.get(..2) == word.get(..2))
                        .collect();
                    known.sort_unstable();
                    return Err(Failure::from(NameError::unknown(
                        "node",
                        word,
                        known.into_iter().take(30),
                    ))
                    .on_line(file, number));
                };
                nodes.extend(found.into_iter().map(String::from));
                rest.drain(..count);
            }
        }
    }
    Ok(nodes)
}

/// A state that the search never saw is taken to have as many words as the start.
fn boards(file: &str, text: &str, trace: &Trace) -> Result<Vec<String>> {
    let names = Names::new(trace.states.iter().map(|state| state.text.as_str()));
    let start = trace.states.first().map_or("", |state| &state.text);
    let lines = text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.starts_with("# "));
    let (all, numbers): (Vec<&str>, Vec<usize>) = lines
        .flat_map(|(line, number)| {
            words(unlabelled(line)).into_iter().map(move |word| (word, number))
        })
        .unzip();
    let (mut boards, mut next, usual) = (Vec::new(), 0, words(start).len().max(1));
    while next < all.len() {
        let on_line = numbers[next..].iter().take_while(|&&number| number == numbers[next]).count();
        let whole_line =
            names.opening(&all[next..next + on_line]).filter(|&(_, count)| count == on_line);
        let (board, count) =
            match (whole_line.or_else(|| names.opening(&all[next..])), all.get(next..next + usual))
            {
                (Some((name, count)), _) => (name.to_owned(), count),
                (None, Some(words)) => (words.join(" "), usual),
                (None, None) => {
                    return Err(Failure::input(format!(
                        "this is not a whole state, such as `{start}`"
                    ))
                    .on_line(file, numbers[next]));
                }
            };
        boards.push(board);
        next += count;
    }
    Ok(boards)
}

impl Trace {
    /// Whether a state of an order is that of a node.
    pub(super) fn is_at(&self, node: usize, state: &str) -> bool {
        let own = self.text(node);
        own == state
            || self.states.iter().all(|known| known.text != state) && words(own).join(" ") == state
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_order_may_be_written_in_many_ways() {
        let names = Names::new(["S", "A", "a", "New Town", "New", "x, y"].into_iter());
        let check =
            |text, expected: &[&str]| assert_eq!(nodes("", text, &names).unwrap(), expected);
        for text in [
            "S, A, New Town",
            "s -> A -> new town.",
            "Order:\n1. S\n2) A\n3: New Town",
            "['S', 'A', 'New Town']",
            "# mine\nSA New Town",
        ] {
            check(text, &["S", "A", "New Town"]);
        }
        check("x, y\na New", &["x, y", "a", "New"]);
        assert!(nodes("f", "S\nOld Town", &names).unwrap_err().message.starts_with("f, line 2: "));
    }
}
