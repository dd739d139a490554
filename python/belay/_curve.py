"""Curves, from Python's sequences, NumPy's arrays, Shapely's lines and files."""
from __future__ import annotations

import array
import ctypes
import math
import os
from collections.abc import Mapping, Set
from typing import Any, Iterable, NamedTuple, Protocol, Sequence, Union, overload

from . import _c, _number, _session
from ._errors import Error
from ._number import Number
from ._session import Session


class Geometry(Protocol):
    @property
    def __geo_interface__(self) -> Any: ...


CurveLike = Union[Iterable[Any], Geometry]
FilePath = Union[str, "os.PathLike[str]"]

NOT_SEQUENCES = (str, bytes, bytearray, Mapping, Set)
MAX_WHOLE_DOUBLE = 2**53


class Point(NamedTuple):
    x: Number
    y: Number


class Curve(Sequence[Point]):
    """A chain of one or more exact vertices. It is made from pairs of numbers, an array of shape (n, 2) or a Shapely line."""

    __slots__ = ("_coordinates",)
    _coordinates: array.array[float] | tuple[Number, ...]  # x, y, x, y and so on

    def __init__(self, vertices: CurveLike) -> None:
        self._coordinates = named("the curve", vertices)._coordinates

    def __len__(self) -> int:
        return len(self._coordinates) // 2

    @overload
    def __getitem__(self, index: int) -> Point: ...

    @overload
    def __getitem__(self, index: slice) -> list[Point]: ...

    def __getitem__(self, index: int | slice) -> Point | list[Point]:
        if isinstance(index, slice):
            return [self[vertex] for vertex in range(len(self))[index]]
        vertex = range(len(self))[index]
        return Point(Number(self._coordinates[2 * vertex]), Number(self._coordinates[2 * vertex + 1]))

    def to_floats(self) -> list[tuple[float, float]]:
        """The nearest doubles."""
        nearest = [float(coordinate) for coordinate in self._coordinates]
        return list(zip(nearest[::2], nearest[1::2]))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Curve):
            return NotImplemented
        return tuple(self._coordinates) == tuple(other._coordinates)

    def __hash__(self) -> int:
        return hash(tuple(self._coordinates))

    def __reduce__(self) -> tuple[Any, ...]:
        return of_coordinates, (self._coordinates,)

    def __str__(self) -> str:
        """As an expression of belay's language."""
        return " -- ".join(f"({x}, {y})" for x, y in self)

    def __repr__(self) -> str:
        if len(self) > 20:
            return f"<Curve of {len(self)} vertices>"
        return f"Curve({[(str(x), str(y)) for x, y in self]})"

    def _repr_html_(self) -> str:
        from ._drawing import draw, figure  # which imports this module
        return figure(repr(self), lambda: draw(self))

    def _define(self, session: Session, name: str) -> None:
        values = self._coordinates
        if isinstance(values, tuple):
            texts = (ctypes.c_char_p * len(values))(*(str(value).encode() for value in values))
            session.call(_c.lib.belay_set_exact_curve, name.encode(), texts, len(self))
        else:
            session.call(_c.lib.belay_set_curve, name.encode(), (ctypes.c_double * len(values)).from_buffer(values), len(self))


def of_coordinates(coordinates: array.array[float] | tuple[Number, ...]) -> Curve:
    curve = object.__new__(Curve)
    curve._coordinates = coordinates
    return curve


def rows_of_geometry(name: str, geometry: Any) -> Any:
    kind = geometry.get("type")
    if kind == "Point":
        return [geometry["coordinates"]] if geometry["coordinates"] else []
    if kind not in ("LineString", "LinearRing"):
        raise Error(f"{name} is a {kind}, and not one line; take its .exterior, or one of its .geoms")
    return geometry["coordinates"]


def rows_of_array(name: str, values: Any) -> Any:
    """tolist keeps every digit, whatever the type, order of bytes and strides."""
    if getattr(values.dtype, "kind", "O") not in "iufOU":
        raise TypeError(f"{name} is an array of {values.dtype}, and not of real numbers")
    if len(values.shape) != 2 or values.shape[1] != 2:
        hint = "; belay's curves lie in the plane, so drop z with [:, :2]" if values.shape[1:] == (3,) else ""
        raise Error(f"{name} has the shape {tuple(values.shape)}, and not (n, 2){hint}")
    return values.tolist()


