//! Breaks text into lines.

/// Each line has as many words as `fit`, and at least one.
pub(crate) fn wrapped(text: &str, fit: impl Fn(&str) -> bool) -> Vec<String> {
    let mut lines = Vec::<String>::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if fit(&format!("{line} {word}")) => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// In lines of at most `room` characters, as far as its words allow.
pub(crate) fn within(text: &str, room: usize) -> Vec<String> {
    let fit = |line: &str| line.chars().count() <= room;
    if fit(text) { vec![text.into()] } else { wrapped(text, fit) }
}
