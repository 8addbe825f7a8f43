"""`press bench`."""

from argparse import ArgumentParser, Namespace

import press
from press.api.bench import disagreement
from press.files.problem_sets import Exercise, exercises, set_names
from press.report.sheet import printable

from . import SOLVED, UNSOLVED

EXAMPLES = """\
examples:
  press bench                        every set that ships
  press bench cubic --method sterling
  press bench mine.txt               lines such as:  x^2 = 4  =>  x = -2 or x = 2"""

_ROUTINE = ("isolation", "check", "polynomial", "specialization")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("sets", nargs="*", metavar="SET or FILE", help=f"{', '.join(set_names())}, or a file")
    parser.add_argument("--method", metavar="NAME", help="derive the roots by this method")


def _row(exercise: Exercise, method: str | None) -> tuple[str, int, float, str]:
    try:
        answer = press.solve(exercise.text, method=method, **exercise.options)
        fault = disagreement(answer, exercise.expected)
    except press.InputError as error:
        return "", 0, 0, f"line {exercise.line}: {error.message}"
    steps = [step for top in answer.steps for step in top.walk()]
    methods = [step.name for step in steps if step.kind == "method"]
    main = next((name for name in methods if name not in _ROUTINE), methods[0] if methods else "")
    return main, sum(step.kind == "rule" and step.level <= 2 for step in steps), answer.seconds, fault


def run(options: Namespace) -> int:
    problems = [exercise for name in options.sets or set_names() for exercise in exercises(name)]
    press.solve("x = 0", method=options.method)  # a bad method is one error, and not one a line
    width = min(60, max(len(exercise.text) for exercise in problems))
    print(f"{'problem':{width}}  {'method':18}{'steps':>5}{'ms':>9}  verdict")
    failures = 0
    for exercise in problems:
        method, steps, seconds, fault = _row(exercise, options.method)
        failures += bool(fault)
        verdict = f"FAILED: {printable(fault)}" if fault else "ok"
        print(f"{printable(exercise.text[:width]):{width}}  {method:18}{steps:5}{1000 * seconds:9.1f}  {verdict}")
    print(f"{len(problems) - failures} of {len(problems)} right")
    return UNSOLVED if failures else SOLVED
