"""Ctrl-C and progress."""

import os
import pty
import select
import signal
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import COMMAND, CURVE, DEADLINE, ENDLESS

import fadelab


def test_ctrl_c_keeps_what_is_done_and_the_same_call_goes_on() -> None:
    def interrupt_after_a_point(progress: fadelab.Progress) -> None:
        if any("converged" in point.figures for point in progress.points):
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt, match=r"fadelab.results\('1'\)"):
        fadelab.run(ENDLESS, progress=interrupt_after_a_point)
    with pytest.raises(fadelab.Error, match="cancelled"):
        fadelab.wait(1)
    kept = fadelab.results(1)
    whole = fadelab.run({**ENDLESS, "ebn0_db": 0}, database="other.db")
    pd.testing.assert_frame_equal(kept[kept.ebn0_db == 0], whole)

    with pytest.raises(KeyboardInterrupt):
        fadelab.run(ENDLESS, progress=interrupt_after_a_point)
    assert fadelab.jobs().job.tolist() == [1]


def test_a_function_gets_the_progress_up_to_the_end(capfd: pytest.CaptureFixture[str]) -> None:
    seen: list[fadelab.Progress] = []
    fadelab.run(CURVE, progress=seen.append)
    assert seen[-1].whole[:2] == ("job 1", 1)
    assert [point.name for point in seen[-1].points] == ["Eb/N0 1 dB", "Eb/N0 2 dB"]
    fadelab.run(CURVE, set={"seed": [1, 2]}, progress=False)
    assert capfd.readouterr() == ("", "")


def interrupt_on_a_terminal(arguments: list[str], cue: bytes) -> tuple[int, bytes]:
    """Press Ctrl-C once the terminal shows `cue`."""
    screen, terminal = pty.openpty()
    environment = {**os.environ, "TERM": "xterm"}
    with subprocess.Popen(arguments, stdout=terminal, stderr=terminal, env=environment) as process:
        os.close(terminal)
        shown = b""
        try:
            while select.select([screen], [], [], DEADLINE)[0] and (more := os.read(screen, 4096)):
                if cue not in shown and cue in shown + more:
                    process.send_signal(signal.SIGINT)
                shown += more
            process.kill()
        except OSError:
            pass  # Linux says so that the terminal has no writer left.
    os.close(screen)
    return process.returncode, shown


def test_a_terminal_shows_bars_and_a_script_ends_by_ctrl_c() -> None:
    script = [sys.executable, "-c", f"import fadelab; fadelab.run({ENDLESS})"]
    status, shown = interrupt_on_a_terminal(script, b"converged")
    assert "━" in shown.decode()
    assert b"the same call goes on" in shown
    assert status == -signal.SIGINT
    assert "converged" in set(fadelab.results(1).status)


def test_the_command_ends_by_ctrl_c_with_its_own_status() -> None:
    Path("endless.json").write_text(str(ENDLESS).replace("'", '"'))
    status, shown = interrupt_on_a_terminal([COMMAND, "run", "endless.json"], b"converged")
    assert (status, b"Traceback" in shown) == (130, False)
    assert fadelab.jobs().status.tolist() == ["cancelled"]


@pytest.mark.parametrize("method", ["decode", "decode_soft"])
def test_decoding_gives_up_the_gil_and_hears_ctrl_c(method: str) -> None:
    code = fadelab.Code(code="lte_turbo", information_bits=40)
    endless = {"rule": "log_map", "iterations": 10_000, "early_stop": False}
    # They would take most of an hour.
    noise = np.ones((300_000, code.n), np.float32)
    code.decode(noise[:0], **endless)
    go = threading.Event()

    def interrupt() -> None:
        go.wait()
        signal.raise_signal(signal.SIGINT)

    thread, usual = threading.Thread(target=interrupt), sys.getswitchinterval()
    # Now that thread runs only if this one gives up the GIL.
    sys.setswitchinterval(1000)
    try:
        thread.start()
        go.set()
        with pytest.raises(KeyboardInterrupt) as caught:
            getattr(code, method)(noise, **endless)
    finally:
        sys.setswitchinterval(usual)
    assert caught.traceback[-1].name == method
