"""What an experiment may hold, and how bad input is refused."""

import re
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from support import CURVE, assert_rows_of_command

import fadelab

HAMMING = np.array([[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]])


def with_level(**fields: Any) -> dict[str, Any]:
    return {**CURVE, "ber": {"levels": [fields]}}


def test_numpy_values_mean_what_the_file_says() -> None:
    Path("file.toml").write_text("""
        name = "mixed"
        seed = 7
        esn0_db = [0.1, 3]
        modulation.points = [{ re = 1 }, { im = 1 }, { re = -1 }, { re = 0.5, im = -1 }]
        channel.markov.states = [{ re = 1, next = [0.9, 0.1] }, { im = 0.3, next = [0.5, 0.5] }]
        interleaver.pattern.order = [1, 2, 2]
        ber.levels = [{ length = 60, rate = 0 }, { length = 120, rate = "1/3", scramble = false }]
        stop.max_frames = 50
        sweep."ber.decoder.iterations" = [2, 4]
    """)
    transitions = sparse.csr_matrix([[0.9, 0.1], [0.5, 0.5]])
    experiment = {
        "name": np.str_("mixed"),
        "seed": np.uint64(7),
        "esn0_db": np.array([0.1, 3], np.float32),
        "ebn0_db": None,
        "modulation.points": np.array([1, 1j, -1, 0.5 - 1j]),
        "channel": {
            "markov.states": (
                {"re": np.array(1), "next": transitions[0]},
                {"im": np.float16(0.3), "next": transitions.todense()[1]},
            )
        },
        "interleaver.pattern.order": pd.Series([1, 2, 2]),
        "ber.levels": [
            {"length": np.int16(60), "rate": 0},
            {"length": 1.2e2, "rate": Fraction(1, 3), "scramble": np.False_},
        ],
        "stop": {"max_frames": np.float64(50)},
        "sweep": {"ber.decoder.iterations": np.arange(2, 5, 2)},
    }
    assert_rows_of_command(fadelab.run(experiment), "run", "file.toml", "--database", "other.db")


@pytest.mark.parametrize(
    "form",
    [
        np.array,
        np.ndarray.tolist,
        list,
        np.asfortranarray,
        pd.DataFrame,
        lambda matrix: matrix.astype(bool),
        lambda matrix: matrix.astype(np.float32),
        lambda matrix: matrix.astype(">u2"),
        sparse.csr_array,
        sparse.csc_matrix,
        sparse.coo_array,
        sparse.lil_array,
        sparse.dok_array,
        sparse.dia_array,
        sparse.bsr_array,
    ],
)
def test_a_matrix_may_have_any_form(form: Callable[[np.ndarray], Any]) -> None:
    assert (fadelab.Code(matrix=form(HAMMING)).matrix.toarray() == HAMMING).all()


def test_a_matrix_runs_as_its_file_does_and_can_be_swept() -> None:
    np.savetxt("hamming.txt", HAMMING, "%d")
    of_file = fadelab.run(with_level(file=Path("hamming.txt")))
    rows = fadelab.run(with_level(matrix=sparse.csr_array(HAMMING)), database="other.db")
    pd.testing.assert_frame_equal(rows, of_file)

    key = "ber.levels[0].matrix"
    swept = fadelab.run(with_level(matrix=HAMMING), set={key: [HAMMING, HAMMING[:2]]})
    first, second = swept[key].unique()
    assert re.fullmatch("#[0-9a-f]{8}", second)
    np.testing.assert_array_equal(swept[swept[key] == first].value, of_file.value)


def test_blocks_stand_for_their_sections() -> None:
    channel, code = fadelab.Channel("rician", k_db=3), fadelab.Code(matrix=HAMMING, puncture=[7])
    blocks = {
        "channel": channel,
        "modulation": fadelab.Constellation("qpsk"),
        "ber": {"levels": [code] * 2},
    }
    blocks["interleaver"] = fadelab.Interleaver([code] * 2, "rectangular")
    fields = {
        "channel": {"rician.k_db": 3},
        "modulation": "qpsk",
        "interleaver.rectangular.levels": 2,
    }
    fields["ber"] = {"levels": [{"matrix": HAMMING, "puncture": 7}] * 2}
    with pytest.warns(fadelab.FadelabWarning, match="multilevel"):
        tables = [fadelab.run({**CURVE, **it}) for it in (blocks, fields)]
    pd.testing.assert_frame_equal(*tables)


def test_a_base_matrix_is_lifted_and_a_large_dense_one_is_read() -> None:
    base, size = np.array([[0, 1, -1, 0], [2, -1, 0, 3]]), 300
    block = lambda shift: np.roll(np.eye(size, dtype=int), shift, axis=1) * (shift >= 0)  # noqa: E731
    whole = np.block([[block(shift) for shift in row] for row in base])
    assert (fadelab.Code(matrix=base, lifting=size).matrix.toarray() == whole).all()
    assert (fadelab.Code(matrix=whole).matrix.toarray() == whole).all()


