"""A script as statements. It is cut into passages first, so that a fault in one leaves the others readable."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from press.terms import ONE, InputError, Phrase, Term, app, leaf, letter

from .syntax import ExpressionParser

# The statements whose operands are words and not expressions.
DECLARATIONS = frozenset(
    {"vectors", "indices", "symbols", "operator", "noncommute", "commute", "metric", "dimension"}
    | {"symmetric", "antisymmetric", "even", "odd", "linear", "orthogonal", "orthonormal"}
    | {"real", "positive", "imaginary", "complex", "postponed"}
)
SETTINGS = frozenset({"on", "off", "label", "store", "state", "restore", "idle", "status", "limit"})
_WITH_TERMS = frozenset({"clear", "local", "group", "order", "return", "print"})
_WITH_TEXT = frozenset({"save", "load", "help"})
_ALONE = frozenset({"break", "continue", "steps", "show", "quit"})
_SYNONYMS = {
    **{"vector": "vectors", "index": "indices", "symbol": "symbols", "operators": "operator", "exit": "quit"},
    **{"noncommuting": "noncommute", "bracket": "group", "reset": "idle"},
}
STATEMENT_WORDS = DECLARATIONS | SETTINGS | _WITH_TERMS | _WITH_TEXT | _ALONE | {"let", "match"}

_COMMENT = re.compile(r'("[^"]*")|#.*')
_UNFINISHED = re.compile(r"[-+*/^,=(\[]$")
_HEADING = re.compile(r"(procedure\s+\w|(for(?!\s+all\b)|while|if)\b(?!\s*:=)(?!.*(\b(do|then)\b|:(?!=))\s*\S))")
_ENDING = re.compile(r"end(\s+\w+)?\s*;?$")
_BRANCH = re.compile(r"(else\s*:?$|(elif|else\s+if)\b)")
_PATH = re.compile(r"(save|load|help)\s+(?!:=)(.*?)\s*;?$")


class Line(NamedTuple):
    number: int
    text: str


class Fault(InputError):
    """An error that knows its line."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"line {line}: {cause}")
        self.line, self.cause = line, cause


@dataclass(frozen=True, slots=True)
class Statement:
    kind: str
    line: int
    source: str
    terms: tuple[Term, ...] = ()
    words: tuple[str, ...] = ()
    body: tuple["Statement", ...] = ()
    otherwise: tuple["Statement", ...] = ()
    notes: tuple[Phrase, ...] = ()


def _indent(text: str) -> int:
    return len(text.expandtabs()) - len(text.expandtabs().lstrip())


def _open_brackets(text: str) -> int:
    return sum(map(text.count, "([")) - sum(map(text.count, ")]"))


def _lines(script: str) -> list[Line]:
    """Without comments. A line that cannot be a whole statement goes on in the lines indented below it."""
    found: list[Line] = []
    margin = 0
    for number, raw in enumerate(script.replace("\r\n", "\n").replace("\r", "\n").split("\n"), 1):
        raw = _COMMENT.sub(lambda match: match[1] or "", raw.replace("\ufeff", "").replace("\u200b", "")).rstrip()
        if not (text := raw.strip()):
            continue
        last = found[-1].text if found else ""
        unclosed, deeper = _open_brackets(last) > 0, _indent(raw) > margin
        listed = (
            deeper and text[:2] in ("+ ", "- ", "− ") and last and not (_HEADING.match(last) or _BRANCH.match(last))
        )
        if (unclosed and (deeper or text[0] in ")]")) or (deeper and _UNFINISHED.search(last)) or listed:
            found[-1] = Line(found[-1].number, f"{last} {text}")
        else:
            found.append(Line(number, text))
            margin = _indent(raw)
    return found


def passages(script: str) -> Iterator[list[Line]]:
    """Each line, or each block with everything in it."""
    passage, depth = [], 0
    for line in _lines(script):
        passage.append(line)
        depth += bool(_HEADING.match(line.text)) - bool(_ENDING.match(line.text))
        if depth <= 0:
            yield passage
            passage, depth = [], 0
    if passage:
        yield passage


