//! Reads and prints times, sizes and counts.

use std::time::Duration;

fn with_unit(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let text = text.replace(['_', ' '], "").to_lowercase();
    let number = text.trim_end_matches(char::is_alphabetic);
    let (_, factor) = units
        .iter()
        .find(|(names, _)| names.split('|').any(|name| name == &text[number.len()..]))?;
    Some(number.parse::<f64>().ok()? * factor).filter(|value| (0.0..1e19).contains(value))
}

pub(crate) fn parse_duration(text: &str) -> Result<Duration, String> {
    let units = [
        ("us|µs", 1e-6),
        ("ms", 1e-3),
        ("|s|sec|second|seconds", 1.0),
        ("m|min|minute|minutes", 60.0),
        ("h|hour|hours", 3600.0),
        ("d|day|days", 86400.0),
    ];
    let seconds = with_unit(text, &units).filter(|&seconds| seconds > 0.0 && seconds < 1e10);
    seconds
        .map(Duration::from_secs_f64)
        .ok_or_else(|| format!("`{text}` is not a time above zero, such as 500ms, 30s, 5m or 2h"))
}

pub(crate) fn parse_bytes(text: &str) -> Result<u64, String> {
    let binary = |power| 1024_f64.powi(power);
    let units = [
        ("|b", 1.0),
        ("kb", 1e3),
        ("mb", 1e6),
        ("gb", 1e9),
        ("tb", 1e12),
        ("k|kib", binary(1)),
        ("m|mib", binary(2)),
        ("g|gib", binary(3)),
        ("t|tib", binary(4)),
    ];
    let bytes = with_unit(text, &units).filter(|&bytes| bytes >= 1.0);
    bytes
        .map(|bytes| bytes as u64)
        .ok_or_else(|| format!("`{text}` is not an amount of memory, such as 256MiB or 2GiB"))
}

/// A point is TeX's.
pub(crate) fn parse_inches(text: &str) -> Option<f64> {
    with_unit(text, &[("in", 1.0), ("cm", 1.0 / 2.54), ("mm", 1.0 / 25.4), ("pt", 1.0 / 72.27)])
}

pub(crate) fn parse_count(text: &str) -> Result<u64, String> {
    let scaled = || {
        with_unit(text, &[("", 1.0), ("k", 1e3), ("m", 1e6), ("g", 1e9)])
            // 4.1 × 10⁶ is not whole in binary.
            .filter(|count| (count - count.round()).abs() <= count * 1e-15)
    };
    let count = text.parse().ok().or_else(|| scaled().map(|count| count.round() as u64));
    count.ok_or_else(|| format!("`{text}` is not a count, such as 5000000, 5_000_000 or 5M"))
}

/// `67,603,826`.
pub(crate) fn count(count: u64) -> String {
    let digits = count.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// `1 run`, `2,000 runs`.
pub(crate) fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", count(number as u64), if number == 1 { "" } else { "s" })
}

/// Three significant digits, without trailing zeros.
pub(crate) fn rounded(value: f64) -> String {
    if value >= 99.95 {
        return count(value.round() as u64);
    }
    let decimals = if value > 0.0 { (2.0 - value.log10().floor()).min(9.0) as usize } else { 1 };
    format!("{value:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

fn scaled(value: f64, units: &[(f64, &str)]) -> String {
    let (factor, unit) =
        units.iter().rfind(|(factor, _)| value >= factor * 0.9995).unwrap_or(&units[0]);
    format!("{} {unit}", rounded(value / factor)).trim_end().to_owned()
}

/// Up to six decimals, or six digits of a small value, without trailing zeros.
pub(crate) fn exact(value: f64) -> String {
    let text = if value.abs() < 0.1 { format!("{value:.5e}") } else { format!("{value:.6}") };
    text.parse().unwrap_or(value).to_string()
}

/// For a program: no unit, no separator, and nine digits unless it is whole.
pub(crate) fn plain(value: f64) -> String {
    let short = format!("{value:.8e}").parse().unwrap_or(value);
    if value.fract() == 0.0 { value } else { short }.to_string()
}

/// `1.5 ms`.
pub(crate) fn seconds(seconds: f64) -> String {
    if seconds == 0.0 {
        "0 s".into()
    } else {
        scaled(seconds, &[(1e-9, "ns"), (1e-6, "µs"), (1e-3, "ms"), (1.0, "s")])
    }
}

/// `41.3 MiB`.
pub(crate) fn bytes(bytes: f64) -> String {
    let binary = |power| 1024_f64.powi(power);
    scaled(
        bytes,
        &[
            (1.0, "B"),
            (binary(1), "KiB"),
            (binary(2), "MiB"),
            (binary(3), "GiB"),
            (binary(4), "TiB"),
        ],
    )
}

/// `10 k`.
pub(crate) fn short_count(count: f64) -> String {
    scaled(count, &[(1.0, ""), (1e3, "k"), (1e6, "M"), (1e9, "G"), (1e12, "T")])
}

/// The product of the numbers in a size, which orders `3x3` before `3x4` and `6` before `12`.
pub(crate) fn magnitude(size: &str) -> u64 {
    size.split(|letter: char| !letter.is_ascii_digit())
        .filter_map(|number| number.parse().ok())
        .fold(1, u64::saturating_mul)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_usual_spellings() {
        assert_eq!(parse_duration("1.5 min"), Ok(Duration::from_secs(90)));
        assert_eq!(parse_bytes("2GiB"), Ok(2 << 30));
        assert_eq!(parse_bytes("2 gb"), Ok(2_000_000_000));
        assert_eq!(
            [parse_count("5_000_000"), parse_count("5M"), parse_count("5e6")],
            [Ok(5_000_000), Ok(5_000_000), Ok(5_000_000)]
        );
    }

    #[test]
    fn a_count_may_have_decimals_as_long_as_it_is_whole() {
        for tenths in 1..1000 {
            let text = format!("{}.{}M", tenths / 10, tenths % 10);
            assert_eq!(parse_count(&text), Ok(tenths * 100_000));
        }
        assert!(parse_count("4.5").is_err() && parse_count("1.0005k").is_err());
    }

    #[test]
    fn refuses_what_is_no_amount() {
        for text in ["", "-1", "nan", "inf", "1e400", "3 parsecs", "1,5"] {
            assert!(
                parse_duration(text).is_err()
                    && parse_bytes(text).is_err()
                    && parse_count(text).is_err(),
                "{text}"
            );
        }
    }

    #[test]
    fn prints_three_digits() {
        assert_eq!(
            [seconds(1e-6), seconds(0.012_345), seconds(0.999_9), seconds(1234.5)],
            ["1 µs", "12.3 ms", "1 s", "1,235 s"]
        );
        assert_eq!([short_count(0.0), short_count(100.0), short_count(1e4)], ["0", "100", "10 k"]);
    }
}
