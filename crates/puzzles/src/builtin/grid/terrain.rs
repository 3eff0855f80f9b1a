//! A map of cells, with its legal moves and the scale of its costs.

use std::collections::VecDeque;

use searchlab_engine::{Cost, Side};

use super::prices::Prices;
use crate::InputError;
use crate::builtin::landmarks::{Arcs, LazyLandmarks};
use crate::error::refuse;

pub(super) const WALL: u8 = u8::MAX;
const LONGEST_SIDE: usize = 16_384;
const MOST_CELLS: usize = 1 << 26;
/// More than a cell and a stride have together.
const RECIPROCAL_BITS: u32 = 44;

/// Clockwise from north, so the odd ones are diagonal. Each is a step in x and in y.
pub(super) const WAYS: [(i32, i32); 8] =
    [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];

/// The fractions closest to √2, as the costs of a straight and a diagonal step. The last is right to
/// seven digits.
const ROOT_TWO: [[Cost; 2]; 4] = [[33_461, 47_321], [13_860, 19_601], [5741, 8119], [2378, 3363]];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Moves {
    Four,
    /// A diagonal needs both cells beside it free.
    Eight,
    EightCuttingCorners,
}

/// A kind of terrain. No step leads from one to another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Land,
    Water,
    Trees,
    Wall,
}

/// A map as a file has it.
#[derive(Default)]
pub(crate) struct Marked {
    pub(super) width: usize,
    /// In reading order, the cost of entering each cell.
    pub(super) weights: Vec<u8>,
    /// The costs, if bytes do not hold them. Each free cell then has the weight 1.
    pub(super) costs: Vec<f64>,
    /// For each cell, a bit for each straight way that a thin wall bars; or empty.
    pub(super) fences: Vec<u8>,
    /// For each cell; or empty. All but land is a wall in `weights`.
    pub(super) kinds: Vec<Kind>,
    /// As x and y.
    pub(super) start: Option<[usize; 2]>,
    pub(super) goals: Vec<[usize; 2]>,
}

impl Marked {
    pub(super) fn height(&self) -> usize {
        self.weights.len() / self.width.max(1)
    }

    /// The cells that are walls, and the thin walls between cells.
    pub(super) fn wall_count(&self) -> usize {
        let thick: usize = self.weights.iter().map(|&weight| usize::from(weight == WALL)).sum();
        thick + self.fences.iter().map(|ways| ways.count_ones() as usize).sum::<usize>() / 2
    }
}

/// Rows of `width` cells, set `stride` apart.
fn spread<T: Copy>(cells: &[T], [width, stride]: [usize; 2], filler: T) -> Vec<T> {
    let mut spread = vec![filler; cells.len() / width * stride];
    for (row, written) in spread.chunks_mut(stride).zip(cells.chunks(width)) {
        row[..width].copy_from_slice(written);
    }
    spread
}

pub(super) fn check_size(width: usize, height: usize) -> Result<(), InputError> {
    if width.min(height) == 0 || width.max(height) > LONGEST_SIDE || width * height > MOST_CELLS {
        refuse!(
            "a map has from 1 to {MOST_CELLS} cells and at most {LONGEST_SIDE} on a side, and this one is {width} wide and {height} high"
        );
    }
    Ok(())
}

pub(super) struct Terrain {
    pub(super) width: u32,
    pub(super) height: u32,
    /// The distance between rows. It is odd, or the cells of a column would compete for the cache.
    pub(super) stride: u32,
    /// Multiplying by this is a quicker division by the stride.
    reciprocal: u64,
    pub(super) moves: Moves,
    pub(super) weights: Vec<u8>,
    /// If there are any, they are the costs, and weights and units give only lower bounds.
    pub(super) prices: Option<Box<Prices>>,
    pub(super) has_thin_walls: bool,
    is_uniform: bool,
    /// For each cell, a bit for each way.
    pub(super) legal: Vec<u8>,
    pub(super) offsets: [u32; 8],
    /// The cost of a straight and of a diagonal step into a cell of weight 1.
    pub(super) units: [Cost; 2],
    /// The lowest and the highest weight of a free cell.
    pub(super) weight_range: [u8; 2],
    pub(super) landmarks: LazyLandmarks,
}

impl Terrain {
    pub(super) fn new(cells: &Marked, moves: Moves) -> Result<Self, InputError> {
        let (width, height) = (cells.width, cells.height());
        check_size(width, height)?;
        let stride = width | 1;
        let weights = spread(&cells.weights, [width, stride], WALL);
        let free = || weights.iter().copied().filter(|&weight| weight != WALL);
        let mut terrain = Self {
            width: width as u32,
            height: height as u32,
            stride: stride as u32,
            reciprocal: (1 << RECIPROCAL_BITS) / stride as u64 + 1,
            moves,
            weight_range: [free().min().unwrap_or(1), free().max().unwrap_or(1)],
            weights,
            prices: None,
            has_thin_walls: !cells.fences.is_empty(),
            is_uniform: false,
            legal: Vec::new(),
            offsets: WAYS.map(|(right, down)| (down * stride as i32 + right) as u32),
            units: [1; 2],
            landmarks: LazyLandmarks::default(),
        };
        terrain.legal = (0..height as i32)
            .flat_map(|y| (0..stride as i32).map(move |x| (x, y)))
            .map(|(x, y)| terrain.legal_ways(x, y))
            .collect();
        if terrain.has_thin_walls {
            terrain.fence(&spread(&cells.fences, [width, stride], 0));
        }
        if !cells.costs.is_empty() {
            let costs = spread(&cells.costs, [width, stride], 0.0);
            let prices = Prices::new(costs, moves != Moves::Four, width + height);
            let free = (0..terrain.weights.len()).filter(|&cell| terrain.weights[cell] != WALL);
            terrain.units = prices.least_steps(free);
            terrain.prices = Some(Box::new(prices));
        } else if moves != Moves::Four {
            terrain.units = terrain.finest_units();
        }
        terrain.is_uniform =
            terrain.prices.is_none() && terrain.weight_range[0] == terrain.weight_range[1];
        Ok(terrain)
    }

