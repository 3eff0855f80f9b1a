//! Random rule files, and what they mean when they are read word by word.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use crate::Random;

pub(super) type State = Vec<u8>;

pub(super) struct NaiveRule {
    left: Vec<String>,
    right: Vec<String>,
    cost: u32,
}

/// The values of a cell are the numbers below its size.
pub(super) struct Naive {
    pub(super) sizes: Vec<u8>,
    rules: Vec<NaiveRule>,
    goals: Vec<Vec<String>>,
    pub(super) start: State,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Kind {
    /// Tests, copies, choices and stars, with no plan behind them.
    Anything,
    /// So many rules that the index splits them.
    Crowded,
    /// Rules that permute distinct pieces, or pieces of a few colours.
    Pieces,
    Colours,
    /// Discs that each have a 1 in one of three cells, with stars that are true.
    Discs,
}

fn pick<T: Clone>(options: &[T], random: &mut Random) -> T {
    options[random.below(options.len())].clone()
}

fn words(state: &[u8]) -> Vec<String> {
    state.iter().map(u8::to_string).collect()
}

impl Naive {
    pub(super) fn random(kind: Kind, random: &mut Random) -> Self {
        let mut naive = match kind {
            Kind::Anything => Self::anything(2 + random.below(12), random),
            Kind::Crowded => Self::anything(400, random),
            Kind::Pieces => Self::shuffle(vec![0, 1, 2, 3, 4, 5], random),
            Kind::Colours => Self::shuffle(vec![0, 1, 1, 1, 2, 2, 2, 3, 3], random),
            Kind::Discs => Self::discs(random),
        };
        let costs = pick(&[&[1][..], &[0, 1], &[0, 2, 3, 700], &[5, 9000, 70_001]], random);
        for rule in &mut naive.rules {
            rule.cost = pick(costs, random);
        }
        naive
    }

    fn anything(count: usize, random: &mut Random) -> Self {
        let sizes: Vec<u8> =
            (0..2 + random.below(4)).map(|_| pick(&[1, 2, 3, 3, 4], random)).collect();
        let mut side = |kinds: &[&str]| -> Vec<String> {
            let item = |&size: &u8| {
                let [one, other] = [0; 2].map(|_| random.below(size.into()).to_string());
                pick(kinds, random).replace('v', &one).replace('w', &other)
            };
            sizes.iter().map(item).collect()
        };
        let rule = |_| NaiveRule {
            left: side(&["-", "-", "-", "v", "v", "v", "x", "y", "v|w", "*v", "*x"]),
            right: side(&["-", "-", "-", "-", "v", "*v", "x", "y"]),
            cost: 1,
        };
        let rules = (0..count).map(rule).collect();
        let goals = (0..=count % 3).map(|_| side(&["-", "v", "v", "v", "x", "v|w"])).collect();
        let start = sizes.iter().map(|&size| random.below(size.into()) as u8).collect();
        Self { sizes, rules, goals, start }
    }

    fn shuffle(mut start: State, random: &mut Random) -> Self {
        let cells = start.len();
        let has_blank = random.below(2) == 0;
        let mut rules = Vec::new();
        for first in (0..cells).chain(0..if has_blank { cells } else { 2 }) {
            let mut moved = vec![first, (first + 1) % cells];
            moved.extend((random.below(3) == 0).then_some((first + 2 + random.below(2)) % cells));
            random.shuffle(&mut moved);
            let (mut left, mut right) = (vec!["-".to_owned(); cells], vec!["-".to_owned(); cells]);
            for (place, &cell) in moved.iter().enumerate() {
                left[cell] = if has_blank && place == 0 { "0".into() } else { format!("p{place}") };
                right[moved[(place + 1) % moved.len()]].clone_from(&left[cell]);
            }
            rules.push(NaiveRule { left, right, cost: 1 });
        }
        let mut goals = Vec::new();
        for _ in 0..=random.below(2) {
            let mut goal = words(&start);
            (0..random.below(4)).for_each(|_| goal[random.below(cells)] = "-".into());
            goals.push(goal);
            random.shuffle(&mut start);
        }
        Self { sizes: vec![cells as u8; cells], rules, goals, start }
    }

