"""All that is public."""

from fadelab._channel import Channel
from fadelab._code import Code, Decoded
from fadelab._constellation import Constellation
from fadelab._design import Design, design
from fadelab._detector import Detector
from fadelab._fields import Experiment
from fadelab._interleaver import Interleaver
from fadelab._jobs import cancel, jobs, required_snr, results, run, submit, wait
from fadelab._llrs import certain, decide
from fadelab._native import ENGINE_VERSION, VERSION, Error
from fadelab._places import Jobs, Submission
from fadelab._plot import Figure, plot
from fadelab._progress import Bar, Progress
from fadelab._warnings import FadelabWarning

__version__ = VERSION

__all__ = [
    "ENGINE_VERSION",
    "Bar",
    "Channel",
    "Code",
    "Constellation",
    "Decoded",
    "Design",
    "Detector",
    "Error",
    "Experiment",
    "FadelabWarning",
    "Figure",
    "Interleaver",
    "Jobs",
    "Progress",
    "Submission",
    "__version__",
    "cancel",
    "certain",
    "decide",
    "design",
    "jobs",
    "plot",
    "required_snr",
    "results",
    "run",
    "submit",
    "wait",
]

# Pickles and messages then have the public names.
for _item in map(globals().get, __all__):
    if isinstance(_item, type):
        _item.__module__ = "fadelab"
