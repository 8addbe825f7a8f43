"""The scratchpad's expressions: the solver's notation, with whole words as names, and with lists, calls and rules.

The tree is a `Term`. Besides the solver's operators it has "apply" (a head and its arguments), "item" (a target and
its subscripts), "list", "dot", "prime", "if", "not" and "rule", and the leaves "wild" and "text".
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from press.notation.reader import Parser
from press.notation.reading import Reading
from press.notation.tokens import Lexer, Token
from press.notation.vocabulary import ALIASES, ARITY, GREEK, SUBSCRIPTS
from press.terms import SIGNS, TRUE, InputError, Term, app, leaf, letter

KEYWORDS = frozenset({"if", "then", "else", "do", "from", "to", "in", "and", "or", "not", "except"})
RULE_WORDS = frozenset({"let", "match", "adjacent", "ordered", "unordered", "outer"})

_GREEK_NAME = {symbol: name for name, symbol in GREEK.items()} | {"ϕ": "phi", "ϑ": "theta", "µ": "mu"}
_LOWERED = str.maketrans({lowered: plain for plain, lowered in SUBSCRIPTS.items()})
_WORD = rf"(?:[A-Za-z][A-Za-z0-9]*|[{''.join(_GREEK_NAME)}][0-9]*)(?:_[A-Za-z0-9]+|[₀-₉]+)*"
_OURS = re.compile(
    r"(?P<number>(?:[0-9]+(?:\.(?![A-Za-z(])[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+(?![.0-9]))?)"
    rf"|(?P<word>\??{_WORD}|_[0-9]+(?!\w))"
    r'|(?P<text>"[^"]*"|“[^”]*”)'
    r"|(?P<sign>:=|->|→|!(?!=)|[:.'′])"
)
_SPELLING = {"→": "->", "′": "'"}
_LOG_TO_BASE = re.compile(r"log(?:_(\w+)|(2|10))")
_NEEDS_BRACKETS = frozenset({"re", "im", "arg", "min", "max", "root", "sign", "sec", "rootof"})


def _name(word: str) -> str:
    word = re.sub(r"[₀-₉]+", lambda found: "_" + found[0].translate(_LOWERED), word)
    return "".join(_GREEK_NAME.get(character, character) for character in word)


def elementary_name(word: str) -> str | None:
    name = ALIASES.get(word, word)
    return name if name in ARITY else None


def _word_tokens(word: str, start: int, following: str) -> Iterator[Token]:
    called = following.startswith("(")
    name = elementary_name(word.lower() if called and len(word) > 2 else word)
    if word in KEYWORDS:
        yield Token(word, word, start)
    elif (base := _LOG_TO_BASE.fullmatch(word)) and called:
        text = base[1] or base[2]
        yield from (Token("function", "log", start), Token("_", "_", start))
        yield Token("number" if text.isdigit() else "name", text, start)
    elif name and (called or (name not in _NEEDS_BRACKETS and following[:1] not in ("", ",", ")", "]", ":"))):
        yield Token("function", name, start)
    else:
        yield Token("name", word, start)


def _between(text: str, start: int, end: int) -> Iterator[Token]:
    """The signs, which the solver's lexer knows in all their spellings."""
    if not text[start:end].strip():
        return
    try:
        for token in Lexer(text[start:end]).tokens():
            if token.kind in "±∓⟦⟧∈%⌊⌋⌈⌉≡":
                raise InputError("", text, token.position)
            if token.kind != "end":
                yield replace(token, position=token.position + start)
    except InputError as error:
        at = start + (error.position or 0)
        hint = {'"': ": it opens a text that is never closed", "?": ": a pattern variable is written ?x"}
        name = repr(text[at]) if text[at].isprintable() else unicodedata.name(text[at], "a control character")
        raise InputError(f"{name} has no meaning here{hint.get(text[at], '')}", text, at) from None


def tokens(text: str) -> list[Token]:
    found: list[Token] = []
    done = 0
    for match in _OURS.finditer(text):
        start = match.start()
        found += _between(text, done, start)
        done = match.end()
        if match.lastgroup == "word":
            found += _word_tokens(_name(match[0]), start, text[done : done + 40].lstrip())
        elif match.lastgroup == "text":
            found.append(Token("text", match[0][1:-1], start))
        else:
            sign = _SPELLING.get(match[0], match[0])
            found.append(Token("number" if match.lastgroup == "number" else sign, sign, start))
    return [*found, *_between(text, done, len(text)), Token("end", "", len(text))]


def text_leaf(text: str) -> Term:
    return app("text", leaf("characters", f"'{text}"))  # a leaf's name cannot be empty


def text_of(term: Term) -> str:
    return term.args[0].name[1:]


