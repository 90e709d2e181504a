import json
import pickle
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

import matchpoint
from matchpoint import Infeasible, InputError, check, solve

A = [[0.9, 0.4], [0.2, 0.7]]
NEAREST = [[0.75, 0.25], [0.25, 0.75]]
ZEROS = np.zeros((2, 2))


def test_the_version_is_the_npm_packages():
    package = json.loads((Path(__file__).parents[2] / "package.json").read_text())
    assert matchpoint.__version__ == package["version"]


def test_a_list_means_its_decimals_and_an_array_its_binary_values():
    assert solve(A, tolerance=0).fractions()[0, 0] == Fraction(3, 4)
    a, b, c, d = map(Fraction, np.ravel(A))
    assert solve(np.array(A), tolerance=0).fractions()[0, 0] == (a - b - c + d + 2) / 4 != 0.75


def test_a_large_problem_is_bounded_unless_it_is_asked_for_exactly(random):
    a = random.normal(size=(40, 40))
    near, exact = solve(a), solve(a, tolerance=0)
    assert (near.claim, exact.claim, exact.radius) == ("bounded", "optimal", 0)
    assert np.linalg.norm(near.x - exact.x) <= near.radius + 1e-15 <= 1.01e-9
    assert set(exact.fractions().sum(axis=0)) == {1}
    with pytest.raises(InputError, match="tolerance=0"):
        near.fractions()


def test_the_default_radius_follows_tiny_sums(random):
    assert solve(random.normal(size=(20, 20)), row_sums=1e-12, col_sums=1e-12).radius <= 1e-21


def test_the_certificate_is_of_the_input_as_it_was(random):
    a = random.normal(size=(5, 5))
    before, result = a.copy(), solve(a)
    a[0] = 9, 0, 0, 0, 0
    solve(A)
    assert check(before, result.certificate).valid
    assert not check(a, result.certificate).valid


def test_a_result_survives_pickling():
    result = pickle.loads(pickle.dumps(solve(A)))
    assert result.x.tolist() == NEAREST
    assert check(A, json.dumps(result.certificate))
    assert str(result).startswith("optimal: x is exactly the nearest point")


def test_costs_give_a_cheapest_plan_and_gains_a_best_one(random):
    costs = random.integers(0, 50, size=(7, 7))
    for maximize in (False, True):
        result = solve(costs, cost=0, maximize=maximize)
        best = costs[linear_sum_assignment(costs, maximize)].sum()
        assert (result.claim, result.cost, (result.x * costs).sum()) == ("cheapest", best, best)


@pytest.mark.parametrize(
    ("keywords", "x"),
    [
        ({"row_sums": (None, 1), "col_sums": (None, None)}, [[0.75, 0.25], [0.2, 0.7]]),
        ({"row_sums": [(2, None), 0.9], "col_sums": "free"}, [[1.25, 0.75], [0.2, 0.7]]),
        ({"row_sums": (np.array([2.0, 0]), np.inf), "col_sums": "0:"}, [[1.25, 0.75], [0.2, 0.7]]),
        ({"upper": 0.6}, [[0.6, 0.4], [0.4, 0.6]]),
        ({"lower": [[None, 0.3], [None, None]]}, [[0.7, 0.3], [0.3, 0.7]]),
        ({"lower": None, "row_sums": 0, "col_sums": 0}, [[0.25, -0.25], [-0.25, 0.25]]),
        ({"fix": np.array([[0.5, np.nan], [np.nan, np.nan]])}, [[0.5, 0.5], [0.5, 0.5]]),
        ({"weights": [[7, 1], [1, 1]]}, [[0.84, 0.16], [0.16, 0.84]]),
        ({"relative": True, "row_sums": [2.6, 1.8], "col_sums": [2.2, 2.2]}, np.multiply(A, 2)),
        ({"cost": 1}, [[0.25, 0.75], [0.75, 0.25]]),
        ({"round": 1}, [[1, 0], [0, 1]]),
        ({"method": "frank-karzanov"}, NEAREST),
    ],
)
def test_keywords_state_the_problem(keywords, x):
    assert solve(A, **keywords).x.tolist() == np.asarray(x).tolist()


@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_totals_that_differ_by_rounding_are_made_equal(random, kind):
    p, q = np.full(30, 1 / 30, kind), np.full(70, 1 / 70, kind)
    costs, keywords = random.random((30, 70)), {"row_sums": p, "col_sums": q, "cost": 0.1}
    result = solve(costs, **keywords)
    assert "float rounding" in result.notes[0]
    assert check(costs, result.certificate, **keywords).valid
    assert matchpoint.audit(costs, result.x, tolerance=1e-9, **keywords).passed
    with pytest.raises(Infeasible):
        solve(costs, rescale_margins=False, **keywords)


