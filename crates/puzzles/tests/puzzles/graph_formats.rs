//! Graphs in the formats that have a specification.

use searchlab_puzzles::{InputError, Map, MapFiles, Reading, Statement};

use crate::{family, solve};

fn read(options: &str, text: &str) -> Result<Map, InputError> {
    let graphs = family(format!("graph:{options}").trim_end_matches(':'));
    assert!(graphs.is_map(text), "{text}");
    graphs.read_map(&MapFiles::new(text))
}

/// Each query is like `a -> b = 3`.
#[track_caller]
fn check(options: &str, text: &str, queries: &[&str]) -> Map {
    let map = read(options, text).unwrap();
    for query in queries {
        let (ends, cost) = query.split_once(" = ").unwrap();
        let instance = family("graph").instance_on(&map, &Statement::new(ends)).unwrap();
        let found = solve(&instance, "uniform-cost").cost;
        let found = found.map_or("none".into(), |cost| instance.amount(cost).to_string());
        assert_eq!(found, cost, "{ends} in {text}");
    }
    map
}

#[track_caller]
fn refused(options: &str, text: &str, line: usize, cause: &str) {
    let error = read(options, text).err().unwrap();
    assert!(error.line() == Some(line) && error.to_string().contains(cause), "{error:?}");
}

#[track_caller]
fn fact<'a>(map: &'a Map, heading: &str) -> &'a str {
    &map.facts.iter().find(|(other, _)| other == heading).unwrap().1
}

const DOT: &str = r#"/* roads */ strict DiGraph "in town" {
# 1 "roads.gv"
  rankdir=LR; node [shape=box] edge [weight=2]
  a:e -> b:p:n -> {c; "d \"" + "1\""} // a in b -> c
  subgraph far { edge [weight=1e+1]; c -> <<b>e</b>> }
  a -> b [weight="3", color=red][style=bold]
}"#;

const GRAPHML: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="w" for="edge" attr.name="length"><default>7</default></key>
<key id="l" for="edge" attr.name="lanes"/>
<key id="x" for="node" attr.name="lon"/><key id="y" for="node" attr.name="lat"/>
<graph edgedefault="undirected">
<edge source="a&amp;b" target="c"><data key="w"> 1.5 </data><data key="l">2</data></edge>
<node id="a&amp;b"><data key="x">8</data><data key="y">50</data></node>
<node id="c"><data key="x">9</data><data key="y">50</data></node>
<node id="d"><data key="x">9</data><data key="y">51</data></node>
<edge source="c" target="d" directed="true"/>
</graph></graphml>"#;

const GML: &str = r#"Creator "me" # by hand
graph
[ directed 1
  node [ id 0 label "K&#246;ln" graphics [ x 1 y 2 ] ]
  node [ id 1 label "Z&uuml;rich" graphics [ x 4 y 6 ] ]
  edge [ source 0 target 1 value 2.5E+0 graphics [ width 3 ] ]
]"#;

const JSON: &str = r#"{"directed": true, "graph": {},
"nodes": [{"id": "K\u00f6ln", "pos": [0, 1]}, {"id": [0, 1], "pos": [2, 1]}],
"links": [{"source": "Köln", "target": [0, 1], "weight": 4, "name": null}]}"#;

const MATRIX: &str =
    "%%MatrixMarket matrix coordinate real general\n% roads\n3 3 2\n1 2 1.5\n2 3 0\n";

#[test]
fn dot_has_chains_subgraphs_and_defaults() {
    check("", DOT, &["a -> c = 5", "a -> d \"1\" = 5", "a -> <b>e</b> = 15", "b -> a = none"]);
    check("", "graph{a--b--c;d}", &["c -> a = 2", "a -> d = none"]);
    check("", "digraph{ {a b} -> {c -> d} e, f -> a }", &["b -> d = 1", "f -> c = 2"]);
    check("", "graph{ {edge[len=9] a--b} edge[len=2] b--c }", &["a -> c = 11"]);
    check("", "graph{ subgraph s {a} subgraph s {b} -- c }", &["a -> c = 1"]);
    check("", "graph{ -1.5--2e--3 }", &["-1.5 -> 3 = 2"]);
}

