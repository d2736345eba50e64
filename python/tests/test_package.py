"""The package as a whole: its command, its docstrings, its page in the manual and its examples."""

import doctest
import inspect
import re
import runpy
import shutil
import subprocess
import sys
from importlib import metadata, resources

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient
from support import COMMAND, DEADLINE, ROOT, command, whole_frame

import fadelab

PAGE = (ROOT / "docs/python.md").read_text(encoding="utf-8")
PUBLIC = [
    name
    for name in fadelab.__all__
    if inspect.isroutine(getattr(fadelab, name)) or inspect.isclass(getattr(fadelab, name))
]


def python_blocks(page: str) -> list[str]:
    return re.findall(r"```python\n(.*?)```", page, re.DOTALL)


def test_the_wheel_is_abi3_and_typed_and_has_the_commands_version() -> None:
    assert "Tag: cp310-abi3-" in (metadata.distribution("fadelab").read_text("WHEEL") or "")
    assert all((resources.files("fadelab") / it).is_file() for it in ["py.typed", "_native.pyi"])
    version = f"fadelab {metadata.version('fadelab')} (engine {fadelab.ENGINE_VERSION})\n"
    assert command("--version") == version
    assert fadelab.__version__ == metadata.version("fadelab")


def test_the_command_has_its_exit_status_and_does_not_load_numpy() -> None:
    assert subprocess.run([COMMAND, "run", "missing.toml"], capture_output=True).returncode == 2
    listing = [sys.executable, "-X", "importtime", "-m", "fadelab", "example"]
    done = subprocess.run(listing, capture_output=True, text=True, check=True)
    assert "five-levels" in done.stdout
    assert "fadelab._native" in done.stderr
    assert "numpy" not in done.stderr


@pytest.mark.parametrize("name", PUBLIC)
def test_each_public_name_is_documented_and_its_examples_hold(name: str) -> None:
    item = getattr(fadelab, name)
    assert re.search(rf"`(fadelab\.)?{name}\b", PAGE)
    own = vars(item).items() if inspect.isclass(item) else []
    methods = [it for key, it in own if key[0] != "_" and isinstance(it, property | type(command))]
    assert all(inspect.getdoc(it) for it in [item, *methods])
    names = {"np": np, **{name: getattr(fadelab, name) for name in PUBLIC}}
    examples = doctest.DocTestParser().get_doctest(item.__doc__, names, name, None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


def test_the_snippets_of_the_readme_and_the_manual_run() -> None:
    shutil.copytree(ROOT / "examples", "examples")
    (readme,) = python_blocks((ROOT / "README.md").read_text(encoding="utf-8"))
    assert len(readme.splitlines()) == 3
    snippets = [it for it in python_blocks(PAGE) if "coordinator=" not in it and "rng" not in it]
    exec("\n".join([readme, *snippets]), {})


def test_the_receiver_of_twenty_lines_has_the_jobs_error_rates() -> None:
    path = ROOT / "python/examples/receiver.py"
    assert path.read_text() in python_blocks(PAGE)
    assert len(path.read_text().splitlines()) <= 20
    # With five times the job's frames, its own chance hardly counts beside the job's interval.
    mine = runpy.run_path(str(path))
    changes = {"esn0_db": mine["esn0_db"], "stop": {"frame_errors": 200, "max_frames": 200}}
    rows = fadelab.run(ROOT / "examples/five-levels.toml", set=changes)
    bits = sum(code.k for code in mine["codes"])
    for quantity, rate in [
        ("fer", (mine["errors"] > 0).mean()),
        ("ber", mine["errors"].mean() / bits),
    ]:
        (job,) = whole_frame(rows, quantity).itertuples()
        assert 0 < job.low < rate < job.high < 1


def test_the_notebook_shows_its_progress_and_its_figures() -> None:
    notebook = nbformat.read(ROOT / "python/examples/own_decoder.ipynb", 4)
    NotebookClient(notebook, timeout=DEADLINE, kernel_name="python3").execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert "stream" not in {output.output_type for output in outputs}
    assert "<progress value=1.000>" in outputs[0].data["text/html"]
    first, second = (it.data["image/svg+xml"] for it in outputs if "image/svg+xml" in it.data)
    assert "self-corrected" not in first
    assert "self-corrected" in second
