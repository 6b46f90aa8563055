"""What a call raises, and what it warns with."""

import sys
import warnings


class BeamweightError(RuntimeError):
    """A file, a beam or an option's value is bad. The message is the command's, and the next call is unharmed."""

    option: str | None = None
    """The keyword that is at fault, or that would cure the error, where there is one."""


class BeamweightWarning(UserWarning):
    """A promise that could not be kept, or something that was assumed or left out."""


def warn(message: str) -> None:
    """Warns at the user's line, however deep in this package the cause was found."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("beamweight."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, BeamweightWarning, stacklevel=level)
