//! JSON with lists of nodes and edges, as networkx, d3, Cytoscape and the JSON Graph Format have it.

use super::attributed::{Graph, directed};
use super::attributes::{Attributes, Text};
use super::costs::Edge;
use super::tree::{Cursor, Kind, Value};
use super::{json, overrides};
use crate::InputError;
use crate::builtin::graph::network::Draft;
use crate::builtin::graph::options::Options;
use crate::error::refuse;
use crate::reading::Notes;
use crate::reading::cells::excerpt;

const FORM: &str = "node-link graph";
const ID_KEYS: [&str; 4] = ["id", "key", "name", "label"];

/// A dictionary of neighbours may open like this too.
pub(super) fn opens(text: &str) -> bool {
    let mut cursor = Cursor::new(text);
    cursor.skip_blanks();
    let keys = ["nodes", "links", "edges", "elements"];
    cursor.eat("{") && keys.iter().any(|key| text.contains(key))
}

pub(super) fn read(
    text: &str,
    options: &Options,
    notes: &mut Notes,
) -> Option<Result<Draft, InputError>> {
    if !opens(text) {
        return None;
    }
    match json::parse(text) {
        Ok(root) => Some(Lists::of(&root)?.read(options, notes)),
        Err(error) => text.contains("\"nodes\"").then_some(Err(error)),
    }
}

struct Lists<'a> {
    graph: &'a Value<'a>,
    /// Each with its key, where the nodes are a dictionary.
    nodes: Vec<(Option<&'a str>, &'a Value<'a>)>,
    /// Each with the place of the node that it leaves, where each node has a list.
    edges: Vec<(Option<u32>, &'a Value<'a>)>,
}

/// Cytoscape wraps the fields.
fn data<'a>(element: &'a Value<'a>) -> &'a Value<'a> {
    element
        .get("data")
        .filter(|_| element.get("id").or(element.get("source")).is_none())
        .unwrap_or(element)
}

impl<'a> Lists<'a> {
    fn of(root: &'a Value<'a>) -> Option<Self> {
        let only = root.get("graphs").and_then(Value::items).filter(|all| all.len() == 1);
        let places = [Some(root), root.get("graph"), only.map(|all| &all[0])];
        places.into_iter().flatten().find_map(Self::within)
    }

    fn within(graph: &'a Value<'a>) -> Option<Self> {
        let holder = graph.get("elements").unwrap_or(graph);
        if let Some(elements) = holder.items() {
            let is_edge = |element: &&'a Value<'a>| data(element).get("source").is_some();
            let nodes = elements.iter().filter(|it| !is_edge(it)).map(|it| (None, it)).collect();
            let edges: Vec<_> = elements.iter().filter(is_edge).map(|it| (None, it)).collect();
            return (!edges.is_empty()).then_some(Self { graph, nodes, edges });
        }
        let nodes = holder.get("nodes").map_or_else(Vec::new, |nodes| match nodes.items() {
            Some(items) => items.iter().map(|node| (None, node)).collect(),
            None => nodes.fields().iter().map(|(id, node)| (Some(&**id), node)).collect(),
        });
        let list = |key| holder.get(key).and_then(Value::items);
        let edges: Vec<_> = if let Some(edges) = list("links").or_else(|| list("edges")) {
            edges.iter().map(|edge| (None, edge)).collect()
        } else {
            let lists = list("adjacency").filter(|lists| lists.len() == nodes.len())?;
            let leaving = |(list, node): (&'a Value<'a>, u32)| {
                list.items().into_iter().flatten().map(move |edge| (Some(node), edge))
            };
            lists.iter().zip(0..).flat_map(leaving).collect()
        };
        // Otherwise `edges` is merely a node in a dictionary of neighbours.
        let is_edge = |edge: &Value| match edge.kind {
            Kind::List(_) => !nodes.is_empty(),
            _ => !edge.fields().is_empty(),
        };
        let is_graph = edges.first().map_or(!nodes.is_empty(), |(_, edge)| is_edge(edge));
        is_graph.then_some(Self { graph, nodes, edges })
    }

