"""BooleanFunction and the batch functions, without Sage."""

import copy
import pickle
import subprocess
import sys

import fivevalued as fv
import numpy as np
import pytest
from fivevalued import BooleanFunction

BITS = [0, 1, 1, 0, 0, 1, 0, 1]


@pytest.mark.parametrize(
    "x",
    [
        "a6",
        "0xA6",
        "x0 + x1 + x1*x2",
        "supp(f) = {1, 2, 5, 7}",
        BITS,
        tuple(map(bool, BITS)),
        np.array(BITS),
        np.array(BITS, dtype=bool),
        np.repeat(np.array(BITS, dtype=np.uint8), 2)[::2],
        BooleanFunction("a6"),
    ],
)
def test_every_form_is_the_same_function(x):
    assert BooleanFunction(x).truth_table(format="hex") == "a6"


def test_a_string_of_digits_is_hex_unless_a_format_says_otherwise():
    assert BooleanFunction("01100101").nvariables() == 5
    assert BooleanFunction("01100101", format="bits") == BooleanFunction(BITS)
    assert BooleanFunction("Tr(x^3 + x^7)", n=5) == BooleanFunction("8805aa14")
    with pytest.warns(UserWarning, match="skipped"):
        assert fv.read("Two functions\nf = a6\ng = 96")[1] == BooleanFunction("96")


@pytest.mark.parametrize(
    "x",
    ["a6b", "", "f = a6\ng = 96", [0, 1, 1], [1, -1], [], 0, 99, -1, 10**30, 1.5, None, {0, 1},
     np.zeros((2, 4), dtype=int), np.zeros(4), np.array([0, 256])],
)  # fmt: skip
def test_bad_input_raises(x):
    with pytest.raises((ValueError, TypeError)):
        BooleanFunction(x)


def test_bad_arguments_raise():
    f = BooleanFunction("a6")
    for index in (8, -1, 10**50):
        with pytest.raises(IndexError):
            f(index)
    for bad in (lambda: f + BooleanFunction(4), lambda: f([0, 1]), lambda: f.property("nll")):
        with pytest.raises(ValueError):
            bad()
    with pytest.raises(ValueError, match="18"):
        BooleanFunction(19).algebraic_immunity()


def test_it_pickles_and_is_frozen_once_hashed():
    for f in (BooleanFunction([0, 1]), BooleanFunction("0110"), fv.random_boolean_function(9, 1)):
        assert pickle.loads(pickle.dumps(f)) == f == copy.deepcopy(f)
    f = BooleanFunction(2)
    f[3] = 1
    assert {f: "and"}[BooleanFunction("8")] == "and"
    with pytest.raises(ValueError, match="hashed"):
        f[0] = 1


def test_without_sage_an_anf_is_text():
    code = "import fivevalued as fv; print(fv.BooleanFunction('a6').algebraic_normal_form())"
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert printed.stdout == "x0 + x1 + x1*x2\n"


@pytest.mark.parametrize(("n", "count"), [(1, 4), (2, 9), (5, 1), (6, 3), (9, 1501)])
def test_batches_agree_with_the_definition(n, count):
    tables = np.random.default_rng(1).integers(0, 2, (count, 2**n), dtype=np.uint8)
    hadamard = np.array([[(-1) ** (a & x).bit_count() for a in range(2**n)] for x in range(2**n)])
    spectra = (1.0 - 2.0 * tables) @ hadamard
    assert (fv.walsh(tables) == spectra).all()
    assert (fv.walsh(np.asfortranarray(tables.astype(bool))) == spectra).all()
    assert (fv.walsh(tables[0]) == spectra[0]).all()
    assert (fv.nonlinearity(tables) == 2 ** (n - 1) - abs(spectra).max(axis=1) // 2).all()
    found = fv.properties(tables, ["balanced", "degree", "histogram"])
    assert (found["balanced"] == (spectra[:, 0] == 0)).all()
    assert found["degree"][-1] == BooleanFunction(tables[-1]).property("degree")
    assert sum(found["histogram"][0].values()) == 2**n


def test_a_wrong_shape_dtype_or_value_is_named():
    assert fv.walsh(np.zeros((0, 8), dtype=np.uint8)).shape == (0, 8)
    for tables, error, cause in [
        (np.zeros((2, 8)), TypeError, "float64"),
        (np.zeros((2, 6), dtype=np.uint8), ValueError, "not 6"),
        (np.zeros((2, 0), dtype=np.uint8), ValueError, "not 0"),
        (np.zeros((2, 2, 2), dtype=np.uint8), ValueError, "shape"),
        (np.full((2, 64), 2, dtype=np.uint8), ValueError, "0 and 1"),
        (np.full((2, 4), -1, dtype=np.int8), ValueError, "0 and 1"),
        (np.full((2, 8), 256), ValueError, "0 and 1"),
    ]:
        with pytest.raises(error, match=cause):
            fv.nonlinearity(tables)
