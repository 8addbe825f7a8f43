"""Run press beside SymPy, Giac and Maxima on the same problems, and give their costs as multiples of ours.

    python benchmarks/solvers.py [SET or FILE ...] [--peers sympy,giac] [--runs 5]

A file is a problem set, or JSON Lines with `input` and `for`. In a run each solver, in a fresh process, sees each
problem once. The solvers take turns, and each figure is the median of the runs.
"""

import argparse
import json
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from press.api.problems import read_problem
from press.files.problem_sets import exercises, set_names
from press.notation import Reading

COLD = {
    "press": [str(Path(sys.executable).with_name("press")), "solve", "x^2 = 2"],
    "sympy": [sys.executable, "-c", "import sympy"],
    "giac": ["giac", "solve(x^2=2,x)"],
    "maxima": ["maxima", "--very-quiet", "--batch-string=solve(x^2=2,x);"],
}


def problems_in(name: str) -> list[dict[str, Any]]:
    if name.endswith(".jsonl"):
        return [json.loads(line) for line in Path(name).read_text(encoding="utf-8").splitlines() if line.strip()]
    found = []
    for exercise in exercises(name):
        reading = Reading(real=exercise.options.get("domain") != "complex")
        problem, _ = read_problem(exercise.text, exercise.options.get("unknowns"), reading, None)
        found.append({"input": exercise.text, "for": [x.name for x in problem.unknowns], **exercise.options})
    return found


def cold_starts(names: list[str], folder: str) -> dict[str, float]:
    """The median of nine runs each, taken in turn so that they share any load on the machine."""
    times: dict[str, list[float]] = {name: [] for name in names}
    for name in names * 9:
        started = time.perf_counter()
        subprocess.run(COLD[name], capture_output=True, check=True, cwd=folder, stdin=subprocess.DEVNULL)
        times[name].append(time.perf_counter() - started)
    return {name: 1000 * statistics.median(found) for name, found in times.items()}


def figures(name: str, path: Path) -> tuple[dict[str, float], int, int]:
    """The solver's costs, how many problems it finished, and which took longest."""
    command = [sys.executable, str(Path(__file__).with_name("contestants.py")), name, str(path)]
    result = json.loads(subprocess.run(command, capture_output=True, text=True, check=True).stdout)
    times = sorted(1000 * seconds for seconds in result["seconds"] if seconds is not None)
    costs = {
        "median ms": statistics.median(times),
        "p95 ms": times[len(times) * 95 // 100],
        "worst ms": times[-1],
        "peak MB": result["megabytes"],
    }
    return costs, len(times), max(range(len(result["seconds"])), key=lambda i: result["seconds"][i] or 0)


def over_runs(runs: list[tuple[dict[str, float], int, int]]) -> tuple[dict[str, float], int, int]:
    costs = {key: statistics.median(run[0][key] for run in runs) for key in runs[0][0]}
    return costs, min(run[1] for run in runs), statistics.mode(run[2] for run in runs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sets", nargs="*")
    parser.add_argument("--peers", default="sympy,giac,maxima")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    names = ["press", *(name for name in options.peers.split(",") if name in COLD and shutil.which(COLD[name][0]))]
    problems = [problem for name in options.sets or set_names() for problem in problems_in(name)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problems.json")
        path.write_text(json.dumps(problems))
        runs = [{name: figures(name, path) for name in names} for _ in range(options.runs)]
        results, cold = {name: over_runs([run[name] for run in runs]) for name in names}, cold_starts(names, folder)
    ours = results["press"][0] | {"cold start ms": cold["press"]}
    print(f"{'':8}{'finished':>10}" + "".join(f"{title:>20}" for title in ours))
    for name, (costs, finished, _) in results.items():
        row = costs | {"cold start ms": cold[name]}
        cells = (f"{row[key]:.1f}" + f" ({row[key] / ours[key]:.2f}x)" * (name != "press") for key in ours)
        print(f"{name:8}{f'{finished}/{len(problems)}':>10}" + "".join(f"{cell:>20}" for cell in cells))
    print(f"The slowest for press: {problems[results['press'][2]]['input']}")


if __name__ == "__main__":
    main()
