"""From a user's values to those that an experiment file could hold. Rust judges the fields."""

import copy
import json
import math
import numbers
import os
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from fadelab import _native
from fadelab._block import Block
from fadelab._matrices import is_sparse, matrix_text

PathLike: TypeAlias = str | os.PathLike[str]
Experiment: TypeAlias = Mapping[str, Any] | PathLike
Real: TypeAlias = float | Fraction | np.floating[Any] | np.integer[Any]
Whole: TypeAlias = int | np.integer[Any]

# No list of an experiment may be this long, and no table this deep.
MOST_ENTRIES = 1 << 22
MOST_DEPTH = 32


def source(experiment: Experiment, *changes: Mapping[str, Any] | None) -> _native.Source:
    """Take a path or tables, and changes such as those of `set`."""
    changed = []
    for table in (it for it in changes if it is not None):
        if not isinstance(table, Mapping):
            raise ValueError('set: must be a dict, such as {"ber.decoder.iterations": 20}')
        if unset := [key for key, value in table.items() if value is None]:
            raise ValueError(f"set: {unset[0]}: is None, but `set` cannot remove a field")
        changed += [(key, json.dumps(value)) for key, value in _table(table, "", True).items()]
    if isinstance(experiment, Mapping):
        return _native.Source(None, json.dumps(plain(experiment, "")), changed)
    if isinstance(experiment, str | os.PathLike):
        return _native.Source(os.fspath(experiment), "{}", changed)
    raise ValueError(f"experiment: must be a dict or a path, not {type(experiment).__name__}")


def section(kind: str | None, fields: Mapping[str, Any], name: str) -> dict[str, Any]:
    """Take a section as its kind with that kind's fields, or else as it is written."""
    if kind is not None and not isinstance(kind, str):
        raise ValueError(f"{name}: its kind must be a name, not {type(kind).__name__}")
    table: dict[str, Any] = plain(fields if kind is None else {kind: fields}, name)
    return table


def plain(value: Any, path: str) -> Any:
    """Convert to dicts, lists, numbers and text. `path` names the value in an error."""
    if path.count(".") + path.count("[") > MOST_DEPTH:
        raise ValueError(f"{path:.60}...: is nested too deeply")
    if isinstance(value, str | os.PathLike):
        return os.fspath(value)
    if isinstance(value, Block) and (fields := value._as_fields()) is not None:
        return copy.deepcopy(fields)
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, numbers.Complex):
        number = _number(value, path)
        is_real_point = _last_word(path) == "points" and not isinstance(number, dict)
        return {"re": number} if is_real_point else number
    if isinstance(value, Mapping) and not is_sparse(value):
        return _table(value, path, _last_word(path) in ("sweep", "variants"))
    if _last_word(path) == "matrix" and _dimensions(value) < 3:
        return matrix_text(value, path)
    if is_sparse(value) or hasattr(value, "__array__"):
        value = _array(value, path)
        if value.ndim == 0 and value.dtype != object:
            return plain(value[()], path)
    if not isinstance(value, Sequence | np.ndarray) or isinstance(value, bytes | bytearray):
        found = "None" if value is None else type(value).__name__
        raise ValueError(f"{path}: must be a number, text, a list or a dict, not {found}")
    _check_size(len(value), path)
    return [plain(entry, f"{path}[{index}]") for index, entry in enumerate(value)]


def real(value: Real | None, name: str) -> float | None:
    """Convert an argument that is one number, if it is given."""
    number = plain(value, name) if _is_one_number(value) else value
    if number is not None and type(number) not in (int, float):
        raise ValueError(f"{name}: must be one number, not {value!r:.60}")
    return None if number is None else float(number)


def whole(value: Whole, name: str, least: int = 0, most: int = 2**64 - 1) -> int:
    """Convert an argument that is a count or a seed. 1e4 is one too."""
    number = plain(value, name) if _is_one_number(value) else ""
    if type(number) not in (int, float) or number != int(number) or not least <= number <= most:
        raise ValueError(f"{name}: is {value!r:.60}, but must be whole, from {least} to {most}")
    return int(number)


