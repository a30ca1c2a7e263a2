"""Each command, end to end."""

import csv
import json
import math
from pathlib import Path

import pytest


def read_rows(path):
    with open(path, newline="") as file:
        header, *rows = csv.reader(file)
    return {row[0]: dict(zip(header[1:], row[1:], strict=True)) for row in rows}


def test_yes_writes_points_matrix_and_certificate(run, rectangle):
    done = run(f"solve {rectangle} -d 2 --points p.csv --matrix m.csv --certificate c.json")
    assert done.stdout.startswith("yes, exactly")
    assert "Read rectangle.csv: edge list, 5 points, 8 distances, plain" in done.stdout
    points = {label: [float(x) for x in row.values()] for label, row in read_rows("p.csv").items()}
    assert points["a"] == [0, 0] and points["b"] == pytest.approx([6, 0]) and points["c"] == pytest.approx([6, 8])
    assert float(read_rows("m.csv")["b"]["d"]) == pytest.approx(10)
    assert run(f"verify {rectangle} c.json").stdout.startswith("accepted")


def test_no_names_the_conflict_and_leaves_the_points_file(run, too_short):
    Path("p.csv").write_text("earlier")
    done = run(f"solve {too_short} -d 2 --points p.csv", status=1)
    assert done.stdout.startswith("no, exactly") and all(part in done.stdout for part in ("a-b 2", "b-c 3", "a-c 6"))
    assert "p.csv was not written" in done.stderr and Path("p.csv").read_text() == "earlier"


def test_json_of_solve(run, rectangle, too_short):
    yes = json.loads(run(f"solve {rectangle} -d 2 --json").stdout)
    expected = {"verdict": "yes", "points": 5, "distances": 8, "dimension": 2, "tolerance": 0, "certified": True}
    assert expected.items() <= yes.items() and {"seconds", "method", "reason", "undetermined"} <= yes.keys()
    no = json.loads(run(f"solve {too_short} -d 2 --json", status=1).stdout)
    assert sorted(map(sorted, no["conflict"])) == [["a", "b"], ["a", "c"], ["b", "c"]]


def test_the_text_says_which_question_was_answered(run):
    square = "a b 7\nb c 7\nc d 7\nd a 7\na c 9.899\nb d 9.899\n"
    assert run("solve - -d 2", input=square).stdout.startswith("yes, within 0.001 (the rounding of the file)")
    assert run("solve - -d 2 --tolerance 0.25", input=square).stdout.startswith("yes, within 0.25:")
    assert run("solve - -d 2 --exact", status=1, input=square).stdout.startswith("no, exactly")
    assert "no distinct points" in run("solve - -d 2 --distinct", status=1, input="a b 0\nb c 1\n").stdout


def test_all_shapes(run):
    strip = "a b 6\na c 5\nb c 7\nb d 4\nc d 8\n"
    answer = json.loads(run("solve - -d 2 --all --json --points p.csv", input=strip).stdout)
    assert answer["shapes"] == {"count": 2, "complete": True}
    assert len(Path("p.csv").read_text().splitlines()) == 1 + 2 * 4
    assert json.loads(run("solve - -d 2 --all --json", input="a b 1\nb c 1\n").stdout)["shapes"]["count"] is None


def test_anchors_set_the_frame(run, rectangle):
    Path("anchors.csv").write_text("label,x,y\na,100,200\nb,106,200\nc,106,208\n")
    run(f"solve {rectangle} -d 2 --anchors anchors.csv --points p.csv")
    assert [float(x) for x in read_rows("p.csv")["d"].values()] == pytest.approx([100, 208])


def test_a_formula_is_exported_and_its_unsat_is_not_certified(run):
    ring = "a b 1\nb c 2\nc d 3\nd a 5\n"
    done = run("solve - -d 1 --method fill-in --export-smt f.smt2 --json", status=1, input=ring)
    assert json.loads(done.stdout)["certified"] is False and "check-sat" in Path("f.smt2").read_text()
    assert "no-such-solver" in run("solve - -d 1 --method fill-in --smt-solver no-such-solver", 3, input=ring).stdout


