"""Print the median nanoseconds of pyfwht's in-place 32-bit transform by size, as JSON."""

import json
import statistics
import timeit

import numpy
import pyfwht


def nanoseconds(n: int) -> float:
    data = numpy.zeros(1 << n, dtype=numpy.int32)
    calls = (1 << 22) >> n
    totals = timeit.repeat(lambda: pyfwht.transform(data, pyfwht.Backend.CPU), number=calls)
    return 1e9 * statistics.median(totals) / calls


print(json.dumps({n: nanoseconds(n) for n in (8, 12, 16)}))