def flags(options: Mapping[str, Any]) -> list[str]:
    """Write keywords as the command's flags. A list gives its flag once for each entry."""
    written = []
    for name, given in options.items():
        flag = "--" + name.replace("_", "-")
        value = False if given is None else plain(given, name)
        for entry in value if isinstance(value, list) else [value]:
            if isinstance(entry, bool):
                written += [flag] * entry
            elif isinstance(entry, list | dict):
                raise ValueError(f"{name}: must be a number or text, not {given!r:.60}")
            else:
                is_count = isinstance(entry, float) and entry.is_integer() and abs(entry) < 1e19
                written.append(f"{flag}={int(entry) if is_count else entry}")
    return written


def _is_one_number(value: object) -> bool:
    return isinstance(value, numbers.Number) or getattr(value, "shape", None) == ()


def _number(value: numbers.Complex, path: str) -> Any:
    if isinstance(value, numbers.Integral) and abs(int(value)) < 2**64:
        return int(value)
    if not isinstance(value, numbers.Real):
        if _last_word(path) not in ("points", "states"):
            raise ValueError(f"{path}: must be real, not {value}")
        return {"re": plain(value.real, f"{path}.re"), "im": plain(value.imag, f"{path}.im")}
    try:
        # float32(0.1) means 0.1. Its further digits would give the point other noise.
        number = float(str(value)) if isinstance(value, np.floating) else float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise ValueError(f"{path}: must be a finite number, not {number}")
    return number


def _table(given: Mapping[Any, Any], path: str, keys_are_paths: bool) -> dict[str, Any]:
    """Leave out what is None. A dotted key is tables inside each other, as in TOML."""
    table: dict[str, Any] = {}
    for key, value in given.items():
        if not isinstance(key, str):
            raise ValueError(f"{path or 'experiment'}: a key must be text, not {key!r:.60}")
        if value is None:
            continue
        # Python keeps this word for itself.
        name = "lambda" if key == "lambda_" else key
        first, _, rest = (name, "", "") if keys_are_paths else name.partition(".")
        inner = f"{path}.{first}" if path else first
        _merge(table, first, plain({rest: value} if rest else value, inner), inner)
    return table


def _merge(table: dict[str, Any], key: str, value: Any, path: str) -> None:
    if key not in table:
        table[key] = value
    elif isinstance(table[key], dict) and isinstance(value, dict):
        for inner, entry in value.items():
            _merge(table[key], inner, entry, f"{path}.{inner}")
    else:
        raise ValueError(f"{path}: is given twice")


def _last_word(path: str) -> str:
    return path.rpartition(".")[2].partition("[")[0]


def _dimensions(value: Any) -> int:
    """Tell a matrix from a list of them, which is swept. A matrix may be text."""
    lists = 0
    while isinstance(value, list | tuple) and value and lists < 3:
        lists, value = lists + 1, value[0]
    return lists + (2 if isinstance(value, str) else int(getattr(value, "ndim", 0)))


def _array(value: Any, path: str) -> np.ndarray[Any, Any]:
    if np.ma.is_masked(value):
        raise ValueError(f"{path}: has masked entries")
    _check_size(math.prod(getattr(value, "shape", ())), path)
    array = np.asarray(value.toarray() if is_sparse(value) else value)
    if array.dtype.kind in "mM" or (array.ndim == 0 and array.dtype == object):
        raise ValueError(f"{path}: must hold numbers or text, not {array.dtype}")
    # These two give a row as a matrix.
    is_row = (is_sparse(value) or isinstance(value, np.matrix)) and array.shape[:-1] == (1,)
    return array[0] if is_row else array


def _check_size(entries: int, path: str) -> None:
    if entries > MOST_ENTRIES:
        raise ValueError(f"{path}: has {entries} entries, but the limit is {MOST_ENTRIES}")
