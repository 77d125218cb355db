"""For each line `n calls` on standard input, print the CPU seconds of so many transforms."""

import os
import sys
import time
from pathlib import Path

import fht_cpu
import numpy


def join_parent() -> None:
    """On Linux, move to the core that the rival ran on: two virtual cores can differ in speed."""
    if sys.platform == "linux":
        fields = Path(f"/proc/{os.getppid()}/stat").read_text().rsplit(")", 1)[1].split()
        os.sched_setaffinity(0, {int(fields[36])})


print("ready", flush=True)
for line in sys.stdin:
    n, calls = map(int, line.split())
    join_parent()
    # Small transforms go in batches that stay in L2, so that Python's own time hardly counts.
    rows = max(1, (1 << 16) >> n)
    data = numpy.empty((rows, 1 << n), dtype=numpy.float32)
    data.fill(0)
    start = time.process_time()
    for _ in range(calls // rows):
        fht_cpu.fht(data, num_threads=1)
    print(time.process_time() - start, flush=True)
