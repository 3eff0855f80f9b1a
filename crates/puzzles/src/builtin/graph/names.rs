//! The names of a graph's nodes.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::OnceLock;

use crate::InputError;
use crate::error::refuse;
use crate::reading::cells::excerpt;
use crate::reading::lines::narrowed;

#[derive(Default)]
pub(crate) struct Names {
    /// Empty if the nodes are named 1, 2, 3…
    listed: Vec<Box<str>>,
    nodes: HashMap<Box<str>, u32>,
    count: usize,
    /// By name in lower case; `None` where several share it.
    folded: OnceLock<HashMap<String, Option<u32>>>,
    ranks: OnceLock<Vec<u32>>,
}

fn folded(name: &str) -> String {
    narrowed(name).to_lowercase()
}

impl Names {
    pub(super) fn numbered(count: usize) -> Self {
        Self { count, ..Self::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    /// The node of exactly this name, which is added if it is new.
    pub(super) fn add(&mut self, name: &str) -> u32 {
        if let Some(&node) = self.nodes.get(name) {
            return node;
        }
        self.nodes.insert(name.into(), self.count as u32);
        self.listed.push(name.into());
        self.folded.take();
        self.count += 1;
        self.count as u32 - 1
    }

    pub(super) fn name(&self, node: u32) -> Cow<'_, str> {
        self.listed
            .get(node as usize)
            .map_or_else(|| (node + 1).to_string().into(), |name| Cow::from(&**name))
    }

    pub(super) fn exactly(&self, name: &str) -> Option<u32> {
        self.nodes.get(name).copied()
    }

    /// In any letter case, if that is unambiguous. A space also matches `_`, which stands for one
    /// in files that separate with spaces.
    pub(super) fn find(&self, name: &str) -> Option<u32> {
        if self.listed.is_empty() {
            return name
                .parse::<u32>()
                .ok()?
                .checked_sub(1)
                .filter(|&node| (node as usize) < self.count);
        }
        let loosely = |name: &str| *self.by_folded_name().get(&folded(name))?;
        self.exactly(name).or_else(|| loosely(name)).or_else(|| loosely(&name.replace(' ', "_")))
    }

    fn by_folded_name(&self) -> &HashMap<String, Option<u32>> {
        self.folded.get_or_init(|| {
            let mut nodes = HashMap::new();
            for (name, node) in self.listed.iter().zip(0..) {
                nodes.entry(folded(name)).and_modify(|only| *only = None).or_insert(Some(node));
            }
            nodes
        })
    }

    /// Two names that differ only in letter case, which may be a slip.
    pub(super) fn differing_in_case(&self) -> Option<[&str; 2]> {
        const MOST_CHECKED: usize = 100_000;
        let is_shared = |name: &&str| {
            self.count <= MOST_CHECKED && self.by_folded_name()[&folded(name)].is_none()
        };
        let first = self.listed.iter().map(|name| &**name).find(is_shared)?;
        Some([first, self.listed.iter().rfind(|name| folded(name) == folded(first))?])
    }

    pub(super) fn require(&self, name: &str) -> Result<u32, InputError> {
        const MOST_COMPARED: usize = 1 << 20;
        if let Some(node) = self.find(name) {
            return Ok(node);
        }
        let name = excerpt(name);
        if self.listed.is_empty() {
            refuse!("unknown node `{name}`; the nodes are 1 to {}", self.count);
        }
        let distance =
            |other: &str| strsim::damerau_levenshtein(&folded(&name), &folded(&excerpt(other)));
        let mut others: Vec<_> =
            self.listed.iter().take(MOST_COMPARED).map(|other| (distance(other), other)).collect();
        others.sort_unstable();
        let nearest: Vec<String> = others.iter().take(3).map(|(_, other)| excerpt(other)).collect();
        refuse!("unknown node `{name}`; the nearest names are {}", nearest.join(", "))
    }

    /// The place in alphabetical order, in which letter case does not count and numbers rise.
    pub(super) fn rank(&self, node: u32) -> u32 {
        let ranks = self.ranks.get_or_init(|| {
            let mut nodes: Vec<usize> = (0..self.listed.len()).collect();
            nodes.sort_by_cached_key(|&node| {
                (self.listed[node].parse().unwrap_or(u64::MAX), folded(&self.listed[node]))
            });
            let mut ranks = vec![0; nodes.len()];
            nodes.into_iter().zip(0..).for_each(|(node, rank)| ranks[node] = rank);
            ranks
        });
        ranks.get(node as usize).copied().unwrap_or(node)
    }
}
