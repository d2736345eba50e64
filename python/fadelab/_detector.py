"""Samples and priors to LLRs."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from numpy.typing import ArrayLike

from fadelab import _fields, _native
from fadelab._arrays import Llrs
from fadelab._block import Block
from fadelab._channel import Channel
from fadelab._constellation import Constellation, modulation_of
from fadelab._detection import detect
from fadelab._fields import Real


class Detector(Block):
    """The receiver's front end: a demapper, a BCJR detector or a linear smoother.

    Args:
        channel: What the samples have come through.
        modulation: A constellation, or its name. The default is BPSK.
        receiver_model: That section of an experiment, such as {"lmmse": {}}, its kind alone, or
            the channel to assume. By default the detector is the exact one, which a channel with a
            continuous gain does not have.

    >>> channel = Channel("gauss_markov", alpha=0.99, quantizer_levels=6)
    >>> samples = channel.transmit([1, -1, -1, 1], 20, seed=1)
    >>> llrs = Detector(channel).detect(samples, 20, priors=[float("inf"), 0, 0, 0])  # one pilot
    >>> llrs[1:] < 0
    array([ True,  True, False])
    """

    def __init__(
        self,
        channel: Channel,
        modulation: Constellation | str | None = None,
        *,
        receiver_model: Mapping[str, Any] | Channel | str | None = None,
    ) -> None:
        if not isinstance(channel, Channel):
            raise ValueError(f"channel: must be a Channel, not {channel!r:.60}")
        receiver_model = {receiver_model: {}} if isinstance(receiver_model, str) else receiver_model
        model = None if receiver_model is None else _fields.plain(receiver_model, "receiver_model")
        sections = {
            "channel": channel._section,
            "modulation": modulation_of(modulation, "modulation"),
            "receiver_model": model,
        }
        self._native = _native.Detector(_fields.source(sections))
        self._call = partial(Detector, channel, modulation=modulation, receiver_model=model)

    def detect(
        self,
        samples: ArrayLike,
        esn0_db: Real | None = None,
        *,
        priors: ArrayLike | None = None,
        gains: ArrayLike | None = None,
    ) -> Llrs:
        """Give extrinsic LLRs [frames, bits], each from all samples and the other bits' priors.

        A trellis keeps every state possible, so that it recovers from a wrong decision. So its LLRs
        end near ±80, and strong samples can overrule a prior that is certain.

        Args:
            samples: Whole frames, as `Channel.transmit` gives them.
            esn0_db: What the receiver takes it to be. A binary channel takes none.
            priors: An LLR for each bit: 0 if it is unknown, and `certain` if it is known. By
                default all are unknown. One row serves all frames.
            gains: For "rayleigh" and "rician": each sample's gain, or one for each frame.
        """
        return detect(self._native, samples, esn0_db, priors, gains)
