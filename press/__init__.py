"""An equation solver that shows its working and checks its answers."""

from .answer import Answer
from .api.many import solve_many
from .api.solving import solve
from .api.tutoring import check, hint
from .terms import Case, InputError, SetupError, Step
from .version import __version__

__all__ = ["Answer", "Case", "InputError", "SetupError", "Step", "__version__", "check", "hint", "solve", "solve_many"]
