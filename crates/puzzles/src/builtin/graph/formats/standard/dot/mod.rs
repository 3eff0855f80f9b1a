//! DOT, the language of Graphviz: <https://graphviz.org/doc/info/lang.html>.

mod tokens;

use std::collections::{BTreeSet, HashMap};

use tokens::{Token, Tokens};

use super::attributed::Graph;
use super::attributes::{Attributes, Text};
use super::costs::Edge;
use super::overrides;
use super::tree::check_depth;
use crate::InputError;
use crate::builtin::graph::network::{Draft, Ways};
use crate::builtin::graph::options::Options;
use crate::error::refuse;
use crate::reading::Notes;
use crate::reading::cells::excerpt;

const FORM: &str = "DOT graph";
/// `{a b …} -> {c d …}` makes many edges of little text.
const MOST_EDGES: usize = 10_000_000;

pub(super) fn opens(text: &str) -> bool {
    let header = || Parser::new(text).map(|parser| parser.tokens.is_at("{"));
    let is_digraph = || Tokens::new(text).map(|tokens| tokens.is_at("digraph"));
    header() == Ok(true) || is_digraph() == Ok(true) && text.contains('{')
}

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Draft, InputError> {
    overrides::allow(options, FORM, &["cost"])?;
    let mut parser = Parser::new(text)?;
    parser.block(&mut Scope::default(), &Defaults::default(), 0)?;
    parser.tokens.eat(";")?;
    if parser.tokens.next != Token::End {
        refuse!(line parser.tokens.line, "{} follows the graph's closing `}}`; a file holds one graph", parser.tokens.next);
    }
    for edge in &mut parser.graph.edges {
        follow_arrows(edge)?;
        if edge.attributes.get("style").is_some_and(|style| style.contains("invis")) {
            notes.add(edge.line, "invisible edges, such as this one, count like any other");
        }
    }
    parser.graph.into_draft(FORM, options, notes)
}

/// An edge leads the way that `dir` draws its arrows.
fn follow_arrows(edge: &mut Edge) -> Result<(), InputError> {
    let Some(direction) = edge.attributes.get("dir") else { return Ok(()) };
    edge.ways = Some(match direction {
        "forward" => Ways::One,
        "back" => {
            edge.ends.reverse();
            Ways::One
        }
        "both" | "none" => Ways::Both,
        _ => {
            refuse!(line edge.line, "`dir` is forward, back, both or none, not `{}`", excerpt(direction))
        }
    });
    edge.attributes.set("dir", "");
    Ok(())
}

#[derive(Clone, Default)]
struct Defaults<'a> {
    node: Attributes<'a>,
    edge: Attributes<'a>,
}

/// A graph or subgraph. One with a name may be opened again.
#[derive(Default)]
struct Scope<'a> {
    nodes: BTreeSet<u32>,
    /// Those that it sets itself.
    defaults: Defaults<'a>,
    subgraphs: HashMap<Text<'a>, Self>,
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    ways: Ways,
    is_strict: bool,
    graph: Graph<'a>,
    /// The edges that a later statement may amend, by their ends and `key`.
    known: HashMap<([u32; 2], Option<String>), usize>,
}

impl<'a> Parser<'a> {
    /// Reads up to the first `{`.
    fn new(text: &'a str) -> Result<Self, InputError> {
        let mut tokens = Tokens::new(text)?;
        let is_strict = tokens.eat("strict")?;
        let ways = if tokens.eat("digraph")? {
            Ways::One
        } else if tokens.eat("graph")? {
            Ways::Both
        } else {
            return Err(tokens.expected("`graph` or `digraph`"));
        };
        tokens.optional_id()?;
        Ok(Self { tokens, ways, is_strict, graph: Graph::default(), known: HashMap::new() })
    }

    fn block(
        &mut self,
        scope: &mut Scope<'a>,
        outer: &Defaults<'a>,
        depth: usize,
    ) -> Result<(), InputError> {
        let line = self.tokens.line;
        check_depth(depth, line)?;
        if !self.tokens.eat("{")? {
            return Err(self.tokens.expected("`{`"));
        }
        let mut defaults = outer.clone();
        defaults.node.update(&scope.defaults.node);
        defaults.edge.update(&scope.defaults.edge);
        while !self.tokens.eat("}")? {
            if self.tokens.next == Token::End {
                refuse!(line line, "the `{{` that opens here is never closed");
            } else if self.tokens.eat("graph")? {
                self.defaults("graph")?;
            } else if self.tokens.eat("node")? {
                scope.defaults.node.update(&self.defaults("node")?);
                defaults.node.update(&scope.defaults.node);
            } else if self.tokens.eat("edge")? {
                scope.defaults.edge.update(&self.defaults("edge")?);
                defaults.edge.update(&scope.defaults.edge);
            } else if !self.tokens.eat(";")? {
                self.statement(scope, &defaults, depth)?;
            }
        }
        Ok(())
    }

