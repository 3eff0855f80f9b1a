//! The classic puzzles that come with searchlab. Their names are the puzzle's sizes.

use std::sync::{Arc, OnceLock};

use searchlab_engine::NameError;

use super::book::Book;
use super::psvn;
use crate::InputError;

macro_rules! examples {
    ($($name:literal),+) => {
        [$(($name, include_str!(concat!("../../../rules/", $name, ".psvn")))),+]
    };
}

const EXAMPLES: [(&str, &str); 8] = examples!(
    "hanoi-3",
    "hanoi-6",
    "hanoi-10",
    "topspin-6",
    "topspin-14",
    "lights-out-3",
    "lights-out-5",
    "pocket-cube"
);

pub(super) fn book(name: &str) -> Result<Arc<Book>, InputError> {
    static BOOKS: [OnceLock<Arc<Book>>; EXAMPLES.len()] = [const { OnceLock::new() }; _];
    let Some(place) = EXAMPLES.iter().position(|(it, _)| it.eq_ignore_ascii_case(name.trim()))
    else {
        return Err(NameError::unknown("example", name, EXAMPLES.map(|(it, _)| it)).into());
    };
    let read = || {
        let (name, text) = EXAMPLES[place];
        let mut book = Book::new(psvn::read(text).expect("the examples are tested"), Vec::new());
        book.example = Some(name);
        Arc::new(book)
    };
    Ok(Arc::clone(BOOKS[place].get_or_init(read)))
}

/// The start that everybody knows, if there is one: a whole tower, or every light on.
pub(super) fn standard_start(book: &Book) -> Option<String> {
    let (name, cells) = (book.example?, &book.file.cells);
    if name.starts_with("hanoi") {
        return Some(cells.text(&vec![0; cells.count()]));
    }
    name.starts_with("lights-out").then(|| cells.text(&[1, 0].repeat(cells.count() / 2)))
}
