"""What a user should hear, although the work goes on."""

import inspect
import warnings
from collections.abc import Iterable


class FadelabWarning(UserWarning):
    """Input that is valid but surely not meant, or a result that falls short of its target."""


def warn(messages: Iterable[str]) -> None:
    """Raise each as a warning about the user's own line."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, FadelabWarning, stacklevel=level)
