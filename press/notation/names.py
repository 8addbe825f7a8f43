"""Decide, from the whole of an input, which runs of letters are names and which are products."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from press.terms import TRIGONOMETRIC, Phrase

from .discrete import is_infix_mod
from .foreign import FOREIGN, MODULE, RELATIONS
from .vocabulary import BRACKETED, GREEK, GREEK_NAME, INFINITY, JOINING, ONLY_ALONE, PROSE, SUPERSCRIPTS, function_named
from .words import holds_function, is_known, is_school_product, is_word

_LETTER = f"A-Za-z{''.join(GREEK_NAME)}"
IDENTIFIER = re.compile(rf"[{''.join(GREEK_NAME)}]?[A-Za-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)*|[{_LETTER}][0-9]*(?:_\w+)?")
INDEX = re.compile(r"(?:\[ *[\w+-][\w+, -]{0,20}\])+|\( *[0-9]{1,4}(?: *, *[0-9]{1,4})* *\)", re.ASCII)
_PART = re.compile(
    r"(?P<number>[0-9]+ +[0-9]+/[0-9]+|(?:[0-9]+(?:_[0-9]{3})*(?:\.(?![*/^])[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<subscript>_\{\w+\}(?! *[(⟦]))"
    rf"|(?P<module>{MODULE.pattern}\w+)|(?P<run>{IDENTIFIER.pattern})|(?P<star>\*+|\.[/^])|(?P<dot>[×·⋅∙∗])"
    rf"|(?P<open>[(\[{{⟦⌊⌈√∛])|(?P<close>[)\]}}⟧⌋⌉°{''.join(SUPERSCRIPTS.values())}])|(?P<other>[^ \t₀-₉])"
)
_STEM = re.compile("[A-Za-z]*")
_CAPITALISED = re.compile("[A-Z][a-z]{1,2}")
_CALLED = re.compile(r"\s*[(\[]")
_NO_OPERAND = re.compile(r"\s*([*/+=<>),;]|$)")
_MARKED = re.compile(r"\\(?:text|textrm|textit|mathrm|mathit|operatorname)\{\s*(?!d[a-z]\s*\})([A-Za-z]{2,})\s*\}")
_MOST_LISTED = 6


class Source(NamedTuple):
    """A piece of input, as it was given and in typed notation."""

    given: str
    typed: str
    is_latex: bool = False
    is_code: bool = False  # in a language that has no products of bare letters
    is_mathematica: bool = False


@dataclass(slots=True)
class _Run:
    spelling: str  # with any digits and subscripts
    is_divisor: bool = False  # all that stands after a slash
    is_subject: bool = False  # all that stands before the equals sign
    has_coefficient: bool = False
    is_raised: bool = False

    @property
    def stem(self) -> str:
        return _stem(self.spelling)


def _stem(spelling: str) -> str:
    return found[0] if (found := _STEM.match(spelling)) else ""


@dataclass(slots=True)
class _Survey:
    """What the input shows of its writer's habits."""

    given: Collection[str]
    functions: Collection[str]
    is_mathematica: bool = False
    stars: int = 0
    dots: int = 0
    unwritten: int = 0  # products with no sign
    has_trigonometry: bool = False
    uses_given_name: bool = False  # elsewhere than as the subject
    amplitude: str = ""  # `Asin`, which may be A·sin
    letters: set[str] = field(default_factory=set)  # those that stand alone
    runs: dict[str, _Run] = field(default_factory=dict)
    indexed: list[tuple[str, str]] = field(default_factory=list)

    def read(self, source: Source) -> None:
        text, at, previous, sign = source.typed, 0, "", ";"
        self.stars += source.is_code
        self.is_mathematica = source.is_mathematica
        while found := _PART.search(text, at):
            kind, at = found.lastgroup or "", found.end()
            if kind == "subscript":
                continue
            if kind == "run":
                kind = self._kind(found[0], text, at)
            if kind == "name":
                index = INDEX.match(text, at)
                if index and self._may_be_index(index[0]):
                    self.indexed.append((found[0], index[0].replace(" ", "")))
                    at = index.end()
                self._meet(found[0], sign, text[at : at + 20].lstrip(" "), previous == "number")
            elif kind == "module":
                kind = "function" if _CALLED.match(text, at) else "name"
            is_product = previous in ("number", "name", "close") and kind in ("number", "name", "function", "open")
            if (is_product and not source.is_code) or (previous == "function" and kind in ("number", "name")):
                self.unwritten += 1
            self.stars += kind == "star" and not source.is_latex
            self.dots += kind == "dot" or (kind == "star" and source.is_latex)
            previous, sign = kind, found[0]

    def _kind(self, spelling: str, text: str, end: int) -> str:
        stem, is_called = _stem(spelling), _CALLED.match(text, end)
        if spelling in self.given:
            return "name"
        if spelling.lower() in (*JOINING, *PROSE, *INFINITY, "of"):
            return "name" if spelling in ("If", "IF", "OR") and _NO_OPERAND.match(text, end) else "other"
        if is_infix_mod(text, end - len(spelling), end):
            return "other"
        if spelling in BRACKETED and text.startswith("[", end) and INDEX.match(text, end):
            return "name"
        if spelling == "Degree" and self.is_mathematica:
            return "close"
        if is_called and (spelling in (*self.functions, *RELATIONS) or spelling.lower() in FOREIGN):
            return "function"
        name = function_named(spelling) or function_named(stem)
        if not name or (name in ONLY_ALONE and not is_called and stem != "lg"):
            return "function" if spelling in self.functions else "name"
        # `Tg`, `sec` and `exp_rate` are quantities where no argument follows.
        ends = _NO_OPERAND.match(text, end) or (not stem.islower() and text[end : end + 9].lstrip()[:1] == "-")
        if spelling.startswith(stem + "_") and (ends or name != "log"):
            return "name"
        if spelling == stem and ends and (not stem.islower() or stem in ("sec", "tg")):
            return "name"
        self.has_trigonometry |= name in TRIGONOMETRIC
        if stem in ("Asin", "Acos", "Atan"):
            self.amplitude = stem
        if spelling != stem and not is_called:  # `sin2x`
            self.unwritten += 1
            return "other"
        return "function"

    def _may_be_index(self, index: str) -> bool:
        """`a[x + 1]` is a product."""
        return not {"x", *self.given} & set(re.findall("[A-Za-z]+", index))

    def _meet(self, spelling: str, before: str, after: str, has_coefficient: bool) -> None:
        stem, is_subject = _stem(spelling), before in (";", "\n", ",") and after.startswith("=")
        if (
            spelling in self.given
            or stem in (*GREEK, "Pi", "PI")
            or re.fullmatch(rf"[{_LETTER}][0-9]*(_\w+)?", spelling)
        ):
            self.letters.add(spelling)
            self.uses_given_name |= len(stem) > 2 and stem not in GREEK and not is_subject
        elif not function_named(stem) and holds_function(stem):
            self.unwritten += stem[-1].islower()  # a chemist who writes every * still writes lnK
            self.has_trigonometry |= any(name in stem for name in TRIGONOMETRIC)
        elif spelling[0] in "πΔ∆" or spelling == "ωt":
            if len(spelling) > 2 and spelling[0] != "π":
                self._meet(spelling[1:], before, after, False)
        else:
            run = self.runs.setdefault(spelling, _Run(spelling))
            run.is_divisor |= before == "/"
            run.is_subject |= is_subject
            run.has_coefficient |= has_coefficient
            run.is_raised |= after.startswith(("^", "**", "ˣ", "⁻"))


