"""The ways to a function. Each takes its command's flags, and gives its result for a seed."""

import os
from collections.abc import Callable, Iterable
from typing import Any, SupportsFloat, SupportsIndex

from . import _native
from ._native import BooleanFunction
from ._options import as_texts, with_options
from ._progress import progress_line
from ._result import Result

_Source = str | os.PathLike[str] | BooleanFunction


class NotFoundError(ValueError):
    """The budget ran out before a function met the settings."""


def _sources(start: _Source | Iterable[_Source] | None) -> list[str]:
    if isinstance(start, BooleanFunction):
        return [f"0x{start.truth_table('hex')}"]
    if isinstance(start, (str, os.PathLike)):
        return [os.fspath(start)]
    if start is None:
        return []
    if not isinstance(start, Iterable):
        raise TypeError("start is a BooleanFunction, a file or a text, or a list of those")
    return [source for item in start for source in _sources(item)]


@with_options
def evolve(
    n: SupportsIndex,
    *,
    encoding: str = "gp",
    fitness: str = "f1",
    score: str | Callable[[BooleanFunction], SupportsFloat] | None = None,
    goal: str | None = None,
    seed: SupportsIndex | None = None,
    start: _Source | Iterable[_Source] | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Result:
    """One evolutionary run, as `fv evolve`.

    `score` is maximised instead of `fitness`: an expression such as "nl + t - imbalance", or a
    callable whose value depends on nothing but the function. `goal` is an expression.
    """
    if score is not None and fitness != "f1":
        raise ValueError("give score or fitness, not both")
    sources, texts = _sources(start), as_texts(options)
    with progress_line(progress) as show:
        found = _native.evolve(n, encoding, fitness, score, goal, seed, sources, texts, show)
    result = Result._of(*found)
    if callable(score):
        result.fields["command"] = None
    return result


@with_options
def search(
    n: SupportsIndex,
    *,
    seed: SupportsIndex | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Result:
    """The best function of a search among those with a symmetry, as `fv search`."""
    with progress_line(progress) as show:
        return Result._of(_native.search(n, seed, as_texts(options), show))


@with_options
def invert(
    n: SupportsIndex,
    *,
    seed: SupportsIndex | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Result:
    """A function whose spectrum has given magnitudes, such as (32, 64), as `fv invert`."""
    with progress_line(progress) as show:
        return Result._of(_native.invert(n, seed, as_texts(options), show))


@with_options
def best(
    n: SupportsIndex,
    *,
    seed: SupportsIndex | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Result:
    """The highest nonlinearity that any method gives within the filters, as `fv best`."""
    with progress_line(progress) as show:
        return Result._of(_native.best(n, seed, as_texts(options), show))


@with_options
def construct(n: SupportsIndex, *, seed: SupportsIndex | None = None, **options: Any) -> Result:
    """A function by algebra, as `fv construct`: by a method, or by rows from `fv discover`."""
    texts = as_texts(options)
    if "method" in texts and "rows" in texts:
        raise ValueError("give method or rows, not both")
    return Result._of(_native.construct(n, seed, texts))
