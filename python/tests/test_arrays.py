import sys
import types
from decimal import Decimal
from fractions import Fraction

import ml_dtypes
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from matchpoint import InputError, audit, check, solve
from matchpoint._operands import Encoder

WHOLE = np.array([[3, 0, 1], [0, 1, 1], [2, 2, 0]])
CORNER = [[0, 0.5, 0.5], [0.5, 0.25, 0.25], [0.5, 0.25, 0.25]]


@pytest.mark.parametrize("kind", ["f2", "f4", ">f8", "g", "i1", ">i4", "i8", "u1", "u8", "O"])
def test_every_type_and_layout_is_the_same_problem(kind):
    expected = solve(WHOLE.tolist()).certificate
    a = WHOLE.astype(kind)
    for view in (a, np.asfortranarray(a), np.repeat(a, 2, 1)[:, ::2], a[::-1].copy()[::-1]):
        assert solve(view).certificate == expected


@pytest.mark.parametrize(
    "value",
    [
        2**62 + 1,
        np.uint64(2**64 - 1),
        10**30 + 1,
        np.longdouble(1) / 3,
        Fraction(1, 3),
        Decimal("0.1"),
    ],
)
def test_no_entry_is_rounded_on_its_way(value):
    exact = (
        Fraction(int(value))
        if isinstance(value, np.integer)
        else Fraction(*value.as_integer_ratio())
    )
    for a in ([[value]], np.array([[value]]), pd.DataFrame({"p": np.array([value]), "q": [0.1]})):
        x = solve(a, row_sums="free", col_sums="free").fractions()
        assert np.asarray(x)[0, 0] == exact


def test_a_masked_cell_is_no_edge_and_stays_masked():
    a = np.ma.masked_invalid([[np.nan, 0, 0], [0, 0, 0], [0, 0, 0]])
    x = solve(a).x
    assert x.mask.tolist() == a.mask.tolist()
    assert x.filled(0).tolist() == CORNER
    assert audit(a, x).diagnosis == "exact"
    assert audit(np.zeros((3, 3)), x).diagnosis == "not-finite"


@pytest.mark.parametrize("kind", ["csr_array", "csc_array", "coo_array", "csr_matrix", "lil_array"])
def test_a_sparse_array_comes_back_as_one_and_its_stored_entries_are_the_edges(kind):
    a = getattr(sparse, kind)(np.array([[0.0, 1, 1], [1, 1, 1], [1, 1, 1]]))
    result = solve(a)
    assert type(result.x) is type(a)
    assert result.x.toarray().tolist() == CORNER
    assert result.fractions()[1, 2] == Fraction(1, 4)
    assert audit(a, result.x, tolerance=0).passed
    assert not audit(a, np.full((3, 3), 1 / 3)).passed


def test_a_sparse_arrays_certificate_fits_its_saved_file(tmp_path, random):
    a = sparse.csc_array(random.random((5, 5)) * (1 - np.eye(5)))
    sparse.save_npz(tmp_path / "a.npz", a)
    assert check(tmp_path / "a.npz", solve(a).certificate).valid


def test_stored_zeros_are_edges_and_repeated_cells_add_up():
    a = sparse.coo_array(([0.25, 0.25, 0, 0, 0.5], ([0, 0, 0, 1, 1], [0, 0, 1, 0, 1])))
    assert solve(a).x.toarray().tolist() == [[0.75, 0.25], [0.25, 0.75]]


def test_a_data_frame_keeps_its_labels_and_the_rest_is_matched_by_them():
    index = pd.MultiIndex.from_tuples([("N", "farm"), ("S", "mill")], names=["where", "what"])
    a = pd.DataFrame([[1.0, 2.0], [3, 4]], index, ["p", "q"])
    sums = {"row_sums": pd.Series([14, 6], index[::-1]), "col_sums": {"q": 12, "p": 8}}
    x = solve(a, relative=True, **sums).x
    pd.testing.assert_frame_equal(x, 2 * a)
    assert audit(a, x.iloc[::-1, ::-1], relative=True, **sums).passed
    assert 'row "N | farm"' in str(audit(a, x.mul([2, 1], axis=0), relative=True, **sums))
    with pytest.raises(InputError, match='no column "r"'):
        audit(a, x.rename(columns={"q": "r"}), relative=True, **sums)


def test_a_data_frame_may_hold_its_totals_and_missing_cells():
    cells = {"p": [None, 1, 2], "q": [1, 1, 5], "Total": [3, 4, 7]}
    x = solve(pd.DataFrame(cells, ["r", "s", "Total"], dtype="Int64"), totals=True).x
    assert x.to_dict("list") == {"p": [0, 2], "q": [3, 2]}


