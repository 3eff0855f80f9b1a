//! Which attribute of the edges is their cost.

use std::collections::BTreeMap;

use super::attributes::{Attributes, leaf, number};
use super::overrides;
use crate::InputError;
use crate::builtin::graph::network::{Draft, Ways};
use crate::builtin::graph::options::Options;
use crate::error::refuse;
use crate::reading::Notes;
use crate::reading::cells::excerpt;

const COSTS: &str = "weight cost length len distance dist time travel_time duration";
/// These are the cost only where they hold numbers.
const CAPTIONS: &str = "label xlabel value";
/// Numbers that identify an edge, or say how to draw it.
const NO_COSTS: &str = "id key index suid osmid name penwidth fontsize labelfontsize arrowsize minlen \
    labelangle labeldistance color fillcolor fontcolor width size r g b a samehead sametail constraint";

pub(super) struct Edge<'a> {
    pub(super) ends: [u32; 2],
    /// `None` if the file does not say.
    pub(super) ways: Option<Ways>,
    pub(super) attributes: Attributes<'a>,
    pub(super) line: usize,
}

/// An attribute, over all edges.
struct Usage<'a> {
    name: &'a str,
    first_line: usize,
    has_number: bool,
    /// Whether a value is like `5 km`.
    has_amount: bool,
}

impl Usage<'_> {
    fn is_among(&self, words: &str) -> bool {
        words.split(' ').any(|word| word.eq_ignore_ascii_case(leaf(self.name)))
    }

    fn may_be_cost(&self) -> bool {
        self.has_number && !self.is_among(NO_COSTS) && !self.name.contains("raphics.")
    }
}

pub(super) struct Costs<'a> {
    usages: Vec<Usage<'a>>,
    /// `None` if each edge costs 1.
    chosen: Option<&'a str>,
    is_users_choice: bool,
}

fn listed<'a, 'b: 'a>(usages: impl IntoIterator<Item = &'a Usage<'b>>) -> String {
    let names: Vec<_> = usages.into_iter().map(|it| format!("`{}`", excerpt(it.name))).collect();
    names.join(", ")
}

impl<'a> Costs<'a> {
    pub(super) fn choose(edges: &'a [Edge], options: &Options) -> Result<Self, InputError> {
        let mut usages = BTreeMap::new();
        for edge in edges {
            for (name, value) in edge.attributes.iter() {
                let new =
                    Usage { name, first_line: edge.line, has_number: false, has_amount: false };
                let usage = usages.entry(name).or_insert(new);
                usage.has_number = usage.has_number || number(value).is_some();
                usage.has_amount |= value.starts_with(|first: char| first.is_ascii_digit());
            }
        }
        let usages: Vec<Usage> = usages.into_values().collect();
        let chosen = match &options.cost {
            _ if overrides::ignores_costs(options) => None,
            Some(wanted) => Some(
                named(&usages, &wanted.to_string())
                    .map_err(|error| error.on_line(edges.first().map_or(1, |edge| edge.line)))?,
            ),
            None => evident(&usages, edges)?,
        };
        Ok(Self { usages, chosen, is_users_choice: options.cost.is_some() })
    }

    pub(super) fn of(&self, edge: &Edge, notes: &mut Notes) -> Result<f64, InputError> {
        let Some(name) = self.chosen else { return Ok(1.0) };
        // DOT, networkx and Gephi agree that a missing weight is 1. No other attribute has a default.
        let has_default = name.eq_ignore_ascii_case("weight");
        match edge.attributes.get(name) {
            Some(value) => number(value).ok_or_else(|| {
                InputError::new(format!(
                    "this edge's `{name}` is `{}`, which is not a number; name the cost with `graph:cost=NAME`, or count edges with `graph:cost=none`",
                    excerpt(value)
                ))
            }),
            None if has_default && self.is_users_choice => {
                notes.add(edge.line, &format!("edges without a `{name}`, such as this one, cost 1"));
                Ok(1.0)
            }
            None if has_default => refuse!(
                "this edge has no `{name}`, though others have; with `graph:cost={name}` such edges cost 1, and with `graph:cost=none` all do"
            ),
            None => refuse!(
                "this edge has no `{name}`, though others have; give it one, or count edges with `graph:cost=none`"
            ),
        }
    }

    /// Says what is the cost, and what is not.
    pub(super) fn explain(&self, draft: &mut Draft, notes: &mut Notes) {
        let cost =
            self.chosen.map_or("1 for each edge".into(), |name| format!("the attribute `{name}`"));
        let unused = || self.usages.iter().filter(|usage| Some(usage.name) != self.chosen);
        let numeric: Vec<_> = unused().filter(|usage| usage.has_number).collect();
        if let Some(line) = numeric.iter().map(|usage| usage.first_line).min() {
            let names = listed(numeric);
            notes.add(line, &format!("the cost is {cost}, and the numbers in {names} are not used; `graph:cost=NAME` changes that"));
        } else if let Some(caption) = unused().find(|usage| usage.is_among(CAPTIONS))
            && self.chosen.is_none()
            && !self.is_users_choice
        {
            notes.add(
                caption.first_line,
                &format!("each edge costs 1, since no `{}` is a number", caption.name),
            );
        }
        draft.fact("cost", cost);
        if unused().next().is_some() {
            draft.fact("left out", format!("the edges' {}", listed(unused())));
        }
    }
}

fn named<'a>(usages: &[Usage<'a>], wanted: &str) -> Result<&'a str, InputError> {
    let exact = usages.iter().find(|usage| usage.name == wanted);
    match exact.or_else(|| usages.iter().find(|usage| usage.name.eq_ignore_ascii_case(wanted))) {
        Some(usage) => Ok(usage.name),
        None if usages.is_empty() => refuse!("no edge has the attribute `{wanted}`, or any other"),
        None => refuse!("no edge has the attribute `{wanted}`; there are {}", listed(usages)),
    }
}

/// The one attribute whose name says that it is the cost, or several that agree.
fn evident<'a>(usages: &[Usage<'a>], edges: &[Edge]) -> Result<Option<&'a str>, InputError> {
    let all = |test: fn(&Usage) -> bool| usages.iter().filter(|it| test(it)).collect::<Vec<_>>();
    let mut candidates = all(|it| it.is_among(COSTS) || it.is_among(CAPTIONS) && it.has_number);
    if candidates.is_empty() {
        let unknown: Vec<_> = usages.iter().filter(|it| it.may_be_cost()).collect();
        if let Some(first) = unknown.first() {
            refuse!(line first.first_line,
                "the edges have numbers in {}, but no name says that it is the cost; name it, such as `graph:cost={}`, or count edges with `graph:cost=none`",
                listed(unknown.iter().copied()), first.name
            );
        }
        candidates = all(|it| it.is_among(CAPTIONS) && it.has_amount);
    }
    candidates.sort_by_key(|it| !it.is_among(COSTS));
    let Some(first) = candidates.first() else { return Ok(None) };
    let value = |edge: &Edge, name| edge.attributes.get(name).and_then(number).map(f64::to_bits);
    let differs = |edge: &&Edge| {
        let mut others = candidates[1..].iter().filter_map(|other| value(edge, other.name));
        others.any(|other| Some(other) != value(edge, first.name))
    };
    if let Some(edge) = edges.iter().find(differs) {
        refuse!(line edge.line,
            "any of {} could be the cost; name one, such as `graph:cost={}`",
            listed(candidates.iter().copied()), first.name
        );
    }
    Ok(Some(first.name))
}
