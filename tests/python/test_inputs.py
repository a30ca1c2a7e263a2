"""Every form of input means the same problem, or is refused with its cause."""

from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.spatial.distance import pdist, squareform

import edmc

LABELS = list("abcde")
POINTS = np.array([[0, 0], [6, 0], [6, 8], [0, 8], [21, 8]])
WHOLE = squareform(pdist(POINTS))
MATRIX = WHOLE.copy()
MATRIX[[1, 3, 0, 4], [3, 1, 4, 0]] = np.nan
ZEROS = np.nan_to_num(MATRIX)
TRIPLES = [(LABELS[a], LABELS[b], int(MATRIX[a, b])) for b in range(5) for a in range(b) if ZEROS[a, b] > 0]
FRAME = pd.DataFrame(MATRIX, LABELS, LABELS)


def graph(attribute):
    made = nx.Graph()
    made.add_weighted_edges_from(TRIPLES, weight=attribute)
    return made


FORMS = {
    "array": MATRIX,
    "float32": MATRIX.astype(np.float32),
    "one half": np.where(np.tri(5), MATRIX, np.nan),
    "one half zero": np.triu(MATRIX),
    "infinite gaps": np.where(np.isnan(MATRIX), np.inf, MATRIX),
    "masked integers": np.ma.array(ZEROS.astype(int), mask=np.isnan(MATRIX)),
    "nested lists": [[None if np.isnan(x) else int(x) for x in row] for row in MATRIX],
    "condensed": MATRIX[np.triu_indices(5, 1)],
    "sparse array": sparse.csr_array(ZEROS),
    "sparse half": sparse.coo_matrix(np.tril(ZEROS).astype(int)),
    "frame": FRAME,
    "frame in another order": FRAME[LABELS[::-1]],
    "frame with no index": pd.DataFrame(MATRIX, columns=LABELS),
    "frame of nullable integers": FRAME.astype("Int64"),
    "frame of edges": pd.DataFrame(TRIPLES, columns=["Source", "Target", "Length"]).assign(note="dry"),
    "frame of unnamed edges": pd.DataFrame(TRIPLES),
    "series of pairs": pd.DataFrame(TRIPLES).set_index([0, 1])[2],
    "stacked frame": FRAME.stack(),
    "graph with weights": graph("weight"),
    "graph with distances": graph("distance"),
    "triples": TRIPLES,
    "dict": {(a, b): length for a, b, length in TRIPLES},
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_rectangle(form):
    result = edmc.solve(FORMS[form], d=2)
    assert result.verdict == "yes" and result.labels in (LABELS, [0, 1, 2, 3, 4])
    np.testing.assert_allclose(result.completed(), WHOLE, atol=1e-4)


def test_a_path(rectangle):
    assert edmc.solve(rectangle).labels == edmc.solve(str(rectangle)).labels == list("abcdm")


def test_the_options_for_reading_a_file():
    Path("in.txt").write_text("a;b;1.500\nb;c;-1\n")
    result = edmc.solve("in.txt", decimal="comma", missing=-1)
    assert result.completed()[0, 1] == pytest.approx(1500)
    Path("anchors.txt").write_text("label;x\na;1.250\n")
    assert edmc.solve("in.txt", d=1, decimal="comma", missing=-1, anchors="anchors.txt").points[0, 0] == 1250


def test_one_group_against_another():
    result = edmc.solve(FRAME.loc[["a", "b"], ["c", "e"]])
    assert result.labels == ["a", "b", "c", "e"] and result.completed()[0, 2] == pytest.approx(10)


def test_zero_is_a_length_unless_it_is_named_as_missing():
    assert edmc.solve(ZEROS).verdict == "no"
    assert edmc.solve(ZEROS, missing=0).verdict == "yes"
    stored_zero = sparse.coo_array(([0, 1, 2], ([0, 0, 1], [1, 2, 2])), shape=(3, 3))
    assert edmc.solve(stored_zero).verdict == "no"


def test_three_rows_of_three_are_a_matrix_or_triples():
    assert edmc.solve([[0, 3, 4], [3, 0, 5], [4, 5, 0]]).completed()[1, 2] == pytest.approx(5)
    assert edmc.solve([(0, 1, 3), (1, 2, 4), (0, 2, 5)]).completed()[1, 2] == pytest.approx(4)


def test_labels_keep_their_type_and_the_order_that_is_given():
    result = edmc.solve([((0, 1), 7, 2), (7, "c", 3), ((0, 1), "c", 6)], labels=["c", 7, (0, 1), "alone"])
    assert result.labels == ["c", 7, (0, 1), "alone"] and ((0, 1), "c") in result.conflict


def line(first, second, whole, **options):
    return edmc.solve([("a", "b", first), ("b", "c", second), ("a", "c", whole)], d=1, **options)


def test_integers_and_fractions_are_exact():
    assert line(10**40, 10**40, 2 * 10**40).verdict == "yes"
    assert line(10**40, 10**40, 2 * 10**40 + 1).verdict == "no"
    assert line(Fraction(1, 3), Fraction(1, 7), Fraction(10, 21)).tolerance == 0
    assert line(Fraction(1, 3), Fraction(1, 7), Fraction(10, 21) + Fraction(1, 10**30)).verdict == "no"


def test_floats_are_rounded_at_their_own_precision():
    assert line(0.1, 0.2, 0.1 + 0.2).verdict == "yes"
    assert line(0.1, 0.2, 0.1 + 0.2, exact=True).verdict == "no"
    assert line(1.25, 1.25, 2.51).verdict == "no"
    assert line(Decimal("1.25"), "1.25", Decimal("2.51")).verdict == "yes"
    single = pdist(np.random.default_rng(0).random((8, 2))).astype(np.float32)
    assert edmc.solve(single).verdict == "yes" and edmc.solve(single.astype(float)).verdict == "no"


def test_bounds():
    assert edmc.solve([("a", "b", 2, 3), ("b", "c", 1), ("a", "c", 4, 9)], d=1).verdict == "yes"
    assert edmc.solve([("a", "b", 2, 3), ("b", "c", 1), ("a", "c", 5, 9)], d=1).verdict == "no"


@pytest.mark.parametrize("lower", [None, np.nan, 0])
def test_a_lower_bound_that_is_left_out_is_zero(lower):
    rows = [("a", "b", lower, 1), ("b", "c", 1, 1), ("a", "c", 5, 5), ("c", "d", None, None)]
    assert edmc.solve(rows, missing=0).verdict == "no"
    assert edmc.solve(pd.DataFrame(rows, columns=["from", "to", "lower", "upper"])).verdict == "no"


def test_a_frame_may_mix_lengths_and_bounds():
    rows = [("a", "b", 1, None, None), ("b", "c", None, 1, 2), ("a", "c", 5, None, None)]
    assert edmc.solve(pd.DataFrame(rows, columns=["from", "to", "distance", "lower", "upper"])).verdict == "no"


@pytest.mark.parametrize(
    "data, options, cause",
    [
        (POINTS, {}, "square"),
        (np.random.default_rng(0).random((5, 3)).tolist(), {}, "coordinates"),
        (np.ones((3, 3)), {}, "diagonal"),
        ([(1, 2, 3), (2, 3, 4), (3, 4, 5)], {}, "matrix.*triples"),
        (pd.DataFrame([("a", "b", 3, 1)], columns=["from", "to", "distance_m", "sd_mm"]), {}, "different units"),
        (TRIPLES, {"anchors": pd.DataFrame({"lat": [59.9], "lon": [10.7]}, ["a"])}, "angles"),
        (TRIPLES, {"anchors": pd.DataFrame({"x": [0], "y": [0], "sd": [1]}, ["a"]), "d": 3}, "2 coordinates"),
        (nx.Graph([("a", "b", {"length": 1}), ("b", "c", {})]), {}, "'b'-'c' has no distance"),
        (pd.DataFrame({"from": ["a", "b"], "to": "c", "distance": 3, "unit": ["m", "cm"]}), {}, "one unit"),
        (graph("capacity"), {}, "no distances"),
        (MATRIX, {"anchors": pd.DataFrame({"sensor": [2, 1], "x": [6, 6], "y": [8, 0]})}, "index or.*'sensor'"),
        (np.ones(4), {}, "condensed"),
        (-MATRIX, {}, "negative"),
        (MATRIX + 0j, {}, "real numbers"),
        (MATRIX + np.tri(5, k=-1), {}, "fit"),
        (FRAME.reset_index(), {}, "index"),
        ([("a", "b")], {}, "neither"),
        ([("a", "b", 1, None)], {}, "'a'-'b'.*upper"),
        ([("a", "b", "far")], {}, "a-b.*far"),
        (nx.path_graph(3), {}, "no distances"),
        (MATRIX, {"labels": "ab"}, "2 labels for 5"),
        (TRIPLES, {"labels": "abc"}, "not among the labels"),
        (MATRIX, {"missing": "far"}, "missing"),
        (TRIPLES, {"d": 0}, "d must"),
        (TRIPLES, {"method": "best"}, "fill-in"),
        (TRIPLES, {"tolerance": -1}, "tolerance"),
        (TRIPLES, {"exact": True, "tolerance": 1}, "not both"),
        (TRIPLES, {"time_limit": -1}, "time_limit"),
        (TRIPLES, {"cover": [["a", "z"]]}, "'z'"),
        ("absent.csv", {}, "absent.csv"),
    ],
)
def test_bad_input_names_its_cause(data, options, cause):
    with pytest.raises(edmc.InputError, match=cause):
        edmc.solve(data, **options)


@pytest.mark.parametrize("spread", ["sd", "Sigma", "uncertainty (m)", "weight", "w"])
def test_frames_and_graphs_are_weighted_as_files_are(spread):
    rows = [("a", "b", 3.0, 1.0), ("b", "c", 4.0, 4.0), ("a", "c", 7.6, 9.0)]
    frame = pd.DataFrame(rows, columns=["from", "to", "Distance (m)", spread])
    frame.to_csv("in.csv", index=False)
    cost = edmc.fit("in.csv").cost
    assert cost != pytest.approx(edmc.fit(frame.iloc[:, :3]).cost)
    assert edmc.fit(frame).cost == pytest.approx(cost)
    assert edmc.fit(nx.from_pandas_edgelist(frame, "from", "to", edge_attr=True)).cost == pytest.approx(cost)


def test_the_weight_of_a_graph_is_its_distance_beside_other_numbers():
    made = graph("weight")
    nx.set_edge_attributes(made, 7, "year")
    result = edmc.solve(made)
    np.testing.assert_allclose(result.completed(), WHOLE, atol=1e-4)
    assert result.notes == ['The column "year" is not used.']


def test_points_may_be_named_like_the_ends_of_an_edge():
    table = pd.DataFrame({"start": [3, 4], "end": [4, 3], "mid": [2.5, 2.5]}, ["p", "q"])
    assert edmc.solve(table).labels == ["p", "q", "start", "end", "mid"]


def test_a_column_of_numbers_that_is_not_used_gets_a_note():
    frame = pd.DataFrame(TRIPLES, columns=["from", "to", "distance"]).assign(error=0.1)
    assert edmc.solve(frame).notes == ['The column "error" is not used.']


ANCHORS = pd.DataFrame({"y": [0, 0, 8], "label": ["a", "b", "c"], "x": [0, 6, 6]})


@pytest.mark.parametrize(
    "anchors",
    [
        ANCHORS,
        ANCHORS.set_index("label"),
        ANCHORS.rename(columns={"label": "peg"}).assign(sd=0.5),
        ANCHORS.sort_values("label", ascending=False),
        pd.DataFrame(POINTS[:3], LABELS[:3]),
        pd.DataFrame(POINTS[:3], LABELS[:3]).astype(str),
    ],
)
def test_a_frame_of_anchors_is_read_by_the_names_of_its_columns(anchors):
    np.testing.assert_allclose(edmc.solve(FRAME, anchors=anchors).points, POINTS, atol=1e-4)


def test_numbered_anchors_are_in_the_index_or_a_column():
    counted = pd.DataFrame(POINTS[:3], columns=["x", "y"])
    named = pd.DataFrame({"label": [2, 1, 0], "x": [6, 6, 0], "y": [8, 0, 0]})
    for anchors in (counted, counted[::-1], counted.astype(str), pd.DataFrame(POINTS[:3]), named, named[::-1]):
        np.testing.assert_allclose(edmc.solve(MATRIX, anchors=anchors).points, POINTS, atol=1e-4)


def test_a_report_does_not_overwrite_an_input(rectangle):
    Path("anchors.csv").write_text("label,x,y\na,0,0\n")
    Path("link.html").symlink_to(rectangle)
    before = rectangle.read_text()
    for operation in (edmc.solve, edmc.fit):
        for report in (rectangle, "link.html", "./anchors.csv"):
            with pytest.raises(edmc.InputError, match="overwrite"):
                operation(rectangle, anchors="anchors.csv", report=report)
    assert rectangle.read_text() == before


def test_a_result_is_true_only_with_yes():
    assert line(1, 1, 2) and not line(1, 1, 3)


def test_anchors_need_their_labels():
    with pytest.raises(TypeError, match="labels to coordinates"):
        edmc.solve(TRIPLES, anchors=[(0, 0), (6, 0)])


def test_a_misspelt_keyword_is_refused():
    with pytest.raises(TypeError, match="tolerence"):
        edmc.solve(TRIPLES, tolerence=1)
