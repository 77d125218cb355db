"""For each line `n calls` on standard input, print the CPU seconds of so many transforms."""

import sys
import time

import fht_cpu
import numpy

print("ready", flush=True)
for line in sys.stdin:
    n, calls = map(int, line.split())
    # Small transforms go in batches that stay in L2, so that Python's own time hardly counts.
    rows = max(1, (1 << 16) >> n)
    data = numpy.ones((rows, 1 << n), dtype=numpy.float32)
    data.fill(0)
    start = time.process_time()
    for _ in range(calls // rows):
        fht_cpu.fht(data, num_threads=1)
    print(time.process_time() - start, flush=True)
