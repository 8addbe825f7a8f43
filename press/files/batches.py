"""The problems in a file: one a line, JSON, or a table with a column of equations."""

import json
import os
import re
from collections.abc import Iterator
from typing import Any

from press.terms import InputError

from .items import FIELDS, Item, fault, item_of, roles_of
from .tables import table_items
from .text import FilePath, as_text, read_bytes
from .worksheets import without_dressing

_JSON_WITHIN = 30  # lines
_MOST_REMARKS = 20


def _json_item(line: int, record: Any, strange: dict[str, int]) -> Item:
    """`strange` gathers the keys that mean nothing here, each with its first line."""
    if not isinstance(record, dict):
        return item_of(line, {"input": record})
    keys, values = list(record), list(record.values())
    roles = roles_of(keys)
    # Only a whole number asks for a count. Under the same name, files also hold the answers.
    asked = {"roots": record["roots"]} if type(record.get("roots")) is int else {}
    for at, key in enumerate(keys):
        if at not in roles.values() and key not in asked:
            strange.setdefault(key, line)
    item = item_of(line, {field: values[at] for field, at in roles.items()})
    return item._replace(problem=item.problem | asked) if isinstance(item.problem, dict) else item


def _json_line(number: int, line: str, strange: dict[str, int]) -> Item:
    try:
        return _json_item(number, json.loads(line.removesuffix(",")), strange)
    except (ValueError, RecursionError) as error:
        cause = f"{error.msg.lower()}, column {error.colno}" if isinstance(error, json.JSONDecodeError) else "too large"
        return fault(number, line, f"this is not JSON ({cause})")


def _json_values(text: str, strange: dict[str, int]) -> list[Item] | None:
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
        items.append(_json_item(line, record, strange))
    return items


def _lines(lines: list[str], strange: dict[str, int]) -> Iterator[Item]:
    for number, line in enumerate(map(str.strip, lines), 1):
        if re.match(r"""\{\s*["'}]|"|\{\s*$""", line):
            yield _json_line(number, line, strange)
        elif (line := re.split(r"(?:^|\s)#", line, maxsplit=1)[0].strip()).strip(",;\x1a\u200b\ufeff"):
            yield item_of(number, {"input": line})


def _on_strange_key(key: str, line: int) -> str:
    from difflib import get_close_matches

    close = get_close_matches(key[:40].lower(), FIELDS, 1)
    return f"line {line}: the key {key[:40]!r} was passed over" + (f": did you mean {close[0]!r}?" if close else "")


def _text_items(text: str, name: str, remarks: list[str]) -> list[Item]:
    lines, strange = text.split("\n"), dict[str, int]()
    items = _json_values(text, strange)
    if items is None and any(re.match(r'\s*\{\s*"', line) for line in lines[:_JSON_WITHIN]):
        items = list(_lines(lines, strange))
        by_line = {item.line: item for item in items if lines[item.line - 1].lstrip().startswith("{")}
        dressed = [item for item in items if item.line not in by_line]
        items = sorted([*by_line.values(), *without_dressing(dressed, remarks)], key=lambda item: item.line)
    elif items is None:
        items = table_items(lines, name, name.lower().endswith((".csv", ".tsv")))
        items = without_dressing(list(_lines(lines, strange)) if items is None else items, remarks)
    remarks += (_on_strange_key(key, line) for key, line in list(strange.items())[:_MOST_REMARKS])
    return items


def read_batch(path: FilePath) -> tuple[list[Item], list[str]]:
    """The problems, each with an id, and remarks on what was passed over."""
    name, content, remarks = os.fspath(path), read_bytes(path), list[str]()
    if content.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in content:
        from .workbooks import workbook_items

        items = workbook_items(content, name, remarks)
    else:
        items = _text_items(as_text(content, name), name, remarks)
    if not items:
        raise InputError(f"there is no equation in {'standard input' if name == '-' else name}")
    return [item._replace(id=i) if item.id is None else item for i, item in enumerate(items, 1)], remarks
