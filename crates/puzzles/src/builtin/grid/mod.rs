//! Paths on a map of cells, with eight moves or with four.

mod atlas;
mod formats;
mod generator;
mod heuristics;
mod jumps;
mod notation;
mod prices;
mod rules;
mod terrain;
mod tour;

use std::sync::Arc;

use atlas::Atlas;
use formats::{Account, Legend, SYMBOL_OPTIONS, Visit};
use heuristics::{Fine, Guide};
use rules::Rules;
use searchlab_engine::kernels::{self, Kernel};
use searchlab_engine::{Name, Puzzle};
use terrain::{Kind, Moves, Terrain, check_size};

use crate::error::refuse;
use crate::reading::cells;
use crate::reading::lines::{Line, lines, rows};
use crate::{
    Contents, Dimensions, Effort, Family, InputError, Instance, Map, MapFiles, Random, Reading,
    Statement, Workshop,
};

/// A map of cells: `grid` with eight moves, or `maze` with four. Typed, it is `S.#/..#/#.G`.
#[derive(Clone, Copy, Debug)]
pub struct Grids {
    moves: Moves,
    legend: Legend,
}

impl Grids {
    /// With eight moves. A diagonal costs √2 and needs both cells beside it free.
    pub fn grid() -> Self {
        Self { moves: Moves::Eight, legend: Legend::default() }
    }

    /// With four moves.
    pub fn maze() -> Self {
        Self { moves: Moves::Four, ..Self::grid() }
    }

    fn is_maze(&self) -> bool {
        self.moves == Moves::Four
    }
}

impl Family for Grids {
    fn name(&self) -> &'static str {
        if self.is_maze() { "maze" } else { "grid" }
    }

    fn summary(&self) -> &'static str {
        if self.is_maze() {
            "a path on a map, with four moves, `S.#/..#/#.G`; visit=all, wall=, free=, start=, goal=, header="
        } else {
            "a path on a map, with eight moves; visit=all, corners=cut, wall=, free=, start=, goal=, header="
        }
    }

    fn sample_sizes(&self) -> &'static [&'static str] {
        if self.legend.visit == Visit::All {
            &["3x3", "7x7", "15x15", "31x31"]
        } else if self.is_maze() {
            &["5x5", "15x15", "45x45", "135x135"]
        } else {
            &["4x4", "16x16", "48x48", "128x128"]
        }
    }

    fn configure(&self, name: &Name) -> Result<Option<Arc<dyn Family>>, InputError> {
        let keys =
            ["corners", "wall", "free", "start", "goal", "header", "cells", "numbers", "visit"];
        name.allow(&keys[usize::from(self.is_maze())..])?;
        let moves =
            name.choice("corners", &[("keep", self.moves), ("cut", Moves::EightCuttingCorners)])?;
        Ok(Some(Arc::new(Self { moves, legend: Legend::new(name)? })))
    }

    fn verbatim_options(&self) -> &'static [&'static str] {
        &SYMBOL_OPTIONS
    }

    fn instance(&self, start: &str, goal: Option<&str>) -> Result<Instance, InputError> {
        if Line::new(1, start).numbers::<2>().is_some() {
            refuse!(
                "`{start}` is a cell, but of which map? Name the map's file too, or type a map such as S.#/..#/#.G"
            );
        }
        let map = self.read_map(&MapFiles::new(start))?;
        let Some(marked) = map.start.clone() else { refuse!("the map needs a start, marked S") };
        let query =
            Statement { start: marked, goal: goal.map(String::from), ..Statement::default() };
        Ok(self.instance_on(&map, &query)?.written_as(start))
    }

    fn generate(&self, size: &str, random: &mut Random) -> Result<Statement, InputError> {
        let Some((rows, columns)) =
            cells::dimensions(size).filter(|&(rows, columns)| rows.min(columns) > 1)
        else {
            refuse!("a {} size is RxC, at least 2x2, not `{size}`", self.name());
        };
        check_size(columns, rows)?;
        let generator = if self.is_maze() { generator::corridors } else { generator::scattered };
        let mut cells = generator(rows, columns, random);
        if self.legend.visit == Visit::All {
            generator::add_goals(&mut cells, columns, random);
        }
        Ok(Statement::new(&generator::written(cells, columns)))
    }

    fn reads_pictures(&self) -> bool {
        true
    }

    fn scene(&self, map: &Map) -> Option<(crate::Scene, Vec<f64>)> {
        Some((notation::scene(&map.data::<Atlas>().ok()?.land.terrain), Vec::new()))
    }

    fn is_map(&self, text: &str) -> bool {
        let is_typed = |line: Line| {
            line.text.contains("->") || line.text.contains('/') && is_typed_map(line.text)
        };
        !formats::is_scenario(text) && !rows(text, |_| true).take(5).any(is_typed)
    }

    fn read_map(&self, files: &MapFiles) -> Result<Map, InputError> {
        if files.estimates.or(files.coordinates).is_some() {
            refuse!("estimates and coordinates are for a graph");
        }
        let mut account = Account::default();
        let mut marked = formats::read(files.map, &self.legend, &mut account)?;
        let land = Terrain::new(&marked, self.moves)?;
        let mut map = Map::new(Atlas::new(land, std::mem::take(&mut marked.kinds)));
        account.describe(&marked, &mut map);
        Ok(map)
    }

    fn instance_on(&self, map: &Map, query: &Statement) -> Result<Instance, InputError> {
        let atlas = map.data::<Atlas>()?;
        let terrain @ Terrain { width, height, .. } = &atlas.land.terrain;
        if let Some([wide, high]) =
            query.map_size.filter(|&size| size != [*width as usize, *height as usize])
        {
            refuse!(
                "the query is for a map {wide} wide and {high} high, but the map is {width} wide and {height} high"
            );
        }
        let Some(goals) = query.goal.as_ref().or(map.goal.as_ref()) else {
            refuse!(
                "the map marks no goal; name one with --goal, such as --goal {},{}, or its symbol with the option goal=",
                width - 1,
                height - 1
            );
        };
        let (start, left) = match self.legend.visit {
            Visit::Any => (&query.start[..], None),
            Visit::All => tour::split_state(&query.start),
        };
        let start = notation::parse_spot(terrain, start, "start")?;
        let goals: Vec<[u32; 2]> = goals
            .trim_end_matches([';', ' '])
            .split([';', '|'])
            .map(|goal| notation::parse_spot(terrain, goal, "goal"))
            .collect::<Result<_, _>>()?;
        let cell = |spot @ [x, y]: [u32; 2], role: &str| {
            if atlas.kind(spot) == Kind::Wall {
                refuse!(
                    "the {role} {x},{y} is on a wall; x is the column and y the row, both from 0"
                );
            }
            Ok(terrain.cell(x, y))
        };
        let start_cell = cell(start, "start")?;
        let goals = goals.iter().map(|&goal| cell(goal, "goal")).collect::<Result<_, _>>()?;
        let rules = Rules::new(atlas.ground(start)?, start_cell, goals);
        match self.legend.visit {
            Visit::Any => Ok(build(rules)),
            Visit::All => tour::instance(rules, left),
        }
    }

    fn read(&self, text: &str, dimensions: Dimensions) -> Result<Vec<Statement>, InputError> {
        Ok(self.read_file(text, &dimensions.into())?.statements)
    }

    /// A scenario, or a query or a typed map on each line.
    fn read_file(&self, text: &str, _: &Reading) -> Result<Contents, InputError> {
        if !formats::is_scenario(text) {
            let typed = rows(text, |_| true).filter(|line| is_typed_map(line.text));
            let mut all: Vec<Line> = typed.chain(lines(text)).collect();
            all.sort_by_key(|line| line.number);
            all.dedup_by_key(|line| line.number);
            return Ok(all.into_iter().map(Line::statement).collect::<Vec<_>>().into());
        }
        let mut contents = formats::scenario(text)?;
        if self.moves != Moves::Eight {
            contents.statements.iter_mut().for_each(|query| query.optimum = None);
            contents.assumptions.push(
                "line 2: the optima are for `grid` without cut corners, so they are not checked"
                    .into(),
            );
        }
        Ok(contents)
    }
}

