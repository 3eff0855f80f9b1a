//! Factors for rules that permute: the place of each value that occurs once in its orbit.

use super::factors::{Factor, Factors, MOST_FACTORS, MOST_STEPS, Name, Reader, Step, is_key};
use super::ranking::Digit;
use super::site::Subject;
use crate::builtin::rules::rule::Rule;
use crate::builtin::rules::values::Values;

/// The places are the bits of a word.
const MOST_PLACES: usize = 64;

/// `None` if most pieces look like some other.
pub(super) fn outline(Subject { system, task, .. }: Subject) -> Option<Vec<(usize, u8)>> {
    let mut tokens = Vec::new();
    let mut places = 0;
    for (number, orbit) in system.orbits.iter().enumerate().filter(|(_, it)| it.len() > 1) {
        let held = || orbit.iter().map(|&cell| task.start[cell]);
        tokens.extend(
            held()
                .filter(|&value| held().filter(|&it| it == value).count() == 1)
                .map(|it| (number, it)),
        );
        places += orbit.len();
    }
    tokens.sort_unstable();
    tokens.truncate(MOST_FACTORS);
    (places <= MOST_PLACES && tokens.len() * 2 >= places).then_some(tokens)
}

struct Token<'a> {
    value: u8,
    orbit: &'a [usize],
    /// The place of the orbit's first cell.
    first: usize,
    /// All that the orbit holds.
    neighbours: Values,
}

impl Token<'_> {
    fn place(&self, cell: usize) -> Option<usize> {
        self.orbit.binary_search(&cell).ok().map(|place| self.first + place)
    }

    /// The cell in which a rule or a goal needs it.
    fn pinned_by(&self, rule: &Rule) -> Option<usize> {
        let pins = |cell: &usize| {
            let allowed = rule.part(*cell).map(|part| rule.range(part.before) & self.neighbours);
            allowed.and_then(Values::only) == Some(self.value)
        };
        self.orbit.iter().copied().find(pins)
    }

    /// The cells in which a rule or a goal allows it.
    fn allowed_by(&self, rule: &Rule) -> impl Iterator<Item = usize> {
        let pinned = self.pinned_by(rule);
        self.orbit.iter().copied().filter(move |&cell| {
            pinned.is_none_or(|pinned| pinned == cell)
                && rule.part(cell).is_none_or(|it| rule.range(it.before).contains(self.value))
        })
    }
}

pub(super) fn factors(outline: &[(usize, u8)], subject: Subject) -> Option<Factors> {
    let Subject { cells, system, task } = subject;
    let permutations = system.permutations.as_ref()?;
    if system.rules.len() * outline.len() * MOST_PLACES > MOST_STEPS {
        return None;
    }
    let token = |&(number, value): &(usize, u8)| {
        let orbit = &system.orbits[number];
        let first = system.orbits[..number].iter().map(Vec::len).filter(|&it| it > 1).sum();
        Token { value, orbit, first, neighbours: orbit.iter().map(|&it| task.start[it]).collect() }
    };
    let mut tokens: Vec<Token> = outline.iter().map(token).collect();
    let home = |token: &Token| token.pinned_by(&task.goals.patterns[0]);
    tokens.sort_by_key(|token| home(token).unwrap_or(usize::MAX));

    let pins = |token: &Token| system.rules.iter().filter_map(|it| token.pinned_by(it)).count();
    let are_keys: Vec<bool> =
        tokens.iter().map(|it| is_key(pins(it), system.rules.len())).collect();
    // A move is charged to whatever stands in one of the cells that it empties, if possible no key.
    let payer = |(rule, moved): (&Rule, &Vec<[usize; 2]>)| {
        let keys = tokens.iter().zip(&are_keys).filter(|(_, is_key)| **is_key);
        let of_keys: Vec<usize> = keys.filter_map(|(key, _)| key.pinned_by(rule)).collect();
        moved.iter().map(|&[from, _]| from).min_by_key(|from| of_keys.contains(from))
    };
    let payers: Vec<Option<usize>> = system.rules.iter().zip(permutations).map(payer).collect();

    let factor = |(token, &is_key): (&Token, &bool)| {
        let digit = Digit::Place((u64::MAX >> (64 - token.orbit.len())) << token.first);
        let place = |cell: usize| token.place(cell).unwrap_or_default() as u8;
        let mut steps = vec![Step::Forbidden; system.rules.len() * digit.end()];
        for (number, steps) in steps.chunks_mut(digit.end()).enumerate() {
            for cell in token.allowed_by(&system.rules[number]) {
                let moved = permutations[number].iter().find(|[from, _]| *from == cell);
                let next = place(moved.map_or(cell, |&[_, to]| to));
                steps[usize::from(place(cell))] =
                    if payers[number] == Some(cell) { Step::Paid(next) } else { Step::Free(next) };
            }
        }
        let goals = task.goals.patterns.iter().map(|it| token.allowed_by(it).map(place).collect());
        let name = cells.domain(token.orbit[0]).words[usize::from(token.value)].clone();
        Factor { name: Name::Token(name), digit, steps, goals: goals.collect(), is_key }
    };
    let homes: Vec<Option<usize>> = tokens.iter().map(home).collect();
    let involved = |moved: &Vec<[usize; 2]>| {
        let at_home = |&[from, _]: &[usize; 2]| homes.iter().position(|&home| home == Some(from));
        moved.iter().filter_map(at_home).collect()
    };
    Some(Factors {
        all: tokens.iter().zip(&are_keys).map(factor).collect(),
        rules: (0..system.rules.len()).collect(),
        involved: permutations.iter().map(involved).collect(),
        reader: reader(&tokens, subject),
    })
}

fn reader(tokens: &[Token], subject: Subject) -> Reader {
    let mut reader = Reader::default();
    for (cell, &field) in subject.system.layout.fields.iter().enumerate() {
        if tokens.iter().any(|token| token.place(cell).is_some()) {
            reader.add(field, |value| {
                let mut alike = tokens.iter().enumerate().filter(|(_, it)| it.value == value);
                alike.find_map(|(slot, token)| Some((slot, token.place(cell)? as u16)))
            });
        }
    }
    reader
}
