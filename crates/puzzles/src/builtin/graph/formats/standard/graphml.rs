//! `.graphml` files, with the labels and positions that yEd keeps in elements of its own.

use std::collections::{HashMap, HashSet};

use roxmltree::{Document, Node, ParsingOptions};

use super::attributed::{FRAME_NOTE, Graph, stated_ways};
use super::attributes::Attributes;
use super::costs::Edge;
use super::overrides;
use crate::InputError;
use crate::builtin::graph::network::{Draft, Ways};
use crate::builtin::graph::options::Options;
use crate::error::refuse;
use crate::reading::Notes;
use crate::reading::cells::excerpt;

const FORM: &str = "GraphML graph";

/// Any XML, so that other kinds are refused by their name.
pub(super) fn opens(text: &str) -> bool {
    let openings = ["<?xml", "<!--", "<!DOCTYPE", "<graphml", "<gexf"];
    openings.iter().any(|opening| text.trim_start().starts_with(opening))
}

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Draft, InputError> {
    overrides::allow(options, FORM, &["cost"])?;
    let xml = text.trim_start();
    let first_line = 1 + text[..text.len() - xml.len()].matches('\n').count();
    let breaks: Vec<usize> = xml.match_indices('\n').map(|(place, _)| place).collect();
    let parsing = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(xml, parsing).map_err(|error| {
        use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
        let has_ended = matches!(error, UnclosedRootNode | UnexpectedEndOfStream);
        let row = if has_ended { xml.lines().count() } else { error.pos().row as usize };
        InputError::new(format!("this is not valid XML: {error}")).on_line(first_line + row - 1)
    })?;
    let line = |it: Node| first_line + breaks.partition_point(|&place| place < it.range().start);
    let root = document.root_element();
    if !is(root, "graphml") {
        refuse!(line line(root), "this XML is `{}`; save the graph as GraphML", excerpt(root.tag_name().name()));
    }
    if let Some(second) = children(root, "graph").nth(1) {
        refuse!(line line(second), "a second graph begins here; a file holds one");
    }
    // A node may hold a graph, whose nodes and edges belong to the whole.
    let all = |tag| {
        root.descendants()
            .filter(move |it| is(*it, tag) && it.parent().is_some_and(|it| is(it, "graph")))
    };
    if let Some(hyperedge) = all("hyperedge").next() {
        refuse!(line line(hyperedge), "a hyperedge joins any number of nodes, but a move joins two");
    }
    let [node_keys, edge_keys] = ["node", "edge"].map(|kind| Keys::of(root, kind));
    let mut graph = Graph::default();
    graph.y_grows_downward = root.descendants().any(|it| is(it, "Geometry"));
    let ends: HashSet<&str> = all("edge")
        .flat_map(|edge| ["source", "target"].map(|end| edge.attribute(end)))
        .flatten()
        .collect();
    // yEd's group is a frame around nodes, unless an edge ends at it.
    let is_frame = |node: &Node| {
        node.has_attribute("yfiles.foldertype")
            && node.attribute("id").is_some_and(|id| !ends.contains(id))
    };
    for node in all("node") {
        if is_frame(&node) {
            notes.add(line(node), FRAME_NOTE);
            continue;
        }
        let mut add = || graph.declare(required(node, "id")?, &node_keys.read(node)?, line(node));
        add().map_err(|error| error.on_line(line(node)))?;
    }
    for edge in all("edge") {
        let line = line(edge);
        let mut read = || {
            let mut end = |name| graph.end(required(edge, name)?, line);
            let ends = [end("source")?, end("target")?];
            Ok(Edge { ends, ways: ways(edge)?, attributes: edge_keys.read(edge)?, line })
        };
        let edge = read().map_err(|error: InputError| error.on_line(line))?;
        graph.edges.push(edge);
    }
    if all("node").all(|node| node.attribute("id").is_some_and(is_serial)) {
        graph.name_by(&["name", "label"], notes);
    }
    graph.into_draft(FORM, options, notes)
}

fn is(element: Node, tag: &str) -> bool {
    element.tag_name().name() == tag
}

fn children<'a>(parent: Node<'a, 'a>, tag: &str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |child| is(*child, tag))
}

fn required<'a>(element: Node<'a, 'a>, name: &str) -> Result<&'a str, InputError> {
    let missing = || InputError::new(format!("this {} has no `{name}`", element.tag_name().name()));
    element.attribute(name).ok_or_else(missing)
}

/// Like `n0` or `n2::n0`, which yEd and igraph write whatever a node is called.
fn is_serial(id: &str) -> bool {
    id.split("::").all(|part| part.strip_prefix('n').is_some_and(|it| it.parse::<u32>().is_ok()))
}

fn ways(edge: Node) -> Result<Option<Ways>, InputError> {
    if let Some(directed) = edge.attribute("directed") {
        return stated_ways(directed).map(Some);
    }
    match edge.parent().and_then(|graph| graph.attribute("edgedefault")) {
        Some("directed") => Ok(Some(Ways::One)),
        Some("undirected") => Ok(Some(Ways::Both)),
        Some(other) => {
            refuse!("`edgedefault` is `directed` or `undirected`, not `{}`", excerpt(other))
        }
        None => Ok(None),
    }
}

/// The attributes that are declared for nodes, or those for edges.
#[derive(Default)]
struct Keys<'a> {
    names: HashMap<&'a str, &'a str>,
    defaults: Attributes<'a>,
}

impl<'a> Keys<'a> {
    fn of(root: Node<'a, 'a>, kind: &str) -> Self {
        let mut keys = Self::default();
        let applies = |key: &Node| key.attribute("for").is_none_or(|it| it == kind || it == "all");
        for key in children(root, "key").filter(applies) {
            let Some(id) = key.attribute("id") else { continue };
            let name = key.attribute("attr.name").unwrap_or(id);
            keys.names.insert(id, name);
            if let Some(default) = children(key, "default").find_map(|it| it.text()) {
                keys.defaults.set(name, default);
            }
        }
        keys
    }

    fn read(&self, element: Node<'a, 'a>) -> Result<Attributes<'a>, InputError> {
        let mut attributes = self.defaults.clone();
        // Some programs write `<edge weight="3">`.
        for plain in element.attributes() {
            if !["id", "source", "target", "directed", "sourceport", "targetport"]
                .contains(&plain.name())
            {
                attributes.set(plain.name(), plain.value());
            }
        }
        for data in children(element, "data") {
            let key = required(data, "key")?;
            let text: String =
                data.children().filter(Node::is_text).filter_map(|it| it.text()).collect();
            attributes.set(self.names.get(key).copied().unwrap_or(key), text);
            for inner in data.descendants() {
                match (inner.tag_name().name(), inner.text()) {
                    ("NodeLabel" | "EdgeLabel", Some(label))
                        if attributes.get("label").is_none() =>
                    {
                        attributes.set("label", label);
                    }
                    ("Geometry", _) => {
                        inner.attributes().for_each(|it| attributes.set(it.name(), it.value()));
                    }
                    _ => {}
                }
            }
        }
        Ok(attributes)
    }
}
