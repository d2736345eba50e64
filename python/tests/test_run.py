"""Jobs in this process."""

import math
import multiprocessing
import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import pytest
from support import CURVE, DEADLINE, ENDLESS, ROOT, assert_rows_of_command, whole_frame

import fadelab


@pytest.mark.parametrize("name", ["five-levels", "decoders", "gilbert-elliott"])
def test_an_example_gives_the_commands_rows(name: str) -> None:
    path = ROOT / "examples" / f"{name}.toml"
    rows = fadelab.run(path, set={"stop.max_frames": 20})
    arguments = ["--set", "stop.max_frames=20", "--database", "other.db"]
    assert_rows_of_command(rows, "run", path, *arguments)


def test_uncoded_bpsk_has_its_closed_form() -> None:
    uncoded = {"levels": [{"length": 1000, "rate": 1}]}
    stop = {"max_frames": 200, "frame_errors": 1000, "confidence": 0.999}
    for row in whole_frame(
        fadelab.run({**CURVE, "ber": uncoded, "stop": stop}), "ber"
    ).itertuples():
        assert row.low < math.erfc(10 ** (row.ebn0_db / 20)) / 2 < row.high


def test_each_column_has_its_type_whatever_the_rows() -> None:
    sweep = {
        "seed": [1, 2**64 - 1],
        "ber.decoder.iterations": [3],
        "ber.decoder.llr_limit": [20],
        "ber.decoder.schedule": ["flooding"],
        "ber.levels[0].scramble": [False],
    }
    variants = [{"name": "10"}, {"name": "true", "sweep": {"ber.levels[0].seed": [5]}}]
    rows = fadelab.run({**CURVE, "sweep": sweep, "variants": variants})
    text = str(pd.Series(["a"]).dtype)
    usual = {"job": "int64", "name": text, "esn0_db": "float64", "ebn0_db": "float64"}
    usual |= {"quantity": text, "level": "Int64", "x": "float64", "value": "float64"}
    usual |= {"low": "float64", "high": "float64", "frames": "Int64", "errors": "Int64"}
    usual |= {"status": text}
    swept = dict(zip(sweep, ["UInt64", "Int64", "float64", text, "boolean"], strict=True))
    assert dict(rows.dtypes.astype(str)) == {
        **usual,
        "variant": text,
        "ber.levels[0].seed": "Int64",
        **swept,
    }
    assert list(rows.seed.unique()) == [1, 2**64 - 1]
    assert list(rows.variant.unique()) == ["10", "true"]
    assert not rows["ber.levels[0].scramble"].any()
    assert rows[rows.variant == "10"]["ber.levels[0].seed"].isna().all()

    rates = fadelab.run({"channel.bsc.error": 0.1, "information_rate": {}, "stop.max_frames": 2})
    assert list(rates.dtypes.astype(str).items()) == list(usual.items())


def test_a_name_comes_back_as_it_is() -> None:
    name = '=1+1, "α" <b>'  # noqa: RUF001
    assert set(fadelab.run({**CURVE, "name": name}).name) == {name}


def test_set_changes_and_sweeps_and_a_list_is_one_study() -> None:
    rows = fadelab.run(CURVE, set={"ber.decoder.iterations": range(1, 3), "ebn0_db": [2, 3]})
    fer = whole_frame(rows, "fer").pivot(
        index="ebn0_db", columns="ber.decoder.iterations", values="value"
    )
    assert list(fer.index) == [2, 3]
    assert fer[2][3] < fer[1][3]
    both = fadelab.run([CURVE, {**CURVE, "name": "other", "seed": 1}])
    pd.testing.assert_frame_equal(fadelab.results("s2"), both)


