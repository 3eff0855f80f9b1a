"""Result folders, processes, limits and the docs."""

import inspect
import multiprocessing
import re
import time
from pathlib import Path

import pytest
import searchlab
from problems import Line

PACKAGE = Path(__file__).parents[1]


def test_unnamed_problems_are_known_by_what_they_hold(tmp_path):
    def run(goals, name, **options):
        return searchlab.run(
            [Line(goal) for goal in goals], "bfs", out=tmp_path / name, **options
        )

    assert [row["instance"] for row in run([3, 500], "old")] == ["line-1", "line-2"]
    assert [row["cost"] for row in run([3, 500], "old", resume=True)] == [3, 500]
    with pytest.raises(ValueError, match="has changed.*`overwrite=True`"):
        run([3, 501], "old", resume=True)
    run([500, 3], "turned")
    assert "cost" not in searchlab.compare(tmp_path / "old", tmp_path / "turned").text
    run([4, 501], "other")
    with pytest.raises(ValueError, match="no run in common"):
        searchlab.compare(tmp_path / "old", tmp_path / "other")


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_child_runs_and_reports(tmp_path):
    def work(name):
        searchlab.run("tiles", "astar", "pdb", tmp_path / name, sizes="3x3", count=2)
        searchlab.report(tmp_path / name)

    work("parent")
    child = multiprocessing.get_context("fork").Process(
        target=work, args=["child"], daemon=True
    )
    child.start()
    child.join(60)
    assert child.exitcode == 0


def test_an_audit_stops_at_its_time_limit_and_names_no_flag():
    calls = []

    def slow(cells):
        calls.append(time.sleep(0.02))
        return 0

    with pytest.raises(RuntimeError, match="`time_limit`") as caught:
        searchlab.audit("pancakes", slow, size=6, time_limit=0.2)
    assert len(calls) < 30 and "--" not in str(caught.value)


def test_the_docs_name_parameters_that_exist():
    manual = (PACKAGE / "../../docs/python.md").read_text()
    calls = re.findall(r"`(solve|audit|trace|run|compare)\(([\w, =]+)\)`", manual)
    assert len(calls) >= 5
    for name, parameters in calls:
        written = [it.partition("=")[0] for it in parameters.split(", ")]
        known = inspect.signature(getattr(searchlab, name)).parameters
        assert set(written) <= set(known), name


def test_the_readme_prints_what_it_says(capsys):
    code = (PACKAGE / "README.md").read_text().split("```")[1].removeprefix("python")
    exec(code, {})  # noqa: S102
    assert capsys.readouterr().out.strip() == code.rpartition("# ")[2].strip()


def test_a_heuristic_may_hold_any_value(tmp_path):
    class Closed:
        def __repr__(self):
            raise RuntimeError

    held = [Closed(), list[int]]
    heuristics = {"h": lambda at: 0 * len(held)}
    [row] = searchlab.run({"five": Line(5)}, "astar", heuristics, tmp_path)
    assert row["cost"] == 5


def test_a_changed_heuristic_is_not_resumed(tmp_path):
    def run(heuristic, **options):
        return searchlab.run(
            {"five": Line(5)},
            "astar",
            {"h": heuristic},
            tmp_path,
            resume=True,
            **options,
        )

    assert run(lambda at: abs(5 - at)) == run(lambda at: abs(5 - at))
    for heuristic, admissible in [
        (lambda at: abs(5 + at), False),
        (lambda at: abs(5 - at), True),
    ]:
        with pytest.raises(ValueError, match="heuristics.*have changed"):
            run(heuristic, admissible=admissible)
