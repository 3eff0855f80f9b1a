//! The one step between a file's bytes and any reader.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::gzip;
use crate::failure::{Failure, Result, refuse};
use crate::numbers::units;

const LARGEST_FILE: u64 = 2 << 30;

/// How messages name a file. `-` is standard input.
pub(crate) fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// Unpacked, if it is gzipped.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let (bytes, name) = (read_stored(path)?, name_of(path));
    if !gzip::is_packed(&bytes) {
        return Ok(bytes);
    }
    match gzip::unpack(&bytes, LARGEST_FILE) {
        Ok(Some(bytes)) => Ok(bytes),
        Ok(None) => refuse!("{name} unpacks to more than {}", units::bytes(LARGEST_FILE as f64)),
        Err(error) => refuse!("{name} is gzipped, but damaged or cut short: {error}"),
    }
}

fn read_stored(path: &Path) -> Result<Vec<u8>> {
    let unreadable =
        |error: io::Error| Failure::input(format!("cannot read {}: {error}", name_of(path)));
    let mut bytes = Vec::new();
    let size = if path == Path::new("-") {
        io::stdin().take(LARGEST_FILE + 1).read_to_end(&mut bytes).map_err(unreadable)? as u64
    } else {
        let file = File::open(path).map_err(unreadable)?;
        match file.metadata().map_err(unreadable)?.len() {
            size if size > LARGEST_FILE => size,
            size => {
                bytes.reserve_exact(size as usize + 1);
                file.take(LARGEST_FILE + 1).read_to_end(&mut bytes).map_err(unreadable)? as u64
            }
        }
    };
    if size > LARGEST_FILE {
        refuse!("{} is larger than {}", name_of(path), units::bytes(LARGEST_FILE as f64));
    }
    Ok(bytes)
}

/// A file that a person may have typed.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    typed_text(read_bytes(path)?).map_err(|failure| failure.at(name_of(path)))
}

pub(crate) fn typed_text(mut bytes: Vec<u8>) -> Result<String> {
    // A large file is mostly plain ASCII, which needs no copy.
    let is_plain = |byte: &u8| matches!(byte, b' '..=b'~' | b'\n' | b'\t' | b'\r');
    if bytes.chunks(4096).all(|chunk| chunk.iter().fold(true, |all, byte| all & is_plain(byte)))
        && !bytes.starts_with(b"sep=")
    {
        unify_line_ends(&mut bytes);
        return String::from_utf8(bytes).map_err(Failure::input);
    }
    let text = decode(&bytes)?;
    drop(bytes);
    Ok(plain_typing(&text))
}

/// Each `\r\n`, `\r\r\n` and lone `\r` becomes `\n`.
fn unify_line_ends(bytes: &mut Vec<u8>) {
    if !bytes.contains(&b'\r') {
        return;
    }
    let mut kept = 0;
    for index in 0..bytes.len() {
        if !matches!(bytes[index..], [b'\r', b'\n', ..] | [b'\r', b'\r', b'\n', ..]) {
            bytes[kept] = if bytes[index] == b'\r' { b'\n' } else { bytes[index] };
            kept += 1;
        }
    }
    bytes.truncate(kept);
}

/// What a file is that is no text, with what to do about it.
fn binary_kind(bytes: &[u8]) -> Option<&'static str> {
    let begins = |marks: &[&[u8]]| marks.iter().any(|mark| bytes.starts_with(mark));
    Some(if begins(&[b"PK\x03\x04", b"\xd0\xcf\x11\xe0"]) {
        "a workbook or an archive; save it as CSV or plain text"
    } else if begins(&[b"\xff\xfe\0\0", b"\0\0\xfe\xff"]) {
        "UTF-32; save it as UTF-8"
    } else if begins(&[b"\x89PNG"]) {
        "a PNG picture, which only `maze` and `grid` read, as a map"
    } else if begins(&[b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*"])
        || begins(&[b"BM"]) && bytes.get(6..10) == Some(&[0; 4])
    {
        "a picture, but no PNG; `maze` and `grid` read it once it is saved as one"
    } else if begins(&[b"\xfd7zXZ\0", b"\x28\xb5\x2f\xfd", b"7z\xbc\xaf", b"Rar!\x1a"])
        || begins(&[b"BZh"]) && bytes.get(4..10) == Some(b"1AY&SY")
    {
        "compressed, but not by gzip; unpack it first"
    } else if bytes.get(257..262) == Some(b"ustar") && bytes[..100].contains(&0) {
        "a tar archive; unpack it first"
    } else {
        return None;
    })
}

/// Text with `\n` for every line end.
pub(crate) fn decode(bytes: &[u8]) -> Result<String> {
    if let Some(kind) = binary_kind(bytes) {
        refuse!("this is {kind}");
    }
    let text = super::encodings::decode(bytes);
    let mut bytes = text.replace(['\u{85}', '\u{2028}', '\u{2029}'], "\n").into_bytes();
    unify_line_ends(&mut bytes);
    let text = String::from_utf8(bytes).map_err(Failure::input)?;
    // DOS ends a file with Ctrl-Z, and Excel may open one with a line that names its separator.
    let text = text.trim_end_matches(['\u{1a}', '\0']);
    let has_hint = text.starts_with("sep=") && text.find('\n') == Some(5);
    Ok(text[if has_hint { 5 } else { 0 }..].to_owned())
}

/// Undoes what word processors and web pages do to typed text.
pub(crate) fn plain_typing(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' => {}
            '\u{2010}'..='\u{2013}' | '\u{2212}' => plain.push('-'),
            '→' => plain.push_str("->"),
            '\n' | '\t' => plain.push(letter),
            _ if letter.is_whitespace() => plain.push(' '),
            _ => plain.push(letter),
        }
    }
    plain
}