def test_results_and_jobs_read_what_was_run(monkeypatch: pytest.MonkeyPatch) -> None:
    rows = fadelab.run(CURVE, set={"seed": [1, 2]}, database=Path("mine.db"))
    for jobs in ["s1", "1-2", "1, 2", [1, 2], range(1, 3), rows.job.unique()]:
        pd.testing.assert_frame_equal(fadelab.results(jobs, database="mine.db"), rows)
    listed = fadelab.jobs(database="sqlite://mine.db")
    assert listed[["job", "status", "study", "seed"]].to_numpy().tolist() == [
        [2, "done", 1, 2],
        [1, "done", 1, 1],
    ]
    assert (listed.submitted_at <= listed.ended_at).all()
    assert (listed.ended_at <= pd.Timestamp.now("UTC")).all()

    # A table knows its database, also from another folder.
    Path("inner").mkdir()
    monkeypatch.chdir("inner")
    for jobs in [rows, rows.job, listed[::-1]]:
        pd.testing.assert_frame_equal(fadelab.wait(jobs), rows)
    assert b"mine.db" not in pickle.dumps(rows)
    with pytest.raises(ValueError, match="several databases"):
        fadelab.results([rows, fadelab.run(CURVE)])
    restarted = rows.copy()
    restarted.attrs = dict.fromkeys(rows.attrs, "the key of another process")
    for lost in [pd.concat([rows, fadelab.run(CURVE)]), restarted]:
        with pytest.raises(ValueError, match="does not know where its jobs are"):
            fadelab.cancel(lost)
    pd.testing.assert_frame_equal(fadelab.results(restarted, database="../mine.db"), rows)


def test_the_list_of_jobs_has_a_swept_list_of_snrs_as_text() -> None:
    fadelab.run(CURVE, set={"ebn0_db": [[1, 2], [3]]})
    assert fadelab.jobs().ebn0_db.tolist() == ["3.0", "[1.0, 2.0]"]


def test_variables_count_where_no_argument_is_given(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("FADELAB_DATABASE", "named.db")
    fadelab.run(CURVE)
    assert [path.name for path in Path().glob("*.db*")] == ["named.db"]
    monkeypatch.setenv("FADELAB_THREADS", "many")
    with pytest.raises(ValueError, match="threads: is many"):
        fadelab.run(CURVE)
    fadelab.run(CURVE, threads=1)


def test_required_snr_meets_the_closed_form_and_is_the_commands() -> None:
    Path("bits.toml").write_text(
        "ebn0_db = 3\nchannel.awgn = {}\nber.levels = [{ length = 100, rate = 1 }]\n"
        "stop = { frame_errors = 5, max_frames = 1e5 }"
    )
    rows = fadelab.required_snr("bits.toml", ber=[0.01, 0.05], tolerance_db=0.2)
    for row in rows[rows.quantity == "required_ebn0_db"].itertuples():
        high, low = (math.erfc(10 ** (db / 20)) / 2 for db in (row.low, row.high))
        assert low < row.x < high
    flags = ["--ber", "0.01,0.05", "--tolerance-db", 0.2, "--database", "other.db"]
    assert_rows_of_command(rows, "required-snr", "bits.toml", *flags)
    assert "ber" in set(fadelab.results(rows).quantity)
    assert "<svg" in fadelab.plot(rows).to_svg()
    with pytest.raises(ValueError, match="give the error rate"):
        fadelab.required_snr(CURVE)


def test_warnings_point_at_the_users_line() -> None:
    blind = {**CURVE, "channel": {"gauss_markov": {"alpha": 0.9, "quantizer_levels": 2}}}
    with pytest.warns(fadelab.FadelabWarning, match="pilots") as caught:
        fadelab.run(blind)
    assert caught[0].filename == __file__
    with pytest.warns(fadelab.FadelabWarning, match="job 2: curve"):
        fadelab.required_snr(CURVE, fer=0.1, tolerance_db=0.01)


def test_other_threads_run_meanwhile_and_one_can_cancel_the_job() -> None:
    with ThreadPoolExecutor() as pool:
        cancelled = []

        def cancel_once(progress: fadelab.Progress) -> None:
            if progress.whole.name == "job 1" and not cancelled:
                cancelled.append(pool.submit(fadelab.cancel, 1))

        running = pool.submit(fadelab.run, ENDLESS, threads=1, progress=cancel_once)
        with pytest.raises(fadelab.Error, match="cancelled"):
            running.result(DEADLINE)
    assert fadelab.jobs().status.tolist() == ["cancelled"]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_can_run_jobs_too() -> None:
    rows = fadelab.run(CURVE)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        forked = pool.apply_async(fadelab.run, (CURVE,), {"database": "child.db"}).get(DEADLINE)
    pd.testing.assert_frame_equal(forked, rows)
