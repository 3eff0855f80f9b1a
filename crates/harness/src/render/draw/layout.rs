//! Places for the nodes of graphs and trees.

use std::collections::{HashMap, VecDeque};

/// The most nodes that are placed without coordinates, which takes quadratic time.
const MOST_FREE_NODES: usize = 300;
const MOST_EDGES: usize = 30_000;
const ROUNDS: usize = 200;

/// The part of a graph that is worth drawing.
pub(crate) struct GraphLayout {
    /// By node: x and y from 0 to at most 1, with y downwards.
    pub(crate) spots: HashMap<usize, [f64; 2]>,
    pub(crate) edges: Vec<Edge>,
}

pub(crate) struct Edge {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) cost: f64,
    /// Whether it has no arc of the same cost that leads back.
    pub(crate) is_one_way: bool,
}

type Arc = (usize, usize, f64);

impl GraphLayout {
    /// Of a large graph, it keeps what lies near the nodes in `focus`, of which the first matter most.
    pub(crate) fn new(
        count: usize,
        coordinates: Option<&[[f64; 2]]>,
        arcs: &[Arc],
        focus: &[usize],
    ) -> Self {
        let mut spots = match coordinates {
            Some(coordinates) => surroundings(coordinates, arcs.len(), focus),
            None => relaxed(&neighbourhood(count, arcs, focus), arcs),
        };
        let [[left, top], [right, bottom]] = bounds(spots.values());
        let side = (right - left).max(bottom - top).max(f64::MIN_POSITIVE);
        for [x, y] in spots.values_mut() {
            (*x, *y) = ((*x - left) / side, (*y - top) / side);
        }
        let inside: Vec<&Arc> = arcs
            .iter()
            .filter(|(from, to, _)| {
                from != to && spots.contains_key(from) && spots.contains_key(to)
            })
            .collect();
        let costs: HashMap<_, _> =
            inside.iter().map(|&&(from, to, cost)| ((from, to), cost)).collect();
        let edge = |&&(from, to, cost): &&Arc| {
            let is_one_way = costs.get(&(to, from)) != Some(&cost);
            (is_one_way || from < to).then_some(Edge { from, to, cost, is_one_way })
        };
        let edges = inside
            .iter()
            .filter_map(edge)
            .step_by((inside.len() / 2).div_ceil(MOST_EDGES).max(1))
            .collect();
        Self { spots, edges }
    }

    /// Its width and height, of which the larger is 1 unless all nodes coincide.
    pub(crate) fn size(&self) -> [f64; 2] {
        bounds(self.spots.values())[1]
    }
}