LOOP: dict[str, Any] = {}
LOOP["stop"] = LOOP
TWICE = sparse.coo_array(([1, 1, 1, 1], ([0, 0, 0, 0], [0, 0, 1, 2])))


@pytest.mark.parametrize(
    ("experiment", "message"),
    [
        ({**CURVE, "chanel": {}}, r"^unknown key `chanel`.*channel"),
        ({**CURVE, "ebn0_db": [1, np.nan]}, r"^ebn0_db\[1\]: must be a finite number"),
        ({**CURVE, "ebn0_db": np.ones((2, 2))}, r"^ebn0_db\[0\]: must be a finite number"),
        ({**CURVE, "ebn0_db": {1, 2}}, "^ebn0_db: must be .* not set"),
        ({**CURVE, "ebn0_db": [1, None]}, r"^ebn0_db\[1\]: .* not None"),
        ({**CURVE, "ebn0_db": range(10**12)}, "^ebn0_db: has 1000000000000 entries"),
        ({**CURVE, "ebn0_db": np.ma.array([1, 2], mask=[0, 1])}, "^ebn0_db: has masked"),
        ({**CURVE, "seed": -1}, "^seed: must be a whole number"),
        ({**CURVE, "seed": 10**400}, "^seed: must be a finite number"),
        ({**CURVE, "seed": True}, "^seed: must be a whole number"),
        ({**CURVE, "name": b"bytes"}, "^name: must be .* not bytes"),
        ({**CURVE, "stop.max_frames": 5}, "^stop.max_frames: is given twice"),
        ({**CURVE, 3: 4}, "a key must be text"),
        ({**CURVE, "sweep": {"ber.decoder.iterations": [5, 0]}}, "iterations = 0: ber.decoder"),
        (with_level(length=256, rate=1.5), r"^ber.levels\[0\].rate: is 1.5"),
        (with_level(length=25.5, rate=0.5), r"^ber.levels\[0\].length: must be a whole"),
        (with_level(matrix=HAMMING * 2), r"^ber.levels\[0\].matrix: "),
        (with_level(matrix=HAMMING / 2), r"^ber.levels\[0\].matrix: must hold 0 and 1"),
        (with_level(matrix=HAMMING * np.nan), r"^ber.levels\[0\].matrix: must hold 0 and 1"),
        (with_level(matrix=HAMMING * 1j), r"^ber.levels\[0\].matrix: must hold whole"),
        (with_level(matrix=HAMMING[0]), r"^ber.levels\[0\].matrix: must have rows and columns"),
        (with_level(matrix=[[1, 1], [1]]), r"^ber.levels\[0\].matrix: its rows must be equally"),
        (with_level(matrix=np.zeros((0, 4))), r"^ber.levels\[0\].matrix: "),
        (with_level(matrix=TWICE), r"^ber.levels\[0\].matrix: "),
        (with_level(file="missing.alist"), r"^ber.levels\[0\].file: missing.alist"),
        (LOOP, "is nested too deeply"),
        ("missing.toml", "^missing.toml: "),
        (None, "^experiment: must be a dict or a path"),
        ([], "^experiment: is an empty list"),
    ],
)
def test_a_bad_experiment_is_refused_by_its_field_before_any_work(
    experiment: Any, message: str
) -> None:
    with pytest.raises(ValueError, match=message):
        fadelab.run(experiment)
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"threads": 0}, "^threads: is 0"),
        ({"threads": 1.5}, "^threads: is 1.5"),
        ({"set": {"iterations": 3}}, "is it `ber.decoder.iterations`"),
        ({"set": {"stop.max_frames": None}}, "^set: stop.max_frames: is None"),
        ({"set": ["seed=1"]}, "^set: must be a dict"),
        ({"database": 3}, "^database: must be text"),
        ({"database": ":memory:"}, "^database: give"),
        ({"database": "no/such.db"}, "folder"),
        ({"database": "a.db", "coordinator": "127.0.0.1"}, "not both"),
        ({"coordinator": "ftp://127.0.0.1"}, "^`coordinator`: give a URL"),
        ({"progress": "yes"}, "^progress: must be"),
    ],
)
def test_a_bad_option_is_refused_by_its_name(options: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        fadelab.run(CURVE, **options)


@pytest.mark.parametrize("jobs", [7, "s7", "x", -1, 1.5, None, [], True, {"job": 1}])
def test_jobs_that_do_not_exist_are_refused(jobs: Any) -> None:
    fadelab.run(CURVE)
    with pytest.raises(ValueError, match=r"job|study"):
        fadelab.results(jobs)
