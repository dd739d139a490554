"""One Belay of the C library. Each call from Python has its own, so calls share nothing."""
from __future__ import annotations

import ctypes
import math
import operator
import os
import re
from typing import Any, Callable, SupportsFloat, SupportsIndex, TypeVar

from . import _c, _workers
from ._errors import Error, Undecided, Verdict, warn

T = TypeVar("T")

VERDICTS = {_c.YES: Verdict.YES, _c.NO: Verdict.NO, _c.UNKNOWN: Verdict.UNKNOWN}
# The library's messages name the options of the command.
FLAG = re.compile(r"(?<![\w-])(?:--(?=(?:eps|width|directed|apart|crop|marks|claim|show)\b)|-(?=k\b))")


def encode(text: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"expected a string, not {type(text).__name__}")
    if "\0" in text:
        raise Error("a text for belay cannot have a NUL character")
    return text.encode("utf-8", "surrogateescape")


def encode_path(path: str | os.PathLike[str]) -> bytes:
    return encode(os.fsencode(path).decode("utf-8", "surrogateescape"))


def maybe_encode(text: str | None) -> bytes | None:
    return None if text is None else encode(text)


def decode(text: bytes | None) -> str:
    return (text or b"").decode("utf-8", "replace")


def maybe_decode(text: bytes | None) -> str | None:
    return None if text is None else decode(text)


def maybe_count(count: int) -> int | None:
    return None if count == _c.NONE else count


def positive_count(name: str, count: SupportsIndex) -> int:
    """ctypes would wrap a number that does not fit."""
    if isinstance(count, bool) or not 1 <= operator.index(count) < 2**31:
        raise Error(f"{name} must be a whole number from 1 to 2^31 - 1")
    return operator.index(count)


def seconds(timeout: SupportsFloat | None) -> float:
    """To the library, 0 means no limit."""
    if timeout is None:
        return 0
    if isinstance(timeout, (bool, str)) or not float(timeout) > 0:
        raise Error("timeout must be a positive number of seconds, or None")
    return 0 if math.isinf(timeout) else float(timeout)


class Session:
    """It lives on a worker's thread, and so do the listeners that it calls."""

    def __init__(self, job: _workers.Job, settings: dict[str, Any]) -> None:
        self.job = job
        self.options = _c.Options(library=os.fsencode(_c.HOME / "proofs"), checker=os.fsencode(_c.HOME / "belay-check"),
                                  interrupted=ctypes.pointer(job.interrupted))
        types = {field[0]: field[1] for field in _c.Options._fields_}
        for name, value in {"on_note": self.note, **settings}.items():
            if value is not None:
                setattr(self.options, name, types[name](self.shield(value)) if callable(value) else value)
        self.belay = _c.lib.belay_new(self.options)

    def close(self) -> None:
        _c.lib.belay_free(self.belay)
        del self.options  # its callbacks refer back to the session

    def shield(self, listener: Callable[..., object]) -> Callable[..., bool]:
        """ctypes would print an exception in a callback, and go on."""
        def callback(context: object, *arguments: object) -> bool:
            try:
                listener(self.job, *arguments)
            except BaseException as failure:
                self.job.fail(failure)
            return self.job.interrupted.value == 0
        return callback

    @staticmethod
    def note(job: _workers.Job, note: bytes) -> None:
        job.post(lambda: warn(decode(note)))

    @property
    def message(self) -> str:
        return decode(_c.lib.belay_error(self.belay)).rstrip()

    def failure(self, kind: type[Error] = Error) -> Exception:
        if _c.lib.belay_is_out_of_memory(self.belay):
            return MemoryError("belay ran out of memory")
        return kind(self.message)

    def call(self, function: Callable[..., T], *arguments: object) -> T:
        """For a function that fails with false or NULL."""
        result = function(self.belay, *arguments)
        if not result:
            raise self.failure()
        return result

    def decide(self, function: Callable[..., int], *arguments: object) -> Verdict:
        code = function(self.belay, *arguments)
        if code == _c.ERROR:
            raise self.failure()
        return VERDICTS[code]

    def ask(self, function: Any, *query: object) -> tuple[Verdict, Any]:
        """For a function that takes a query and sets a result, which lasts until the next call."""
        result = function.argtypes[-1]._type_()
        try:
            verdict = self.decide(function, *query, ctypes.byref(result))
        except Error as error:
            first, newline, rest = str(error).partition("\n")
            raise Error(FLAG.sub("", first) + newline + rest) from None
        if not result:
            raise self.failure(Undecided if verdict is Verdict.UNKNOWN else Error)
        return verdict, result.contents

    def evaluate(self, expression: str) -> tuple[str, float]:
        nearest = ctypes.c_double()
        exact = self.call(_c.lib.belay_number, encode(expression), ctypes.byref(nearest))
        return decode(exact), nearest.value


def run(work: Callable[[Session], T], timeout: SupportsFloat | None = None, threads: int = 1, **settings: Any) -> T:
    """Does the work with a new Belay. The settings are fields of BelayOptions; a callback gets the job for its context."""
    settings.update(timeout=seconds(timeout), threads=positive_count("threads", threads))

    def in_session(job: _workers.Job) -> T:
        session = Session(job, settings)
        try:
            return work(session)
        finally:
            session.close()

    return _workers.run(in_session)
