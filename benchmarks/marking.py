"""How well, and how fast, working is marked: `python benchmarks/marking.py [COUNT]`."""

import sys
import time
from collections import Counter
from itertools import islice
from pathlib import Path
from statistics import median

import press

sys.path.insert(0, str(Path(__file__).parent.parent / "tests" / "support"))

from slipping import garbled_workings, slipped_workings
from workings import rows


def times() -> None:
    """As on the page, each line is marked together with those before it."""
    right, wrong = list[float](), list[float]()
    press.check(["2x = 6", "x = 4"])  # loads the false rules
    for row in rows():
        for count in range(2, len(row.lines) + 1):
            started = time.process_time()
            mark = press.check(row.lines[:count], **row.options).marks[-1]
            (wrong if mark.mistake else right).append(1000 * (time.process_time() - started))
    print(
        f"median of {len(right + wrong)} lines: {median(right + wrong):.0f} ms; of the mistakes: {median(wrong):.0f} ms"
    )


def slips(count: int) -> None:
    found = Counter[str]()
    for lines, name in islice(slipped_workings(7), count):
        mark = press.check(lines).marks[-1]
        found[
            "unmarked" if not mark.mistake else "named" if mark.slip == name else "misnamed" if mark.slip else "unnamed"
        ] += 1
    print("a false rule at a random line:", dict(found))
    names = (press.check(lines).marks[-1].slip for lines in islice(garbled_workings(7), count))
    print(
        "a number changed at random:",
        dict(Counter(name if name in (None, "arithmetic") else "another" for name in names)),
    )


if __name__ == "__main__":
    times()
    slips(int(sys.argv[1]) if sys.argv[1:] else 500)
