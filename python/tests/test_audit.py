import pickle

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from matchpoint import Infeasible, InputError, assert_solves, audit, check, solve

A = [[0.9, 0.4], [0.2, 0.7]]


def test_the_verdict_turns_at_the_tolerance():
    x = [[0.751, 0.249], [0.249, 0.751]]
    report = audit(A, x, tolerance=1e-3)
    assert (bool(report), report.diagnosis, report.max_error) == (True, "within-tolerance", 1e-3)
    report = audit(A, x, tolerance=0.000999)
    assert (bool(report), report.diagnosis, report.failures) == (False, "not-nearest", [0])


def test_a_nan_fails_and_a_wrong_shape_is_an_error():
    assert audit(A, np.full((2, 2), np.nan)).diagnosis == "not-finite"
    with pytest.raises(InputError, match="the solution is 3×3, but the problem is 2×2"):
        audit(A, np.eye(3))


def test_assert_solves_raises_the_report():
    assert assert_solves(A, solve(A).x).passed
    with pytest.raises(AssertionError, match=r"^FAIL feasible but not nearest") as raised:
        assert_solves(A, np.eye(2))
    assert pickle.loads(pickle.dumps(raised.value)).report.max_error == 0.25


def test_a_notebook_gets_heat_maps_of_the_answer_as_it_was():
    x = np.eye(2)
    report = audit(A, x)
    x[:] = solve(A).x
    page = report._repr_html_()
    assert "FAIL" in page
    assert "Where the answer differs" in page


def test_an_assignment_is_a_pair_of_index_arrays():
    costs = np.array([[1, 5], [5, 1]])
    assert audit(costs, linear_sum_assignment(costs), cost=0).passed
    assert audit(costs, (np.array([1, 0]), np.array([0, 1])), cost=0).diagnosis == "not-cheapest"


def test_two_index_arrays_that_may_be_laps_need_their_form_said():
    costs, swap = [[5, 1], [1, 5]], np.array([1, 0], np.int32)
    with pytest.raises(InputError, match='answer_as="lap" or answer_as="rows-cols"'):
        audit(costs, (swap, swap), cost=0)
    assert audit(costs, (swap, swap), cost=0, answer_as="lap").passed
    assert not audit(costs, (swap, swap), cost=0, answer_as="rows-cols").passed
    assert audit(costs, (swap + 1, swap + 1), cost=0, answer_as="lap", count_from=1).passed


def test_laps_whole_tuple_is_taken_alone_in_a_list_or_stacked():
    costs, keywords = np.array([[5, 1, 9], [1, 5, 9]]), {"cost": 0, "col_sums": (0, 1)}
    right = (2.0, np.array([1, 0]), np.array([1, 0, -1]))
    wrong = (10.0, np.array([0, 1]), np.array([0, 1, -1]))
    assert "lap's (x, y)" in audit(costs, right, **keywords).details["readAs"]
    assert audit(costs, ([1, 0], [1, 0, -1]), **keywords).passed
    stacks = tuple(map(np.stack, zip(right, wrong, strict=True)))
    for answers in ([right, wrong], stacks, stacks[1:]):
        assert audit([costs, costs], answers, **keywords).failures == [1]


@pytest.fixture
def batch(random):
    a = random.normal(size=(3, 5, 4, 4)).astype(np.float32)
    return a, solve(a).x.astype(np.float32)


def test_a_batch_is_solved_sample_by_sample(batch):
    a, _ = batch
    result = solve(a)
    assert result.x[2, 1].tolist() == solve(a[2, 1]).x.tolist()
    assert result.fractions()[2, 1].tolist() == solve(a[2, 1]).fractions().tolist()
    assert check(a, result.certificate).valid
    swapped = [*result.certificate[:13], *result.certificate[:12:-1]]
    assert check(a, swapped).failures == [13, 14]
    assert solve(a[:1, 0]).x.shape == (1, 4, 4)


def test_a_batch_names_its_failures_and_explains_the_worst(batch):
    a, x = batch
    assert str(audit(a, x)).startswith("PASS all 15 samples")
    x[0, 2, 0, 0] += 1e-3
    x[1, 3, 1, 1] += 0.5
    report = audit(np.asfortranarray(a), x)
    assert (report.passed, report.count, report.failures, report.worst) == (False, 15, [2, 8], 8)
    assert report.max_error == pytest.approx(0.5)
    assert str(report).endswith(f"The worst is [1, 3]:\n{audit(a[1, 3], x[1, 3])}")
    assert "Below is [1, 3]" in report._repr_html_()