    fn read(&self, options: &Options, notes: &mut Notes) -> Result<Draft, InputError> {
        overrides::allow(options, FORM, &["from", "to", "cost"])?;
        let mut graph = Graph::default();
        for (place, &(key, node)) in self.nodes.iter().enumerate() {
            let mut attributes = node.attributes(&[]);
            attributes.update(&data(node).attributes(&[]));
            let id = key.map(Text::from).or_else(|| id(node));
            graph.declare(
                &id.unwrap_or_else(|| place.to_string().into()),
                &attributes,
                node.line,
            )?;
        }
        let links = self.edges.iter().map(|&(from, edge)| Link::of(from, data(edge), options));
        let links = links.collect::<Result<Vec<_>, _>>()?;
        let is_by_place = self.counts_places(&links);
        let usual = directed(self.graph)?;
        for link in links {
            let line = link.whole.line;
            let mut node = |end: &Value| match end.text() {
                place if is_by_place => match place.parse::<u32>() {
                    Ok(place) if (place as usize) < self.nodes.len() => Ok(place),
                    _ => refuse!(line line,
                        "this edge names `{}`, but the places in the list of nodes are 0 to {}",
                        excerpt(&place), self.nodes.len() - 1
                    ),
                },
                id if id.is_empty() => refuse!(line line, "an end of this edge has no name"),
                id => graph.end(&id, line),
            };
            let from = match link.from {
                Source::Place(place) => place,
                Source::Written(end) => node(end)?,
            };
            let ends = [from, node(link.to)?];
            let attributes = link.attributes;
            graph.edges.push(Edge {
                ends,
                ways: directed(link.whole)?.or(usual),
                attributes,
                line,
            });
        }
        if self.graph.get("elements").is_some() && self.has_serial_ids() {
            graph.name_by(&["name"], notes);
        }
        graph.note_unstated_direction(options, notes);
        graph.origin_of_ids = Some(self.origin_of_ids());
        let mut draft = graph.into_draft(FORM, options, notes)?;
        draft.fact("ends", if is_by_place { "places in the list of nodes, from 0" } else { "ids" });
        Ok(draft)
    }

    fn origin_of_ids(&self) -> String {
        match self.nodes.first() {
            None => "the ends of the edges".into(),
            Some((Some(_), _)) => "each node's key".into(),
            Some((None, node)) => match ID_KEYS.iter().find(|key| data(node).get(key).is_some()) {
                Some(key) => format!("each node's `{key}`"),
                None if id(node).is_some() => "the list of nodes".into(),
                None => "each node's place, from 0".into(),
            },
        }
    }

    /// Cytoscape's desktop program numbers the nodes itself.
    fn has_serial_ids(&self) -> bool {
        self.nodes.iter().all(|(_, node)| data(node).get("SUID").is_some())
    }

    /// Whether an edge's ends are places in the list of nodes, as in d3, and not ids.
    fn counts_places(&self, links: &[Link]) -> bool {
        let has_numeric_id = |&(key, node): &(Option<&str>, &Value)| {
            let id = if node.fields().is_empty() { Some(node) } else { data(node).get("id") };
            key.map(Text::from).or(id.map(Value::text)).is_some_and(|id| id.parse::<f64>().is_ok())
        };
        let is_place =
            |link: &Link| matches!(link.to.kind, Kind::Bare(it) if it.parse::<i64>().is_ok());
        !self.nodes.is_empty()
            && !self.nodes.iter().any(has_numeric_id)
            && links.iter().all(is_place)
    }
}

fn id<'a>(node: &'a Value<'a>) -> Option<Text<'a>> {
    match node.kind {
        Kind::Record(_) => ID_KEYS.iter().find_map(|key| data(node).get(key)).map(Value::text),
        _ => Some(node.text()),
    }
}

enum Source<'a> {
    Place(u32),
    Written(&'a Value<'a>),
}

/// An edge whose ends are not yet looked up.
struct Link<'a> {
    whole: &'a Value<'a>,
    from: Source<'a>,
    to: &'a Value<'a>,
    attributes: Attributes<'a>,
}

impl<'a> Link<'a> {
    fn of(place: Option<u32>, whole: &'a Value<'a>, options: &Options) -> Result<Self, InputError> {
        if let Some(items) = whole.items() {
            overrides::allow(options, "list of edges without keys", &["cost"])?;
            let mut attributes = Attributes::default();
            match items {
                [_, _] => {}
                [_, _, record @ Value { kind: Kind::Record(_), .. }] => {
                    attributes = record.attributes(&[])
                }
                [_, _, cost] => attributes.set("cost", cost.text()),
                _ => {
                    refuse!(line whole.line, "an edge is `[FROM, TO]` or `[FROM, TO, COST]`, not `{}`", excerpt(&whole.text()))
                }
            }
            return Ok(Self { whole, from: Source::Written(&items[0]), to: &items[1], attributes });
        }
        let mut taken = vec!["directed"];
        let mut end = |option: &str, given: Option<String>, usual: &[&str]| {
            let keys = given.as_deref().map_or(usual.to_vec(), |key| vec![key]);
            let is_end = |key: &str| keys.iter().any(|other| other.eq_ignore_ascii_case(key));
            let Some((key, value)) = whole.fields().iter().find(|(key, _)| is_end(key)) else {
                refuse!(line whole.line, "this edge has no `{}`; name the key with `graph:{option}=NAME`", keys[0]);
            };
            taken.push(key);
            // Once d3 has run, an end is the whole node.
            Ok(value.get("id").or(value.get("index")).unwrap_or(value))
        };
        let [from, to] =
            [&options.from, &options.to].map(|key| key.as_ref().map(ToString::to_string));
        let (from, to) = match place {
            Some(place) => {
                overrides::allow(options, "list of neighbours", &["to", "cost"])?;
                (Source::Place(place), end("to", to, &["id"])?)
            }
            None => (
                Source::Written(end("from", from, &["source", "from"])?),
                end("to", to, &["target", "to"])?,
            ),
        };
        Ok(Self { whole, from, to, attributes: whole.attributes(&taken) })
    }
}
