"""Random input for the readers. `python tests/support/fuzz_readers.py SECONDS` runs a long campaign."""

import io
import re
import sys
import tempfile
import time
import zipfile
from fractions import Fraction
from pathlib import Path
from random import Random

from foreign_printers import FOREIGN_PRINTERS

from press.algebra.mode import working_in
from press.api.problems import read_problem
from press.files.batches import read_batch
from press.notation import Reading, ascii_text, plain, pretty, read_formula
from press.notation.latex import latex
from press.notation.mathml import mathml
from press.plotting import value_at
from press.terms import HALF, PI, E, InputError, Term, app, leaf, letter, ln, num

PRINTERS = {"plain": plain, "ascii": ascii_text, "unicode": pretty, "latex": latex}
LETTERS = [letter(name) for name in ("x", "y", "a", "theta", "x_1")]
_WORDS = r"""x y e i n pi θ f 0 1 2 10 3.5 .5 1e-3 9e9 + - * / ^ ** = < <= != ≥ ≠ ( ) ( ) [ ] { } { } | , ; _ . ° ² ⁻¹
    ½ √ ∛
    ± ∈ ∞ ⟦ ⟧ 1⁄2 ₂ and or sin log ln sqrt root abs max rootof lambertw Log[ sni mass inf $ $$ & \\ \ \frac \sqrt \sqrt[
    \left \right \left| \right| \left( \right) \right. \left\{ \begin{cases} \end{cases} \begin \end \text \text{ \le
    \log_ \sin \cdot ^\circ \, \pm \in \[ \] \operatorname{ \theta \input # " ' % ! 𝑥 ３ é ⁽ ⁾ ˣ
    np. math.pi sp.I np.log10 Eq( S(1)/ Solve[ solve( Reals == .^ .* ./ ~= ~ cosd( POWER( PI() $A$1 A1 x[0] t(1) [n]
    Δ μs cost price Vin Re Asin _a 15% of 1/2 \bar \hat \overline{ \Delta \text{qty} Degree E^ 2j sec If"""
_PIECES = [*_WORDS.split(), " ", " ", "\n", "\0", "\ud800"]
_FILE_PIECES = [
    *(
        piece.encode()
        for piece in ("equation", "id", "for", "degrees", "x=1", "x²=4", '{"input":', '"x=2"', "sep=;", "Title")
    ),
    *(bytes([c]) for c in b',,;;\t""\n\n\n\r[]{}# \0\xff\xfe\x96'),
    *(piece.encode() for piece in ("(a) ", "(b) ", "2. ", "Q7", "- ", "\\item ", "[2]", " (2)", "Solve ", " for x")),
    *(b"\xef\xbb\xbf", b'{"id":', b"null", b"1e999", b'"for":', b"true"),
]


def random_term(draw: Random, depth: int) -> Term:
    if depth == 0 or draw.random() < 0.15:
        numbers = [
            num(draw.randint(-4, 12)),
            num(Fraction(draw.randint(-5, 5), 3)),
            leaf("decimal", "2.5", Fraction(5, 2)),
        ]
        return draw.choice([*LETTERS, *LETTERS, *numbers, *numbers, PI, E])
    a, b, c = (random_term(draw, depth - 1) for _ in range(3))
    name = draw.choice(("sin", "cos", "tan", "atan", "sinh", "asinh", "abs", "sec"))
    power = draw.choice((num(2), num(3), num(-1), num(-2), HALF, num(Fraction(2, 3)), b))
    return draw.choice(
        (a + b, a - b, -a, a * b, a * b, app("mul", a, b, c), a / b, a**power, a**power, app(name, a), app(name, a),
         ln(a),
         app("log", a, draw.choice((num(2), b))), app("root", a, num(draw.randint(3, 5))), app("max", a, b))
    )  # fmt: skip


def round_trip(draw: Random, notation: str) -> bool:
    """Print a relation and read it back. False if it had no value at the sample point, so that little was tested."""
    original = app(draw.choice(("=", "<=", ">", "!=")), random_term(draw, 3), random_term(draw, 2))
    text = PRINTERS[notation](original)
    if notation == "unicode" and re.search(r"\b[xyae]{3,} ?[( ]", re.sub(r"[^ -~]|\d", " ", text)):
        return False  # three letters before an operand may be refused, as a function that we do not know
    again, _ = read_formula(f"${text}$" if notation == "latex" else text, Reading())
    assert again.op == original.op, text
    return _agree(draw, original, again, text, LETTERS)


