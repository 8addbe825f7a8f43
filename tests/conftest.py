import pytest


def pytest_addoption(parser):
    parser.addoption("--rewrite", action="store_true", help="write the golden traces and the generated docs afresh")


@pytest.fixture
def stored(request):
    """Check a text against the file that holds it, or with --rewrite put it there."""

    def check(path, text):
        if request.config.getoption("--rewrite"):
            path.write_text(text, encoding="utf-8")
        assert path.read_text(encoding="utf-8") == text, (
            f"{path.name} is stale: run ./run test --rewrite, and read the diff"
        )

    return check
