"""The module that ../src makes. Its arrays are contiguous, with a row for each frame."""

from typing import Any, Final, Literal, TypeAlias, TypedDict, final, type_check_only

import numpy as np
from numpy.typing import NDArray

from fadelab._plot import Kept
from fadelab._progress import Display

__all__ = [
    "ENGINE_VERSION",
    "VERSION",
    "Channel",
    "Chart",
    "Code",
    "Constellation",
    "Detector",
    "Error",
    "Interleaver",
    "Place",
    "Source",
    "Study",
    "cancel",
    "command",
    "design",
    "list_jobs",
    "plot",
    "results",
    "run",
    "submit",
    "wait",
]

_Bits: TypeAlias = NDArray[np.uint8]
_Llrs: TypeAlias = NDArray[np.float32]
_Reals: TypeAlias = NDArray[np.floating[Any]]
_Symbols: TypeAlias = NDArray[np.complex64]
_Columns: TypeAlias = list[tuple[str, list[Any]]]
_Table: TypeAlias = tuple[_Columns, list[str]]

@type_check_only
class _ParityChecks(TypedDict):
    columns: int
    row_starts: list[int]
    ones: list[int]
    sent: list[int]
    data: list[int]
    shortened: list[int]

@type_check_only
class _Design(TypedDict):
    experiment: Any
    rate: float
    pilot_only_rate: float | None
    verdict: Literal["confirmed", "not_shown", "missed", "not_simulated"]
    explanation: str
    toml: str

VERSION: Final[str]
ENGINE_VERSION: Final[int]

class Error(RuntimeError):
    """A job failed or was cancelled, or its coordinator or database is out of reach."""

@final
class Source:
    def __new__(cls, path: str | None, tables: str, changes: list[tuple[str, str]]) -> Source: ...

@final
class Study:
    def __new__(cls, sources: list[Source], as_searches: bool) -> Study: ...
    @property
    def warnings(self) -> list[str]: ...
    @property
    def has_only_searches(self) -> bool: ...

@final
class Place:
    def __new__(
        cls,
        database: str | None,
        coordinator: str | None,
        token: str | None,
        tls_ca: str | None,
        needs_coordinator: bool,
    ) -> Place: ...
    def with_credentials(self, token: str | None, tls_ca: str | None) -> Place: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Chart:
    def svg(self) -> bytes: ...
    def png(self) -> bytes: ...
    def save(self, path: str) -> None: ...

@final
class Code:
    def __new__(cls, source: Source, level: int | None, has_snr: bool, snr_advice: str) -> Code: ...
    @property
    def fields(self) -> str: ...
    @property
    def warnings(self) -> list[str]: ...
    @property
    def decoder_warning(self) -> str | None: ...
    @property
    def length(self) -> int: ...
    @property
    def information_bits(self) -> int: ...
    @property
    def is_scrambled(self) -> bool: ...
    @property
    def has_soft_output(self) -> bool: ...
    @property
    def detects_errors(self) -> bool: ...
    def with_decoder(self, changes: Source) -> Code: ...
    def parity_checks(self) -> _ParityChecks | None: ...
    def matrix_text(self) -> str | None: ...
    def frozen(self) -> list[int] | None: ...
    def encode(self, bits: _Bits) -> _Bits: ...
    def decode(self, llrs: _Reals) -> _Bits: ...
    def decode_soft(
        self, llrs: _Reals
    ) -> tuple[_Bits, _Llrs, _Llrs, NDArray[np.uint32], _Bits]: ...

@final
class Constellation:
    def __new__(cls, source: Source) -> Constellation: ...
    @property
    def bits_per_symbol(self) -> int: ...
    def points(self) -> _Symbols: ...
    def map(self, bits: _Bits) -> _Symbols: ...

@final
class Channel:
    def __new__(cls, source: Source) -> Channel: ...
    def transmit(
        self,
        symbols: _Symbols,
        esn0_db: float | None,
        seed: int,
        first_frame: int,
        wants_gains: bool,
    ) -> tuple[_Symbols, _Symbols]: ...

@final
class Detector:
    def __new__(cls, source: Source) -> Detector: ...
    def detect(
        self, samples: _Symbols, esn0_db: float | None, priors: _Llrs | None, gains: _Symbols | None
    ) -> _Llrs: ...

@final
class Interleaver:
    def __new__(cls, source: Source, levels: list[tuple[int, bool]]) -> Interleaver: ...
    @property
    def is_random(self) -> bool: ...
    def positions(self, frames: int, first_frame: int) -> NDArray[np.uint32]: ...

def command(arguments: list[str]) -> int: ...
def run(
    place: Place, study: Study, threads: str | None, display: Display, answers_only: bool
) -> _Table: ...
def submit(
    place: Place, study: Study, priority: int, request_id: str, display: Display
) -> tuple[list[int], int | None]: ...
def wait(place: Place, targets: list[str], display: Display) -> _Table: ...
def results(place: Place, targets: list[str], display: Display) -> _Table: ...
def cancel(place: Place, targets: list[str], display: Display) -> None: ...
def list_jobs(place: Place, limit: int, display: Display) -> _Columns: ...
def design(
    place: Place,
    link: Source | None,
    flags: list[str],
    written_by: str,
    threads: str | None,
    display: Display,
) -> _Design: ...
def plot(
    place: Place,
    targets: list[str],
    kept: list[Kept] | None,
    levels: bool,
    flags: list[str],
    display: Display,
) -> Chart: ...
