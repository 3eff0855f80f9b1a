//! The arguments that several commands share.

use std::path::PathBuf;

use searchlab_puzzles::Dimensions;

use crate::inputs::Sources;
use crate::inputs::maps::MapPaths;
use crate::lab::requests::Wish;
use crate::numbers::units;
use crate::suite::Kernels;
use crate::suite::limits::{StatedLimits, parse_seconds};

/// Which instances a command is about.
#[derive(clap::Args)]
pub(super) struct Target {
    /// The puzzle, with its options, such as tiles or knights:turns=free
    pub(super) puzzle: String,
    /// Files of instances in any known format; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// An instance in the puzzle's notation: START or "START -> GOAL"; with a map, a place on it
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    start: Option<String>,
    /// The standard instance of this size, or else the first seeded one
    #[arg(long, value_name = "Z", conflicts_with_all = ["start", "files"])]
    size: Option<String>,
    /// The goal, in place of the default or the file's own
    #[arg(long, value_name = "G", allow_hyphen_values = true)]
    goal: Option<String>,
    /// Read a file's two dimensions as the width, then the height
    #[arg(long)]
    width_first: bool,
    #[command(flatten)]
    maps: MapFlags,
}

#[derive(clap::Args)]
pub(super) struct MapFlags {
    /// The map, graph or rules to which the queries belong, if that is not among the files
    #[arg(long, value_name = "FILE", conflicts_with = "size", visible_alias = "rules")]
    map: Option<PathBuf>,
    /// For a graph, a node and its estimate on each line: the heuristic `table`
    #[arg(long, value_name = "FILE")]
    estimates: Option<PathBuf>,
    /// For a graph, a node, x and y on each line: the heuristic `straight-line`
    #[arg(long, value_name = "FILE")]
    coordinates: Option<PathBuf>,
    /// For rules, `map DOMAIN FROM TO` or `project CELL` on each line: the heuristic `given`. May be repeated
    #[arg(long, value_name = "FILE")]
    abstraction: Vec<PathBuf>,
}

impl MapFlags {
    pub(super) fn paths(&self) -> MapPaths {
        MapPaths {
            map: self.map.clone(),
            estimates: self.estimates.clone(),
            coordinates: self.coordinates.clone(),
            abstractions: self.abstraction.clone(),
        }
    }
}

impl Setups {
    pub(super) fn wish(self) -> Wish {
        Wish { algorithms: self.algorithm, heuristics: self.heuristic }
    }
}

/// Which searches to make.
#[derive(clap::Args)]
pub(super) struct Setups {
    /// The algorithm, or several joined by commas, or `all`
    #[arg(short, long, value_name = "A", value_delimiter = ',', visible_alias = "algorithms")]
    pub(super) algorithm: Vec<String>,
    /// The heuristic, or several joined by commas, or `all`
    #[arg(long, value_name = "H", value_delimiter = ',', visible_alias = "heuristics")]
    pub(super) heuristic: Vec<String>,
}

impl Target {
    pub(super) fn sources(&self) -> Sources {
        Sources {
            files: self.files.clone(),
            start: self.start.clone(),
            size: self.size.clone(),
            goal: self.goal.clone(),
            maps: self.maps.paths(),
            map_text: None,
            shared_map: None,
            dimensions: if self.width_first {
                Dimensions::WidthFirst
            } else {
                Dimensions::HeightFirst
            },
        }
    }
}

#[derive(clap::Args)]
pub(super) struct Jobs {
    /// How many searches run at once [default: the number of cores]
    #[arg(short, long, value_name = "N", value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..=4096))]
    pub(super) jobs: Option<usize>,
}

#[derive(clap::Args)]
pub(super) struct KernelFlag {
    /// Run every search on the general path, where times compare fairly; node counts stay the same
    #[arg(long)]
    no_kernels: bool,
}

impl KernelFlag {
    pub(super) fn chosen(&self) -> Kernels {
        if self.no_kernels { Kernels::Off } else { Kernels::On }
    }
}

#[derive(clap::Args)]
pub(super) struct LimitFlags {
    /// The longest that one search may take, such as 30s [default: 60s]
    #[arg(long = "time-limit", value_name = "TIME", value_parser = parse_seconds)]
    seconds: Option<f64>,
    /// The most memory for one search, such as 2GiB [default: half of the machine's]
    #[arg(long = "memory-limit", value_name = "BYTES", value_parser = units::parse_bytes)]
    bytes: Option<u64>,
    /// The most expansions for one search
    #[arg(long = "node-limit", value_name = "N", value_parser = units::parse_count)]
    nodes: Option<u64>,
}

impl LimitFlags {
    pub(super) fn stated(&self) -> StatedLimits {
        StatedLimits { seconds: self.seconds, bytes: self.bytes, nodes: self.nodes }
    }
}
