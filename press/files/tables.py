"""The problems in a table that has a column of equations."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from press.terms import InputError

from .items import Item, fault, item_of, key_of, roles_of
from .worksheets import RELATION

_DELIMITERS = ",;\t|"
_HEADER_WITHIN, _LONGEST_RECORD = 30, 20  # lines
_OTHER_COLUMNS = re.compile(r"(answer|solution|note|mark|point|topic|comment|hint|level)s?")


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
    table, has_begun = None, False
    for at, line in enumerate(lines[:_HEADER_WITHIN]):
        if RELATION.search(line) and not re.match(r'"?sep=|#', line) and table:
            break
        rows = [(cells, d) for d in _DELIMITERS if len(line) < 10_000 and (cells := _cells([line], d))]
        headers = [_Table(at + 1, d, cells, roles_of(cells)) for cells, d in rows]
        headers = [found for found in headers if "input" in found.roles and not RELATION.search(line)]
        if headers and not re.match(r"#[^,;\t]*$", line):
            found = max(headers, key=lambda found: len(found.header))
            if len(found.roles) > 1 or not has_begun:
                table = found
        has_begun |= bool(RELATION.search(line)) and not re.match(r'"?sep=|#', line)
    return table


def _is_mere_title(table: _Table, lines: list[str], is_csv: bool) -> bool:
    """`Problems` or `Questions, week 3` may stand over lines that are no rows of a table."""
    if len(table.roles) > 1 or any(_OTHER_COLUMNS.fullmatch(key_of(cell)) for cell in table.header):
        return False
    if len(table.header) == 1:
        return not is_csv and not any(line.startswith('"') for line in lines)
    rows = [cells for _, cells in _records(lines[: table.start + 200], table.start, table.delimiter) if cells]
    others = [cell for cells in rows for at, cell in enumerate(cells) if at != table.roles["input"]]
    is_cut = any(RELATION.search(cell) or cell.count(")") > cell.count("(") for cell in others)
    return not is_csv and (is_cut or not others) and table.delimiter != "\t"


def _table_by_content(lines: list[str], name: str) -> _Table | None:
    """With no header that we know, the equations are in the one column that holds relations."""
    sample = lines[:200]
    tables = []
    for delimiter in _DELIMITERS[:3]:
        rows = [(number, cells) for number, cells in _records(sample, 0, delimiter) if cells]
        held = [(n, len(cells), [i for i, cell in enumerate(cells) if RELATION.search(cell)]) for n, cells in rows]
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
            cells = [re.split(r"\s#", line)[0].rstrip(",; ")] if line.strip(",;") else []
        if cells is None:
            too_long = len(line) > csv.field_size_limit()
            yield fault(number, line, "this row is too long" if too_long else "a quotation mark is never closed")
        elif any(cells[len(table.header) :]):
            advice = f"put quotation marks round a cell that holds {table.delimiter!r}"
            yield fault(number, line, f"this row has more cells than the header: {advice}")
        elif cells and list(map(key_of, cells)) != list(map(key_of, table.header)):
            fields = {field: cells[at] for field, at in table.roles.items() if at < len(cells)}
            if not re.fullmatch(r"[\w, ]*", fields.get("names", "")):
                del fields["names"]  # of people, most likely
            if (
                not fields.get("input")
                and sum(map(bool, cells)) == 1
                and not RELATION.search(line)
                and len(max(cells)) > 5
            ):
                fields = {"input": max(cells)}  # a heading across the table
            elif not fields.get("input") and key_of(cells[0]) in ("total", "totals"):
                fields = {"input": cells[0]}
            # A spreadsheet needs an apostrophe in front of text that starts like a formula.
            yield item_of(number, {field: re.sub("^'(?=[-+=@])", "", cell) for field, cell in fields.items()})


def table_items(lines: list[str], name: str, is_csv: bool) -> list[Item] | None:
    """None if the lines are no table. `is_csv` says that the file's name promises one."""
    table = _table_by_header(lines)
    if table and _is_mere_title(table, lines, is_csv):
        return None
    if not table and is_csv:
        table = _table_by_content(lines, name)
    if not table and is_csv and any(line.startswith('"') for line in lines):
        table = _Table(0, ",", [""], {"input": 0})
    return list(_rows(lines, table)) if table else None
