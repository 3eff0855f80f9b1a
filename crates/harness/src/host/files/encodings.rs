//! Tells UTF-8, UTF-16 and Windows-1252 apart, and decodes them.

use std::borrow::Cow;

/// Goes by the byte-order mark, or else guesses. What is malformed becomes U+FFFD.
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let head = &bytes[..bytes.len().min(256)];
    let zeros_from = |first| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    // A file that was cut off inside a character is still UTF-8.
    let is_utf8 = || str::from_utf8(bytes).err().is_none_or(|error| error.error_len().is_none());
    match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8_lossy(rest),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes).into(),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes).into(),
        _ if zeros_from(1) * 4 > head.len() => utf16(bytes, u16::from_le_bytes).into(),
        _ if zeros_from(0) * 4 > head.len() => utf16(bytes, u16::from_be_bytes).into(),
        _ if is_utf8() => String::from_utf8_lossy(bytes),
        _ => bytes.iter().copied().map(windows_1252).collect(),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, cut_off) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    let mut text = String::from_utf16_lossy(&units);
    if !cut_off.is_empty() {
        text.push(char::REPLACEMENT_CHARACTER);
    }
    text
}

/// It agrees with Unicode but for 32 bytes.
fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let own = byte.checked_sub(0x80).and_then(|index| FROM_0X80.chars().nth(index.into()));
    own.unwrap_or(byte.into())
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn each_encoding_is_told_by_its_bytes() {
        assert_eq!(decode(b"\xef\xbb\xbfcaf\xc3\xa9"), "café");
        assert_eq!(decode(b"\xff\xfea\0\x3d\xd8\x00\xde"), "a\u{1f600}");
        assert_eq!(decode(b"\xfe\xff\x21\x92"), "→");
        assert_eq!(decode(b"a\0b\0"), "ab");
        assert_eq!(decode(b"\0a\0b"), "ab");
        assert_eq!(decode(b"\x80 \x93caf\xe9\x94 \x96 \x9f\xa0"), "€ “café” – Ÿ\u{a0}");
    }

    #[test]
    fn a_character_that_was_cut_off_is_marked() {
        assert_eq!(decode(b"\xc3\xa9\xe2\x86"), "é\u{fffd}");
        assert_eq!(decode(b"\xff\xfea\0b"), "a\u{fffd}");
    }
}