class Tensor:
    """What the package uses of torch.Tensor, which is too large to install for this."""

    layout = "torch.strided"

    def __init__(self, array):
        self.array, self.ndim, self.dtype = array, array.ndim, f"torch.{array.dtype}"

    def __array__(self):
        raise RuntimeError("Can't call numpy() on Tensor that requires grad")

    def is_floating_point(self):
        return self.array.dtype.kind == "f"

    def element_size(self):
        return self.array.itemsize

    def float(self):
        return Tensor(self.array.astype("f4"))

    def numpy(self, *, force=False):
        if not force or self.array.dtype == "f2":
            raise TypeError("as a bfloat16 tensor that requires grad does")
        return self.array


@pytest.mark.parametrize("kind", ["f2", "f4"])
def test_a_tensor_comes_back_as_one(monkeypatch, kind):
    monkeypatch.setitem(
        sys.modules, "torch", types.SimpleNamespace(Tensor=Tensor, from_numpy=Tensor)
    )
    a = Tensor(WHOLE.astype(kind))
    x = solve(a, row_sums=Tensor(np.ones(3, kind))).x
    assert x.array.tolist() == solve(WHOLE).x.tolist()
    assert audit([a, a], [x, Tensor(np.eye(3))]).failures == [1]


def test_a_default_index_is_matched_to_the_same_labels_in_another_order():
    table = pd.DataFrame([[1, 2], [3, 4], [10, 20]], dtype=float)
    a, rows, columns = table.loc[[2, 0, 1]], table.sum(axis=1), table.sum()
    for row_sums in (rows, (rows, rows), (rows, rows[::-1]), (rows, None)):
        assert solve(a, row_sums=row_sums, col_sums=columns).x.equals(a)
    assert audit(a, table, row_sums=rows, col_sums=columns).passed
    assert solve(a, lower=table, row_sums=rows, col_sums=columns).x.equals(a)
    assert audit([[2, 1]], pd.Series([1]), cost=0, col_sums=(0, 1)).passed


def test_a_batch_takes_a_frame_of_sums_by_its_columns_labels():
    a = np.zeros((2, 3, 3))
    result = solve(a, row_sums=pd.DataFrame([[1, 2, 3]] * 2, index=[1, 0]), col_sums=2)
    assert result.fractions().sum(axis=2).tolist() == [[1, 2, 3]] * 2
    assert "by position" in result.notes[0]
    result = solve(a, row_sums=pd.DataFrame([[1, 2, 3]] * 2, columns=[2, 0, 1]), col_sums=2)
    assert result.fractions().sum(axis=2).tolist() == [[2, 3, 1]] * 2


def test_rows_of_several_types_keep_every_digit():
    free = {"row_sums": (None, None), "col_sums": (None, None)}
    result = solve([np.array([2**53 + 1]), np.array([0.5])], **free)
    assert result.fractions().tolist() == [[2**53 + 1], [0.5]]


def test_a_sparse_bound_warns_of_the_entries_that_it_does_not_store():
    costs, caps = [[1, 9], [9, 1]], np.array([[0.0, 1], [1, 0]])
    with pytest.warns(UserWarning, match="2 entries are not stored") as caught:
        report = audit(costs, np.eye(2), cost=0, upper=sparse.csr_array(caps))
    assert [warning.filename for warning in caught] == [__file__]
    assert str(report).startswith("Warning: ")
    assert solve(costs, cost=0, upper=caps).x.tolist() == caps.tolist()


@pytest.mark.parametrize("kind", [sparse.dok_array, sparse.dok_matrix, sparse.lil_array])
def test_a_sparse_array_that_is_also_a_dict_is_an_array(kind):
    a = kind(WHOLE.astype(float))
    x = solve(a, weights=a).x
    assert x.toarray().tolist() == solve(a.tocsr(), weights=a.tocsr()).x.toarray().tolist()
    assert audit(a, x, weights=a).passed


def test_a_format_that_pads_with_zeros_is_refused_where_zeros_are_edges():
    for padded in (
        sparse.bsr_array(np.eye(2), blocksize=(2, 2)),
        sparse.dia_array(np.diag([0, 1])),
    ):
        with pytest.raises(InputError, match=r"^a: .* give a csr_array"):
            solve(padded)
        with pytest.raises(InputError, match=r"^upper: .* give a csr_array"):
            solve(np.eye(2), upper=padded)
    assert audit(np.eye(2), sparse.bsr_array(np.eye(2), blocksize=(2, 2))).passed
    assert solve(sparse.dia_array(np.eye(2))).x.nnz == 2