def is_complete(script: str) -> bool:
    """Whether someone who has typed this has no more to type."""
    lines = _lines(script)
    depth = sum(bool(_HEADING.match(line.text)) - bool(_ENDING.match(line.text)) for line in lines)
    return depth <= 0 and not (lines and lines[-1].text[-1] in ",([")


class _LineParser(ExpressionParser):
    def __init__(self, line: Line) -> None:
        super().__init__(line.text)
        self.line = line.number

    def _made(self, kind: str, *terms: Term) -> Statement:
        return Statement(kind, self.line, self.text, terms, notes=tuple(self.notes))

    def _at_end(self) -> bool:
        return self.next.kind in ("end", ";", "else")

    def _listed(self) -> list[Term]:
        items = [] if self._at_end() else [self.expression()]
        while self.take(","):
            items.append(self.expression())
        return items

    def statements(self) -> tuple[Statement, ...]:
        found = []
        while self.next.kind != "end":
            if not self.take(";"):
                found.append(self.statement())
                if self.next.kind != ";":
                    self.finish()
        return tuple(found)

    def _keyword(self) -> str | None:
        """A word such as `order` is a statement only where it could not be a variable."""
        word, after = _SYNONYMS.get(self.next.text, self.next.text), self.peek()
        if self.next.kind != "name" or after.kind == ":=":
            return None
        if word in ("let", "match", "return", "for", "while", "procedure", "print"):
            return word
        alone = after.kind in ("end", ";", "else")
        operand = after.kind in ("name", "function", "number", "text") or (word == "clear" and after.kind == "(")
        return word if word in STATEMENT_WORDS and (alone or (operand and word not in _ALONE)) else None

    def statement(self) -> Statement:
        if self.next.kind == "if" or (word := self._keyword()) in ("for", "while", "procedure"):
            return self._compound()
        if word in ("let", "match"):
            return self._rules([])
        if word is None:
            start, target = self.next.position, self.expression()
            if not self.take(":="):
                return self._made("value", target)
            made = self._made("assign", target, self.expression())
            return replace(made, source=self.text[start : self.next.position].strip())
        self.at += 1
        if word in DECLARATIONS:
            return self._made(word, *self._declared())
        if word in _WITH_TERMS:
            return self._made(word, *self._listed())
        words = []
        while not self._at_end():
            words.append(self.next.text)
            self.at += 1
        return replace(self._made(word), words=tuple(text for text in words if text != ","))

    def _declared(self) -> list[Term]:
        """Names may be parted by spaces as well as by commas."""
        items = []
        while not self._at_end():
            if self.next.kind == "name" and self.peek().kind == "name":
                items.append(letter(self.expect("name").text))
            else:
                items.append(self.condition())
                if not self._at_end():
                    self.expect(",", "a comma")
        return items

    def _rules(self, variables: list[str]) -> Statement:
        words = self.rule_words()
        rules = [self.rule(words)]
        while self.take(","):
            rules.append(self.rule(words + self.rule_words()))
        wilds = {letter(name): leaf("wild", name) for name in variables}
        return self._made("let", *(app("rule", r.args[0], r.args[1].replace(wilds), *r.args[2:]) for r in rules))

    def _mark_step(self) -> None:
        """`by` is a keyword only straight after the last value of a loop. Elsewhere it is a name."""
        depth = 0
        for at, token in enumerate(self.tokens[self.at :], self.at):
            depth += (token.kind in ("(", "[", "{")) - (token.kind in (")", "]", "}"))
            if token.kind in ("do", "then", ":", ";"):
                return
            ended = self.tokens[at - 1].kind not in ("to", "+", "-", "*", "/", "^", ".", "function")
            if token.kind == "name" and token.text == "by" and ended and not depth:
                self.tokens[at] = replace(token, kind="by")
                return

    def heading(self) -> Statement:
        word = self.next.text
        self.at += 1
        if word == "procedure":
            name = self.expect("name", "the procedure's name").text
            parameters = self._items(")") if self.next.kind == "(" else []
            made = self._made(word, app("apply", letter(name), *parameters))
        elif word == "for":
            counter = letter(self.expect("name", "the name of the counter").text)
            if self.take("in"):
                made = self._made("each", counter, self.expression())
            else:
                if not self.take(":=", "="):
                    self.expect("from", "'from' or 'in'")
                first = self.sum()
                self.expect("to")
                self._mark_step()
                made = self._made(word, counter, first, self.sum(), self.sum() if self.take("by") else ONE)
        else:
            made = self._made(word, self.condition())
        self.take("do", "then", ":")
        return made

    def _compound(self) -> Statement:
        if self.next.text == "for" and self.peek().text == "all":
            self.at += 2
            variables = [self.expect("name", "a name").text]
            while self.take(","):
                variables.append(self.expect("name", "a name").text)
            if self.next.text not in ("let", "match"):
                raise self.fault("'let' or 'match' should stand here")
            return self._rules(variables)
        heading = self.heading()
        if heading.kind == "procedure" or self._at_end():
            raise self.fault("a block starts on a line of its own, and closes with `end`")
        body = (self.statement(),)
        return replace(
            heading, body=body, otherwise=(self.statement(),) if heading.kind == "if" and self.take("else") else ()
        )


