"""Read the text files that users save, in whatever encoding their editor chose."""

import codecs
import os
import sys
from contextlib import nullcontext
from pathlib import Path

from press.terms import InputError

FilePath = str | os.PathLike[str]
MAX_BYTES = 50_000_000


def decode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        text = content.decode("utf-32", "replace")
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", "replace")
    elif content[:400].count(0) > len(content[:400]) // 4:
        text = content.decode(
            "utf-16-le" if content[1:400:2].count(0) > content[0:400:2].count(0) else "utf-16-be", "replace"
        )
    else:
        try:
            text = content.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = "".join(map(_decode_line, content.removeprefix(codecs.BOM_UTF8).splitlines(keepends=True)))
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _decode_line(line: bytes) -> str:
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode("cp1252", "replace")


def read_bytes(path: FilePath) -> bytes:
    """`-` is standard input."""
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else Path(path).open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {os.fspath(path)}: {getattr(error, 'strerror', None) or error}") from None
    if len(content) > MAX_BYTES:
        raise InputError(f"{os.fspath(path)} is too large: the limit is {MAX_BYTES // 10**6} MB")
    return content


def as_text(content: bytes, name: str) -> str:
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF-", b"\x1f\x8b", b"{\\rtf")):
        raise InputError(f"{name} is not plain text: save it as text or CSV")
    return decode(content)


def read_text(path: FilePath) -> str:
    return as_text(read_bytes(path), os.fspath(path))