def test_a_sample_that_is_no_problem_hides_no_other(batch):
    a, x = batch
    a[0, 0, 1, 2] = np.nan
    assert (audit(a, x).failures, audit(a, x).diagnosis) == ([0], "unusable")
    assert (audit(a, x).details["verdict"], bool(audit(a, x))) == ("unusable", False)
    with pytest.raises(InputError, match=r"^NO VERDICT on 1 of 15"):
        assert_solves(a, x)
    x[2, 4] = np.inf
    report = audit(a, x)
    assert (report.failures, report.diagnosis) == ([0, 14], "not-finite")
    with pytest.raises(InputError, match=r"\[0, 0\] a: element \[1, 2\]: NaN") as raised:
        solve(a)
    assert (
        np.isnan(raised.value.result.x).any(axis=(2, 3)).ravel().tolist() == [True] + [False] * 14
    )


def test_each_sample_may_have_sums_of_its_own():
    sums = np.array([[1, 1], [3, 1], [2, 2]])
    with pytest.raises(Infeasible, match=r"not solved +\[0\]") as raised:
        solve(np.zeros((3, 2, 2)), row_sums=sums, col_sums=2)
    assert raised.value.result.x[1:].sum(axis=2).tolist() == sums[1:].tolist()
    assert raised.value.certificate[0]["claim"] == "infeasible"


def test_a_batch_of_assignments_is_a_pair_of_stacks(random):
    costs = random.random((6, 4, 4))
    rows, columns = np.stack([linear_sum_assignment(sample) for sample in costs], axis=1)
    columns[4] = np.roll(columns[4], 1)
    assert audit(costs, (rows, columns), cost=0).failures == [4]
    assert audit(costs, columns, cost=0).failures == [4]


@pytest.mark.parametrize(
    ("shapes", "keywords", "message"),
    [
        (((0, 2, 2), (0, 2, 2)), {}, "has no sample"),
        (((3, 2, 2), (4, 2, 2)), {}, r"its shape is \(4, 2, 2\), but the problems are a batch of"),
        (((3, 2, 2), (3, 2, 3)), {}, "the solution is 2×3"),
        (((2, 2), (3, 2, 2)), {}, "it has 3 dimensions"),
        (((3, 2, 2), (3, 2, 2)), {"row_sums": np.ones((4, 2))}, r"or \(3, 2\) for each"),
    ],
)
def test_shapes_that_do_not_fit_get_no_verdict(shapes, keywords, message):
    with pytest.raises(InputError, match=message):
        audit(*map(np.zeros, shapes), **keywords)


def test_rescaling_can_be_forbidden_and_is_said_with_every_verdict():
    sums = {"row_sums": 10, "col_sums": 11, "tolerance": 1}
    for a, x in (([[1]], [[10]]), ([[[1]]] * 2, [[[10]]] * 2)):
        report = audit(a, x, **sums)
        assert report.passed
        assert "rescaled" in str(report)
        assert "rescaled" in report.notes[-1]
        assert audit(a, x, rescale_margins=False, **sums).diagnosis == "problem-infeasible"
    floats = {"row_sums": np.full(3, 1 / 3, np.float32), "col_sums": np.full(10, 0.1, np.float32)}
    for a in (np.zeros((3, 10)), np.zeros((2, 3, 10))):
        result = solve(a, **floats)
        assert "float rounding" in str(result)
        assert "float rounding" in str(check(a, result.certificate, **floats))
        assert "rescaled" in str(audit(a, result.x, tolerance=1e-12, **floats))


def test_sums_are_not_rescaled_against_a_claim_that_they_have_no_table():
    a, sums = np.zeros((3, 10)), {"row_sums": np.full(3, 1 / 3), "col_sums": np.full(10, 1 / 10)}
    with pytest.raises(Infeasible) as raised:
        solve(a, rescale_margins=False, **sums)
    assert check(a, raised.value.certificate, **sums).valid
    assert audit(a, {"infeasible": True}, **sums).diagnosis == "rightly-infeasible"
