"""press inside someone else's program."""

import decimal
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from commands import PRESS
from flint import ctx

import press


def run(*command, **environment):
    return subprocess.run(
        command, capture_output=True, text=True, env=os.environ | environment, timeout=120, check=False
    )


def test_the_locale_stays_the_hosts():
    script = """
import locale, press
before = locale.setlocale(locale.LC_ALL)
print(press.solve("2x = 4"), locale.setlocale(locale.LC_ALL) == before)
"""
    assert run(sys.executable, "-c", script, LC_ALL="C.UTF-8").stdout == "x = 2 True\n"


def test_the_hosts_arithmetic_reaches_no_answer():
    with decimal.localcontext(prec=3, traps=[decimal.Inexact, decimal.FloatOperation]), ctx.workprec(4):
        shown = [str(press.solve(text, digits=8)) for text in ("x = 1234.5678", "x^3 = -11", "cos(x) = -3x")]
        assert (decimal.getcontext().prec, ctx.prec) == (3, 4)
    assert [text.split()[-1] for text in shown] == ["1234.5678", "−2.2239801", "−0.31675083"]


def test_a_child_can_solve_though_it_was_forked_while_a_thread_did():
    script = """
import os, signal, sys, threading, time, flint, press
flint.ctx.prec, depth, done = 77, sys.getrecursionlimit(), threading.Event()
def solve_on():
    for n in range(10**6):
        press.solve(f"x^3 + {n}x = 2", domain="complex")
        done.set()
threading.Thread(target=solve_on, daemon=True).start()
done.wait()
for _ in range(10):
    time.sleep(0.003)
    if not os.fork():
        signal.alarm(20)
        is_restored = (flint.ctx.prec, sys.getrecursionlimit()) == (77, depth)
        os._exit(not (is_restored and str(press.solve("x^3 = 8")) == "x = 2"))
    print(os.wait()[1], end="", flush=True)
os._exit(0)
"""
    assert run(sys.executable, "-c", script).stdout == "0" * 10


def test_a_wrong_home_of_prolog_is_named(tmp_path):
    done = run(*PRESS, "solve", "x = 1", SWI_HOME_DIR=str(tmp_path))
    assert (done.returncode, done.stderr.count("\n"), "SWI_HOME_DIR" in done.stderr) == (2, 1, True)


@pytest.mark.parametrize(
    ("python", "complaint"),
    [
        ('[ "$1" = --version ] && echo Python 3.10.12', "3.11 or later is needed, and python3 is Python 3.10.12"),
        ('[ "$1" = -c ] || { /bin/mkdir "$4"; exit 1; }', "could not create"),
    ],
)
def test_run_leaves_no_broken_environment(tmp_path, python, complaint):
    shutil.copy(Path(__file__).parents[2] / "run", tmp_path)
    for tool in ("dirname", "cmp", "rm"):
        (tmp_path / tool).symlink_to(shutil.which(tool))
    (tmp_path / "python3").write_text(f"#!/bin/sh\n{python}\n")
    (tmp_path / "python3").chmod(0o755)
    done = run(tmp_path / "run", "--version", PATH=str(tmp_path), LIBSWIPL_PATH="unused")
    assert (done.returncode, complaint in done.stderr, (tmp_path / ".venv").exists()) == (2, True, False)
