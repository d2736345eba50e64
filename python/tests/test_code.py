"""Codes on arrays."""

import itertools
import pickle
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from scipy.special import logsumexp
from support import COMMAND, CURVE

import fadelab

LDPC: list[dict[str, Any]] = [
    {"length": 203, "rate": 0.4},
    {"length": 9001, "rate": 0.63},
    {"length": 8200, "rate": 0.05},
    {"code": "nr", "length": 1200, "information_bits": 600, "modulation": "16qam"},
    {"code": "nr", "length": 900, "information_bits": 100},
    {"code": "wifi", "length": 648, "rate": "5/6"},
    {"code": "dvb_s2", "length": 16200, "rate": "1/2"},
    {"code": "ccsds_ar4ja", "length": 2048, "rate": "1/2"},
    {"code": "ccsds_c2", "length": 8160},
    {
        "matrix": [[0, 1, -1, 0, 2], [2, -1, 0, 3, 1]],
        "lifting": 7,
        "puncture": [30],
        "shorten": "1:2",
    },
]
OTHERS: list[dict[str, Any]] = [
    {"code": "polar", "length": 100, "information_bits": 40, "crc": 11},
    {"code": "polar", "length": 64, "information_bits": 32},
    {"code": "nr_polar", "length": 1200, "information_bits": 400},
    {"code": "convolutional", "information_bits": 50, "generators": ["133", "171"]},
    {
        "code": "convolutional",
        "information_bits": 50,
        "generators": [7, 5],
        "decoder.rule": "max_log",
    },
    {"code": "lte_turbo", "information_bits": 40, "length": 100},
    {"code": "lte_turbo", "information_bits": 40, "decoder.rule": "log_map"},
]
NR = {"code": "nr", "length": 1200, "information_bits": 600}


def noisy(code: fadelab.Code, frames: int, mean: float) -> tuple[np.ndarray, np.ndarray]:
    rng = np.random.default_rng(1)
    data = rng.integers(0, 2, (frames, code.k))
    return data, rng.normal(mean * (1 - 2 * code.encode(data)), np.sqrt(2 * mean))


@pytest.mark.parametrize("fields", LDPC + OTHERS)
def test_each_family_decodes_what_it_encodes(fields: dict[str, Any]) -> None:
    code = fadelab.Code(**fields)
    data, llrs = noisy(code, 37, 30)
    for given in [llrs, 1e300 * (1.0 - 2 * code.encode(data)), fadelab.certain(code.encode(data))]:
        decoded = code.decode_soft(given)
        assert (code.decode(given) == data).all()
        assert (decoded.bits == data).all()
        assert decoded.passed is None or decoded.passed.all()
        assert (fadelab.decide(decoded.posterior) == code.encode(data)).all()
        assert decoded.extrinsic is None or not np.isnan(decoded.extrinsic).any()


@pytest.mark.parametrize("fields", LDPC[:1] + LDPC[3:4] + OTHERS)
def test_a_word_owes_nothing_to_its_neighbours_or_to_llrs_that_conflict(
    fields: dict[str, Any],
) -> None:
    code = fadelab.Code(**fields)
    _, llrs = noisy(code, 40, 1.5)
    llrs[3] = fadelab.certain(np.random.default_rng(2).integers(0, 2, code.n))
    together = code.decode_soft(llrs)
    assert (together.bits == code.decode(llrs)).all()
    for frame in [0, 3, 39]:
        assert (code.decode(llrs[frame]) == together.bits[frame]).all()
    if together.extrinsic is not None:
        assert not np.isnan([together.posterior, together.extrinsic]).any()


@pytest.mark.parametrize("fields", LDPC)
def test_the_matrix_holds_for_the_columns_that_it_names(fields: dict[str, Any]) -> None:
    code = fadelab.Code(**fields)
    matrix, data = code.matrix, np.random.default_rng(1).integers(0, 2, code.k)
    word = np.full(matrix.shape[1], -1)
    word[code.shortened_columns], word[code.data_columns] = 0, data
    word[code.sent_columns] = code.encode(data)
    assert (word[code.data_columns] == data).all()
    # A check with one unknown bit gives it.
    while (lone := np.flatnonzero(matrix @ (word < 0).astype(int) == 1)).size:
        columns = matrix[lone] @ (np.arange(len(word)) * (word < 0))
        word[columns] = matrix[lone] @ word.clip(0) % 2
    assert (word >= 0).all()
    assert not (matrix @ word % 2).any()


def test_it_encodes_as_the_command_does() -> None:
    data = np.random.default_rng(1).integers(0, 2, 600)
    flags = ["--code=nr", "--length=1200", "--information-bits=600", "--modulation=64qam"]
    printed = subprocess.check_output(
        [COMMAND, "code", *flags, "--encode"], input="".join(map(str, data)), text=True
    )
    word = fadelab.Code(**NR, modulation=fadelab.Constellation("64qam")).encode(data)
    assert "".join(map(str, word)) == printed.strip()
    assert (
        fadelab.Code(**fadelab.Code(**NR, modulation="64qam").fields).encode(data) == word
    ).all()


