"""From a user's arrays to contiguous ones of one type, with a row for each frame."""

import math
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fadelab._matrices import is_sparse

# Signed, so that 1 - 2 * bits is -1 and not 255.
Bits: TypeAlias = NDArray[np.int8]
Llrs: TypeAlias = NDArray[np.float32]
Symbols: TypeAlias = NDArray[np.complex64]
Shape: TypeAlias = tuple[int, ...]

Scalar = TypeVar("Scalar", bound=np.generic)


def numeric(given: ArrayLike, name: str, kinds: str = "biufc") -> NDArray[Any]:
    """Take an array whose last axis is a frame. `kinds` are those of NumPy's types."""
    if np.ma.is_masked(given):
        raise ValueError(f"{name}: has masked entries")
    try:
        array = np.asarray(given.toarray() if is_sparse(given) else given)  # type: ignore[union-attr]
    except ValueError:
        raise ValueError(f"{name}: its frames must be equally long") from None
    if "b" not in kinds and _may_be_bits(array):
        raise ValueError(
            f"{name}: these {array.dtype} values look like bits. Use `Constellation.map` for "
            "symbols and `certain` for LLRs. If they are what you mean, give them as floats"
        )
    if array.dtype.kind not in kinds:
        wanted = "numbers" if "c" in kinds else "real numbers"
        raise ValueError(f"{name}: must hold {wanted}, not {array.dtype}")
    if array.ndim == 0:
        raise ValueError(f"{name}: is one number, but must be an array with a row for each frame")
    return array


def bits(given: ArrayLike, name: str) -> NDArray[np.uint8]:
    """Take zeros and ones of any type."""
    array = numeric(given, name, "biuf")
    if array.size > 0 and array.dtype.kind != "b":
        is_whole = array.dtype.kind != "f" or np.all(np.rint(array) == array)
        if not (is_whole and array.min() >= 0 and array.max() <= 1):
            wrong = array[(array != 0) & (array != 1)][0]
            raise ValueError(f"{name}: must be 0 or 1, but one is {wrong}")
    return _as(array.view(np.uint8) if array.dtype == np.int8 else array, np.uint8)


def llrs(given: ArrayLike, name: str) -> Llrs:
    """Take real numbers. Those beyond single precision become infinite."""
    return _as(numeric(given, name, "if"), np.float32)


def llrs_or_doubles(given: ArrayLike, name: str) -> NDArray[np.floating[Any]]:
    """As `llrs`, for a decoder, which converts doubles itself."""
    array = numeric(given, name, "if")
    return _as(array, np.float64) if array.dtype == np.float64 else _as(array, np.float32)


def symbols(given: ArrayLike, name: str) -> Symbols:
    """Take real or complex numbers."""
    return _as(numeric(given, name, "ifc"), np.complex64)


def rows(array: NDArray[Scalar]) -> NDArray[Scalar]:
    """Put all axes but the last into one."""
    return array.reshape(math.prod(array.shape[:-1]), array.shape[-1])


def shaped_as(given: NDArray[Any], array: NDArray[Scalar]) -> NDArray[Scalar]:
    """Undo `rows`, for what was made of the frames of `given`."""
    return array.reshape(*given.shape[:-1], array.shape[-1])


def spread(array: NDArray[Scalar], frames: Shape, name: str) -> NDArray[Scalar]:
    """Repeat what all frames share, as NumPy broadcasts."""
    try:
        return np.broadcast_to(array, (*frames, array.shape[-1]))
    except ValueError:
        raise ValueError(f"{name}: has the shape {array.shape}, but the frames {frames}") from None


def _may_be_bits(array: NDArray[Any]) -> bool:
    if array.dtype.kind == "i" and array.size > 0:
        return bool(array.min() == 0 and array.max() == 1)
    return array.dtype.kind in "bu"


def _as(array: NDArray[Any], dtype: type[Scalar]) -> NDArray[Scalar]:
    with np.errstate(over="ignore"):
        return np.require(array, dtype, ["C_CONTIGUOUS", "ALIGNED"])
