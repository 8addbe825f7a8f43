"""Write the page as a static site, with the whole solver beside it."""

import io
import json
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path, PurePath
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from press.prolog.engine import RULES
from press.terms import InputError
from press.version import __version__

from .assets import HERE, files_in, page_files
from .libraries import library_files

_MANIFEST = "site.json"
_UNUSED = ("canonical", "cli", "particles", "scratchpad")


def _solver() -> bytes:
    """The package and its rules. The same source gives the same bytes, so a rebuilt site is not downloaded again."""
    package = HERE.parent
    sources = {path.relative_to(package): path for path in [*package.rglob("*.py"), *package.glob("report/*.css")]}
    sources |= {"rules" / path.relative_to(RULES): path for path in RULES.rglob("*.pl")}
    with ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, path in sorted(sources.items()):
            if name.parts[0] not in _UNUSED:
                archive.writestr(ZipInfo(f"press/{name.as_posix()}"), path.read_bytes(), ZIP_DEFLATED)
    return packed.getvalue()


def _contents(say: Callable[[str], None]) -> dict[str, bytes]:
    files = {name: path.read_bytes() for name, path in (page_files() | files_in("device")).items()}
    files |= {f"lib/{name}": data for name, data in library_files(say).items()} | {"press.zip": _solver()}
    large = {PurePath(name).name: data for name, data in files.items() if name.endswith((".wasm", ".zip", ".data"))}
    manifest = {"press": __version__, "sizes": {name: len(data) for name, data in large.items()}}
    files = {_MANIFEST: json.dumps(manifest).encode()} | files  # first, so that a build which is cut short is known
    version = sha256(b"".join(files.values())).hexdigest()[:16]
    offline = files.pop("offline.js")
    heading = f'const VERSION = "{version}";\nconst FILES = {json.dumps(list(files))};\n'
    return files | {"offline.js": heading.encode() + offline}


def _is_free(folder: Path) -> bool:
    """Whether nothing of the user's can be overwritten. Hidden files, such as a repository's, are never written."""
    manifest = folder / _MANIFEST
    is_ours = manifest.is_file() and manifest.read_bytes().startswith(b'{"press": ')
    return is_ours or all(path.name.startswith(".") for path in folder.iterdir())


def write_site(folder: Path, say: Callable[[str], None]) -> int:
    """Returns its size in bytes."""
    if folder.exists() and not (folder.is_dir() and _is_free(folder)):
        raise InputError(f"{folder} is in use: give a new or empty folder, or one that `press site` wrote")
    files = _contents(say)
    try:
        (folder / "lib").mkdir(parents=True, exist_ok=True)
        for name, data in files.items():
            (folder / name).write_bytes(data)
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {error.strerror}") from None
    return sum(map(len, files.values()))
