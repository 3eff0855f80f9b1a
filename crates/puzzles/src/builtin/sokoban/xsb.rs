//! Finds the levels in a file, and their titles.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::level::{Level, ROW_ENDS, contents_of};
use crate::reading::cells::excerpt;
use crate::{Contents, InputError, Reading, Statement};

/// Adjacent rows, and the text up to the next level.
#[derive(Default)]
struct Block<'a> {
    line: usize,
    rows: Vec<&'a str>,
    /// Without the marks of comments. An empty line is an empty text.
    after: Vec<&'a str>,
}

/// A level with a slip in it must be refused, and not be cut short there. So a line between two walls
/// is a row, unless it has words, and so is one that begins as a row.
fn is_row(text: &str) -> bool {
    let is_plain = |letter: char| contents_of(letter).is_some() || ROW_ENDS.contains(&letter);
    let is_run =
        |letter: char| is_plain(letter) || letter.is_ascii_digit() || "()".contains(letter);
    let drawn = text.trim_matches(|letter| letter == '\t' || contents_of(letter) == Some(0));
    let is_walled = drawn.len() > 2 && drawn.starts_with('#') && drawn.ends_with('#');
    let has_words = drawn.split(|it: char| !it.is_alphabetic()).any(|word| word.len() > 2);
    let ends_in_number = drawn.ends_with(|letter: char| letter.is_ascii_digit());
    let opening = drawn.split(|letter| !is_plain(letter)).next().unwrap_or_default();
    let begins_as_row = opening.matches('#').count() > 1 && opening.contains(['@', '+', '$']);
    drawn.contains('#') && drawn.chars().all(is_run) && !ends_in_number
        || is_walled && !has_words
        || begins_as_row
}

/// The first block has no rows.
fn blocks(text: &str) -> Vec<Block<'_>> {
    let (mut blocks, mut block) = (Vec::new(), Block::default());
    let (mut takes_rows, mut lines) = (false, text.lines().zip(1..));
    while let Some((whole, line)) = lines.next() {
        // A long comment may hold a diagram.
        let closes = |it: &(&str, _)| {
            ["comment-end:", "comment_end:"].contains(&&*it.0.trim().to_lowercase())
        };
        if whole.trim().eq_ignore_ascii_case("comment:")
            && lines.clone().take(1000).any(|it| closes(&it))
        {
            lines.find(closes);
        }
        // Spreadsheets and programs leave quotes and commas around a row.
        let row = whole.split(';').next().unwrap_or_default().trim_end_matches([',', '\t', ' ']);
        let row =
            row.trim_start().strip_prefix(['"', '\'']).unwrap_or(row).trim_end_matches(['"', '\'']);
        let row = row.trim_start_matches('\t').trim_matches(ROW_ENDS);
        if !is_row(row) {
            block.after.push(
                whole.trim_matches(|it: char| it.is_whitespace() || ";#%/'\"`,-=".contains(it)),
            );
            takes_rows = false;
            continue;
        }
        let is_whole_level = row.contains(ROW_ENDS);
        if !takes_rows || is_whole_level {
            blocks.push(std::mem::replace(&mut block, Block { line, ..Block::default() }));
        }
        block.rows.push(row);
        takes_rows = !is_whole_level;
    }
    blocks.push(block);
    // Walls alone are a banner.
    let mut levels: Vec<Block> = Vec::new();
    for block in blocks {
        let is_banner = block.rows.iter().all(|row| row.chars().all(|it| "#- ".contains(it)));
        match levels.last_mut() {
            Some(last) if is_banner => last.after.extend([""].into_iter().chain(block.after)),
            _ => levels.push(block),
        }
    }
    levels
}

/// Of `Title: Name`.
fn stated_title<'a>(lines: &[&'a str]) -> Option<&'a str> {
    let value = |line: &&'a str| {
        let (key, value) = line.split_once(':')?;
        key.trim().eq_ignore_ascii_case("title").then(|| value.trim())
    };
    lines.iter().rev().find_map(value)
}

/// A file keeps all its titles on one side. That is the side which gives the most levels a title, and
/// the most titles a number.
fn titles<'a>(blocks: &[Block<'a>]) -> Vec<Option<&'a str>> {
    let is_title = |line: &&str| !line.is_empty() && !line.contains(':');
    let stated = |block: &Block<'a>| stated_title(&block.after).filter(|it| !it.is_empty());
    let first_line = |block: &Block<'a>| block.after.first().copied().filter(is_title);
    let first_text = |block: &Block<'a>| block.after.iter().copied().find(is_title);
    let last_paragraph = |block: &Block<'a>| {
        let paragraph = block.after.split(|line| line.is_empty()).rfind(|it| !it.is_empty())?;
        paragraph.iter().copied().find(is_title)
    };
    let (above, below) = (&blocks[..blocks.len() - 1], &blocks[1..]);
    let readings: Vec<Vec<_>> = if blocks.iter().filter_map(stated).count() * 2 > below.len() {
        vec![below.iter().map(stated).collect(), above.iter().map(stated).collect()]
    } else {
        vec![
            below.iter().map(first_line).collect(),
            above.iter().map(last_paragraph).collect(),
            below.iter().map(first_text).collect(),
        ]
    };
    let merit = |titles: &Vec<Option<&str>>| {
        let numbered =
            titles.iter().flatten().filter(|it| it.contains(|it: char| it.is_ascii_digit()));
        Reverse((titles.iter().flatten().count(), numbered.count()))
    };
    readings.into_iter().min_by_key(merit).unwrap_or_default()
}

/// The XML of an SLC file as XSB, line for line.
fn without_markup(text: &str) -> String {
    let between = |line: &'_ str, open: &str, close: &str| {
        Some(line.split_once(open)?.1.split_once(close)?.0.to_owned())
    };
    let plain = |line: &str| {
        let title = between(line, "Id=\"", "\"").map(|id| format!("Title: {id}"));
        between(line, "<L>", "</L>").or(title).unwrap_or_default()
    };
    text.lines().map(plain).collect::<Vec<_>>().join("\n")
}

pub(super) fn read(text: &str, reading: &Reading) -> Result<Contents, InputError> {
    let plain = text.contains("</L>").then(|| without_markup(text));
    let blocks = blocks(plain.as_deref().unwrap_or(text));
    let (mut statements, mut labels) = (Vec::new(), HashSet::new());
    for ((block, title), number) in blocks[1..].iter().zip(titles(&blocks)).zip(1..) {
        let mut label = title.map_or(format!("{number}"), excerpt);
        while !labels.insert(label.clone()) {
            label = format!("{label} ({number})");
        }
        let start = block.rows.join("/");
        if reading.label.as_ref().is_none_or(|wanted| *wanted == label) {
            let fault =
                |cause| InputError::new(format!("level `{label}` {cause}")).on_line(block.line);
            Level::parse(&start).map_err(fault)?;
        }
        let (start, label) = (start.replace([' ', '-'], "_"), Some(label));
        statements.push(Statement { start, label, line: Some(block.line), ..Statement::default() });
    }
    Ok(statements.into())
}
