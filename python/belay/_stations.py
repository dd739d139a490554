"""The least number of pitches."""
from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, Callable, NamedTuple, SupportsFloat, overload

from . import _c, _curve, _drawing, _number, _session
from ._curve import Curve, CurveLike, Point
from ._distances import Decision, Measurement
from ._drawing import Drawing
from ._errors import Undecided
from ._number import Bound, Number, NumberLike
from ._session import Session, decode, maybe_count, maybe_decode
from ._workers import Job


class Progress(NamedTuple):
    """The bounds on the pitches during a search."""

    lower: int
    upper: int | None
    stage: str


OnProgress = Callable[[Progress], object]


class Station(NamedTuple):
    at: Number  # the parameter: vertex i has i, counted from 0
    point: Point


class Cover(NamedTuple):
    """The stations of each chain, from its start to its end."""

    P: tuple[Station, ...]
    Q: tuple[Station, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Stations(Measurement):
    """It compares as the least number of pitches, or as infinity if there is no cover. It is true if there is a cover."""

    eps: Number
    lower: int | None  # None only if it is proved that there is no cover
    upper: int | None  # None unless a cover was found
    cover: Cover | None  # with `upper` pitches
    stopped: str | None  # why the search fell short of its goal

    @property
    def value(self) -> int:
        return int(self._exact())

    def _bounds(self) -> tuple[Bound, Bound]:
        lower: Bound = math.inf if self.lower is None else Number(self.lower)
        if self.lower == self.upper:
            return lower, lower
        return lower, math.inf if self.upper is None else Number(self.upper)

    def __bool__(self) -> bool:
        if self.lower is not None and self.upper is None:
            raise Undecided("it is not known whether there is a cover")
        return self.upper is not None

    def __int__(self) -> int:
        return self.value

    def __hash__(self) -> int:
        return hash(math.inf if self.lower is None else self.value)

    def __str__(self) -> str:
        if self.lower is None:
            return "no cover"
        if self.upper is None:
            return f"at least {self.lower}"
        return str(self.lower) if self.is_exact else f"between {self.lower} and {self.upper}"

    def draw(self, **options: Any) -> Drawing:
        """It has the cover that was found, and with disks=True the disks."""
        query = _drawing.query_of({"eps": self.eps, "cover": self.cover is not None, **options})

        def prepare(session: Session) -> None:
            self._define(session)
            if self.cover:
                blue, red = (", ".join(str(station.at) for station in side) for side in self.cover)
                session.decide(_c.lib.belay_load_text, b"the cover", f"cover C = cover(P, [{blue}], Q, [{red}]);".encode())

        return _drawing.render(query, prepare, options)


def progress_listener(on_progress: OnProgress | None) -> Callable[..., None] | None:
    if on_progress is None:
        return None
    tell = on_progress

    def listener(job: Job, lower: int, upper: int, stage: bytes) -> None:
        job.post(lambda: tell(Progress(lower, maybe_count(upper), decode(stage))))

    return listener


def published_side(result: Any, side: int) -> tuple[Station, ...]:
    return tuple(Station(_number.published(station.at), _curve.published_point(station.point))
                 for station in result.stations[side][:result.station_counts[side]])


def published(result: _c.Stations, P: Curve, Q: Curve, eps: Number) -> Stations:
    cover = Cover(published_side(result, 0), published_side(result, 1)) if result.cover else None
    text = decode(result.report.text).removesuffix(decode(result.cover)).rstrip()
    return Stations(P, Q, text, maybe_decode(result.report.certificate), eps, maybe_count(result.lower),
                    maybe_count(result.upper), cover, maybe_decode(result.stopped))


@overload
def stations(P: CurveLike, Q: CurveLike, eps: NumberLike, *, k: None = ..., approx: bool = ..., certificate: bool = ...,
             timeout: SupportsFloat | None = ..., threads: int = ..., on_progress: OnProgress | None = ...) -> Stations: ...


@overload
def stations(P: CurveLike, Q: CurveLike, eps: NumberLike, *, k: NumberLike, approx: bool = ..., certificate: bool = ...,
             timeout: SupportsFloat | None = ..., threads: int = ...,
             on_progress: OnProgress | None = ...) -> Decision[Stations]: ...


def stations(P: CurveLike, Q: CurveLike, eps: NumberLike, *, k: NumberLike | None = None, approx: bool = False,
             certificate: bool = False, timeout: SupportsFloat | None = None, threads: int = 1,
             on_progress: OnProgress | None = None) -> Stations | Decision[Stations]:
    """Finds a least cover at the radius eps, or with `k` decides whether that many pitches suffice.

    `approx` runs only the 2-approximation. After `timeout` seconds, the result has the bounds proved so far.
    """
    p, q, radius = _curve.named("P", P), _curve.named("Q", Q), _number.named("eps", eps)
    query = _c.StationsQuery(eps=_number.field("eps", radius), k=_number.field("k", k), approx=approx, cover=True,
                             certificate=certificate)

    def work(session: Session) -> Stations | Decision[Stations]:
        p._define(session, "P")
        q._define(session, "Q")
        verdict, result = session.ask(_c.lib.belay_stations, query)
        found = published(result, p, q, radius)
        return found if k is None else Decision(verdict, found)

    return _session.run(work, timeout, threads, on_progress=progress_listener(on_progress))
