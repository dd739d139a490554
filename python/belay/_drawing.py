"""Pictures."""
from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterable

from . import _c, _curve, _number, _session
from ._claims import preformatted
from ._curve import CurveLike, FilePath
from ._errors import Error, Verdict
from ._session import Session, decode

FORMATS = {"svg": 0, "tikz": 1, "tex": 1, "ipe": 2}
FLAGS = ("cover", "disks", "phases", "zone", "diagram", "stairs", "legend", "tex")


@dataclass(frozen=True, repr=False)
class Drawing:
    """`verdict` is NO if a cover or staircase that was asked for does not exist, and UNKNOWN if none was found in time."""

    document: str
    format: str
    verdict: Verdict

    def save(self, path: FilePath) -> None:
        if FORMATS.get(Path(path).suffix[1:].lower(), FORMATS[self.format]) != FORMATS[self.format]:
            raise Error(f"{os.fspath(path)} is no name for a drawing in {self.format}; draw it with another format=")
        Path(path).write_text(self.document, "utf-8")

    def __str__(self) -> str:
        return self.document

    def __repr__(self) -> str:
        return f"<Drawing in {self.format}>"

    def _repr_svg_(self) -> str | None:
        return self.document if self.format == "svg" else None


def figure(caption: str, picture: Callable[[], Drawing]) -> str:
    """For Jupyter. The result is still worth showing if it cannot be drawn."""
    try:
        svg = picture().document
    except Error as error:
        return preformatted(f"{caption}\nno picture: {error}")
    element = svg[svg.index("<svg"):]
    return f'<div>{preformatted(caption)}<div style="display: inline-block; background: #fff">{element}</div></div>'


def write_corners(corners: Iterable[_number.NumberLike]) -> bytes:
    if isinstance(corners, str):
        raise TypeError("crop takes four numbers, as in (0, 0, 4, 3)")
    return ",".join(str(_number.named("crop", corner)) for corner in corners).encode()


def query_of(options: dict[str, Any]) -> _c.DrawQuery:
    query = _c.DrawQuery()
    for name, value in options.items():
        if name in FLAGS:
            setattr(query, name, bool(value))
        elif name in ("eps", "apart"):
            setattr(query, name, _number.field(name, value))
        elif name in ("width", "marks"):
            setattr(query, name, _session.maybe_encode(value))
        elif name == "crop":
            query.crop = None if value is None else write_corners(value)
        elif name == "format" and value in FORMATS:
            query.format = FORMATS[value]
        elif name == "format":
            raise Error(f"format must be 'svg', 'tikz' or 'ipe', not {value!r}")
        elif name not in ("timeout", "threads"):
            raise TypeError(f"a drawing has no option {name!r}")
    return query


def render(query: _c.DrawQuery, prepare: Callable[[Session], None], options: dict[str, Any]) -> Drawing:
    def work(session: Session) -> Drawing:
        prepare(session)
        verdict, result = session.ask(_c.lib.belay_draw, query)
        return Drawing(decode(result.document), options.get("format", "svg"), verdict)

    return _session.run(work, options.get("timeout"), options.get("threads", 1))


def draw(P: CurveLike, Q: CurveLike | None = None, **options: Any) -> Drawing:
    """Draws one curve or two. With cover, disks, phases or stairs, it searches for what they show.

    The options are `format`, which is "svg", "tikz" or "ipe", and those of `belay draw` in drawings.md: eps, cover, disks,
    phases, zone, diagram, stairs, apart, crop, width, legend, marks, tex, timeout and threads.
    """
    curves = {"P": _curve.named("P", P)} if Q is None else {"P": _curve.named("P", P), "Q": _curve.named("Q", Q)}
    query = query_of(options)
    query.alone = Q is None

    def prepare(session: Session) -> None:
        for name, curve in curves.items():
            curve._define(session, name)

    return render(query, prepare, options)
