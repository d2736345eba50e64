"""Running, submitting, following, cancelling and reading jobs."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from fadelab import _fields, _native
from fadelab._fields import Experiment, PathLike, Real, Whole
from fadelab._places import Connection, Jobs, Submission, key_of
from fadelab._progress import Display, Shown
from fadelab._tables import JOBS, RESULTS, table
from fadelab._warnings import warn

if TYPE_CHECKING:
    import pandas as pd

KEPT = "the same call goes on from here, and fadelab.results({jobs!r}) reads what is done"
LEFT = "the work goes on, and fadelab.cancel({jobs!r}) ends it"


def run(
    experiment: Experiment | Sequence[Experiment],
    *,
    set: Mapping[str, Any] | None = None,
    database: PathLike | None = None,
    coordinator: str | None = None,
    token: str | None = None,
    tls_ca: PathLike | None = None,
    threads: Whole | None = None,
    progress: Shown = True,
) -> pd.DataFrame:
    """Run an experiment to its end, and return its results.

    Frames that were simulated before are not simulated again. Ctrl-C keeps what is done, and the
    same call goes on from there.

    Args:
        experiment: The path of an experiment file, or its fields as a dict. It may have `sweep` and
            `variants`. A list of several makes one study.
        set: Fields to change, by their paths, as in {"ber.decoder.iterations": 20}. A list for a
            single value sweeps it.
        database: An SQLite file or a postgres:// URL, for jobs that run in this process. The
            default is FADELAB_DATABASE, or else fadelab.db in the current folder.
        coordinator: In place of `database`: the URL of a cluster. The default is
            FADELAB_COORDINATOR.
        token: The coordinator's token. The default is FADELAB_TOKEN.
        tls_ca: A PEM file of the authorities to trust for https. The default is FADELAB_TLS_CA, or
            else those of the system.
        threads: The batches to simulate at once in this process. The default is FADELAB_THREADS, or
            else all cores.
        progress: Whether to show it, or a function that takes each `Progress`.

    Returns:
        A row for each estimate, with the columns job, name, esn0_db, ebn0_db, quantity, level, x,
        value, low, high, frames, errors and status, and then one for each swept key. The rows of
        the whole frame have no level: `rows[rows.level.isna()]`.

    Raises:
        ValueError: Some input is bad. No work has been done.
        Error: A job failed or was cancelled, or the coordinator is out of reach.
    """
    place = Connection(database, coordinator, token, tls_ca).place()
    return _run(place, _study(experiment, set), threads, progress, answers_only=False)


def required_snr(
    experiment: Experiment | Sequence[Experiment],
    *,
    fer: ArrayLike | None = None,
    ber: ArrayLike | None = None,
    tolerance_db: Real | None = None,
    set: Mapping[str, Any] | None = None,
    database: PathLike | None = None,
    coordinator: str | None = None,
    token: str | None = None,
    tls_ca: PathLike | None = None,
    threads: Whole | None = None,
    progress: Shown = True,
) -> pd.DataFrame:
    """Find the SNR at which an error rate is met, with an interval.

    Args:
        experiment: As for `run`. Its SNRs only say where the search starts, and its budget in
            `stop` holds for each SNR that is tried.
        fer: The frame error rate to meet, or a list of several.
        ber: In place of `fer`: the bit error rate to meet.
        tolerance_db: Half the width of the interval, at most. The default is 0.05.
        set: As for `run`.
        database: As for `run`.
        coordinator: As for `run`.
        token: As for `run`.
        tls_ca: As for `run`.
        threads: As for `run`.
        progress: As for `run`.

    Returns:
        The rows `required_esn0_db` and `required_ebn0_db` of each job, with the target in `x`.
        `results(rows)` has the SNRs that were tried too.
    """
    if fer is not None and ber is not None:
        raise ValueError("give `fer` or `ber`, not both")
    place = Connection(database, coordinator, token, tls_ca).place()
    goal = {"fer": fer, "ber": ber, "tolerance_db": _fields.real(tolerance_db, "tolerance_db")}
    changes = {f"required_snr.{key}": it for key, it in goal.items() if it is not None}
    study = _study(experiment, set, changes)
    if not study.has_only_searches:
        raise ValueError("give the error rate to meet, as in `fer=1e-3` or `ber=1e-5`")
    return _run(place, study, threads, progress, answers_only=True)


def submit(
    experiment: Experiment | Sequence[Experiment],
    *,
    set: Mapping[str, Any] | None = None,
    priority: Whole = 0,
    request_id: str | None = None,
    coordinator: str | None = None,
    token: str | None = None,
    tls_ca: PathLike | None = None,
) -> Submission:
    """Queue an experiment on a cluster, and return at once. Its jobs outlive this process.

    Args:
        experiment: As for `run`.
        set: As for `run`.
        priority: A job gets workers before any job of a lower priority. Equals share them.
        request_id: Makes the call safe to repeat: the same id and experiment give the same jobs.
        coordinator: The default is FADELAB_COORDINATOR, or else http://127.0.0.1:50051.
        token: As for `run`.
        tls_ca: As for `run`.
    """
    if request_id is not None and not (isinstance(request_id, str) and request_id):
        raise ValueError(f"request_id: must be some text, not {request_id!r:.60}")
    rank = _fields.whole(priority, "priority", -(2**31), 2**31 - 1)
    place = Connection(None, coordinator, token, tls_ca).place(needs_coordinator=True)
    ids, study = _native.submit(place, _study(experiment, set), rank, request_id or "", Display())
    return Submission(tuple(ids), study, key_of(place))


def wait(
    jobs: Jobs,
    *,
    database: PathLike | None = None,
    coordinator: str | None = None,
    token: str | None = None,
    tls_ca: PathLike | None = None,
    progress: Shown = True,
) -> pd.DataFrame:
    """Follow jobs until they end, and return their results. Ctrl-C leaves them running.

    The arguments are those of `results` and `run`. If a job failed or was cancelled, this raises
    `Error`, and `results` has what it finished.
    """
    place, names = Connection(database, coordinator, token, tls_ca).find(jobs)
    with Display(progress, LEFT) as display:
        return _with_warnings(_native.wait(place, names, display), place)


def results(
    jobs: Jobs,
    *,
    database: PathLike | None = None,
    coordinator: str | None = None,
    token: str | None = None,
    tls_ca: PathLike | None = None,
) -> pd.DataFrame:
    """Return the results of jobs as they stand, in the table that `run` gives.

    Args:
        jobs: An id such as 12, a range such as "1-12", a study such as "s3", a `Submission`, a
            table with the column `job`, or a list of these. A submission or a table from this
            process remembers where its jobs are.
        database: As for `run`.
        coordinator: As for `run`.
        token: As for `run`.
        tls_ca: As for `run`.
    """
    place, names = Connection(database, coordinator, token, tls_ca).find(jobs)
    return _with_warnings(_native.results(place, names, Display()), place)


def cancel(
    jobs: Jobs,
    *,
    database: PathLike | None = None,
    coordinator: str | None = None,
    token: str | None = None,
    tls_ca: PathLike | None = None,
) -> None:
    """End running jobs, and keep their results so far. The arguments are those of `results`."""
    place, names = Connection(database, coordinator, token, tls_ca).find(jobs)
    _native.cancel(place, names, Display())


def jobs(
    *,
    limit: Whole = 100,
    database: PathLike | None = None,
    coordinator: str | None = None,
    token: str | None = None,
    tls_ca: PathLike | None = None,
) -> pd.DataFrame:
    """List the newest `limit` jobs, newest first. The other arguments are those of `run`.

    Returns:
        The columns job, name, status, progress, priority, submitted_at, ended_at, engine_version
        and note. If a job is in a study, `study` and the swept keys follow.
    """
    place = Connection(database, coordinator, token, tls_ca).place()
    count = _fields.whole(limit, "limit", 0, 2**32 - 1)
    return table(_native.list_jobs(place, count, Display()), JOBS, place)


def thread_count(threads: Whole | None) -> str | None:
    """Give the argument or else its variable, as text."""
    if threads is None:
        return os.environ.get("FADELAB_THREADS") or None
    return str(_fields.whole(threads, "threads", -(2**63)))


def _study(
    experiment: Experiment | Sequence[Experiment],
    changes: Mapping[str, Any] | None,
    goal: Mapping[str, Any] | None = None,
) -> _native.Study:
    is_list = isinstance(experiment, list | tuple)
    experiments: Sequence[Any] = experiment if is_list else [experiment]  # type: ignore[assignment]
    if not experiments:
        raise ValueError("experiment: is an empty list")
    sources = [_fields.source(it, changes, goal) for it in experiments]
    study = _native.Study(sources, goal is not None)
    warn(study.warnings)
    return study


def _run(
    place: _native.Place,
    study: _native.Study,
    threads: Whole | None,
    progress: Shown,
    answers_only: bool,
) -> pd.DataFrame:
    with Display(progress, KEPT) as display:
        read = _native.run(place, study, thread_count(threads), display, answers_only)
    return _with_warnings(read, place)


def _with_warnings(read: _native._Table, place: _native.Place) -> pd.DataFrame:
    columns, warnings = read
    warn(warnings)
    return table(columns, RESULTS, place)
