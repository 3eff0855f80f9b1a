//! A suite file as it was written. Values keep their place, for messages.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use serde::Deserialize;
use toml::{Spanned, Value};

use super::kernels::Kernels;
use super::limits::{self, StatedLimits};
use crate::failure::{Failure, Result, refuse};
use crate::numbers::units;

pub(super) type Text = Spanned<String>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct SuiteFile {
    pub(super) folder: Option<String>,
    #[serde(default)]
    pub(super) labels: BTreeMap<String, Text>,
    pub(super) repeats: Option<Spanned<u32>>,
    time_limit: Option<Spanned<Value>>,
    memory_limit: Option<Spanned<Value>>,
    node_limit: Option<Spanned<Value>>,
    pub(super) count: Option<Spanned<u64>>,
    pub(super) seed: Option<u64>,
    pub(super) kernels: Option<Kernels>,
    #[serde(default)]
    pub(super) experiment: Vec<ExperimentFile>,
    #[serde(default)]
    pub(super) solver: Vec<SolverFile>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[expect(clippy::struct_excessive_bools, reason = "they are the file's own keys")]
pub(super) struct ExperimentFile {
    pub(super) name: Option<Text>,
    pub(super) puzzle: Text,
    pub(super) sizes: Option<Vec<Spanned<Value>>>,
    pub(super) count: Option<Spanned<u64>>,
    pub(super) seed: Option<u64>,
    pub(super) kernels: Option<Kernels>,
    pub(super) depths: Option<Vec<Spanned<u32>>>,
    #[serde(alias = "rules")]
    pub(super) map: Option<Text>,
    #[serde(alias = "rules-text")]
    pub(super) map_text: Option<Text>,
    pub(super) estimates: Option<Text>,
    pub(super) coordinates: Option<Text>,
    #[serde(default)]
    pub(super) abstractions: Vec<Text>,
    #[serde(default)]
    pub(super) node_limits: BTreeMap<String, Spanned<Value>>,
    #[serde(default)]
    pub(super) alone: bool,
    #[serde(default)]
    pub(super) labels: BTreeMap<String, Text>,
    pub(super) files: Option<Vec<Text>>,
    pub(super) instances: Option<Vec<InstanceFile>>,
    pub(super) goal: Option<String>,
    #[serde(default)]
    pub(super) width_first: bool,
    pub(super) algorithms: Option<Vec<Text>>,
    pub(super) heuristics: Option<Vec<Text>>,
    pub(super) repeats: Option<Spanned<u32>>,
    time_limit: Option<Spanned<Value>>,
    memory_limit: Option<Spanned<Value>>,
    node_limit: Option<Spanned<Value>>,
    #[serde(default)]
    pub(super) published: bool,
    #[serde(default)]
    pub(super) instructions: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct InstanceFile {
    pub(super) name: Option<Text>,
    /// A node may be a number.
    pub(super) start: Spanned<Value>,
    pub(super) goal: Option<Value>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SolverFile {
    pub(super) name: Text,
    pub(super) command: Spanned<Vec<String>>,
}

impl ExperimentFile {
    pub(super) fn has_own_instances(&self) -> bool {
        self.files.is_some()
            || self.instances.is_some()
            || self.map.is_some()
            || self.map_text.is_some()
    }
}

pub(super) struct Source<'a> {
    name: &'a str,
    text: String,
    pub(super) folder: &'a Path,
}

impl<'a> Source<'a> {
    pub(super) fn new(name: &'a str, text: &str, folder: &'a Path) -> Self {
        let mut text = text.split_inclusive('\n').map(with_plain_key).collect::<String>();
        if text.parse::<toml::Table>().is_err() {
            // A word processor may have curled the quotes.
            text = text.replace(['“', '”', '„'], "\"").replace(['‘', '’'], "'");
        }
        Self { name, text, folder }
    }

    pub(super) fn parse(&self) -> Result<SuiteFile> {
        toml::from_str(&self.text).map_err(|error| {
            self.place(error.span().unwrap_or(0..0), Failure::input(error.message()))
        })
    }

    /// Names the line on which `span` begins.
    pub(super) fn place(&self, span: Range<usize>, failure: Failure) -> Failure {
        if self.name.is_empty() {
            return failure;
        }
        let before = self.text.bytes().take(span.start);
        failure.on_line(self.name, before.filter(|&byte| byte == b'\n').count() + 1)
    }

    /// Reads a value, and places any failure on its line.
    pub(super) fn read<V, T>(
        &self,
        value: &Spanned<V>,
        read: impl FnOnce(&V) -> Result<T>,
    ) -> Result<T> {
        read(value.get_ref()).map_err(|failure| self.place(value.span(), failure))
    }

    pub(super) fn suite_limits(&self, file: &SuiteFile) -> Result<StatedLimits> {
        self.limits([&file.time_limit, &file.memory_limit, &file.node_limit])
    }

    pub(super) fn experiment_limits(&self, file: &ExperimentFile) -> Result<StatedLimits> {
        self.limits([&file.time_limit, &file.memory_limit, &file.node_limit])
    }

    fn limits(&self, [time, memory, nodes]: [&Option<Spanned<Value>>; 3]) -> Result<StatedLimits> {
        Ok(StatedLimits {
            seconds: self.amount(time.as_ref(), limits::parse_seconds)?,
            bytes: self.amount(memory.as_ref(), units::parse_bytes)?,
            nodes: self.amount(nodes.as_ref(), units::parse_count)?,
        })
    }

    fn amount<T>(
        &self,
        value: Option<&Spanned<Value>>,
        parse: fn(&str) -> std::result::Result<T, String>,
    ) -> Result<Option<T>> {
        value
            .map(|value| self.read(value, |value| parse(&as_text(value)).map_err(Failure::input)))
            .transpose()
    }
}

/// A value that may be written with or without quotes.
pub(super) fn as_text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// `Time_Limit = …` as `time-limit = …`, and `[[Experiment]]` as `[[experiment]]`.
fn with_plain_key(line: &str) -> String {
    let end = line
        .find(|letter: char| !letter.is_ascii_alphabetic() && !" \t_-[".contains(letter))
        .unwrap_or(0);
    let (key, rest) = line.split_at(end);
    if rest.starts_with(['=', ']']) {
        key.to_ascii_lowercase().replace('_', "-") + rest
    } else {
        line.to_owned()
    }
}

pub(super) fn checked_name(name: &str) -> Result<String> {
    if name.trim().is_empty() || name.contains(char::is_control) {
        refuse!("a name is one line of text, and not empty");
    }
    Ok(name.trim().to_owned())
}

pub(super) fn at_least_one<T: Default + PartialEq>(key: &str, number: T) -> Result<T> {
    if number == T::default() {
        refuse!("{key} must be at least 1");
    }
    Ok(number)
}