/// The lowest x and y, then the highest.
fn bounds<'a>(spots: impl Iterator<Item = &'a [f64; 2]>) -> [[f64; 2]; 2] {
    let widened = |[low, high]: [[f64; 2]; 2], &[x, y]: &[f64; 2]| {
        [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
    };
    spots.fold([[f64::MAX; 2], [f64::MIN; 2]], widened)
}

fn surroundings(
    coordinates: &[[f64; 2]],
    arcs: usize,
    focus: &[usize],
) -> HashMap<usize, [f64; 2]> {
    let [low, high] = bounds(focus.iter().map(|&node| &coordinates[node]));
    let margin = if arcs <= MOST_EDGES {
        f64::INFINITY
    } else {
        (high[0] - low[0]).max(high[1] - low[1]) * 0.15
    };
    let is_near = |spot: &[f64; 2]| {
        (0..2).all(|axis| (low[axis] - margin..=high[axis] + margin).contains(&spot[axis]))
    };
    coordinates
        .iter()
        .enumerate()
        .filter(|(_, spot)| is_near(spot))
        .map(|(node, &[x, y])| (node, [x, -y]))
        .collect()
}

/// In rising order.
fn neighbourhood(count: usize, arcs: &[Arc], focus: &[usize]) -> Vec<usize> {
    if count <= MOST_FREE_NODES {
        return (0..count).collect();
    }
    let mut is_kept = vec![false; count];
    let mut kept: Vec<usize> = focus
        .iter()
        .copied()
        .filter(|&node| !std::mem::replace(&mut is_kept[node], true))
        .collect();
    let beside: Vec<usize> =
        arcs.iter().filter(|(from, ..)| is_kept[*from]).map(|&(_, to, _)| to).collect();
    kept.extend(beside.into_iter().filter(|&node| !std::mem::replace(&mut is_kept[node], true)));
    kept.truncate(MOST_FREE_NODES);
    kept.sort_unstable();
    kept
}

/// Stress majorisation: the distance of any two nodes approaches the number of edges between them.
fn relaxed(nodes: &[usize], arcs: &[Arc]) -> HashMap<usize, [f64; 2]> {
    let mut beside = vec![Vec::new(); nodes.len()];
    for (from, to, _) in arcs {
        if let (Ok(from), Ok(to)) = (nodes.binary_search(from), nodes.binary_search(to)) {
            beside[from].push(to);
            beside[to].push(from);
        }
    }
    let hops: Vec<Vec<f64>> = (0..nodes.len()).map(|node| hops_from(node, &beside)).collect();
    // Starting from the distances to far nodes leaves few crossings.
    let farthest = |from: &[usize]| {
        let remoteness =
            |node: usize| from.iter().map(|&other| hops[other][node]).fold(f64::MAX, f64::min);
        (0..nodes.len())
            .max_by(|&one, &other| remoteness(one).total_cmp(&remoteness(other)))
            .unwrap_or(0)
    };
    let east = farthest(&[0]);
    let west = farthest(&[east]);
    let north = farthest(&[east, west]);
    let first = |node: usize| {
        let (sine, cosine) = (node as f64).sin_cos();
        [(hops[west][node] - hops[east][node]) / 2.0 + sine / 4.0, hops[north][node] + cosine / 4.0]
    };
    let mut spots: Vec<[f64; 2]> = (0..nodes.len()).map(first).collect();
    for node in
        (0..nodes.len()).cycle().take(if nodes.len() > 1 { ROUNDS * nodes.len() } else { 0 })
    {
        let (here, mut sum, mut weights) = (spots[node], [0.0; 2], 0.0);
        for (there, &wanted) in spots.iter().zip(&hops[node]).filter(|(_, wanted)| **wanted > 0.0) {
            let (stretch, weight) = (
                wanted / (here[0] - there[0]).hypot(here[1] - there[1]).max(1e-6),
                wanted.powi(-2),
            );
            (0..2).for_each(|axis| {
                sum[axis] += weight * (there[axis] + stretch * (here[axis] - there[axis]))
            });
            weights += weight;
        }
        spots[node] = sum.map(|sum| sum / weights);
    }
    nodes.iter().copied().zip(spots).collect()
}

/// A node that is out of reach counts as a little beyond the farthest.
fn hops_from(start: usize, beside: &[Vec<usize>]) -> Vec<f64> {
    let (mut hops, mut queue, mut farthest) =
        (vec![None; beside.len()], VecDeque::from([(start, 0.0)]), 0.0);
    hops[start] = Some(0.0);
    while let Some((node, distance)) = queue.pop_front() {
        farthest = distance;
        for &next in &beside[node] {
            if hops[next].is_none() {
                hops[next] = Some(distance + 1.0);
                queue.push_back((next, distance + 1.0));
            }
        }
    }
    hops.into_iter().map(|hops| hops.unwrap_or(farthest + 1.0)).collect()
}

/// Each node's column and depth in a forest, where parents come before their children. Each leaf has
/// a column to itself, and a parent stands midway above its leaves.
pub(crate) fn tree_places(parents: &[Option<usize>]) -> Vec<(f64, usize)> {
    let mut leaves = vec![0_usize; parents.len()];
    for (node, parent) in parents.iter().enumerate().rev() {
        leaves[node] = leaves[node].max(1);
        if let Some(parent) = *parent {
            leaves[parent] += leaves[node];
        }
    }
    let (mut places, mut next_free, mut next_root) =
        (Vec::<(f64, usize)>::new(), vec![0; parents.len()], 0);
    for (node, &parent) in parents.iter().enumerate() {
        let free = parent.map_or(&mut next_root, |parent| &mut next_free[parent]);
        let first = std::mem::replace(free, *free + leaves[node]);
        next_free[node] = first;
        places.push((
            first as f64 + (leaves[node] - 1) as f64 / 2.0,
            parent.map_or(0, |parent| places[parent].1 + 1),
        ));
    }
    places
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parent_stands_midway_above_its_leaves() {
        let places = tree_places(&[None, Some(0), Some(0), Some(1), Some(1), None]);
        assert_eq!(places, [(1.0, 0), (0.5, 1), (2.0, 1), (0.0, 2), (1.0, 2), (3.0, 0)]);
    }

    #[test]
    fn no_two_nodes_share_a_spot() {
        let star: Vec<Arc> = (1..8).map(|leaf| (0, leaf, 1.0)).collect();
        let spots: Vec<[f64; 2]> =
            GraphLayout::new(10, None, &star, &[0]).spots.into_values().collect();
        for (index, one) in spots.iter().enumerate() {
            assert!(
                spots[..index]
                    .iter()
                    .all(|other| (one[0] - other[0]).hypot(one[1] - other[1]) > 0.08)
            );
        }
    }
}
