"""The ways in which work can stop."""


class InputError(ValueError):
    """The user's text or file cannot be used. The message names the cause."""

    def __init__(self, message: str, text: str = "", position: int | None = None) -> None:
        super().__init__(message)
        self.message, self.text, self.position = message, text, position

    def __str__(self) -> str:
        if self.position is None:
            return self.message
        start = max(0, self.position - 50)
        excerpt = "".join(c if c.isprintable() else " " for c in self.text[start : self.position + 25])
        return f"{self.message}\n    {excerpt}\n    {' ' * (self.position - start)}^"


class SetupError(RuntimeError):
    """Something that press needs is not installed."""


class Undefined(ArithmeticError):
    """An expression has no value."""


class Undecided(ArithmeticError):
    """A question about numbers or conditions is beyond our tests."""


class TooLarge(Undecided):
    """A number or an expression would outgrow the limits."""


class FaultyStep(Exception):
    """A step has failed its certificate, so press itself is at fault. No other method is tried in its place."""


class OutOfTime(Exception):
    """The time limit has passed."""
