import io
import sys
import threading
import time

import pytest

from qsvtc import progress
from qsvtc.threads import checkpoint, side_by_side

CLEAR = "\r\x1b[K"


class Terminal(io.StringIO):
    def isatty(self):
        return True

    def wait_for(self, text):
        deadline = time.monotonic() + 20
        while text not in self.getvalue():
            assert time.monotonic() < deadline, self.getvalue()
            time.sleep(0.002)


@pytest.fixture
def terminal(monkeypatch):
    monkeypatch.setattr(progress, "_TICK", 0.001)
    monkeypatch.setattr(progress, "_STILL", 0)
    return Terminal()


def test_the_line_moves_by_itself_and_ends_blank(terminal):
    with pytest.raises(KeyError), progress.shown_on(terminal):
        terminal.wait_for("working")
        progress.show("planning")
        for frame in "|/-\\":
            terminal.wait_for(f"planning  {frame} ")
        raise KeyError
    written = terminal.getvalue()
    time.sleep(0.02)
    assert terminal.getvalue() == written and written.endswith(CLEAR)


@pytest.mark.parametrize("name", ["stdout", "stderr"])
def test_the_line_gives_way_to_other_text(name, terminal, monkeypatch):
    monkeypatch.setattr(sys, name, terminal)
    with progress.shown_on(terminal):
        assert list(progress.track(range(3), 3, "writing")) == [0, 1, 2]
        print("the summary", end="", file=getattr(sys, name))
        time.sleep(0.02)
        assert terminal.getvalue().endswith(CLEAR + "the summary")
    assert getattr(sys, name) is terminal


def test_nothing_is_shown_off_a_terminal():
    stream, threads = io.StringIO(), threading.active_count()
    with progress.shown_on(stream):
        progress.show("planning")
        assert threading.active_count() <= threads
    assert stream.getvalue() == ""


def test_an_interrupt_ends_the_job_beside_it():
    started, steps = threading.Event(), []

    def interrupted():
        started.wait()
        raise KeyboardInterrupt

    def long():
        started.set()
        for step in range(10_000):
            checkpoint()
            steps.append(step)
            time.sleep(0.002)

    with pytest.raises(KeyboardInterrupt):
        side_by_side(interrupted, long)
    assert len(steps) < 10_000
    assert side_by_side(lambda: 1, lambda: 2) == (1, 2)
    with pytest.raises(ZeroDivisionError):
        side_by_side(lambda: 1, lambda: 1 / 0)
