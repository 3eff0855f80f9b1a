//! Graphs as tables of fields: edges, adjacency lists, matrices and dictionaries.

use searchlab_puzzles::{InputError, MapFiles, Statement};

use crate::{family, solve};

fn cost(options: &str, files: &MapFiles, query: &str, setup: &str) -> Result<String, InputError> {
    let graphs = family(&format!("graph{options}"));
    let instance = graphs.instance_on(&graphs.read_map(files)?, &Statement::new(query))?;
    Ok(solve(&instance, setup).cost.map_or("none".into(), |cost| instance.amount(cost).to_string()))
}

/// Each case is options, a file, a query, and its cost or a part of its refusal.
#[track_caller]
fn check(cases: &[[&str; 4]]) {
    let fault = |&[options, text, query, expected]: &[&str; 4]| match cost(
        options,
        &MapFiles::new(text),
        query,
        "uniform-cost",
    ) {
        Ok(cost) if cost == expected => None,
        Err(error) if expected.len() > 4 && error.to_string().contains(expected) => None,
        other => Some(format!("{text:?} gives {other:?}, not {expected}")),
    };
    let faults: Vec<String> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn edges_in_any_notation() {
    check(&[
        ["", "a->b 2\nb->c 3", "a -> c", "5"],
        ["", "a->b 2\nb->c 3", "c -> a", "none"],
        ["", "Old Town -> b: 2\nb -- c (3)", "Old Town -> c", "5"],
        ["", "('a', 'b', 2),\n('b', 'c', 3),", "c -> a", "5"],
        ["", "edges = [('a', 'b', 2), # first\n ('b', 'c', 3)]", "c -> a", "5"],
        ["", "a b {'weight': 2, 'lanes': 7}\nb c {}", "a -> c", "3"],
        ["", "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}", "(0, 0) -> (1, 1)", "2"],
        ["", "a,UK b,UK 2\nb,UK c,UK 3", "a,UK -> c,UK", "5"],
        ["", "a b 1,5\nb c 2,5", "a -> c", "4"],
        ["", "Room 1,Room 2,4\nRoom 2,Room 3,5", "Room 1 -> Room 3", "9"],
        ["", "L'Aquila,'s-Gravenhage,2\nRome,L'Aquila,1", "Rome -> 's-Gravenhage", "3"],
        ["", "a,#7,2\n#7,c,3\n#a,c,1", "a -> c", "5"],
        ["", "start end\nstart mid\nmid end", "start -> end", "1"],
    ]);
}

#[test]
fn columns_get_their_roles_from_a_header_or_an_option() {
    check(&[
        ["", "id,city1,city2,km\n1,7,8,2\n2,8,9,3", "7 -> 9", "5"],
        ["", ",source,target,weight\n0,7,8,2\n1,8,9,3", "7 -> 9", "5"],
        ["", "u v w\n1 2 2\n2 3 3", "1 -> 3", "5"],
        ["", "from,to,toll,fuel\na,b,1,2", "a -> b", "cost=NAME"],
        [":cost=Fuel", "from,to,toll,fuel\na,b,1,2", "a -> b", "2"],
        [":cost=none", "from,to,km\na,b,7", "a -> b", "1"],
        ["", "a b 2 9\nb c 3 9", "a -> c", "cost=3"],
        [":from=2:to=3:cost=1", "2 a b 9\n3 b c 9", "a -> c", "5"],
        ["", "a c 5km\na b 10\nb c 10", "a -> c", "not a number"],
    ]);
}

#[test]
fn a_file_may_state_its_direction() {
    check(&[
        ["", "Source,Target,Type\na,b,Directed\nb,c,Directed\nc,a,Directed", "a -> c", "2"],
        ["", "from,to,km,oneway\na,b,1,no\nb,c,1,yes", "c -> a", "none"],
        [":directed=no", "from,to,km,oneway\na,b,1,no\nb,c,1,yes", "c -> a", "2"],
        ["", "# A directed graph\na b", "b -> a", "none"],
        ["", "# not directed\na b", "b -> a", "1"],
    ]);
}

#[test]
fn counts_are_no_edges() {
    check(&[
        ["", "4 3\n1 2\n2 3\n1 4", "4 -> 3", "3"],
        ["", "5 2\n1 2 7\n2 3 1", "1 -> 5", "none"],
        ["", "4 3 1\n1 2 5\n2 3 5\n1 4 5", "4 -> 3", "header=yes"],
        [":header=yes", "4 3 1\n1 2 5\n2 3 5\n1 4 5", "4 -> 3", "15"],
        [":header=no", "4 3 1\n1 2 5\n2 3 5\n1 4 5", "4 -> 3", "1"],
        ["", "3 2\n1 2 5\n2 3 5\n1 3 20\n1 3", "1 -> 3", "4 lines follow"],
    ]);
}

#[test]
fn lists_and_dictionaries() {
    check(&[
        ["", "1\t2,2\n2\t1,2\t3,3\n3\t2,3", "3 -> 1", "5"],
        ["", "a: b(2), c(9)\nb: c(3)\nc:", "a -> c", "5"],
        ["", "0 1 2 3\n1 4\n2\n3\n4", "4 -> 3", "3"],
        [":form=lists", "1 2 3\n2 4", "1 -> 3", "1"],
        ["", "g = {\n 'a': {'b': 2},\n 'b': {'c': 3},\n}", "a -> c", "5"],
        ["", r#"{"a": ["b"], "b": ["c"], "c": []}"#, "c -> a", "none"],
        ["", "{'a': [('b', 2), ('c', 9)], 'b': [('c', 3)]}", "a -> c", "5"],
        ["", "{0: {1: {'weight': 2}}, 1: {0: {'weight': 2}}}", "1 -> 0", "2"],
    ]);
}

#[test]
fn matrices() {
    check(&[
        ["", "4\n0 1 0 9\n1 0 2 0\n0 2 0 3\n9 0 3 0", "0 -> 3", "6"],
        ["", ",a,b,c\na,,2,\nb,,,3\nc,,,", "a -> c", "5"],
        ["", "  a b c\na 0 2 inf\nb - 0 3\nc - - 0", "a -> c", "5"],
        ["", "[[0, 2, 9],\n [2, 0, 3],\n [9, 3, 0]]", "0 -> 2", "5"],
        ["", "0 1 5\n2 0 3\n1 2 0", "0 -> 2", "form=matrix"],
        [":form=matrix", "0 1 5\n2 0 3\n1 2 0", "0 -> 2", "4"],
        ["", "1 2 5\n2 3 1\n1 3 9", "1 -> 3", "6"],
    ]);
}

#[test]
fn the_facts_give_each_column_and_a_note_names_unused_numbers() {
    let map = family("graph").read_map(&MapFiles::new("from,to,km,toll\na,b,1,2\n")).unwrap();
    assert_eq!(map.gist, "an undirected edge list of 2 nodes and 1 edge");
    assert!(map.facts.contains(&("cost".into(), "column 3, `km`".into())));
    assert!(map.assumptions[0].contains("`toll`"));
}

#[test]
fn estimates_may_have_further_columns_and_be_infinite() {
    let with = |estimates| {
        let mut files = MapFiles::new("a b 2\nb c 3\n");
        files.estimates = Some(estimates);
        cost("", &files, "a -> c", "astar + table").unwrap_or_else(|error| error.to_string())
    };
    assert_eq!(with("node,visits,h,remark\na,9,5,far\nb,9,3,near\nc,9,0,goal"), "5");
    assert_eq!(with("h = {'a': 5, 'b': 3, 'c': 0}"), "5");
    assert_eq!(with("a 5\nb inf\nc 0"), "5");
    assert!(with("a b 2\na c 5\nb c 3").contains("pairs of nodes"));
}

fn notes(options: &str, text: &str) -> String {
    let map = family(&format!("graph{options}")).read_map(&MapFiles::new(text)).unwrap();
    map.assumptions.join("\n")
}

#[test]
fn edges_that_look_directed_get_a_note() {
    let (unequal, uneven) = ("p p 1\np q 7\nq p 2", "p q 7\nq p 7\nq r 1");
    assert!(notes("", unequal).contains("the costs 7 and 2"));
    for text in [unequal, uneven] {
        assert!(notes("", text).contains("directed=yes or directed=no"));
        assert_eq!(notes(":directed=no", text) + &notes(":directed=yes", text), "");
    }
    assert_eq!(notes("", "p q 7\nq p 7") + &notes("", "p q 7\np q 2\nq r 1"), "");
}

#[test]
fn a_number_before_the_neighbours_is_no_node() {
    let text = "p 9 q 4 r 8\nq 3 r 3\nr 0";
    check(&[
        [":form=lists", text, "p -> r", "7"],
        [":form=lists", text, "p -> 9", "unknown node"],
        [":form=lists", "p 4 q 8 r\nq 3 r", "p -> r", "before the neighbours"],
    ]);
    assert!(notes(":form=lists", text).contains("not used"));
}

#[test]
fn matlab_and_prolog() {
    check(&[
        ["", "W = [0 2 0 9; % first\n 2 0 3 0;\n 0 3 0 1\n 9 0 1 Inf];", "0 -> 3", "6"],
        ["", "[1 2 5; 2 3 4]", "1 -> 3", "9"],
        ["", "/* roads */\nroad(p, 'Q r', 2). % first\nroad('Q r', s, 3).", "p -> s", "5"],
        ["", "road(p,q,2).\nh(p,2).", "p -> q", "both `road` and `h`"],
        ["", "road(p,q,2).\nway(X,Y) :- road(X,Y,_).", "p -> q", "only facts"],
    ]);
}

#[test]
fn metis_is_read_where_its_counts_agree() {
    check(&[
        ["", "% roads\n4 2 1\n2 5\n1 5 4 2\n\n2 2\n", "4 -> 1", "7"],
        ["", "3 2 10\n7 2\n7 1 3\n7 2\n", "1 -> 3", "2"],
        [":form=lists", "3 3\n2 3\n\n2\n", "2 -> 1", "none"],
        [":directed=no", "3 3\n2 3\n\n2\n", "2 -> 1", "1"],
        [":form=lists", "3 9\n2 3\n1\n1\n", "2 -> 1", "4 neighbours for 9 edges"],
        [":form=lists:header=yes", "3 9\n1 2 3\n2 3\n", "1 -> 3", "3 nodes and 3 neighbours"],
        ["", "3 3\n1 2\n2 3\n3 1\n", "1 -> 3", "1"],
    ]);
}

#[test]
fn tntp_is_directed() {
    let text = "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n\n\
        ~\tInit node\tTerm node\tCapacity\tLength\tFree Flow Time\t;\n\t1\t2\t90\t2\t7\t;\n2 3 90 3 7;\n";
    check(&[
        ["", text, "1 -> 3", "5"],
        ["", text, "3 -> 1", "none"],
        [":cost=5", text, "1 -> 3", "14"],
        ["", &text.replace("LINKS> 2", "LINKS> 3"), "1 -> 3", "counts 3 links"],
    ]);
}

#[test]
fn json_records_are_edges() {
    let stops = r#"{"stops": [{"id": 1}], "rides": [{"stop1": "p", "stop2": "q", "time": "4"}]}"#;
    let odd = r#"[{"here": "p", "there": "q", "fare": 3}]"#;
    check(&[
        ["", stops, "q -> p", "4"],
        ["", odd, "p -> q", "`here`, `there`, `fare`"],
        [":from=here:to=there:cost=fare", odd, "p -> q", "3"],
        ["", r#"[{"from": "p", "to": "q"}, {"from": "q"}]"#, "p -> q", "has no `to`"],
    ]);
}

#[test]
fn a_note_on_the_estimates_names_their_part() {
    let mut files = MapFiles::new("a b 2\n");
    files.estimates = Some("node,visits,h\na,9,2\nb,9,0");
    let map = family("graph").read_map(&files).unwrap();
    assert!(map.assumptions.is_empty());
    assert_eq!(map.part_assumptions[0].0, searchlab_puzzles::MapPart::Estimates);
}
