"""Symbols to samples."""

from functools import partial
from typing import Any

from numpy.typing import ArrayLike

from fadelab import _arrays, _fields, _native
from fadelab._arrays import Symbols
from fadelab._block import Block
from fadelab._fields import Real, Whole


class Channel(Block):
    """y = h x + w, or any other channel that an experiment can name.

    Args:
        kind: Such as "awgn", "rayleigh", "gauss_markov", "clarke", "isi" or "bsc".
        **fields: That kind's fields. Without `kind`, they are an experiment's `channel` section.

    >>> channel = Channel("gauss_markov", alpha=0.99, quantizer_levels=6)
    >>> channel.transmit([[1, -1, 1j]], esn0_db=10, seed=1).shape
    (1, 3)
    """

    def __init__(self, kind: str | None = None, /, **fields: Any) -> None:
        self._section = _fields.section(kind, fields, "channel")
        self._native = _native.Channel(_fields.source({"channel": self._section}))
        self._call = partial(Channel, **self._section)

    def transmit(
        self,
        symbols: ArrayLike,
        esn0_db: Real | None = None,
        *,
        seed: Whole,
        first_frame: Whole = 0,
    ) -> Symbols:
        """Turn symbols [frames, t] into samples [frames, t].

        Under "isi" a frame has one more sample for each tap after the first.

        Args:
            symbols: Any complex numbers. A binary channel takes 1 and -1, and erases to 0.
            esn0_db: The complex noise has the variance 10 ** (-esn0_db / 10), whatever energy the
                symbols have. A binary channel takes none.
            seed: The fading and the noise are those of a job with this seed, channel and Es/N0.
            first_frame: The number of the first row. Each frame has noise of its own, so change
                this or `seed` from one call to the next.
        """
        return self._transmit(symbols, esn0_db, seed, first_frame, False)[0]

    def transmit_with_gains(
        self,
        symbols: ArrayLike,
        esn0_db: Real,
        *,
        seed: Whole,
        first_frame: Whole = 0,
    ) -> tuple[Symbols, Symbols]:
        """As `transmit`, and give each symbol's gain h too.

        The receiver of "rayleigh" and "rician" needs them. On other channels only a genie has them.
        """
        return self._transmit(symbols, esn0_db, seed, first_frame, True)

    def _transmit(
        self,
        symbols: ArrayLike,
        esn0_db: Real | None,
        seed: Whole,
        first_frame: Whole,
        wants_gains: bool,
    ) -> tuple[Symbols, Symbols]:
        given = _arrays.symbols(symbols, "symbols")
        samples, gains = self._native.transmit(
            _arrays.rows(given),
            _fields.real(esn0_db, "esn0_db"),
            _fields.whole(seed, "seed"),
            _fields.whole(first_frame, "first_frame"),
            wants_gains,
        )
        return _arrays.shaped_as(given, samples), _arrays.shaped_as(given, gains)
