"""The designer."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from fadelab import _fields, _native
from fadelab._block import written_call
from fadelab._fields import Experiment, PathLike, Real, Whole
from fadelab._jobs import thread_count
from fadelab._places import Connection
from fadelab._progress import Display, Shown
from fadelab._warnings import warn

# The arguments that do not describe the design.
OTHERS = ("link", "database", "coordinator", "token", "tls_ca", "threads", "progress")


@dataclass(frozen=True)
class Design:
    """A scheme, and the reasons for it. Printing it shows those.

    Attributes:
        experiment: An error-rate experiment, which `run` and `Code.from_experiment` take.
        rate: Information bits per symbol.
        pilot_only_rate: Those of the best scheme with one code and only pilots to help it. None on
            a channel without memory, and for PSAM.
        verdict: "confirmed" if the whole interval of its FER is under `word_error`, "not_shown" if
            the frames were too few to tell, "missed", or "not_simulated".
        explanation: Plain text with small tables.
        toml: An experiment file, with the explanation as its opening comment.
    """

    experiment: dict[str, Any] = field(repr=False)
    rate: float
    pilot_only_rate: float | None
    verdict: Literal["confirmed", "not_shown", "missed", "not_simulated"]
    explanation: str = field(repr=False)
    toml: str = field(repr=False)

    def save(self, path: PathLike) -> None:
        """Write `toml` to a file."""
        Path(path).write_text(self.toml, encoding="utf-8")

    def __str__(self) -> str:
        return self.explanation


def design(
    link: Experiment | None = None,
    *,
    alpha: Real | None = None,
    quantizer_levels: Whole | None = None,
    modulation: str | None = None,
    esn0_db: Real | None = None,
    rate: Real | str | None = None,
    interleaver: Literal["binary_weighted", "random", "rectangular", "psam"] | None = None,
    levels: Whole | Literal["best"] | None = None,
    repeats: Whole | None = None,
    length: Whole | None = None,
    delay: Whole | None = None,
    receiver: Literal["sed", "ied"] | None = None,
    feedback: Literal["decisions", "soft"] | None = None,
    schedule: Literal["layered", "flooding"] | None = None,
    iterations: Whole | None = None,
    rounds: Whole | None = None,
    passes: Whole | None = None,
    code_family: Literal["best", "ldpc", "polar"] | None = None,
    codes: Literal["standard", "matched"] | None = None,
    max_degree: Whole | None = None,
    word_error: Real | None = None,
    ber: Real | None = None,
    until_shown: bool = False,
    back_off: Real | None = None,
    tunnel: Real | None = None,
    survey_frames: Whole | None = None,
    confirm_frames: Whole | None = None,
    database: PathLike | None = None,
    coordinator: str | None = None,
    token: str | None = None,
    tls_ca: PathLike | None = None,
    threads: Whole | None = None,
    progress: Shown = True,
) -> Design:
    """Design a scheme for a channel, and test it by simulation.

    The options and their defaults are those of `fadelab design`. A scheme that misses its error
    rate is still returned, with a warning.

    Args:
        link: A dict or a path. Its `modulation`, `channel`, `receiver_model` and a single `esn0_db`
            are used.
        alpha: In place of `link`: Gauss-Markov fading with this amplitude correlation.
        quantizer_levels: With `alpha`: the levels per real dimension.
        modulation: Such as "16qam", in place of the constellation of `link`.
        esn0_db: Design for the highest rate at this Es/N0.
        rate: Design for this overall rate: at the lowest Es/N0, or with `esn0_db` for the widest
            margin.
        interleaver: The family to choose from.
        levels: How many, pilots included.
        repeats: For "binary_weighted" with a number of `levels`, in place of a search.
        length: The most symbols of a frame.
        delay: In place of `length`: fit the rates closely to `word_error`.
        receiver: Separate or iterative estimation and decoding.
        feedback: What a level that fails hands on.
        schedule: Of the LDPC decoder.
        iterations: Its most iterations in a round.
        rounds: For "ied": the most rounds for each level.
        passes: For soft feedback: the most passes over the levels.
        code_family: The kind of codes.
        codes: LDPC degrees for any channel, or matched to each level's LLRs.
        max_degree: For matched codes: the largest degree of a bit.
        word_error: The share of frames that may fail.
        ber: A BER that the confirming run must meet as well.
        until_shown: Run as many frames as it takes to show `word_error`.
        back_off: Bits that are taken from each level's limit.
        tunnel: The width of the EXIT tunnel, for standard codes under an iterative receiver.
        survey_frames: Frames of each information measure.
        confirm_frames: Frames of the confirming run. 0 leaves the rates as the rules give them.
        database: As for `run`.
        coordinator: As for `run`.
        token: As for `run`.
        tls_ca: As for `run`.
        threads: As for `run`.
        progress: As for `run`.
    """
    arguments = dict(locals())
    options = {
        name: _fields.plain(value, name)
        for name, value in arguments.items()
        if name not in OTHERS and value is not None and value is not False
    }
    if (link is None) == (alpha is None) or (link is not None and quantizer_levels is not None):
        raise ValueError("give `link`, or else `alpha` with or without `quantizer_levels`")
    place = Connection(database, coordinator, token, tls_ca).place()
    source = None if link is None else _fields.source(link)
    given = [] if link is None else [_fields.plain(link, "")]
    call = "  " + written_call("fadelab.design", *given, **options)
    with Display(progress, "the same call goes on from here") as display:
        made = _native.design(
            place, source, _fields.flags(options), call, thread_count(threads), display
        )
    if made["verdict"] == "missed":
        advice = "Try a longer frame, fewer levels or more `back_off`"
        warn([f"the scheme was not shown to meet its error rate. {advice}"])
    return Design(**{**made, "experiment": json.loads(made["experiment"])})
