import os
import signal
from pathlib import Path

import pytest

# A shell's background job starts with Ctrl-C ignored, and would pass that on.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """Run each test in an empty folder, without the user's variables."""
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.startswith("FADELAB_")]:
        monkeypatch.delenv(name)
    return tmp_path
