"""Source in belay's language, with parameters from Python."""
from __future__ import annotations

import ctypes
import os
import re
from pathlib import Path
from typing import Any, Mapping, SupportsFloat, Union

from . import _c, _curve, _drawing, _number, _session, _stations
from ._claims import Listener, OnClaim, Report
from ._curve import Curve, CurveLike, FilePath
from ._drawing import Drawing
from ._errors import Error, Undecided, Verdict
from ._number import Number, NumberLike
from ._session import Session, decode, encode
from ._stations import OnProgress

Parameters = Mapping[str, Union[NumberLike, CurveLike]]

LETTER = "A-Za-z_\u0391-\u03f5\u2113"
NAME = re.compile(f"[{LETTER}][{LETTER}0-9']*")
KEYWORDS = "and claim def else find for gadget if import in let not or print return then where".split()
# Numbers travel as text, which needs these to keep their meaning.
FUNCTIONS = ["sqrt", "cos", "root"]
# This cannot be source, which has a ';' or a block.
FILE_NAME = re.compile(r"[^;{\n]*\.belay")
MOST_PITCHES = 10_000


def parameter(name: str, value: Any) -> Number | Curve:
    if not NAME.fullmatch(name) or name in KEYWORDS + FUNCTIONS:
        raise Error(f"{name!r} cannot be the name of a parameter")
    is_number = isinstance(value, (str, _number.Quantity)) or hasattr(value, "__float__") and getattr(value, "ndim", 0) == 0
    return _number.named(name, value) if is_number else _curve.named(name, value)


def define(session: Session, name: str, value: Number | Curve) -> None:
    if isinstance(value, Curve):
        value._define(session, name)
    else:
        session.call(_c.lib.belay_set_number, name.encode(), str(value).encode())


def still_has(session: Session, name: str, value: Number | Curve) -> bool:
    copy = f"{name}'given"
    define(session, copy, value)
    try:
        return session.evaluate(f"if {name} == {copy} then 1 else 0")[0] == "1"
    except Error:  # it has another type now
        return False


def certificate_input(certificate: FilePath) -> _c.Input:
    """A certificate has several lines, and a path has one."""
    if isinstance(certificate, str) and "\n" in certificate:
        return _c.Input(b"the certificate", encode(certificate))
    if not isinstance(certificate, (str, os.PathLike)):
        raise TypeError(f"a certificate is a text or a path, not {type(certificate).__name__}")
    return _c.Input(_session.encode_path(certificate))


