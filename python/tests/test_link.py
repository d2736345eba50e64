"""Constellations, channels, detectors and interleavers on arrays."""

import itertools
import pickle
from collections.abc import Callable
from typing import Any

import numpy as np
import pytest
from scipy.special import logsumexp
from support import command

import fadelab

FADING = {"gauss_markov": {"alpha": 0.98, "quantizer_levels": 4}}
BURSTS = {"good_to_bad": 0.02, "bad_to_good": 0.1, "good_error": 0.01, "bad_error": 0.3}


def exact_llrs(log_likelihoods: np.ndarray, labels: np.ndarray, priors: np.ndarray) -> np.ndarray:
    """Sum over all `labels`, for which the last axis of `log_likelihoods` stands."""
    weights = (log_likelihoods - priors @ labels.T)[..., None]
    return logsumexp(weights, -2, 1 - labels) - logsumexp(weights, -2, labels) - priors


def all_labels(bits: int) -> np.ndarray:
    return np.array(list(itertools.product([0, 1], repeat=bits)))


def test_qam_is_labelled_as_in_5g() -> None:
    sign = 1 - 2 * all_labels(4).T
    expected = (sign[0] * (2 - sign[2]) + 1j * sign[1] * (2 - sign[3])) / np.sqrt(10)
    qam = fadelab.Constellation("16qam")
    np.testing.assert_allclose(qam.points, expected, atol=1e-6)
    assert (qam.map(all_labels(4).reshape(2, -1)) == qam.points.reshape(2, -1)).all()
    own = fadelab.Constellation(points=np.array([0, 2j]))
    np.testing.assert_allclose(own.points, [0, np.sqrt(2) * 1j], atol=1e-6)


@pytest.mark.parametrize("name", ["bpsk", "8psk", "16qam"])
@pytest.mark.parametrize("fades", [False, True])
def test_demapping_is_the_sum_over_labels(name: str, fades: bool) -> None:
    constellation, rng = fadelab.Constellation(name), np.random.default_rng(1)
    bits = constellation.bits_per_symbol
    samples, gains = rng.normal(size=(2, 3, 70, 2)) @ [0.7, 0.7j]
    priors = rng.normal(size=(3, 70, bits))
    signals = (gains[..., None] if fades else 1) * constellation.points
    exact = exact_llrs(-(abs(samples[..., None] - signals) ** 2) / 0.5, all_labels(bits), priors)
    llrs = constellation.demap(
        samples, 10 * np.log10(2), priors=priors.reshape(3, -1), gains=gains if fades else None
    )
    np.testing.assert_allclose(llrs, exact.reshape(3, -1), atol=1e-3)


def test_one_gain_serves_a_frame() -> None:
    gains, samples = np.array([[2j], [0.5]]), np.ones((2, 3))
    whole = fadelab.Constellation("qpsk").demap(samples, 3, gains=gains * samples)
    detector = fadelab.Detector(fadelab.Channel("rayleigh", block=3), "qpsk")
    assert (detector.detect(samples, 3, gains=gains, priors=0) == whole).all()


def test_an_equaliser_is_the_sum_over_frames() -> None:
    taps, qpsk, rng = [1, 0.6, -0.3], fadelab.Constellation("qpsk"), np.random.default_rng(1)
    channel, labels = fadelab.Channel("isi", taps=np.array(taps)), all_labels(10)
    samples = channel.transmit(qpsk.map(labels[[5, 700]]), 0, seed=1)
    signals = np.array([np.convolve(symbols, taps) for symbols in qpsk.map(labels)])
    priors = rng.normal(size=(2, 10))
    exact = exact_llrs(-(abs(samples[:, None] - signals) ** 2).sum(axis=2), labels, priors)
    llrs = fadelab.Detector(channel, qpsk).detect(samples, 0, priors=priors)
    np.testing.assert_allclose(llrs, exact, atol=1e-3)


def test_any_symbols_get_their_gains_and_noise_of_the_stated_power() -> None:
    symbols = np.random.default_rng(1).normal(size=(200, 500)) * 3
    channel = fadelab.Channel("gauss_markov", alpha=0.9)
    samples, gains = channel.transmit_with_gains(symbols, 10, seed=1)
    noise = samples - gains * symbols
    np.testing.assert_allclose([noise.real.var(), noise.imag.var()], 0.05, rtol=0.02)
    assert (gains[:, 1:] * gains[:, :-1].conj()).mean() == pytest.approx(0.9, abs=0.04)
    assert (channel.transmit(symbols[150:], 10, seed=1, first_frame=150) == samples[150:]).all()
    assert (channel.transmit(symbols, 10, seed=2) != samples).all()


