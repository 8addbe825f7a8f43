"""Time one solver on a file of problems. Run by solvers.py, in a process of its own.

Prints one JSON object: the seconds for each problem, or null where the solver gave up, and the peak memory.
"""

import ast
import json
import operator
import re
import resource
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

LIMIT = 5  # seconds for a problem; a peer that runs out is charged this much
WARM_UP = {"input": "sin(x)^2 = 1/9", "for": ["x"]}  # so that no solver is charged for loading itself

Problem = dict[str, Any]


def with_press(problem: Problem) -> float | None:
    import press

    options = {"domain": problem.get("domain", "real"), "degrees": problem.get("degrees", False)}
    started = time.perf_counter()
    answer = press.solve(problem["input"], problem["for"], timeout=LIMIT, **options)
    answer.explain(2)
    return time.perf_counter() - started if answer.status == "solved" else None


def _relations(problem: Problem) -> list[str]:
    """The peers get the equations without their intervals, which only makes their work lighter."""
    parts = [part.strip() for part in problem["input"].split(";")]
    return [part for part in parts if not re.search("[<>!]", part)] or parts


def _to_sympy(text: str) -> Any:
    import sympy

    binary = {
        ast.Add: operator.add,
        ast.Sub: operator.sub,
        ast.Mult: operator.mul,
        ast.Div: operator.truediv,
        ast.Pow: operator.pow,
    }
    relations = {
        ast.Eq: sympy.Eq,
        ast.NotEq: sympy.Ne,
        ast.Lt: sympy.Lt,
        ast.LtE: sympy.Le,
        ast.Gt: sympy.Gt,
        ast.GtE: sympy.Ge,
    }
    names = {"pi": sympy.pi, "e": sympy.E, "i": sympy.I, "abs": sympy.Abs, "root": sympy.real_root}

    def convert(node: ast.expr) -> Any:
        match node:
            case ast.Constant(value=value):
                return sympy.Rational(str(value))
            case ast.Name(id=name):
                return names.get(name) or sympy.Symbol(name)
            case ast.UnaryOp(operand=operand):
                return -convert(operand)
            case ast.BinOp(left=left, op=op, right=right):
                return binary[type(op)](convert(left), convert(right))
            case ast.Call(func=ast.Name(id=name), args=args):
                return (names.get(name) or getattr(sympy, name))(*map(convert, args))
            case ast.Compare(left=left, ops=[op], comparators=[right]):
                return relations[type(op)](convert(left), convert(right))
        raise ValueError(text)

    return convert(ast.parse(re.sub(r"(?<![<>!])=", "==", text).replace("^", "**"), mode="eval").body)


def with_sympy(problem: Problem) -> float | None:
    import sympy

    started = time.perf_counter()
    relations, unknowns = [_to_sympy(part) for part in _relations(problem)], sympy.symbols(problem["for"])
    if len(relations) > 1 or len(unknowns) > 1:
        sympy.solve(relations, unknowns)
    else:
        sympy.solveset(
            relations[0], unknowns[0], sympy.S.Complexes if problem.get("domain") == "complex" else sympy.S.Reals
        )
    return time.perf_counter() - started


def _for_others(problem: Problem, logarithm: str) -> str:
    text = ",".join(_relations(problem))
    innermost = re.compile(r"\b(log|root)\(((?:[^(),]|\((?:[^()]|\([^()]*\))*\))*),((?:[^(),]|\([^()]*\))*)\)")
    while found := innermost.search(text):
        name, first, second = found.groups()
        plain = f"({logarithm}({first})/{logarithm}({second}))" if name == "log" else f"(({first})^(1/({second})))"
        text = text[: found.start()] + plain + text[found.end() :]
    return re.sub(r"\bln\b", logarithm, text)


def _output(command: list[str], script: str = "") -> str:
    with tempfile.TemporaryDirectory() as folder:
        return subprocess.run(
            command, input=script, capture_output=True, text=True, cwd=folder, timeout=2 * LIMIT, check=False
        ).stdout


def with_giac(problem: Problem) -> float | None:
    """By Giac's own `time`, which repeats a quick call and so leaves out its start-up and its cold caches."""
    text, unknowns = _for_others(problem, "ln"), ",".join(problem["for"])
    many = len(_relations(problem)) > 1 or len(problem["for"]) > 1
    command = "csolve" if problem.get("domain") == "complex" else "solve"
    call = f"{command}([{text}],[{unknowns}])" if many else f"{command}({text},{unknowns})"
    general = int(bool(re.search(r"\b(sin|cos|tan|sec|csc|cot)\(", text)))
    found = re.search(r"\[?([\d.]+(?:e-\d+)?)", _output(["giac", f"all_trig_solutions({general}):;time({call})"]))
    return float(found[1]) if found else None


def with_maxima(problem: Problem) -> float | None:
    text = re.sub(r"\b(pi|e|i)\b", r"%\1", _for_others(problem, "log"))
    script = (
        "load(to_poly_solve)$ to_poly_solve(sin(w)^2=1/9,w)$ began:elapsed_real_time()$ "
        f'to_poly_solve([{text}],[{",".join(problem["for"])}])$ print("TOOK",elapsed_real_time()-began)$\n'
    )
    found = re.search(r"TOOK ([\d.e-]+)", _output(["maxima", "--very-quiet"], script))
    return float(found[1]) if found else None


SOLVERS: dict[str, Callable[[Problem], float | None]] = {
    "press": with_press,
    "sympy": with_sympy,
    "giac": with_giac,
    "maxima": with_maxima,
}


def _out_of_time(*_: object) -> None:
    raise TimeoutError


def timed(name: str, problem: Problem) -> float | None:
    try:
        if name == "sympy":
            signal.setitimer(signal.ITIMER_REAL, LIMIT, 0.5)
        return SOLVERS[name](problem)
    except (TimeoutError, subprocess.TimeoutExpired):
        return LIMIT
    except Exception:  # a peer gives up by raising whatever it likes
        return None
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def main(name: str, path: str) -> None:
    signal.signal(signal.SIGALRM, _out_of_time)
    timed(name, WARM_UP)
    seconds = [timed(name, problem) for problem in json.loads(Path(path).read_text())]
    who = resource.RUSAGE_SELF if name in ("press", "sympy") else resource.RUSAGE_CHILDREN
    print(
        json.dumps(
            {
                "seconds": seconds,
                "megabytes": resource.getrusage(who).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10),
            }
        )
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
