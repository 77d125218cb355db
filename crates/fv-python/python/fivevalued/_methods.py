"""The ways to a function. Each takes its command's flags, and gives its result for a seed."""

from collections.abc import Callable, Iterable
from typing import Any, SupportsFloat, SupportsIndex

from . import _native
from ._foreign import comma_list
from ._native import BooleanFunction
from ._progress import progress_line
from ._result import Result


class NotFoundError(ValueError):
    """The budget ran out before a function met the settings."""


def _finish(
    method: Callable[[dict[str, Any], Callable[[float, str], None]], str | None],
    arguments: dict[str, Any],
    progress: bool | None,
) -> Result:
    with progress_line(progress) as show:
        found = method(arguments, show)
    if found is None:
        raise NotFoundError("no function was found; loosen the settings, or allow more time")
    return Result._of(found)


def _option_text(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, (str, Iterable)):
        return comma_list(value) or ""
    # Sage writes 1/2 and 1e6 in ways that the command does not read.
    number = float(value)
    return str(int(value)) if number.is_integer() else repr(number)


def evolve(
    n: SupportsIndex,
    *,
    encoding: str = "gp",
    fitness: str = "f1",
    score: str | Callable[[BooleanFunction], SupportsFloat] | None = None,
    goal: str | None = None,
    seed: SupportsIndex | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Result:
    """One evolutionary run, as `fv evolve`.

    `score` is maximised instead of `fitness`: an expression such as "nl + t - imbalance", or a
    callable whose value depends on nothing but the function. `goal` is an expression. The options
    are the command's other flags, such as `evaluations`, `population` and `stop_at_goal`.
    """
    if score is not None and fitness != "f1":
        raise ValueError("give score or fitness, not both")
    texts = {key: _option_text(value) for key, value in options.items() if value is not None}
    with progress_line(progress) as show:
        result = Result._of(*_native.evolve(n, encoding, fitness, score, goal, seed, texts, show))
    if callable(score):
        result.fields["command"] = None
    return result


def search(
    n: SupportsIndex,
    *,
    class_: str = "any",
    min_nonlinearity: SupportsIndex = 0,
    min_degree: SupportsIndex = 0,
    resiliency: SupportsIndex = 0,
    group: str = "mixed",
    target: str | Iterable[SupportsIndex] = "auto",
    base: SupportsIndex | None = None,
    trials: SupportsIndex | None = None,
    first_trial: SupportsIndex = 0,
    seed: SupportsIndex | None = None,
    time_limit: float | None = None,
    threads: SupportsIndex | None = None,
    progress: bool | None = None,
) -> Result:
    """The best function of a search among those with a symmetry, as `fv search`."""
    arguments = dict(
        n=n,
        class_=class_,
        min_nonlinearity=min_nonlinearity,
        min_degree=min_degree,
        resiliency=resiliency,
        group=group,
        target=comma_list(target),
        base=base,
        trials=trials,
        first_trial=first_trial,
        seed=seed,
        time_limit=time_limit,
        threads=threads,
    )
    return _finish(_native.search, arguments, progress)


def invert(
    n: SupportsIndex,
    *,
    values: str | SupportsIndex | Iterable[SupportsIndex] | None = None,
    zeros: SupportsIndex | None = None,
    resiliency: SupportsIndex = 0,
    trials: SupportsIndex | None = None,
    first_trial: SupportsIndex = 0,
    seed: SupportsIndex | None = None,
    time_limit: float | None = None,
    threads: SupportsIndex | None = None,
    progress: bool | None = None,
) -> Result:
    """A function whose spectrum has these magnitudes, such as (32, 64), as `fv invert`."""
    arguments = dict(
        n=n,
        values=comma_list(values),
        zeros=zeros,
        resiliency=resiliency,
        trials=trials,
        first_trial=first_trial,
        seed=seed,
        time_limit=time_limit,
        threads=threads,
    )
    return _finish(_native.invert, arguments, progress)


def best(
    n: SupportsIndex,
    *,
    class_: str = "any",
    resiliency: SupportsIndex = 0,
    min_degree: SupportsIndex = 0,
    min_algebraic_immunity: SupportsIndex = 0,
    max_absolute_indicator: SupportsIndex | None = None,
    seed: SupportsIndex | None = None,
    time_limit: float | None = None,
    threads: SupportsIndex | None = None,
    progress: bool | None = None,
) -> Result:
    """The highest nonlinearity that any method gives within the filters, as `fv best`."""
    arguments = dict(
        n=n,
        class_=class_,
        resiliency=resiliency,
        min_degree=min_degree,
        min_algebraic_immunity=min_algebraic_immunity,
        max_absolute_indicator=max_absolute_indicator,
        seed=seed,
        time_limit=time_limit,
        threads=threads,
    )
    return _finish(_native.best, arguments, progress)


def construct(
    n: SupportsIndex,
    *,
    class_: str = "any",
    method: str | None = None,
    rows: str | Iterable[str] | None = None,
    from_: str = "bent",
    seed: SupportsIndex | None = None,
) -> Result:
    """A function by algebra, as `fv construct`: by a method, or by rows from `fv discover`."""
    if method is not None and rows is not None:
        raise ValueError("give method or rows, not both")
    arguments = dict(
        n=n, class_=class_, method=method, rows=comma_list(rows), from_=from_, seed=seed
    )
    return Result._of(_native.construct(arguments))