class ExpressionParser(Parser):
    def __init__(self, text: str) -> None:
        super().__init__("", Reading())
        self.text, self.tokens = text, tokens(text)

    def note(self, template: str, *terms: Term) -> None:
        """A call is no term that can be shown yet, and its brackets leave no doubt."""
        if not any(part.op in ("apply", "item", "list", "wild") for term in terms for part in term.walk()):
            super().note(template, *terms)

    def peek(self, ahead: int = 1) -> Token:
        return self.tokens[min(self.at + ahead, len(self.tokens) - 1)]

    def expect(self, kind: str, wanted: str = "") -> Token:
        if token := self.take(kind):
            return token
        raise self.fault(f"{wanted or repr(kind)} should stand here")

    def expression(self) -> Term:
        """Anything that has a value: also a condition, a choice or a rule."""
        if self.take("if"):
            condition = self.condition()
            self.expect("then")
            first = self.expression()
            self.expect("else")
            return app("if", condition, first, self.expression())
        start, words = self.at, self.rule_words()
        if not words:
            term = self.condition()
            if self.next.kind != "->" and not (term.op == "=" and (self.next.kind == "if" or has_wild(term.args[0]))):
                return term
            self.at = start
        return self.rule(words)

    def rule_words(self) -> list[str]:
        words = []
        while self.next.kind == "name" and self.next.text in RULE_WORDS:
            if self.peek().kind not in ("name", "function", "number") and self.next.text not in ("let", "match"):
                break
            words.append(self.expect("name").text)
        return words

    def rule(self, words: list[str]) -> Term:
        left = self.sum()
        if not self.take("=", "->"):
            raise self.fault("a rule is written left = right, and the = should stand here")
        start = self.next.position
        right = self.expression() if self.next.kind == "if" else self.sum()
        condition = self.condition() if self.take("if") else TRUE
        source = self.text[start : self.next.position].strip()
        return app("rule", text_leaf(" ".join(words)), left, right, condition, text_leaf(source))

    def condition(self) -> Term:
        parts = [self._all()]
        while self.take("or"):
            parts.append(self._all())
        return app("or", *parts) if len(parts) > 1 else parts[0]

    def _all(self) -> Term:
        parts = [self._comparison()]
        while self.take("and"):
            parts.append(self._comparison())
        return app("and", *parts) if len(parts) > 1 else parts[0]

    def _comparison(self) -> Term:
        if self.take("not"):
            return app("not", self._comparison())
        left, links = self.sum(), []
        while sign := self.take(*SIGNS):
            links.append(app(sign.kind, left, left := self.sum()))
        return left if not links else links[0] if len(links) == 1 else app("and", *links)

    def bracketed(self, opener: Token) -> list[Term]:
        closer = {"(": ")", "[": "]", "{": "}"}[opener.kind]
        bars, self.open_bars = self.open_bars, 0
        items = [self.expression()]
        while self.take(","):
            items.append(self.expression())
        self.open_bars = bars
        if self.take(closer):
            return items
        if self.next.kind == "end":
            raise self.fault(f"this {opener.text!r} is never closed", opener)
        raise self.fault(f"{self.next.text!r} was not expected here: a comma or {closer!r} was")

    def _touches(self, kind: str) -> bool:
        """Whether this sign comes next, with no space before it."""
        return self.next.kind == kind and not self.text[self.next.position - 1].isspace()

    def _items(self, closer: str) -> list[Term]:
        opener = self.tokens[self.at]
        self.at += 1
        return [] if self.take(closer) else self.bracketed(opener)

    def name(self, token: Token) -> Term:
        term = leaf("wild", token.text[1:]) if token.text.startswith("?") else letter(token.text)
        while self.take("'"):
            term = app("prime", term)
        if self._touches("["):
            term = app("item", term, *self._items("]"))
        if self._touches("(") or (self.next.kind == "(" and len(token.text) > 2 and token.text not in GREEK):
            term = app("apply", term, *self._items(")"))
            if token.text in ("conj", "derivative") and self._touches("("):
                term = app("apply", term, *self._items(")"))
        return term

    def _subscripted(self) -> Term:
        if token := self.take("text"):
            return text_leaf(token.text)
        term = app("list", *self._items("]")) if self.next.kind == "[" else super().atom()
        while self._touches("[") and term.op != "num":
            term = app("item", term, *self._items("]"))
        return term

    def atom(self) -> Term:
        term = self._subscripted()
        if self.take("!"):
            return app("apply", letter("factorial"), term)
        return app("dot", term, self._subscripted()) if self.take(".") else term


def has_wild(term: Term) -> bool:
    return any(part.op == "wild" for part in term.walk())


def read(text: str) -> Term:
    parser = ExpressionParser(text)
    term = parser.expression()
    parser.finish()
    return term
