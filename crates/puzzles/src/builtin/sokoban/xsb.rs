//! Finds the levels in a file, and their titles.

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
/// is a row, unless it has words.
fn is_row(text: &str) -> bool {
    let is_plain = |letter: char| contents_of(letter).is_some() || ROW_ENDS.contains(&letter);
    let is_run =
        |letter: char| is_plain(letter) || letter.is_ascii_digit() || "()".contains(letter);
    let drawn = text.trim_matches(|letter| letter == '\t' || contents_of(letter) == Some(0));
    let is_walled = drawn.len() > 2 && drawn.starts_with('#') && drawn.ends_with('#');
    let has_words = drawn.split(|it: char| !it.is_alphabetic()).any(|word| word.len() > 2);
    let ends_in_number = drawn.ends_with(|letter: char| letter.is_ascii_digit());
    drawn.contains('#') && drawn.chars().all(is_run) && !ends_in_number || is_walled && !has_words
}

/// The first block has no rows.
fn blocks(text: &str) -> Vec<Block<'_>> {
    let (mut blocks, mut block) = (Vec::new(), Block::default());
    let mut takes_rows = false;
    for (whole, line) in text.lines().zip(1..) {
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

/// A file keeps all its titles on one side. They are below if its last level has one there.
fn titles<'a>(blocks: &[Block<'a>]) -> Option<Vec<&'a str>> {
    let is_title = |line: &&str| !line.is_empty() && !line.contains(':');
    let stated = |block: &Block<'a>| stated_title(&block.after);
    let first_line = |block: &Block<'a>| block.after.first().copied().filter(is_title);
    let last_paragraph = |block: &Block<'a>| {
        let paragraph = block.after.split(|line| line.is_empty()).rfind(|it| !it.is_empty())?;
        paragraph.iter().copied().find(is_title)
    };
    let (above, below) = (&blocks[..blocks.len() - 1], &blocks[1..]);
    let readings: [Option<Vec<&str>>; 4] = [
        below.iter().map(stated).collect(),
        above.iter().map(stated).collect(),
        below.iter().map(first_line).collect(),
        above.iter().map(last_paragraph).collect(),
    ];
    let are_names = |titles: &Vec<&str>| {
        let names = titles.iter().filter(|it| (1..=60).contains(&it.chars().count()));
        names.collect::<HashSet<_>>().len() == titles.len()
    };
    readings.into_iter().flatten().find(are_names)
}

pub(super) fn read(text: &str, _: &Reading) -> Result<Contents, InputError> {
    let blocks = blocks(text);
    let titles = titles(&blocks).unwrap_or_default();
    let mut statements = Vec::new();
    for (index, block) in blocks[1..].iter().enumerate() {
        let (start, title) = (block.rows.join("/"), titles.get(index));
        if let Err(cause) = Level::parse(&start) {
            let name = title.map_or(format!("{}", index + 1), |it| format!("`{}`", excerpt(it)));
            return Err(InputError::new(format!("level {name} {cause}")).on_line(block.line));
        }
        let label = title.map(|&title| title.to_owned());
        let start = start.replace([' ', '-'], "_");
        statements.push(Statement { start, label, line: Some(block.line), ..Statement::default() });
    }
    Ok(statements.into())
}
