"""Experiments, and the command that the package installs."""

import json
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

import pandas as pd

ROOT = Path(__file__).parents[2]
COMMAND = str(Path(sysconfig.get_path("scripts")) / "fadelab")
# No test waits this long unless it has failed.
DEADLINE = 120

CURVE: dict[str, Any] = {
    "name": "curve",
    "ebn0_db": [1, 2],
    "channel": {"awgn": {}},
    "ber": {"levels": [{"length": 256, "rate": 0.5}]},
    "stop": {"max_frames": 200},
}
# Its first point ends at once, and its second never does.
ENDLESS = {**CURVE, "ebn0_db": [0, 12], "stop": {"frame_errors": 10, "max_frames": 1e10}}


def command(*arguments: object) -> str:
    done = subprocess.run(
        [COMMAND, *map(str, arguments)], capture_output=True, text=True, timeout=DEADLINE
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def assert_rows_of_command(rows: pd.DataFrame, *arguments: object) -> None:
    """Compare bit for bit, but for the jobs' ids."""
    printed = json.loads(command(*arguments, "--format", "json"))
    cells = rows.astype(object).where(rows.notna(), None).to_dict("records")
    assert list(rows.columns) == list(printed[0])
    assert [{**row, "job": 0} for row in cells] == [{**row, "job": 0} for row in printed]


def whole_frame(rows: pd.DataFrame, quantity: str) -> pd.DataFrame:
    return rows[(rows.quantity == quantity) & rows.level.isna()]


def flags_of(subcommand: str) -> set[str]:
    """Give the command's options, as keywords."""
    lines = command(subcommand, "--help").partition("Examples:")[0].splitlines()
    words = (line.split()[:2] for line in lines if line.startswith(("  -", "      --")))
    return {it[2:].replace("-", "_") for pair in words for it in pair if it[:2] == "--"} - {"help"}
