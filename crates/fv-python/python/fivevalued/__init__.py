"""Find, check and study Boolean functions with five-valued Walsh spectra."""

from importlib.metadata import version

from ._batch import nonlinearity, properties, walsh
from ._classify import classify
from ._foreign import random_boolean_function, read
from ._methods import NotFoundError, best, construct, evolve, invert, search
from ._native import BooleanFunction
from ._result import Result
from ._sweep import Sweep, sweep

__version__ = version("fivevalued")

__all__ = [
    "BooleanFunction",
    "NotFoundError",
    "Result",
    "Sweep",
    "best",
    "classify",
    "construct",
    "evolve",
    "invert",
    "nonlinearity",
    "properties",
    "random_boolean_function",
    "read",
    "search",
    "sweep",
    "walsh",
]
