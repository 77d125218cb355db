"""One line of progress on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_DELAY = 1.0
_INTERVAL = 0.25
_WIDTH = 79


@contextmanager
def progress_line(wanted: bool | None) -> Iterator[Callable[[float, str], None]]:
    """Yields a callback. By default it draws on a terminal or in a notebook, after a second."""
    is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    due = time.monotonic() + (0.0 if wanted else _DELAY)
    has_drawn = False

    def show(fraction: float, words: str) -> None:
        nonlocal due, has_drawn
        if (is_watched if wanted is None else wanted) and time.monotonic() >= due:
            due, has_drawn = time.monotonic() + _INTERVAL, True
            line = f"{fraction:4.0%}  {words}"[:_WIDTH]
            print(f"\r{line:{_WIDTH}}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if has_drawn:
            print(f"\r{'':{_WIDTH}}\r", end="", file=sys.stderr, flush=True)
