"""Charts."""

import inspect
import io
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from support import CURVE, command, flags_of

import fadelab


@pytest.fixture
def rows() -> pd.DataFrame:
    return fadelab.run({**CURVE, "ebn0_db": [0, 1, 2]}, set={"ber.decoder.iterations": [2, 9]})


def texts(figure: fadelab.Figure) -> list[str]:
    elements = ElementTree.fromstring(figure.to_svg()).iter("{http://www.w3.org/2000/svg}text")
    return ["".join(element.itertext()) for element in elements]


def test_it_takes_each_option_of_the_command() -> None:
    assert set(inspect.signature(fadelab.plot).parameters) == flags_of("plot") | {"jobs"}


def test_its_files_are_the_commands(rows: pd.DataFrame) -> None:
    figure = fadelab.plot(
        rows,
        Path("mine.pdf"),
        quantity=["ber", "fer"],
        label=["-a", "b, c"],
        y_limits=(np.float32(1e-4), None),
        x_limits=np.array([-1, 3]),
        width=500,
        bounds=True,
    )
    figure.save("mine.svg")
    flags = ["--quantity=ber,fer", "--label=-a", "--label=b, c", "--y-limits=1e-4:"]
    for name, made in [
        ("theirs.pdf", Path("mine.pdf").read_bytes()),
        ("theirs.svg", Path("mine.svg").read_bytes()),
        ("theirs.png", figure.to_png()),
    ]:
        command("plot", "s1", *flags, "--x-limits=-1:3", "--width=500", "--bounds", "-o", name)
        assert Path(name).read_bytes() == made


def test_only_the_rows_of_a_table_are_drawn(rows: pd.DataFrame) -> None:
    some = rows[(rows.ebn0_db < 2) & (rows["ber.decoder.iterations"] == 9)]
    fewer = fadelab.run({**CURVE, "ebn0_db": [0, 1]}, set={"ber.decoder.iterations": [9]})
    assert fadelab.plot(some).to_svg() == fadelab.plot(fewer.job.iloc[0]).to_svg()
    assert "Frame error rate" in texts(fadelab.plot(rows[rows.quantity == "fer"]))

    through_csv = pd.read_csv(io.StringIO(rows.to_csv()))
    assert fadelab.plot(through_csv).to_svg() == fadelab.plot("s1").to_svg()


def test_the_rows_of_one_level_or_one_quantity_are_named() -> None:
    levels = {"ber": {"levels": [{"length": 256, "rate": 0.5}] * 2}, "interleaver.random": {}}
    rows = fadelab.run({**CURVE, **levels})
    assert "level 2" not in " ".join(texts(fadelab.plot(rows)))
    for kept in [rows.level == 2, (rows.level == 2) & (rows.quantity == "fer")]:
        assert "level 2" in " ".join(texts(fadelab.plot(rows[kept])))
    assert (
        "iterations" in " ".join(texts(fadelab.plot(rows[rows.quantity == "iterations"]))).lower()
    )
    assert "<svg" in fadelab.plot(rows[rows.quantity == "undetected_fer"]).to_svg()
    flips = fadelab.run({"channel.bsc.error": 0.1, "information_rate": {}, "stop.max_frames": 2})
    with pytest.raises(ValueError, match="no SNR, level or x"):
        fadelab.plot(flips[flips.level.isna()])


def test_rows_that_are_not_the_jobs_are_refused(rows: pd.DataFrame) -> None:
    elsewhere = fadelab.run({**CURVE, "seed": 5}, database="other.db")
    changed = [rows.assign(**{name: rows[name] / 2}) for name in ["value", "ebn0_db", "high"]]
    for table in [*changed, pd.concat([rows, elsewhere])]:
        with pytest.raises(ValueError, match="not as that job has it"):
            fadelab.plot(table)
    with pytest.raises(ValueError, match=r"lacks the columns \['level'\]"):
        fadelab.plot(rows.drop(columns="level"))


def test_a_table_is_an_overlay_and_text_stays_text(rows: pd.DataFrame) -> None:
    mine = pd.DataFrame({"ebn0_db": [0, 1], "fer": [0.5, 0.1], "label": "<b>mine, too</b>"})
    unnamed = mine.groupby("ebn0_db")[["fer"]].mean()
    drawn = texts(fadelab.plot(rows, quantity="fer", overlay=[mine, unnamed], title="a < b & c"))
    assert {"<b>mine, too</b>", "table 2", "a < b & c"} <= set(drawn)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"legend": "inside"}, "'legend'.*possible values"),
        ({"width": 3}, "'width'"),
        ({"x_limits": (3, 1)}, "^x_limits: "),
        ({"x_limits": 3}, "^x_limits: must be two numbers"),
        ({"y_limits": (np.nan, 1)}, "^y_limits: must be a finite number"),
        ({"quantity": "speed"}, "speed"),
        ({"label": list("abcdefghijkl")}, "^label: "),
        ({"overlay": "missing.csv"}, "^overlay: missing.csv"),
        ({"out": "figure.jpg"}, "figure.jpg: the name must end in"),
    ],
)
def test_a_bad_option_is_refused_by_its_name(
    rows: pd.DataFrame, options: dict[str, Any], message: str
) -> None:
    with pytest.raises(ValueError, match=message):
        fadelab.plot(rows, **options)
