"""Jobs on a coordinator that wants tokens, with a worker. Both are the package's own command."""

import pickle
import signal
import subprocess
from collections.abc import Iterator
from typing import TypedDict

import pandas as pd
import pytest
from support import COMMAND, CURVE, DEADLINE, ENDLESS, ROOT, assert_rows_of_command

import fadelab

TOKEN, WORKER_TOKEN = "token-of-the-clients", "token-of-the-workers"


class Cluster(TypedDict):
    coordinator: str
    token: str


@pytest.fixture(scope="module")
def cluster(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Cluster]:
    folder = tmp_path_factory.mktemp("cluster")
    serve = [COMMAND, "coordinator", "--listen=127.0.0.1:0", f"--database={folder / 'jobs.db'}"]
    serve += [f"--token={TOKEN}", f"--worker-token={WORKER_TOKEN}"]
    with subprocess.Popen(serve, stderr=subprocess.PIPE, text=True) as coordinator:
        assert coordinator.stderr is not None
        url = next(line for line in coordinator.stderr if "listening on" in line).split()[-1]
        work = [COMMAND, "worker", f"--coordinator={url}", f"--token={WORKER_TOKEN}", "--threads=1"]
        with subprocess.Popen(work) as worker:
            yield {"coordinator": url, "token": TOKEN}
            worker.send_signal(signal.SIGINT)
            status = worker.wait(DEADLINE)
        coordinator.terminate()
        coordinator.communicate(timeout=DEADLINE)
    assert (status, coordinator.returncode) == (0, 0)


def test_the_main_job_gives_the_commands_rows(cluster: Cluster) -> None:
    path = ROOT / "examples/five-levels.toml"
    rows = fadelab.run(path, set={"stop.max_frames": 10}, **cluster)
    assert_rows_of_command(rows, "run", path, "--set", "stop.max_frames=10")
    assert "five levels" in fadelab.plot(rows, no_limit=True).to_svg()
    assert TOKEN.encode() not in pickle.dumps(rows)


def test_a_submission_remembers_its_coordinator(cluster: Cluster) -> None:
    study = {**CURVE, "sweep": {"seed": [1, 2]}}
    submitted = fadelab.submit(study, priority=-3, request_id="once", **cluster)
    assert submitted == fadelab.submit(study, priority=-3, request_id="once", **cluster)
    assert (len(submitted.jobs), str(submitted)) == (2, f"s{submitted.study}")
    assert TOKEN not in repr(submitted)
    rows = fadelab.wait(submitted)
    assert tuple(rows.job.unique()) == submitted.jobs
    assert set(fadelab.jobs(limit=2, **cluster).priority) == {-3}
    pd.testing.assert_frame_equal(rows.drop(columns="job"), fadelab.run(study).drop(columns="job"))


def test_a_cancelled_job_keeps_its_results(cluster: Cluster) -> None:
    submitted = fadelab.submit(ENDLESS, **cluster)

    def cancel_after_a_point(progress: fadelab.Progress) -> None:
        if any("converged" in point.figures for point in progress.points):
            fadelab.cancel(submitted)

    with pytest.raises(fadelab.Error, match="cancelled"):
        fadelab.wait(submitted, progress=cancel_after_a_point)
    assert list(fadelab.results(submitted).status.unique()) == ["converged", "cancelled"]


def test_ctrl_c_leaves_a_job_that_is_only_waited_for(cluster: Cluster) -> None:
    submitted = fadelab.submit({**ENDLESS, "seed": 1}, **cluster)
    with pytest.raises(KeyboardInterrupt, match=rf"fadelab.cancel\('{submitted}'\)"):
        fadelab.wait(submitted, progress=lambda _: signal.raise_signal(signal.SIGINT))
    assert "running" in set(fadelab.results(submitted).status)
    fadelab.cancel(str(submitted), **cluster)


def test_the_token_is_needed_and_may_be_in_a_variable(
    cluster: Cluster, monkeypatch: pytest.MonkeyPatch
) -> None:
    for token in [None, "wrong", WORKER_TOKEN]:
        with pytest.raises(ValueError, match="FADELAB_TOKEN or `token`"):
            fadelab.run(CURVE, coordinator=cluster["coordinator"], token=token)
    monkeypatch.setenv("FADELAB_COORDINATOR", cluster["coordinator"])
    monkeypatch.setenv("FADELAB_TOKEN", TOKEN)
    (job,) = fadelab.submit(CURVE).jobs
    assert set(fadelab.wait(job).job) == {job}
    assert set(fadelab.run(CURVE, database="here.db").job) == {1}
