"""Columns as a DataFrame, with the same types whatever the rows."""

from typing import TYPE_CHECKING, Any

from fadelab import _native
from fadelab._places import ATTRIBUTE, key_of

if TYPE_CHECKING:
    import pandas as pd

# A count that may be empty is an Int64, since a float would round it.
RESULTS = {
    "job": "int64",
    **dict.fromkeys(["level", "frames", "errors"], "Int64"),
    **dict.fromkeys(["esn0_db", "ebn0_db", "x", "value", "low", "high"], "float64"),
    **dict.fromkeys(["name", "quantity", "status", "variant"], "text"),
}
JOBS = {
    **dict.fromkeys(["job", "priority", "engine_version"], "int64"),
    **dict.fromkeys(["name", "status", "note", "variant"], "text"),
    **dict.fromkeys(["submitted_at", "ended_at"], "time"),
    "progress": "float64",
    "study": "Int64",
}


def table(
    columns: list[tuple[str, list[Any]]], types: dict[str, str], place: _native.Place
) -> "pd.DataFrame":
    """Make a table that remembers where its jobs are. A column without a type is a swept key."""
    import pandas as pd

    frame = pd.DataFrame({name: _column(values, types.get(name)) for name, values in columns})
    frame.attrs[ATTRIBUTE] = key_of(place)
    return frame


def _column(values: list[Any], kind: str | None) -> "pd.Series[Any]":
    import pandas as pd

    if kind == "time":
        return pd.to_datetime(pd.Series(values, dtype="float64"), unit="s", utc=True)
    kind = kind or _swept_type([value for value in values if value is not None])
    if kind == "boolean":
        values = [None if value is None else value == "true" for value in values]
    if kind == "text":
        # pandas then takes the type that is usual for text in its version.
        texts = [None if value is None else str(value) for value in values]
        return pd.Series(texts, dtype=None if texts else "str")
    return pd.Series(values, dtype=kind)


def _swept_type(values: list[Any]) -> str:
    if all(isinstance(value, int) for value in values):
        return "Int64" if max(values, default=0) < 2**63 else "UInt64"
    if all(isinstance(value, int | float) for value in values):
        return "float64"
    return "boolean" if set(values) <= {"true", "false"} else "text"
