"""What the static site needs from others. npm and pip fetch each once, and it is kept in the user's cache."""

import os
import shutil
import subprocess
import sys
import tarfile
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from press.terms import SetupError


class Library(NamedTuple):
    requirement: str
    archive: str
    digest: str  # SHA-256
    licence: str


PYODIDE = Library(
    "pyodide@314.0.8",
    "pyodide-314.0.8.tgz",
    "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb",
    "MPL-2.0, with CPython under the PSF licence. Source: https://github.com/pyodide/pyodide",
)
PROLOG = Library(
    "swipl-wasm@8.0.5",
    "swipl-wasm-8.0.5.tgz",
    "989e5a69367268a85843cc02f8113db5f437e9cd77f5cada29501670a03554c0",
    "BSD-2-Clause: see swipl-licence.txt. Source: https://github.com/SWI-Prolog/npm-swipl-wasm",
)
FLINT = Library(
    "python-flint==0.9.0",
    "python_flint-0.9.0-cp314-cp314-pyemscripten_2026_0_wasm32.whl",
    "b31f5c00e0e36040ab58d00b3025156e20869b990d776e4bf90f870b1ee11ad3",
    "MIT and LGPL-3.0-or-later: the texts are in flint.zip. Source: https://github.com/flintlib/python-flint",
)
_FOR_PYODIDE = ("--no-deps", "--only-binary=:all:", "--platform=pyemscripten_2026_0_wasm32", "--python-version=3.14")


def _command(library: Library) -> list[str]:
    if library.archive.endswith(".whl"):
        return [sys.executable, "-m", "pip", "download", "--quiet", *_FOR_PYODIDE, library.requirement]
    if not (npm := shutil.which("npm")):
        raise SetupError("npm is needed to fetch Pyodide: run `apt install npm`, `brew install node` or the like")
    return [npm, "pack", "--ignore-scripts", "--loglevel=error", library.requirement]


def _is_whole(path: Path, library: Library) -> bool:
    return path.is_file() and sha256(path.read_bytes()).hexdigest() == library.digest


def _fetched(library: Library, say: Callable[[str], None]) -> Path:
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "press")
    if _is_whole(kept := cache / library.archive, library):
        return kept
    command = _command(library)
    say(f"fetching {library.requirement}")
    cache.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=cache) as folder:
        done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True)
        if done.returncode:
            raise SetupError(f"cannot fetch {library.requirement}:\n{done.stderr.strip()[-600:]}")
        if not _is_whole(found := Path(folder, library.archive), library):
            raise SetupError(f"what came as {library.requirement} is not the file that press was tested with")
        return found.replace(kept)


def _members(archive: Path, folder: str, *names: str) -> dict[str, bytes]:
    with tarfile.open(archive) as tar:
        return {name: file.read() for name in names if (file := tar.extractfile(f"{folder}/{name}"))}


def library_files(say: Callable[[str], None]) -> dict[str, bytes]:
    """By their names in the site. Many hosts will not serve .mjs or .whl rightly, so those are renamed."""
    python, prolog, flint = (_fetched(library, say) for library in (PYODIDE, PROLOG, FLINT))
    parts = "pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json"
    files = {name.replace(".mjs", ".js"): data for name, data in _members(python, "package", *parts).items()}
    files |= _members(prolog, "package/dist/swipl", "swipl-web.js", "swipl-web.wasm", "swipl-web.data")
    files["swipl-web.js"] += b"\nexport default SWIPL;\n"  # Pyodide needs a module worker, which loads only modules
    notice = "".join(f"{library.requirement}: {library.licence}\n" for library in (PYODIDE, PROLOG, FLINT))
    return files | {
        "flint.zip": flint.read_bytes(),
        "swipl-licence.txt": _members(prolog, "package", "LICENSE.txt")["LICENSE.txt"],
        "notice.txt": notice.encode(),
    }
