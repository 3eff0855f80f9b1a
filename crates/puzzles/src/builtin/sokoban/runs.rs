//! Run lengths, as levels and solutions have them: `3r` is `rrr`, and `2(ul)` is `ulul`.

const LONGEST: usize = 1 << 20;

/// `None` if brackets do not pair, a number repeats nothing, or the runs come to too much.
pub(super) fn expanded(text: &str) -> Option<String> {
    let mut plain = String::new();
    // For each open bracket, its count and where its text begins.
    let mut groups = Vec::new();
    let mut count: Option<usize> = None;
    for letter in text.chars() {
        if let Some(digit) = letter.to_digit(10) {
            count = Some(count.unwrap_or(0).checked_mul(10)?.checked_add(digit as usize)?);
            continue;
        }
        if letter != ')' {
            groups.push((count.take().unwrap_or(1), plain.len()));
        }
        if letter != '(' {
            plain.extend((letter != ')').then_some(letter));
            let (times, from) = groups.pop().filter(|_| count.is_none())?;
            let length = (plain.len() - from).checked_mul(times)?.checked_add(from)?;
            if times == 0 || length > LONGEST.max(text.len()) {
                return None;
            }
            while plain.len() < length {
                plain.extend_from_within(
                    from..from + (plain.len() - from).min(length - plain.len()),
                );
            }
        }
    }
    (count.is_none() && groups.is_empty()).then_some(plain)
}

#[cfg(test)]
mod tests {
    use super::expanded;

    #[test]
    fn runs_and_groups_are_spelled_out() {
        assert_eq!(expanded("3r2(u2L)d").unwrap(), "rrruLLuLLd");
        assert_eq!(expanded("11#").unwrap(), "#".repeat(11));
        for bad in ["3", "(r", "r)", "(r2)", "0r", "9999(9999r)", "99999999999999999999r"] {
            assert_eq!(expanded(bad), None, "{bad}");
        }
    }
}
