//! One offline page that plays traces. It gets columns of numbers, from which it draws any step
//! afresh, so going back is as quick as going on.

use std::collections::{BTreeMap, HashMap};

use searchlab_engine::{Event, Side};
use searchlab_puzzles::{Grid, Picture, Scene};
use serde_json::{Value, json};

use super::record::Trace;
use super::steps::Entry;
use crate::render::draw::{GraphLayout, tree_places};
use crate::render::table::html::{escape, page};

/// A node's time in the frontier, from after one step until after another.
struct Stay {
    entry: Entry,
    from: usize,
    until: usize,
}

pub(crate) fn player(title: &str, scene: Option<&(Scene, Vec<usize>)>, traces: &[Trace]) -> String {
    let searches: Vec<Value> = traces.iter().map(|trace| search(trace, scene.is_some())).collect();
    let data = json!({ "scene": scene.map(|(scene, goals)| backdrop(scene, goals, traces)), "searches": searches });
    // Within a script, only `<` can end the text.
    let data = data.to_string().replace('<', "\\u003c");
    let body = format!(
        "<h1>{}</h1>\n{}<script type=\"application/json\" id=\"data\">{data}</script>",
        escape(title),
        include_str!("body.html")
    );
    page(
        title,
        include_str!("player.css"),
        &body,
        concat!(include_str!("views.js"), include_str!("player.js")),
    )
}

fn backdrop(scene: &Scene, goals: &[usize], traces: &[Trace]) -> Value {
    match scene {
        Scene::Cells { columns, costs } => {
            let runs: Vec<_> = costs.chunk_by(Option::eq).map(|run| (run[0], run.len())).collect();
            json!({ "columns": columns, "rows": costs.len() / columns, "runs": runs, "goals": goals })
        }
        Scene::Graph { names, coordinates, arcs } => {
            let seen = traces.iter().flat_map(|trace| &trace.states).map(|state| state.place);
            let focus: Vec<usize> = goals.iter().copied().chain(seen).collect();
            let layout = GraphLayout::new(names.len(), coordinates.as_deref(), arcs, &focus);
            let short = |share: f64| (share * 1e4).round() / 1e4;
            let spots: BTreeMap<_, _> = layout
                .spots
                .iter()
                .map(|(node, &[x, y])| (node, (short(x), short(y), &names[*node])))
                .collect();
            let edges: Vec<_> = layout
                .edges
                .iter()
                .map(|edge| (edge.from, edge.to, edge.cost, edge.is_one_way))
                .collect();
            json!({ "spots": spots, "edges": edges, "size": layout.size(), "goals": goals })
        }
        _ => Value::Null,
    }
}

fn search(trace: &Trace, is_on_map: bool) -> Value {
    let mut stays = stays(trace);
    stays.sort_by_key(|stay| stay.entry);
    let (mut born, mut notes, mut passes) =
        (vec![None; trace.nodes.len()], BTreeMap::new(), Vec::new());
    trace.for_each_step(|step| {
        // A map has no room to show a child that is dropped.
        let shown =
            step.moments.iter().filter(|moment| !is_on_map || moment.event == Event::Queued);
        for node in shown.map(|moment| moment.node).chain([step.node]) {
            born[node].get_or_insert(step.number);
        }
        passes.extend(step.pass.map(|_| step.number));
        notes.extend(Some((step.number, trace.note(step))).filter(|(_, note)| !note.is_empty()));
    });
    for &Stay { entry: (.., node), from, .. } in &stays {
        born[node] = born[node].into_iter().chain([from]).min();
    }
    let kept: Vec<usize> = (0..born.len()).filter(|&node| born[node].is_some()).collect();
    let number = |node: usize| kept.binary_search(&node).ok();
    let parents: Vec<Option<usize>> =
        kept.iter().map(|&node| trace.nodes[node].parent.and_then(number)).collect();
    let column =
        |value: &dyn Fn(usize) -> Value| kept.iter().map(|&node| value(node)).collect::<Value>();
    json!({
        "label": trace.label(),
        "setup": trace.setup.to_string(),
        "conclusion": trace.conclusion(),

        "taken": trace.taken.iter().map(|&node| number(node)).collect::<Vec<_>>(),
        "passes": passes,
        "notes": notes,
        "solution": trace.solution.as_ref().filter(|_| is_on_map),
        "places": (!is_on_map).then(|| tree_places(&parents)),
        "parent": parents,
        "born": column(&|node| json!(born[node])),
        "state": column(&|node| json!(trace.nodes[node].state)),
        "g": column(&|node| json!(trace.nodes[node].g)),
        "h": column(&|node| json!(trace.nodes[node].h.map(finite))),
        "f": column(&|node| json!(finite(trace.f(node)))),
        "stays": stays.iter().flat_map(|stay| [number(stay.entry.2), Some(stay.from), Some(stay.until)]).collect::<Vec<_>>(),
        "text": trace.states.iter().map(|state| state.text.as_str()).collect::<Vec<_>>(),
        "place": is_on_map.then(|| trace.states.iter().map(|state| state.place).collect::<Vec<_>>()),
        "boards": (!is_on_map).then(|| boards(trace.states.iter().map(|state| state.picture.as_ref()))),
    })
}

/// JSON has no infinity.
fn finite(value: f64) -> f64 {
    if value.is_finite() { value } else { -1.0 }
}

fn stays(trace: &Trace) -> Vec<Stay> {
    let (mut stays, mut open, mut seen) = (Vec::<Stay>::new(), HashMap::new(), 0);
    for (span, step) in trace.spans().into_iter().zip(1..) {
        for moment in &trace.moments[std::mem::replace(&mut seen, span.end)..span.end] {
            let ended: Vec<usize> = match moment.event {
                Event::Generated | Event::Reopened => continue,
                Event::Pass(_) => open.drain().map(|(_, stay)| stay).collect(),
                _ => Vec::from_iter(open.remove(&moment.node)),
            };
            for stay in ended {
                stays[stay].until = step;
            }
            if moment.event == Event::Queued {
                let entry =
                    (trace.nodes[moment.node].side == Side::Backward, moment.turn, moment.node);
                open.insert(moment.node, stays.len());
                stays.push(Stay { entry, from: step, until: trace.taken.len() + 1 });
            }
        }
    }
    stays.retain(|stay| stay.from < stay.until);
    stays
}

/// Each board as the numbers of its pieces, with 0 for an empty cell.
fn boards<'a>(pictures: impl Iterator<Item = Option<&'a Picture>> + Clone) -> Option<Value> {
    let (first, mut pieces) = (pictures.clone().flatten().next()?, vec![None]);
    let mut number = |piece| {
        pieces.iter().position(|known| *known == piece).unwrap_or_else(|| {
            pieces.push(piece);
            pieces.len() - 1
        })
    };
    let cells: Vec<Option<Vec<usize>>> = pictures
        .map(|picture| Some(picture?.cells.iter().map(|cell| number(cell.as_ref())).collect()))
        .collect();
    let pieces: Vec<_> = pieces
        .iter()
        .map(|piece| piece.map(|piece| (&piece.label, format!("{:?}", piece.colour))))
        .collect();
    Some(
        json!({ "columns": first.columns, "hex": first.grid == Grid::Hex, "pieces": pieces, "cells": cells }),
    )
}
