//! A suite of one experiment, from a command line.

use std::path::PathBuf;

use toml::{Table, Value};

use super::kernels::Kernels;
use super::limits::StatedLimits;
use crate::failure::{Failure, Result, refuse};
use crate::inputs::maps::MapPaths;

#[derive(Clone, Default)]
pub(crate) struct InlineSuite {
    pub(crate) puzzle: String,
    pub(crate) files: Vec<PathBuf>,
    pub(crate) start: Option<String>,
    pub(crate) goal: Option<String>,
    pub(crate) maps: MapPaths,
    pub(crate) width_first: bool,
    pub(crate) sizes: Vec<String>,
    pub(crate) depths: Vec<u32>,
    pub(crate) count: Option<u32>,
    pub(crate) seed: Option<u32>,
    pub(crate) repeats: Option<u32>,
    pub(crate) algorithms: Vec<String>,
    pub(crate) heuristics: Vec<String>,
}

impl InlineSuite {
    /// The suite file that says the same.
    pub(crate) fn text(&self, limits: StatedLimits, kernels: Kernels) -> Result<String> {
        let path = |path: &PathBuf| match path.to_str() {
            Some("-") => refuse!("a suite cannot read standard input again; save it as a file"),
            Some(text) => Ok(Value::from(text)),
            None => {
                refuse!("a suite file cannot hold the name {}, which is not UTF-8", path.display())
            }
        };
        let list = |values: Vec<Value>| (!values.is_empty()).then_some(Value::Array(values));
        let texts = |texts: &[String]| list(texts.iter().map(|text| text.trim().into()).collect());
        let instance = |start: &String| {
            Value::Array(vec![Table::from_iter([("start".into(), start.as_str().into())]).into()])
        };
        let experiment = [
            ("puzzle", Some(self.puzzle.as_str().into())),
            (
                if self.puzzle.starts_with("rules") { "rules" } else { "map" },
                self.maps.map.as_ref().map(path).transpose()?,
            ),
            ("estimates", self.maps.estimates.as_ref().map(path).transpose()?),
            ("coordinates", self.maps.coordinates.as_ref().map(path).transpose()?),
            ("abstractions", list(self.maps.abstractions.iter().map(path).collect::<Result<_>>()?)),
            ("files", list(self.files.iter().map(path).collect::<Result<_>>()?)),
            ("width-first", self.width_first.then_some(true.into())),
            ("instances", self.start.as_ref().map(instance)),
            ("goal", self.goal.as_deref().map(Value::from)),
            ("sizes", texts(&self.sizes)),
            ("depths", list(self.depths.iter().map(|&depth| depth.into()).collect())),
            ("count", self.count.map(Value::from)),
            ("seed", self.seed.map(Value::from)),
            ("algorithms", texts(&self.algorithms)),
            ("heuristics", texts(&self.heuristics)),
            ("repeats", self.repeats.map(Value::from)),
            ("kernels", (kernels == Kernels::Off).then_some(false.into())),
            ("time-limit", limits.seconds.map(|seconds| format!("{seconds}s").into())),
            ("memory-limit", limits.bytes.map(|bytes| bytes.to_string().into())),
            ("node-limit", limits.nodes.map(|nodes| nodes.to_string().into())),
        ];
        let lines =
            experiment.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}\n", value?)));
        let mut text = "[[experiment]]\n".to_owned() + &lines.collect::<String>();
        if !self.files.is_empty() || self.maps != MapPaths::default() {
            let here = std::env::current_dir().map_err(Failure::input)?;
            text.insert_str(0, &format!("# Where the files lie.\nfolder = {}\n\n", path(&here)?));
        }
        Ok(text)
    }
}
