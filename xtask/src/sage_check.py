"""Reads one JSON question a line and prints what Sage says of its function."""

import json
import sys

import sage.all__sagemath_modules  # noqa: F401
import sage.all__sagemath_brial  # noqa: F401
from sage.rings.polynomial.pbori.pbori import BooleanPolynomialRing

for line in sys.stdin:
    question, names = json.loads(line), {}
    exec(question["sage"], names)
    f, BooleanFunction = names["f"], names["BooleanFunction"]
    n = f.nvariables()
    ring = BooleanPolynomialRing(n, "x")
    bits = lambda g: "".join(str(int(value)) for value in g.truth_table())
    answer = {
        "bits": bits(f),
        "bits_of_our_anf": bits(BooleanFunction(ring(question["anf"]))),
        "anf": str(f.algebraic_normal_form()),
        "derivative": bits(f.derivative(question["direction"])),
        "walsh": list(f.walsh_hadamard_transform()),
        "autocorrelation": list(f.autocorrelation()),
        "balanced": bool(f.is_balanced()),
        "bent": bool(f.is_bent()),
        "plateaued": bool(f.is_plateaued()),
        "nonlinearity": f.nonlinearity(),
        # Sage gives the constant 0 the degree -1.
        "degree": max(f.algebraic_degree(), 0),
        "resiliency": f.resiliency_order(),
        "correlation_immunity": f.correlation_immunity(),
        "absolute_indicator": f.absolute_indicator(),
        "sum_of_squares": f.sum_of_square_indicator(),
        "linear_dimension": f.linear_structures().dimension(),
        # Sage is slow at this for larger functions.
        "algebraic_immunity": f.algebraic_immunity() if n <= 8 else None,
    }
    print(json.dumps(answer, default=int))
