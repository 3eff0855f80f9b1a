//! A trace as its search tree, or as the part of a map that it explored. Both show the last pass.

use std::collections::{HashMap, HashSet};

use searchlab_engine::Event;
use searchlab_puzzles::Scene;

use super::record::Trace;
use super::table::number;
use crate::render::draw::{Exploration, Figure, MapFigure, Role, Subject, TreeFigure, TreeNode};

pub(crate) fn tree_figure(trace: &Trace) -> Figure {
    let path: HashSet<usize> =
        trace.taken.last().into_iter().flat_map(|&last| trace.path(last)).collect();
    let frontier: HashSet<usize> =
        trace.frontier(trace.taken.len()).into_iter().map(|(.., node)| node).collect();
    let steps: HashMap<usize, usize> = trace.taken.iter().copied().zip(1..).collect();
    let moments = trace.moments[trace.last_pass()..]
        .iter()
        .filter(|moment| !matches!(moment.event, Event::Pass(_)));
    let mut shown: Vec<usize> =
        moments.map(|moment| moment.node).chain(path.iter().copied()).collect();
    shown.sort_unstable();
    shown.dedup();
    let drawn = |&node: &usize| {
        let (it, step) = (&trace.nodes[node], steps.get(&node).copied());
        let mut lines: Vec<String> = trace.text(node).split('/').map(String::from).collect();
        if lines.len() > 8 || trace.states.iter().take(8).all(|state| state.picture.is_none()) {
            lines = vec![trace.text(node).into()];
        }
        lines.push(
            it.h.map_or_else(|| format!("g {}", it.g), |h| format!("g {}, h {}", it.g, number(h))),
        );
        lines.extend(it.h.map(|_| format!("f {}", number(trace.f(node)))));
        let role = match step {
            _ if path.contains(&node) => Role::Path,
            Some(_) => Role::Expanded,
            None if frontier.contains(&node) => Role::Frontier,
            None => Role::Dropped,
        };
        TreeNode {
            parent: it.parent.and_then(|parent| shown.binary_search(&parent).ok()),
            lines,
            step,
            role,
        }
    };
    let title = format!("{}: {}", trace.label(), trace.conclusion());
    Figure::new("", title, Subject::Tree(TreeFigure(shown.iter().map(drawn).collect())))
}

pub(crate) fn map_figure(title: &str, scene: Scene, goals: Vec<usize>, traces: &[Trace]) -> Figure {
    let exploration = |trace: &Trace| {
        let place = |node: usize| trace.states[trace.nodes[node].state].place;
        let expansions = trace.moments[trace.last_pass()..]
            .iter()
            .filter(|moment| moment.event == Event::Expanded);
        let path = trace
            .solution
            .clone()
            .or_else(|| Some(trace.path(*trace.taken.last()?).into_iter().map(place).collect()));
        Exploration {
            caption: format!("{}: {}", trace.label(), trace.conclusion().replace("solved at ", "")),
            expanded: expansions.map(|moment| place(moment.node)).collect(),
            frontier: trace
                .frontier(trace.taken.len())
                .into_iter()
                .map(|(.., node)| place(node))
                .collect(),
            path: path.unwrap_or_default(),
        }
    };
    Figure::new(
        "",
        title,
        Subject::Map(MapFigure {
            scene,
            goals,
            estimates: Vec::new(),
            searches: traces.iter().map(exploration).collect(),
        }),
    )
}
