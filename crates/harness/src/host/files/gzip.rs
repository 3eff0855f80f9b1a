//! Unpacks gzip.

use std::io::{self, Read};

use flate2::read::MultiGzDecoder;

pub(super) fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x1f\x8b")
}

/// `None` if it holds more than `most` bytes. A first pass only counts them, so that a small file
/// that unpacks without end never takes the memory.
pub(super) fn unpack(packed: &[u8], most: u64) -> io::Result<Option<Vec<u8>>> {
    let size = io::copy(&mut MultiGzDecoder::new(packed).take(most + 1), &mut io::sink())?;
    if size > most {
        return Ok(None);
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    MultiGzDecoder::new(packed).read_to_end(&mut bytes)?;
    Ok(Some(bytes))
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    fn packed(bytes: &[u8]) -> Vec<u8> {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(bytes).unwrap();
        encoder.finish().unwrap()
    }

    #[test]
    fn joined_files_unpack_as_one_up_to_the_limit() {
        let joined = [packed(b"a b 1\n"), packed(b"b c 2\n")].concat();
        assert_eq!(unpack(&joined, 12).unwrap().unwrap(), b"a b 1\nb c 2\n");
        assert_eq!(unpack(&joined, 11).unwrap(), None);
    }

    #[test]
    fn the_limit_is_met_before_the_end_is_read() {
        let whole = packed(&vec![b'a'; 1 << 20]);
        let cut_short = &whole[..whole.len() - 9];
        assert_eq!(unpack(cut_short, 1000).unwrap(), None);
        assert!(unpack(cut_short, 1 << 21).is_err());
    }
}