def test_verify_takes_squared_from_the_certificate(run):
    Path("t.csv").write_text(",a,b,c\na,0,1,4\nb,1,0,1\nc,4,1,0\n")
    run("solve t.csv --squared -d 1 --certificate c.json")
    assert "squared" in run("verify t.csv c.json").stdout


def test_verify_rejects_what_is_corrupt_or_of_another_input(run, rectangle, too_short):
    run(f"solve {rectangle} -d 2 --certificate c.json")
    assert json.loads(run(f"verify {too_short} c.json --json", status=1).stdout)["verdict"] == "rejected"
    Path("cut.json").write_text(Path("c.json").read_text()[:40])
    assert run(f"verify {rectangle} cut.json", status=1).stdout.startswith("rejected")
    assert "absent.json" in run(f"verify {rectangle} absent.json", status=2).stderr


def test_fit_lists_the_outlier_with_both_values(run, misread):
    done = run(f"fit {misread} -d 2 --robust --points p.csv --residuals r.csv")
    assert "L-N 13.770 measured, 10.7" in done.stdout and "not a proof" in done.stdout
    assert float(read_rows("p.csv")["Q"]["sd"]) < 0.01 and len(Path("r.csv").read_text().splitlines()) == 16
    answer = json.loads(run(f"fit {misread} -d 2 --robust --json").stdout)
    assert answer["outliers"] == [["L", "N"]] and answer["parts"] == 1 and answer["rms_residual"] < 0.001


def test_fit_leaves_gaps_between_parts(run):
    run("fit - -d 2 --matrix m.csv", input="a b 1\nc d 2\n")
    matrix = read_rows("m.csv")
    assert math.isclose(float(matrix["c"]["d"]), 2, rel_tol=1e-6) and matrix["a"]["c"] in ("", "*")


def test_dimension(run, rectangle, too_short):
    assert json.loads(run(f"dimension {rectangle} --json").stdout)["dimension"] == {"lower": 2, "upper": 2}
    assert run(f"dimension {rectangle}").stdout.startswith("dimension 2")
    none = json.loads(run(f"dimension {too_short} --json", status=1).stdout)
    assert none["dimension"] is None and none["verdict"] == "no" and not none["realizable"]


def test_compress_writes_a_table_with_the_same_answer(run):
    run("generate nearly-complete -n 60 -o big.csv")
    answer = json.loads(run("compress big.csv -d 2 --rule degree -o small.csv --json").stdout)
    assert answer["verdict"] == "reduced" and 1 <= len(answer["kept"]) <= min(answer["bound"], 59)
    assert list(read_rows("small.csv")) == answer["kept"]
    run("solve small.csv -d 2")


def test_compress_needs_exact_values(run, misread):
    assert "exact" in run(f"compress {misread} -d 2", status=2).stderr


def test_analyze(run):
    ring = "a b 1\nb c 1\nc d 1\nd e 1\ne a 1\n"
    answer = json.loads(run("analyze - -d 2 --json", input=ring).stdout)
    assert not answer["chordal"] and answer["fill_in"] == {"lower": 2, "upper": 2} and answer["missing_per_row"] == 2
    assert "not chordal" in run("analyze -", input=ring).stdout


@pytest.mark.parametrize("answer, status", [("yes", 0), ("no", 1)])
def test_generated_instances_pipe_into_solve(run, answer, status):
    made = run(f"generate chordal -n 30 --answer {answer} --seed 3").stdout
    assert made == run(f"generate chordal -n 30 --answer {answer} --seed 3").stdout
    run("solve - -d 2", status=status, input=made)


def test_a_generated_cover_is_read_back(run):
    run("generate clique-covered -n 40 -o g.csv --cover cover.txt")
    run("solve g.csv -d 2 --compress cover --cover cover.txt")
    assert "cover was not used" in run("solve g.csv -d 2 --cover cover.txt").stderr


def test_a_generated_table_says_that_it_is_squared(run):
    assert "squared" in run("solve - -d 2", input=run("generate chordal -n 9 --format table").stdout).stdout