def _agree(draw: Random, original: Term, again: Term, text: str, letters) -> bool:
    at = {x: draw.uniform(0.2, 1.9) for x in letters}
    with working_in():
        pairs = [(value_at(a, at), value_at(b, at)) for a, b in zip(original.args, again.args, strict=True)]
    usable = [(a, b) for a, b in pairs if a == a and b == b]
    assert all(abs(a - b) <= 1e-3 * (1 + abs(a)) for a, b in usable), f"{original} was read from {text} as {again}"
    return bool(usable)


def foreign_round_trip(draw: Random, notation: str) -> bool:
    """The same for another language, with names for the letters. False if little was tested."""
    show, names = FOREIGN_PRINTERS[notation]
    letters = dict(zip(LETTERS, map(letter, names), strict=True))
    original = app("=", random_term(draw, 3), random_term(draw, 2)).replace(letters)
    text = show.problem(original, names[0])
    if not original.has(letter(names[0])) or (notation == "matlab" and not re.search(r"\.[*/^]", text)):
        return False
    again = read_problem(text, names[0], Reading(), None)[0].formula
    assert again.letters == original.letters, f"{original} was read from {text} as {again}"
    return _agree(draw, original, again, text, letters.values())


def garbled_text(draw: Random) -> None:
    """Any text is read and can be printed, or is refused with a message."""
    if draw.random() < 0.5:
        text = "".join(draw.choices(_PIECES, k=draw.randint(1, 9)))
    else:
        term = app("=", random_term(draw, 2), random_term(draw, 1))
        foreign = draw.choice(list(FOREIGN_PRINTERS.values()))[0]
        text = draw.choice([*(show(term) for show in PRINTERS.values()), *[foreign.problem(term, "x")] * 2])
        for _ in range(draw.randint(1, 2)):
            at = draw.randint(0, len(text))
            text = text[:at] + draw.choice(["", *_PIECES]) + text[at + draw.randint(0, 3) :]
    try:
        reading = Reading(real=draw.random() < 0.8, all_names=draw.choice((None, None, None, True, False)))
        problem = read_problem(text, draw.choice((None, "x")), reading, None)[0]
        formula, notes = problem.formula, problem.notes
        for show in (*PRINTERS.values(), mathml):
            assert show(formula) and all(note.spell(show) for note in notes)
    except InputError as error:
        assert error.message in str(error) and 0 <= (error.position or 0) <= len(text)
    except Exception as error:
        raise AssertionError(f"{text!r} raised {error!r}") from error


def _garbled_workbook(draw: Random) -> bytes:
    from openpyxl import Workbook

    book, saved, spoilt = Workbook(), io.BytesIO(), io.BytesIO()
    texts = [piece.decode() for piece in _FILE_PIECES if piece.isascii() and b"\0" not in piece]
    for _ in range(draw.randint(0, 5)):
        cells = [None, 1.5, True, "=1+", *("".join(draw.choices(texts, k=draw.randint(1, 3))) for _ in range(6))]
        book.active.append(draw.choices(cells, k=draw.randint(1, 3)))
    book.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(spoilt, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            at = draw.randrange(len(part))
            target.writestr(name, part[:at] + part[at + 3 :] if draw.random() < 0.05 else part)
    return spoilt.getvalue()


def garbled_file(draw: Random, folder: Path) -> None:
    path = folder / draw.choice(("a.txt", "a.csv", "a.jsonl"))
    content = b"".join(draw.choices(_FILE_PIECES, k=draw.randint(0, 25)))
    path.write_bytes(_garbled_workbook(draw) if draw.random() < 0.02 else content)
    try:
        assert all(item.id is not None and item.line > 0 for item in read_batch(path)[0])
    except InputError as error:
        assert error.message
    except Exception as error:
        raise AssertionError(f"{content!r} in {path.name} raised {error!r}") from error


if __name__ == "__main__":
    end, draw, rounds, faults = time.monotonic() + float(sys.argv[1]), Random(), 0, 0
    with tempfile.TemporaryDirectory() as scratch:
        trials = [lambda: round_trip(draw, draw.choice(list(PRINTERS))), lambda: garbled_file(draw, Path(scratch))]
        trials.append(lambda: foreign_round_trip(draw, draw.choice(list(FOREIGN_PRINTERS))))
        while time.monotonic() < end:
            rounds += 1
            try:
                draw.choice([*trials, *[lambda: garbled_text(draw)] * 3])()
            except (AssertionError, InputError) as fault:
                faults += 1
                print(repr(fault), repr(getattr(fault, "text", "")), flush=True)
    print(f"{rounds} inputs, {faults} faults")
    sys.exit(faults > 0)
