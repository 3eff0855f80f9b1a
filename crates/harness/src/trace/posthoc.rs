//! A trace in the format of Posthoc, a viewer of searches.

use searchlab_engine::Event;
use searchlab_puzzles::Scene;
use serde::Serialize;
use serde_json::{Value, json};

use super::record::Moment;
use super::search::Trace;
use crate::numbers::amount::Amount;
use crate::render::draw::GraphLayout;

const FILL: &str = "${{ ({ source: '#009e73', destination: '#aa2288', expanding: '#a9d4f0' })[$.type] ?? '#f7d060' }}";
/// The most edges that are drawn behind a search. The viewer tests each for every event.
const MOST_EDGES: usize = 300;

#[derive(Serialize)]
struct PosthocEvent<'a> {
    #[serde(rename = "type")]
    kind: &'static str,
    id: &'a str,
    #[serde(rename = "pId")]
    parent: Option<&'a str>,
    g: Amount,
    h: Option<f64>,
    f: f64,
    #[serde(flatten)]
    spot: Option<Spot>,
    /// On a graph, the parent's spot, or else its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<Spot>,
}

#[derive(Clone, Copy, Serialize)]
struct Spot {
    x: f64,
    y: f64,
}

#[derive(Serialize)]
struct File<'a> {
    version: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    views: Option<Value>,
    /// The viewer draws the path through these points.
    #[serde(skip_serializing_if = "Option::is_none")]
    pivot: Option<Value>,
    events: Vec<PosthocEvent<'a>>,
}

/// Where the places of a map are, and how they are drawn.
struct Drawing {
    spots: Box<dyn Fn(usize) -> Option<Spot>>,
    view: Vec<Value>,
    pivot: Value,
}

impl Drawing {
    fn of_cells(columns: usize) -> Self {
        Self {
            spots: Box::new(move |it| {
                Some(Spot { x: (it % columns) as f64, y: (it / columns) as f64 })
            }),
            view: vec![
                json!({ "$": "rect", "x": "${{ $.x }}", "y": "${{ $.y }}", "width": 1, "height": 1, "fill": FILL }),
            ],
            pivot: json!({ "x": "${{ $.x + 0.5 }}", "y": "${{ $.y + 0.5 }}", "scale": 1 }),
        }
    }

    /// A graph keeps its own coordinates, if it has any.
    fn of_graph(layout: &GraphLayout, coordinates: Option<&[[f64; 2]]>) -> Self {
        let spot = |(&node, &[x, y]): (&usize, &[f64; 2])| {
            let own = |all: &[[f64; 2]]| Spot { x: all[node][0], y: -all[node][1] };
            (node, coordinates.map_or(Spot { x: (x * 1e3).round(), y: (y * 1e3).round() }, own))
        };
        let spots: std::collections::HashMap<_, _> = layout.spots.iter().map(spot).collect();
        let span = |of: fn(&Spot) -> f64| {
            spots.values().map(of).fold(f64::MIN, f64::max)
                - spots.values().map(of).fold(f64::MAX, f64::min)
        };
        let radius =
            span(|it| it.x).max(span(|it| it.y)).max(1e-6) / (spots.len() as f64).sqrt() / 12.0;
        let line = |points: Value, colour: &str| json!({ "$": "path", "points": points, "lineWidth": radius / 3.0, "fill": colour });
        let mut view = Vec::new();
        for edge in layout.edges.iter().filter(|_| layout.edges.len() <= MOST_EDGES) {
            let mut road = line(json!([spots[&edge.from], spots[&edge.to]]), "#b0b0b0");
            road["$if"] = json!("${{ $.type == 'source' }}");
            view.push(road);
        }
        let here = json!({ "x": "${{ $.x }}", "y": "${{ $.y }}" });
        view.push(line(json!([{ "x": "${{ $.from.x }}", "y": "${{ $.from.y }}" }, here]), FILL));
        view.push(json!({ "$": "circle", "x": here["x"], "y": here["y"], "radius": radius, "fill": FILL }));
        let pivot = json!({ "x": here["x"], "y": here["y"], "scale": 2.0 * radius });
        Self { spots: Box::new(move |place| spots.get(&place).copied()), view, pivot }
    }
}

pub(crate) fn posthoc(trace: &Trace, scene: Option<&Scene>) -> Vec<u8> {
    let drawing = match scene {
        Some(Scene::Cells { columns, .. }) => Some(Drawing::of_cells(*columns)),
        Some(Scene::Graph { names, coordinates, arcs }) => {
            let focus: Vec<usize> = trace.states.iter().map(|state| state.place).collect();
            let layout = GraphLayout::new(names.len(), coordinates.as_deref(), arcs, &focus);
            Some(Drawing::of_graph(&layout, coordinates.as_deref()))
        }
        _ => None,
    };
    let spot = |node: usize| (drawing.as_ref()?.spots)(trace.states[trace.nodes[node].state].place);
    let is_graph = matches!(scene, Some(Scene::Graph { .. }));
    let event = |kind, node: usize, score: f64| {
        let it = &trace.nodes[node];
        PosthocEvent {
            kind,
            id: trace.text(node),
            parent: it.parent.map(|parent| trace.text(parent)),
            g: it.g,
            h: it.h,
            f: trace.f(node, score),
            spot: spot(node),
            from: it.parent.and_then(spot).or(spot(node)).filter(|_| is_graph),
        }
    };
    // A viewer keeps one parent for each state, so a child that is dropped must not name its own.
    let of_moment = |&Moment { event: what, node, score, .. }: &Moment| match what {
        Event::Queued => Some(event("generating", node, score)),
        Event::Expanded => Some(event("expanding", node, score)),
        Event::Pass(_) => Some(event("source", node, score)),
        Event::Solution => Some(event("destination", node, score)),
        _ => None,
    };
    let source = trace.nodes.first().map(|start| event("source", 0, start.f));
    let file = File {
        version: "1.4.0",
        views: drawing.as_ref().map(|it| json!({ "main": it.view })),
        pivot: drawing.as_ref().map(|it| it.pivot.clone()),
        events: source.into_iter().chain(trace.moments.iter().filter_map(of_moment)).collect(),
    };
    let mut bytes = serde_json::to_vec(&file).expect("all keys are strings");
    bytes.push(b'\n');
    bytes
}
