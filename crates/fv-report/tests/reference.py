"""The cases that the statistics are tested against: python reference.py > reference.json"""

import json

import numpy as np
import scipy
from scipy import stats

rng = np.random.default_rng(1)
sizes = [1, 2, 3, 5, 10, 30, 100, 2000]
counts = [(int(k), n) for n in sizes for k in sorted({0, 1, n // 2, n - 1, n, rng.integers(n)})]
counts += [(3, 1_000_000), (500_000, 1_000_000), (501_500, 1_000_000)]

intervals = [[k, n, *stats.binomtest(k, n).proportion_ci(method="exact")] for k, n in counts]

pairs = [[counts[i] for i in rng.integers(len(counts), size=2)] for _ in range(60)]
pairs += [[(29, 30), (5, 30)], [(30, 30), (0, 30)], [(12, 30), (18, 30)], [(7, 10), (3, 10)]]
pairs += [[(1000, 2000), (1070, 2000)], counts[-2:]]
fisher = [
    [a, m, b, n, stats.fisher_exact([[a, m - a], [b, n - b]]).pvalue] for (a, m), (b, n) in pairs
]

# The mean of an exponential law, fitted to times that are censored at the budget, is the expected
# running time.
times = []
for runs, budget in [(5, 900), (30, 300), (30, 5000)]:
    drawn = np.ceil(rng.exponential(500, runs))
    censored = stats.CensoredData.right_censored(np.minimum(drawn, budget), drawn > budget)
    times.append([drawn.tolist(), budget, stats.expon.fit(censored, floc=0)[1]])

cases = {"scipy": scipy.__version__, "intervals": intervals, "fisher": fisher, "times": times}
print(json.dumps(cases).replace("], ", "],\n"))