@pytest.mark.parametrize(
    "link",
    [
        {"channel": FADING},
        {"channel": FADING, "modulation": "16qam"},
        {"channel": {"rician": {"k_db": 3, "block": 4}}, "modulation": "8psk"},
        {"channel": {"isi": {"taps": [0.8, 0.6]}}},
        {"channel": {"clarke": {"doppler": 0.01}}, "receiver_model": {"lmmse": {}}},
        {"channel": {"phase_noise": {"step_degrees": 3}}, "receiver_model": {"phase_noise": {}}},
        {"channel": {"gilbert_elliott": BURSTS}, "esn0_db": None},
        {"channel": {"bec": {"erasure": 0.3}}, "esn0_db": None},
    ],
)
def test_the_blocks_give_a_jobs_own_frame_bit_for_bit(link: dict[str, Any]) -> None:
    level, psam = {"length": 480, "rate": 0.5}, {"psam": {"period": 5}}
    experiment = {"esn0_db": 4.5, "seed": 9, "interleaver": psam, "stop.max_frames": 4, **link}
    fadelab.run({**experiment, "ber.levels": [{"length": 120, "rate": 0}, level]})
    command("replay", 1, 3, "--dump", ".")
    job = {name: np.load(f"{name}.npy") for name in ["bits", "samples", "level2_llrs"]}

    esn0_db, constellation = experiment["esn0_db"], fadelab.Constellation(link.get("modulation"))
    code, channel = fadelab.Code(**level), fadelab.Channel(**link["channel"])
    interleaver = fadelab.Interleaver([120, code], **psam, modulation=constellation)
    detector = fadelab.Detector(channel, constellation, receiver_model=link.get("receiver_model"))
    blocks = pickle.loads(pickle.dumps([interleaver, detector, channel, constellation]))
    interleaver, detector, channel, constellation = blocks

    pilots = interleaver.deinterleave(job["bits"])[0]
    bits = interleaver.interleave([pilots, code.encode(np.load("level2_data.npy"))])
    assert (bits == job["bits"]).all()
    sent = {"symbols": constellation.map(bits), "esn0_db": esn0_db, "seed": 9, "first_frame": 3}
    gains = channel.transmit_with_gains(**sent)[1] if "rician" in link["channel"] else None
    assert (channel.transmit(**sent) == job["samples"]).all()
    priors = interleaver.interleave([fadelab.certain(pilots), 0])
    llrs = detector.detect(job["samples"], esn0_db, priors=priors, gains=gains)
    llrs = interleaver.deinterleave(llrs)[1]
    assert (llrs == job["level2_llrs"][0]).all()
    assert (code.decode(llrs) == np.load("level2_decided.npy")).all()


def test_an_interleaver_has_the_papers_pattern_and_keeps_types() -> None:
    interleaver = fadelab.Interleaver([2, 4, 8], "binary_weighted", levels=3, repeats=2)
    assert interleaver.interleave([1, 2, 3]).tolist() == [1, 3, 2, 3, 3, 2, 3] * 2
    assert interleaver.positions()[0].tolist() == [0, 7]
    priors = interleaver.interleave([np.ones(2, np.float32), np.ones((5, 4), np.float32), 0])
    assert (priors.shape, priors.dtype) == ((5, 14), np.float32)
    mixed = interleaver.interleave([np.ones(2, np.int8), 0.5, -300])
    assert mixed[:3].tolist() == [1, -300, 0.5]
    assert interleaver.interleave([np.ones(2, np.uint8), -1, 300])[:3].tolist() == [1, 300, -1]


def test_a_random_interleaver_moves_whole_symbols_anew_in_each_frame() -> None:
    interleaver = fadelab.Interleaver([20, 40], "random", modulation="qpsk", seed=3)
    words = [np.arange(20), np.arange(20, 60) + np.zeros((2, 3, 1), int)]
    frames = interleaver.interleave(words, first_frame=10)
    assert len({tuple(frame) for frame in frames.reshape(6, 60)}) == 6
    assert (frames[..., 1::2] == frames[..., ::2] + 1).all()
    assert (frames[1, 0, interleaver.positions(13)[0]] == words[0]).all()
    for back, word in zip(interleaver.deinterleave(frames, first_frame=10), words, strict=True):
        assert (back == word).all()