@pytest.mark.parametrize(
    "fields",
    [
        {"code": "convolutional", "information_bits": 6, "generators": [7, 5]},
        {"matrix": [[1, 1, 1, 1, 1, 1]]},
    ],
)
def test_soft_output_is_that_of_enumeration(fields: dict[str, Any]) -> None:
    code = fadelab.Code(**fields)
    words = code.encode(list(itertools.product([0, 1], repeat=code.k)))
    _, llrs = noisy(code, 5, 1)
    weights = (-llrs @ words.T)[:, :, None]
    exact = logsumexp(weights, 1, 1 - words) - logsumexp(weights, 1, words)
    decoded = code.decode_soft(llrs)
    ran = (decoded.iterations > 0) | (decoded.passed is None)
    assert ran.any()
    np.testing.assert_allclose(decoded.posterior[ran], exact[ran], atol=5e-3)
    np.testing.assert_allclose(decoded.extrinsic[ran], (exact - llrs)[ran], atol=5e-3)


def test_the_fields_of_a_call_change_the_codes_own_decoder() -> None:
    min_sum = {"rule": "min_sum", "scale": 0.7}
    code = fadelab.Code(**NR, decoder={**min_sum, "iterations": 4})
    _, llrs = noisy(code, 20, 2.5)
    for changes, whole in [
        ({"iterations": np.int64(2)}, {**min_sum, "iterations": 2}),
        ({"rule": "min_sum", "offset": 0.1}, {**min_sum, "offset": 0.1, "iterations": 4}),
        ({"rule": "sum_product"}, {"iterations": 4}),
    ]:
        changed = code.decode_soft(llrs, **changes)
        made = fadelab.Code(**NR, decoder=whole).decode_soft(llrs)
        assert (changed.posterior == made.posterior).all()
        assert (changed.posterior != code.decode_soft(llrs).posterior).any()
        assert changed.iterations.max() == whole["iterations"]

    polar = fadelab.Code(**OTHERS[0])
    data, llrs = noisy(polar, 500, 2)
    lost = [(polar.decode(llrs, list=size) != data).any(axis=1).sum() for size in (1, 32)]
    assert lost[0] > 2 * lost[1] > 0
    whole = {"list": 32, "adaptive": False}
    plain = fadelab.Code(**OTHERS[0], decoder={**whole, "list": 1})
    assert (plain.decode(llrs, list=32) == polar.decode(llrs, **whole)).all()
    assert (polar.decode(llrs, list=32) != polar.decode(llrs, **whole)).any()


def test_a_decoder_that_surely_fails_gets_its_warning_wherever_it_is_given() -> None:
    words = {"step": 0.5, "channel_bits": 5, "message_bits": 5, "belief_bits": 6}
    decoder = {"rule": "min_sum", "fixed_point": words}
    for call in [
        lambda: fadelab.Code(**NR, decoder=decoder),
        lambda: fadelab.Code(**NR).decode(np.ones(1200), **decoder),
        lambda: fadelab.Code.from_experiment({**CURVE, "ber.decoder": decoder}),
    ]:
        with pytest.warns(fadelab.FadelabWarning, match="^decoder.fixed_point.belief_bits"):
            call()
    with pytest.warns(fadelab.FadelabWarning, match="never recover"):
        fadelab.Code(**NR, rv=2)


def test_an_experiment_must_have_one_decoder() -> None:
    study = {**CURVE, "sweep": {"ber.decoder.iterations": [1, 50], "seed": [1, 2]}}
    with pytest.raises(ValueError, match="decoders or `scramble` differ"):
        fadelab.Code.from_experiment(study)
    code = fadelab.Code.from_experiment(study, set={"ber.decoder.iterations": 50})
    assert code.fields["decoder"]["iterations"] == 50


def test_a_pickle_never_gives_another_code(monkeypatch: pytest.MonkeyPatch) -> None:
    matrix = Path("h.txt").absolute()
    matrix.write_text("1 1 1 0\n0 0 1 1\n")
    pickled = pickle.dumps(fadelab.Code(file="h.txt"))
    monkeypatch.chdir("..")
    assert pickle.loads(pickled).n == 4
    matrix.write_text("1 1 0 1\n0 0 1 1\n")
    with pytest.raises(ValueError, match="not the code that was pickled"):
        pickle.loads(pickled)


def test_any_shape_and_layout_is_read_by_its_last_axis() -> None:
    code = fadelab.Code(**NR)
    data, llrs = noisy(code, 6, 8)
    assert code.encode(data.reshape(2, 3, -1)).shape == (2, 3, 1200)
    assert (1 - 2 * code.encode(data.astype(bool))).min() == -1
    assert code.decode_soft(llrs.reshape(2, 3, -1)).passed.shape == (2, 3)
    assert code.decode(np.empty((0, 1200))).shape == (0, 600)
    unaligned = np.frombuffer(b"." + llrs.astype(np.float32).tobytes(), np.float32, offset=1)
    for given in [
        llrs.tolist(),
        np.asfortranarray(llrs, np.float32),
        llrs.astype(">f4"),
        llrs.astype(np.int8),
        llrs.astype(np.float32).repeat(2, axis=1)[:, ::2],
        unaligned.reshape(6, -1),
    ]:
        assert (code.decode(given) == data).all()


