import itertools

import pytest
import searchlab


def hanoi(discs):
    rules = searchlab.Rules([range(4)] * discs)
    for disc in range(discs):
        for old, new in itertools.permutations(range(4), 2):
            smaller = dict.fromkeys(range(disc), set(range(4)) - {old, new})
            rules.rule(f"disc {disc} to peg {new}", smaller | {disc: old}, {disc: new})
    rules.goal([3] * discs)
    return rules


def test_four_pegs_take_49_moves_for_ten_discs():
    answer = searchlab.solve(hanoi(10), start=[0] * 10)
    assert (answer.cost, answer.optimal) == (49, True)
    assert (answer.start, answer.states[-1]) == ((0,) * 10, (3,) * 10)
    assert answer.moves[-1] == "disc 0 to peg 3"


def test_any_values_and_labels_come_back_as_they_were_given():
    values = [None, "a b", "A B", (1, 2), "goal"]
    rules = searchlab.Rules([values, values[::-1]])
    rules.permutation("swap; # now", [1, 0], cost=0.25, when={0: (1, 2)})
    rules.rule("Swap; # now", when={0: None}, then={0: "A B"}, cost=0.5)
    rules.goal({0: ["A B", "goal"]})
    seen = []
    answer = searchlab.solve(
        rules, "astar", lambda state: seen.append(state) or 0, start=[(1, 2), None]
    )
    assert (answer.cost, answer.moves) == (0.75, ["swap; # now", "Swap; # now"])
    assert seen[0] == ((1, 2), None)


def test_rules_are_audited_traced_and_run(tmp_path):
    assert searchlab.audit(hanoi(3), "pdb", start=[0] * 3).states == 64
    assert searchlab.trace(hanoi(2), start=[0, 0])[0].state == (0, 0)
    rows = searchlab.run(hanoi(3), "astar", "pdb", tmp_path, starts=[[0] * 3], count=2)
    assert (len(rows), rows[0]["cost"]) == (3, 5)


def test_a_saved_file_is_read_back_and_an_edited_one_is_kept(tmp_path):
    path = tmp_path / "mine.psvn"
    hanoi(2).save(path)
    hanoi(3).save(path)
    assert searchlab.solve("rules", map=path, start=[0, 0, 0]).cost == 5
    path.write_text(path.read_text() + "# my note\n")
    with pytest.raises(FileExistsError):
        hanoi(3).save(path)
    assert path.read_text().endswith("# my note\n")


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda rules: rules.rule("x", when={2: 0}), "2 is none"),
        (lambda rules: rules.rule("x", then={0: 4}), "4 is no value of cell 0"),
        (lambda rules: rules.rule("x", cost=1 / 3), "round it"),
        (lambda rules: rules.permutation("x", [0, 0]), "each of the cells"),
        (lambda rules: rules.goal([1]), "a state has 2 values"),
    ],
)
def test_a_mistake_is_refused_where_it_is_made(mistake, cause):
    with pytest.raises(ValueError, match=cause):
        mistake(hanoi(2))


def test_a_state_may_be_a_whole_mapping():
    answer = searchlab.solve(hanoi(2), start={1: 0, 0: 2}, goal={0: 2, 1: 2})
    assert (answer.start, answer.goal, answer.cost) == ((2, 0), (2, 2), 3)
    with pytest.raises(ValueError, match="a value for each cell"):
        searchlab.solve(hanoi(2), start=[0, 0], goal={0: 2})
