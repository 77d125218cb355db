"""Between BooleanFunction and text, NumPy's arrays and Sage's types."""

import importlib
import logging
import operator
import random
import sys
import warnings
from collections.abc import Iterable, Mapping, Set, Sized
from typing import Any, SupportsIndex

import numpy as np

from . import _native
from ._batch import as_bits
from ._native import BooleanFunction


def read(
    text: str,
    *,
    format: str | None = None,
    n: SupportsIndex | None = None,
    split: str | None = None,
    field_polynomial: str | None = None,
    components: bool = False,
) -> list[BooleanFunction]:
    """Every function in a text, read as `fv analyze` does with the flags of these names.

    Skipped text gives a warning. The reader's other notes go to the logger "fivevalued".
    """
    functions, notes = _native.read(text, format, n, split, field_polynomial, components)
    for note in notes:
        if "skipped" in note:
            warnings.warn(note, stacklevel=2)
        else:
            logging.getLogger("fivevalued").info(note)
    return functions


def random_boolean_function(n: SupportsIndex, seed: SupportsIndex | None = None) -> BooleanFunction:
    """A uniformly random function. Without a seed it draws one from Python's `random`."""
    return BooleanFunction._random(n, random.getrandbits(64) if seed is None else seed)


def function_of(x: Any, format: str | None, n: int | None) -> BooleanFunction:
    """What the constructor makes of anything but plain hex."""
    if isinstance(x, str):
        functions = read(x, format=format, n=n)
        if len(functions) > 1:
            raise ValueError(f"this text has {len(functions)} functions; use fivevalued.read")
        return functions[0]
    if format is not None or n is not None:
        raise TypeError("format and n are for text")
    if isinstance(x, BooleanFunction):
        return x
    if isinstance(x, np.ndarray):
        if x.ndim != 1:
            raise ValueError(f"a table has one dimension, not the shape {x.shape}")
        return BooleanFunction._from_bytes(as_bits(x).tobytes())
    kinds = {kind.__name__ for kind in type(x).__mro__ if kind.__module__.startswith("sage.")}
    if "BooleanPolynomial" in kinds:
        monomials = [sum(1 << index for index in monomial.iterindex()) for monomial in x]
        return BooleanFunction._from_monomials(x.parent().ngens(), monomials)
    if "Polynomial" in kinds:
        field = x.base_ring()
        if not field.is_finite() or field.characteristic() != 2:
            raise TypeError("a polynomial must be Boolean, or over a field GF(2^n)")
        x = _sage("crypto.boolean_function").BooleanFunction(x)
    elif isinstance(x, SupportsIndex) and not isinstance(x, Iterable):
        return BooleanFunction._from_monomials(x, [])
    if not _is_list(x):
        raise TypeError(f"cannot make a Boolean function of a {type(x).__name__}")
    return BooleanFunction._from_bytes(_bits(x))


def _is_list(x: Any) -> bool:
    # Sage's vectors have a length and items, but no `__iter__`.
    return isinstance(x, (Iterable, Sized)) and not isinstance(x, (bytes, Mapping, Set))


def _bits(values: Iterable[Any]) -> bytes:
    def bit(value: Any) -> bool:
        if value != 0 and value != 1:
            raise ValueError(f"expected 0 or 1, not {value!r}")
        return bool(value)

    return bytes(map(bit, values))


def index_of(x: Any, n: int) -> int:
    """The index of an input that is given by its bits, x0 first."""
    if isinstance(x, int):
        raise IndexError("index out of bound")
    if not _is_list(x):
        raise TypeError(f"an input is an integer or a list of bits, not a {type(x).__name__}")
    bits = _bits(x)
    if len(bits) != n:
        raise ValueError(f"bad number of inputs: {len(bits)} for {n} variables")
    return sum(bit << index for index, bit in enumerate(bits))


def comma_list(values: str | SupportsIndex | Iterable[object] | None) -> str | None:
    """A list as the command takes it."""
    if values is None or isinstance(values, str):
        return values
    if isinstance(values, Iterable):
        return ",".join(map(str, values))
    return str(operator.index(values))


def _sage(module: str) -> Any:
    # Sage's modular distributions must be started before their modules are imported.
    if "sage.all" not in sys.modules:
        for part in ("modules", "brial"):
            importlib.import_module(f"sage.all__sagemath_{part}")
    return importlib.import_module(f"sage.{module}")


def _is_sage_loaded() -> bool:
    return "sage.rings.integer" in sys.modules


def to_sage(f: BooleanFunction) -> Any:
    return _sage("crypto.boolean_function").BooleanFunction(list(f))


def polynomial(n: int, monomials: list[int], text: str) -> Any:
    if not _is_sage_loaded():
        return text
    ring = _sage("rings.polynomial.pbori.pbori").BooleanPolynomialRing(n, "x")
    variables = ring.gens()
    total = ring(0)
    for monomial in monomials:
        term = ring(1)
        for index in range(n):
            if monomial >> index & 1:
                term *= variables[index]
        total += term
    return total


def space(n: int, basis: list[int]) -> Any:
    if not _is_sage_loaded():
        return basis
    field = _sage("rings.finite_rings.finite_field_constructor").GF(2)
    whole = _sage("modules.free_module").VectorSpace(field, n)
    return whole.subspace([[a >> index & 1 for index in range(n)] for a in basis])
