//! Data that many instances share, such as a map with its landmarks.

use std::any::Any;
use std::sync::Arc;

use crate::InputError;

/// The texts from which a [`Map`] is read.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct MapFiles<'a> {
    /// The map itself.
    pub map: &'a str,
    /// An estimate for each place.
    pub estimates: Option<&'a str>,
    /// The coordinates of each place.
    pub coordinates: Option<&'a str>,
    /// For a file of rules, the user's own abstractions.
    pub abstractions: &'a [&'a str],
}

impl<'a> MapFiles<'a> {
    /// A map without other files.
    pub fn new(map: &'a str) -> Self {
        Self { map, estimates: None, coordinates: None, abstractions: &[] }
    }
}

/// What a [`Family`](crate::Family) has read once, for all queries and threads.
///
/// Put a table that only some heuristics need in a [`OnceLock`](std::sync::OnceLock) within the data.
#[derive(Clone)]
#[non_exhaustive]
pub struct Map {
    data: Arc<dyn Any + Send + Sync>,
    /// The start that the file marks.
    pub start: Option<String>,
    /// The goal that the file marks.
    pub goal: Option<String>,
    /// In words, what was assumed where the file allows two readings.
    pub assumptions: Vec<String>,
    /// The same for the files of estimates and coordinates.
    pub part_assumptions: Vec<(crate::MapPart, String)>,
    /// What is legal but looks like a mistake, each after its line.
    pub warnings: Vec<String>,
    /// What was read, in one short line, such as `an undirected edge list of 20 nodes and 23 edges`.
    pub gist: String,
    /// The same in full: the form, the size, the role of each column or symbol, and what was left
    /// out. Each fact has a short heading.
    pub facts: Vec<(String, String)>,
}

impl Map {
    /// A map that holds any data.
    pub fn new(data: impl Any + Send + Sync) -> Self {
        Self {
            data: Arc::new(data),
            start: None,
            goal: None,
            assumptions: Vec::new(),
            part_assumptions: Vec::new(),
            warnings: Vec::new(),
            gist: String::new(),
            facts: Vec::new(),
        }
    }

    /// The data, which fails if it is of another type.
    pub fn data<T: Any + Send + Sync>(&self) -> Result<Arc<T>, InputError> {
        Arc::clone(&self.data)
            .downcast()
            .map_err(|_| InputError::new("the map is for another puzzle"))
    }
}

/// A whole state space, described so that anything can draw it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Scene {
    /// A place is a cell, in reading order.
    Cells {
        /// The number of cells in a row.
        columns: usize,
        /// The cost of entering each cell; `None` for a wall.
        costs: Vec<Option<u8>>,
    },
    /// A place is a node.
    Graph {
        /// Each node's name.
        names: Vec<String>,
        /// Each node's x and y, with y upwards, if those are known.
        coordinates: Option<Vec<[f64; 2]>>,
        /// From, to and cost. An edge that goes both ways is listed twice.
        arcs: Vec<(usize, usize, f64)>,
    },
}