@pytest.mark.parametrize(
    "sums",
    [
        ([0.5, 0.5], [0.5, 0.5 + 1e-12]),
        (np.float32([4e6, 4e6]), np.float32([4e6, 4e6 + 1])),
        ([Fraction(1), 1], [1, 1 + Fraction(1, 10**30)]),
    ],
)
def test_totals_that_differ_by_more_are_infeasible_with_a_proof(sums):
    keywords = {"row_sums": sums[0], "col_sums": sums[1]}
    with pytest.raises(Infeasible, match="rescale_margins=True") as raised:
        solve(A, **keywords)
    assert check(A, pickle.loads(pickle.dumps(raised.value)).certificate, **keywords).valid


def test_a_file_and_a_document_are_problems_too(tmp_path):
    (tmp_path / "a.csv").write_text(",p,q\nr,0.9,0.4\ns,0.2,0.7\n")
    (tmp_path / "proof.json").write_text(json.dumps(solve({"matrix": A}).certificate))
    assert solve(tmp_path / "a.csv").x.tolist() == NEAREST
    assert check(str(tmp_path / "a.csv"), tmp_path / "proof.json").valid


def test_a_forged_certificate_is_rejected_with_the_reason():
    certificate = solve(A).certificate
    certificate["x"][0][1] = "2/3"
    verdict = check(A, certificate)
    assert not verdict
    assert str(verdict).startswith("REJECTED")
    assert verdict.details["violations"][0]["condition"] == "margin"


@pytest.mark.parametrize(
    ("a", "keywords", "message"),
    [
        ([[1, 2], [3]], {}, "rows differ in length"),
        ([1, 2], {}, "a problem is a matrix"),
        (None, {}, "found None"),
        ([["one", 2]], {}, r"a: element \[0, 0\]"),
        (np.array([[1, np.nan]]), {}, r"element \[0, 1\]: NaN.*drop_nan=True"),
        (ZEROS + 1j, {}, "complex128"),
        (ZEROS, {"row_sums": np.ones(3)}, "^row_sums: 3 numbers for 2 rows"),
        (ZEROS, {"row_sums": (1, 2, 3)}, "a tuple is a range"),
        (ZEROS, {"row_sums": ((0, 1), (2, 3))}, "several ranges as a list"),
        (ZEROS, {"row_sums": (2, 1)}, "wrong way round"),
        (ZEROS, {"weights": ZEROS}, "a weight must be a number above 0"),
        (ZEROS, {"cost": True}, "cost: expected a number"),
        (ZEROS, {"relative": "no"}, "True or False"),
        (ZEROS, {"maximise": True}, "add cost=0"),
        (ZEROS, {"long": True}, "how to read a file"),
        (ZEROS, {"tolerance": -1}, "tolerance"),
        (ZEROS, {"method": "simplex"}, "method: expected"),
        (ZEROS, {"limits": {"edges": 3}}, 'limits={"edges": N}'),
        ("missing.csv", {}, "cannot read 'missing.csv'"),
    ],
)
def test_bad_input_is_a_value_error_in_pythons_words(a, keywords, message):
    with pytest.raises(InputError, match=message) as raised:
        solve(a, **keywords)
    assert isinstance(raised.value, ValueError)
    assert "--" not in str(raised.value)


def test_a_mistyped_keyword_is_refused():
    with pytest.raises(TypeError, match="did you mean 'row_sums'"):
        solve(A, rowsums=2)
    with pytest.raises(TypeError, match="did you mean 'tolerance'"):
        solve(A, atol=1e-4)


def test_a_layout_says_how_a_file_is_read(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("mill,Oats,Rye\n27,0.9,0.4\n12,0.2,0.7\n")
    layout = {"headerRows": "1", "labelColumns": "A", "rows": "2-", "columns": "B-C"}
    assert np.asarray(solve(path, layout=layout).x).tolist() == [[0.75, 0.25], [0.25, 0.75]]
    with pytest.raises(InputError, match="labels=True or labels=False"):
        solve(path)


def test_a_scaling_has_a_radius_and_a_certificate():
    seed = np.array([[0.011, 0.15], [1.71, 0.1]])
    result = solve(seed, entropy=True)
    assert (result.claim, result.certificate["version"]) == ("within", 3)
    assert abs(result.x[0, 0] - 0.0614617118833332) <= result.radius + 1e-15 <= 1.01e-9
    assert check(seed, result.certificate, entropy=True).valid
    assert not check(seed.T + 1, result.certificate, entropy=True).valid
    with pytest.raises(InputError, match="irrational"):
        result.fractions()
    with pytest.raises(InputError, match="tolerance=0 cannot be met"):
        solve(seed, entropy=True, tolerance=0)


def test_a_batch_of_logits_is_scaled_as_sinkhorn_would(random):
    logits = random.normal(size=(6, 4, 4))
    logits[2, 0, 1] = -np.inf
    scaled = np.exp(logits)
    for _ in range(2000):
        scaled /= scaled.sum(axis=2, keepdims=True)
        scaled /= scaled.sum(axis=1, keepdims=True)
    result = solve(logits, entropy=True, cost=1, maximise=True)
    assert (result.claim, len(result.certificate)) == ("within", 6)
    assert np.abs(result.x - scaled).max() <= result.radius + 1e-14 <= 1.01e-9
