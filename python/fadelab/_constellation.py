"""Bits to symbols."""

from functools import cached_property, partial
from typing import Any, Literal

from numpy.typing import ArrayLike

from fadelab import _arrays, _fields, _native
from fadelab._arrays import Llrs, Symbols
from fadelab._block import Block
from fadelab._detection import detect
from fadelab._fields import Real


class Constellation(Block):
    """The symbols that can be sent. Their mean energy is 1.

    With m bits to a symbol, bit j of symbol t is at position m t + j of its frame.

    Args:
        name: "bpsk", "qpsk", "8psk", "16qam", "64qam" or "256qam". The default is BPSK.
        points: In place of `name`: a point for each label, whose first bit is the highest.
        demapper: "exact", which is the default, or "max_log".
        interleave: What an `Interleaver` deals to the levels: "symbols" by default, or "bits".

    >>> (Constellation("qpsk").map([0, 0, 1, 0]) * 2**0.5).round().tolist()
    [(1+1j), (-1+1j)]
    """

    def __init__(
        self,
        name: str | None = None,
        *,
        points: ArrayLike | None = None,
        demapper: Literal["exact", "max_log"] | None = None,
        interleave: Literal["symbols", "bits"] | None = None,
    ) -> None:
        given = {"name": name, "points": points, "demapper": demapper, "interleave": interleave}
        self._section: dict[str, Any] = _fields.plain(given, "modulation")
        self._native = _native.Constellation(_fields.source({"modulation": self._section}))
        self._call = partial(Constellation, **self._section)

    @property
    def points(self) -> Symbols:
        """The symbol of each label."""
        return self._native.points()

    @property
    def bits_per_symbol(self) -> int:
        """The bits of a label."""
        return self._native.bits_per_symbol

    def map(self, bits: ArrayLike) -> Symbols:
        """Turn bits [frames, m t] into symbols [frames, t]."""
        given = _arrays.bits(bits, "bits")
        return _arrays.shaped_as(given, self._native.map(_arrays.rows(given)))

    def demap(
        self,
        samples: ArrayLike,
        esn0_db: Real,
        *,
        priors: ArrayLike | None = None,
        gains: ArrayLike | None = None,
    ) -> Llrs:
        """Turn samples y = h x + w [frames, t] into extrinsic LLRs [frames, m t].

        Args:
            samples: Each is read alone. For a channel with memory, use a `Detector`.
            esn0_db: The complex noise w has the variance 10 ** (-esn0_db / 10).
            priors: An LLR for each bit. A bit's own prior never enters its LLR.
            gains: Each sample's h. The default is 1.
        """
        detector = self._unfaded if gains is None else self._faded
        return detect(detector, samples, esn0_db, priors, gains)

    @cached_property
    def _unfaded(self) -> _native.Detector:
        return self._demapper("awgn")

    @cached_property
    def _faded(self) -> _native.Detector:
        return self._demapper("rayleigh")

    def _demapper(self, channel: str) -> _native.Detector:
        return _native.Detector(
            _fields.source({"modulation": self._section, "channel": {channel: {}}})
        )


def modulation_of(constellation: object, name: str) -> dict[str, Any] | None:
    """Give the `modulation` section of an argument that may be a name."""
    if isinstance(constellation, Constellation):
        return constellation._section
    if isinstance(constellation, str):
        return {"name": str(constellation)}
    if constellation is None or isinstance(constellation, dict):
        return constellation
    raise ValueError(f"{name}: must be a Constellation or its name, not {constellation!r:.60}")