class _Judge:
    def __init__(self, survey: _Survey, unknowns: Collection[str], marked: Collection[str]) -> None:
        self.survey, self.runs = survey, list(survey.runs.values())
        self.unknowns = [x for x in unknowns if len(x) == 1]
        self.sure = {run.spelling for run in self.runs if run.stem in marked or self._is_sure(run)}
        # An unknown that is nowhere else must be inside a run.
        self.hidden = [x for x in self.unknowns if x not in survey.letters]
        self.hiding = {
            r.spelling for r in self.runs if r.spelling not in self.sure and any(map(r.spelling.count, self.hidden))
        }
        has_name = bool(self.sure) or any(len(x) > 1 and x.isalpha() and x not in GREEK for x in survey.given)
        signs = survey.stars + survey.dots * has_name
        # `area = bh` has one name, but whoever works something out from a name uses names throughout.
        uses_names = any(run.spelling in self.sure and not run.is_subject and len(run.stem) > 2 for run in self.runs)
        if survey.unwritten:
            self.writes_signs = has_name and signs > survey.unwritten
        else:
            self.writes_signs = signs > 0 or ((uses_names or survey.uses_given_name) and not self.hiding)
        if not has_name and (self.hiding or (self.runs and all(map(self._is_plain_product, self.runs)))):
            self.writes_signs = False
        self.has_name = has_name

    def _is_sure(self, run: _Run) -> bool:
        if run.stem == "cost":
            return not self._is_cosine(run)
        if function_named(run.stem) and run.stem.lower() not in ("re", "im"):
            return True
        if len(run.stem) < 4 and any(x in run.stem and x not in self.survey.letters for x in self.unknowns):
            return False  # `V = Re --for R`
        is_snake = re.fullmatch(r"[A-Za-z]{3,}_[A-Za-z]{2}\w*", run.spelling)
        return is_word(run.stem) or is_known(run.stem) or bool(is_snake)

    def _is_cosine(self, cost: _Run) -> bool:
        survey = self.survey
        if any(is_word(run.stem) or is_known(run.stem) for run in self.runs if run is not cost):
            return False
        if "t" in self.unknowns and "t" not in survey.letters:
            return True
        if survey.stars and not survey.unwritten:
            return False
        return survey.has_trigonometry or cost.has_coefficient or (len(self.runs) == 1 and survey.letters <= {"t"})

    def _is_plain_product(self, run: _Run) -> bool:
        is_exponential = run.is_raised and run.spelling in ("xe", "te")
        is_spelt_out = set(run.spelling) <= self.survey.letters
        return is_school_product(run.stem) or run.stem == "cost" or is_exponential or is_spelt_out

    def names(self) -> set[str]:
        if self.writes_signs:
            return {run.spelling for run in self.runs}
        found = self.sure | {run.spelling for run in self.runs if self._has_a_names_place(run)}
        stems = [stem for name in (*found, *self.survey.given) if len(stem := _stem(name)) > 1 and stem not in GREEK]
        shapes = set(map(_shape, stems))
        alike = {run.spelling for run in self.runs if _shape(run.stem) in shapes and not run.stem.endswith(("x", "rt"))}
        return found | (alike - self.hiding)

    def _has_a_names_place(self, run: _Run) -> bool:
        """`x/Rs`, `Ek = …` and `ke − g`, but not `Ax = b`, `Ft = mv` or `Pe^t`."""
        if run.spelling in self.hiding or (run.is_raised and run.spelling.endswith("e")):
            return False
        if re.fullmatch("[A-Za-w]e", run.spelling) and not self.survey.unwritten:
            return True
        is_placed = run.is_divisor or (run.is_subject and not run.stem.endswith(tuple("xyzt")))
        return is_placed and bool(_CAPITALISED.fullmatch(run.stem))

    def indexed(self, settled: bool | None) -> Iterator[str]:
        pairs = self.survey.indexed
        has_subscripts = any(re.fullmatch(r"\[\w+\]", index) for _, index in pairs)
        is_code = self.writes_signs if settled is None else settled
        # Nobody multiplies by (1), so x(1) shows what x(2) is.
        arrays = {stem for stem, index in pairs if index in ("(0)", "(1)")} if settled is None else set()
        for stem, index in pairs:
            if index[0] == "[":
                if has_subscripts or is_code or re.fullmatch(r"[\[\]0-9,]+", index):
                    yield stem + index
            elif stem != "pi" and (is_code or (stem in arrays and not self.survey.unwritten)):
                yield stem + index

    def doubtful_names(self, names: Collection[str]) -> list[str]:
        survey = self.survey
        has_words = any(is_word(run.stem) and run.stem != "cost" for run in self.runs)
        if self.writes_signs and (has_words or len(self.sure) > 1):
            return []

        def is_doubtful(run: _Run) -> bool:
            if is_word(run.stem):
                return run.stem == "cost" or bool(survey.unwritten and not run.is_subject)
            if self.writes_signs and survey.stars:
                return run.spelling not in self.sure and (run.stem[:1].lower() == run.stem[:1] or len(self.runs) == 1)
            return True

        return [run.spelling for run in self.runs if run.spelling in names and is_doubtful(run)]

    def doubtful_products(self, names: Collection[str]) -> list[str]:
        survey = self.survey
        is_algebra = bool(survey.unwritten or self.hiding or any(is_school_product(run.stem) for run in self.runs))
        initials = Counter([*(run.spelling[0] for run in self.runs), *survey.letters])

        def is_doubtful(run: _Run) -> bool:
            if run.stem == "cost":
                return not survey.has_trigonometry
            if run.spelling in self.hiding and not (run.is_subject and _CAPITALISED.fullmatch(run.stem)):
                return False
            if names or survey.stars:
                return True
            if _CAPITALISED.fullmatch(run.stem):
                return run.stem[-1] not in "xyze" and not (self.hiding and run.stem.endswith("t"))
            if run.is_subject and run.stem.isupper():
                return not (run.stem == "PV" and any(other.stem.endswith("T") for other in self.runs))  # the gas law
            if is_algebra or not run.stem or self._is_plain_product(run):
                return False
            # `fc = …`, `vi + vf` and `TR − TC`, but not `F = ma`.
            return run.is_subject or run.is_divisor or initials[run.spelling[0]] > 1 or run.spelling.isupper()

        return [run.spelling for run in self.runs if run.spelling not in names and is_doubtful(run)]


