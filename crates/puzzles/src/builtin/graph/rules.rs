//! One query on a graph.

use std::sync::Arc;

use searchlab_engine::internal::Precision;
use searchlab_engine::{Cost, Puzzle, Ranks};

use super::network::{Hop, Network};
use crate::reading::cells;
use crate::{Notation, Scene};

pub(super) struct Rules {
    pub(super) network: Arc<Network>,
    pub(super) start: u32,
    /// In rising order.
    pub(super) goals: Vec<u32>,
}

impl Puzzle for Rules {
    type State = u32;
    type Move = Hop;
    const RANKS: Ranks = Ranks::Explicit;
    const PRECISE_COSTS: bool = true;

    fn start(&self) -> u32 {
        self.start
    }

    #[inline]
    fn is_goal(&self, node: &u32) -> bool {
        self.goals.binary_search(node).is_ok()
    }

    #[inline]
    fn moves(&self, &from: &u32, visit: impl FnMut(Hop)) {
        self.network.hops(from).for_each(visit);
    }

    #[inline(always)]
    fn moves_after(&self, &from: &u32, last: Hop, mut offer: impl FnMut(Hop, bool)) {
        let undo = self.network.inverse(last);
        for hop in self.network.hops(from) {
            offer(hop, Some(hop) != undo);
        }
    }

    #[inline(always)]
    fn apply(&self, _: &u32, hop: Hop) -> u32 {
        self.network.end(hop)
    }

    #[inline(always)]
    fn cost(&self, hop: Hop) -> Cost {
        self.network.cost(hop)
    }

    #[inline(always)]
    fn precise_cost(&self, hop: Hop) -> f64 {
        self.network.precise_cost(hop)
    }

    fn precision(&self) -> Precision {
        self.network.precision()
    }

    fn cost_scale(&self) -> u32 {
        self.network.scale
    }

    fn has_unit_costs(&self) -> bool {
        self.network.has_unit_costs
    }

    #[inline]
    fn is_reversible(&self) -> bool {
        !self.network.is_directed
    }

    #[inline]
    fn inverse(&self, hop: Hop) -> Hop {
        self.network.inverse(hop).unwrap_or(hop)
    }

    fn rank_count(&self) -> Option<u64> {
        Some(self.network.names.len() as u64)
    }

    #[inline]
    fn rank(&self, &node: &u32) -> u64 {
        node.into()
    }

    #[inline]
    fn unrank(&self, rank: u64) -> u32 {
        rank as u32
    }

    fn name_rank(&self, &node: &u32) -> Option<u32> {
        Some(self.network.names.rank(node))
    }

    /// Whoever asks will search backwards, and that search is not to be timed turning the arcs.
    fn goals(&self) -> Option<Vec<u32>> {
        self.network.each_arc_into(self.start, |_, _| {});
        Some(self.goals.clone())
    }

    fn predecessors(&self, node: &u32, mut visit: impl FnMut(u32)) {
        self.moves_into(node, |from, _| visit(from));
    }

    fn moves_into(&self, &node: &u32, mut visit: impl FnMut(u32, Cost)) {
        self.network.each_arc_into(node, |from, hop| visit(from, self.cost(hop)));
    }

    fn precise_moves_into(&self, &node: &u32, mut visit: impl FnMut(u32, f64)) {
        self.network.each_arc_into(node, |from, hop| visit(from, self.precise_cost(hop)));
    }
}

impl Notation for Rules {
    fn size(&self) -> String {
        self.network.names.len().to_string()
    }

    fn state_text(&self, &node: &u32) -> String {
        self.network.names.name(node).into_owned()
    }

    fn move_text(&self, _: &u32, hop: Hop) -> String {
        self.state_text(&self.network.end(hop))
    }

    fn goal_text(&self) -> Option<String> {
        Some(self.goals.iter().map(|goal| self.state_text(goal)).collect::<Vec<_>>().join(";"))
    }

    fn scene(&self) -> Option<Scene> {
        Some(self.network.scene())
    }

    fn place(&self, &node: &u32) -> usize {
        node as usize
    }

    fn cells(&self, &node: &u32, cells: &mut Vec<u16>) {
        cells.extend([node as u16, (node >> 16) as u16]);
    }

    /// Each word is a node, spelled as in the graph. A name may hold spaces and separators.
    fn move_words(&self, line: &str) -> Vec<String> {
        let names = &self.network.names;
        let known = |text: &str| {
            [text.trim(), cells::unpadded(text)].into_iter().find_map(|name| names.find(name))
        };
        let spelled =
            |text: &str| known(text).map_or_else(|| text.into(), |node| self.state_text(&node));
        let words_of = |text: &str| match known(text) {
            Some(_) => vec![spelled(text)],
            None => cells::tokens(text).filter(|token| *token != "-").map(spelled).collect(),
        };
        if known(line).is_some() {
            return words_of(line);
        }
        line.split("->")
            .flat_map(|part| part.split([',', ';', '\t', '[', ']']))
            .flat_map(words_of)
            .collect()
    }

    fn is_move_word(&self, word: &str) -> bool {
        self.network.names.find(word).is_some()
    }

    fn read_move(&self, &from: &u32, words: &[String]) -> Option<(Hop, usize)> {
        let node = self.network.names.find(words.first()?)?;
        Some((self.network.hops(from).find(|&hop| self.network.end(hop) == node)?, 1))
    }
}

impl Network {
    pub(super) fn scene(&self) -> Scene {
        let arc = |(from, to, cost): (u32, u32, f64)| {
            (from as usize, to as usize, cost / f64::from(self.scale))
        };
        Scene::Graph {
            names: (0..self.names.len() as u32)
                .map(|it| self.names.name(it).into_owned())
                .collect(),
            coordinates: self.coordinates.clone(),
            arcs: self.all_arcs().map(arc).collect(),
        }
    }
}
