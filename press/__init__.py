"""An equation solver that shows its working and checks its answers."""

from importlib import import_module
from typing import TYPE_CHECKING

from .answer import Answer
from .api.learning import learn
from .api.many import solve_many
from .api.matching import Match, match
from .api.solving import solve
from .api.tutoring import check, hint
from .terms import Case, InputError, SetupError, Step
from .version import __version__

if TYPE_CHECKING:
    from . import particles
    from .scratchpad.constants.interface import collapse
    from .scratchpad.session import Scratchpad
else:

    def __getattr__(name: str) -> object:
        """The scratchpad loads when it is first used, so that solving starts no slower."""
        if name == "particles":
            return import_module(".particles", __name__)
        if home := {"Scratchpad": ".scratchpad.session", "collapse": ".scratchpad.constants.interface"}.get(name):
            return getattr(import_module(home, __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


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
    "hint",
    "learn",
    "match",
    "particles",
    "solve",
    "solve_many",
]