AWGN, RAYLEIGH, BSC = (
    fadelab.Channel("awgn"),
    fadelab.Channel("rayleigh"),
    fadelab.Channel("bsc", error=0.1),
)
TRACKER, QPSK = fadelab.Detector(fadelab.Channel(**FADING)), fadelab.Constellation("qpsk")
ECHOES, PSAM = fadelab.Channel("isi", taps=[1, 1, 1]), fadelab.Interleaver([2, 4], "psam", period=3)
ONES = np.ones((2, 4))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fadelab.Constellation("17qam"), "^modulation.name: "),
        (lambda: fadelab.Constellation(points=[1, 1j, -1]), "^modulation.points: "),
        (lambda: QPSK.map([0, 1, 1]), "^bits: a frame of 3 bits does not fill"),
        (lambda: QPSK.demap(ONES, None), "^esn0_db: is missing"),
        (lambda: QPSK.demap(ONES, [1, 2]), "^esn0_db: must be one number"),
        (lambda: QPSK.demap(ONES, 3, priors=ONES), "^priors: a frame has 4, but needs 8"),
        (lambda: QPSK.demap(ONES, 3, gains=ONES * np.inf), "^gains: must be finite"),
        (fadelab.Channel, "^channel: "),
        (lambda: fadelab.Channel("gauss_markov", alpha=1), "^channel.gauss_markov.alpha: "),
        (lambda: AWGN.transmit(ONES * np.nan, 3, seed=1), "^symbols: must be finite"),
        (lambda: AWGN.transmit(ONES * 1e300, 3, seed=1), "^symbols: must be finite"),
        (lambda: AWGN.transmit(ONES.astype(np.uint8), 3, seed=1), "look like bits"),
        (
            lambda: AWGN.transmit(fadelab.decide([1.0, -1]), 3, seed=1),
            "^symbols: .* look like bits",
        ),
        (lambda: TRACKER.detect(ONES, 3, priors=[0, 1, 1, 0]), "^priors: .* look like bits"),
        (lambda: AWGN.transmit(np.ones((2, 0)), 3, seed=1), "^symbols in a frame: is 0"),
        (lambda: AWGN.transmit(ONES, np.nan, seed=1), "^esn0_db: must be a finite"),
        (lambda: AWGN.transmit(ONES, 101, seed=1), "^esn0_db: is 101"),
        (lambda: fadelab.Channel("isi", taps=[1, 0.5j]), r"^channel.isi.taps\[1\]: must be real"),
        (lambda: AWGN.transmit(ONES, 3, seed=np.random.default_rng(1)), "^seed: .* must be whole"),
        (lambda: AWGN.transmit(ONES, 3, seed=-1), "^seed: is -1"),
        (lambda: AWGN.transmit(ONES, 3, seed=1, first_frame=2**64 - 1), "^first_frame: "),
        (lambda: BSC.transmit(ONES, 3, seed=1), "^esn0_db: has no effect"),
        (lambda: BSC.transmit([0.0, 1], seed=1), "^symbols: must be 1 or -1"),
        (lambda: ECHOES.transmit_with_gains(ONES, 3, seed=1), "^gains: "),
        (lambda: fadelab.Detector("awgn"), "^channel: must be a Channel"),
        (lambda: fadelab.Detector(fadelab.Channel("clarke", doppler=0.1)), "^receiver_model: "),
        (lambda: fadelab.Detector(BSC, QPSK), "^modulation: must be BPSK"),
        (lambda: fadelab.Detector(BSC).detect([0.5]), "^samples: must be 1 or -1"),
        (lambda: fadelab.Detector(RAYLEIGH).detect(ONES, 3), "^gains: are missing"),
        (lambda: fadelab.Detector(ECHOES).detect([1, 1], 3), "^samples in a frame: is 2"),
        (lambda: TRACKER.detect(ONES, 3, gains=ONES), "^gains: are only for"),
        (lambda: TRACKER.detect(ONES * np.nan, 3), "^samples: must be finite"),
        (lambda: TRACKER.detect(ONES, 3, priors=ONES * np.nan), "^priors: has a NaN"),
        (lambda: TRACKER.detect(ONES, 3, priors=np.ones((3, 4))), "^priors: has the shape"),
        (lambda: fadelab.Interleaver([2, 5], "psam", period=3), r"lengths \[2, 5\] do not fit"),
        (lambda: fadelab.Interleaver([2, 4]), "need an `interleaver`"),
        (lambda: fadelab.Interleaver([]), "^words: "),
        (lambda: fadelab.Interleaver([2**40]), "^words: "),
        (lambda: fadelab.Interleaver("psam"), "^words: must list"),
        (lambda: PSAM.interleave([ONES]), "^words: must be a list of 2"),
        (lambda: PSAM.interleave([ONES, ONES]), r"^words\[0\]: a frame has 4, but needs 2"),
        (lambda: PSAM.interleave([np.ones((3, 2)), ONES]), r"^words\[1\]: has the shape"),
        (lambda: PSAM.deinterleave(ONES), "^frames: a frame has 4, but needs 6"),
        (lambda: fadelab.decide([np.nan]), "^llrs: has a NaN"),
        (lambda: fadelab.certain([2]), "^bits: must be 0 or 1"),
    ],
)
def test_bad_input_is_refused_by_name(call: Callable[[], object], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        call()
