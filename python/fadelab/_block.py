"""What all blocks share."""

import reprlib
from collections.abc import Callable
from functools import partial
from typing import Any

_BRIEF = reprlib.Repr()
_BRIEF.maxdict, _BRIEF.maxlist, _BRIEF.maxother = 12, 8, 200


class Block:
    """A block never changes, so the call that made it describes it and can make it again."""

    _call: partial[Any]

    def _as_fields(self) -> dict[str, Any] | None:
        """Give what stands for it in an experiment, if anything does."""
        section: dict[str, Any] | None = getattr(self, "_section", None)
        return section

    def __reduce__(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return self._call, ()

    def __repr__(self) -> str:
        return written_call(self._call.func.__qualname__, *self._call.args, **self._call.keywords)


def written_call(function: str, /, *arguments: Any, **keywords: Any) -> str:
    """Write a call on one line, with long values cut short."""
    given = {name: value for name, value in keywords.items() if value is not None}
    words = [*map(_BRIEF.repr, arguments), *(f"{k}={_BRIEF.repr(v)}" for k, v in given.items())]
    return f"{function}({', '.join(words)})"
