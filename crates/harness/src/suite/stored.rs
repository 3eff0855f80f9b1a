//! An instance as JSON.

use std::borrow::Cow;

use searchlab_puzzles::Statement;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::inputs::NamedInstance;
use crate::inputs::maps::MapLink;

#[derive(Serialize, Deserialize)]
struct Fields<'a> {
    name: Cow<'a, str>,
    size: Cow<'a, str>,
    start: Cow<'a, str>,
    goal: Option<Cow<'a, str>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    optimum: Option<Cow<'a, str>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    map: Option<Cow<'a, str>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    depth: Option<u32>,
    #[serde(default, skip_serializing_if = "<[usize]>::is_empty")]
    skips: Cow<'a, [usize]>,
}

impl Serialize for NamedInstance {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { name, size, statement, map, depth, skips } = self;
        let fields = Fields {
            name: name.into(),
            size: size.into(),
            start: Cow::from(&statement.start),
            goal: statement.goal.as_ref().map(Cow::from),
            optimum: statement.optimum.as_ref().map(Cow::from),
            map: map.as_ref().map(|map| map.id().into()),
            depth: *depth,
            skips: skips.into(),
        };
        fields.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for NamedInstance {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Fields { name, size, start, goal, optimum, map, depth, skips } =
            Fields::deserialize(deserializer)?;
        let mut statement = Statement::default();
        (statement.start, statement.goal) = (start.into(), goal.map(String::from));
        statement.optimum = optimum.map(String::from);
        let map = map.map(|id| MapLink::Recorded(id.into()));
        Ok(Self {
            name: name.into(),
            size: size.into(),
            statement,
            map,
            depth,
            skips: skips.into(),
        })
    }
}
