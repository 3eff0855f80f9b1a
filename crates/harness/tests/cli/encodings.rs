//! A file gives the same result however it was saved.

use searchlab::puzzles::Random;

use crate::{Lab, Ran, SMALL_SUITE};

/// The ways to save a text that do not depend on its format.
fn saved(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let (marked, spaced) =
        (format!("\u{feff}{}", text.replace('\n', "\r\n")), text.replace(' ', "\u{a0}"));
    let windows_1252 = format!("# café\n{spaced}").chars().map(|letter| letter as u8).collect();
    let plain = [
        marked.clone(),
        text.replace('\n', "\r"),
        text.replace('\n', " \n\n"),
        text.replace(' ', "\t"),
        text.to_uppercase(),
        spaced,
    ];
    plain
        .map(String::into_bytes)
        .into_iter()
        .chain([
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            windows_1252,
        ])
        .collect()
}

/// Those, and the ways in which a spreadsheet saves it.
fn saved_as_table(text: &str) -> Vec<Vec<u8>> {
    let width = text.lines().map(|line| line.split(' ').count()).max().unwrap();
    let padded: String = text
        .lines()
        .flat_map(|line| {
            [line.replace(' ', ","), ",".repeat(width - line.split(' ').count()), "\n".into()]
        })
        .collect();
    let tables = [
        text.replace(' ', ","),
        text.replace(' ', ";"),
        format!("Week three\n\n{text}"),
        format!("Week three,,\n{padded},,,\n"),
    ];
    saved(text).into_iter().chain(tables.map(String::into_bytes)).collect()
}

#[test]
fn every_format_in_every_encoding_gives_the_clean_result() {
    let files = [
        ("tiles", "3\n1 2 3\n4 0 6\n7 5 8\n"),
        ("tiles", "# This puzzle is solvable\n3 1 2 3\n0 8 4\n7 6 5\n"),
        ("tiles", "2x3\n1 2 0 3 4 5\n0 1 2 3 4 5\n"),
        ("tiles", "4 1 0 2 3\n9 2 1 0 3\n"),
        ("tiles", "2\n2\n1@(1,1) 2@(2,1) 3@(2,2)\n1@(1,1) 2@(2,1) 3@(1,2)\n"),
        (
            "tiles",
            "2 2\nstarting positions for each tile:\n1\n0\n2\n3\ngoal positions:\n0\n1\n2\n3\n",
        ),
        ("tiles", "1 2 3\n4 x 5\n"),
        ("tiles", "1 2/0 3\n1 0/2 3 -> blank-first\n"),
        ("infexion", "0 0 red 2\n0 2 b 1\n"),
        ("knights", "B . B\n. . .\nW . W\n"),
        ("checkers", "bb_rr\nb_r -> _br\n"),
        ("fractions", "12/36 -> 1/3\n"),
    ];
    for (puzzle, clean) in files {
        let lab = Lab::new().with("file", clean);
        let answers = |ran: Ran| {
            ran.json()
                .iter()
                .map(|it| ["instance", "start", "goal", "cost"].map(|field| it[field].clone()))
                .collect::<Vec<_>>()
        };
        let clean_run = lab.expect(0, &format!("solve {puzzle} file --json"));
        let expected = (clean_run.err.lines().count(), answers(clean_run));
        for bytes in saved_as_table(clean) {
            lab.write("file", &bytes);
            let ran = Ran::from(&mut lab.command(&format!("solve {puzzle} file --json")));
            assert_eq!(
                (ran.err.lines().count(), answers(ran)),
                expected,
                "{:?}",
                String::from_utf8_lossy(&bytes)
            );
        }
    }
}

#[test]
fn move_lists_and_suites_are_decoded_too() {
    for bytes in saved_as_table("5 up\n8 left\n") {
        Lab::new()
            .with("moves", bytes)
            .expect(0, "verify tiles --start '1 2 3/4 0 6/7 5 8' --moves moves")
            .prints("cost 2");
    }
    let curled = SMALL_SUITE.replace("\"rows\"", "“rows”").into_bytes();
    for bytes in saved(SMALL_SUITE).into_iter().chain([curled]) {
        Lab::new().with("suite.toml", bytes).expect(0, "run suite.toml --dry-run").prints("8 runs");
    }
}

#[test]
fn random_bytes_are_refused_without_a_panic() {
    let lab = Lab::new().with("suite.toml", SMALL_SUITE);
    let mut random = Random::new(1, 0);
    for prefix in
        [&b""[..], b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf", b"PK\x03\x04", b"sep=\xc3\xa9\n"]
            .repeat(3)
    {
        lab.write(
            "file",
            prefix
                .iter()
                .copied()
                .chain((0..random.below(200)).map(|_| random.below(256) as u8))
                .collect::<Vec<u8>>(),
        );
        for line in [
            "solve tiles file",
            "solve infexion file",
            "solve knights file",
            "run ./file",
            "check suite.toml --baseline file",
        ] {
            lab.expect(2, line).says("file");
        }
    }
}
