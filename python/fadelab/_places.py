"""Which jobs a user means, and where they are."""

import os
import sys
import uuid
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias, TypeGuard

from fadelab import _fields, _native
from fadelab._fields import PathLike, Whole

if TYPE_CHECKING:
    import pandas as pd

# A table keeps only a key, so that no token or password is saved with it.
ATTRIBUTE = "fadelab_place"
_KEYS: dict[_native.Place, str] = {}


@dataclass(frozen=True)
class Submission:
    """What `submit` has queued. It remembers its coordinator, so later calls need not name it.

    Attributes:
        jobs: The id of each job.
        study: The id of their study, or None for a single experiment.
    """

    jobs: tuple[int, ...]
    study: int | None
    _key: str = field(repr=False)

    def __str__(self) -> str:
        """Name it as the command does: 12 or s3."""
        return str(self.jobs[0]) if self.study is None else f"s{self.study}"


Jobs: TypeAlias = "Whole | str | Submission | pd.DataFrame | Iterable[Jobs]"


@dataclass(frozen=True)
class Connection:
    """The options that say where jobs are."""

    database: PathLike | None
    coordinator: str | None
    token: str | None
    tls_ca: PathLike | None

    def place(
        self,
        keys: Iterable[str | None] = (),
        *,
        is_checked: bool = False,
        needs_coordinator: bool = False,
    ) -> _native.Place:
        """Choose what the options name, or else where `keys` point, or else the default.

        The same id is another job elsewhere. So the default stands in for a key that is not known
        only if the caller says that what it reads `is_checked`.
        """
        database, coordinator, token, tls_ca = (_text(it, name) for name, it in vars(self).items())
        if database is not None or coordinator is not None:
            return _native.Place(database, coordinator, token, tls_ca, needs_coordinator)
        known = {key: place for place, key in list(_KEYS.items())}
        given = {key for key in keys if key is not None}
        if given - known.keys() and not is_checked:
            raise ValueError(
                "jobs: the table or submission does not know where its jobs are, since it comes "
                "from a file, another process or several places. Give `database` or `coordinator`"
            )
        places = {known[key] for key in given & known.keys()}
        if len(places) > 1:
            raise ValueError("jobs: are from several databases or coordinators. Take one at a time")
        if places:
            return places.pop().with_credentials(token, tls_ca)
        return _native.Place(None, None, token, tls_ca, needs_coordinator)

    def find(self, jobs: Jobs, is_checked: bool = False) -> tuple[_native.Place, list[str]]:
        """Give the jobs' place, and their names as the command takes them."""
        named = _named(jobs, 0)
        if not named:
            raise ValueError("jobs: names no job")
        place = self.place((key for _, key in named), is_checked=is_checked)
        return place, list(dict.fromkeys(name for name, _ in named))


def key_of(place: _native.Place) -> str:
    """Give the text that stands for a place in this process."""
    return _KEYS.setdefault(place, uuid.uuid4().hex)


def is_table(value: object) -> TypeGuard["pd.DataFrame"]:
    """Tell a DataFrame, without importing pandas for those who have none."""
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def _named(jobs: Any, depth: int) -> list[tuple[str, str | None]]:
    if isinstance(jobs, Submission):
        return [(str(jobs), jobs._key)]
    if isinstance(jobs, str):
        return [(name, None) for name in jobs.split(",")]
    if is_table(jobs):
        if "job" not in jobs.columns:
            raise ValueError("jobs: the table has no column `job`")
        ids = (_fields.whole(job, "jobs") for job in jobs["job"].unique())
        return [(str(job), jobs.attrs.get(ATTRIBUTE, "lost")) for job in ids]
    is_list = isinstance(jobs, Iterable) and getattr(jobs, "ndim", 1) > 0
    if is_list and not isinstance(jobs, bytes | dict) and depth < 2:
        # A column of a table has the table's attributes.
        key = getattr(jobs, "attrs", {}).get(ATTRIBUTE)
        return [(name, own or key) for entry in jobs for name, own in _named(entry, depth + 1)]
    return [(str(_fields.whole(jobs, "jobs")), None)]


def _text(value: object, name: str) -> str | None:
    if value is None or isinstance(value, str | os.PathLike):
        return None if value is None else str(os.fspath(value))
    raise ValueError(f"{name}: must be text, not {type(value).__name__}")
