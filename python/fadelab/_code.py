"""Codes, with their decoders."""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fadelab import _arrays, _fields, _native
from fadelab._arrays import Bits, Llrs
from fadelab._block import Block
from fadelab._constellation import Constellation, modulation_of
from fadelab._fields import Experiment, Real, Whole
from fadelab._llrs import certain
from fadelab._warnings import warn

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# Fields are judged as the only level of an experiment, which the user has not written.
AROUND_A_LEVEL = re.compile(r"^ber(\.levels(\[0\])?)?(\.|: )")


@dataclass(frozen=True, eq=False)
class Decoded:
    """All that a decoder says of some words.

    Attributes:
        bits: The decided data, [frames, k].
        posterior: The LLRs of the bits sent, after decoding, [frames, n]. A polar decoder has no
            soft output, so its LLRs are those of `certain` for the decided word.
        extrinsic: What the code alone says of each bit sent: a detector's next priors. A turbo or
            convolutional decoder's `scale` is in it. None for a polar code.
        iterations: Those spent on each word, [frames]. 0 if the decoder does not iterate.
        passed: Whether each word's checks or CRC hold, [frames]. None if the code has neither.
    """

    bits: Bits
    posterior: Llrs
    extrinsic: Llrs | None
    iterations: NDArray[np.int64]
    passed: NDArray[np.bool_] | None


