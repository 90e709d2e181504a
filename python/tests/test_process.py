"""Each test that ends or forks an interpreter has one of its own."""

import os
import signal
import subprocess
import sys
import textwrap
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from matchpoint import _process, check, solve

PRELUDE = """
import os, signal, sys, threading, time
import numpy as np
import matchpoint
from matchpoint import _process

def child():
    matchpoint.solve([[1]])
    return _process._child.process.pid

def during_a_call(act):
    def wait():
        while not _process._turn.locked():
            time.sleep(0.05)
        time.sleep(0.5)
        act()
    threading.Thread(target=wait).start()

def for_minutes():
    matchpoint.solve(np.random.default_rng(1).normal(size=(500_000, 4, 4)), method="frank-karzanov")
"""


def run(script):
    command = [sys.executable, "-X", "dev", "-c", PRELUDE + textwrap.dedent(script)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert done.stderr == ""
    return done.stdout.split()


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def ends(pid):
    deadline = time.monotonic() + 30
    while is_running(pid) and time.monotonic() < deadline:
        time.sleep(0.05)
    return not is_running(pid)


def test_threads_share_one_child_and_each_gets_its_own_answer():
    solve([[1]])
    child = _process._child
    with ThreadPoolExecutor(8) as pool:
        sums = pool.map(
            lambda s: solve(np.ones((3, 3)), row_sums=s, col_sums=s).x.sum(), range(0, 300, 3)
        )
    assert list(sums) == list(range(0, 900, 9))
    assert _process._child is child


def test_a_killed_child_is_replaced_and_loses_no_certificate(random):
    a = random.normal(size=(20, 20))
    result, pid = solve(a), _process._child.process.pid
    assert is_running(pid)
    os.kill(pid, signal.SIGKILL)
    assert check(a, result.certificate).valid
    assert not is_running(pid)


def test_a_child_that_dies_at_once_is_an_error_with_its_last_words(monkeypatch, tmp_path):
    (tmp_path / "main.js").write_text("console.error('out of luck'); process.exit(9)")
    _process._end()
    monkeypatch.setattr(_process, "_SCRIPT", tmp_path / "main.js")
    with pytest.raises(RuntimeError, match="out of luck"):
        solve([[1]])


def test_ctrl_c_ends_a_long_call_and_the_next_works():
    first, second = run("""
        print(child())
        main = threading.main_thread().ident
        during_a_call(lambda: signal.pthread_kill(main, signal.SIGINT))
        try:
            for_minutes()
        except KeyboardInterrupt:
            print(child())
    """)
    assert first != second
    assert not is_running(first)
    assert not is_running(second)


def test_a_fork_gets_a_child_of_its_own_even_while_the_parents_is_busy():
    before, forked, after = run("""
        import warnings
        warnings.simplefilter("ignore", DeprecationWarning)
        print(child(), flush=True)
        with _process._turn:
            if os.fork() == 0:
                print(child(), flush=True)
                os._exit(0)
        os.wait()
        print(child())
    """)
    assert before == after != forked
    assert ends(forked)


def test_a_busy_child_ends_when_its_parent_is_killed():
    (pid,) = run("""
        print(child(), flush=True)
        during_a_call(lambda: os.kill(os.getpid(), signal.SIGKILL))
        for_minutes()
    """)
    assert ends(pid)


def test_only_numpy_is_imported():
    assert run('print(child() > 0, *{"scipy", "pandas", "torch"} & set(sys.modules))') == ["True"]