def _shape(stem: str) -> str:
    """Names come in families: `FV` and `PV`, `Vin` and `Rf`, `do` and `di`."""
    if len(stem) == 2 and stem[0].islower():
        return stem[0]
    return "capitals" if stem.isupper() else "capitalised" if stem.istitle() and len(stem) < 5 else stem


def _note(spellings: list[str], one: str, several: str, advice: str) -> Iterator[Phrase]:
    shown = [spelling[:40] for spelling in spellings[:_MOST_LISTED]] + ["others"] * (len(spellings) > _MOST_LISTED)
    if len(shown) == 1:
        yield Phrase(f"{shown[0]} was read as {one}; {advice}")
    elif shown:
        yield Phrase(f"{', '.join(shown[:-1])} and {shown[-1]} were read as {several}; {advice}")


def find_names(
    sources: Iterable[Source], given: Collection[str], functions: Collection[str], settled: bool | None
) -> tuple[frozenset[str], tuple[Phrase, ...]]:
    """The spellings to read as one name each, and notes where the other reading is likely too.

    `given` are the names that the user has declared, and `settled` says that all runs are names, or that none is.
    """
    survey, marked = _Survey(given, functions), set[str]()
    for source in sources:
        survey.read(source)
        marked.update(_MARKED.findall(source.given) if source.is_latex else ())
    if not survey.runs and not survey.indexed and not survey.amplitude:
        return frozenset(), ()
    judge = _Judge(survey, given, marked)
    indexed = set(judge.indexed(settled))
    names = set(survey.runs) if settled else marked & survey.runs.keys()
    if settled is not None:
        return frozenset(names | indexed), ()
    certain = names | {stem for stem, index in survey.indexed if stem + index in indexed and stem in survey.runs}
    names = certain | judge.names()
    products = judge.doubtful_products(names)
    products += {stem + index: None for stem, index in survey.indexed if stem + index not in indexed and stem != "pi"}
    doubtful = [name for name in judge.doubtful_names(names) if name not in certain]
    notes = [
        *_note(doubtful, "the name of one quantity", "names", "for a product, write * in it"),
        *_note([run for run in products if run == "cost"], "cos t", "", "for a name, use --names"),
        *_note([run for run in products if run != "cost"], "a product", "products", "for names, use --names"),
    ]
    if wave := survey.amplitude:
        is_product = "A" in given or (not survey.stars and len(survey.letters) + len(survey.runs) > 1)
        names |= {"A"} if is_product else set()
        taken, other = (f"A*{wave[1:]}", f"arc{wave[1:]}")[:: 1 if is_product else -1]
        notes.append(Phrase(f"{wave} was read as {taken}; write {other} if you meant that"))
    return frozenset(names | indexed), tuple(notes)
