"""Load the engine and our rules from a compiled image, which is kept as Python keeps its bytecode.

An image is named for the sources that it came from and for its own bytes, so one that is stale or damaged is not used.
"""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from zlib import crc32

_FOLDER = Path(__file__).resolve().with_name("__pycache__")


def _naming(variable: str, path: Path) -> str:
    """A goal that binds the variable to the path, none of whose characters Prolog will read as syntax."""
    return f"atom_codes({variable}, [{','.join(str(ord(c)) for c in str(path))}])"


def _stem(rules: Path, version: int) -> str:
    total = 0
    for path in sorted([*rules.glob("*.pl"), *rules.glob("engine/*.pl")]):
        total = crc32(os.fsencode(path) + path.read_bytes(), total)
    return f"rules-{version}-{total:08x}"


def _named(stem: str, image: Path) -> Path:
    return _FOLDER / f"{stem}-{crc32(image.read_bytes()):08x}.qlf"


def _compile(prove: Callable[[str], bool], rules: Path, stem: str) -> None:
    """This loads what it compiles."""
    _FOLDER.mkdir(exist_ok=True)
    source = _FOLDER / f"making-{os.getpid()}.pl"
    image = source.with_suffix(".qlf")
    try:
        source.write_text(":- use_module(press_engine(image), []).\n")
        if prove(
            f"{_naming('Engine', rules / 'engine')}, asserta(user:file_search_path(press_engine, Engine)), "
            f"{_naming('File', source)}, qcompile(File, [include(user)])"
        ):
            for old in _FOLDER.glob("rules-*.qlf"):
                old.unlink(missing_ok=True)
            image.replace(_named(stem, image))
    finally:
        source.unlink(missing_ok=True)
        image.unlink(missing_ok=True)


def load(prove: Callable[[str], bool], rules: Path, version: int) -> bool:
    """`prove` runs a goal. Where no image can be read or written, the engine is loaded from its source."""
    with suppress(OSError):
        stem = _stem(rules, version)
        image = next((found for found in _FOLDER.glob(f"{stem}-*.qlf") if found == _named(stem, found)), None)
        if image:
            prove(f"{_naming('File', image)}, load_files(File, [])")
        else:
            _compile(prove, rules, stem)
    return prove("current_predicate(press_bridge:answer/3)") or prove(
        f"{_naming('File', rules / 'engine' / 'bridge.pl')}, use_module(File, [])"
    )