def rows_of(name: str, vertices: Any) -> Any:
    if hasattr(vertices, "__geo_interface__"):
        return rows_of_geometry(name, vertices.__geo_interface__)
    if hasattr(vertices, "itertuples"):  # as one array, a table of pandas would round its integers
        return vertices.itertuples(index=False)
    if hasattr(vertices, "dtype") and hasattr(vertices, "tolist"):
        return rows_of_array(name, vertices)
    if hasattr(vertices, "shape") and hasattr(vertices, "tolist"):  # a matrix of SymPy or Sage
        return vertices.tolist()
    if isinstance(vertices, NOT_SEQUENCES) or not can_iterate(vertices):
        raise TypeError(f"{name} must be a sequence of vertices, not {type(vertices).__name__}")
    return vertices


def can_iterate(value: object) -> bool:
    return hasattr(value, "__iter__") or hasattr(value, "__getitem__")


def pair_of(name: str, row: Any) -> Sequence[Any]:
    if getattr(row, "geom_type", None) == "Point":
        row = row.__geo_interface__["coordinates"]
    if isinstance(row, NOT_SEQUENCES) or not can_iterate(row):
        raise TypeError(f"{name} must be a pair of numbers, not {type(row).__name__}")
    pair = tuple(row)
    if len(pair) != 2:
        hint = "; belay's curves lie in the plane, so drop z" if len(pair) == 3 else ""
        raise Error(f"{name} must have 2 coordinates, not {len(pair)}{hint}")
    return pair


def is_double(value: object) -> bool:
    if isinstance(value, float):
        return math.isfinite(value)
    return type(value) is int and abs(value) <= MAX_WHOLE_DOUBLE


def named(name: str, vertices: CurveLike) -> Curve:
    """An argument, whose name goes into any message."""
    if isinstance(vertices, Curve):
        return vertices
    values: list[Any] = []
    for vertex, row in enumerate(rows_of(name, vertices)):
        values += row if type(row) in (tuple, list) and len(row) == 2 else pair_of(f"{name}[{vertex}]", row)
    if not values:
        raise Error(f"{name} has no vertices")
    if all(map(is_double, values)):
        return of_coordinates(array.array("d", values))
    return of_coordinates(tuple(_number.named(f"{name}[{i // 2}].{'xy'[i % 2]}", value) for i, value in enumerate(values)))


def published_point(point: _c.Point) -> Point:
    return Point(_number.published(point.x), _number.published(point.y))


def evaluate(session: Session, expression: str) -> Curve:
    count = ctypes.c_size_t()
    points = session.call(_c.lib.belay_curve, _session.encode(expression), ctypes.byref(count))
    return of_coordinates(tuple(number for point in points[:count.value] for number in published_point(point)))


def mark(name: str, character: str | None) -> bytes:
    if character is not None and len(_session.encode(character)) != 1:
        raise Error(f"{name} must be one ASCII character")
    return (character or "\0").encode()


def read_curves(*paths: FilePath, project: bool = False, columns: str | None = None, split: str | None = None,
                lines: str | None = None, delimiter: str | None = None, decimal: str | None = None, rows: bool = False,
                curve: int | None = None, join: bool = False) -> list[Curve]:
    """Reads a curve from each of one or two tables, or WKT, JSON, GPX or KML files. Decimals are exact.

    The options are those of the commands; see files.md. With `project`, longitudes and latitudes become metres on one plane,
    which is chosen for the files of this call. So read curves together if they are to be compared.
    """
    options = dict(columns=_session.maybe_encode(columns), split=_session.maybe_encode(split), lines=_session.maybe_encode(lines),
                   delimiter=mark("delimiter", delimiter), decimal=mark("decimal", decimal), rows=rows, join=join,
                   curve=0 if curve is None else _session.positive_count("curve", curve))
    files = [_c.CurveFile(path=_session.encode_path(path), **options) for path in paths]

    def work(session: Session) -> list[Curve]:
        session.call(_c.lib.belay_read_curves, (_c.CurveFile * len(files))(*files), len(files), project, None)
        return [evaluate(session, name) for name in "PQ"[:len(files)]]

    return _session.run(work)


def read_curve(path: FilePath, **options: Any) -> Curve:
    """As read_curves, for one file."""
    return read_curves(path, **options)[0]
