"""Classes under extended-affine equivalence."""

import json
from collections.abc import Iterable
from numbers import Integral
from typing import Any

from . import _native
from ._foreign import read
from ._native import BooleanFunction
from ._options import as_texts, with_options
from ._progress import progress_line
from ._result import Result


def _function(item: Any) -> BooleanFunction:
    if isinstance(item, Result):
        return item.function
    # The constructor would take a value of one table for a number of variables.
    if isinstance(item, Integral):
        raise TypeError("classify takes a list of functions, such as [f] or [f, g]")
    return BooleanFunction(item)


@with_options
def classify(
    functions: Iterable[Any] | str, *, progress: bool | None = None, **options: Any
) -> list[Result]:
    """Sorts functions into extended-affine classes, as `fv classify`, with a result for each.

    An item is a `Result` or whatever `BooleanFunction` takes; one string goes through `read`.
    Two functions are equivalent exactly if their `ea_class` is the same number. It is None where
    the verdict is undecided, and `unfinished` then says why. `automorphisms` is a decimal string,
    and `witness` makes the function of the first of its class.
    """
    tables = read(functions) if isinstance(functions, str) else list(map(_function, functions))
    with progress_line(progress) as show:
        text = _native.classify(tables, as_texts(options), show)
    return [Result(f, fields) for f, fields in zip(tables, json.loads(text), strict=True)]
