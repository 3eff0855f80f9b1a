use crate::Lab;

const LEVELS: &str = "; open\n#@$.#\n\n; room\n#######\n#@ $ .#\n#######\n";

#[test]
fn one_level_of_a_file_is_solved_and_verified_by_its_title() {
    let lab = Lab::new();
    lab.write("set.txt", LEVELS);
    lab.write("moves.txt", "r\nR\nR\n");
    assert!(lab.expect(2, "solve sokoban set.txt").err.contains("level `open` is open"));
    assert!(lab.expect(2, "solve sokoban set.txt#hall").err.contains("no instance `hall`"));
    let solved = lab.expect(0, "solve sokoban:cost=pushes set.txt#room").out;
    assert!(solved.contains("moves:  rRR\nresult: solved at cost 2, proved"), "{solved}");
    let verified = lab.expect(0, "verify sokoban:cost=pushes set.txt#room --moves moves.txt").out;
    assert_eq!(verified, "valid: 3 moves, cost 2; that is optimal\n");
}

#[test]
fn without_a_proof_by_moves_a_solution_comes_by_pushes() {
    let solved = Lab::new().expect(0, "solve sokoban --size 11x11 --node-limit 300");
    assert!(solved.out.contains("not proved optimal") && solved.err.contains("by pushes"));
}
