"""Times a run for self-dual bent functions with an expression, and with a callable on NumPy."""

import statistics
import time
from collections.abc import Callable
from typing import SupportsFloat

import fivevalued as fv
import numpy as np

ROUNDS = 3


def self_dual(f: fv.BooleanFunction) -> int:
    """The fastest plain way from a function to its values and its spectrum as arrays."""
    size, q = len(f), 2 ** (f.nvariables() // 2)
    packed = np.frombuffer(bytes.fromhex(f.truth_table("hex"))[::-1], dtype=np.uint8)
    values = np.unpackbits(packed, count=size, bitorder="little")
    return int(np.count_nonzero(fv.walsh(values) == q - 2 * q * values.astype(np.int32)))


def seconds(
    n: int, score: str | Callable[[fv.BooleanFunction], SupportsFloat]
) -> tuple[float, str]:
    start = time.process_time()
    result = fv.evolve(n, score=score, evaluations=30_000, seed=1)
    return time.process_time() - start, result.truth_table


for n in (8, 12):
    rounds = [(seconds(n, "sum(W == q * (1 - 2*f))"), seconds(n, self_dual)) for _ in range(ROUNDS)]
    assert all(ours[1] == theirs[1] for ours, theirs in rounds), "the two runs differ"
    ratio = statistics.median(theirs[0] / ours[0] for ours, theirs in rounds)
    print(
        f"n = {n}: the expression takes {rounds[0][0][0]:.3f} s, and is {ratio:.1f} times as fast"
    )
