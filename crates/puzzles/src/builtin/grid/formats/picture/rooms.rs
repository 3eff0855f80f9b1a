//! Rooms and the thin walls between them, however they are drawn.

use super::sheet::Sheet;
use crate::InputError;
use crate::builtin::grid::formats::legend::BLANK;

pub(super) const MARK_IN_WALL: &str =
    "a mark in the outer wall is taken to be in the room beside it";

pub(super) struct Rooms<'a> {
    sheet: Sheet<'a>,
    height: usize,
    symbols: Vec<&'a str>,
}

impl<'a> Rooms<'a> {
    pub(super) fn new(width: usize, height: usize, line: usize) -> Result<Self, InputError> {
        let mut sheet = Sheet::new(width, height, line)?;
        sheet.fences = vec![0; width * height];
        Ok(Self { sheet, height, symbols: vec![BLANK; width * height] })
    }

    /// The outer wall needs no fence.
    pub(super) fn fence_above(&mut self, x: usize, y: usize) {
        let width = self.sheet.width;
        if (1..self.height).contains(&y) {
            self.sheet.fences[y * width + x] |= 1;
            self.sheet.fences[(y - 1) * width + x] |= 1 << 4;
        }
    }

    pub(super) fn fence_left_of(&mut self, x: usize, y: usize) {
        let width = self.sheet.width;
        if (1..width).contains(&x) {
            self.sheet.fences[y * width + x] |= 1 << 6;
            self.sheet.fences[y * width + x - 1] |= 1 << 2;
        }
    }

    /// The symbol of the nearest room.
    pub(super) fn symbol(&mut self, x: usize, y: usize) -> &mut &'a str {
        let width = self.sheet.width;
        &mut self.symbols[y.min(self.height - 1) * width + x.min(width - 1)]
    }

    /// `lines` has the line of each row.
    pub(super) fn into_sheet(mut self, lines: impl Iterator<Item = usize>) -> Sheet<'a> {
        for (row, line) in self.symbols.chunks(self.sheet.width).zip(lines) {
            self.sheet.add_row(line, row.iter().copied());
        }
        self.sheet
    }
}
