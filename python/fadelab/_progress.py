"""Progress: the command's bars on a terminal, bars in a notebook, or a user's own function."""

import html
import sys
from collections.abc import Callable
from dataclasses import dataclass
from types import TracebackType
from typing import Any, NamedTuple, TypeAlias


class Bar(NamedTuple):
    """One line of progress.

    Attributes:
        name: A job, several jobs, or a point.
        share: What is done, from 0 to 1.
        figures: Such as the error rate and the time left. They are for people, and may change.
    """

    name: str
    share: float
    figures: str


@dataclass(frozen=True)
class Progress:
    """Where a wait stands. A function given as `progress` gets it up to five times a second.

    Attributes:
        whole: All the jobs that are waited for. A design waits many times.
        points: Up to 16 of their points.
        notice: A sentence on what the jobs wait for, or else empty.
    """

    whole: Bar
    points: tuple[Bar, ...]
    notice: str


Shown: TypeAlias = bool | Callable[[Progress], object]
_Row: TypeAlias = tuple[str, float, str]


class Display:
    """What the native calls take as `display`.

    As a context, it adds `if_interrupted` to a KeyboardInterrupt, with the ids in place of {jobs}.
    """

    def __init__(self, progress: Shown = True, if_interrupted: str = "") -> None:
        self._notebook = _Notebook() if progress is True and _is_in_notebook() else None
        self._show = progress if callable(progress) else self._notebook
        if not callable(progress) and progress not in (True, False):
            raise ValueError(f"progress: must be True, False or a function, not {progress!r:.60}")
        self._if_interrupted, self._jobs = if_interrupted, ""
        self.on_stderr = bool(progress) and self._show is None
        self.callback = None if self._show is None else self._pass_on

    def on_exception(self, jobs: str) -> None:
        """Note the jobs that were waited for."""
        self._jobs = jobs

    def _pass_on(self, whole: _Row, points: list[_Row], notice: str) -> None:
        if self._show is not None:
            self._show(Progress(Bar(*whole), tuple(Bar(*point) for point in points), notice))

    def __enter__(self) -> "Display":
        return self

    def __exit__(
        self, kind: object, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        if self._notebook is not None:
            self._notebook.finish()
        if isinstance(error, KeyboardInterrupt) and not error.args and self._jobs:
            error.args = (self._if_interrupted.format(jobs=self._jobs),)


def _is_in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class _Notebook:
    """One output that is updated in place. It needs no widgets."""

    def __init__(self) -> None:
        self._output: Any = None
        self._latest: Progress | None = None

    def __call__(self, progress: Progress) -> None:
        from IPython.display import display

        bars = [bar for bar in (progress.whole, *progress.points) if bar.name or bar.figures]
        cell = '<td style="text-align: left">{}</td>'.format
        rows = "".join(
            f"<tr>{cell(html.escape(name))}"
            f"{cell(f'<progress value={share:.3f}></progress> {share:.0%}')}"
            f"{cell(html.escape(figures))}</tr>"
            for name, share, figures in bars
        )
        lines = [f"{name}: {share:.0%}, {figures}".rstrip(", ") for name, share, figures in bars]
        # The classes keep a dollar in a job's name from starting a formula.
        bundle = {
            "text/html": '<div class="tex2jax_ignore mathjax_ignore">'
            f"<table>{rows}</table>{html.escape(progress.notice)}</div>",
            "text/plain": "\n".join([*lines, progress.notice]).strip(),
        }
        if self._output is None:
            self._output = display(bundle, raw=True, display_id=True)
        else:
            self._output.update(bundle, raw=True)
        self._latest = progress

    def finish(self) -> None:
        """Leave one line."""
        if self._latest is not None:
            self(Progress(self._latest.whole, (), self._latest.notice))
