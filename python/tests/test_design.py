"""The designer."""

import inspect
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from support import assert_rows_of_command, command, flags_of

import fadelab

AWGN = {"channel": {"awgn": {}}}


def test_it_takes_each_option_of_the_command() -> None:
    parameters = set(inspect.signature(fadelab.design).parameters)
    assert parameters == flags_of("design") - {"out"} | {"link", "progress"}


def test_its_scheme_is_the_commands_and_runs() -> None:
    options = {"esn0_db": 6, "levels": 3, "length": 3e3, "word_error": 0.1, "survey_frames": 16}
    options |= {"confirm_frames": np.int64(100), "code_family": "ldpc"}
    link = {"channel.gauss_markov": {"alpha": 0.99, "quantizer_levels": 2}}
    made = fadelab.design(link, **options)
    flags = [f"--{name.replace('_', '-')}={value:g}" for name, value in list(options.items())[:-1]]
    printed = command(
        "design", "--alpha=0.99", "--quantizer-levels=2", "--code-family=ldpc", *flags
    )
    assert made.toml.partition("\n\n")[2] == printed.partition("\n\n")[2]
    assert "fadelab.design({'channel'" in str(made)
    assert made.verdict in ("confirmed", "not_shown")

    levels = made.experiment["ber"]["levels"]
    codes = [fadelab.Code.from_experiment(made.experiment, level) for level in (2, 3)]
    assert made.rate == sum(code.k for code in codes) / sum(level["length"] for level in levels)
    made.save("made.toml")
    rows = fadelab.run(made.experiment, set={"name": "made"})
    assert_rows_of_command(rows, "run", "made.toml", "--set=name=made", "--database=other.db")


@pytest.mark.parametrize(
    ("link", "options", "message"),
    [
        (None, {"esn0_db": 3}, "give `link`, or else `alpha`"),
        (AWGN, {"esn0_db": 3, "alpha": 0.9}, "give `link`, or else `alpha`"),
        (AWGN, {"esn0_db": 3, "receiver": "fast"}, "'receiver'.*sed, ied"),
        (AWGN, {"esn0_db": 3, "length": 10.5}, "'length'"),
        (AWGN, {"esn0_db": 3, "word_error": 2}, "`word_error`"),
        (AWGN, {"esn0_db": 3, "length": 1000, "delay": 1000}, "'(delay|length)' cannot be used"),
        (AWGN, {"esn0_db": np.nan}, "^esn0_db: must be a finite number"),
        (AWGN, {"esn0_db": [1, 2]}, "esn0_db"),
        (None, {"esn0_db": 3, "alpha": 2}, "alpha: is 2"),
    ],
)
def test_a_bad_option_is_refused_before_any_work(
    link: dict[str, Any] | None, options: dict[str, Any], message: str
) -> None:
    with pytest.raises(ValueError, match=message):
        fadelab.design(link, **options)
    assert not list(Path().iterdir())
