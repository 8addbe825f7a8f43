"""The words, arrows and labels that a pupil puts round the mathematics."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

Rounding = Literal["", "rounded", "cut"]  # what the pupil says of the numbers: x ≈ 14, or x = 2.726…
Cue = Literal["", "check", "rejected", "supposed", "critical", "words"]

_FROM_LATEX = {
    r"\\(left|right)(?![a-z])\.?|\\[,;!]|\\q?quad\b": " ",
    r"\\infty\b": "∞",
    r"\\cup\b": "∪",
    r"\\in\b": "∈",
    r"\\mid\b": "|",
    r"\\approx\b|~=(?=\s*-?\d*\.\d)": "≈",
    r"\\(emptyset|varnothing)\b|[Øø]": "∅",
    r"\\mathbb\{R\}": "ℝ",
    r"\\mathbb\{Z\}": "ℤ",
    r"\\(neg|lnot)\b|¬": " not ",
    r"\\checkmark\b": "✓",
    r"\\(implies|iff|therefore|to|(Leftr|Longr|R|r)ightarrow)\b": "⇒",
}
_SETS_IN_LATEX = re.compile(r"\\\{|\\infty|\\cup|\\emptyset|\\varnothing|\\mathbb|\\neg|\\lnot|\\left[(\[][^()]*,")
_ARROW = re.compile(
    r"<?=+>|-+>|[⇒⟹⇔⟺→∴]|(?<=\S):(?=\s|$)|(?<=[a-z]{3})\s*:"
    r"|\b(?:so|hence|therefore|thus|then|(?:which )?(?:gives|means)|giving|we (?:get|have))\b"
    r"|\bi\.e\.|\.\s+(?=[A-Z][a-z])",
    re.I,
)
_JOINT = re.compile(r";|,\s*(?:or|and)\b|,|\b(?:or|and|but|where)\b|[∨∧∪]|&+|(?<=[)\]])\s*[Uu]\s*(?=[(\[])", re.I)
_RELATION = re.compile(r"[=<>≤≥≠≈∈⩽⩾]|\\(leq?|geq?|neq?|lt|gt)\b")
_VERBS = (
    "add|subtract|minus|take|taking|divid|multipl|times|expand|factori[sz]|factor|simplif|collect|squar|sub|put|plug|"
    "rearrang|cross|us(e|ing)|by|from|since|because|as|eliminat|complet|mov|solv|distribut|combin|isolat|appl|cancel|"
    "flip|revers|both|twice|repeated|double|clear|eq"
)
_INSTRUCTION = re.compile(rf"(?:{_VERBS})[a-z]*\b\.?(?: |$)", re.I)
_COMMENT = re.compile(rf"\s*[(\[]\s*(?:(?:{_VERBS})[a-z]*\b(?:[^()\[\]]|\([^()]*\))*|[÷×][^()]*)[)\]]\s*$", re.I)
_OPERAND = r"[-+−×*÷/:·]\s*\(?[-−]?[\d.]*[a-z]?\)?"
_MARGIN = re.compile(rf"\s+\|\s*{_OPERAND}$|\s+\[{_OPERAND}\]$|\s\s+\({_OPERAND}\)$")  # 2x = 16  | ÷2
_WORDS_ALONE = re.compile(
    rf"({_OPERAND})\s+\1|(?=[+×*÷/]){_OPERAND}|.* is (?:not )?a factor|(?:let )?[fgpP]\(\w\)(?<!\d\))\s*=.*", re.I
)
_AFTERTHOUGHT = re.compile(r"\s\(([^()]*=[^()]*\b(?:is|gives)\b[^()]*)\)$")
_GROUND = re.compile(r",?\s+(?:since|because|as)\s.*$", re.I)
_NUMBERED = r"(?:[(\[](?:\d{1,2}|[iv]{1,3})'?[)\]]|[①-⑨])"
_RECIPE = re.compile(rf"(?:[-+−×*x÷/·\s\d]*{_NUMBERED})+[-+−×*x÷/·\s\d]*")
_LABEL = re.compile(rf"(?:\s*(?:\.{{2,}}|…+|-{{2,}}|—+)\s*|\s+){_NUMBERED}(?=\s*(?:$|;|,|and\b))")
_CLEAR_LABEL = re.compile(rf"(?:\s*(?:\.{{2,}}|…+|-{{2,}}|—+)\s*|\s\s+){_NUMBERED}(?=\s*(?:$|;|,|and\b))")
_STEP_NUMBER = re.compile(r"^\d{1,2}\)\s+")
_LEADING_LABEL = re.compile(rf"^\s*{_NUMBERED}\s+(?=[\w(])")
_LEADING_WORDS: dict[Cue, str] = {
    "check": r"(?:check|test|verify|try)(?:ing)?",
    "rejected": r"(?:but )?(?:we )?(?:reject|discard|ignore|exclude)(?:ing)?",
    "supposed": r"case(?: (?:\d|[iv]+)\b(?![\w(.]))?|if|when|for(?! (?:any|all|every)\b)|suppose",
    "critical": r"(?:the )?(?:critical (?:value|point|number)s?|c\.?v\.?s?|boundary points?)(?: are| is| at)?",
    "": r"let|either|or|and|but|now|also|only|need|domain|restrictions?|(?:sub(?:stitut(?:e|ing))?|put(?:ting)?)"
    r"(?= \w ?=)|(?:the )?(?:only |final )?(?:answer|ans|solution set|solution|root)s?(?: are| is|(?=\s*$))",
}
_LEADERS = [(cue, re.compile(rf"[\s,]*(?:{words})(?![a-z])[\s,]*", re.I)) for cue, words in _LEADING_WORDS.items()]
_PLACE = re.compile(rf"\s+(?:back )?in(?:to)?\s+(?:{_NUMBERED}|(?:the|eq)[\w .]*{_NUMBERED}?)\s*$", re.I)
_FINE = re.compile(
    r"[\s,]{0,9}(?:[✓✔]|\(?\b(?<!not )(?<!n't )(?:true|correct|ok|valid|works|yes|accept(?:ed)?|only|as required"
    r"|(?:is|are) (?:the|a) (?:only )?(?:solution|root|answer)s?)\)?)[.!]?\s*$",
    re.I,
)
_REFUSED = re.compile(
    r"[\s,]{0,9}(?:[✗✘]|[(\[]?\b(?:(?:which |this )?(?:is|are|has|gives) )?(?:reject(?:ed)?|rej\.?|extraneous|invalid|"
    r"impossible|false|n/a|n\.a\.|(?:not|isn't) (?:possible|valid|allowed|true|a solution"
    r"|in (?:the )?(?:range|domain))|"
    r"(?:does not|doesn't) work|out of range|discard(?:ed)?|undefined|no (?:real )?(?:solution|root)s?)"
    r"(?:[ ,:][^()]*(?=\)))?[)\]]?)[.!]?\s*$",
    re.I,
)
_ROUNDING = re.compile(
    r"[\s,]{0,9}\(?(?:(?:correct )?to )?(?:(?<![\d.])\d ?(?:d\.? ?p|s\.? ?f|decimal places?"
    r"|sig(?:nificant|\.)? fig(?:ure)?s?)"
    r"|(?:the )?nearest [a-z ]+|approx(?:imately)?)\.?\)?\s*$",
    re.I,
)
_INTEGERS = re.compile(
    r"[,;]?\s*\(?(?:for (?:any |all |every |some )?integers? \w|(?:where |for )?\w\s*(?:∈|\bin\b)\s*[ℤZ]"
    r"|(?:where )?\b\w (?:is )?(?:an |any )?integer)\)?\s*$"
)
_SIDE = re.compile(r"\b(?:LHS|RHS|L\.H\.S\.?|R\.H\.S\.?)\s*=|=\s*(?:LHS|RHS)\b|^[fgp]\([-−]?[\d./]+\)\s*=", re.I)
_WHOLE = re.compile(r"\b(?:only|final answer|the (?:answer|solution|root) is)\b|^\s*ans(?:wer)?\b", re.I)
_LONGEST = 2000  # nobody puts words round a longer line


class Clause(NamedTuple):
    """A stretch of mathematics, and what the words round it say of it."""

    text: str
    cue: Cue = ""
    rounding: Rounding = ""
    is_whole: bool = False  # it is said to be all of the answer


def has_relation(text: str) -> bool:
    return bool(_RELATION.search(text))


def _outside_brackets(pattern: re.Pattern[str], text: str) -> Iterator[re.Match[str]]:
    """An interval may open with one kind of bracket and close with another."""
    depth = at = 0
    for found in pattern.finditer(text):
        depth += sum((c in "([{") - (c in ")]}") for c in text[at : found.start()])
        at = found.start()
        if depth == 0:
            yield found


def _split(pattern: re.Pattern[str], text: str) -> list[tuple[str, str]]:
    """Each piece, after the mark that comes before it."""
    pieces, mark, at = [], "", 0
    for found in _outside_brackets(pattern, text):
        pieces.append((mark, text[at : found.start()].strip()))
        mark, at = found[0], found.end()
    return [*pieces, (mark, text[at:].strip())]


def items(text: str) -> list[tuple[str, str]]:
    """The pieces of a list, each after its joint: "or", "and", ",", ";" or, for the first, ""."""
    joints = {"∨": "or", "∪": "or", "u": "or", "∧": "and", "&": "and", "&&": "and", "but": "and", "where": ";"}
    pieces = [(mark.lower().strip(), piece) for mark, piece in _split(_JOINT, text)]
    return [(joints.get(mark, mark.lstrip(", ") or mark), piece) for mark, piece in pieces if piece]


def sides(text: str) -> list[str]:
    """The members of `a = b = c`."""
    return [piece for _, piece in _split(re.compile("(?<![<>!=])=(?!=)"), text)]


def without_labels(text: str, is_system: bool) -> str:
    """In a system one space sets off a label, as in `x + y = 5 (1)`. Elsewhere that is a product."""
    return _LEADING_LABEL.sub("", _LABEL.sub("", text)) if is_system else _CLEAR_LABEL.sub("", text)


def _plain(text: str) -> str:
    text = re.sub(r"\\(?:text|mbox)\s*\{(\s*(?:or|and|not?|all|reject)\b[^{}]*)\}", r" \1 ", text)
    is_set = _SETS_IN_LATEX.search(text)
    for at, (pattern, sign) in enumerate(_FROM_LATEX.items()):
        text = re.sub(pattern, sign, text) if at or is_set else text
    if is_set or (text.count("$") == 2 and "\\" in text):
        text = text.replace("\\{", "{").replace("\\}", "}").replace("$", "")
    text = re.sub(r"(?<![\w)])\]([^\][]*[,;][^\][]*[\][])", r"(\1", text)  # ]a, b[ is an open interval
    text = re.sub(r"(?<=[\w∞])\[(?=\s*(?:$|∪|or\b|U\b))", ")", text)
    text = _AFTERTHOUGHT.sub(r" ⇒ \1", _MARGIN.sub("", _STEP_NUMBER.sub("", text.strip())))
    return re.sub(r"\+/-|\+-(?=\s*(?:sqrt|√))|(?<==)\s*\+-", "±", text).strip()


def _clause(text: str) -> Iterator[Clause]:
    cue: Cue = ""
    while found := next(((kind, at) for kind, words in _LEADERS if (at := words.match(text))), None):
        cue, text = found[0] or cue, text[found[1].end() :]
    text, cuts = re.subn(r"(\.\d+)(?:\.{2,}|…|\s*\\[lc]?dots)", r"\1", text)
    text = re.sub(r"[.,]\s*$", "", text)
    for pattern in (_FINE, _COMMENT, _GROUND, _PLACE, _INTEGERS):
        text = pattern.sub("", text) or text * (pattern is not _FINE or text == "true")
    text, count = _ROUNDING.subn("", text)
    rounding: Rounding = "cut" if cuts else "rounded" if count or "≈" in text else ""
    text, sided = _SIDE.subn("", text.replace("≈", "="))
    if sided:
        yield Clause("" if re.search("[LR]HS", text, re.I) else text, "check", rounding)
        return
    pieces = items(text)
    if len(pieces) > 1 and cue == "supposed" and pieces[1][0] == "," and re.search("[<>≤≥]", pieces[0][1]):
        yield Clause(pieces[0][1], cue)
        text, pieces, cue = text.partition(",")[2], pieces[1:], ""
    if len(pieces) > 1 and _REFUSED.fullmatch(pieces[-1][1]) and pieces[-1][0] == ",":  # sin x = 2, impossible
        pieces[-2:] = [(pieces[-2][0], f"{pieces[-2][1]} ({pieces[-1][1]})")]
    refused = [
        bare for _, piece in pieces if (bare := _REFUSED.sub("", piece)) != piece and re.search(r"[\d=<>≤≥]", bare)
    ]
    if refused:
        text = " ".join(f"{joint} {_FINE.sub('', _REFUSED.sub('', piece))}" for joint, piece in pieces)
        if len(pieces) > 1:
            yield Clause(text.strip(), cue, rounding)
        lead = pieces[0][1].partition("=")[0] + "= "
        yield from (Clause(piece if has_relation(piece) else lead + piece, "rejected") for piece in refused)
    else:
        yield Clause(text.strip(), cue, rounding)


def _side_by_side(pieces: list[str]) -> list[str]:
    """`x − 2 = 0 ⇒ x = 2 or x − 3 = 0 ⇒ x = 3` is two cases, each with its own arrow."""
    if len(pieces) < 3 or len(items(pieces[0])) > 1 or len(items(pieces[-1])) > 1:
        return pieces
    inner = [[part for _, part in items(piece)] for piece in pieces[1:-1]]
    is_parted = all(len(parts) <= 2 and all(map(has_relation, parts)) for parts in inner)
    return [pieces[0], *(part for parts in inner for part in parts), pieces[-1]] if is_parted else pieces


def _may_lead(text: str) -> bool:
    return has_relation(text) or bool(_RECIPE.fullmatch(text) or re.search(r"(?i)(?<![a-z\\])(eq|[a-z]{3})", text))


def clauses(text: str, is_system: bool) -> list[Clause]:
    """What a line says, in order. A line of words alone gives one clause, with the cue "words"."""
    if len(text) > _LONGEST:
        return [Clause(text)]
    marked = _split(_ARROW, _plain(text))
    if _WORDS_ALONE.fullmatch(text.strip()):
        return [Clause(text, "words")]
    if any(mark in ("=>", ":") and piece and not _may_lead(piece) for (_, piece), (mark, _) in pairwise(marked)):
        return [Clause(text)]  # x => 3 and x: 3 = 4 are for the reader to refuse
    found: list[Clause] = []
    carried: Cue = ""
    headings = [piece for (_, piece), (mark, _) in pairwise(marked) if mark == ":"]
    for piece in _side_by_side([piece for _, piece in marked if piece]):
        if len(marked) > 1 and _RECIPE.fullmatch(piece) and piece is not marked[-1][1]:
            continue
        if _REFUSED.fullmatch(piece) and found and not re.search("no (real )?(sol|root)", piece, re.I):
            found[-1] = found[-1]._replace(cue="rejected")
            continue
        for clause in _clause(without_labels(piece, is_system)):
            is_instruction = _INSTRUCTION.match(clause.text) and len(clause.text) > 3
            if clause.text and (has_relation(clause.text) or not (is_instruction or piece in headings)):
                found.append(clause._replace(cue=clause.cue or carried))
            carried = clause.cue if not clause.text or clause.cue == "check" else ""
    if found and _WHOLE.search(text):
        found[-1] = found[-1]._replace(is_whole=True)
    return found or [Clause(text, "words" if text.strip() else "")]


def problem_text(text: str) -> str:
    """The first line, without the arrows, labels and instructions round it."""
    if len(text) > _LONGEST:
        return text
    text = re.sub(
        r"^\s*(?:<?=>|[⇒⟹⇔⟺→∴]|(?:so|hence|then|therefore|let|solve|expand|simplify|factori[sz]e)\b[:,]?(?= ))",
        "",
        text,
        flags=re.I,
    )
    text = _INTEGERS.sub("", _ROUNDING.sub("", text)).replace("≈", "=")
    return without_labels(text, True) if len(_LABEL.findall(text)) > 1 else _CLEAR_LABEL.sub("", text)


def links(text: str) -> list[str]:
    """The expressions in a line of a chain, such as `= 2(x + 1) = 2x + 2`."""
    if len(text) > _LONGEST:
        return [text.lstrip("= ")]
    text = _ROUNDING.sub("", _COMMENT.sub("", _FINE.sub("", _plain(text)))).replace("≈", "=").rstrip(". ")
    text = re.sub(
        r"(?:[,;]|\bfor\b|\bwhere\b|\bprovided\b|\bif\b|\s\((?=[^()]*\)$))[^=]*?(?:≠|!=|\\neq?\b|[<>≤≥]).*$", "", text
    )
    return [link for link in sides(text) if link] or [""]


def chain_start(first: str, second: str) -> list[str]:
    """The expressions in the first line, if the second carries them on. `x = 12/3` is an equation even so."""
    members = sides(first.rstrip("= ")) if len(first) <= _LONGEST else [first]
    is_carried_on = first.endswith("=") or re.match(r"\s*\$?\s*(=(?!>)|≈)", second)
    is_named = len(members) > 1 and re.fullmatch(r"\w+", members[0]) and not members[0][0].isdigit()
    return members if is_carried_on and not is_named and not any(map(has_relation, members)) else []