    fn discs(random: &mut Random) -> Self {
        const DISCS: usize = 4;
        let mut rules = Vec::new();
        for (disc, from, to) in (0..DISCS * 6).map(|it| (it / 6, it % 3, (it % 3 + 1 + it % 2) % 3))
        {
            let (mut left, mut right) = (vec!["-"; 3 * DISCS], vec!["-"; 3 * DISCS]);
            for smaller in (0..disc).filter(|_| random.below(4) > 0) {
                (left[3 * smaller + from], left[3 * smaller + to]) = ("0", "0");
            }
            (left[3 * disc + from], left[3 * disc + to]) = ("1", "*0");
            (right[3 * disc + from], right[3 * disc + to]) = ("*0", "1");
            let [left, right] = [left, right].map(|it| it.into_iter().map(String::from).collect());
            rules.push(NaiveRule { left, right, cost: 1 });
        }
        let mut start: State =
            (0..DISCS).flat_map(|_| pick(&[[1, 0, 0], [0, 1, 0], [0, 0, 1]], random)).collect();
        // Sometimes a disc is on two pegs, and then the stars are false.
        if random.below(3) == 0 {
            start[..3].copy_from_slice(&[1, 1, 0]);
        }
        Self {
            sizes: vec![2; 3 * DISCS],
            rules,
            goals: vec![words(&[0, 0, 1].repeat(DISCS))],
            start,
        }
    }

    pub(super) fn text(&self) -> String {
        let mut text = format!("{}\n{}\n", self.sizes.len(), words(&self.sizes).join(" "));
        for NaiveRule { left, right, cost } in &self.rules {
            writeln!(text, "{} => {} COST {cost}", left.join(" "), right.join(" ")).unwrap();
        }
        for goal in &self.goals {
            writeln!(text, "GOAL {}", goal.join(" ")).unwrap();
        }
        text
    }

    /// The variables, by name and domain, if the state matches.
    fn bindings<'a>(
        &self,
        left: &'a [String],
        state: &[u8],
    ) -> Option<BTreeMap<(&'a str, u8), u8>> {
        let mut bound = BTreeMap::new();
        for ((word, &value), &size) in left.iter().zip(state).zip(&self.sizes) {
            let matches = match word.as_bytes()[0] {
                b'-' | b'*' => true,
                b'0'..=b'9' => word.split('|').any(|it| it == value.to_string()),
                _ => *bound.entry((word.as_str(), size)).or_insert(value) == value,
            };
            matches.then_some(())?;
        }
        Some(bound)
    }

    pub(super) fn is_goal(&self, state: &[u8]) -> bool {
        self.goals.iter().any(|goal| self.bindings(goal, state).is_some())
    }

    /// Sorted, each with its cost.
    pub(super) fn children(&self, state: &[u8]) -> Vec<(State, u32)> {
        let mut all = Vec::new();
        for rule in &self.rules {
            let mut ways = Vec::from_iter(self.bindings(&rule.left, state).map(|it| (it, vec![])));
            for ((word, &old), &size) in rule.right.iter().zip(state).zip(&self.sizes) {
                let word = word.trim_start_matches('*');
                let mut longer = Vec::new();
                for (bound, child) in &ways {
                    let known = if word == "-" { Some(old) } else { word.parse().ok() };
                    let known = known.or(bound.get(&(word, size)).copied());
                    for value in known.map_or(0..size, |it| it..it + 1) {
                        let mut bound = bound.clone();
                        bound.extend(known.is_none().then_some(((word, size), value)));
                        longer.push((bound, [&child[..], &[value]].concat()));
                    }
                }
                ways = longer;
            }
            all.extend(ways.into_iter().map(|(_, child)| (child, rule.cost)));
        }
        all.sort();
        all
    }

    /// Every state that the start reaches, with its children.
    pub(super) fn space(&self) -> BTreeMap<State, Vec<(State, u32)>> {
        let mut space = BTreeMap::new();
        let mut open = BTreeSet::from([self.start.clone()]);
        while let Some(state) = open.pop_first() {
            let children = self.children(&state);
            space.insert(state, children.clone());
            open.extend(children.into_iter().map(|it| it.0).filter(|it| !space.contains_key(it)));
        }
        space
    }

    /// For each state that has a way to a goal.
    pub(super) fn distances(
        &self,
        space: &BTreeMap<State, Vec<(State, u32)>>,
    ) -> BTreeMap<State, u32> {
        let mut parents: BTreeMap<&State, Vec<(&State, u32)>> = BTreeMap::new();
        for (state, children) in space {
            for (child, cost) in children {
                parents.entry(child).or_default().push((state, *cost));
            }
        }
        let mut open: BTreeSet<_> =
            space.keys().filter(|it| self.is_goal(it)).map(|it| (0, it)).collect();
        let mut distances = BTreeMap::new();
        while let Some((distance, state)) = open.pop_first() {
            if !distances.contains_key(state) {
                distances.insert(state.clone(), distance);
                open.extend(
                    parents
                        .get(state)
                        .into_iter()
                        .flatten()
                        .map(|(it, cost)| (distance + cost, *it)),
                );
            }
        }
        distances
    }
}
