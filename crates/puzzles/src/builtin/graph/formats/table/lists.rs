//! Adjacency lists and dictionaries: a node, then its neighbours, perhaps each with a cost.

use std::collections::HashSet;

use super::arrows::{arrow, name_and_cost};
use super::attributes::cost_in;
use super::cells::{Separator, halves, inside, unquoted};
use super::reader::{Lines, SAMPLE, Table};
use crate::InputError;
use crate::builtin::graph::formats::fields::{self, is_end, is_infinite, is_number};
use crate::builtin::graph::network::Ways;
use crate::builtin::graph::options::{Column, Form};
use crate::error::refuse;
use crate::reading::Line;
use crate::reading::cells::excerpt;

struct List<'a> {
    node: &'a str,
    items: Vec<&'a str>,
    /// Whether a colon or an arrow follows the node.
    is_marked: bool,
}

impl<'a> List<'a> {
    fn of(line: &'a str, separator: Separator) -> Self {
        let marked = arrow(line, Separator::SPACE)
            .filter(|(_, direction, _)| direction.is_some())
            .map(|(node, _, rest)| (node, rest));
        let is_one_name = |(name, _): (&str, &str)| {
            !name.contains([',', ';', ':', '(']) && !name.split(' ').any(is_number)
        };
        if let Some((node, rest)) =
            marked.filter(|(_, rest)| name_and_cost(rest).is_some_and(is_one_name))
        {
            return Self { node, items: vec![rest], is_marked: true };
        }
        let is_one_node =
            |(node, _): &(&str, &str)| !node.contains('\t') && halves(node, b',').is_none();
        let colon = || {
            halves(line, b':').filter(is_one_node).filter(|(node, rest)| {
                halves(node, b' ').is_none()
                    || !rest.starts_with(|first: char| first.is_ascii_digit())
            })
        };
        let Some((node, rest)) = marked.or_else(colon) else {
            let mut parts = separator.parts(line).filter(|part| !part.is_empty());
            return Self {
                node: parts.next().unwrap_or_default(),
                items: parts.collect(),
                is_marked: false,
            };
        };
        let rest = rest
            .strip_prefix("set")
            .filter(|call| call.starts_with('('))
            .map_or(rest, |call| inside(call).unwrap_or(rest));
        let is_pair = |inner: &&str| {
            rest.starts_with('(')
                && name_and_cost(inner).is_some_and(|(name, _)| halves(name, b',').is_none())
        };
        let inner = inside(rest).filter(|inner| !is_pair(inner));
        let rest = inner.unwrap_or(rest);
        let has = |sign| halves(rest, sign).is_some();
        let is_spaced = inner.is_none()
            && has(b' ')
            && !Separator::SPACE
                .parts(rest)
                .any(|part| part.ends_with(',') || part.starts_with(','));
        let separator = match () {
            () if inner.is_none() && has(b'\t') => Separator::TAB,
            () if has(b';') => Separator::SEMICOLON,
            () if is_spaced => Separator::SPACE,
            () => Separator::COMMA,
        };
        Self {
            node,
            items: separator.parts(rest).filter(|item| !item.is_empty() && *item != "->").collect(),
            is_marked: true,
        }
    }
}

/// From `b,4`, `b:4`, `b(4)`, `('b', 4)` or `(4, 'b')`.
fn pair(item: &str) -> Option<(&str, &str)> {
    if let Some((one, other)) = inside(item).and_then(|inner| halves(inner, b',')) {
        return Some(if is_number(one) && !is_number(other) && !other.starts_with('{') {
            (other, one)
        } else {
            (one, other)
        });
    }
    halves(item, b':').or_else(|| name_and_cost(item))
}