#[test]
fn a_strict_graph_amends_an_edge_that_is_stated_again() {
    check("", "strict graph{a--b[cost=1] b--a[cost=5]}", &["a -> b = 5"]);
    check("", "graph{a--b[cost=1] b--a[cost=5]}", &["a -> b = 1"]);
}

#[test]
fn edges_lead_the_way_of_their_arrows() {
    let text = "digraph{a->b[dir=both] b->c[dir=back] c->d[dir=none]}";
    check("", text, &["b -> a = 1", "b -> c = none", "d -> a = 3"]);
    check("", "graph{a--b[dir=forward]}", &["a -> b = 1", "b -> a = none"]);
}

#[test]
fn bad_dot_gets_its_line_and_cause() {
    refused("", "graph {\na -> b }", 2, "written `--`");
    refused("", "digraph {\na -> b\n", 1, "never closed");
    refused("", "digraph {\na -> \"b }\n", 2, "quote");
    refused("", "digraph {\n/* a -> b }\n", 2, "comment");
    refused("", "digraph {\nA-1 -> b }", 2, "needs quotes");
    refused("", "digraph {\na -> b [weight 3] }", 2, "`=` after `weight`");
    refused("", "digraph {\na -> b [weight=-3] }", 2, "negative");
    refused("", "digraph { a }\ndigraph { b }", 2, "one graph");
}

#[test]
fn the_cost_is_evident_or_asked_for() {
    let both = "graph{\na--b[weight=2,label=7]}";
    refused("", both, 2, "`weight`, `label` could be the cost");
    assert_eq!(fact(&check("cost=label", both, &["a -> b = 7"]), "cost"), "the attribute `label`");
    check("cost=none", both, &["a -> b = 1"]);
    refused("cost=km", both, 2, "there are `label`, `weight`");
    check("", "graph{a--b[weight=2,label=2.0]}", &["a -> b = 2"]);
    check("", "graph{a--b[label=road,penwidth=3]}", &["a -> b = 1"]);
    refused("", "graph{a--b[Km=3]}", 1, "graph:cost=Km");
    check("cost=Km", "graph{a--b[Km=3]}", &["a -> b = 3"]);
    refused("", "graph{a--b[label=\"3 km\"]}", 1, "`3 km`, which is not a number");
}

#[test]
fn a_missing_cost_is_never_silently_one() {
    let text = "graph{a--b[weight=4]\nb--c}";
    refused("", text, 2, "has no `weight`");
    assert!(check("cost=weight", text, &["a -> c = 5"]).assumptions[0].starts_with("line 2"));
    refused("cost=len", &text.replace("weight", "len"), 2, "has no `len`");
}

#[test]
fn options_are_honoured_or_refused() {
    check("directed=no", "digraph{a->b}", &["b -> a = 1"]);
    check("directed=no", "p sp 2 1\na 1 2 3\n", &["2 -> 1 = 3"]);
    check("directed=no", MATRIX, &["3 -> 1 = 1.5"]);
    refused("directed=yes", "graph{a--b}", 1, "goes both ways");
    refused("directed=yes", &MATRIX.replace("general", "symmetric"), 1, "both ways");
    refused("form=matrix", GML, 1, "`form=` does not apply");
    refused("cost=3", MATRIX, 1, "`cost=` does not apply");
}

#[test]
fn graphml_has_defaults_and_edges_with_their_own_direction() {
    let map = check("", GRAPHML, &["a&b -> d = 8.5", "c -> a&b = 1.5", "d -> c = none"]);
    assert_eq!(fact(&map, "coordinates"), "the nodes' `lon` and `lat`");
    assert!(map.assumptions[0].contains("`lanes` are not used"));
    refused("", &GRAPHML.replace("target=\"d\"", "target=\"e\""), 11, "`e`, which is not in");
    refused("", &GRAPHML.replace("</graph>", "<hyperedge/></graph>"), 12, "hyperedge");
    refused("", &GRAPHML.replace("</graph></graphml>", ""), 11, "not valid XML");
    refused("", "<?xml version=\"1.0\"?>\n<gexf/>", 2, "`gexf`");
}