    #[inline]
    pub(super) fn is_free(&self, x: i32, y: i32) -> bool {
        (x as u32) < self.width
            && (y as u32) < self.height
            && self.weights[self.cell(x as u32, y as u32) as usize] != WALL
    }

    #[inline(always)]
    pub(super) fn cell(&self, x: u32, y: u32) -> u32 {
        y * self.stride + x
    }

    #[inline(always)]
    pub(super) fn spot(&self, cell: u32) -> [u32; 2] {
        let y = ((u64::from(cell) * self.reciprocal) >> RECIPROCAL_BITS) as u32;
        [cell - y * self.stride, y]
    }

    pub(super) fn is_uniform(&self) -> bool {
        self.is_uniform
    }

    /// Takes away the steps through thin walls. A diagonal passes a post, and needs both ways around
    /// it open, or one if corners are cut.
    fn fence(&mut self, fences: &[u8]) {
        let is_open = |cell: u32, way: usize| fences[cell as usize] >> way & 1 == 0;
        for (legal, cell) in self.legal.iter_mut().zip(0_u32..) {
            for way in crate::ranking::members((*legal).into()) {
                let around = |first: usize, second: usize| {
                    is_open(cell, first) && is_open(cell.wrapping_add(self.offsets[first]), second)
                };
                let (left, right) = ((way + 7) % 8, (way + 1) % 8);
                let passes = match self.moves {
                    _ if way % 2 == 0 => is_open(cell, way),
                    Moves::EightCuttingCorners => around(left, right) || around(right, left),
                    _ => around(left, right) && around(right, left),
                };
                *legal &= !(u8::from(!passes) << way);
            }
        }
    }

    fn legal_ways(&self, x: i32, y: i32) -> u8 {
        const STRAIGHT: u8 = 0b0101_0101;
        if !self.is_free(x, y) {
            return 0;
        }
        let bit = |(way, (right, down)): (usize, &(i32, i32))| {
            u8::from(self.is_free(x + right, y + down)) << way
        };
        let free: u8 = WAYS.iter().enumerate().map(bit).sum();
        match self.moves {
            Moves::Four => free & STRAIGHT,
            Moves::Eight => free & (STRAIGHT | free.rotate_left(1) & free.rotate_right(1)),
            Moves::EightCuttingCorners => free,
        }
    }

    /// The finest in which every path without a cycle fits a [`Cost`], or else every cheapest path.
    /// If there is none, a search that needs to goes on in 64 bits.
    fn finest_units(&self) -> [Cost; 2] {
        let fitting = |straight_steps: f64| {
            ROOT_TWO
                .into_iter()
                .find(|units| straight_steps * f64::from(units[0]) < f64::from(Cost::MAX))
        };
        let all: u64 = self
            .weights
            .iter()
            .filter(|&&weight| weight != WALL)
            .map(|&weight| u64::from(weight))
            .sum();
        let longest = all as f64 * 1.415;
        fitting(longest).or_else(|| fitting(self.widest_tour())).unwrap_or(ROOT_TWO[3])
    }

    /// No cheapest path costs more than the way to the root of its region and back out.
    fn widest_tour(&self) -> f64 {
        let (mut seen, mut queue, mut widest) =
            (vec![false; self.legal.len()], VecDeque::new(), 0.0_f64);
        for root in 0..self.legal.len() as u32 {
            if !std::mem::replace(&mut seen[root as usize], true) {
                queue.push_back((root, 0.0));
            }
            while let Some((cell, depth)) = queue.pop_front() {
                widest = widest.max(2.0 * depth);
                for way in crate::ranking::members(self.legal[cell as usize].into()) {
                    let next = cell.wrapping_add(self.offsets[way]);
                    if !std::mem::replace(&mut seen[next as usize], true) {
                        let weight = self.weights[next as usize].max(self.weights[cell as usize]);
                        queue.push_back((next, depth + f64::from(weight) * [1.0, 1.415][way % 2]));
                    }
                }
            }
        }
        widest
    }
}

impl Arcs for Terrain {
    fn places(&self) -> usize {
        self.legal.len()
    }

    fn is_symmetric(&self) -> bool {
        self.is_uniform()
    }

    fn each_arc(&self, cell: u32, side: Side, visit: &mut dyn FnMut(u32, f64)) {
        for way in crate::ranking::members(self.legal[cell as usize].into()) {
            let next = cell.wrapping_add(self.offsets[way]);
            let entered = if side == Side::Forward { next } else { cell };
            let cost = match &self.prices {
                Some(prices) => prices.of_step(entered, way),
                None => f64::from(self.weights[entered as usize]) * f64::from(self.units[way % 2]),
            };
            visit(next, cost);
        }
    }
}
