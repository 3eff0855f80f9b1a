//! A trace in the format of Posthoc, a viewer of searches.

use searchlab_engine::Event;
use searchlab_puzzles::Scene;
use serde::Serialize;
use serde_json::json;

use super::record::{Moment, Trace};
use crate::numbers::amount::Amount;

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
}

#[derive(Serialize)]
struct Spot {
    x: f64,
    y: f64,
}

#[derive(Serialize)]
struct File<'a> {
    version: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    views: Option<serde_json::Value>,
    events: Vec<PosthocEvent<'a>>,
}

pub(crate) fn posthoc(trace: &Trace, scene: Option<&Scene>) -> Vec<u8> {
    let spot = |place: usize| match scene? {
        Scene::Cells { columns, .. } => {
            Some(Spot { x: (place % columns) as f64, y: (place / columns) as f64 })
        }
        Scene::Graph { coordinates, .. } => {
            coordinates.as_ref().map(|all| Spot { x: all[place][0], y: -all[place][1] })
        }
        _ => None,
    };
    let event = |kind, node: usize| {
        let it = &trace.nodes[node];
        let (id, parent) = (trace.text(node), it.parent.map(|parent| trace.text(parent)));
        PosthocEvent {
            kind,
            id,
            parent,
            g: it.g,
            h: it.h,
            f: trace.f(node),
            spot: spot(trace.states[it.state].place),
        }
    };
    // A viewer keeps one parent for each state, so a child that is dropped must not name its own.
    let of_moment = |&Moment { event: what, node, .. }: &Moment| match what {
        Event::Queued => Some(event("generating", node)),
        Event::Expanded => Some(event("expanding", node)),
        Event::Pass(_) => Some(event("source", node)),
        Event::Solution => Some(event("destination", node)),
        _ => None,
    };
    let source = (!trace.nodes.is_empty()).then(|| event("source", 0));
    let fill = "${{ ({ source: '#009e73', destination: '#aa2288', expanding: '#a9d4f0' })[$.type] ?? '#f7d060' }}";
    let cell = json!({ "$": "rect", "x": "${{ $.x }}", "y": "${{ $.y }}", "width": 1, "height": 1, "fill": fill });
    let file = File {
        version: "1.4.0",
        views: matches!(scene, Some(Scene::Cells { .. })).then(|| json!({ "main": [cell] })),
        events: source.into_iter().chain(trace.moments.iter().filter_map(of_moment)).collect(),
    };
    let mut bytes = serde_json::to_vec(&file).expect("all keys are strings");
    bytes.push(b'\n');
    bytes
}
