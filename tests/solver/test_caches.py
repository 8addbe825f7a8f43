"""What is kept for speed never changes an answer."""

import pickle
import shutil
import subprocess
import sys
import threading
from fractions import Fraction
from pathlib import Path

import pytest

import press
from press.algebra.mode import working_in
from press.algebra.tidy import tidy
from press.notation import read_expression
from press.terms import Undefined, app, letter, num, term

ROOT = Path(__file__).parents[2]
ANSWER = "x = tan(1) ~= 1.55741\n"


@pytest.fixture
def copy(tmp_path):
    for name in ("press", "rules"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("*.qlf", "making-*"))
    return tmp_path


def arctangent(folder):
    command = ["solve", "atan(x) = 1", "--exact", "--without", "swapping", "--trace", "0", "--ascii"]
    done = subprocess.run(
        [sys.executable, "-m", "press", *command], cwd=folder, capture_output=True, text=True, check=False
    )
    return done.stdout + done.stderr


def images(folder):
    return sorted((folder / "press" / "prolog" / "__pycache__").glob("*.qlf"))


def test_the_image_of_the_rules_is_made_once_and_follows_their_source(copy):
    assert arctangent(copy) == ANSWER
    (image,) = images(copy)
    made = image.stat().st_mtime_ns
    assert arctangent(copy) == ANSWER
    assert image.stat().st_mtime_ns == made

    path = copy / "rules" / "isolation_trigonometric.pl"
    text = path.read_text(encoding="utf-8")
    start = text.index("rule(undo_arctangent,")
    path.write_text(text[:start] + text[text.index("rule(", start + 1) :], encoding="utf-8")
    assert "unsolved" in arctangent(copy)
    assert len(images(copy)) == 1 and images(copy) != [image]

    path.write_text(text + "rule(oops.\n", encoding="utf-8")
    for _ in range(2):
        assert f"line {text.count(chr(10)) + 1}: syntax error" in arctangent(copy)


def test_a_damaged_image_is_made_again(copy):
    expected = arctangent(copy)
    (image,) = images(copy)
    image.write_bytes(image.read_bytes()[:5000])
    assert arctangent(copy) == expected
    assert images(copy)[0].stat().st_size > 5000


def test_the_rules_load_where_no_image_can_be_written(copy):
    folder = copy / "press" / "prolog" / "__pycache__"
    shutil.rmtree(folder, ignore_errors=True)
    folder.write_text("")
    assert arctangent(copy) == ANSWER


def test_a_sweep_keeps_the_terms_that_are_held_and_drops_the_rest():
    held = app("sin", letter("held") + Fraction(22, 7))
    app("sin", letter("dropped") + 1)
    term._sweep()
    assert app("sin", letter("held") + Fraction(22, 7)) is held
    assert "dropped" not in term._interned["letter"]


def test_threads_that_build_terms_during_sweeps_get_the_same_ones():
    def build(found):
        found += [app("cos", letter("y") * num(k)) for k in range(30_000)]

    results = [[], [], []]
    threads = [threading.Thread(target=build, args=(found,)) for found in results]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert all(a is b is c for a, b, c in zip(*results, strict=True))


def test_what_is_remembered_in_one_mode_is_not_used_in_another():
    root, sine = read_expression("sqrt(-4)"), read_expression("sin(30)")
    for _ in range(2):
        with working_in(real=False):
            assert str(tidy(root)) == "2*i"
            with working_in(degrees=True):
                assert str(tidy(sine)) == "1/2"
            assert str(tidy(sine)) == "sin(30)"
        with pytest.raises(Undefined):
            tidy(root)


def test_the_highest_trace_levels_survive_pickling():
    answer = press.solve("2sin(x)^2 + sin(x) = 1")
    text = pickle.loads(pickle.dumps(answer)).explain(5)
    assert "is chosen" in text and " matches " in text
    assert text == answer.explain(5)
