import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from matchpoint import InputError, audit, fuzz, solve


def sinkhorn(a):
    x = np.exp(a)
    for _ in range(200):
        x /= x.sum(axis=1, keepdims=True)
        x /= x.sum(axis=0, keepdims=True)
    return x


def onto_sums(x):
    n = len(x)
    return x + (1 - x.sum(1, keepdims=True) - x.sum(0) + x.sum() / n) / n


def alternating(a):
    for _ in range(300):
        a = np.maximum(onto_sums(a), 0)
    return a


def dykstra(a):
    x, correction = a, np.zeros_like(a)
    for _ in range(100_000):
        y = onto_sums(x)
        x = np.maximum(y + correction, 0)
        correction += y - x
        if np.abs(x - y).max() < 1e-11:
            break
    return x


@pytest.mark.parametrize("solver", [sinkhorn, alternating])
def test_a_wrong_method_is_caught_and_shrunk(solver):
    campaign = fuzz(solver, runs=200, seed=1)
    finding = next(found for found in campaign.findings if found.kind == "not-nearest")
    assert not campaign
    assert len(finding.matrix) <= 4
    assert finding.answer.tolist() == solver(finding.matrix).tolist()
    assert finding.optimum.tolist() == solve(finding.matrix).x.tolist()
    assert audit(finding.matrix, finding.answer, **finding.keywords).max_error == finding.max_error
    assert all(f"\n{name} " in str(campaign) for name in ("target", "answer", "x*"))


def test_a_right_method_has_no_finding():
    campaign = fuzz(dykstra, runs=500, seed=1)
    assert (campaign.findings, str(campaign)) == ([], "No finding in 500 cases (seed 1).")


@pytest.mark.parametrize(
    "objective", [{}, {"cost": 0}, {"cost": 0.1}, {"cost": 2, "maximise": True}]
)
@pytest.mark.parametrize("cases", [{"margins": True}, {"general": True}])
def test_the_arguments_state_the_problem_that_is_judged(cases, objective):
    def solver(matrix, row_sums, col_sums, **others):
        return solve(matrix, row_sums=row_sums, col_sums=col_sums, **others, **objective).x

    assert fuzz(solver, runs=40, seed=1, **cases, **objective).findings == []


def test_an_assignment_solver_returns_its_indices():
    assert fuzz(linear_sum_assignment, assignment=True, runs=100, seed=1).passed
    (finding,) = fuzz(linear_sum_assignment, cost=0, maximise=True, runs=30, seed=1).findings
    assert audit(finding.matrix, finding.answer, **finding.keywords).diagnosis == "not-cheapest"


def test_a_crash_has_its_traceback_and_the_keyword_that_avoids_it():
    def square_only(matrix, row_sums, col_sums):
        np.linalg.det(matrix)
        return solve(matrix, row_sums=row_sums, col_sums=col_sums).x

    campaign = fuzz(square_only, margins=True, runs=60, seed=1)
    (finding,) = campaign.findings
    assert (finding.kind, finding.answer) == ("crash", None)
    assert "in square_only\n    np.linalg.det(matrix)" in finding.traceback
    assert '_fuzz.py", line' not in finding.traceback.replace("test_fuzz.py", "")
    assert "square=True" in campaign.hint


@pytest.mark.parametrize("answer", [None, "x.npy", [[1, 2], [3]], np.zeros((7, 7)), [[1j]]])
def test_what_is_no_answer_is_a_finding(answer):
    assert fuzz(lambda _: answer, runs=3, seed=1).counts == {"not-a-solution": 3}


def test_an_endless_loop_is_a_finding():
    def endless(_):
        while True:
            pass

    (finding,) = fuzz(endless, runs=1, seed=1, max_side=1, timeout=0.02).findings
    assert finding.kind == "hang"
    assert "in endless" in finding.traceback


def test_ctrl_c_in_the_solver_ends_the_campaign_and_the_next_one_runs():
    def interrupted(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        fuzz(interrupted)
    assert fuzz(dykstra, runs=5).runs == 5


@pytest.mark.parametrize(
    "keywords", [{"runs": 0}, {"seed": "a"}, {"timeout": 0}, {"maximise": True}, {"cost": -1}]
)
def test_a_bad_option_is_refused(keywords):
    with pytest.raises(InputError, match=next(iter(keywords))):
        fuzz(dykstra, **keywords)


def test_the_form_of_bare_indices_is_learnt_and_repeats_a_finding():
    def pairs(costs):
        return np.column_stack(linear_sum_assignment(costs))

    def columns(costs):
        partner = dict(pairs(costs))
        return np.array([partner.get(row, -1) for row in range(len(costs))])

    for solver in (pairs, columns):
        assert fuzz(solver, assignment=True, runs=100, seed=1).findings == []
    [found] = fuzz(lambda costs: pairs(-costs), assignment=True, runs=30, seed=1).findings
    assert audit(found.matrix, found.answer, **found.keywords).diagnosis == "not-cheapest"


def ras(seed, rows, columns):
    x = seed.copy()
    with np.errstate(all="ignore"):
        for _ in range(3):
            x *= (rows / x.sum(axis=1))[:, None]
            x *= columns / x.sum(axis=0)
    return x


def test_a_scaling_that_divides_by_a_zero_margin_is_caught_in_float32():
    types = set()

    def solver(*arrays):
        types.update(array.dtype.name for array in arrays)
        return ras(*arrays)

    campaign = fuzz(solver, entropy=True, margins=True, dtype="float32", runs=40, seed=1)
    assert types == {"float32"}
    assert "not-finite" in campaign.counts
    for found in campaign.findings:
        answer = ras(found.matrix, found.keywords["row_sums"], found.keywords["col_sums"])
        assert not audit(found.matrix, answer, **found.keywords)


@pytest.mark.parametrize("maximise", [False, True])
def test_a_cost_under_entropy_means_what_it_means_to_solve(maximise):
    def solver(gamma):
        return lambda matrix: solve(matrix, entropy=True, cost=gamma, maximise=maximise).x

    stated = {"entropy": True, "cost": 0.5, "maximise": maximise, "runs": 10, "seed": 1}
    assert fuzz(solver(0.5), **stated).findings == []
    assert fuzz(solver(0.25), max_side=2, **stated).findings != []


@pytest.mark.parametrize("keywords", [{"dtype": "int32"}, {"entropy": True, "cost": 0}])
def test_a_campaign_that_has_no_cases_is_refused(keywords):
    with pytest.raises(InputError):
        fuzz(sinkhorn, **keywords)
