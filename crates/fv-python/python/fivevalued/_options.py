"""The options that the library declares, as keywords."""

import inspect
import textwrap
import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from types import FrameType
from typing import Any, TypeVar

import numpy as np

from . import _native
from ._foreign import comma_list

_Function = TypeVar("_Function", bound=Callable[..., Any])
_FOLDER = Path(__file__).parent


def warn(message: str) -> None:
    """Warns at the first line outside this package."""
    level, frame = 1, inspect.currentframe()
    while isinstance(frame, FrameType) and Path(frame.f_code.co_filename).parent == _FOLDER:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)


def _text(value: Any) -> str:
    if isinstance(value, (bool, np.bool_)):
        return str(bool(value)).lower()
    if isinstance(value, (str, Iterable)):
        return comma_list(value) or ""
    # Sage writes 1/2 and 1e6 in ways that the command does not read.
    number = float(value)
    return str(int(value)) if number.is_integer() else repr(number)


def as_texts(options: dict[str, Any]) -> dict[str, str]:
    """Each option as the command takes it. None stands for the default."""
    return {key: _text(value) for key, value in options.items() if value is not None}


def with_options(function: _Function) -> _Function:
    """Lists the options of the library's function of this name in the signature and the help."""
    signature = inspect.signature(function)
    parameters = {p.name: p for p in signature.parameters.values() if p.kind != p.VAR_KEYWORD}
    lines = []
    for keyword, words, default, is_count in _native.options(function.__name__):
        value = int(default) if is_count and default else default or None
        listed = inspect.Parameter(keyword, inspect.Parameter.KEYWORD_ONLY, default=value)
        parameters.setdefault(keyword, listed)
        lines.append(textwrap.fill(f"{keyword}: {words}", 88, subsequent_indent="    "))
    vars(function)["__signature__"] = signature.replace(parameters=list(parameters.values()))
    function.__doc__ = "\n".join([inspect.getdoc(function) or "", "", *lines])
    return function
