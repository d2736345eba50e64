"""Between bits and LLRs."""

import numpy as np
from numpy.typing import ArrayLike

from fadelab import _arrays
from fadelab._arrays import Bits, Llrs


def certain(bits: ArrayLike) -> Llrs:
    """Give the priors of bits that are known: infinity for 0, and minus infinity for 1."""
    return np.array([np.inf, -np.inf], np.float32)[_arrays.bits(bits, "bits")]


def decide(llrs: ArrayLike) -> Bits:
    """Give the bits that LLRs point at: 1 where an LLR is negative, and else 0."""
    array = _arrays.numeric(llrs, "llrs", "if")
    if np.isnan(array).any():
        raise ValueError("llrs: has a NaN. An LLR of 0 says that a bit is unknown")
    return (array < 0).view(np.int8)
