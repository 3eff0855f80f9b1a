//! A trace as its search tree, or as the part of a map that it explored. Both show the last pass.

use std::collections::{BTreeMap, HashSet};

use searchlab_engine::internal::Score;
use searchlab_puzzles::Scene;

use super::search::Trace;
use super::wording::number;
use crate::render::draw::{Exploration, Figure, MapFigure, Role, Subject, TreeFigure, TreeNode};

/// The most cells of a board that a tree shows.
const LARGEST_BOARD: usize = 144;

/// What a tree shows of a node.
#[derive(Default)]
struct Shown {
    steps: Vec<usize>,
    /// Its first and its last.
    scores: Option<[f64; 2]>,
}

impl Trace {
    /// Whether each of these nodes has a board that is small enough for a tree.
    pub(super) fn has_small_boards(&self, mut nodes: impl Iterator<Item = usize>) -> bool {
        nodes.all(|node| {
            let picture = self.states[self.nodes[node].state].picture.as_ref();
            picture.is_some_and(|picture| picture.cells.len() <= LARGEST_BOARD)
        })
    }

    fn last_pass(&self) -> BTreeMap<usize, Shown> {
        let mut shown = BTreeMap::<usize, Shown>::new();
        self.for_each_step(|step| {
            if step.opens_pass {
                shown.clear();
            }
            if self.is_goal(step.number - 1) && self.meeting().is_some() {
                return;
            }
            shown.entry(step.node).or_default().steps.push(step.number);
            for moment in step.moments.iter().filter(|it| !self.lies_below(it, step.limit)) {
                let scores = &mut shown.entry(moment.node).or_default().scores;
                scores.get_or_insert([moment.score; 2])[1] = moment.score;
            }
        });
        let frontier = self.frontier(self.taken.len());
        for node in self.last_path().into_iter().chain(frontier.entries().map(|it| it.0.node)) {
            shown.entry(node).or_default();
        }
        shown
    }

    /// Says that a tree is that of the last of several passes.
    fn last_limit(&self) -> Option<String> {
        let first = self.start_of_pass(self.taken.len().saturating_sub(1));
        let limit = number(self.moments.get(first).filter(|_| first > 0)?.score);
        Some(format!("; the last pass, with {} {limit}", self.limit_name()?))
    }

    fn lines(&self, node: usize, scores: Option<[f64; 2]>) -> Vec<String> {
        let it = &self.nodes[node];
        let Some(h) = it.h else {
            let is_by_depth = self.discipline.score == Score::Depth;
            return vec![if is_by_depth {
                format!("depth {}", it.depth)
            } else {
                format!("g {}", it.g)
            }];
        };
        let score = match (self.discipline.score, scores) {
            (Score::BackedUp, Some([first, last])) if last > first => {
                format!("f {} → {}", number(first), number(last))
            }
            (Score::Priority(_), Some([_, last])) => format!("priority {}", number(last)),
            _ => format!("f {}", number(it.f)),
        };
        vec![format!("g {}, h {}", it.g, number(h)), score]
    }
}

pub(crate) fn tree_figure(trace: &Trace) -> Figure {
    let path: HashSet<usize> = trace.last_path().into_iter().collect();
    let (frontier, shown) = (trace.frontier(trace.taken.len()), trace.last_pass());
    let nodes: Vec<usize> = shown.keys().copied().collect();
    let has_boards = trace.has_small_boards(nodes.iter().copied());
    let drawn = |(node, Shown { steps, scores }): (usize, Shown)| {
        let it = &trace.nodes[node];
        let role = match steps.first() {
            _ if path.contains(&node) => Role::Path,
            _ if frontier.entry(node).is_some() => Role::Frontier,
            Some(_) => Role::Expanded,
            None => Role::Dropped,
        };
        let name = (!has_boards).then(|| trace.text(node).to_owned());
        TreeNode {
            parent: it.parent.and_then(|parent| nodes.binary_search(&parent).ok()),
            board: trace.states[it.state].picture.clone().filter(|_| has_boards),
            lines: name.into_iter().chain(trace.lines(node, scores)).collect(),
            steps,
            role,
        }
    };
    let met = trace.meeting().map(|it| format!("; the ends meet at {}", trace.text(it.nodes[0])));
    let remark = met.or_else(|| trace.last_limit()).unwrap_or_default();
    let title = format!("{}: {}{remark}", trace.label(), trace.conclusion());
    Figure::new("", title, Subject::Tree(TreeFigure(shown.into_iter().map(drawn).collect())))
}

pub(crate) fn map_figure(title: &str, scene: Scene, goals: Vec<usize>, traces: &[Trace]) -> Figure {
    let exploration = |trace: &Trace| {
        let place = |node: usize| trace.states[trace.nodes[node].state].place;
        let first = trace.start_of_pass(trace.taken.len().saturating_sub(1));
        let steps = (0..trace.taken.len())
            .filter(|&it| trace.spans[it].start >= first && !trace.is_goal(it));
        let expanded: Vec<usize> = steps.map(|index| place(trace.taken[index])).collect();
        let mut frontier: Vec<usize> =
            trace.frontier(trace.taken.len()).entries().map(|it| place(it.0.node)).collect();
        if trace.shares_places() {
            let expanded: HashSet<_> = expanded.iter().collect();
            frontier.retain(|place| !expanded.contains(place));
        }
        let path = match &trace.solution[..] {
            [] => trace.last_path().into_iter().map(place).collect(),
            solution => solution.iter().map(|&(_, place)| place).collect(),
        };
        let caption =
            format!("{}: {}", trace.label(), trace.conclusion().replace("solved at ", ""));
        Exploration { caption, expanded, frontier, path }
    };
    let searches = traces.iter().map(exploration).collect();
    Figure::new(
        "",
        title,
        Subject::Map(MapFigure { scene, goals, estimates: Vec::new(), searches }),
    )
}