def _block(lines: list[Line], heading: Line) -> Statement:
    """Takes the block's lines off the list, up to its `end`."""
    everything = [heading, *lines]
    parser = _LineParser(heading)
    statement, body = parser.heading(), _sequence(lines)
    parser.finish()
    if not lines:
        raise Fault(heading.number, f"this {heading.text.split()[0][:12]} has no `end`")
    closing, otherwise = lines.pop(0), tuple[Statement, ...]()
    if branch := _BRANCH.match(closing.text):
        if statement.kind != "if":
            raise Fault(closing.number, "this else belongs to no if")
        if branch[2]:
            otherwise = (_located(lines, Line(closing.number, "if" + closing.text[branch.end() :]), True)[0],)
        else:
            otherwise = _sequence(lines)
            if not lines or not _ENDING.match(lines.pop(0).text):
                raise Fault(closing.number, "this else must be closed by `end`")
    return replace(
        statement, body=body, otherwise=otherwise, source=_laid_out(everything[: len(everything) - len(lines)])
    )


def _laid_out(lines: list[Line]) -> str:
    texts, depth = [], 0
    for _, text in lines:
        depth -= bool(_ENDING.match(text))
        texts.append("  " * (depth - bool(_BRANCH.match(text))) + text)
        depth += bool(_HEADING.match(text))
    return "\n".join(texts)


def _located(lines: list[Line], line: Line, opens: bool) -> tuple[Statement, ...]:
    try:
        if opens:
            return (_block(lines, line),)
        if found := _PATH.match(line.text):
            return (Statement(found[1], line.number, line.text, words=(found[2].strip("\"'“”"),)),)
        return _LineParser(line).statements()
    except Fault:
        raise
    except InputError as error:
        raise Fault(line.number, str(error)) from None
    except RecursionError:
        raise Fault(line.number, "the statement is nested too deeply") from None


def _sequence(lines: list[Line]) -> tuple[Statement, ...]:
    found: list[Statement] = []
    while lines and not (_ENDING.match(lines[0].text) or _BRANCH.match(lines[0].text)):
        line = lines.pop(0)
        found += _located(lines, line, bool(_HEADING.match(line.text)))
    return tuple(found)


def read_passage(passage: list[Line]) -> tuple[Statement, ...]:
    lines = list(passage)
    statements = _sequence(lines)
    if lines:
        raise Fault(lines[0].number, f"this `{lines[0].text.split()[0]}` belongs to no block")
    return statements
