//! A graph whose nodes and edges carry attributes, and what those mean for a search.

use super::attributes::{Attributes, number, truth};
use super::costs::{Costs, Edge};
use super::overrides;
use super::tree::Value;
use crate::InputError;
use crate::builtin::graph::formats::degrees;
use crate::builtin::graph::names::Names;
use crate::builtin::graph::network::{Draft, Ways};
use crate::builtin::graph::options::Options;
use crate::error::refuse;
use crate::reading::Notes;
use crate::reading::cells::excerpt;

pub(super) const FRAME_NOTE: &str = "a group that has no edge of its own is not taken as a node";

pub(super) struct Node<'a> {
    pub(super) attributes: Attributes<'a>,
    line: usize,
}

#[derive(Default)]
pub(super) struct Graph<'a> {
    ids: Names,
    /// How many nodes the file's list of them has.
    declared: usize,
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) edges: Vec<Edge<'a>>,
    /// The attribute that names the nodes, and those names, if the ids do not.
    labels: Option<(&'static str, Names)>,
    /// In words, where the ids come from, unless that is each node's `id`.
    pub(super) origin_of_ids: Option<String>,
    /// As on a screen. In a drawing of the graph it grows upward.
    pub(super) y_grows_downward: bool,
}

/// From the value of a `directed` attribute.
pub(super) fn stated_ways(directed: &str) -> Result<Ways, InputError> {
    match truth(directed) {
        Some(true) => Ok(Ways::One),
        Some(false) => Ok(Ways::Both),
        None => refuse!("`directed` is true or false, or 1 or 0, not `{}`", excerpt(directed)),
    }
}

/// What a graph or an edge states in its field `directed`.
pub(super) fn directed(record: &Value) -> Result<Option<Ways>, InputError> {
    let ways =
        |value: &Value| stated_ways(&value.text()).map_err(|error| error.on_line(value.line));
    record.get("directed").map(ways).transpose()
}

impl<'a> Graph<'a> {
    /// The node with this id. If it is new, it gets these attributes.
    pub(super) fn node(&mut self, id: &str, attributes: &Attributes<'a>, line: usize) -> u32 {
        let node = self.ids.add(id);
        if node as usize == self.nodes.len() {
            self.nodes.push(Node { attributes: attributes.clone(), line });
        }
        node
    }

    /// For formats that list each node once.
    pub(super) fn declare(
        &mut self,
        id: &str,
        attributes: &Attributes<'a>,
        line: usize,
    ) -> Result<(), InputError> {
        let node = self.node(id, attributes, line) as usize;
        if node < self.declared {
            refuse!(line line, "the node `{}` is already on line {}", excerpt(id), self.nodes[node].line);
        }
        self.declared += 1;
        Ok(())
    }

    /// For the same formats: a node that an edge names. A file may also list no node at all.
    pub(super) fn end(&mut self, id: &str, line: usize) -> Result<u32, InputError> {
        let node = self.node(id, &Attributes::default(), line);
        if self.declared > 0 && node as usize >= self.declared {
            refuse!(line line, "this edge names `{}`, which is not in the list of nodes", excerpt(id));
        }
        Ok(node)
    }

    /// Names the nodes by the first of these attributes in which all differ.
    pub(super) fn name_by(&mut self, attributes: &[&'static str], notes: &mut Notes) {
        for &attribute in attributes {
            let mut names = Names::default();
            for label in self.nodes.iter().filter_map(|node| node.attributes.find(attribute)) {
                names.add(label);
            }
            if names.len() == self.nodes.len() {
                self.labels = Some((attribute, names));
                return;
            }
            if names.len() > 0 {
                let note = format!(
                    "not every node has a `{attribute}` of its own, so that does not name them"
                );
                notes.add(self.nodes[0].line, &note);
            }
        }
    }

    /// For formats that have no direction by default.
    pub(super) fn note_unstated_direction(&self, options: &Options, notes: &mut Notes) {
        if let Some(edge) = self.edges.iter().find(|edge| edge.ways.or(options.ways).is_none()) {
            notes.add(edge.line, "the file does not say `directed`, so edges go both ways; `graph:directed=yes` changes that");
        }
    }

    pub(super) fn into_draft(
        self,
        form: &'static str,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<Draft, InputError> {
        if self.nodes.is_empty() {
            refuse!(line 1, "the {form} has no node");
        }
        let costs = Costs::choose(&self.edges, options)?;
        let mut draft = Draft::default();
        for edge in &self.edges {
            let here = |error: InputError| error.on_line(edge.line);
            let ways = overrides::ways(edge.ways, options).map_err(here)?;
            draft.add(edge.ends, costs.of(edge, notes).map_err(here)?, ways, edge.line)?;
        }
        costs.explain(&mut draft, notes);
        if let Some((source, mut spots)) = coordinates(&self.nodes, notes) {
            if self.y_grows_downward && source.starts_with("`x`") {
                for [_, y] in &mut spots {
                    *y = 0.0 - *y;
                }
            }
            draft.fact("coordinates", format!("the nodes' {source}"));
            draft.coordinates = Some(spots);
        }
        let (origin, names) = match self.labels {
            Some((attribute, names)) => (format!("each node's `{attribute}`"), names),
            None => (self.origin_of_ids.unwrap_or_else(|| "each node's `id`".into()), self.ids),
        };
        draft.fact("names", origin);
        (draft.names, draft.form) = (names, form);
        Ok(draft)
    }
}

/// Where they come from, and each node's x and y, if all nodes have them.
fn coordinates(nodes: &[Node], notes: &mut Notes) -> Option<(String, Vec<[f64; 2]>)> {
    const SOURCES: [&[&str]; 6] = [
        &["lon", "lat"],
        &["lng", "lat"],
        &["longitude", "latitude"],
        &["x", "y"],
        &["pos"],
        &["position"],
    ];
    for source in SOURCES {
        let names = format!("`{}`", source.join("` and `"));
        let mut spots: Vec<_> = nodes.iter().filter_map(|node| spot(node, source)).collect();
        if spots.is_empty() {
            continue;
        }
        if let Some(node) = nodes.iter().find(|node| spot(node, source).is_none()) {
            notes.add(
                node.line,
                &format!("this node lacks {names}, so they are not used as coordinates"),
            );
            continue;
        }
        if source[0].starts_with('l') {
            degrees::narrow(&mut spots, 1.0);
        }
        return Some((names, spots));
    }
    None
}

/// From two attributes, or from one such as `3,4!` or `(3, 4)`.
fn spot(node: &Node, source: &[&str]) -> Option<[f64; 2]> {
    let mut parts = source
        .iter()
        .filter_map(|name| node.attributes.find(name))
        .flat_map(|value| value.split([',', ' ', '!', '(', ')', '[', ']']))
        .filter(|part| !part.is_empty())
        .map(|part| number(part).filter(|coordinate| coordinate.abs() <= 1e100));
    Some([parts.next()??, parts.next()??])
}
