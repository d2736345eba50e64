"""The arrays of a detection, which demapping is too."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fadelab import _arrays, _fields, _native
from fadelab._arrays import Llrs, Scalar
from fadelab._fields import Real


def detect(
    detector: _native.Detector,
    samples: ArrayLike,
    esn0_db: Real | None,
    priors: ArrayLike | None,
    gains: ArrayLike | None,
) -> Llrs:
    """Detect, where the frames may share one row of priors or of gains."""
    given = _arrays.symbols(samples, "samples")

    def beside(array: NDArray[Scalar], name: str) -> NDArray[Scalar]:
        return _arrays.rows(np.ascontiguousarray(_arrays.spread(array, given.shape[:-1], name)))

    if gains is not None and np.shape(gains)[-1:] in ((), (1,)):
        gains = np.asarray(gains) * np.ones(given.shape[-1], np.float32)
    if type(priors) in (int, float) and priors == 0:
        priors = None
    llrs = detector.detect(
        _arrays.rows(given),
        _fields.real(esn0_db, "esn0_db"),
        None if priors is None else beside(_arrays.llrs(priors, "priors"), "priors"),
        None if gains is None else beside(_arrays.symbols(gains, "gains"), "gains"),
    )
    return _arrays.shaped_as(given, llrs)
