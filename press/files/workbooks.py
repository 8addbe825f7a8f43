"""The problems in an Excel workbook. No formula in it is run."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import redirect_stdout
from typing import Any

from openpyxl import load_workbook
from openpyxl.cell.rich_text import CellRichText

from press.terms import InputError

from .items import Item, item_of
from .tables import table_items
from .text import MAX_BYTES
from .worksheets import RELATION, without_dressing

_MOST_COLUMNS = 200
_SHIFTS = {"superscript": "^({})", "subscript": "_{}"}


def _written(value: Any) -> str:
    """A cell as its owner sees it. A raised 2 is a power, and a lowered one a subscript."""
    if isinstance(value, CellRichText):
        shifts = [getattr(getattr(run, "font", None), "vertAlign", None) or "" for run in value]
        return "".join(
            _SHIFTS[shift].format(str(run).strip()) if shift in _SHIFTS and str(run).strip() else str(run)
            for run, shift in zip(value, shifts, strict=True)
        )
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value)


def _text(typed: Any, saved: Any) -> str:
    """Excel takes `-x + 3 = 7` for a formula, and saves an error or a truth value as its result."""
    is_formula = typed.data_type == "f" and isinstance(typed.value, str)
    if is_formula and (saved.value is None or saved.data_type in "eb"):
        return str(typed.value[1:] if RELATION.search(typed.value[1:]) else typed.value)
    return _written(saved.value).strip()


def _sheets(content: bytes, archive: zipfile.ZipFile) -> Iterator[tuple[str, bool, list[list[str]]]]:
    """Each sheet's title, whether it is hidden, and its rows."""
    # The streaming reader is much the lighter, but drops superscripts that are stored in the sheet itself.
    streams = not any(b"vertAlign" in archive.read(part) for part in archive.namelist() if "worksheets/" in part)
    books = [load_workbook(io.BytesIO(content), streams, data_only=saved, rich_text=True) for saved in (False, True)]
    for typed, saved in zip(books[0].worksheets, books[1].worksheets, strict=True):
        for sheet in (typed, saved) if streams else ():
            sheet.reset_dimensions()  # some programs write a false size
        pairs = zip(typed.iter_rows(), saved.iter_rows(), strict=True)
        rows = [list(map(_text, a[:_MOST_COLUMNS], b[:_MOST_COLUMNS])) for a, b in pairs]
        yield typed.title, typed.sheet_state != "visible", rows


def _line(cells: list[str]) -> str:
    out = io.StringIO()
    csv.writer(out).writerow(cells)
    return out.getvalue().removesuffix("\r\n") if any(cells) else ""


def _sheet_items(rows: list[list[str]], name: str) -> list[Item] | None:
    """None if there is no column of equations."""
    used = sorted({at for row in rows for at, cell in enumerate(row) if cell})
    rows = [[row[at] if at < len(row) else "" for at in used] if any(row) else [] for row in rows]
    if len(used) > 1 and (items := table_items(list(map(_line, rows)), name, True)) is not None:
        return items
    cells = [(number, cell) for number, row in enumerate(rows, 1) for cell in row if cell and cell[0] != "#"]
    if not any(RELATION.search(cell) for _, cell in cells) and (
        len(used) > 1 or table_items([c for _, c in cells], name, True) is None
    ):
        return None
    if len(used) > 1:
        raise InputError(f"{name}: cannot tell which column holds the equations: head it 'equation'")
    return [item_of(number, {"input": cell}) for number, cell in cells]


def workbook_items(content: bytes, name: str, remarks: list[str]) -> list[Item]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings(), redirect_stdout(None):
            warnings.simplefilter("ignore")  # openpyxl warns of, and prints about, parts that we do not read
            is_small = sum(member.file_size for member in archive.infolist()) <= MAX_BYTES
            sheets = list(_sheets(content, archive)) if is_small else None
    except Exception as error:  # a damaged file can fail anywhere in zipfile, the XML parser or openpyxl
        raise InputError(f"{name} is a damaged workbook ({type(error).__name__}): save it again, or as CSV") from None
    if sheets is None:
        raise InputError(f"{name} is too large: the limit is {MAX_BYTES // 10**6} MB, unpacked")
    items: list[Item] = []
    for title, is_hidden, rows in sheets:
        place = f"sheet {title[:40]!r}"
        found, said = None if is_hidden else _sheet_items(rows, f"{name}, {place}"), list[str]()
        if found is None and any(map(any, rows)):
            remarks.append(f"{place} was passed over: it {'is hidden' if is_hidden else 'has no column of equations'}")
        items += without_dressing(found or [], said)
        remarks += (f"{place}, {remark}" if len(sheets) > 1 else remark for remark in said)
    return items
