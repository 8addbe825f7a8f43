"""The problems in a file: one a line, JSON, or a table with a column of equations."""

import csv
import json
import os
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from press.notation.vocabulary import ALIASES, ARITY, GREEK
from press.terms import InputError

from .text import FilePath, read_text

# The names that each field may go by, best first, in lower case with letters only.
_FIELDS = {
    "input": ("input", "equation", "equations", "eq", "eqn", "inequality", "formula", "expression", "latex",
              "problem", "problems", "question", "questions", "exercise"),
    "id": ("id", "label", "name", "no", "number", "#", "problem", "question", "exercise"),
    "for": ("for", "solvefor", "unknown", "unknowns", "variable", "variables"),
    "domain": ("domain",),
    "degrees": ("degrees",),
    "interval": ("interval", "in"),
    "log_base": ("logbase",),
}  # fmt: skip
_TRUTH = {**dict.fromkeys(("true", "yes", "y", "1"), True), **dict.fromkeys(("false", "no", "n", "0"), False)}
_ABSENT = frozenset({"", "-", "n/a", "na", "null", "none", "nan"})
_DELIMITERS = ",;\t|"
_RELATION = re.compile(r"[=<>≤≥≠∈]|\\(le|ge|ne|lt|gt)")
_NUMBERING = re.compile(r"(?:([0-9]{1,4}[a-z]?)[.):]|([a-z])\))\s+(?=\S)")
_HEADER_WITHIN, _LONGEST_RECORD = 30, 20  # lines


class Item(NamedTuple):
    """A problem with its line in the file, or else why that line cannot be used."""

    line: int
    id: str | int | None
    source: str
    problem: dict[str, Any] | InputError


def _key(name: str) -> str:
    return re.sub(r"[^a-z0-9#]", "", name[:100].lower())


def _roles(names: list[str]) -> dict[str, int]:
    """Which of these keys or columns holds each field."""
    keys = list(map(_key, names))
    roles: dict[str, int] = {}
    for field, known in _FIELDS.items():
        places = [keys.index(name) for name in known if name in keys and keys.index(name) not in roles.values()]
        if places:
            roles[field] = places[0]
    return roles


def _setting(field: str, value: Any) -> Any:
    if field == "degrees":
        if (truth := _TRUTH.get(str(value).strip().lower())) is None:
            raise InputError(f"'degrees' is true or false, not {str(value)[:40]!r}")
        return truth
    if field == "log_base" and isinstance(value, int | float):
        return str(value)
    is_list = field in ("input", "for") and isinstance(value, list) and all(isinstance(item, str) for item in value)
    if not is_list and not isinstance(value, str):
        raise InputError(f"{field!r} should be text, not {json.dumps(value)[:40]}")
    return value.strip().lower() if field == "domain" else value


def _item(line: int, fields: Mapping[str, Any]) -> Item:
    label = fields.get("id")
    if label is not None and type(label) not in (str, int):
        label = json.dumps(label)
    given = fields.get("input")
    source = "; ".join(map(str, given)) if isinstance(given, list) else str(given or "")
    try:
        if given is None:
            raise InputError("there is no equation: it goes under 'input'")
        problem = {
            field: _setting(field, value)
            for field, value in fields.items()
            if field == "input"
            or (field != "id" and value and str(value).strip().lower() not in _ABSENT)
            or value is False
        }
    except InputError as error:
        return Item(line, label, source, error)
    return Item(line, None if label == "" else label, source, problem)


def _fault(line: int, source: str, message: str) -> Item:
    return Item(line, None, source, InputError(message))


def _json_item(line: int, record: Any) -> Item:
    if not isinstance(record, dict):
        return _item(line, {"input": record})
    values = list(record.values())
    return _item(line, {field: values[at] for field, at in _roles(list(record)).items()})


def _json_line(number: int, line: str) -> Item:
    try:
        return _json_item(number, json.loads(line.removesuffix(",")))
    except (ValueError, RecursionError) as error:
        cause = f"{error.msg.lower()}, column {error.colno}" if isinstance(error, json.JSONDecodeError) else "too large"
        return _fault(number, line, f"this is not JSON ({cause})")


def _json_values(text: str) -> list[Item] | None:
    """A JSON array, or objects that each take several lines. None if the text is not that."""
    decoder, gap = json.JSONDecoder(), re.compile(r"[\s,]*")
    body = text.rstrip()
    at = len(body) - len(body.lstrip())
    if re.match(r'\[\s*[{"]', body[at : at + 200]) and body.endswith("]"):
        body, at = body[:-1], at + 1
    elif not re.match(r'\{[ \t]*\n\s*"', body[at : at + 200]):
        return None
    items, line, counted = [], 1, 0
    while (found := gap.match(body, at)) and found.end() < len(body):
        line, counted = line + body.count("\n", counted, found.end()), found.end()
        try:
            record, at = decoder.raw_decode(body, found.end())
        except (ValueError, RecursionError) as error:
            raise InputError(f"line {getattr(error, 'lineno', line)}: this is not JSON") from None
        items.append(_json_item(line, record))
    return items


def _is_title(line: str) -> bool:
    """Words with no relation among them, which no one would set equal to zero."""
    words = re.findall(r"(?<![\\\w])[^\W\d_]{4,}(?![(\w])", line[:500])
    is_prose = any(
        not any(name in word.lower() for name in (*GREEK, "sqrt")) and word.lower() not in (*ARITY, *ALIASES)
        for word in words
    )
    return is_prose and not _RELATION.search(line) and not re.search(r"[+*^]", line)


