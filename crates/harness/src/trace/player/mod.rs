//! One offline page that plays traces. It gets columns of numbers, from which it draws any step
//! afresh, so going back is as quick as going on.

use std::collections::{BTreeMap, HashMap};

use searchlab_engine::Event;
use searchlab_puzzles::{Grid, Picture, Scene};
use serde_json::{Value, json};

use super::record::Moment;
use super::search::Trace;
use super::steps::{Entry, Frontier, Place};
use crate::numbers::amount::Amount;
use crate::render::draw::{GraphLayout, tree_places};
use crate::render::table::html::{escape, page};

/// A quiz asks for so many steps, and offers so many nodes for each.
const QUIZ_STEPS: usize = 200;
const QUIZ_CHOICES: usize = 10;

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
        concat!(include_str!("views.js"), include_str!("panel.js"), include_str!("player.js")),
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
    stays.sort_by_key(|stay| stay.entry.0);
    let mut born = vec![None; trace.nodes.len()];
    let (mut notes, mut passes, mut values) = (BTreeMap::new(), Vec::new(), Vec::new());
    let (mut taken, mut choices) = (trace.taken.clone(), Vec::new());
    trace.for_each_step(|step| {
        if let Some(meeting) = trace.meeting().filter(|_| trace.is_goal(step.number - 1)) {
            taken[step.number - 1] = meeting.nodes[0];
        } else {
            // A map has no room to show a child that is dropped.
            let is_shown = |it: &&Moment| {
                (!is_on_map || it.event == Event::Queued) && !trace.lies_below(it, step.limit)
            };
            for node in step.moments.iter().filter(is_shown).map(|it| it.node).chain([step.node]) {
                born[node].get_or_insert(step.number);
            }
        }
        passes.extend(step.opens_pass.then_some(step.number));
        notes.extend(Some((step.number, trace.note(step))).filter(|(_, note)| !note.is_empty()));
        values.extend([step.score, step.limit.unwrap_or(0.0)].map(finite));
        if step.number < QUIZ_STEPS.min(trace.taken.len()) {
            choices.push(wrong_choices(trace, step.number, step.frontier));
        }
    });
    for &Stay { entry: (Place { node, .. }, _), from, .. } in &stays {
        born[node] = born[node].into_iter().chain([from]).min();
    }
    let kept: Vec<usize> = (0..born.len()).filter(|&node| born[node].is_some()).collect();
    let number = |node: usize| kept.binary_search(&node).ok();
    let numbers = |nodes: &[usize]| nodes.iter().map(|&node| number(node)).collect::<Vec<_>>();
    let parents: Vec<Option<usize>> =
        kept.iter().map(|&node| trace.nodes[node].parent.and_then(number)).collect();
    let column =
        |value: &dyn Fn(usize) -> Value| kept.iter().map(|&node| value(node)).collect::<Value>();
    let stay = |&Stay { entry, from, until }: &Stay| {
        // Most are just the score, which takes less room as a number.
        let values = trace.values(entry);
        let values = values.parse().map_or(json!(values), |score| json!(Amount(score)));
        [json!(number(entry.0.node)), json!(from), json!(until), values]
    };
    json!({
        "label": trace.label(),
        "setup": trace.setup.to_string(),
        "conclusion": trace.conclusion(),
        "rule": trace.rule(),
        "isInformed": trace.is_informed,
        "scoreName": trace.score_name(),
        "limitName": trace.limit_name(),
        "taken": numbers(&taken),
        "values": values,
        "passes": passes,
        "notes": notes,
        "choices": choices,
        "joinedPath": trace.meeting().map(|_| numbers(&trace.last_path())),
        "solution": is_on_map.then(|| trace.solution.iter().map(|it| it.1).collect::<Vec<_>>()),
        "sharesPlaces": is_on_map && trace.shares_places(),
        "places": (!is_on_map).then(|| tree_places(&parents)),
        "parent": parents,
        "born": column(&|node| json!(born[node])),
        "state": column(&|node| json!(trace.nodes[node].state)),
        "g": column(&|node| json!(trace.nodes[node].g)),
        "h": column(&|node| json!(trace.nodes[node].h.and_then(finite))),
        "f": column(&|node| json!(finite(trace.nodes[node].f))),
        "stays": stays.iter().flat_map(stay).collect::<Vec<_>>(),
        "text": trace.states.iter().map(|state| state.text.as_str()).collect::<Vec<_>>(),
        "place": is_on_map.then(|| trace.states.iter().map(|state| state.place).collect::<Vec<_>>()),
        "boards": (!is_on_map).then(|| boards(trace.states.iter().map(|state| state.picture.as_ref()))),
        "hasSmallBoards": !is_on_map && trace.has_small_boards(trace.taken.iter().copied().take(1)),
    })
}

/// For some states of the frontier that the step with this index does not take, why it does not.
fn wrong_choices(trace: &Trace, index: usize, frontier: &Frontier) -> BTreeMap<usize, String> {
    let right = trace.nodes[trace.chosen(index)].state;
    let states = frontier.entries().map(|(place, _)| trace.nodes[place.node].state);
    let reason = |state: usize| (state, trace.why_not(index, &trace.states[state].text, frontier));
    states.filter(|&state| state != right).take(QUIZ_CHOICES - 1).map(reason).collect()
}

/// JSON has no infinity, so that is `null`.
fn finite(value: f64) -> Option<Amount> {
    value.is_finite().then_some(Amount(value))
}

fn stays(trace: &Trace) -> Vec<Stay> {
    let (mut stays, mut open, mut seen) = (Vec::<Stay>::new(), HashMap::new(), 0);
    for (span, step) in trace.spans.iter().zip(1..) {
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
                let entry = (Place::of(trace, moment), moment.score);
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
