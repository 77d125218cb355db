"""Times nonlinearity beside Sage, in turns, and prints ratios of median CPU time."""

import statistics
import time
from collections.abc import Callable

import fivevalued as fv
import numpy as np

ROUNDS = 7


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def one_round(tables: np.ndarray) -> list[float]:
    ours = [fv.BooleanFunction(table) for table in tables]
    # Sage keeps what it has computed, so each round has new objects.
    theirs = [f.to_sage() for f in ours]
    return [
        seconds(lambda: [f.nonlinearity() for f in theirs]),
        seconds(lambda: [f.nonlinearity() for f in ours]),
        seconds(lambda: fv.nonlinearity(tables)),
    ]


for n, count in [(8, 5000), (12, 500)]:
    tables = np.random.default_rng(1).integers(0, 2, (count, 2**n), dtype=np.uint8)
    sage, calls, batch = map(
        statistics.median, zip(*(one_round(tables) for _ in range(ROUNDS)), strict=True)
    )
    print(
        f"n = {n}: Sage {1e6 * sage / count:.1f} us a function; "
        f"call by call {sage / calls:.0f} times as fast, in a batch {sage / batch:.0f} times"
    )