#[test]
fn yed_keeps_names_and_costs_in_labels() {
    let node = |id: u8, name: &str| {
        format!(
            "<node id='n{id}'><data key='d0'><y:ShapeNode><y:Geometry x='{id}' y='0'/>\
             <y:NodeLabel x='5'>{name}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>"
        )
    };
    let text = format!(
        "<graphml xmlns:y='y'><graph edgedefault='directed'>{}{}<edge id='e0' source='n0' target='n1'>\
         <data key='d1'><y:PolyLineEdge><y:EdgeLabel>12</y:EdgeLabel></y:PolyLineEdge></data></edge></graph></graphml>",
        node(0, "Old Town"),
        node(1, "Port")
    );
    let map = check("", &text, &["Old Town -> Port = 12"]);
    assert_eq!(fact(&map, "coordinates"), "the nodes' `x` and `y`");
}

#[test]
fn gml_names_nodes_by_their_labels() {
    let map = check("", GML, &["Köln -> Zürich = 2.5", "Zürich -> Köln = none"]);
    assert_eq!(fact(&map, "coordinates"), "the nodes' `x` and `y`");
    check("", "graph [ node [ id 4 ] node [ id 7 ] edge [ source 4 target 7 ] ]", &["7 -> 4 = 1"]);
    refused("", &GML.replace("id 1", "id 0"), 5, "already on line 4");
    refused("", &GML.replace("target 1", ""), 6, "no `target`");
    refused("", GML.trim_end_matches(']'), 3, "never closed");
}

#[test]
fn json_as_networkx_d3_and_cytoscape_write_it() {
    check("", JSON, &["Köln -> (0, 1) = 4", "(0, 1) -> Köln = none"]);
    let d3 = r#"{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": 3}]}"#;
    check("", d3, &["a -> b = 3"]);
    check("directed=yes", d3, &["a -> b = none"]);
    refused("", &d3.replace(": 1", ": 2"), 1, "0 to 1");
    let ids =
        r#"{"nodes": [{"id": 1}, {"id": 0}, {"id": 2}], "edges": [{"source": 0, "target": 2}]}"#;
    check("", ids, &["0 -> 2 = 1", "1 -> 2 = none"]);
    let lists = r#"{"directed": true, "nodes": [{"id": 5}, {"id": 0}], "adjacency": [[{"id": 0, "weight": 2}], []]}"#;
    check("", lists, &["5 -> 0 = 2", "0 -> 5 = none"]);
    let cytoscape = r#"{"elements": [{"data": {"id": "a"}}, {"data": {"id": "b"}},
        {"data": {"id": "ab", "source": "a", "target": "b", "weight": 6}}]}"#;
    check("", cytoscape, &["a -> b = 6"]);
    check("", r#"{"nodes": ["a", "b"], "edges": [["a", "b", 8]]}"#, &["a -> b = 8"]);
    let own = r#"{"edges": [{"u": "a", "v": "b", "km": 2}]}"#;
    refused("", own, 1, "graph:from=NAME");
    check("from=u:to=v:cost=km", own, &["a -> b = 2"]);
    refused("", &JSON.replace("4,", "4"), 3, "expected `,` or `}`");
}

