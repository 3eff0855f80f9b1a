//! A Moving AI scenario, for this engine and for the `pathfinding` crate.
//!
//! The peer gets the same whole costs, a byte of legal moves for each cell, and successors that
//! allocate nothing. Neither side is timed preparing the map.

use std::error::Error;
use std::path::Path;

use searchlab::engine::Cost;
use searchlab::puzzles::{
    Family, Grids, MapFiles, Random, Reading, Scene, Searcher, Statement, Workshop,
};

const WAYS: [(i32, i32); 8] =
    [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];

type Cell = (i32, i32);

pub(crate) struct Query {
    pub(crate) searcher: Searcher,
    ends: [Cell; 2],
}

pub(crate) struct Scenario {
    pub(crate) queries: Vec<Query>,
    width: i32,
    legal: Vec<u8>,
    /// The cost of a straight and of a diagonal step.
    units: [Cost; 2],
}

impl Scenario {
    /// Its map must lie beside it.
    pub(crate) fn read(path: &Path) -> Result<Self, Box<dyn Error>> {
        let queries = Grids::grid()
            .read_file(&std::fs::read_to_string(path)?, &Reading::default())?
            .statements;
        let name = queries.first().and_then(|query| Path::new(query.map.as_ref()?).file_name());
        Self::new(
            &std::fs::read_to_string(path.with_file_name(name.ok_or("it names no map")?))?,
            &queries,
        )
    }

    /// From corner to corner of a seeded map.
    pub(crate) fn seeded(side: usize) -> Result<Self, Box<dyn Error>> {
        let map = Grids::grid().generate(&format!("{side}x{side}"), &mut Random::new(1, 0))?.start;
        Self::new(&map, &[Statement::new(&format!("0,0 -> {0},{0}", side - 1))])
    }

    fn new(map: &str, queries: &[Statement]) -> Result<Self, Box<dyn Error>> {
        let (family, cell) = (Grids::grid(), |text: &str| {
            text.split_once(',').and_then(|(x, y)| x.parse().ok().zip(y.parse().ok()))
        });
        let map = family.read_map(&MapFiles::new(map))?;
        let first = family.instance_on(&map, &queries[0])?;
        let Some((Scene::Cells { columns, costs }, _)) = first.scene() else {
            return Err("it is no grid".into());
        };
        let (width, height) = (columns as i32, (costs.len() / columns) as i32);
        let is_free = |x, y| {
            (0..width).contains(&x)
                && (0..height).contains(&y)
                && costs[(y * width + x) as usize].is_some()
        };
        let legal = |cell: i32| {
            let (x, y) = (cell % width, cell / width);
            let is_open = |&(right, down): &Cell| {
                is_free(x + right, y + down) && is_free(x + right, y) && is_free(x, y + down)
            };
            WAYS.iter().rev().fold(0, |bits, way| bits << 1 | u8::from(is_open(way)))
        };
        let query = |query: &Statement| -> Result<Query, Box<dyn Error>> {
            let ends = cell(&query.start)
                .zip(query.goal.as_deref().and_then(cell))
                .ok_or("a query has one goal")?;
            let searcher =
                family.instance_on(&map, query)?.prepare(Some("octile"), &Workshop::default())?;
            Ok(Query { searcher, ends: ends.into() })
        };
        let straight = first.cost_scale();
        Ok(Self {
            queries: queries.iter().map(query).collect::<Result<_, _>>()?,
            width,
            legal: (0..width * height).map(legal).collect(),
            units: [straight, (f64::from(straight) * std::f64::consts::SQRT_2).round() as Cost],
        })
    }

    /// The cost that the peer finds.
    pub(crate) fn theirs(&self, &Query { ends: [start, goal], .. }: &Query) -> Option<Cost> {
        let [straight, diagonal] = self.units;
        let successors = |&(x, y): &Cell| {
            let legal = self.legal[(y * self.width + x) as usize];
            (0..8)
                .filter(move |way| legal >> way & 1 == 1)
                .map(move |way| ((x + WAYS[way].0, y + WAYS[way].1), self.units[way % 2]))
        };
        let octile = |&(x, y): &Cell| {
            let (across, down) = (x.abs_diff(goal.0), y.abs_diff(goal.1));
            across.max(down) * straight + across.min(down) * (diagonal - straight)
        };
        let found = pathfinding::prelude::astar(&start, successors, octile, |&cell| cell == goal);
        found.map(|(_, cost)| cost)
    }
}
