"""From formulas to curves, and certified test cases."""
from __future__ import annotations

import ctypes
import operator
import os
from dataclasses import dataclass
from typing import Any, Iterable, Iterator, SupportsFloat, SupportsIndex

from . import _c, _drawing, _number, _session
from ._curve import FilePath
from ._drawing import Drawing
from ._errors import Answer, Error, Undecided, Verdict
from ._number import Number
from ._program import Program
from ._session import VERDICTS, Session, decode, maybe_count, maybe_decode


@dataclass(frozen=True, eq=False, repr=False)
class Reduction(Answer):
    """Curves P and Q for a formula. Its verdict is whether k pitches suffice, which is unknown unless it was asked for."""

    verdict: Verdict
    source: str | None  # defines P, Q and k; None if a proof was needed and not finished
    k: int
    eps: Number
    is_checked: bool  # the tiles were seen to show that k pitches suffice exactly if the formula is satisfiable
    text: str  # as the command prints it
    certificate: str | None

    @property
    def program(self) -> Program:
        if self.source is None:
            raise Undecided(f"there is no instance: {self.text}")
        return Program(self.source)

    def draw(self, **options: Any) -> Drawing:
        return self.program.draw(**options)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Reduction with k = {self.k}>"

    def _repr_html_(self) -> str:
        return _drawing.figure(self.text, self.draw)


def literal_of(literal: SupportsIndex) -> int:
    """A 0 would end the clause, and ctypes would wrap a large one."""
    if isinstance(literal, bool) or not 0 < abs(operator.index(literal)) < 2**31:
        raise Error(f"{literal!r} is not a literal, which is a variable from 1 or its negative")
    return operator.index(literal)


def formula_of(formula: FilePath | Iterable[Iterable[SupportsIndex]]) -> _c.Formula:
    if isinstance(formula, str) and "\n" in formula:
        return _c.Formula(path=b"the formula", text=_session.encode(formula))
    if isinstance(formula, (str, os.PathLike)):
        return _c.Formula(path=_session.encode_path(formula))
    literals = [literal for clause in formula for literal in (*map(literal_of, clause), 0)]
    return _c.Formula(literals=(ctypes.c_int * len(literals))(*literals), literal_count=len(literals))


def reduce(formula: FilePath | Iterable[Iterable[SupportsIndex]], *, decide: bool = False, cover: bool = False,
           certificate: bool = False, crossings: bool = False, gadgets: FilePath | None = None, layout: str | None = None,
           timeout: SupportsFloat | None = None, threads: int = 1) -> Reduction:
    """Makes curves that have a cover with k pitches exactly if the formula is satisfiable.

    The formula is clauses such as [[1, -2], [2]], or DIMACS as a text or a path. `layout` is a text. The other options are
    those of `belay reduce`; see reduction.md.
    """
    query = _c.ReduceQuery(formula=formula_of(formula), layout=_c.Input(text=_session.maybe_encode(layout)), decide=decide,
                           gadgets=None if gadgets is None else _session.encode_path(gadgets), cover=cover,
                           certificate=certificate, crossings=crossings)

    def work(session: Session) -> Reduction:
        _, result = session.ask(_c.lib.belay_reduce, query)
        return Reduction(VERDICTS[result.verdict], maybe_decode(result.source), result.k, _number.published(result.eps),
                         result.equivalent, decode(result.report.text).rstrip(), maybe_decode(result.report.certificate))

    return _session.run(work, timeout, threads)


@dataclass(frozen=True)
class Fixture:
    """A test case whose numbers are all doubles. belay-check has accepted the certificate of its answer."""

    name: str
    P: list[tuple[float, float]]
    Q: list[tuple[float, float]]
    eps: float
    k: int
    answer: bool  # whether k pitches suffice
    lower: int | None  # as in Stations
    upper: int | None
    certificate: str

    def __repr__(self) -> str:
        return f"<Fixture {self.name}>"


def read_table(table: bytes) -> list[tuple[float, float]]:
    """It has every digit of each double, so nothing is rounded."""
    return [(float(x), float(y)) for x, y in map(bytes.split, table.splitlines())]


def make_fixture(suite: _c.Suite, index: int) -> Fixture:
    def work(session: Session) -> Fixture:
        _, made = session.ask(_c.lib.belay_fixture, suite, index)
        P, Q = map(read_table, made.rounded_curves)
        copy = made.rounded
        return Fixture(decode(made.name), P, Q, float(copy.eps), made.k, bool(VERDICTS[copy.answer]), maybe_count(copy.lower),
                       maybe_count(copy.upper), decode(copy.certificate))

    return _session.run(work)


def fixtures(count: int, *, seed: int = 1) -> Iterator[Fixture]:
    """The rounded copies of the fixtures of `belay fixtures`, each made when it is wanted; see reduction.md."""
    suite = _c.Suite(seed=_number.field("seed", seed))
    return (make_fixture(suite, index) for index in range(count))
