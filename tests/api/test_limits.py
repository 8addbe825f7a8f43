"""Limits on size, time and memory, and faults from outside."""

import json
import os
import signal
import subprocess
import sys
import textwrap

import pytest
from commands import PRESS
from commands import press as run

import press

# Its roots are so close that flint, in one call that nothing interrupts, takes minutes to part them.
SLOW_IN_FLINT = "(x^990 - 10^300)*(x^5 + x^4 + x^3 + x^2 + x + 2) = x^992 - 10^300*x^2"


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        pytest.param("1e999999999*x = 1", "10,000 digits", id="number"),
        pytest.param("(" * 100_000, "120 levels", id="brackets"),
        pytest.param(r"\frac{" * 30_000, "120 levels", id="latex"),
        pytest.param("sin^" * 1000 + "x", "120 levels", id="powers of functions"),
        pytest.param("(x = 1 or " * 200 + "x = 2" + ")" * 200, "120 levels", id="formulas"),
        pytest.param("x+" * 5_000_000 + "1", "200,000 characters", id="length"),
    ],
)
def test_a_refusal_states_the_limit(text, limit):
    with pytest.raises(press.InputError, match=limit):
        press.solve(text)


@pytest.mark.parametrize(("text", "count"), [("9^9^9^9 = x", 1), ("x^1000000 = 2", 2), ("(10/98)^x = 1.5*10^947", 1)])
def test_huge_numbers_are_solved_and_shown(text, count):
    answer = press.solve(text, timeout=None)
    assert (answer.status, len(answer.solutions)) == ("solved", count)
    assert "</math>" in answer.to_html()


def test_a_huge_power_is_not_multiplied_out():
    answer = press.solve("(x+1)^100000 = x")
    assert answer.solutions == () and (answer.status == "solved" or answer.message)


def test_the_deepest_term_can_be_printed():
    answer = press.solve("sqrt(1 + " * 115 + "x" + ")" * 115 + " = 2", timeout=1e-3)
    assert answer.explain().count("√") >= 115 <= answer.to_html().count("<msqrt>")


def test_the_next_call_works_after_a_time_out_and_after_an_error():
    assert "time limit" in press.solve("sin(x)^40 + cos(x)^39 = 1/3", timeout=1e-6).message
    with pytest.raises(press.InputError):
        press.solve("x +")
    assert str(press.solve("3x + 1 = 22")) == "x = 7"


def test_the_time_limit_holds_inside_flint():
    done = run("batch", "-", "--json", "--timeout", 0.5, given=f"{SLOW_IN_FLINT}\n2x = 4")
    slow, quick = map(json.loads, done.stdout.splitlines())
    assert (slow["status"], slow["message"], quick["status"]) == ("unsolved", "the time limit was reached", "solved")
    assert (done.returncode, done.stderr) == (1, "")


def python(script):
    """In a process of its own, which can be ended if a limit does not hold."""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120, check=False)
    assert done.stderr == ""
    return done.stdout.splitlines()


STALLS = [
    SLOW_IN_FLINT,
    "x^5 = 2(10^100 x - 1)^2",
    "x^6 = 2(10^900 x - 1)^2",
    "x*(a^999 - 1)*(b^999 - 1)*(c^999 - 1)/((a - 1)*(b - 1)*(c - 1)) = 1",
]


def test_the_time_limit_holds_inside_flint_in_threads_and_leaves_no_child():
    script = f"""
import os, press
from concurrent.futures import ThreadPoolExecutor
with ThreadPoolExecutor(2) as pool:
    print(*press.solve_many({STALLS!r}, executor=pool, timeout=0.2), press.solve("2x = 4"), sep="\\n")
try:
    os.wait()
except ChildProcessError:
    print("no child")
"""
    assert python(script) == ["unsolved: the time limit was reached"] * len(STALLS) + ["x = 2", "no child"]


def supervised(work, tmp_path):
    """The results of three pieces of work, from a process with one thread."""
    script = "import os, signal\nfrom press.api.workers import supervised\ndef work(i):\n"
    script += textwrap.indent(work, "    ") + "\n    return i\nprint(*supervised(work, 3, 2, None), sep='\\n')"
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True)
    return done.stdout.splitlines()


def test_work_is_done_again_when_its_worker_is_killed(tmp_path):
    work = "if i == 1 and not os.path.exists('died'): os.mkdir('died'); os.kill(os.getpid(), signal.SIGKILL)"
    assert supervised(work, tmp_path) == ["0", "1", "2"]


@pytest.mark.parametrize(
    ("work", "reason"),
    [
        ("if i == 1: os.kill(os.getpid(), signal.SIGKILL)", "died"),
        ("if i == 1: 1/0", "a fault of its own"),
        pytest.param(
            "if i == 1: import flint; flint.fmpz(3) ** 10**10",
            "memory limit",
            marks=pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the memory limit"),
        ),
    ],
)
def test_work_that_cannot_be_done_costs_nothing_else(tmp_path, work, reason):
    first, lost, last = supervised(work, tmp_path)
    assert (first, last) == ("0", "2") and reason in lost


def slow_batch(tmp_path):
    """A batch that has printed its first answer, and would take minutes over the rest."""
    (tmp_path / "slow.txt").write_text(f"x = 1\n{SLOW_IN_FLINT}\n")
    command = [*PRESS, "batch", tmp_path / "slow.txt", "--json", "--timeout", "600"]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True)
    assert json.loads(process.stdout.readline())["status"] == "solved"
    return process


def test_ctrl_c_ends_the_command_and_its_workers(tmp_path):
    with slow_batch(tmp_path) as process:
        process.send_signal(signal.SIGINT)
        assert (process.communicate(timeout=60), process.returncode) == ((b"", b""), 130)
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)


def test_an_argument_in_another_encoding():
    done = subprocess.run([*PRESS, "solve", "x² = 4".encode("cp1252")], capture_output=True, check=False)
    assert done.returncode == 2 and b"encoding" in done.stderr


def test_a_closed_pipe_is_silent():
    reader, writer = os.pipe()
    os.close(reader)
    for arguments in (["solve", "x^2 = 2"], ["batch", "-"]):
        done = subprocess.run([*PRESS, *arguments], input=b"x = 1", stdout=writer, stderr=subprocess.PIPE, check=False)
        assert done.stderr == b""
    os.close(writer)