@pytest.mark.parametrize("index", [[1, 2, 0], [1.0, 2.0, 0.0], None])
def test_labels_that_are_equal_as_numbers_are_aligned(index):
    a = pd.DataFrame(np.ones((3, 2)), index)
    for sums in (pd.Series([30, 10, 20], [2.0, 0.0, 1.0]), {2.0: 30, 0: 10, np.float32(1): 20}):
        x = solve(a, row_sums=sums, col_sums=30).x
        assert x.sum(axis=1).to_dict() == {0: 10, 1: 20, 2: 30}


def test_na_is_no_edge_among_objects_too():
    cells = [[pd.NA, 1], [1, 1]]
    for a in (cells, pd.DataFrame(cells, dtype=object), np.array(cells)):
        assert np.asarray(solve(a).x).tolist() == [[0, 1], [1, 0]]
    assert solve([[5]], row_sums=(pd.NA, 2), col_sums=(0, pd.NA)).x == 2


@pytest.mark.parametrize("label", ["{}", "{}.0"])
@pytest.mark.parametrize("kind", [int, float])
def test_a_files_whole_labels_are_aligned_however_they_are_written(tmp_path, label, kind):
    path = tmp_path / "a.csv"
    path.write_text(",p,q\n" + "".join(f"{label.format(it)},1,1\n" for it in (3, 1, 2)))
    sums = pd.Series([10, 20, 30], np.array([1, 2, 3], kind))
    assert solve(path, row_sums=sums, col_sums=30).x.sum(axis=1).tolist() == [30, 10, 20]


def test_a_keyword_may_be_a_number_of_any_type():
    a, x = np.zeros((2, 2)), [[0.75, 0.25], [0.25, 0.75]]
    for kind in (ml_dtypes.bfloat16, ml_dtypes.float8_e4m3fn, np.float16):
        assert audit(a, x, tolerance=kind(0.25), row_sums=kind(1)).passed
        assert not audit(a, x, tolerance=np.array(0.125, kind)).passed


@pytest.mark.parametrize("keyword", ["fix", "weights", "upper"])
def test_a_dict_of_cells_is_refused_with_the_cure(keyword):
    with pytest.raises(InputError, match=f"^{keyword}: .* a table of the problem's shape"):
        solve(WHOLE, **{keyword: {(0, 1): 0.5}})


@pytest.mark.parametrize(
    ("answer", "number_type"),
    [
        *((WHOLE.astype(kind), kind) for kind in ("float16", "float32", "float64")),
        (WHOLE.astype(ml_dtypes.bfloat16), "bfloat16"),
        (WHOLE.astype(bool), "integer"),
        (WHOLE.astype("uint8"), "integer"),
        (WHOLE.astype(float).tolist(), "float64"),
        ([list(row) for row in WHOLE.astype("float32")], "float32"),
        ([WHOLE.astype(ml_dtypes.bfloat16), WHOLE.astype("float16")], "bfloat16"),
        (pd.DataFrame(WHOLE).astype({0: "Float32", 1: "float64"}), "float32"),
        (sparse.csr_array(WHOLE.astype("float32")), "float32"),
        ({"x": np.ones(9, "float16")}, "float16"),
    ],
)
def test_an_answer_says_what_its_numbers_were_held_as(answer, number_type):
    encoder = Encoder()
    encoder.operand(WHOLE.astype(ml_dtypes.bfloat16), "a")
    assert encoder.answer(answer, "x")["numberType"] == number_type


@pytest.mark.parametrize("kind", ["float64", "float32"])
def test_sums_in_floats_can_be_rounded_to_the_decimals_that_they_stand_for(kind):
    sums = {"row_sums": pd.Series([1.1, 2.2], dtype=kind), "col_sums": np.array([3, 0.3], kind)}
    result = solve(np.zeros((2, 2)), round=0.1, **sums)
    assert result.x.tolist() == [[1.1, 0], [1.9, 0.3]]
    assert check(np.zeros((2, 2)), result.certificate, **sums).valid


@pytest.mark.parametrize("kind", [np.float16, ml_dtypes.bfloat16])
def test_the_right_answer_passes_as_its_own_type_rounds_it(random, kind):
    a = random.random((3, 4, 4))
    x = solve(a).x.astype(kind)
    assert audit(a, x).passed
    assert audit(a[0], x[0]).passed
    assert audit(a, x.astype(float)).failures == [0, 1, 2]
