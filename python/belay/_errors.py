"""How the module reports: exceptions, warnings and verdicts."""
from __future__ import annotations

import enum
import inspect
import warnings


class Error(ValueError):
    """belay refused its input, or met a limit. The message says where and why."""


class Undecided(Error):
    """An exact value or a truth value was needed, and belay has only bounds."""


class Note(UserWarning):
    """A remark that is no error, such as which columns of a table were taken."""


class Verdict(str, enum.Enum):
    """An answer. It equals its word, and as a truth value UNKNOWN raises Undecided."""

    YES = "yes"
    NO = "no"
    UNKNOWN = "unknown"

    def __bool__(self) -> bool:
        if self is Verdict.UNKNOWN:
            raise Undecided("the verdict is unknown, so it is neither true nor false")
        return self is Verdict.YES

    def __eq__(self, other: object) -> bool:
        return bool(self) == other if isinstance(other, bool) else str.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return bool(self) != other if isinstance(other, bool) else str.__ne__(self, other)

    __hash__ = str.__hash__
    __str__ = str.__str__


class Answer:
    """A result with a verdict, which is also its truth value."""

    verdict: Verdict

    def __bool__(self) -> bool:
        if self.verdict is Verdict.UNKNOWN:
            raise Undecided(f"the verdict is neither true nor false: {self}")
        return self.verdict is Verdict.YES

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, bool):
            return NotImplemented
        return bool(self) == other

    __hash__ = object.__hash__


def warn(note: str) -> None:
    """The warning points at the line that called into this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("belay."):
        frame, level = frame.f_back, level + 1
    warnings.warn(note.removeprefix("note: ").removeprefix("warning: "), Note, stacklevel=level)