class Code(Block):
    """An LDPC, polar, convolutional or turbo code of k data bits and n bits sent.

    Args:
        code: The name of a standard's code or of a family. Without it the code is an LDPC code.
        modulation: A constellation or its name, for which 5G's LDPC code interleaves its bits.
        **fields: Those of a level, such as `length`, `rate`, `file` and `decoder`.
            `matrix` takes an array or a SciPy sparse matrix, with a row for each check.
            As in a file, `puncture` and `shorten` count columns from 1, and `generators` are octal
            digits, as in ["133", "171"].

    >>> code = Code(code="nr", length=1200, information_bits=600)
    >>> bits = np.ones((3, code.k), int)
    >>> llrs = 4.0 * (1 - 2 * code.encode(bits))
    >>> bool((code.decode(llrs, iterations=20) == bits).all())
    True
    """

    def __init__(
        self,
        code: str | None = None,
        *,
        modulation: Constellation | str | None = None,
        **fields: Any,
    ) -> None:
        level = _fields.plain({"code": code, **fields}, "")
        sections = {"modulation": modulation_of(modulation, "modulation"), "ber.levels": [level]}
        with _as_fields_of_a_level():
            native = _native.Code(_fields.source(sections), None, False, "Give `design_esn0_db`")
        if isinstance(level.get("file"), str):
            level["file"] = str(Path(level["file"]).absolute())
        self._take(native, partial(Code, modulation=modulation, **level))

    @classmethod
    def from_experiment(
        cls,
        experiment: Experiment,
        level: Whole | None = None,
        *,
        esn0_db: Real | None = None,
        set: Mapping[str, Any] | None = None,
    ) -> "Code":
        """Give the code and the decoder that a job would have at one level.

        Args:
            experiment: A dict or a path.
            level: From 1, as in the results. It may be left out if only one level has a code.
            esn0_db: The point, for a polar code that is made anew for each SNR.
            set: As for `run`. It can choose one value of a sweep.
        """
        number = None if level is None else _fields.whole(level, "level", 1, 2**32)
        snr = _fields.real(esn0_db, "esn0_db")
        source = _fields.source(experiment, set, None if snr is None else {"esn0_db": snr})
        native = _native.Code(source, number, snr is not None, "Give `esn0_db`")
        code, kept = cls.__new__(cls), _fields.plain(experiment, "")
        kept = str(Path(kept).absolute()) if isinstance(kept, str) else kept
        code._take(native, partial(Code.from_experiment, kept, level=number, esn0_db=snr, set=set))
        return code

    def _take(self, native: _native.Code, call: partial["Code"]) -> None:
        self._native, self._call = native, call
        self._with_decoder = lru_cache(maxsize=16)(partial(_with_decoder, native))
        warnings = filter(None, [*native.warnings, native.decoder_warning])
        warn(AROUND_A_LEVEL.sub("", text) for text in warnings)

    def _as_fields(self) -> dict[str, Any]:
        given = self._call.keywords if self._call.func is Code else self.fields
        return {name: value for name, value in given.items() if name != "modulation"}

    def __reduce__(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return _made_again, (self._call, self._native.fields)

    @property
    def n(self) -> int:
        """The bits sent."""
        return self._native.length

    @property
    def k(self) -> int:
        """The data bits. A CRC does not count."""
        return self._native.information_bits

    @property
    def rate(self) -> float:
        """The true rate, k / n."""
        return self.k / self.n

    @property
    def fields(self) -> dict[str, Any]:
        """The level's fields, with its defaults, its degrees and its decoder filled in.

        A code from an experiment may also depend on its link.
        """
        fields: dict[str, Any] = json.loads(self._native.fields)
        if fields.pop("matrix_hash", None) is not None:
            fields["matrix"] = self._native.matrix_text()
        modulation = modulation_of(self._call.keywords.get("modulation"), "modulation")
        return fields if modulation is None else {**fields, "modulation": dict(modulation)}

    def encode(self, bits: ArrayLike) -> Bits:
        """Turn data [frames, k] into codewords [frames, n]."""
        given = _arrays.bits(bits, "bits")
        return _arrays.shaped_as(given, self._native.encode(_arrays.rows(given)).view(np.int8))

    def decode(self, llrs: ArrayLike, **decoder: Any) -> Bits:
        """Turn LLRs [frames, n] into decided data [frames, k].

        Args:
            llrs: They may be infinite. Contiguous float32 and float64 are read without a copy.
            **decoder: Fields of the decoder for this call, such as `iterations`, `rule` or `list`.
        """
        given = _arrays.llrs_or_doubles(llrs, "llrs")
        bits = self._decoder(decoder).decode(_arrays.rows(given))
        return _arrays.shaped_as(given, bits.view(np.int8))

    def decode_soft(self, llrs: ArrayLike, **decoder: Any) -> Decoded:
        """As `decode`, with soft output, the iterations and the checks. Each call starts anew."""
        given = _arrays.llrs_or_doubles(llrs, "llrs")
        native = self._decoder(decoder)
        bits, posterior, extrinsic, iterations, passed = native.decode_soft(_arrays.rows(given))
        if not native.has_soft_output:
            posterior = certain(native.encode(bits))
        return Decoded(
            _arrays.shaped_as(given, bits.view(np.int8)),
            _arrays.shaped_as(given, posterior),
            _arrays.shaped_as(given, extrinsic) if native.has_soft_output else None,
            iterations.astype(np.int64).reshape(given.shape[:-1]),
            passed.view(np.bool_).reshape(given.shape[:-1]) if native.detects_errors else None,
        )

    def _decoder(self, changes: dict[str, Any]) -> _native.Code:
        if not changes:
            return self._native
        # A list of 1 forgets this field, which a longer one needs again.
        kept = {"adaptive": self._call.keywords.get("decoder", {}).get("adaptive")}
        return self._with_decoder(json.dumps(_fields.plain({**kept, **changes}, "decoder")))

    @property
    def matrix(self) -> "csr_array[np.int32]":
        """An LDPC code's parity-check matrix, with its rows in the order of decoding.

        A column that is in neither `sent_columns` nor `shortened_columns` is punctured.
        """
        from scipy.sparse import csr_array

        checks = self._checks
        ones, starts = np.array(checks["ones"], np.int32), np.array(checks["row_starts"], np.int32)
        shape = (len(starts) - 1, checks["columns"])
        matrix = csr_array((np.ones_like(ones), ones, starts), shape=shape)
        matrix.sort_indices()
        return matrix

    @property
    def sent_columns(self) -> NDArray[np.intp]:
        """The column of `matrix` for each of the n bits sent, from 0."""
        return np.array(self._checks["sent"], np.intp)

    @property
    def data_columns(self) -> NDArray[np.intp]:
        """The column of `matrix` for each of the k data bits, from 0."""
        return np.array(self._checks["data"], np.intp)

    @property
    def shortened_columns(self) -> NDArray[np.intp]:
        """The columns of `matrix` that are always 0 and are not sent, from 0."""
        return np.array(self._checks["shortened"], np.intp)

    @property
    def frozen(self) -> NDArray[np.intp]:
        """A polar code's frozen bits, from 0."""
        frozen = self._native.frozen()
        if frozen is None:
            raise AttributeError("only a polar code has frozen bits")
        return np.array(frozen, np.intp)

    @cached_property
    def _checks(self) -> "_native._ParityChecks":
        checks = self._native.parity_checks()
        if checks is None:
            raise AttributeError("only an LDPC code has a parity-check matrix")
        return checks


def _with_decoder(code: _native.Code, changes: str) -> _native.Code:
    with _as_fields_of_a_level():
        changed = code.with_decoder(_fields.source({"ber.decoder": json.loads(changes)}))
    if changed.decoder_warning not in (None, code.decoder_warning):
        warn([str(changed.decoder_warning)])
    return changed


def _made_again(call: Callable[[], Code], fields: str) -> Code:
    """Unpickle a code, whose files are read again."""
    code = call()
    if code._native.fields != fields:
        raise ValueError(f"{code!r} is not the code that was pickled: one of its files has changed")
    return code


@contextmanager
def _as_fields_of_a_level() -> Iterator[None]:
    try:
        yield
    except ValueError as refusal:
        problem = str(refusal)
        if problem.startswith(("the experiment has no code", "ber.levels: carries no data")):
            problem = "rate: must be above 0 and below 1. Pilots and uncoded bits have no code"
        raise ValueError(AROUND_A_LEVEL.sub("", problem)) from None
