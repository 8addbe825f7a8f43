"""An equation solver that shows its working and checks its answers."""

from importlib import import_module
from typing import TYPE_CHECKING

from .answer import Answer
from .api.solving import solve
from .terms import Case, InputError, SetupError, Step
from .version import __version__

if TYPE_CHECKING:
    from . import particles
    from .api.learning import learn
    from .api.many import solve_many
    from .api.matching import Match, match
    from .api.rewriting import expand, factor, simplify
    from .api.tutoring import check, hint
    from .scratchpad.collapse import collapse
    from .scratchpad.session import Scratchpad
else:
    _HOMES = {
        "Match": ".api.matching",
        "Scratchpad": ".scratchpad.session",
        "check": ".api.tutoring",
        "collapse": ".scratchpad.collapse",
        "expand": ".api.rewriting",
        "factor": ".api.rewriting",
        "hint": ".api.tutoring",
        "learn": ".api.learning",
        "match": ".api.matching",
        "simplify": ".api.rewriting",
        "solve_many": ".api.many",
    }

    def __getattr__(name: str) -> object:
        """All but `solve` loads when it is first used, so that solving starts no slower."""
        if name == "particles":
            return import_module(".particles", __name__)
        if name in _HOMES:
            return getattr(import_module(_HOMES[name], __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "Answer",
    "Case",
    "InputError",
    "Match",
    "Scratchpad",
    "SetupError",
    "Step",
    "__version__",
    "check",
    "collapse",
    "expand",
    "factor",
    "hint",
    "learn",
    "match",
    "particles",
    "simplify",
    "solve",
    "solve_many",
]
