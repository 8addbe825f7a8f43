"""An equation solver that shows its working and checks its answers."""

from .answer import Answer
from .api.learning import learn
from .api.matching import Match, match
from .api.solving import solve
from .terms import Case, InputError, SetupError, Step
from .version import __version__

__all__ = ["Answer", "Case", "InputError", "Match", "SetupError", "Step", "__version__", "learn", "match", "solve"]
