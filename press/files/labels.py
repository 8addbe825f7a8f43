"""What stands round a question on a worksheet: a bullet or a label in front, and marks at the end."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

_TAG = r"[0-9]{1,4}[a-z]?|[ivx]{1,5}|[IVX]{1,5}|[A-Za-z]"
_BULLET = re.compile(r"(?:[•◦▪▫■□●○‣⁃►▶➢➤✓☐·\uf0b7\uf0a7]|\*(?=\s)|o(?=\t)|\\item\b(?:\s*\[([^\]]{0,12})\])?)\s*")
_DASH = re.compile(r"[-–—]\s+")
_OPERAND = r"(?![-+*/^=<>×÷·≤≥≠]\s|[+*/^=<>×÷·≤≥≠²³])"
_LABEL = re.compile(
    r"(?:(?i:question|problem|exercise|task|qu?|ex|no)\.? ?(?P<word>[0-9]{1,4}(?:\.[0-9]{1,3})?[a-z]?)"
    rf"(?:[.):](?![0-9*/^])\s*|\s+(?!-){_OPERAND}|\t\s*|(?=\([a-z]\))|$)"
    rf"|(?P<closed>{_TAG})(?:\.?\)\s*|[.:](?:\s+|$))"
    r"|(?P<point>[0-9]{1,4})\.(?=[A-Za-df-z(\\$√|])"
    r"|(?P<dotted>[0-9]{1,3}(?:\.[0-9]{1,3}){1,2})[.):](?:\s+|$)"
    rf"|(?P<tabbed>[0-9]{{1,4}}(?:\.[0-9]{{1,3}})?[a-z]?|[a-w]) *\t\s*{_OPERAND}"
    r"|(?P<parent>[0-9]{1,3}) ?(?=\([a-h]\)\s+[\w(\\$√|])"
    rf"|[(\[](?P<round>{_TAG})[)\]]\.?(?:\s+{_OPERAND}|(?=[0-9])|$))"
)
_TIGHT = re.compile(rf"\((?P<round>{_TAG})\)(?=[^\s+*/^=<>])")
_COUNT = r"[0-9]{1,3}(?:\.5)?"
_MARKS = re.compile(
    rf"(?:[(\[]\s*(?:total:? (?:for [\w ]{{1,20}} (?:is|=) )?)?{_COUNT} ?(?:marks?|mks?|points?|pts?)\.?\s*[)\]]"
    rf"|[(\[](?:total|marks?):? {_COUNT}[)\]]|(?<=\s){_COUNT} (?:marks?|points?|pts)"
    rf"|(?:(?<=\s)|(?<=[^\w.][0-9])|(?<=[^\w.][0-9]{{2}}))\[{_COUNT}\]|(?:(?<=\s\s)|(?<=\t))\({_COUNT}\)"
    r"|(?<=\s)(?:[A-Za-z] ?=|answer:?) ?[_.…]{3,}|[_.…]{3,}|\\hfill|\\\\)\.?$",
    re.IGNORECASE,
)
_BARE_MARKS = re.compile(r"(?<=[\w).$] )\([0-9]{1,2}\)$")
_WANTS_OPERAND = re.compile(r"(?:[-+*/^=<>×÷·≤≥≠√]|\b(?:sin|cos|tan|ln|log|sqrt|exp|abs))$")
_TAIL = 200  # characters in which marks are looked for


class Line(NamedTuple):
    labels: tuple[str, ...]
    text: str
    is_listed: bool  # it had a label or a bullet


def _without_marks(text: str) -> str:
    for _ in range(4):
        found = _MARKS.search(text, max(0, len(text) - _TAIL))
        if not found or _WANTS_OPERAND.search(text[: found.start()].rstrip()[-9:]):
            break
        text = text[: found.start()].rstrip()
    return text


def _undressed(text: str, is_tight: bool = False) -> Line:
    labels: list[str] = []
    if bullet := _BULLET.match(text):
        labels, text = [bullet[1].strip("(). ")] if bullet[1] else [], text[bullet.end() :]
    while len(labels) < 3 and (found := _LABEL.match(text) or (is_tight and not labels and _TIGHT.match(text))):
        label = found[found.lastgroup or 0]
        # `(x) (x + 1) = 0` and `1. (2) (x + 1) = 0` are products.
        if found.lastgroup == "round" and ((label in "xyz" and not is_tight) or (labels and label[0].isdigit())):
            break
        labels.append(label)
        text = text[found.end() :]
    return Line(tuple(labels), _without_marks(text), bool(bullet or labels))


def side_by_side(text: str) -> Iterator[str]:
    """`(a) x = 1   (b) x = 2` is two questions."""
    while found := re.match(r"((?:[0-9]{1,3}[.)]?\s*(?=\(?a\)))?)(\(?)([a-y]|[0-9]{1,3})([.)])\s", text):
        _, opener, label, closer = found.groups()
        following = re.escape(opener + (str(int(label) + 1) if label.isdigit() else chr(ord(label) + 1)) + closer)
        gap = r"\s" if opener and not label.isdigit() else r"(?:\s\s|\t)"
        after = re.compile(rf"{gap}(?={following}\s+{_OPERAND}\S)").search(text, found.end())
        if not after or text.count("(", found.end(), after.start()) != text.count(")", found.end(), after.start()):
            break
        yield text[: after.start()].rstrip()
        text = text[after.end() :]
    yield text


def _counts_up(texts: Sequence[str], pattern: str) -> bool:
    starts = [re.match(pattern, text) for text in texts]
    return len(texts) > 2 and all(found and int(found[1]) == n for n, found in enumerate(starts, 1))


def undressed(texts: Sequence[str], is_question: Sequence[bool], remarks: list[str]) -> list[Line]:
    """What one line leaves in doubt is settled by the other questions."""
    questions = [text for text, wanted in zip(texts, is_question, strict=True) if wanted]
    if len(questions) > 1 and all(map(_DASH.match, questions)):
        lines = undressed(
            [_DASH.sub("", text, 1) if _DASH.match(text) else text for text in texts], [False] * len(texts), remarks
        )
        return [line._replace(is_listed=bool(_DASH.match(text))) for line, text in zip(lines, texts, strict=True)]
    if any(map(_DASH.match, questions)) or (len(questions) > 2 and all(text[:1] in "-–—" for text in questions)):
        remarks.append(
            "a dash in front was read as a minus sign: a bullet starts every question, and has a space after it"
        )
    if _counts_up(questions, r"([0-9]{1,4}) +[\w(\\$√|]") and not any(_LABEL.match(text) for text in questions):
        remarks.append("the numbers in front, which count up from 1, were taken for labels")
        texts = [re.sub(r"^([0-9]+) +", r"\1\t", text) for text in texts]
    elif _counts_up(questions, r"([0-9]{1,4})\.") and not all(map(_LABEL.match, questions)):
        remarks.append("a number in front with no space after its point was read as a decimal, and not as a label")
    is_tight = sum(bool((found := _LABEL.match(text)) and found["round"]) for text in questions) > 1
    lines = [_undressed(text, is_tight) for text in texts]
    marked = [
        at
        for at, line in enumerate(lines)
        if (found := _BARE_MARKS.search(line.text[-9:]))
        and not _WANTS_OPERAND.search(line.text[-20 : -len(found[0]) - 1])
    ]
    if len(marked) > 1:
        remarks.append("a number in brackets at the end of a question was taken for its marks")
        for at in marked:
            lines[at] = lines[at]._replace(text=lines[at].text.rpartition(" ")[0])
    elif marked:
        remarks.append("a number in round brackets at the end was read as a factor: write marks as [2] or (2 marks)")
    return lines