#[test]
fn matrix_market_in_each_layout() {
    check("", MATRIX, &["1 -> 3 = 1.5", "2 -> 1 = none"]);
    let banner = |rest: &str| format!("%%MatrixMarket matrix {rest}");
    check(
        "",
        &banner("coordinate pattern symmetric\n4 4 2\n2 1\n3 2\n"),
        &["1 -> 3 = 2", "1 -> 4 = none"],
    );
    check(
        "",
        &banner("array integer general\n2 2\n0\n5\n0\n0\n"),
        &["2 -> 1 = 5", "1 -> 2 = none"],
    );
    check("", &banner("array real symmetric\n3 3\n0\n1\n0\n0\n2\n0\n"), &["1 -> 3 = 3"]);
    refused("", &MATRIX.replace("3 3 2", "3 4 2"), 3, "square");
    refused("", &MATRIX.replace("3 3 2", "3 3 5"), 5, "announces 5 entries");
    refused("", &MATRIX.replace("2 3 0", "0 3 1"), 5, "nodes are 1 to 3");
    refused("", &MATRIX.replace("real", "complex"), 1, "`complex`");
}

#[test]
fn dimacs_arcs_read_alike_however_they_are_spaced() {
    check("", "c\np sp 3 2\na 1 2 50\r\nc\na\t2  3 0.5 \n", &["1 -> 3 = 50.5"]);
    refused("", "p sp 3 1\na 1 4 5\n", 2, "nodes are 1 to 3");
    refused("", "p sp 3 1\na 1 4294967298 5\n", 2, "nodes are 1 to 3");
    refused("", "p aux sp co 1\nv 1 2 3\n", 1, "--coordinates");
}

#[test]
fn dimacs_queries_are_pairs_or_sources() {
    let (graphs, mut reading) = (family("graph"), Reading::default());
    let queries = |text, reading: &Reading| {
        assert!(!graphs.is_map(text));
        let contents = graphs.read_file(text, reading).map_err(|error| error.to_string())?;
        Ok::<Vec<_>, String>(contents.statements.iter().map(ToString::to_string).collect())
    };
    assert_eq!(
        queries("c x\np aux sp p2p 2\nq 1 2\nq 3 1\n", &reading).unwrap(),
        ["1 -> 2", "3 -> 1"]
    );
    assert!(queries("p aux sp p2p 2\nq 1 2\n", &reading).unwrap_err().contains("announces 2"));
    assert!(queries("p aux sp ss 1\ns 4\n", &reading).unwrap_err().contains("--goal"));
    reading.goal = Some("1".into());
    assert_eq!(queries("p aux sp ss 1\ns 4\n", &reading).unwrap(), ["4"]);
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let deep = |opening: &str| opening.repeat(100_000);
    refused("", &format!("graph {}", deep("{")), 1, "nested");
    refused("", &deep("graph [ "), 1, "nested");
    refused("", &format!("{{\"nodes\": [], \"links\": {}", deep("[")), 1, "nested");
    refused("", &format!("<graphml>{}{}</graphml>", deep("<a>"), deep("</a>")), 1, "no node");
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    for text in [DOT, GRAPHML, GML, JSON] {
        for (end, _) in text.char_indices() {
            let result = family("graph").read_map(&MapFiles::new(&text[..end]));
            // Before the format shows, the text may pass for a list of edges.
            assert!(result.is_err() || end < 60, "{}", &text[..end]);
        }
    }
}

#[test]
fn yed_is_drawn_upright_and_without_its_groups() {
    let text = "<graphml><graph edgedefault='directed'>\
        <node id='g' yfiles.foldertype='group'><graph>\
        <node id='low'><data key='d'><Geometry x='1' y='50'/></data></node>\
        </graph></node></graph></graphml>";
    let map = read("", text).unwrap();
    let Some((searchlab_puzzles::Scene::Graph { names, coordinates, .. }, _)) =
        family("graph").scene(&map)
    else {
        panic!("no scene");
    };
    assert_eq!((names, coordinates), (vec!["low".into()], Some(vec![[1.0, -50.0]])));
    assert_eq!(fact(&map, "direction"), "none, since there is no edge");
}

#[test]
fn the_facts_say_which_key_names_the_nodes() {
    let text =
        r#"{"nodes": [{"name": "p"}, {"name": "q"}], "links": [{"source": 0, "target": 1}]}"#;
    assert_eq!(fact(&check("", text, &["p -> q = 1"]), "names"), "each node's `name`");
}