def test_it_has_its_fields_and_can_be_pickled() -> None:
    code = fadelab.Code(length=500, rate=0.5, lambda_=[{"degree": 3, "fraction": 1}], seed=4)
    assert (code.n, code.k, code.rate) == (500, 250, 0.5)
    assert set(code.matrix.sum(axis=0)) == {3}
    for again in [fadelab.Code(**code.fields), pickle.loads(pickle.dumps(code))]:
        assert (again.matrix != code.matrix).nnz == 0
    imported = fadelab.Code(**LDPC[-1])
    assert (
        fadelab.Code(**imported.fields).encode(np.eye(imported.k))
        == imported.encode(np.eye(imported.k))
    ).all()
    assert (
        repr(fadelab.Code("nr", length=1200, information_bits=600))
        == "Code(code='nr', length=1200, information_bits=600)"
    )


def test_a_polar_code_that_is_made_for_each_point_needs_its_snr() -> None:
    level = {"code": "polar", "length": 256, "rate": 0.5, "construction": "gaussian"}
    experiment = {**CURVE, "ber.levels": [level], "ber": None}
    with pytest.raises(ValueError, match="Give `design_esn0_db`"):
        fadelab.Code(**level)
    with pytest.raises(ValueError, match="Give `esn0_db`"):
        fadelab.Code.from_experiment(experiment)
    low, high = (fadelab.Code.from_experiment(experiment, esn0_db=db).frozen for db in (-6, 6))
    assert list(low) == list(fadelab.Code(**level, design_esn0_db=-6).frozen) != list(high)
    assert not hasattr(fadelab.Code(**OTHERS[1]), "matrix")


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({}, "^length: is missing"),
        ({"length": 100, "rate": 1}, "^rate: must be above 0"),
        ({"length": 100, "rate": 0}, "^rate: must be above 0"),
        ({"lenght": 100}, "^unknown key `lenght`"),
        ({**NR, "code": "hamming"}, "^code: "),
        ({**NR, "decoder": {"list": 4}}, "^decoder.list: is only for polar"),
        ({**NR, "modulation": 4}, "^modulation: must be a Constellation"),
        ({"matrix": np.eye(3)}, "^matrix: "),
    ],
)
def test_bad_fields_are_refused_by_name(fields: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        fadelab.Code(**fields)


def nan_in_the_last_frame() -> np.ndarray:
    llrs = np.ones((100, 1200))
    llrs[-1, -1] = np.nan
    return llrs


@pytest.mark.parametrize(
    ("method", "array", "options", "message"),
    [
        ("encode", np.ones((2, 599)), {}, "^bits: a frame has 599, but needs 600"),
        ("encode", np.ones((600, 2)), {}, "^bits: a frame has 2"),
        ("encode", np.full(600, 256), {}, "^bits: must be 0 or 1, but one is 256"),
        ("encode", np.full(600, -1, np.int8), {}, "^bits: must be 0 or 1, but one is -1"),
        ("encode", np.full(600, 0.5), {}, "^bits: must be 0 or 1"),
        ("encode", np.full(600, np.nan), {}, "^bits: must be 0 or 1"),
        ("encode", "0101", {}, "^bits: must hold real numbers"),
        ("encode", 1, {}, "^bits: is one number"),
        ("encode", None, {}, "^bits: must hold real numbers"),
        ("encode", [[0] * 600, [0]], {}, "^bits: its frames must be equally long"),
        ("decode", np.ones((2, 0)), {}, "^llrs: a frame has 0"),
        ("decode", nan_in_the_last_frame(), {}, "^llrs: has a NaN"),
        ("decode_soft", nan_in_the_last_frame(), {}, "^llrs: has a NaN"),
        ("decode", np.ones(1200, complex), {}, "^llrs: must hold real numbers"),
        ("decode", np.ones(1200, np.uint8), {}, "^llrs: .* look like bits"),
        ("decode", np.ma.masked_all(1200), {}, "^llrs: has masked"),
        ("decode", np.ones(1200), {"iterations": 0}, "^decoder.iterations: is 0"),
        ("decode", np.ones(1200), {"iteration": 5}, "^decoder: unknown key `iteration`"),
        ("decode", np.ones(1200), {"list": 4}, "^decoder.list: is only for polar"),
        ("decode", np.ones(1200), {"scale": 0.5}, "^decoder.scale: is only for"),
    ],
)
def test_bad_arrays_are_refused_by_name(
    method: str, array: Any, options: dict[str, Any], message: str
) -> None:
    with pytest.raises(ValueError, match=message):
        getattr(fadelab.Code(**NR), method)(array, **options)