/// Lists that no edge list could be. Each node has one line.
fn are_lists(lists: &[List], is_whole_file: bool) -> bool {
    let nodes: HashSet<&str> = lists.iter().map(|list| list.node).collect();
    let most = |holds: &dyn Fn(&List) -> bool| {
        lists.iter().filter(|list| holds(list)).count() * 2 > lists.len()
    };
    let is_edge = |list: &List| match list.items[..] {
        [_] => true,
        [_, cost] => is_number(inside(cost).unwrap_or(cost)) || cost.starts_with('{'),
        _ => false,
    };
    let items = || lists.iter().flat_map(|list| &list.items);
    let has_pairs = |list: &List| {
        list.items.iter().all(|item| {
            pair(item).is_some_and(|(name, cost)| is_number(cost) && nodes.contains(name))
        })
    };
    let is_ragged = lists.iter().any(|list| list.items.len() != lists[0].items.len());
    let is_beyond_edges = lists
        .iter()
        .enumerate()
        .any(|(index, list)| !is_edge(list) && (index > 0 || !list.items.is_empty()));
    let names_nodes =
        |item: &&str| nodes.contains(item) || is_number(item) && !is_number(lists[0].node);
    nodes.len() == lists.len()
        && items().next().is_some()
        && (most(&|list| list.is_marked) && is_beyond_edges
            || most(&has_pairs) && items().any(|item| !nodes.contains(item))
            || is_beyond_edges
                && (is_ragged || !items().any(|item| is_number(item)))
                && (items().all(names_nodes)
                    || !is_whole_file
                        && most(&|list| !is_edge(list))
                        && lists
                            .windows(2)
                            .filter(|two| two[0].items.len() != two[1].items.len())
                            .count()
                            * 2
                            > lists.len()))
}

/// Reads nothing, and is false, unless the lines are lists.
pub(super) fn read<'a>(table: &mut Table, lines: &impl Lines<'a>) -> Result<bool, InputError> {
    let separator = table.separator;
    let mut head = lines.clone();
    let (first, second) = (head.next(), head.next());
    let is_count = |line: &Line| {
        line.numbers::<1>().is_some()
            && second.is_some_and(|next| List::of(next.text, separator).is_marked)
    };
    let header = first.filter(|line| table.options.header.unwrap_or_else(|| is_count(line)));
    let lines = lines.clone().skip(usize::from(header.is_some()));
    let data = || lines.clone().take_while(|&line| !is_end(line));
    let lists =
        |most| data().take(most).map(|line| List::of(line.text, separator)).collect::<Vec<_>>();
    let sample = lists(SAMPLE);
    let has_colons = data().take(SAMPLE).all(|line| {
        Separator::SPACE
            .parts(line.text)
            .next()
            .is_some_and(|first| first.ends_with(':') && !first.starts_with('('))
    });
    if sample.is_empty()
        || table.options.form != Some(Form::Lists)
            && !has_colons
            && !are_lists(&sample, sample.len() < SAMPLE)
    {
        return Ok(false);
    }
    table.draft.form = "adjacency list";
    if let Some(line) = header {
        table.set_aside(line, "a header");
    }
    add_all(table, &lines)?;
    if let Some(line) = header {
        check_counts(table, line)?;
    }
    let line = first.map_or(1, |line| line.number);
    // networkx lists an undirected edge at only one of its ends.
    if table.ways.is_none() && !sample[0].is_marked && table.draft.mirror_arcs() {
        table.notes.add(line, "no edge is listed at both of its ends, and each is taken to go both ways; the option directed=yes says the opposite");
    } else {
        table.settle_direction(line);
    }
    Ok(true)
}

/// A header `NODES EDGES` must agree with the arcs as they were listed.
fn check_counts(table: &Table, header: Line) -> Result<(), InputError> {
    let counts = header.numbers::<2>().or_else(|| header.numbers().map(|[n, m, _]| [n, m]));
    let (named, listed) = (table.draft.names.len(), table.draft.edge_count());
    if counts.is_some_and(|[nodes, edges]| {
        named > nodes || listed != edges && listed != edges.saturating_mul(2)
    }) {
        refuse!(line header.number, "`{}` counts nodes and edges, but the lists have {named} nodes and {listed} neighbours; mend or remove this line", excerpt(header.text.trim()));
    }
    Ok(())
}

pub(super) fn read_dictionary(table: &mut Table, items: &[Line]) -> Result<(), InputError> {
    table.draft.form = "dictionary";
    let mut keys = Vec::new();
    for item in items {
        let Some((key, value)) = halves(item.text, b':') else {
            refuse!(line item.number, "a dictionary holds `node: neighbours`, not `{}`", excerpt(item.text));
        };
        if !value.starts_with(['{', '[', '(']) && !value.starts_with("set(") {
            refuse!(line item.number, "the neighbours of {} must be a list or a dictionary, not `{}`", excerpt(key), excerpt(value));
        }
        keys.push(unquoted(key).to_lowercase());
    }
    let has = |wanted: &str| keys.iter().any(|key| key == wanted);
    let is_named_below = |name: &str| {
        items
            .iter()
            .filter_map(|item| halves(item.text, b':'))
            .any(|(_, value)| value.contains(name))
    };
    if has("edges") || has("source") && has("target") && !is_named_below("target") {
        refuse!(line items[0].number, "the keys of this dictionary name parts of a table, not nodes; keep only the list of edges, or save it as CSV");
    }
    add_all(table, &items.iter().copied())?;
    table.settle_direction(items.first().map_or(1, |item| item.number));
    Ok(())
}