def _plain_lines(lines: list[str], skipped: list[str]) -> Iterator[Item]:
    has_begun = False
    for number, line in enumerate(map(str.strip, lines), 1):
        if re.match(r"""\{\s*["'}]|"|\{\s*$""", line):
            yield _json_line(number, line)
        elif not (line := re.split(r"(?:^|\s)#", line, maxsplit=1)[0].strip()).strip(",;\x1a\u200b\ufeff"):
            continue
        elif not _is_title(line):
            numbered = _NUMBERING.match(line)
            label, line = (numbered[1] or numbered[2], line[numbered.end() :]) if numbered else (None, line)
            yield _item(number, {"id": label, "input": line})
        elif has_begun:
            yield _fault(number, line, "this is words, and no equation: start a comment with #")
        else:
            skipped.append(f"line {number} was taken for a title")
            continue
        has_begun = True


def _cells(lines: list[str], delimiter: str) -> list[str] | None:
    """The cells of one record. None if its quotation marks do not pair up, or a cell is beyond the reader."""
    try:
        rows = list(
            csv.reader(
                [line.rstrip(" ") + "\n" for line in lines], delimiter=delimiter, skipinitialspace=True, strict=True
            )
        )
    except csv.Error:
        padded = [re.sub(rf'" +(?={re.escape(delimiter)})', '"', line) for line in lines]
        return _cells(padded, delimiter) if padded != lines else None
    return [cell.strip() for cell in rows[0]] if len(rows) == 1 else None


def _records(lines: list[str], start: int, delimiter: str) -> Iterator[tuple[int, list[str] | None]]:
    """A quoted cell may take several lines, but a quotation mark that is never closed costs only its own."""
    at = start
    while at < len(lines):
        tries = range(1, _LONGEST_RECORD if lines[at].count('"') % 2 else 2)
        found = ((n, cells) for n in tries if (cells := _cells(lines[at : at + n], delimiter)) is not None)
        length, cells = next(found, (1, None))
        if cells is None or (any(cells) and not re.match(r"#(\s|$)|#[^=]*$", lines[at].lstrip())):
            yield at + 1, cells
        at += length


class _Table(NamedTuple):
    start: int  # the index of the first line under the header
    delimiter: str
    header: list[str]
    roles: dict[str, int]


def _table_by_header(lines: list[str]) -> _Table | None:
    """The last header above the first equation, since a title may look like one."""
    table = None
    for at, line in enumerate(lines[:_HEADER_WITHIN]):
        if _RELATION.search(line) and not re.match(r'"?sep=|#', line) and table:
            break
        rows = [(cells, d) for d in _DELIMITERS if len(line) < 10_000 and (cells := _cells([line], d))]
        headers = [_Table(at + 1, d, cells, _roles(cells)) for cells, d in rows]
        headers = [found for found in headers if "input" in found.roles and not _RELATION.search(line)]
        if headers and not re.match(r"#[^,;\t]*$", line):
            table = max(headers, key=lambda found: len(found.header))
    return table


def _table_by_content(lines: list[str], name: str) -> _Table | None:
    """With no header that we know, the equations are in the one column that holds relations."""
    sample = lines[:200]
    tables = []
    for delimiter in _DELIMITERS[:3]:
        rows = [(number, cells) for number, cells in _records(sample, 0, delimiter) if cells]
        held = [(n, len(cells), [i for i, cell in enumerate(cells) if _RELATION.search(cell)]) for n, cells in rows]
        held = [row for row in held if row[2] and not re.match('"?sep=', sample[row[0] - 1])]
        if held and held[0][1] > 1 and 2 * sum(row[1:] == held[0][1:] for row in held) > len(held):
            first, width, columns = held[0]
            if len(columns) > 1 or sample[first - 1].count("(") != dict(rows)[first][columns[0]].count("("):
                raise InputError(f"{name}: cannot tell which column holds the equations: head it 'equation'")
            tables.append(_Table(first - 1, delimiter, [""] * width, {"input": columns[0]}))
    return max(tables, key=lambda table: len(table.header), default=None)


def _rows(lines: list[str], table: _Table) -> Iterator[Item]:
    for number, cells in _records(lines, table.start, table.delimiter):
        line = lines[number - 1].strip()
        if len(table.header) == 1 and not line.startswith('"'):
            cells = [line.rstrip(",;")] if line.strip(",;") else []
        if cells is None:
            too_long = len(line) > csv.field_size_limit()
            yield _fault(number, line, "this row is too long" if too_long else "a quotation mark is never closed")
        elif any(cells[len(table.header) :]):
            advice = f"put quotation marks round a cell that holds {table.delimiter!r}"
            yield _fault(number, line, f"this row has more cells than the header: {advice}")
        elif cells and list(map(_key, cells)) != list(map(_key, table.header)):
            fields = {field: cells[at] for field, at in table.roles.items() if at < len(cells)}
            # A spreadsheet needs an apostrophe in front of text that starts like a formula.
            yield _item(number, {field: re.sub("^'(?=[-+=@])", "", cell) for field, cell in fields.items()})


def read_batch(path: FilePath) -> tuple[list[Item], list[str]]:
    """The problems, each with an id, and remarks on the lines that were passed over."""
    name, text = os.fspath(path), read_text(path)
    lines, remarks = text.split("\n"), list[str]()
    items = _json_values(text)
    if items is None:
        is_json = any(re.match(r'\s*\{\s*"', line) for line in lines[:_HEADER_WITHIN])
        table = None if is_json else _table_by_header(lines)
        if not table and not is_json and name.lower().endswith((".csv", ".tsv")):
            table = _table_by_content(lines, name)
        items = list(_rows(lines, table) if table else _plain_lines(lines, remarks))
    if not items:
        raise InputError(f"there is no equation in {'standard input' if name == '-' else name}")
    return [item._replace(id=i) if item.id is None else item for i, item in enumerate(items, 1)], remarks
