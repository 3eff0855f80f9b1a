//! Users' text in file names and in commands.

/// A file name made of a user's text: lower-case letters, digits and hyphens only.
pub(crate) fn slug(text: &str) -> String {
    let words =
        text.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut slug = words.collect::<Vec<_>>().join("-").to_ascii_lowercase();
    slug.truncate(80);
    if slug.is_empty() { "unnamed".into() } else { slug }
}

/// A word as the shell must be given it.
pub(crate) fn shell_word(word: &str) -> String {
    let is_plain = !word.is_empty()
        && word.chars().all(|letter| letter.is_ascii_alphanumeric() || "-_./:=,+".contains(letter));
    match word {
        _ if is_plain => word.into(),
        // cmd.exe has no single quotes.
        _ if cfg!(windows) => format!("\"{}\"", word.replace('"', "\"\"")),
        _ => format!("'{}'", word.replace('\'', r"'\''")),
    }
}
