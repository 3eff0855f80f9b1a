//! Chooses the partitions that suit one start.
//!
//! Every partition costs a look-up for each node, and few of them prune much on any one board. So
//! each next one is that which cuts most from a thinned sample of the tree that the others leave.

use super::database::Database;
use super::view::{Lens, Places};
use crate::builtin::tiles::layout::Shape;

/// The sample's limit, above the start's estimate. A random 24-puzzle ends about there.
const DETOURS_AHEAD: i32 = 8;
/// A subtree is about so many times as large for each detour that it has to spare.
const GROWTH: f64 = 6.0;
const WIDEST_LEVEL: f64 = 400.0;
/// Neighbouring levels are much alike, so only one in so many is judged.
const LEVEL_STRIDE: usize = 4;

/// The indices of its lenses.
pub(super) type Partition = Vec<usize>;

/// All ways to cover `cells` with at most `most` lenses.
pub(super) fn covers(lenses: &[Lens], cells: u32, most: usize) -> Vec<Partition> {
    if cells == 0 || most == 0 {
        return Vec::from_iter((cells == 0).then(Vec::new));
    }
    let first = 1 << cells.trailing_zeros();
    let fits = |&(_, lens): &(usize, &Lens)| lens.homes & first != 0 && lens.homes & !cells == 0;
    let completed = |(index, lens): (usize, &Lens)| {
        let rests = covers(lenses, cells ^ lens.homes, most - 1);
        rests.into_iter().map(move |rest| [vec![index], rest].concat())
    };
    lenses.iter().enumerate().filter(fits).flat_map(completed).collect()
}

#[derive(Clone, Copy)]
struct Node {
    places: Places,
    /// The blank's cell before the last slide.
    came_from: Option<usize>,
    /// How many more slides may take a tile away from its home.
    detours_left: i32,
    /// How many nodes of the whole tree it stands for.
    weight: f64,
}

pub(super) struct Chooser<'a> {
    pub(super) shape: Shape,
    pub(super) start: Places,
    pub(super) goal: Places,
    pub(super) lenses: &'a [Lens],
}

impl Chooser<'_> {
    pub(super) fn best(&self, mut candidates: Vec<Partition>, count: usize) -> Vec<Partition> {
        if candidates.len() <= count {
            return candidates;
        }
        candidates.sort_by_cached_key(|partition| -self.detours(partition, &self.start));
        let limit = self.detours(&candidates[0], &self.start) + DETOURS_AHEAD;
        let mut chosen = Vec::new();
        while chosen.len() < count {
            // With nothing chosen there is no tree to cut, so the highest mean estimate wins.
            let is_first = chosen.is_empty();
            let mut scores = vec![0.0; candidates.len()];
            for node in self.sample(if is_first { &candidates[..1] } else { &chosen }, limit) {
                let parts = each_detours(self.lenses, &node.places);
                for (score, partition) in scores.iter_mut().zip(&candidates) {
                    let sum: i32 = partition.iter().map(|&lens| parts[lens]).sum();
                    let gain = if is_first { sum } else { (sum > node.detours_left).into() };
                    *score += node.weight * f64::from(gain);
                }
            }
            let better = |best: usize, next| if scores[next] > scores[best] { next } else { best };
            chosen.push(candidates.remove((0..scores.len()).fold(0, better)));
        }
        chosen
    }

    fn detours(&self, partition: &Partition, places: &Places) -> i32 {
        partition.iter().map(|&lens| detours(&self.lenses[lens], places)).sum()
    }

    /// Nodes that a pass of IDA* expands under these partitions.
    fn sample(&self, partitions: &[Partition], limit: i32) -> Vec<Node> {
        let with_promise = |node: Node| {
            let needed = partitions.iter().map(|it| self.detours(it, &node.places)).max()?;
            let spare = u32::try_from(node.detours_left - needed).ok()?;
            Some((node, node.weight * (0..spare).map(|_| GROWTH).product::<f64>()))
        };
        let below = |level: &Vec<Node>| {
            let children = level.iter().flat_map(|node| self.children(node));
            let next = thinned(&children.filter_map(with_promise).collect::<Vec<_>>());
            (!next.is_empty()).then_some(next)
        };
        let root = Node { places: self.start, came_from: None, detours_left: limit, weight: 1.0 };
        std::iter::successors(Some(vec![root]), below).step_by(LEVEL_STRIDE).flatten().collect()
    }

    fn children(&self, node: &Node) -> impl Iterator<Item = Node> {
        let blank = usize::from(node.places[0]);
        let beside = self.shape.neighbours(blank).into_iter().flatten();
        beside.filter(|&cell| Some(cell) != node.came_from).filter_map(move |cell| {
            let tile = node.places.iter().position(|&place| usize::from(place) == cell)?;
            let distance = |cell| self.shape.distance(cell, self.goal[tile].into());
            let mut child = Node { came_from: Some(blank), ..*node };
            child.places.swap(0, tile);
            child.detours_left -= i32::from(distance(blank) > distance(cell));
            Some(child)
        })
    }
}

fn detours(lens: &Lens, places: &Places) -> i32 {
    lens.look_up::<true>(places).detours.into()
}

/// In three short loops, so that the cache misses of many lenses overlap.
fn each_detours(lenses: &[Lens], places: &Places) -> Vec<i32> {
    let see = |lens: &Lens| {
        let (cells, order, blank) = lens.see(places);
        (lens.database, cells, order, blank, lens.database.prefetch_placement(cells))
    };
    let mut seen: Vec<_> = lenses.iter().map(see).collect();
    for (database, _, order, blank, index) in &mut seen {
        *index = database.index_in::<true>(*index, *order, *blank);
        searchlab_engine::prefetch(database.entries, *index);
    }
    let read = |&(database, cells, order, _, index): &(&Database, _, _, _, _)| {
        i32::from(database.part(cells, order, index).detours)
    };
    seen.iter().map(read).collect()
}

/// Keeps nodes in proportion to their promise. They take on the weight of the rest.
fn thinned(level: &[(Node, f64)]) -> Vec<Node> {
    let share = level.iter().map(|(_, promise)| promise).sum::<f64>() / WIDEST_LEVEL;
    let (mut kept, mut owed) = (Vec::new(), 0.5);
    for &(node, promise) in level {
        let chance = (promise / share).min(1.0);
        owed += chance;
        if owed >= 1.0 {
            owed -= 1.0;
            kept.push(Node { weight: node.weight / chance, ..node });
        }
    }
    kept
}
