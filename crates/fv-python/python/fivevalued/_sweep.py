"""Many runs from a config."""

import csv
import html
import os
import warnings
from pathlib import Path
from typing import Any, SupportsIndex

from . import _native
from ._options import as_texts, with_options
from ._progress import progress_line

_INTEGERS = {"n", "run", "seed", "nonlinearity", "success_at", "evaluations"}
_FLAGS = {"balanced", "five_valued", "success"}


def _cell(column: str, text: str, reals: set[str]) -> Any:
    if not text:
        return None
    if column in _INTEGERS:
        return int(text)
    if column in _FLAGS:
        return text == "true"
    return float(text) if column in reals else text


class Sweep(list[dict[str, Any]]):
    """The rows of a sweep's runs.csv, which `pandas.DataFrame` takes as they are."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        super().__init__()
        self.folder = Path(folder).absolute()
        # A table of 26 variables has 2^24 hex digits.
        csv.field_size_limit(max(csv.field_size_limit(), 1 << 25))
        # Each column of the config has a table.
        tables = self.folder.glob("tables/column-*.csv")
        reals = {"fitness", *(table.stem.removeprefix("column-") for table in tables)}
        with (self.folder / "runs.csv").open(newline="", encoding="utf-8") as file:
            for row in csv.DictReader(file):
                self.append({key: _cell(key, text, reals) for key, text in row.items()})

    @property
    def rows(self) -> list[dict[str, Any]]:
        """The rows as a plain list."""
        return list(self)

    def __repr__(self) -> str:
        return f"Sweep({str(self.folder)!r}, {len(self)} runs)"

    def _repr_html_(self) -> str:
        page = html.escape((self.folder / "report.html").read_text(encoding="utf-8"))
        return f'<iframe srcdoc="{page}" style="width: 100%; height: 40em; border: 0"></iframe>'


@with_options
def sweep(
    config: str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    threads: SupportsIndex | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Sweep:
    """Runs a config file or a preset into the folder `out` and writes its report, as `fv sweep`.

    Runs that the folder holds are not run again, so after Ctrl-C the same call goes on.
    """
    with progress_line(progress) as show:
        rejected = _native.sweep(config, out, threads, as_texts(options), show)
    for reason in rejected:
        warnings.warn(f"left out: {reason}", stacklevel=2)
    return Sweep(out)