/// As in `Arad 366 Zerind 75`, and not as in `a 4,2`.
fn is_own_number(item: &str) -> bool {
    is_number(item) && !item.contains(',') || is_infinite(item)
}

/// How many numbers stand before the first neighbour, such as an estimate or coordinates.
fn skip_own_numbers(table: &mut Table, list: &List, line: Line) -> Result<usize, InputError> {
    let own = list.items.iter().take_while(|item| is_own_number(item)).count();
    let rest = &list.items[own..];
    if rest.iter().any(|item| is_number(item)) && rest.last().is_some_and(|it| !is_own_number(it)) {
        refuse!("the costs seem to stand before the neighbours; write each after its neighbour");
    }
    table.notes.add(line.number, "the numbers between a node and its first neighbour are not used; estimates go in a file for --estimates");
    Ok(own)
}

fn add_all<'a>(table: &mut Table, lines: &impl Lines<'a>) -> Result<(), InputError> {
    let options = table.options;
    if options.from.is_some()
        || options.to.is_some()
        || matches!(options.cost, Some(Column::Numbered(_)))
        || options.form.is_some_and(|form| form != Form::Lists)
    {
        refuse!(line 1, "this is read as lists of neighbours, which have no columns; leave out the options from, to, cost and form");
    }
    let separator = table.separator;
    let (mut are_names_numbers, mut all_open_with_number, mut has_words) = (false, true, false);
    fields::until_end(lines.clone(), |line| {
        let list = List::of(line.text, separator);
        all_open_with_number &= list.items.first().is_some_and(|item| is_own_number(item));
        has_words = has_words || !list.items.iter().all(|item| is_own_number(item));
        let node = unquoted(list.node);
        are_names_numbers |= is_number(&node);
        table.draft.names.add(&node);
        Ok(())
    })?;
    let has_own_numbers = all_open_with_number && has_words && !are_names_numbers;
    let listed = table.draft.names.len();
    let (mut has_costs, mut first_without) = (false, None);
    fields::until_end(lines.clone(), |line| {
        let list = List::of(line.text, separator);
        let from = table.draft.names.add(&unquoted(list.node));
        let own = if has_own_numbers { skip_own_numbers(table, &list, line)? } else { 0 };
        let mut items = list.items.into_iter().skip(own).peekable();
        while let Some(item) = items.next() {
            let is_node = table.draft.names.exactly(&unquoted(item)).is_some();
            let (name, cost) = pair(item).filter(|_| !is_node).unwrap_or_else(|| {
                (
                    item,
                    items.next_if(|next| !are_names_numbers && is_number(next)).unwrap_or_default(),
                )
            });
            // A space may part a cost from its name, as in `b: 4` and `b (4)`.
            let is_its_cost = |next: &&str| {
                cost.is_empty() && (item.ends_with(':') || inside(next).is_some_and(is_number))
            };
            let cost = items.next_if(is_its_cost).map_or(cost, |next| inside(next).unwrap_or(next));
            if is_infinite(cost) {
                continue;
            }
            let cost = cost_in(table, &unquoted(cost), line.number)?;
            has_costs |= cost.is_some();
            first_without = first_without.or(cost.is_none().then_some(line.number));
            let to = table.draft.names.add(&unquoted(name));
            if to as usize == listed {
                table.notes.add(
                    line.number,
                    &format!(
                        "`{}` is taken as a node, though it has no list of its own",
                        excerpt(&unquoted(name))
                    ),
                );
            }
            table.draft.add(
                [from, to],
                cost.unwrap_or(1.0),
                table.ways.unwrap_or(Ways::One),
                line.number,
            )?;
        }
        Ok(())
    })?;
    if let (true, Some(line)) = (has_costs, first_without) {
        table
            .notes
            .add(line, "other edges have a cost but one here has none, so it is taken to cost 1");
    }
    table.draft.fact("each list", "a node, then its neighbours");
    if has_own_numbers {
        table.draft.fact("left out", "the numbers between a node and its first neighbour");
    }
    table
        .draft
        .fact("cost", if has_costs { "the number with each neighbour" } else { "1 for each edge" });
    Ok(())
}
