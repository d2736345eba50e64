"""The speed of `Code.decode`, on the work of `cargo bench --bench speed -- words`."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import fadelab

# The LLRs of each row.
VALUES = 1 << 23
MIN_SUM = {"rule": "min_sum", "scale": 0.875}
EIGHT_BITS = {"step": 0.5, "channel_bits": 6, "message_bits": 6, "belief_bits": 8}
SHORT = {"length": 576, "rate": 0.5}
ROWS: list[tuple[str, dict[str, Any], float]] = [
    ("built 576, min-sum", {**SHORT, "decoder": MIN_SUM}, 3.5),
    (
        "built 576, min-sum in 8 bits",
        {**SHORT, "decoder": {**MIN_SUM, "fixed_point": EIGHT_BITS}},
        3.5,
    ),
    ("5G (1200, 600), sum-product", {"code": "nr", "length": 1200, "information_bits": 600}, 2.5),
    ("built 65536, min-sum", {"length": 65536, "rate": 0.5, "decoder": MIN_SUM}, 2.0),
    ("5G polar (512, 256)", {"code": "nr_polar", "length": 512, "information_bits": 256}, 3.0),
    ("LTE turbo 1024", {"code": "lte_turbo", "information_bits": 1024}, 1.5),
]


def shortest(work: Callable[[], object]) -> float:
    """Give the least processor time of at least three calls and about a second."""
    times: list[float] = []
    while len(times) < 3 or sum(times) < 0.7:
        start = time.thread_time()
        work()
        times.append(time.thread_time() - start)
    return min(times)


def main() -> None:
    print(f"{'Mbit/s of data, from LLRs in':<36}{'float32':>9}{'float64':>9}")
    for work, fields, ebn0_db in ROWS:
        code, rng = fadelab.Code(**fields), np.random.default_rng(0)
        data = rng.integers(0, 2, (VALUES // code.n, code.k))
        mean = 4 * code.rate * 10 ** (ebn0_db / 10)
        llrs = rng.normal(mean * (1 - 2 * code.encode(data)), np.sqrt(2 * mean))
        fer = (code.decode(llrs) != data).any(axis=1).mean()
        assert fer <= 0.01, f"{work}: a FER of {fer}"
        times = [shortest(partial(code.decode, it)) for it in (llrs.astype(np.float32), llrs)]
        print(f"{work:<36}" + "".join(f"{data.size / it / 1e6:9.1f}" for it in times))


if __name__ == "__main__":
    main()
