"""Distances between two curves."""
from __future__ import annotations

import abc
import math
from dataclasses import dataclass
from typing import Any, Generic, SupportsFloat, TypeVar, overload

from . import _c, _curve, _drawing, _number, _session
from ._curve import Curve, CurveLike
from ._drawing import Drawing
from ._errors import Answer, Error, Verdict
from ._number import Bound, Number, NumberLike, Quantity
from ._session import Session, decode, maybe_decode


@dataclass(frozen=True, eq=False, repr=False)
class Measurement(Quantity):
    """What a search has found out about two curves."""

    P: Curve
    Q: Curve
    text: str  # as the command prints it
    certificate: str | None

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self}>"

    def _define(self, session: Session) -> None:
        self.P._define(session, "P")
        self.Q._define(session, "Q")

    @abc.abstractmethod
    def draw(self, **options: Any) -> Drawing:
        """Draws the curves and what was found. The options are those of belay.draw."""

    def _repr_html_(self) -> str:
        return _drawing.figure(self.text, self.draw)


M = TypeVar("M", bound=Measurement)


@dataclass(frozen=True, eq=False, repr=False)
class Decision(Answer, Generic[M]):
    """Whether a distance is at most eps, or k pitches suffice. It is true or false, or raises Undecided."""

    verdict: Verdict
    found: M  # the bounds that were proved on the way, with any cover or witness

    @property
    def certificate(self) -> str | None:
        return self.found.certificate

    def __str__(self) -> str:
        return self.found.text.partition("\n")[0]

    def __repr__(self) -> str:
        return f"<Decision: {self}>"

    def draw(self, **options: Any) -> Drawing:
        return self.found.draw(**options)

    def _repr_html_(self) -> str:
        return self.found._repr_html_()


@dataclass(frozen=True, eq=False, repr=False)
class Distance(Measurement):
    """It acts as its exact value. If it has only bounds, it raises Undecided wherever they are not enough."""

    measure: str
    lower: Number
    upper: Number | None
    at: tuple[Number, Number] | None  # the parameters of two points, on P and Q, that are that far apart
    witness: str | None  # .belay source for what shows the upper bound

    @property
    def value(self) -> Number:
        return self._exact()

    def _bounds(self) -> tuple[Bound, Bound]:
        return self.lower, math.inf if self.upper is None else self.upper

    def __str__(self) -> str:
        if self.is_exact:
            return str(self.lower)
        return f"at least {self.lower}" if self.upper is None else f"between {self.lower} and {self.upper}"

    def draw(self, **options: Any) -> Drawing:
        """Two points that are this far apart are joined, if they are known."""
        query = _drawing.query_of(options)
        if self.at and not (query.diagram or query.stairs or query.phases):
            query.leash = tuple(str(parameter).encode() for parameter in self.at)
        return _drawing.render(query, self._define, options)


def published(result: _c.Distance, measure: str, P: Curve, Q: Curve) -> Distance:
    lower = _number.published(result.lower)
    upper = lower if result.value.exact else _number.maybe_published(result.upper)
    at = (_number.published(result.at[0]), _number.published(result.at[1])) if result.at[0].exact else None
    return Distance(P, Q, decode(result.report.text).rstrip(), maybe_decode(result.report.certificate), measure, lower, upper, at,
                    maybe_decode(result.witness))


class Measure:
    """One of the distances of distances.md, as a function of two curves."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __repr__(self) -> str:
        return f"<the {self.name} distance>"

    @overload
    def __call__(self, P: CurveLike, Q: CurveLike, *, eps: None = ..., k: NumberLike | None = ..., width: NumberLike | None = ...,
                 directed: bool = ..., witness: bool = ..., certificate: bool = ..., timeout: SupportsFloat | None = ...,
                 threads: int = ...) -> Distance: ...

    @overload
    def __call__(self, P: CurveLike, Q: CurveLike, *, eps: NumberLike, k: NumberLike | None = ..., directed: bool = ...,
                 witness: bool = ..., certificate: bool = ..., timeout: SupportsFloat | None = ...,
                 threads: int = ...) -> Decision[Distance]: ...

    def __call__(self, P: CurveLike, Q: CurveLike, *, eps: NumberLike | None = None, k: NumberLike | None = None,
                 width: NumberLike | None = None, directed: bool = False, witness: bool = False, certificate: bool = False,
                 timeout: SupportsFloat | None = None, threads: int = 1) -> Distance | Decision[Distance]:
        """Finds the distance, or with `eps` decides whether it is at most that.

        `k` is for rock, station, cut and cover, and `width` is how close their bounds must get if they do not meet.
        `directed` is for hausdorff, from P to Q only.
        """
        if k is None and self.name in ("station", "cut", "cover"):
            raise Error(f"the {self.name} distance needs k, as in k=3")
        p, q = _curve.named("P", P), _curve.named("Q", Q)
        query = _c.DistanceQuery(measure=_session.encode(self.name), eps=_number.field("eps", eps), k=_number.field("k", k),
                                 width=_number.field("width", width), directed=directed, witness=witness, certificate=certificate)

        def work(session: Session) -> Distance | Decision[Distance]:
            p._define(session, "P")
            q._define(session, "Q")
            verdict, result = session.ask(_c.lib.belay_distance, query)
            found = published(result, self.name, p, q)
            return found if eps is None else Decision(verdict, found)

        return _session.run(work, timeout, threads)


@overload
def distance(measure: str, P: CurveLike, Q: CurveLike, *, eps: None = ..., **options: Any) -> Distance: ...


@overload
def distance(measure: str, P: CurveLike, Q: CurveLike, *, eps: NumberLike, **options: Any) -> Decision[Distance]: ...


def distance(measure: str, P: CurveLike, Q: CurveLike, *, eps: NumberLike | None = None, **options: Any) -> object:
    """Any measure, by the name that the command has for it, such as "discrete-frechet". The options are those of a Measure."""
    return Measure(measure.replace("_", "-"))(P, Q, eps=eps, **options)


hausdorff = Measure("hausdorff")
frechet = Measure("frechet")
discrete_frechet = Measure("discrete-frechet")
weak_frechet = Measure("weak-frechet")
delta_rock = Measure("rock")
delta_station = Measure("station")
delta_cut = Measure("cut")
delta_cover = Measure("cover")
