//! Reads an order of expansion as people write it.

use std::collections::{HashMap, HashSet};

use searchlab_engine::NameError;
use searchlab_puzzles::Scene;

use super::answer::Answer;
use crate::failure::{Failure, Result, refuse};
use crate::trace::search::Trace;

/// They join states, unless a state has such a name.
const JOINING: [&str; 5] = ["and", "then", "finally", "to", "&"];

pub(crate) struct Order {
    /// Spelled as a trace spells them, where it has them.
    pub(super) states: Vec<String>,
    /// What the answer says that the solution costs.
    pub(crate) cost: Option<f64>,
}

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

impl Order {
    /// A bound on the number of states in a text.
    pub(crate) fn most_in(text: &str) -> usize {
        text.chars().filter(|letter| !letter.is_whitespace()).count().min(words(text).len() + 1000)
    }

    pub(crate) fn len(&self) -> usize {
        self.states.len()
    }

    pub(crate) fn read(
        file: &str,
        text: &str,
        trace: &Trace,
        scene: Option<&Scene>,
    ) -> Result<Self> {
        let order = match scene {
            Some(Scene::Graph { names, .. }) => {
                let names = Names::new(names.iter().map(String::as_str));
                let (groups, cost) = nodes(file, text, &names)?;
                // `S, S A` is two passes where there are passes.
                let ends = ends_of_paths(&groups).filter(|_| !trace.has_passes());
                Order { states: ends.unwrap_or_else(|| groups.concat()), cost }
            }
            _ => boards(file, text, trace)?,
        };
        if order.states.is_empty() {
            refuse!("{file} holds no state; list the states in the order of their expansion");
        }
        Ok(order)
    }
}

fn is_joining(word: &str) -> bool {
    JOINING.iter().any(|it| it.eq_ignore_ascii_case(word))
}

/// The nodes between two commas or line ends.
type Group = Vec<String>;

/// Some courses list paths: `S, S-A, S-B, S-A-C`. Each extends an earlier one by a node.
fn ends_of_paths(groups: &[Group]) -> Option<Vec<String>> {
    let mut known = HashSet::from([&[][..]]);
    let end = |(place, path): (usize, &'_ Group)| {
        let (end, before) = groups[place].split_last()?;
        let extends = known.contains(before) && (place == 0 || path.len() > 1);
        known.insert(&groups[place]);
        extends.then(|| end.clone())
    };
    groups.iter().enumerate().map(end).collect()
}

/// With the cost that the answer states.
fn nodes(file: &str, text: &str, names: &Names) -> Result<(Vec<Group>, Option<f64>)> {
    let Answer { lines, cost } = Answer::read(text, &|line| names.exact.contains(line), false);
    let mut groups = Vec::new();
    for (line, number) in lines {
        if names.exact.contains(&*line) {
            groups.push(vec![line]);
            continue;
        }
        for part in line.split([',', ';']) {
            groups.push(group(part, names).map_err(|it| it.on_line(file, number))?);
        }
    }
    groups.retain(|group| !group.is_empty());
    Ok((groups, cost))
}

fn group(text: &str, names: &Names) -> Result<Group> {
    let mut states = Vec::new();
    for mut rest in text.split(['→', '>']).map(words) {
        while let Some(&word) = rest.first() {
            let letters =
                || word.split_inclusive(|_| true).map(|it| Some(names.opening(&[it])?.0)).collect();
            let (found, count) = match names.opening(&rest) {
                Some((name, count)) => (Some(vec![name]), count),
                None if is_joining(word) || word == "." => (Some(Vec::new()), 1),
                None => (letters(), 1),
            };
            let Some(found) = found else {
                let mut known = Vec::from_iter(&names.exact);
                known.sort_unstable();
                return Err(NameError::unknown("node", word, known).into());
            };
            states.extend(found.into_iter().map(String::from));
            rest.drain(..count);
        }
    }
    Ok(states)
}

/// A state that the search never saw is taken to have as many words as the start.
fn boards(file: &str, text: &str, trace: &Trace) -> Result<Order> {
    let names = Names::new(trace.states.iter().map(|state| state.text.as_str()));
    let start = trace.states.first().map_or("", |state| &state.text);
    let Answer { lines, cost } = Answer::read(text, &|line| names.exact.contains(line), true);
    let is_kept = |word: &&str| !is_joining(word) || names.exact.contains(word);
    let (all, numbers): (Vec<&str>, Vec<usize>) = lines
        .iter()
        .flat_map(|(line, number)| {
            words(line).into_iter().filter(is_kept).map(move |word| (word, *number))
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
    Ok(Order { states: boards, cost })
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
        let check = |text, expected: &[&str]| {
            assert_eq!(nodes("", text, &names).unwrap().0.concat(), expected, "{text}")
        };
        for text in [
            "S, A, New Town",
            "s -> A -> new town.",
            "Order:\n1. S\n2) A\n3: New Town",
            "['S', 'A', 'New Town']",
            "# mine\nSA New Town",
            "S(7), A (7.5), New Town[f = 9]",
            "S, A and then New Town",
            "1) S 2) A 3) New Town",
            "Name: Ada\nExpanded: S A New Town\nPath: S -> New Town\nTotal cost: 10",
            "S -> A -> New Town (cost = 10)",
            "Limit 0: S\nLimit 1: A New Town\nTotal cost = 420 km",
            "Step 1: S f=0+7=7\nStep 2: A g=1 h=6\nStep 3: New Town",
            "Step,State,g\n1,S,0\n2,A,1\n3,\"New Town\",2\n4,,",
            "A*\n\n| Step | State |\n|--:|---|\n| 1 | S |\n| 2 | A |\n| 3 | New Town |\n\nPath: S",
        ] {
            check(text, &["S", "A", "New Town"]);
        }
        assert_eq!(nodes("", "S A, with a cost of 2.5.", &names).unwrap().1, Some(2.5));
        let numbers = Names::new(["1", "2", "7"].into_iter());
        assert_eq!(
            nodes("", "1) 7(1) 2) 2(7) 3) 1.", &numbers).unwrap().0.concat(),
            ["7", "2", "1"]
        );
        check("x, y\na New", &["x, y", "a", "New"]);
        assert!(
            nodes("f", "S\nOld Town", &names).err().unwrap().message.starts_with("f, line 2: ")
        );
    }
}
