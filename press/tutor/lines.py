"""Read a line of working as a pupil means it: lists, sets, intervals, points, chains and words."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from press.algebra.domain import is_satisfied
from press.algebra.exact import compare
from press.notation import Reading, read_expression, read_formula
from press.report.phrasing import join
from press.terms import (
    FALSE,
    SIGNS,
    TRUE,
    InputError,
    Phrase,
    Problem,
    Term,
    Undecided,
    Undefined,
    all_of,
    any_of,
    converse,
    equation,
    letter,
    negation,
    relations_in,
)

from .answers import is_worked_out
from .wording import Clause, Rounding, clauses, has_relation, items, sides

Kind = Literal["claim", "check", "rejected", "supposed", "critical", "endless", "words"]

_NOTHING = re.compile(
    r"(there (is|are) )?no (real )?(solution|root|value|answer)s?( (of|for) \w| exists?)?|none|impossible|contradiction"
    r"|false|inconsistent|never( true)?|(\w ?[∈=] ?)?(∅|\{\s*\})|(the )?empty set",
    re.I,
)
_EVERYTHING = re.compile(
    r"((true )?for |\w (is|can be|may be) )?((all|every|any) (real )?(numbers?|values?|reals?|[^\W\d])( of \w)?"
    r"|anything|free|arbitrary)"
    r"|always( true)?|true|(an )?identity|(\w ?[∈=] ?)?ℝ|\w ?(∈| in ) ?R|(?-i:R)",
    re.I,
)
_ENDLESS = re.compile(r"(there (is|are) )?(an )?infinite(ly many| number of)?( solutions?| roots?)?", re.I)
_FREE = re.compile(r"[,;] (?:where )?\w(?:(?:,| and) \w)* (?:may|can) be any(?: real)? (?:number|value)s?$")
_ALL_BUT = re.compile(r"(.*?),? ?(?:\bexcept\b(?: for)?|(?<=ℝ) ?[\\∖-] ?(?=\{))(.*)", re.I)
_NAMED_SET = re.compile(r"(?:[^\W\d]\w*|\([\w,; ]+\))\s*(?:∈|=|\bin\b)\s*(?=[(\[{\]])")
_BUILDER = re.compile(r"\{\s*\w+\s*(?:∈\s*[ℝR]\s*)?[|:](.*)\}")
_BRACKETED = re.compile(r"([(\[{\]])(.*)([)\]}\[])")
_INFINITY = re.compile(r"\b(inf(inity)?|oo)\b", re.I)
_NOT = re.compile(r"not\b\s*", re.I)
_SUBSCRIPTS = r"(?:_?\{?\d(?:\s*[,/]\s*\d)?\}?|[₁-₉](?:,?[₁-₉])?)"
_HELD = letter("§")  # stands for a left side that the line leaves out
_REMARK = equation(_HELD, _HELD)  # for a sum that is set down, and not yet said to equal anything
_DEEPEST = 12  # brackets round relations, one inside another


class Statement(NamedTuple):
    """One thing that a line says. "endless" says that there are infinitely many solutions."""

    formula: Term
    kind: Kind = "claim"
    rounding: Rounding = ""
    tried: Term = TRUE  # the values that a check puts in
    is_whole: bool = False  # it is said to be all of the answer


class Line(NamedTuple):
    shown: Phrase
    statements: tuple[Statement, ...]


def is_value(part: Term) -> bool:
    return part.op == "=" and part.args[0].op == "letter" and not part.args[1].has(part.args[0])


def opposite(formula: Term) -> Term:
    if formula.op in SIGNS:
        return negation(formula)
    return (any_of if formula.op == "and" else all_of)(map(opposite, formula.args))


def _as_values(formula: Term) -> Term | None:
    """The letter, if the formula only gives it values."""
    parts = formula.parts("or")
    return parts[0].args[0] if parts and all(is_value(p) and p.args[0] is parts[0].args[0] for p in parts) else None


def _are_apart(parts: Sequence[Term]) -> bool:
    """Whether these are ranges of one letter with nothing in common, as in `x < −2, x > 3`."""
    lows, highs = [], []
    for bound in (bound for part in parts for bound in part.parts("and")):
        bound = converse(bound) if bound.op in SIGNS and not bound.args[0].letters else bound
        if bound.op not in ("<", "<=", ">", ">=", "=") or bound.args[0].op != "letter" or bound.args[1].letters:
            return False
        lows += [bound.args[1]] * (bound.op[0] != "<")
        highs += [bound.args[1]] * (bound.op[0] != ">")
    with suppress(Undecided, Undefined):
        is_one_letter = len(all_of(parts).letters) == 1 and not any(part.op == "=" for part in parts)
        return is_one_letter and any(compare(low, high) >= 0 for low in lows for high in highs)
    return False


@dataclass(slots=True)
class LineReader:
    """Use it inside `working_in`. `notes` gathers what was ambiguous in the last line read."""

    problem: Problem
    reading: Reading
    is_bare: bool = False  # the problem has no relation sign
    unfold: Callable[[Term], Term] = lambda term: term  # writes out the functions of a rule file
    notes: list[Phrase] = field(default_factory=list)
    left: Term | None = None  # the left side of the last equation, which a line that starts with = carries on

    def __post_init__(self) -> None:
        self.left = self.problem.formula.args[0] if self.problem.formula.op == "=" else None

    def line(self, text: str) -> Line:
        self.notes = []
        said = clauses(self._with_own_names(text), len(self.problem.unknowns) > 1)
        statements: list[Statement] = []
        for clause in said:
            for statement in self._statements(clause):
                # In `x = 3: 2·3 + 1 = 7` the value only says what is being checked.
                is_tried = statements and all(map(is_value, statements[-1].formula.parts("and")))
                if is_tried and not statement.formula.letters and statement.formula.args:
                    tried = statements.pop().formula
                    statement = statement._replace(
                        kind="rejected" if clause.cue == "rejected" else "check", tried=tried
                    )
                statements.append(statement)
        return Line(_shown(statements, text), tuple(statements))

    def _with_own_names(self, text: str) -> str:
        """X, x₁ and x₂ are x and its values, unless the problem has those names."""
        for x in self.problem.unknowns:
            if x.name in "xyz" and x.name.upper() not in self.problem.formula.letters:
                text = re.sub(rf"(?<![A-Za-z]){x.name.upper()}(?![A-Za-z])(?<!∈ Z)(?<!∈Z)(?<!in Z)", x.name, text)
            if not any(name != x.name and name.startswith(x.name) for name in self.problem.formula.letters):
                text = re.sub(rf"(?<![\w\\]){re.escape(x.name)}{_SUBSCRIPTS}(?=\s*[=≈])", x.name, text)
        return text

    def _statements(self, clause: Clause) -> Iterator[Statement]:
        if clause.cue == "words" or (clause.cue == "check" and not clause.text):
            yield Statement(TRUE, "words")
        elif _ENDLESS.fullmatch(clause.text):
            yield Statement(TRUE, "endless")
        else:
            for formula in self._stages(clause.text, clause.cue == "check"):
                if formula.has(_HELD):
                    yield Statement(TRUE, "words")
                    continue
                if formula.op == "=":
                    self.left = formula.args[0]
                is_value_supposed = clause.cue == "supposed" and any(p.op == "=" for p in relations_in(formula))
                kind: Kind = "claim" if is_value_supposed or not clause.cue else clause.cue
                yield Statement(formula, kind, clause.rounding, is_whole=clause.is_whole)

    def _read(self, text: str) -> Term:
        formula, notes = read_formula(text, self.reading)
        self.notes += [note for note in notes if all(str(note) != str(known) for known in self.notes)]
        return self.unfold(formula)

    def _stages(self, text: str, is_check: bool = False, depth: int = 0) -> list[Term]:
        """`x = 12/3 = 4` has two stages, and most lines have one."""
        text = text.strip()
        if _NOTHING.fullmatch(text) or _EVERYTHING.fullmatch(text):
            return [FALSE if _NOTHING.fullmatch(text) else TRUE]
        if len(text) > 2000 or depth > _DEEPEST:
            return [self._read(text)]
        if (found := _ALL_BUT.fullmatch(text)) and _EVERYTHING.fullmatch(found[1].strip()):
            return [opposite(self._stages(found[2], depth=depth + 1)[-1])]
        if text.startswith("=") and self.left is not None:
            return [self._with_left(stage, self.left) for stage in self._stages("§" + text, is_check, depth + 1)]
        pieces = items(_FREE.sub("", text))
        if not pieces or self._has_decimal_comma(text, pieces):
            return [self._read(text)]
        lead, columns = "", []
        for joint, piece in pieces:
            if has_relation(piece) and not _NOT.match(piece):
                lead = sides(piece)[0] if len(sides(piece)) > 1 else ""
            columns.append((joint, self._item(piece, lead, is_check, depth)))
        count = max(len(stages) for _, stages in columns)
        return [
            self._joined([(joint, stages[min(at, len(stages) - 1)]) for joint, stages in columns])
            for at in range(count)
        ]

    @staticmethod
    def _with_left(formula: Term, left: Term) -> Term:
        return formula.replace({_HELD: left})

    def _has_decimal_comma(self, text: str, pieces: list[tuple[str, str]]) -> bool:
        """`x = 2,5` is refused, unless the problem shows that a list is meant."""
        if len(pieces) == 1 or not any(
            re.search(r"\d$", first) and re.match(r"\d", second) and f"{first},{second}" in text
            for (_, first), (_, second) in pairwise(pieces)
        ):
            return False
        if all(has_relation(piece) for _, piece in pieces):
            return not all(re.search(r"[^\W\d]", piece) for _, piece in pieces)
        with suppress(InputError, Undecided):
            last = read_expression(pieces[-1][1], self.reading)
            if is_satisfied(self.problem.formula, {self.problem.unknowns[0]: last}):
                self.notes.append(Phrase("the comma before {} was read as parting two values", last))
                return False
        return True

    def _item(self, text: str, lead: str, is_check: bool, depth: int) -> list[Term]:
        if found := _NOT.match(text):
            rest = text[found.end() :]
            return [opposite(self._item(rest, lead, is_check, depth + 1)[-1] if depth < _DEEPEST else self._read(rest))]
        if (formula := self._collection(text, lead, depth)) is not None:
            return [formula]
        if _NOTHING.fullmatch(text) or _EVERYTHING.fullmatch(text):
            return [FALSE if _NOTHING.fullmatch(text) else TRUE]
        members = sides(text)
        if not has_relation(text):
            return [self._bare(text, lead, is_check)]
        if any(map(has_relation, members)) or not all(members):
            return [self._read(text)]
        if len(members) == 2:
            return [self._equation(members[0], members[1], text)]
        first, second = (self._equation(member, "0", text) for member in members[:2])
        is_lone = [any(side.args[:1] == (x,) for x in self.problem.unknowns) for side in (first, second)]
        is_named = first.args[0].op == "letter" or first.args[0] is _HELD
        if not is_lone[1] and (is_named or not any(map(second.has, self.problem.unknowns))):
            return [self._equation(members[0], member, text) for member in members[1:]]
        return [self._equation(member, members[-1], text) for member in members[:-1]]

    def _equation(self, left: str, right: str, whole: str) -> Term:
        if left == "§":
            return any_of(equation(_HELD, part.args[1]) for part in self._read(f"0 = {right}").parts("or"))
        try:
            return self._read(f"{left} = {right}")
        except InputError:
            self._read(whole)  # to point at the place in the pupil's own text
            raise

    def _bare(self, text: str, lead: str, is_check: bool) -> Term:
        """One more value in a list, or an answer alone, or else an expression that is set equal to 0."""
        formula = self._read(text)
        is_sum = formula.op == "=" and not formula.letters and not is_worked_out(formula.args[0])
        if is_check or (is_sum and not lead and not self.is_bare):
            self.left = formula.args[0] if formula.op == "=" else None
            return _REMARK
        if any(map(formula.has, self.problem.unknowns)) or any(part.op != "=" for part in formula.parts("or")):
            return formula
        if lead:
            return self._equation(lead, text, text)
        if self.is_bare or len(self.problem.unknowns) > 1 or not formula.letters <= self.problem.formula.letters:
            return formula
        return any_of(equation(self.problem.unknowns[0], part.args[0]) for part in formula.parts("or"))

    def _collection(self, text: str, lead: str, depth: int) -> Term | None:
        """A set, an interval, a point, or relations in brackets."""
        named = _NAMED_SET.match(text)
        name, body = (re.split(r"∈|=|\bin\b", named[0])[0].strip(), text[named.end() :]) if named else ("", text)
        unknowns = self.problem.unknowns
        if builder := _BUILDER.fullmatch(body):
            return self._stages(builder[1], depth=depth + 1)[-1]
        found = _BRACKETED.fullmatch(body)
        if not found or not _is_balanced(found[2]):
            return None
        opener, inside, closer = found.groups()
        if has_relation(inside):
            return None if named else self._stages(inside, depth=depth + 1)[-1] if _NOT.search(inside) else None
        members = [piece for _, piece in items(inside)]
        if opener == "{" and closer == "}" and (len(members) > 1 or not named or "∈" in named[0] or name == "S"):
            x = name if letter(name or " ") in unknowns else "§"
            return any_of(self._member(member, x, depth) for member in members)
        if len(unknowns) > 1 and len(members) == len(unknowns) and opener + closer == "()":
            names = [piece for _, piece in items(name[1:-1])] if name.startswith("(") else [x.name for x in unknowns]
            return all_of(self._equation(x, value, text) for x, value in zip(names, members, strict=False))
        if len(members) == 2 and opener != "{" and len(unknowns) == 1:
            if _INFINITY.sub("∞", inside).count("∞") == 2:
                return TRUE
            x = name if name and name not in ("S", "L") else unknowns[0].name
            return self._read(f"{x} ∈ {opener}{_INFINITY.sub('∞', inside)}{closer}")
        return None

    def _member(self, text: str, name: str, depth: int) -> Term:
        if len(self.problem.unknowns) > 1 and name == "§" and (point := self._collection(text, "", depth + 1)):
            return point
        return self._with_left(self._equation(name, text, text), self.problem.unknowns[0])

    def _joined(self, listed: list[tuple[str, Term]]) -> Term:
        """`;` binds most loosely, then `or`, then `and` and the comma; but a list of roots is a choice among them."""
        parts, joints = [part for _, part in listed], {joint for joint, _ in listed[1:]}
        if len(parts) == 1:
            return parts[0]
        if (answers := self._answers(parts)) is not None:
            return answers
        if "and" not in joints and _are_apart(parts):
            return any_of(parts)
        groups: list[list[list[Term]]] = [[[]]]
        for joint, part in listed:
            groups += [[[]]] * (joint == ";")
            groups[-1] += [[]] * (joint == "or")
            groups[-1][-1].append(part)
        return all_of(any_of(map(all_of, group)) for group in groups)

    def _answers(self, parts: list[Term]) -> Term | None:
        """Equations that cannot be meant to hold together."""
        unknowns, whole = self.problem.unknowns, all_of(parts)
        if not all(part.op == "=" for part in relations_in(whole)):
            return None
        names = [_as_values(part) for part in parts]
        is_one_equation = sum(part.op in ("=", "or") for part in self.problem.formula.parts("and")) <= 1
        held = {frozenset(part.letters - {"n", "k"}) for part in parts}
        is_in_one = len(held) == 1 and len(min(held)) == 1 and (is_one_equation or len(unknowns) > 1)
        is_of_unknown = len(unknowns) == 1 and is_one_equation and all(part.has(unknowns[0]) for part in parts)
        are_numbers = not any(part.args[1].has(x) for part in relations_in(whole) for x in unknowns)
        if is_in_one or is_of_unknown or (names[0] and len(set(names)) == 1 and are_numbers):
            return any_of(parts)
        if len(unknowns) > 1 and all(len(way.parts("and")) == len(unknowns) for p in parts for way in p.parts("or")):
            return any_of(parts)
        if not are_numbers or not all(name in unknowns for name in names) or len(set(names)) == len(names):
            return None
        runs = [[part for _, part in run] for _, run in groupby(zip(names, parts, strict=True), lambda pair: pair[0])]
        if len(runs) == len(set(names)):  # x = 3 or −4, y = 4 or −3
            is_paired = len(set(map(len, runs))) == 1
            return any_of(map(all_of, zip(*runs, strict=True))) if is_paired else all_of(map(any_of, runs))
        size = len(set(names))
        rows = [parts[at : at + size] for at in range(0, len(parts), size)]
        return any_of(map(all_of, rows)) if all(len(all_of(row).letters) >= size for row in rows) else None


def _is_balanced(text: str) -> bool:
    depth = 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if depth < 0:
            return False
    return depth == 0


_WORDS: dict[Kind, str] = {"rejected": "reject {}", "supposed": "if {}", "critical": "critical values: {}"}


def _shown(statements: Sequence[Statement], text: str) -> Phrase:
    shown = []
    for statement in statements:
        if statement.kind == "endless":
            shown.append(Phrase("infinitely many solutions"))
        elif statement.kind == "words":
            return Phrase("".join(c if c.isprintable() else " " for c in text.strip()))
        elif statement.tried is not TRUE:
            shown.append(Phrase("{}: {}", statement.tried, statement.formula))
        else:
            shown.append(Phrase(_WORDS.get(statement.kind, "{}"), statement.formula))
    return join(shown, ", so ")


def for_lines(reading: Reading, problem: Problem, all_names: bool) -> Reading:
    """The problem settles the names for every line."""
    known = [*(x.name for x in problem.unknowns), *(name for name in problem.formula.letters if len(name) > 1)]
    return replace(reading, names=known, all_names=all_names)
