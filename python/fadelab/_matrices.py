"""Parity-check matrices as Matrix Market text, which a level's `matrix` may hold."""

import sys
from typing import Any

import numpy as np

# A zero of a base matrix is a shift and must be written out. No base matrix is this large.
LARGEST_DENSE = 1 << 16


def is_sparse(value: object) -> bool:
    """Tell a SciPy sparse matrix, without importing SciPy for those who have none."""
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(value))


def matrix_text(matrix: Any, path: str) -> str:
    """Write rows of checks, or a base matrix. Whether the entries fit is for the reader to say."""
    if is_sparse(matrix):
        ones = matrix.tocoo(copy=True)
        _check_form(ones.shape, ones.data, path)
        # An entry that is stored twice is their sum.
        ones.sum_duplicates()
        return _coordinates(ones.shape, ones.row, ones.col, ones.data)
    try:
        dense = np.asarray(matrix)
    except ValueError:
        raise ValueError(f"{path}: its rows must be equally long") from None
    if np.ma.is_masked(matrix):
        raise ValueError(f"{path}: has masked entries")
    _check_form(dense.shape, dense, path)
    if dense.size > LARGEST_DENSE:
        rows, columns = np.nonzero(dense)
        return _coordinates(dense.shape, rows, columns, dense[rows, columns])
    entries = "\n".join(map(str, dense.T.astype(np.int64).ravel().tolist()))
    return _banner("array", dense.shape) + entries + "\n"


def _check_form(shape: tuple[int, ...], entries: np.ndarray[Any, Any], path: str) -> None:
    if len(shape) != 2:
        raise ValueError(f"{path}: must have rows and columns, but its shape is {shape}")
    if entries.dtype.kind not in "biuf":
        raise ValueError(f"{path}: must hold whole numbers, not {entries.dtype}")
    if entries.dtype.kind != "b" and entries.size > 0:
        is_whole = entries.dtype.kind != "f" or np.all(np.rint(entries) == entries)
        if not (is_whole and -(2**31) < float(entries.min()) <= float(entries.max()) < 2**31):
            raise ValueError(f"{path}: must hold 0 and 1, or the shifts of a base matrix")


def _coordinates(shape: tuple[int, ...], rows: Any, columns: Any, values: Any) -> str:
    entries = zip(rows.tolist(), columns.tolist(), values.astype(np.int64).tolist(), strict=True)
    lines = (f"{row + 1} {column + 1} {value}\n" for row, column, value in entries)
    return _banner("coordinate", (*shape, len(values))) + "".join(lines)


def _banner(layout: str, sizes: tuple[int, ...]) -> str:
    return f"%%MatrixMarket matrix {layout} integer general\n{' '.join(map(str, sizes))}\n"
