"""The scratchpad against FORM (Debian: `form`), in CPU time. Run it with the project's Python."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

PROBLEMS = Path(__file__).resolve().parent.parent / "problems"
INDICES = ", ".join(f"m{at}" for at in range(1, 15))
PRODUCTS = "p1 := (r1 + r2)*r3; p2 := (r1 - r2)*r4; p3 := r1 + r2 + r3 + r4; p4 := (r1^2 - r2^2)*r3*r4\n"
CONSTANTS = [
    "[r1 + r2 + r4, r1 + r3 + r4, r2 - r3]",
    "[p1/p2, p2/p1, p1, p4, p3]",
    "[p1/p2, p4, p2/p1, p1, p3]",
    "[(r1 + r2)^2 + 2, (r1 + r2)^3 + 3]",
]


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def measured(command: list[str], name: str, text: str, repeats: int) -> Run:
    """The quickest of some runs of a whole process."""
    runs = []
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, name).write_text(text, encoding="utf-8")
        for _ in range(repeats):
            with subprocess.Popen([*command, name], cwd=folder, stdout=subprocess.PIPE, text=True) as process:
                output = process.stdout.read()
                _, status, usage = os.wait4(process.pid, 0)
            if status:
                sys.exit(f"{command[0]} failed:\n{output}")
            runs.append(Run(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output))
    return min(runs)


def ours(script: str) -> Run:
    return measured([sys.executable, "-m", "press", "calc", "--plain"], "script.calc", script, 5)


def forms(program: str, repeats: int = 5) -> Run:
    return measured(["form"], "program.frm", program + "\n.end\n", repeats)


def require_terms(count: int, press: Run, form: Run) -> None:
    found = press.output.split()[-1], re.findall(r"Terms in output =\s*(\d+)", form.output)[-1]
    if found != (str(count),) * 2:
        sys.exit(f"expected {count} terms, and got {found}")


def compare_traces(title: str, lines: list[list[str]], form_start: float) -> None:
    """In 4 dimensions. The names m1, m2, … are indices, and p1, p2, … vectors."""
    vectors, strings = ", ".join(f"p{at}" for at in range(1, 19)), [", ".join(line) for line in lines]
    product = "*".join(f"tr(g({string}))" for string in strings)
    press = ours(f"vectors {vectors}\nindices {INDICES}\non stats\nF := {product}\noff stats\nterms(F)")
    theirs = "*".join(f"g_({at}, {string})" for at, string in enumerate(strings, 1))
    traced = "".join(f"trace4, {at + 1};\n" for at in range(len(lines)))
    form = forms(f"Vectors {vectors};\nIndices {INDICES};\nLocal F = {theirs};\n{traced}")
    terms = re.findall(r"Terms in output =\s*(\d+)", form.output)[-1]
    seconds = float(re.findall(r"terms, ([0-9.]+) s", press.output)[0])
    print(f"{title}, without start-up: press {press.output.split()[-1]} terms in {seconds:.3f} s, ", end="")
    print(f"FORM {terms} terms in {form.seconds - form_start:.3f} s")


def main() -> None:
    if not shutil.which("form"):
        sys.exit("FORM is not installed: run `apt install form`")
    start, form_start = ours("1"), forms("Local F = 1;")
    print(f"start-up: press {start.seconds:.2f} s, FORM {form_start.seconds:.3f} s")

    press = ours("f := (1 + x + y + z + t)^15\nterms(f*(f + 1))")
    form = forms("Symbols x, y, z, t;\nLocal F = (1+x+y+z+t)^15;\n.sort\nDrop F;\nLocal G = F*(F+1);", 1)
    require_terms(46376, press, form)
    print(f"f*(f + 1), with start-up: press {press.seconds:.2f} s, FORM {form.seconds:.2f} s, ", end="")
    print(f"{form.seconds / press.seconds:.1f} times as fast")

    press = ours(f"indices {INDICES}\ndimension n\non stats\nF := tr(g({INDICES}))\noff stats\nterms(F)")
    form = forms(f"Symbol n;\nDimension n;\nIndices {INDICES};\nLocal F = g_(1, {INDICES});\ntracen, 1;")
    require_terms(135135, press, form)
    # Our start-up varies by more than the trace takes, so the statement is timed from inside.
    mine, theirs = float(re.findall(r"terms, ([0-9.]+) s", press.output)[0]), form.seconds - form_start.seconds
    print(f"14 gammas, without start-up: press {mine:.3f} s, FORM {theirs:.3f} s, ", end="")
    print(f"{mine / theirs:.2f} of FORM's time, {press.megabytes:.0f} MB")

    m, p = ([f"{name}{at}" for at in range(1, 19)] for name in "mp")
    for count in (12, 14):
        compare_traces(f"{count} gammas in 4 dimensions", [p[:count]], form_start.seconds)
    for shared in (4, 5, 6):
        lines = [m[:shared] + p[: 12 - shared], m[:shared] + p[12 - shared : 24 - 2 * shared]]
        compare_traces(f"two traces of 12 gammas with {shared} indices in common", lines, form_start.seconds)

    for number, coefficients in enumerate(CONSTANTS, 1):
        run = ours(f"{PRODUCTS}collapse({coefficients}, [r1, r2, r3, r4])")
        print(f"constants, run {number}, with start-up: {run.seconds:.2f} s")
    for name in ("kaon-decay", "muon-pairs", "compton"):
        print(f"{name}, with start-up: {ours((PROBLEMS / f'{name}.calc').read_text(encoding='utf-8')).seconds:.2f} s")


if __name__ == "__main__":
    main()
