"""Monte-Carlo simulation of coded links, on one machine or a cluster.

Jobs take an experiment, as a dict or a file, and give a pandas DataFrame:
`run`, `required_snr`, `submit`, `wait`, `cancel`, `results`, `jobs`, `design` and `plot`.

Blocks are the parts of a link, on NumPy arrays with a row for each frame:
`Code`, `Interleaver`, `Constellation`, `Channel` and `Detector`.

An LLR is ln P(0) / P(1), and BPSK sends 0 as +1. Bad input raises a ValueError that names it.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fadelab._api import *  # noqa: F403
else:
    # The command lives in this package too, and should not wait for NumPy and pandas.
    def __getattr__(name: str) -> object:
        if name == "__all__" or name == "__version__" or not name.startswith("_"):
            api = import_module("fadelab._api")
            if name == "__all__" or name in api.__all__:
                return getattr(api, name)
        raise AttributeError(f"module 'fadelab' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __getattr__("__all__")