    fn defaults(&mut self, keyword: &str) -> Result<Attributes<'a>, InputError> {
        if !self.tokens.is_at("[") {
            refuse!(line self.tokens.line, "`{keyword}` is a keyword, which `[` follows; as a name it needs quotes");
        }
        self.attributes()
    }

    fn attributes(&mut self) -> Result<Attributes<'a>, InputError> {
        let mut attributes = Attributes::default();
        while self.tokens.eat("[")? {
            while !self.tokens.eat("]")? {
                let name = self.tokens.id("an attribute or `]`")?;
                if !self.tokens.eat("=")? {
                    return Err(self.tokens.expected(&format!("`=` after `{}`", excerpt(&name))));
                }
                attributes.set(name, self.tokens.id("a value")?);
                while self.tokens.eat(",")? || self.tokens.eat(";")? {}
            }
        }
        Ok(attributes)
    }

    /// Nodes, a subgraph, a chain of edges between such, or an attribute of the graph.
    fn statement(
        &mut self,
        scope: &mut Scope<'a>,
        defaults: &Defaults<'a>,
        depth: usize,
    ) -> Result<(), InputError> {
        let line = self.tokens.line;
        let first = self.tokens.optional_id()?;
        if first.is_some() && self.tokens.eat("=")? {
            return self.tokens.id("a value").map(drop);
        }
        let is_subgraph = first.is_none();
        let mut chain = vec![self.operand(first, line, scope, defaults, depth)?];
        let (arrow, wrong, kind) = match self.ways {
            Ways::One => ("->", "--", "digraph"),
            Ways::Both => ("--", "->", "graph"),
        };
        while self.tokens.eat(arrow)? {
            let line = self.tokens.line;
            let first = self.tokens.optional_id()?;
            chain.push(self.operand(first, line, scope, defaults, depth)?);
        }
        if self.tokens.is_at(wrong) {
            refuse!(line self.tokens.line, "the edges of a `{kind}` are written `{arrow}`, not `{wrong}`");
        }
        let own = self.attributes()?;
        if let ([nodes], false) = (&chain[..], is_subgraph) {
            for &node in nodes {
                self.graph.nodes[node as usize].attributes.update(&own);
            }
        }
        let mut all = defaults.edge.clone();
        all.update(&own);
        for pair in chain.windows(2) {
            if self.graph.edges.len() + pair[0].len() * pair[1].len() > MOST_EDGES {
                refuse!(line line, "a {FORM} has at most {MOST_EDGES} edges");
            }
            for &from in &pair[0] {
                pair[1].iter().for_each(|&to| self.join([from, to], &own, &all, line));
            }
        }
        Ok(())
    }

    /// The nodes of a subgraph, or of a list whose `first` id has been read.
    fn operand(
        &mut self,
        first: Option<Text<'a>>,
        line: usize,
        scope: &mut Scope<'a>,
        defaults: &Defaults<'a>,
        depth: usize,
    ) -> Result<Vec<u32>, InputError> {
        let nodes = match first {
            Some(id) => self.nodes(id, line, defaults)?,
            None => self.subgraph(scope, defaults, depth + 1)?,
        };
        scope.nodes.extend(&nodes);
        Ok(nodes)
    }

    fn nodes(
        &mut self,
        mut id: Text<'a>,
        line: usize,
        defaults: &Defaults<'a>,
    ) -> Result<Vec<u32>, InputError> {
        let mut nodes = Vec::new();
        loop {
            nodes.push(self.graph.node(&id, &defaults.node, line));
            while self.tokens.eat(":")? {
                self.tokens.id("a port")?;
            }
            if !self.tokens.eat(",")? {
                return Ok(nodes);
            }
            id = self.tokens.id("a node")?;
        }
    }

    fn subgraph(
        &mut self,
        outer: &mut Scope<'a>,
        defaults: &Defaults<'a>,
        depth: usize,
    ) -> Result<Vec<u32>, InputError> {
        let has_keyword = self.tokens.eat("subgraph")?;
        if !has_keyword && !self.tokens.is_at("{") {
            return Err(self.tokens.expected("a node or a subgraph"));
        }
        let mut nameless = Scope::default();
        let scope = match self.tokens.optional_id()? {
            Some(name) => outer.subgraphs.entry(name).or_default(),
            None => &mut nameless,
        };
        self.block(scope, defaults, depth)?;
        Ok(scope.nodes.iter().copied().collect())
    }

    /// A new edge gets `all` attributes. One that is stated again gets only the statement's `own`.
    fn join(&mut self, ends: [u32; 2], own: &Attributes<'a>, all: &Attributes<'a>, line: usize) {
        let edges = &mut self.graph.edges;
        let key = if self.is_strict { None } else { own.get("key").map(String::from) };
        if self.is_strict || key.is_some() {
            let mut pair = ends;
            if self.ways == Ways::Both {
                pair.sort_unstable();
            }
            let place = *self.known.entry((pair, key)).or_insert(edges.len());
            if let Some(edge) = edges.get_mut(place) {
                return edge.attributes.update(own);
            }
        }
        edges.push(Edge { ends, ways: Some(self.ways), attributes: all.clone(), line });
    }
}
