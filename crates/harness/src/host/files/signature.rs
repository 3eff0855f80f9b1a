//! Tells searchlab's own files from a user's. Each carries a checksum of the rest of its bytes.

const MARK: &str = "drawn by searchlab";
/// The chunk that ends every PNG file, which must stay last.
const PNG_END: usize = 12;

/// How a format takes a signature.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Marking {
    /// SVG, HTML and Markdown.
    Markup,
    Png,
    Pdf,
    Latex,
    /// One object, and a line's end.
    Json,
    /// It has no room for one.
    None,
}

fn signature(unsigned: &[u8], marking: Marking) -> Vec<u8> {
    let text = format!("{MARK} {:08x}", crc32fast::hash(unsigned));
    match marking {
        Marking::Markup => format!("<!-- {text} -->\n").into_bytes(),
        Marking::Pdf | Marking::Latex => format!("% {text}\n").into_bytes(),
        Marking::Json => format!(",\"signature\":\"{text}\"").into_bytes(),
        Marking::Png => {
            let chunk = format!("tEXtComment\0{text}").into_bytes();
            let [length, sum] =
                [chunk.len() as u32 - 4, crc32fast::hash(&chunk)].map(u32::to_be_bytes);
            [&length, &chunk[..], &sum].concat()
        }
        Marking::None => Vec::new(),
    }
}

/// Where the part begins that follows the signature.
fn ending(file: &[u8], marking: Marking) -> usize {
    match marking {
        Marking::Png => file.len().saturating_sub(PNG_END),
        Marking::Json => file.len().saturating_sub("}\n".len()),
        Marking::Pdf => file.windows(9).rposition(|word| word == b"startxref").unwrap_or(0),
        Marking::Markup | Marking::Latex | Marking::None => file.len(),
    }
}

pub(crate) fn signed(mut file: Vec<u8>, marking: Marking) -> Vec<u8> {
    let (place, signature) = (ending(&file, marking), signature(&file, marking));
    file.splice(place..place, signature);
    file
}

pub(crate) fn is_ours(file: &[u8], marking: Marking) -> bool {
    if marking == Marking::None || !file.windows(MARK.len()).any(|window| window == MARK.as_bytes())
    {
        return is_unsigned_original(file, marking);
    }
    let end = ending(file, marking);
    let place = end.checked_sub(signature(&[], marking).len());
    place.is_some_and(|place| signed([&file[..place], &file[end..]].concat(), marking) == file)
}

/// Format 1 signed nothing, but all its images open alike.
fn is_unsigned_original(file: &[u8], marking: Marking) -> bool {
    let opening = |width: u32, height: u32| {
        let (wide, high) = (2 * u64::from(width), 2 * u64::from(height));
        format!(
            "<svg width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {wide} {high}\" xmlns=\"http://www.w3.org/2000/svg\">\n\
             <rect x=\"0\" y=\"0\" width=\"{wide}\" height=\"{high}\" fill=\"#FFFFFF\" stroke=\"none\"/>\n"
        )
    };
    match marking {
        Marking::Markup => {
            let text = String::from_utf8_lossy(file);
            let number = |index| text.split('"').nth(index)?.parse().ok();
            number(1)
                .zip(number(3))
                .is_some_and(|(width, height)| text.starts_with(&opening(width, height)))
                && text.ends_with("</svg>\n")
        }
        // 1,440 pixels wide, in plain colour, and packed by the one fixed code of the encoder.
        Marking::Png => {
            file.get(12..20) == Some(b"IHDR\0\0\x05\xa0")
                && file.get(37..47) == Some(b"IDAT\x78\x01\xed\xc0\x03\xa0")
        }
        _ => false,
    }
}
