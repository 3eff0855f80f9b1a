//! What is read from a file: `show`, gzip, PNG, and queries that do not fit their map.

use std::io::Write;

use crate::{Lab, map_lab};

const MAP: &str = "type octile\nheight 2\nwidth 3\nmap\n...\n.@.\n";

fn gzipped(text: &str) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

/// `#` is black, `r` red, `g` green, `p` pale grey, `t` transparent, and any other letter white.
fn png(rows: &[&str]) -> Vec<u8> {
    let colour = |letter| match letter {
        '#' => [0, 0, 0, 255],
        'r' => [230, 20, 20, 255],
        'g' => [0, 160, 0, 255],
        't' => [0; 4],
        'p' => [180, 180, 180, 255],
        _ => [250; 4],
    };
    let pixels: Vec<u8> = rows.concat().chars().flat_map(colour).collect();
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, rows[0].len() as u32, rows.len() as u32);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
    bytes
}

fn scenario(queries: &[&str]) -> String {
    let line = |query: &&str| format!("0 yard.map 3 2 {query}\n");
    format!("version 1\n{}", queries.iter().map(line).collect::<String>())
}

#[test]
fn show_says_what_was_read_and_solve_gives_the_gist() {
    let lab = Lab::new().with("roads.csv", "id,node1,node2,distance\n1,a,b,3\n2,b,c,4\n");
    let shown = lab.expect(0, "show graph roads.csv");
    for fact in ["node1", "node2", "distance", "3 nodes", "undirected", "No query"] {
        assert!(shown.out.contains(fact), "{fact}: {}", shown.out);
    }
    lab.expect(0, "show graph roads.csv --start a --goal c").prints("1 instance");
    lab.expect(0, "solve graph roads.csv --start a --goal c").prints("3 nodes");
    lab.expect(0, "solve graph roads.csv --start a --goal c --json").says("3 nodes");
}

#[test]
fn show_lists_the_first_instances_of_any_puzzle() {
    let lab = Lab::new().with("stacks.txt", "2 1 3\n3 1 2\n1 3 2\n3 2 1\n");
    let shown = lab.expect(0, "show pancakes stacks.txt --draw first.svg").out;
    assert!(shown.contains("4 instances") && shown.contains("1 3 2"), "{shown}");
    assert!(!shown.contains("3 2 1") && lab.read("first.svg").contains("stacks.txt#1"));
}

#[test]
fn show_draws_estimates_and_no_solution() {
    let lab = map_lab();
    for query in ["", "--start Ashby --goal Harwell"] {
        lab.expect(
            0,
            &format!("show graph roads.txt {query} --estimates guesses.txt --draw a.svg"),
        );
        let drawing = lab.read("a.svg");
        assert!(drawing.contains("Denton (7)") && !drawing.contains(">path<"));
    }
}

#[test]
fn any_file_may_be_gzipped() {
    let lab = Lab::new()
        .with("yard.map.gz", gzipped(MAP))
        .with("yard.scen.gz", gzipped(&scenario(&["0 1 2 1 4"])))
        .with("cut.gz", &gzipped(MAP)[..20]);
    lab.expect(0, "solve grid yard.scen.gz").prints("cost 4, proved");
    lab.expect(2, "solve grid cut.gz").says("cut.gz is gzipped, but damaged or cut short");
}

#[test]
fn a_png_is_a_maze_with_a_cell_for_each_pixel() {
    let lab = Lab::new()
        .with("plain.png", png(&[".#.", ".#.", ".t."]))
        .with("smooth.png", png(&[".p.", ".#.", "..."]))
        .with("marked.png", png(&["r#g", ".#.", "..."]));
    lab.expect(0, "solve maze plain.png --start 0,0 --goal 2,0").prints("cost 6").says("pixel");
    lab.expect(0, "solve maze:start=red:goal=green marked.png").prints("cost 6");
    lab.expect(2, "solve maze marked.png --start 0,1 --goal 2,1").says("red");
    lab.expect(2, "solve maze smooth.png --start 0,0 --goal 2,0").says("pale");
    lab.expect(0, "solve maze:wall=pale smooth.png --start 0,0 --goal 2,0").prints("cost 6");
    lab.expect(2, "solve graph plain.png").says("only `maze` and `grid`");
}

#[test]
fn a_huge_png_is_refused_by_its_header() {
    let mut bytes = Vec::new();
    drop(png::Encoder::new(&mut bytes, 100_000, 100_000).write_header().unwrap());
    Lab::new().with("huge.png", bytes).expect(2, "show maze huge.png").says("100000 by 100000");
}

#[test]
fn one_bad_query_is_left_out_but_mostly_bad_ones_are_refused() {
    let (good, on_a_wall) = ("0 1 2 1 4", "1 1 0 0 1");
    let lab = Lab::new()
        .with("yard.map", MAP)
        .with("one.scen", scenario(&[good, on_a_wall, good]))
        .with("most.scen", scenario(&[good, on_a_wall, on_a_wall]));
    let ran = lab.expect(0, "solve grid one.scen --json");
    let names: Vec<_> = ran.json().iter().map(|it| it["instance"].clone()).collect();
    assert_eq!(names, ["one.scen#1", "one.scen#3"]);
    ran.says("one.scen, line 3").says("left out");
    lab.expect(2, "solve grid most.scen").says("2 of the 3 queries");
}
