//! Takes off what students write around an order: labels, numbering, values and a closing cost.

use std::ops::Range;

/// A line with one of these labels is not the order, unless there is no other.
const ASIDES: [&str; 9] =
    ["path", "solution", "route", "frontier", "fringe", "open", "queue", "name", "student"];
/// With a number, they head a step or a pass.
const HEADINGS: [&str; 8] =
    ["step", "limit", "depth", "iteration", "pass", "level", "bound", "threshold"];
const UNITS: [&str; 7] = ["km", "m", "mi", "miles", "moves", "steps", "units"];
const COSTS: [&str; 3] = ["cost", "length", "distance"];

pub(super) struct Answer {
    /// Each with its number.
    pub(super) lines: Vec<(String, usize)>,
    pub(super) cost: Option<f64>,
}

fn label_has(label: &str, words: &[&str]) -> bool {
    label.split(|it: char| !it.is_alphabetic()).any(|word| words.contains(&&*word.to_lowercase()))
}

/// A line without its closing `cost: 10`, and that number.
fn without_cost(line: &str) -> (&str, Option<f64>) {
    let text = line.trim_end_matches(['.', ')', ' ']);
    let (amount, unit) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
    let text = if UNITS.contains(&unit) { amount.trim_end() } else { text };
    let before = text.trim_end_matches(|it: char| it.is_ascii_digit() || it == '.');
    let label = before.trim_end_matches([':', '=', ' ']);
    let label = label.strip_suffix(" is").or(label.strip_suffix(" of")).unwrap_or(label);
    let (rest, word) = label.split_at(label.trim_end_matches(char::is_alphabetic).len());
    let Some(cost) = text[before.len()..].parse().ok().filter(|_| label_has(word, &COSTS)) else {
        return (line, None);
    };
    let mut rest = rest.trim_end_matches([' ', '(']);
    while let Some(word) = rest.split_whitespace().next_back()
        && ["the", "total", "path", "with", "at", "a", "final", "solution"]
            .contains(&&*word.to_lowercase())
        && word != "A"
    {
        rest = rest[..rest.len() - word.len()].trim_end_matches([' ', '(']);
    }
    (rest, Some(cost))
}

/// The first brackets that hold values of the state before them: `(7)`, `(f = 7)` or `(7, backward)`.
fn values(line: &str, has_cells: bool) -> Option<Range<usize>> {
    line.match_indices(['(', '[']).find_map(|(open, _)| {
        let close = open + line[open..].find([')', ']'])?;
        let inner = &line[open + 1..close];
        let before = line[..open].trim_end().chars().next_back()?;
        let follows_state = !",;>→:([".contains(before) && (has_cells || before != ')');
        let is_cell =
            has_cells && inner.contains([',', ' ']) && !inner.contains(char::is_alphabetic);
        let has_number = inner.contains(|it: char| it.is_ascii_digit() || it == '∞');
        (follows_state && has_number && !is_cell).then_some(open..close + 1)
    })
}

/// Without headings such as `Limit 2:`, and without working such as `f=0+366=366`.
fn without_working(line: &str, is_name: &dyn Fn(&str) -> bool) -> String {
    let is_number =
        |word: &&str| word.strip_suffix(':').is_some_and(|it| it.parse::<f64>().is_ok());
    let is_sum = |word: &str| {
        let sum = word.trim_end_matches([',', ';']).split_once('=');
        sum.is_some_and(|(name, sum)| {
            ["f", "g", "h"].contains(&name)
                && sum.starts_with(|it: char| it.is_ascii_digit())
                && sum.chars().all(|it| it.is_ascii_digit() || "+=.".contains(it))
        })
    };
    let (mut words, mut kept, mut depth) = (line.split_whitespace().peekable(), Vec::new(), 0);
    while let Some(word) = words.next() {
        let is_heading =
            HEADINGS.contains(&&*word.to_lowercase()) && words.next_if(is_number).is_some();
        kept.push(if is_heading || depth == 0 && is_sum(word) && !is_name(word) {
            ","
        } else {
            word
        });
        depth = (depth + word.matches(['(', '[']).count())
            .saturating_sub(word.matches([')', ']']).count());
    }
    kept.join(" ")
}

/// The column of states, if the text is a trace's table in CSV or Markdown, such as a handout.
fn state_column(text: &str) -> Option<Vec<(String, usize)>> {
    let cells = |line: &str| -> Option<[String; 2]> {
        let (line, delimiter) = line.strip_prefix('|').map_or((line, b','), |rest| (rest, b'|'));
        let mut reader = csv::ReaderBuilder::new();
        let reader = reader.has_headers(false).delimiter(delimiter).trim(csv::Trim::All);
        let record = reader.from_reader(line.as_bytes()).into_records().next()?.ok()?;
        Some([record.get(0)?.into(), record.get(1)?.into()])
    };
    let mut lines = text.lines().zip(1..);
    lines.find(|(line, _)| {
        line.contains("Step") && cells(line).is_some_and(|it| it == ["Step", "State"])
    })?;
    let state = |(line, number)| {
        let [step, state] = cells(line)?;
        (step.parse::<usize>().is_ok() && !state.trim().is_empty()).then_some((state, number))
    };
    Some(lines.filter_map(state).collect())
}

/// Without `1)`, `2.` and so on, as long as they count up from `next`.
fn unnumbered(line: &str, next: &mut usize) -> String {
    let mut is_number = |word: &str| {
        let marks =
            [format!("{next})"), format!("{next}."), format!("{next}:"), format!("({next})")];
        let is_next = marks.iter().any(|mark| mark == word);
        *next += usize::from(is_next);
        is_next
    };
    let (mut words, mut depth) = (Vec::new(), 0);
    let count = line.split_whitespace().count();
    for (word, place) in line.split_whitespace().zip(1..) {
        words.push(if depth == 0 && place < count && is_number(word) { "," } else { word });
        depth = (depth + word.matches('(').count()).saturating_sub(word.matches(')').count());
    }
    words.join(" ")
}

impl Answer {
    /// `is_name` knows the states, so that a line which is just one stays as it is. With `has_cells`,
    /// two numbers in brackets are a state.
    pub(super) fn read(text: &str, is_name: &dyn Fn(&str) -> bool, has_cells: bool) -> Self {
        if let Some(lines) = state_column(text) {
            return Self { lines, cost: None };
        }
        let (mut lines, mut asides, mut cost, mut next) = (Vec::new(), Vec::new(), None, 1);
        for (line, number) in text.lines().map(str::trim).zip(1..) {
            if is_name(line) {
                lines.push((line.into(), number));
                continue;
            }
            if line.starts_with("# ") || line.starts_with('#') && !has_cells {
                continue;
            }
            let (line, stated) = without_cost(line);
            cost = stated.or(cost);
            let mut line = unnumbered(&without_working(line, is_name), &mut next) + " ";
            let mut is_aside = false;
            if let Some((label, rest)) =
                line.split_once(": ").filter(|it| !it.0.contains(['(', '[']))
            {
                (is_aside, line) = (label_has(label, &ASIDES), rest.into());
            }
            let bare = line.trim_matches([',', ' ']);
            if is_name(bare) {
                line = bare.into();
            }
            while let Some(range) = values(&line, has_cells).filter(|_| !is_name(&line)) {
                line.replace_range(range, ",");
            }
            if !line.trim_matches([',', ' ']).is_empty() {
                if is_aside { &mut asides } else { &mut lines }.push((line, number));
            }
        }
        Self { lines: if lines.is_empty() { asides } else { lines }, cost }
    }
}