/// Its walls would otherwise pass for a comment.
fn is_typed_map(line: &str) -> bool {
    let map = line.split("->").next().unwrap_or_default();
    map.contains('/')
        && map
            .chars()
            .all(|letter| letter.is_ascii_digit() || "#%@.SGPAEB/ ,;\t\"".contains(letter))
}

fn build(rules: Rules) -> Instance {
    let (is_maze, offers_jumps) = (rules.terrain().moves == Moves::Four, rules.offers_jumps());
    let guided: &[Kernel<Rules, Guide>] = &[kernels::map, kernels::jumps];
    let fine: &[Kernel<Rules, Fine>] = &[kernels::map, kernels::jumps];
    let landmarks = |rules: &Rules, workshop: &Workshop| {
        rules.terrain().landmarks.get(rules.terrain(), &workshop.cancel).map(Guide::Landmarks)
    };
    let manhattan = |rules: &Rules, _: &Workshop| Ok(Guide::manhattan(rules));
    let builder = Instance::builtin(rules, &[kernels::map])
        .with_kernels("euclidean", |rules, _| Ok(Fine::euclidean(rules)), fine)
        .with_kernels("landmarks", landmarks, guided);
    if is_maze {
        return builder
            .with_kernels("octile", |rules, _| Ok(Fine::octile(rules)), fine)
            .with_kernels("manhattan", manhattan, guided)
            .build();
    }
    builder
        .with_kernels("manhattan", manhattan, guided)
        .amend(|manhattan| manhattan.admissible = false)
        .with_kernels("octile", |rules, _| Ok(Guide::octile(rules)), guided)
        .attempt(if offers_jumps { "jps" } else { "astar" }, Some("octile"), Effort::Unbounded)
        .build()
}
