"""How the cost grows with the size of a problem, with the number of problems, and with the number of jobs.

python benchmarks/scaling.py [size] [memory] [jobs]
"""

import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

import flint

import press

MANY = 10_000


def long_sum(n: int) -> str:
    return " + ".join(f"{k % 7 + 1}(x - {k})" for k in range(n)) + " = 1"


def factorable(n: int) -> str:
    polynomial = flint.fmpz_poly([1])
    for k in range(n):
        polynomial *= flint.fmpz_poly([k - n // 3, 1])
    return str(polynomial)


def nested(n: int) -> str:
    text = "x"
    for k in range(n):
        text = f"{k % 3 + 2}({text} + {k})"
    return text + " = 1"


def linear_system(n: int) -> str:
    draw = random.Random(n)
    return "; ".join(
        " + ".join(f"{draw.randint(1, 99)}x_{j}" for j in range(n)) + f" = {draw.randint(1, 99)}" for _ in range(n)
    )


def bag_of_logs(n: int) -> str:
    return " + ".join(f"ln(x + {k})" for k in range(n)) + " = " + " + ".join(f"ln({k + 1})" for k in range(n))


SIZES: list[tuple[Callable[[int], str], int, int]] = [
    (long_sum, 100, 1000),
    (factorable, 10, 100),
    (nested, 10, 100),
    (linear_system, 5, 50),
    (bag_of_logs, 4, 40),
]


def size() -> None:
    press.solve("sin(x)^2 = 1/9")
    for make, *sizes in SIZES:
        times = []
        for text in map(make, sizes):
            started = time.process_time()
            answer = press.solve(text, timeout=None)
            answer.explain(0)
            times.append(1000 * (time.process_time() - started))
            assert answer.status == "solved", answer.message
        cells = "".join(f"{n:6}: {taken:7.1f} ms" for n, taken in zip(sizes, times, strict=True))
        print(f"{make.__name__:14}{cells}{times[1] / times[0]:8.1f}x")


def different_problems() -> Iterator[str]:
    forms = [
        "{}x + {} = {}(x - 3)",
        "{}x^2 - {}x = {}",
        "{}sin(x) + {}cos(x) = {}",
        "sqrt({}x + {}) = x - {}",
        "{}^x = {}*{}^(1 - x)",
        "ln(x + {}) + ln(x - {}) = {}",
        "{}/(x - {}) + x = {}",
        "abs({}x - {}) < {}",
        "{}x + y = {}; x - {}y = 1",
    ]
    draw, seen = random.Random(1), set()
    while True:
        if (text := draw.choice(forms).format(*(draw.randint(2, 60) for _ in range(3)))) not in seen:
            seen.add(text)
            yield text


def memory() -> None:
    for count, text in enumerate(islice(different_problems(), MANY), 1):
        press.solve(text)
        if count in (MANY // 10, MANY):
            peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
            print(f"peak memory after {count:6} problems: {peak:.0f} MB")


def jobs() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path, rates = Path(folder, "problems.txt"), []
        path.write_text("\n".join(islice(different_problems(), MANY)))
        for count in (1, 2):
            started = time.perf_counter()
            subprocess.run(
                [sys.executable, "-m", "press", "batch", str(path), "--json", "--jobs", str(count)],
                stdout=subprocess.DEVNULL,
                check=False,
            )
            rates.append(MANY / (time.perf_counter() - started))
    print(f"one job: {rates[0]:.0f} a second; two jobs: {rates[1]:.0f} a second, {rates[1] / rates[0]:.2f}x")


if __name__ == "__main__":
    for name in sys.argv[1:] or ["size", "memory", "jobs"]:
        {"size": size, "memory": memory, "jobs": jobs}[name]()
