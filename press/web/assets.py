"""The files of the page."""

from pathlib import Path

HERE = Path(__file__).resolve().parent
TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def files_in(folder: str) -> dict[str, Path]:
    return {path.name: path for path in sorted((HERE / folder).iterdir()) if path.suffix in TYPES}


def page_files() -> dict[str, Path]:
    """The working is styled as in a document from `--format html`."""
    return files_in("page") | {"working.css": HERE.parent / "report" / "page.css"}