class Program:
    """.belay source: a text, or a file, which is a Path or a string that ends in ".belay".

    `parameters` gives names to numbers and curves, which the source uses without defining them. Each method runs the source
    afresh, and only `check` decides its claims.
    """

    def __init__(self, source: FilePath, parameters: Parameters | None = None) -> None:
        is_text = isinstance(source, str) and (source.startswith("#") or not FILE_NAME.fullmatch(source))
        self._text = str(source) if is_text else None
        self._path = "<source>" if is_text else os.fspath(source)
        self._directory = os.getcwd()
        self.parameters = {name: parameter(name, value) for name, value in (parameters or {}).items()}

    def __repr__(self) -> str:
        return f"<Program {self._path}>"

    @property
    def _name(self) -> str:
        """It stays the same file if the working directory changes."""
        return self._path if os.getcwd() == self._directory else os.path.join(self._directory, self._path)

    @property
    def source(self) -> str:
        """A text that stands alone, for the commands: its first line starts with the definitions of the parameters."""
        text = Path(self._name).read_text("utf-8-sig") if self._text is None else self._text
        return "".join(f"let {name} = {value}; " for name, value in self.parameters.items()) + text

    def _run(self, session: Session, on_file: Any, on_text: Any) -> tuple[Verdict, str]:
        for name, value in self.parameters.items():
            define(session, name, value)
        path = _session.encode_path(self._name)
        verdict = session.decide(on_file, path) if self._text is None else session.decide(on_text, path, encode(self._text))
        stopped = session.message
        for name, value in self.parameters.items():
            if not still_has(session, name, value):
                raise Error(f"{self._path} defines {name} itself, so that cannot be a parameter")
        return verdict, stopped

    def _load(self, session: Session) -> None:
        verdict, stopped = self._run(session, _c.lib.belay_load_file, _c.lib.belay_load_text)
        if verdict is not Verdict.YES:
            raise Undecided(stopped)

    def _input(self) -> _c.Input:
        """For the functions of the library that run a file without the Belay's names."""
        if not self.parameters:
            return _c.Input(_session.encode_path(self._name), _session.maybe_encode(self._text))
        return _c.Input(_session.encode_path(self._name), encode(self.source))

    def _check_parameters(self, timeout: SupportsFloat | None) -> None:
        if self.parameters:
            _session.run(lambda session: self._run(session, _c.lib.belay_load_file, _c.lib.belay_load_text), timeout)

    def check(self, *, certificate: bool = False, drawings: bool = False, covers: bool = False,
              timeout: SupportsFloat | None = None, threads: int = 1, on_claim: OnClaim | None = None,
              on_progress: OnProgress | None = None) -> Report:
        """Decides every claim and runs every `find`.

        `certificate` asks for one of the whole run. `drawings` and `covers` give each claim its `drawing` and `stations`.
        `on_claim` gets each claim as it is decided, and can end the run by raising an exception.
        """
        listener = Listener(on_claim)

        def work(session: Session) -> Report:
            verdict, stopped = self._run(session, _c.lib.belay_check_file, _c.lib.belay_check_text)
            pieces = (ctypes.c_char_p * len(listener.certificates))(*listener.certificates)
            whole = decode(session.call(_c.lib.belay_join_certificates, pieces, len(pieces))) if certificate else None
            return listener.report(verdict, stopped, whole)

        return _session.run(work, timeout, threads, drawings=drawings, most_pitches=MOST_PITCHES if covers else 0, leeways=covers,
                            on_claim=listener.hear_claim, on_print=listener.hear_print,
                            on_certificate=listener.hear_certificate if certificate else None,
                            on_progress=_stations.progress_listener(on_progress))

    def verify(self, *certificates: FilePath, timeout: SupportsFloat | None = None) -> Report:
        """Whether every claim follows from what belay-check verifies in these certificates, which are texts or paths."""
        self._check_parameters(timeout)
        inputs = [certificate_input(certificate) for certificate in certificates]
        query = _c.VerifyQuery(self._input(), (_c.Input * len(inputs))(*inputs), len(inputs))
        listener = Listener()

        def work(session: Session) -> Report:
            verdict = session.decide(_c.lib.belay_verify, query, ctypes.byref(ctypes.POINTER(_c.Verification)()))
            return listener.report(verdict, session.message)

        return _session.run(work, timeout, on_claim=listener.hear_claim, on_print=listener.hear_print)

    def explain(self, claim: int, *, tex: bool = False, timeout: SupportsFloat | None = None, threads: int = 1) -> str:
        """The proof or refutation of the claim with this number from 1, in words. With `tex` it is LaTeX with figures."""
        self._check_parameters(timeout)
        query = _c.ExplainQuery(self._input(), _number.field("claim", claim), tex)

        def work(session: Session) -> str:
            return decode(session.ask(_c.lib.belay_explain, query)[1].text)

        return _session.run(work, timeout, threads)

    def number(self, expression: str, *, timeout: SupportsFloat | None = None, threads: int = 1) -> Number:
        """The value of an expression in the source's names, such as "length(P)"."""
        def work(session: Session) -> Number:
            self._load(session)
            return _number.printed(*session.evaluate(expression))

        return _session.run(work, timeout, threads)

    def curve(self, expression: str, *, timeout: SupportsFloat | None = None, threads: int = 1) -> Curve:
        """The same for a curve, such as "P" or "finger(10)"."""
        def work(session: Session) -> Curve:
            self._load(session)
            return _curve.evaluate(session, expression)

        return _session.run(work, timeout, threads)

    def draw(self, show: str | None = None, *, claim: int | None = None, **options: Any) -> Drawing:
        """Draws P and Q, the value of the expression `show`, or the claim with this number from 1. See belay.draw."""
        query = _drawing.query_of(options)
        query.show = _session.maybe_encode(show)
        if claim is None:
            return _drawing.render(query, self._load, options)
        self._check_parameters(options.get("timeout"))
        query.claim, query.file = _number.field("claim", claim), self._input()
        return _drawing.render(query, lambda session: None, options)


def check(source: FilePath, parameters: Parameters | None = None, **options: Any) -> Report:
    """Short for Program(source, parameters).check(**options)."""
    return Program(source, parameters).check(**options)


def verify(source: FilePath, *certificates: FilePath, timeout: SupportsFloat | None = None) -> Report:
    """Short for Program(source).verify(*certificates)."""
    return Program(source).verify(*certificates, timeout=timeout)


def check_certificate(certificate: FilePath, *, as_source: bool = False, timeout: SupportsFloat | None = None) -> str:
    """What belay-check verifies in a certificate, in words or as .belay source. It raises Error if that rejects it."""
    given = certificate_input(certificate)

    def work(session: Session) -> str:
        statement = ctypes.c_char_p()
        verdict = session.decide(_c.lib.belay_check_certificate, given, as_source, ctypes.byref(statement))
        if verdict is not Verdict.YES:
            raise session.failure(Error if verdict is Verdict.NO else Undecided)
        return decode(statement.value).rstrip()

    return _session.run(work, timeout)
