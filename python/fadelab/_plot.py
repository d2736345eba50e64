"""Charts of results."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

import numpy as np

from fadelab import _fields, _native
from fadelab._fields import PathLike, Real
from fadelab._places import Connection, Jobs, is_table
from fadelab._progress import Display
from fadelab._tables import RESULTS

if TYPE_CHECKING:
    import pandas as pd

Limits: TypeAlias = Sequence[Real | None]
Overlay: TypeAlias = "PathLike | pd.DataFrame"


class Kept(NamedTuple):
    """What tells a row of results from the others of its job, and from one that was changed."""

    job: int
    esn0_db: float | None
    ebn0_db: float | None
    quantity: str
    level: int | None
    x: float | None
    value: float | None
    low: float | None
    high: float | None
    status: str


NUMBERS = [name for name in Kept._fields if RESULTS[name] != "text"]


class Figure:
    """A chart, as `plot` gives it. A notebook shows it inline."""

    def __init__(self, chart: _native.Chart) -> None:
        self._chart = chart

    def save(self, path: PathLike) -> None:
        """Write it to a .pdf, .svg or .png file. By default a PDF is styled for print."""
        self._chart.save(os.fspath(path))

    def to_svg(self) -> str:
        """Give the text of an SVG file."""
        return self._chart.svg().decode()

    def to_png(self) -> bytes:
        """Give the bytes of a PNG file."""
        return self._chart.png()

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __repr__(self) -> str:
        return "<fadelab.Figure: save it as .pdf, .svg or .png>"


def plot(
    jobs: Jobs,
    out: PathLike | None = None,
    *,
    quantity: str | Sequence[str] | None = None,
    against: str | None = None,
    levels: bool = False,
    style: Literal["screen", "print"] | None = None,
    overlay: Overlay | Sequence[Overlay] | None = None,
    no_limit: bool = False,
    bounds: bool = False,
    title: str | None = None,
    label: str | Sequence[str] | None = None,
    legend: str | None = None,
    x_limits: Limits | None = None,
    y_limits: Limits | None = None,
    x_label: str | None = None,
    y_label: str | None = None,
    width: Real | str | None = None,
    height: Real | str | None = None,
    database: PathLike | None = None,
    coordinator: str | None = None,
    token: str | None = None,
    tls_ca: PathLike | None = None,
) -> Figure:
    """Draw the results of jobs, as `fadelab plot` does.

    Args:
        jobs: As for `results`. Of a table of results, only its own rows are drawn, so you can
            filter it first. Their values must be those that the jobs have.
        out: A .pdf, .svg or .png file to write as well.
        quantity: What to draw, as the results name it. The default depends on the measure.
        against: The horizontal axis: "esn0_db", "ebn0_db", "level", "x", a swept key, or a column
            of the SQL view `jobs`.
        levels: Draw each level beside the whole frame.
        style: "print" is one column of a journal. It is the default for PDF.
        overlay: Curves of your own: CSV files, AFF3CT traces, or tables with columns such as
            `ebn0_db`, `fer` and `label`.
        no_limit: Leave out the capacity limit.
        bounds: Draw the finite-length limits beside the FER.
        title: In place of the job's name.
        label: In place of the legend's entries, in their order. "" hides one.
        legend: Where it goes, such as "below" or "bottom-left".
        x_limits: The ends of the horizontal axis. One may be None.
        y_limits: The ends of the vertical axis.
        x_label: In place of the horizontal axis' name.
        y_label: In place of the vertical axis' name.
        width: Of the picture: pixels, or a length such as "3.5in" or "88mm".
        height: Of the area inside the axes.
        database: As for `run`.
        coordinator: As for `run`.
        token: As for `run`.
        tls_ca: As for `run`.
    """
    options = {
        "quantity": quantity,
        "against": against,
        "style": style,
        "no_limit": no_limit,
        "bounds": bounds,
        "title": title,
        "label": label,
        "legend": legend,
        "x_limits": _limits(x_limits, "x_limits"),
        "y_limits": _limits(y_limits, "y_limits"),
        "x_label": x_label,
        "y_label": y_label,
        "width": width,
        "height": height,
    }
    if not isinstance(levels, bool | np.bool_):
        raise ValueError(f"levels: must be True or False, not {levels!r:.60}")
    kept = _kept(jobs)
    place, names = Connection(database, coordinator, token, tls_ca).find(jobs, kept is not None)
    with TemporaryDirectory() as folder:
        flags = _fields.flags({**options, "overlay": _overlay_files(overlay, Path(folder))})
        chart = _native.plot(place, names, kept, bool(levels), flags, Display())
    figure = Figure(chart)
    if out is not None:
        figure.save(out)
    return figure


def _overlay_files(overlay: object, folder: Path) -> list[object]:
    """Write each table as CSV. A curve without a label is named after its file."""
    given = [] if overlay is None else overlay if isinstance(overlay, list | tuple) else [overlay]
    files = list(given)
    for index, entry in enumerate(given):
        if is_table(entry):
            files[index] = path = folder / f"table {index + 1}.csv"
            # An index with a name is an axis, as after `groupby`.
            entry.to_csv(path, index=any(entry.index.names))
        elif not isinstance(entry, str | os.PathLike):
            raise ValueError(f"overlay: must be a path or a DataFrame, not {type(entry).__name__}")
    return files


def _limits(limits: Limits | str | None, name: str) -> str | None:
    if limits is None or isinstance(limits, str):
        return limits
    ends = limits.tolist() if isinstance(limits, np.ndarray) else limits
    if not isinstance(ends, tuple | list) or len(ends) != 2:
        raise ValueError(f"{name}: must be two numbers, as in (1, 3.5). One may be None")
    return ":".join("" if end is None else repr(_fields.real(end, name)) for end in ends)


def _kept(jobs: object) -> list[Kept] | None:
    """Give the rows of tables of results. Other tables, such as `jobs` gives, only name jobs."""
    entries = jobs if isinstance(jobs, list | tuple) else [jobs]
    tables = [it for it in entries if is_table(it) and {"quantity", "value"} & set(it.columns)]
    if tables and len(tables) < len(entries):
        raise ValueError("jobs: give tables of results or the names of jobs, not both")
    kept: list[Kept] = []
    for table in tables:
        if missing := [name for name in Kept._fields if name not in table.columns]:
            raise ValueError(f"jobs: the table lacks the columns {missing}")
        if table.empty:
            raise ValueError("jobs: the table has no rows")
        try:
            cells = table[list(Kept._fields)].astype({name: RESULTS[name] for name in NUMBERS})
        except (TypeError, ValueError) as cause:
            raise ValueError(f"jobs: the table is not one of results: {cause}") from None
        if (cells["level"] < 1).any() or cells[["quantity", "status"]].isna().any(axis=None):
            raise ValueError(
                "jobs: the table has a `level`, `quantity` or `status` that no job has"
            )
        kept += map(Kept._make, cells.astype(object).where(cells.notna(), None).to_numpy().tolist())
    return kept if tables else None
