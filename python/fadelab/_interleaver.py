"""The words of several levels, in one frame."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fadelab import _arrays, _fields, _native
from fadelab._arrays import Shape
from fadelab._block import Block
from fadelab._code import Code
from fadelab._constellation import Constellation, modulation_of
from fadelab._fields import Whole


class Interleaver(Block):
    """Places the bits of each level in a frame, as a job does. It moves values of any type.

    Args:
        words: For each level its `Code`, or its length if it has none, as with pilots. A code's
            bits are shuffled first if its `scramble` says so. Those of a length are not.
        kind: "rectangular", "binary_weighted", "psam", "pattern" or "random". One level needs none.
        modulation: A constellation or its name, whose symbols stay whole unless it deals bits.
        seed: Of a random interleaver, which gives each frame positions of its own.
        **fields: That kind's fields. Without `kind`, they are a whole `interleaver` section.

    >>> Interleaver([2, 4], "psam", period=3).interleave([[1, 2], [3, 4, 5, 6]])
    array([1, 3, 4, 2, 5, 6])
    """

    def __init__(
        self,
        words: Iterable[Code | Whole],
        kind: str | None = None,
        /,
        *,
        modulation: Constellation | str | None = None,
        seed: Whole = 0,
        **fields: Any,
    ) -> None:
        if isinstance(words, str) or not isinstance(words, Iterable):
            raise ValueError(
                f"words: must list a Code or a length for each level, not {words!r:.60}"
            )
        given = list(words)
        levels = [
            (word.n, word._native.is_scrambled)
            if isinstance(word, Code)
            else (_fields.whole(word, f"words[{index}]", 1), False)
            for index, word in enumerate(given)
        ]
        if kind in ("rectangular", "binary_weighted"):
            fields.setdefault("levels", len(levels))
        section = self._section = _fields.section(kind, fields, "interleaver")
        sections = {
            "interleaver": section or None,
            "modulation": modulation_of(modulation, "modulation"),
            "seed": seed,
        }
        try:
            self._native = _native.Interleaver(_fields.source(sections), levels)
        except ValueError as refusal:
            raise ValueError(re.sub("^levels", "words", str(refusal))) from None
        self._lengths = tuple(length for length, _ in levels)
        self._call = partial(Interleaver, given, modulation=modulation, seed=seed, **section)

    @property
    def lengths(self) -> tuple[int, ...]:
        """The bits of each level."""
        return self._lengths

    @property
    def length(self) -> int:
        """The bits of a frame."""
        return sum(self._lengths)

    def positions(self, frame: Whole = 0) -> list[NDArray[np.intp]]:
        """Give each level's positions in a frame, whose number matters if they are random."""
        positions = self._native.positions(1, _fields.whole(frame, "frame"))[0]
        return self._split(positions.astype(np.intp))

    def interleave(self, words: Sequence[ArrayLike], *, first_frame: Whole = 0) -> NDArray[Any]:
        """Turn an array [frames, n] for each level into frames [frames, length].

        Args:
            words: Bits, priors or anything else. One row or one number serves all frames, so 0
                stands for the priors of a level that is unknown.
            first_frame: The number of the first row, for a random interleaver.
        """
        if not isinstance(words, list | tuple) or len(words) != len(self._lengths):
            raise ValueError(f"words: must be a list of {len(self._lengths)}, one for each level")
        arrays = [self._word(word, level) for level, word in enumerate(words)]
        frames = max((array.shape[:-1] for array in arrays), key=lambda it: (len(it), it != (1,)))
        spread = [_arrays.spread(it, frames, f"words[{index}]") for index, it in enumerate(arrays)]
        joined = np.concatenate(spread, axis=-1)
        positions = self._positions(frames, first_frame)
        if positions.ndim == 1:
            return np.take(joined, np.argsort(positions), axis=-1)
        interleaved = np.empty_like(joined)
        np.put_along_axis(interleaved, positions, joined, axis=-1)
        return interleaved

    def deinterleave(self, frames: ArrayLike, *, first_frame: Whole = 0) -> list[NDArray[Any]]:
        """Undo `interleave`: turn frames [frames, length] into an array for each level."""
        given = _arrays.numeric(frames, "frames")
        if given.shape[-1] != self.length:
            raise ValueError(f"frames: a frame has {given.shape[-1]}, but needs {self.length}")
        of_levels = self._split(self._positions(given.shape[:-1], first_frame))
        if of_levels[0].ndim == 1:
            return [np.take(given, positions, axis=-1) for positions in of_levels]
        return [np.take_along_axis(given, positions, axis=-1) for positions in of_levels]

    def _word(self, word: ArrayLike, level: int) -> NDArray[Any]:
        name, length = f"words[{level}]", self._lengths[level]
        array = _arrays.numeric(_filled(length, word), name)
        if array.shape[-1] != length:
            raise ValueError(f"{name}: a frame has {array.shape[-1]}, but needs {length}")
        return array

    def _positions(self, frames: Shape, first_frame: Whole) -> NDArray[np.uint32]:
        """Give a row for each frame, or one row if they are all alike."""
        shape = frames if self._native.is_random else ()
        rows = self._native.positions(math.prod(shape), _fields.whole(first_frame, "first_frame"))
        return rows.reshape(*shape, self.length)

    def _split(self, joined: NDArray[Any]) -> list[NDArray[Any]]:
        return np.split(joined, np.cumsum(self._lengths[:-1], dtype=np.intp), axis=-1)


def _filled(length: int, word: ArrayLike) -> ArrayLike:
    """Repeat one number, in a type that does not widen the other levels' without need."""
    if type(word) is int:
        return np.full(length, word, np.min_scalar_type(-abs(word) - 1))
    return np.full(length, word) if np.isscalar(word) else word
